package compiled

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/incremental"
	"github.com/coppice-parser/coppice/internal/sealed"
	"github.com/coppice-parser/coppice/structured"
	"github.com/coppice-parser/coppice/syntax"
	"github.com/coppice-parser/coppice/text"
)

// load returns a language from its snapshot. What that lacks is compiled from src.
func load(t *testing.T, name string, src []byte) *structured.Grammar {
	t.Helper()
	_, options := Find(name, mustRead(t, name), read)
	require.NotNil(t, options, "%s %s", name, advice)
	g, err := structured.Load(name, src, options...)
	require.NoError(t, err)
	return g
}

// use returns what an editor asks of a grammar: about itself, and about a text with and without mistakes.
func use(t *testing.T, g *structured.Grammar, sample []byte) (answers []any) {
	t.Helper()
	opener, closer := g.CommentMarks()
	encoding, _ := g.DeclaredEncoding([]byte("# coding: latin-1\n"))
	answers = append(answers, opener, closer, encoding, g.IndentUnit(), g.Prose(), g.DemandsUTF8(), sealed.Open(g.Vocabulary()).Subtypes())
	for kind := range syntax.KindID(g.Vocabulary().NumKinds()) {
		literal, _ := g.Literal(kind)
		answers = append(answers, literal)
	}
	third := len(sample) / 3
	for _, src := range [][]byte{sample, slices.Concat(sample[:third], []byte(` ) "`), sample[third+9:2*third])} {
		doc, err := incremental.Parse(t.Context(), g, src)
		require.NoError(t, err)
		keywords, err := doc.Keywords(t.Context(), third)
		require.NoError(t, err)
		edited, err := doc.Edit(t.Context(), text.Edit{Start: third, End: third, Text: "x"})
		require.NoError(t, err)
		answers = append(answers, doc.Root().String(), doc.Diagnostics(), keywords, edited.Root().String())
	}
	return answers
}

func TestASnapshotServesAnEditorWithoutTheGrammarsText(t *testing.T) {
	for _, name := range namesOf(t, "*"+suffix) {
		plain, _, _ := strings.Cut(name, "@")
		samples, _ := filepath.Glob(filepath.Join("..", "..", "testdata", "samples", plain, "*"))
		require.NotEmpty(t, samples, name)
		sample, err := os.ReadFile(samples[0])
		require.NoError(t, err)
		fresh, err := structured.Load(name, mustRead(t, name), structured.WithImports(read))
		require.NoError(t, err)
		assert.Equal(t, use(t, fresh, sample), use(t, load(t, name, nil), sample), name)
	}
}

func TestWhatASnapshotLacksIsCompiledOnFirstUse(t *testing.T) {
	src := mustRead(t, "jsonc")
	fresh, err := structured.Load("jsonc", src, structured.WithImports(read))
	require.NoError(t, err)
	g := load(t, "jsonc", src)
	assert.Equal(t, fresh.Analysis(), g.Analysis())
	forest, err := incremental.Forest(t.Context(), g, []byte(`[1, {"a": 2}]`))
	require.NoError(t, err)
	trees := slices.Collect(forest.Trees())
	require.Len(t, trees, 1)
	assert.Same(t, g.Vocabulary(), trees[0].Vocabulary())
}
