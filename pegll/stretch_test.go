package pegll_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/incremental"
	"github.com/coppice-parser/coppice/text"
)

// wordReaders are alternatives that read words in all the ways there are, and often fail after they have.
var wordReaders = []string{
	`"ab" name`,
	"name &`b+1`",
	"~`a+` ~`b` name",
	"~`[ab]+`",
	"~`[ab1]` \".\"",
	`~"ba" name`,
	`alone("bb"i) "."`,
	"alone(`[ab]+\\.[ab]+1`)",
	"\".\" ~`[^.\\n]+` ~\".\" name",
	"\".\" ~`[ab]{3}`",
	"`1+\\.a?`",
	"`a+ b+`",
	"name behind(`[1b]`) name",
	"name !behind(\"a\") \".\"",
	"&(name name name \"ab\") name",
	"&~(`[^1]`* \"1a\") \".\"",
	`bind(".", ~name, "." name "+" bound)`,
	"\".\" indented((aligned name)+)",
	"name (\".\" name)+",
}

// wordGrammar returns a grammar with a few such alternatives, in which all texts of [randomWords] are valid.
func wordGrammar(rng *rand.Rand) string {
	var b strings.Builder
	b.WriteString("@longest ; @trivia `[ \\n]+` comment ;\ntext = _item* ;\n_item = nested(\"(\", _item*, \")\") -> group")
	for i := range 1 + rng.IntN(3) {
		fmt.Fprintf(&b, " / (%s) -> form%d", wordReaders[rng.IntN(len(wordReaders))], i)
	}
	b.WriteString(" / _sum / \".\" / \"+\" / \"ab\" ;\n")
	return b.String() + "_sum = cluster { left sum ; name ; }\nsum = _sum \"+\" _sum ;\nname = `[ab1]+` ;\ncomment = `<[ab1 ]*>` ;"
}

func randomWord(rng *rand.Rand, n int) (word string) {
	for range n {
		word += string("aabb1"[rng.IntN(5)])
	}
	return word
}

// randomWords returns so many words, with groups, chains and comments among them.
func randomWords(rng *rand.Rand, count int, comments bool) string {
	var b strings.Builder
	for range count {
		b.WriteString(randomWord(rng, 1+rng.IntN(4)))
		b.WriteString([]string{" ", " ", " ", ".", " .", "\n", "\n    ", ".\n     ", "+a "}[rng.IntN(9)])
		switch rng.IntN(80) {
		case 0, 1:
			b.WriteString("(" + randomWords(rng, count/3, comments) + ")")
		case 2:
			b.WriteString(strings.Repeat("1b1+", 60) + "1 ")
		case 3:
			b.WriteString(strings.Repeat("<1a>\n", 120))
		case 4, 5, 6, 7, 8, 9:
			if comments {
				b.WriteString(".\n     1 \n<" + randomWord(rng, 2+rng.IntN(2)) + ">")
			}
		}
	}
	return b.String()
}

// isStretched reports whether the edit that made a document read only a word.
func isStretched(doc *incremental.Document) bool {
	read := doc.Reparsed()
	return len(read) == 1 && strings.Trim(doc.Text().Slice(read[0].Start, read[0].End), "ab1") == ""
}

func TestEditsInWordsEqualFreshParses(t *testing.T) {
	stretched := 0
	for seed := range uint64(60 * *scale) {
		rng := rand.New(rand.NewPCG(seed, 2))
		src := wordGrammar(rng)
		g := load(t, src)
		doc := parse(t, g, randomWords(rng, 20+rng.IntN(150), seed%4 == 0))
		for at, i := 0, 0; i < 60; i++ {
			if rng.IntN(3) == 0 { // the others stay near, and meet the runs that were stretched
				at = rng.IntN(doc.Text().Len())
			}
			at = max(0, min(at+rng.IntN(7)-3, doc.Text().Len()))
			e := text.Edit{Start: at, End: min(at+rng.IntN(5)/2, doc.Text().Len()), Text: randomWord(rng, rng.IntN(4))}
			if rng.IntN(6) == 0 {
				e.Text = []string{" ", ".", "\n"}[rng.IntN(3)]
			}
			next := edit(t, doc, e)
			requireFresh(t, next, "seed %d: %v on %q with\n%s", seed, e, doc.Text(), src)
			if isStretched(next) {
				stretched++
			}
			if !next.Root().HasError() || doc.Root().HasError() {
				doc = next
			}
		}
	}
	assert.Greater(t, stretched, 250**scale)
}

func TestALetterInAWordReadsOnlyThatWord(t *testing.T) {
	g := load(t, "@longest ; @trivia `[ \\n]+` ; text = item* ; item = \"ab\" -> key / name / nested(\"(\", item*, \")\") ; name = `[ab1]+` ;")
	doc := parse(t, g, strings.Repeat("(a b1 (ab))\n", 5000))
	const line = 12 * 2500
	for i := range 60 {
		doc = edit(t, doc, insertion(line+5, "b"))
		require.Equal(t, []text.Range{{Start: line + 3, End: line + 6 + i}}, doc.Reparsed())
		require.Less(t, doc.Stats().Steps, 12)
	}
	requireFresh(t, doc)
	assert.Equal(t, "key", edit(t, doc, insertion(14, "b")).Root().NodeAt(13).Kind())
}

func TestEditsInWordsThatAreReadAsMoreThanTokens(t *testing.T) {
	const pair = `bind("<", ~name, "<" name "." bound)`
	filler := strings.Repeat("a b\n", 500)
	for name, c := range map[string]struct {
		form, before, after string
		edits               []text.Edit // from the end of before
	}{
		"a column after a comment": {`"." indented((aligned name)+)`, ".\n    a\n<ab", ">a\n", []text.Edit{{Text: "b"}}},
		"bound text":               {pair, "<ab.ab", " ", []text.Edit{{Text: "b"}}},
		"bound text in a run that an edit reused": {
			pair, "<ab.ab", " " + filler, []text.Edit{{Start: 1500, End: 1500, Text: " "}, {Text: "b"}},
		},
		"bound text in a run of the second thread": {pair, strings.Repeat(filler, 120) + "<ab.ab", " " + strings.Repeat(filler, 30), []text.Edit{{Text: "b"}}},
		"a look ahead from an earlier run": {
			"\".\" &~`[ab \\n]+\\.`", "." + filler + "ab", " . ", []text.Edit{{Text: "bbbbbbbbbbbb"}, {Start: 13, End: 14}},
		},
	} {
		t.Run(name, func(t *testing.T) {
			g := load(t, "@longest ; @trivia `[ \\n]+` comment ; text = (("+c.form+") -> form / name / \".\" / \"<\")* ; name = `[ab]+` ; comment = `<[ab]*>` ;")
			doc := parse(t, g, " "+c.before+c.after)
			require.True(t, strings.Contains(doc.Root().String(), "(form"))
			for _, e := range c.edits {
				e.Start, e.End = e.Start+1+len(c.before), e.End+1+len(c.before)
				doc = edit(t, doc, e)
			}
			requireFresh(t, doc)
		})
	}
}
