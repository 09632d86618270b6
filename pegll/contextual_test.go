package pegll_test

// Tokens that compete only where they are acceptable.

import (
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/coppice-parser/coppice/structured"
)

func TestWhichContextualTokenWins(t *testing.T) {
	for _, c := range []struct{ why, grammar, text, want string }{
		{"longer", "s = (a / b)* ; a = `x` ; b = `xx` ;", "xxx", "(s (b) (a))"},
		{"precedence", "s = (a / b)* ; a = lexical(1, `x`) ; b = `xx` ;", "xx", "(s (a) (a))"},
		{"negative precedence", "s = (a / b)* ; a = `x` ; b = lexical(-1, `xx|y`) ;", "xxy", "(s (a) (a) (b))"},
		{"precedence of a part", "s = (a / b)* ; a = `x` ; b = `x (y | (?<lexical_minus_1>x))` ;", "xxxy", "(s (a) (a) (b))"},
		{"literal", "s = (a / b)* ; a = `x` ; b = 'x' ;", "x", "(s (b))"},
		{"first in the grammar", "s = (b / a)* ; a = `[xy]` ; b = `[xz]` ;", "xz", "(s (a) (b))"},
		{"immediate", "@trivia `\\s` ; s = (a / b)* ; a = `x` ; b = ~`[x]` ;", " xx x", "(s (a) (b) (a))"},
		{"not acceptable", "s = a a b ; a = `x` ; b = `x+` ;", "xxxx", "(s (a) (a) (b))"},
		{"spacing gives way", "@trivia `\\s+` ; s = a end a ; a = `x` ; end = `\\n` ;", "\nx \n x", "(s (a) (end) (a))"},
		{"acceptable trivia", "@trivia c ; s = a doc:c a ; a = `x` ; c = `#` ;", "#x##x#", "(s (c) (a) doc: (c) (c) (a) (c))"},
		{"trivia loses", "@trivia c ; s = '<' t '>' ; t = lexical(1, `[^>]+`) ; c = `#.*` ;", "<#x>#y", "(s (t) (c))"},
		{"trivia rule loses", "@trivia c ; s = '<' t '>' ; t = `[^>]+` ; c = '#' t ;", "<#x>#y", "(s (t) (c (t)))"},
		{"keyword of any case", "@trivia `\\s` ; @word n ; s = (k / n)* ; k = lexical(1, `(?i)if`) ; n = `\\pL+` ;", "If ifé IF", "(s (k) (n) (k))"},
		{"keyword not acceptable", "@trivia `\\s` ; @word n ; s = k n ; k = 'if' ; n = `[a-z]+` ;", "if if", "(s (k) (n))"},
		{"keyword in a word", "@word n ; s = k k n? ; k = 'if' ; n = `[a-z]+` ;", "ifif", "error"},
		{"reserved", "@trivia `\\s` ; @word n ; @reserved n 'if' 'do' ; s = 'if' n ; n = `[a-z]+` ;", "if do", "error"},
		{"beside a token like a word", "@word n ; s = (k / h)* ';' n ; k = 'if' ; h = `[a-f]+!` ; n = `[a-z]+` ;", "ifab!;x", "(s (k) (h) (n))"},
		{"scan first", "@trivia `\\s` ; s = (n / p)* ; n = `[a-z()]+` ; p = scan('(' (p / 'a')* ')') ;", "((a)a)b (a", "(s (p) (n) (n))"},
		{"scan as trivia", "@trivia `\\s` p ; s = n* ; n = `[a-z]+` ; p = scan('(' p* ')') ;", "a (()) b()", "(s (n) (p) (n) (p))"},
	} {
		root := parse(t, load(t, "@contextual ; "+c.grammar), c.text).Root()
		if assert.Equal(t, c.want == "error", root.HasError(), "%s: %s", c.why, root) && c.want != "error" {
			assert.Equal(t, c.want, root.String(), c.why)
		}
	}
}

func TestContextualFormsNeedTheDeclaration(t *testing.T) {
	for _, src := range []string{"@word s ; s = `a` ;", `s = lexical(1, "a") "b" ;`, `s = scan("a") "b" ;`} {
		_, err := structured.Load("g", []byte(src))
		assert.ErrorContains(t, err, "needs @contextual", src)
	}
	assert.False(t, parse(t, load(t, `s = scan("a") lexical ; scan = "b" ; lexical = "c" ;`), "bac").Root().HasError())
}

const withContexts = "@contextual ; @trivia `\\s` comment ; @word name ;" + `
	file = _item* ; _item = group / let ; group = nested("{", _item*, "}") ;
	let = "let" name (":" type)? "=" _value (">>" _value)* "\n" ;
	type = name ("<" type ">")? ;
	_value = name / string / raw ; string = '"' text? ~'"' ;` +
	"text = ~lexical(1, `[^\"\\n]+`) ; name = `\\pL+` ; comment = `/\\*.*?\\*/` ; raw = scan('[' (raw / `[^\\[\\]]+`)* ']') ;"

const inContexts = "let a: b<c<d>> = e >> \"/* f\"\n{ /* g */\n  let let = [h [i]\n]\n\n  let é = j\n}\n"

func TestEditsOfContextualTokensEqualFresh(t *testing.T) {
	pieces := []string{"", "", "/*", "*/", `"`, "\n", ">", "<", "{", "}", "let", " ", "[", "]"}
	requireEditsEqualFresh(t, load(t, withContexts), strings.Repeat(inContexts, 40), pieces, 300**scale)
}

func TestContextualLinesThatAreNoItemsAreRepaired(t *testing.T) {
	root := parse(t, load(t, withContexts), "{\n  = a\n  = b\n  = c\n  let d = e\n}\n").Root()
	assert.True(t, root.HasError())
	assert.Contains(t, root.String(), "(let (name) (name))")
}

// A run of the strict parser may stand in for these items after an edit, so repair must take them too.
func TestRepairReadsTheNextItemAsItsListDoes(t *testing.T) {
	for why, c := range map[string]struct{ grammar, text, want string }{
		"it starts with what is spacing elsewhere": {
			`s = nested("{", name ("\n" name name)*, "}") ;`, "{a\nb b\nc c\nd d]\ne e}", "(s" + strings.Repeat(" (name)", 7) + " (ERROR) (name) (name))"},
		"it starts with what is a keyword elsewhere": {
			"s = (name / block / mark)* ; block = '#if' name '#end' ; mark = `#[a-z]+` ;", "a\n]\nb\n#end\n", "(s (name) (MISSING name) (ERROR) (name) (mark))"},
	} {
		g := load(t, "@contextual ; @trivia `\\s` ; "+c.grammar+"name = `[a-z]+` ;")
		assert.Equal(t, c.want, parse(t, g, c.text).Root().String(), why)
	}
}

func TestContextualTokensTakeLinearWork(t *testing.T) {
	g := load(t, "@contextual ; @trivia comment ; s = ('/' / '*' / 'a')* ; comment = `/\\*.*?\\*/` ;")
	steps := func(n int) int { return parse(t, g, strings.Repeat("/*a", n)).Stats().Steps }
	assert.Less(t, steps(8000), 3*steps(4000))
}

func TestContextualGrammarIsShared(t *testing.T) {
	g := load(t, withContexts)
	var group sync.WaitGroup
	for range 4 {
		group.Go(func() { assert.False(t, parse(t, g, strings.Repeat(inContexts, 5)).Root().HasError()) })
	}
	group.Wait()
}

func TestAContextualGrammarNeedsNoCompetingToken(t *testing.T) {
	for grammar, valid := range map[string]string{`S = left(A) ; A = "" ;`: "", `S = left(A A) | A ; A = ~"a" | "" ;`: "a"} {
		g := load(t, "@contextual ; "+grammar)
		assert.Empty(t, parse(t, g, valid).Diagnostics(), grammar)
		assert.NotEmpty(t, parse(t, g, valid+"x").Diagnostics(), grammar)
	}
}
