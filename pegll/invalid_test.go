package pegll_test

// Mistakes that a grammar describes with invalid().

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/coppice-parser/coppice/structured"
	"github.com/coppice-parser/coppice/syntax"
)

const tagRules = "@longest ; @trivia `\\s+` note ; name = `[a-z]+` ;" + `
	element = bind("<", name, nested("<" name ">", _items, _end)) ;
	_end = "</" bound ">" / invalid("expected </{bound}>", (!("</" any_bound ">") "</" name ">")?) ;
	note = "(" (name ")" / invalid("unclosed note", name)) ;`

var tagGrammars = []string{
	`file = _items ; _items = (element / name / invalid("no", "!"))* ;` + tagRules,
	`file = _items ; _items = (element | name | name name | invalid("no", "!"))*? ;` + tagRules,
}

func TestInvalidReportsItsMessage(t *testing.T) {
	for _, grammar := range tagGrammars {
		g := load(t, grammar)
		for src, want := range map[string]string{
			"<a> <b> </b> </a>": `(file (element (name) (element (name))))`,
			"<a> <b> </a>":      `(file (element (name) (element (name) (ERROR)))) 7-7 expected </b>`,
			"<a> </c> ! d":      `(file (element (name) (ERROR (name))) (ERROR) (name)) 4-8 expected </a> 9-10 no`,
			"a (b <c></c>":      `(file (name) (note (ERROR (name))) (element (name))) 3-4 unclosed note`,
		} {
			doc := parse(t, g, src)
			got := doc.Root().String()
			for _, d := range doc.Diagnostics() {
				got += fmt.Sprintf(" %d-%d %s", d.Range.Start, d.Range.End, d.Message)
			}
			assert.Equal(t, want, got)
			assert.Equal(t, strings.Contains(want, "ERROR"), doc.Root().HasError(), src)
			assert.Empty(t, syntax.Difference(doc.Tree(), parseGenerally(t, g, src)), src)
		}
	}
	_, err := structured.Load("g", []byte(`s = invalid(s, "a") ;`))
	assert.ErrorContains(t, err, "this must be a literal")
}

func TestEditsOfKnownMistakesEqualFresh(t *testing.T) {
	item := "<a>\n" + strings.Repeat("  <b> c (d) <e></e> </b>\n", 25) + "</a>\n"
	for _, grammar := range tagGrammars {
		requireEditsEqualFresh(t, load(t, grammar), strings.Repeat(item, 4), []string{"", "", "<a>", "</a>", "</b>", "x", "!", "(", "<"}, 150**scale)
	}
}
