package languages_test

import (
	"flag"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/incremental"
	"github.com/coppice-parser/coppice/internal/slip"
	"github.com/coppice-parser/coppice/languages"
	"github.com/coppice-parser/coppice/syntax"
	"github.com/coppice-parser/coppice/text"
)

var editCount = flag.Int("edits", 600, "how many seeded edits to make in each language")

func parse(t testing.TB, language, src string) *incremental.Document {
	t.Helper()
	l, err := languages.Get(language)
	require.NoError(t, err)
	doc, err := incremental.Parse(t.Context(), l.Grammar(), []byte(src))
	require.NoError(t, err)
	return doc
}

// editAndCompare makes an edit, and checks the result against a fresh parse.
func editAndCompare(t testing.TB, language string, doc *incremental.Document, edits ...text.Edit) *incremental.Document {
	t.Helper()
	next, err := doc.Edit(t.Context(), edits...)
	require.NoError(t, err)
	if difference := syntax.Difference(next.Tree(), parse(t, language, next.Text().String()).Tree()); difference != "" {
		before := filepath.Join(t.ArtifactDir(), "before") // -artifacts keeps it
		require.NoError(t, os.WriteFile(before, []byte(doc.Text().String()), 0o600))
		t.Fatalf("after %#v on %s, the edited tree has %s", edits, before, difference)
	}
	require.Equal(t, next.Root().HasError(), len(next.Diagnostics()) > 0, "errors and diagnostics in %q", next.Text())
	requireWellFormed(t, next)
	return next
}

// requireWellFormed checks that children lie inside their parent, in order.
func requireWellFormed(t testing.TB, doc *incremental.Document) {
	t.Helper()
	require.Equal(t, text.Range{End: doc.Text().Len()}, doc.Root().Range())
	room := []text.Range{doc.Root().Range()} // at each depth, what is left of the parent
	c := doc.Root().Cursor()
	for c.Next() {
		n, left := c.Node(), &room[c.Depth()-1]
		if n.Start() < left.Start || n.End() < n.Start() || n.End() > left.End {
			t.Fatalf("%s at %v is not inside %v, after %q", n.Kind(), n.Range(), *left, doc.Text().Slice(n.Start()-200, n.End()+50))
		}
		left.Start = n.End()
		room = append(room[:c.Depth()], n.Range())
	}
}

func TestEditsEqualFreshParses(t *testing.T) {
	eachLanguage(t, func(t *testing.T, language string, texts []string) {
		for round := range *editCount / 12 {
			rng := rand.New(rand.NewPCG(uint64(round), 0))
			// Several copies make runs of runs.
			doc := parse(t, language, strings.Repeat(texts[round%len(texts)], []int{1, 1, 4}[round%3]))
			tokens := slip.Tokens(doc.Root(), "")
			for range 4 {
				e := slip.Any(rng, doc.Text())
				if token := tokens[rng.IntN(len(tokens))]; rng.IntN(2) == 0 && token.End <= doc.Text().Len() {
					e = slip.At(rng, doc.Text(), token)
				}
				next := editAndCompare(t, language, doc, e)
				editNear(t, rng, language, next, e.Start)
				if undone := editAndCompare(t, language, next, slip.Undo(doc.Text(), e)); rng.IntN(3) == 0 {
					next = undone
				}
				doc = next
			}
		}
	})
}

// editNear makes edits near an error, where they meet the runs that repair made.
func editNear(t *testing.T, rng *rand.Rand, language string, doc *incremental.Document, offset int) {
	t.Helper()
	near := max(0, min(doc.Text().Len(), offset+rng.IntN(800)-400))
	editAndCompare(t, language, doc, text.Edit{Start: near, End: near, Text: "x"}, slip.Any(rng, doc.Text()))
}

// Each round makes a mistake edit by edit, edits near it, and takes it back in one step. Half are in text without its indentation.
func TestHarderMistakesEqualFreshParses(t *testing.T) {
	mistakes := []slip.Mistake{slip.One, slip.Three, slip.Three, slip.Misspelling, slip.Conflict}
	eachLanguage(t, func(t *testing.T, language string, texts []string) {
		for round := range *editCount / 10 {
			rng := rand.New(rand.NewPCG(uint64(round), 1))
			src := texts[rng.IntN(len(texts))]
			if round%2 == 1 {
				src = string(slip.Unindented([]byte(src)))
			}
			doc := parse(t, language, src)
			var undo []text.Edit
			for _, e := range mistakes[round%len(mistakes)](rng, slip.NewSubject(doc.Text(), doc.Root())) {
				undo = slices.Insert(undo, 0, slip.Undo(doc.Text(), e))
				doc = editAndCompare(t, language, doc, e)
				editNear(t, rng, language, doc, e.Start)
			}
			require.Equal(t, src, editAndCompare(t, language, doc, undo...).Text().String())
		}
	})
}

func TestTypingAFileEqualsFreshParses(t *testing.T) {
	eachLanguage(t, func(t *testing.T, language string, texts []string) {
		src, doc := texts[0], parse(t, language, "")
		for i := range min(len(src), 2**editCount) {
			doc = editAndCompare(t, language, doc, text.Edit{Start: i, End: i, Text: src[i : i+1]})
		}
	})
}

func TestLineEndsAndMarksKeepTheShape(t *testing.T) {
	eachLanguage(t, func(t *testing.T, language string, texts []string) {
		for _, src := range texts {
			src = strings.TrimRight(src, "\n") + "\n"
			want := parse(t, language, src).Root().String()
			for _, variant := range []string{strings.ReplaceAll(src, "\n", "\r\n"), "\uFEFF" + src, src[:len(src)-1]} {
				require.Equal(t, want, parse(t, language, variant).Root().String())
			}
		}
	})
}
