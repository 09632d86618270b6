package compare

// This file counts Markdown's work, and edits any text as Markdown.

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/incremental"
	"github.com/coppice-parser/coppice/languages"
	"github.com/coppice-parser/coppice/syntax"
	"github.com/coppice-parser/coppice/text"
)

func TestMarkdownEditsOfAnyText(t *testing.T) {
	pieces := strings.Split("\n,\n,\n\n,\r,\t, ,    ,> ,>,- ,1. ,# ,=,---,```,~~,|,-|-,[ ] ,[a]: ,[,],](,),![,*,**,_,`,$,<,<!--,-->,<p>,\\,\",a,é,\xff,\x00", ",")
	rng := rand.New(rand.NewPCG(1, 2))
	some := func(n int) string {
		var b strings.Builder
		for range rng.IntN(n) {
			b.WriteString(pieces[rng.IntN(len(pieces))])
		}
		return b.String()
	}
	for _, language := range []string{"markdown", "markdown_inline"} {
		for range 100 {
			doc := documentOf(t, language, some(6)+strings.Repeat(some(12), 1+rng.IntN(150))+some(40))
			for range 5 {
				at, before := rng.IntN(doc.Text().Len()+1), doc.Text()
				edit := text.Edit{Start: at, End: min(before.Len(), at+rng.IntN(3)), Text: some(3)}
				var err error
				doc, err = doc.Edit(t.Context(), edit)
				require.NoError(t, err)
				require.Empty(t, syntax.Difference(doc.Tree(), documentOf(t, language, doc.Text().String()).Tree()), "%#v on %q", edit, before)
			}
		}
	}
}

func TestMarkdownTakesLinearSteps(t *testing.T) {
	// Each text is many of the first piece, a letter, and as many of the second.
	for language, texts := range map[string][][2]string{
		"markdown": {{">"}, {">", "\n>"}, {"- ", "\n"}, {"> - "}, {"`"}, {"[a\n"}, {"|a", "\n|-"}, {"<!--\n"}, {" ```\n"}},
		"markdown_inline": {
			{"["}, {"[", "]"}, {"![", "](a)"}, {"[a]("}, {"[*a "}, {"*", "*"}, {"*a "}, {"*a _a "}, {"*a **a ", " a** a*"},
			{"`"}, {"\\``"}, {"<!--"}, {"$a "},
		},
	} {
		for _, pieces := range texts {
			steps := func(n int) int {
				return documentOf(t, language, strings.Repeat(pieces[0], n)+"a"+strings.Repeat(pieces[1], n)).Stats().Steps
			}
			assert.Less(t, steps(12_000), 5*steps(3_000), "%s: %q", language, pieces)
		}
	}
}

func TestMarkdownEditsReparseLittle(t *testing.T) {
	// Each text is a first line and many of the second.
	for _, lines := range [][2]string{
		{"", "word\n\n"}, {"# a\n", "word\n\n"}, {"# a\n", "## b\nword\n"}, {"", "word\n"}, {"", "> word\n>\n"},
		{"", "- word\n"}, {"- a\n", "  1. word\n"}, {"a|b\n-|-\n", "word|c\n"}, {"", "```\nword\n```\n"},
		{"```\n", "word\n"}, {"> ```\n", "> word\n"}, {"", "    word\n"}, {"<pre>\n", "word\n"},
	} {
		src := lines[0] + strings.Repeat(lines[1], 10_000)
		doc := documentOf(t, "markdown", src)
		for _, at := range []int{strings.Index(src, "word"), strings.LastIndex(src[:len(src)/2], "word"), strings.LastIndex(src, "word")} {
			next, err := doc.Edit(t.Context(), text.Edit{Start: at + 1, End: at + 1, Text: "x"})
			require.NoError(t, err)
			assert.Less(t, next.Stats().Reparsed, 2_000, "%q at %d", lines, at)
		}
	}
}

// markdownAgreement returns the share of files with goldmark's blocks, and with its inlines.
func documentOf(t *testing.T, language, src string) *incremental.Document {
	lang, err := languages.Get(language)
	require.NoError(t, err)
	doc, err := incremental.Parse(t.Context(), lang.Grammar(), []byte(src))
	require.NoError(t, err)
	require.False(t, doc.Root().HasError(), "%q", src)
	return doc
}
