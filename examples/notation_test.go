package examples_test

// This file checks the examples in the reference of the notation. Each peg
// block is a whole grammar, and must load. A parses block holds texts for the
// grammar before it, each with one of these results:
//
//	text ⇒ (tree)           valid, with this tree
//	text ⇒ error            not valid
//	text ⇒ error: (tree)    not valid, and repaired to this tree
//	text ⇒ error: message   not valid, with this first message
//
// If ⇒ starts a line, the text is the lines before it, each with its line break.

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/incremental"
	"github.com/coppice-parser/coppice/languages"
	"github.com/coppice-parser/coppice/structured"
)

func notationPages(t *testing.T) []string {
	t.Helper()
	pages, err := filepath.Glob("../docs/grammars/*.md")
	require.NoError(t, err)
	require.NotEmpty(t, pages)
	return append(pages, "../docs/grammars.md")
}

func TestNotation(t *testing.T) {
	for _, page := range notationPages(t) {
		t.Run(filepath.Base(page), func(t *testing.T) {
			var g *structured.Grammar
			grammars := 0
			for _, block := range codeBlock.FindAllStringSubmatch(read(t, page), -1) {
				switch kind, code := block[1], block[2]; kind {
				case "peg":
					g = loadExample(t, code)
					grammars++
				case "parses":
					require.NotNil(t, g, "no grammar before\n%s", code)
					checkTexts(t, g, code)
				case "":
					t.Errorf("a block does not say what it holds, so nothing checks it:\n%s", code)
				}
			}
			assert.Positive(t, grammars, "the page has no example")
		})
	}
}

func loadExample(t *testing.T, code string) *structured.Grammar {
	t.Helper()
	if strings.Contains(code, "@external") {
		// It needs Go code, so it must be the grammar that examples/matcher tests.
		require.Contains(t, read(t, "matcher", "main.go"), code)
		return nil
	}
	r := reader{dir: t.TempDir()}
	r.write(t, "example.peg", code, false)
	lang, err := languages.NewRegistry().Load(filepath.Join(r.dir, "example.peg"))
	require.NoError(t, err, code)
	return lang.Grammar()
}

func checkTexts(t *testing.T, g *structured.Grammar, block string) {
	t.Helper()
	for strings.TrimSpace(block) != "" {
		text, rest, found := strings.Cut(block, "⇒")
		require.True(t, found, "no result for %q", text)
		var want string
		want, block, _ = strings.Cut(rest, "\n")
		text, want = strings.TrimRight(strings.TrimLeft(text, "\n"), " "), strings.TrimSpace(want)

		doc, err := incremental.Parse(t.Context(), g, []byte(text))
		require.NoError(t, err)
		assert.Equal(t, want, result(doc, want), "the text %q", text)
	}
}

// result describes a document in as much detail as want does.
func result(doc *incremental.Document, want string) string {
	switch faults := doc.Diagnostics(); {
	case len(faults) == 0:
		return doc.Root().String()
	case want == "error":
		return "error"
	case strings.HasPrefix(want, "error: ("):
		return "error: " + doc.Root().String()
	default:
		return "error: " + faults[0].Message
	}
}
