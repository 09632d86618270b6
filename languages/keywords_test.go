package languages_test

import (
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/incremental"
	"github.com/coppice-parser/coppice/syntax"
	"github.com/coppice-parser/coppice/text"
)

// keywordsOf returns the leaves that are a literal with a letter in it, spelt as the grammar has it.
// Those that only end a word, as the r of 1.5r does, are none.
func keywordsOf(doc *incremental.Document) (found []syntax.Node) {
	for c := doc.Root().Cursor(); c.Next(); {
		n := c.Node()
		word, literal := doc.Grammar().Literal(n.KindID())
		if !n.Named() {
			word, literal = n.Kind(), true
		}
		before := doc.Text().Slice(n.Start()-1, n.Start())
		if strings.ContainsFunc(before, unicode.IsDigit) || strings.ContainsFunc(before, unicode.IsLetter) {
			continue
		}
		if literal && !n.FirstChild().Valid() && strings.EqualFold(word, n.Text()) &&
			strings.ContainsFunc(word, unicode.IsLetter) && !strings.ContainsAny(word, "\"'`") {
			found = append(found, n)
		}
	}
	return found
}

// isOffered reports whether a keyword that starts at an offset is on offer once some of it is typed.
func isOffered(t *testing.T, doc *incremental.Document, word string, start, typed int) bool {
	t.Helper()
	edits, err := doc.Keywords(t.Context(), start+typed)
	require.NoError(t, err)
	return slices.ContainsFunc(edits, func(e text.Edit) bool { return e.Start == start && strings.EqualFold(e.Text, word) })
}

func TestEachKeywordIsOnOfferAtItsPlace(t *testing.T) {
	eachLanguage(t, func(t *testing.T, language string, texts []string) {
		for _, src := range texts {
			doc := parse(t, language, src)
			for _, n := range keywordsOf(doc) {
				word, line := n.Text(), doc.Text().Position(n.Start(), text.Bytes).Line
				around := doc.Text().Slice(doc.Text().Line(line).Start, n.End())
				for _, typed := range []int{0, len(word) - 1} {
					assert.True(t, isOffered(t, doc, word, n.Start(), typed), "with %d letters typed, on line %d: %s", typed, line+1, around)
				}
			}
		}
	})
}

// Half a keyword is mostly an error, and there may be others before it.
func TestKeywordsAreOnOfferInBrokenText(t *testing.T) {
	for _, c := range []struct{ language, src, has, lacks string }{
		{"python", "x=1\nde‸", "def", ""},
		{"python", "x=1\n‸", "class", "in"},
		{"python", "x = 1 ‸", "if", "def"},
		{"python", "def f():\n    ‸\n", "return", ""},
		{"python", "def f():\n    if a:\n        b\n    el‸\n    c\n", "elif", ""},
		{"python", "x = = 1\ndef f():\n    try:\n        b\n    ex‸\n", "except", ""},
		{"python", "def f():\n    x = = 1\n    y\nde‸\n", "def", ""},
		{"python", "def f():\n    x = = 1\n    re‸\n", "return", ""},
		{"python", "if a:\n    x = = 1\nel‸\n", "else", ""},
		{"python", "x = 1 # de‸\n", "", "def"},
		{"python", "x = 'a ‸'\n", "", "if"},
		{"java", "non-s‸ class A {}", "non-sealed", "static"},
		{"c", "#inc‸\n", "#include", "inline"},
		{"c", "void f() { x = = 1; unsigned ch‸ }", "char", ""},
		{"cpp", "auto a = static_cast<con‸ char *>(b);", "const", "continue"},
		{"cpp", "void f() {\n  struct S : T<a, b>\n  { }‸ s;\n}\n", "const", "class"},
		{"c_sharp", "#reg‸\nclass A {}", "#region", ""},
		{"rust", "//re‸\n", "", "return"},
		{"rust", "fn f() { /* a ‸ */ }", "", "let"},
	} {
		doc := parse(t, c.language, strings.Replace(c.src, "‸", "", 1))
		edits, err := doc.Keywords(t.Context(), strings.Index(c.src, "‸"))
		require.NoError(t, err)
		words := []string{""}
		for _, e := range edits {
			words = append(words, e.Text)
		}
		assert.Contains(t, words, c.has, c.src)
		assert.NotContains(t, words[1:], c.lacks, c.src)
	}
}
