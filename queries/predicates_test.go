package queries_test

import (
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/coppice-parser/coppice/queries"
	"github.com/coppice-parser/coppice/syntax"
)

func TestPredicates(t *testing.T) {
	for _, c := range []struct{ query, src, want string }{
		{`(word) @w (#eq? @w "a")`, `a ab`, `w=a`},
		{`(word) @w (.not-eq? @w a)`, `a ab`, `w=ab`},
		{`(pair key: _ @k value: _ @v) (#eq? @k @v)`, `a: a b: c`, `k=a v=a`},
		{`(pair key: _ @k value: _ @v) (#not-eq? @k @v)`, `a: a b: c`, `k=b v=c`},
		{`(word)+ @w (#eq? @w "a")`, `a a, a b`, `w=a w=a`},
		{`(word)+ @w (#any-eq? @w "a")`, `b a, b b`, `w=b w=a`},
		{`(word)+ @w (#any-not-eq? @w "a")`, `a a, a b`, `w=a w=b`},
		{`(word)+ @w (#not-any-eq? @w "a")`, `b c, a b`, `w=b w=c`},
		{`(word)+ @w (#any-match? @w "^a")`, `b ab, b`, `w=b w=ab`},
		{`(word)+ @w . (number) @n (#any-not-eq? @w @n)`, `a b 1`, `w=a w=b n=1`},
		{`(list (word)? @w) @l (#eq? @w "a")`, `(a) (b) ()`, `l=(a) w=a | l=()`},
		{`(word) @w (#not-match? @w "b$")`, `ab ba`, `w=ba`},
		{`(word) @w (#any-of? @w "a" "é")`, `a b é`, `w=a | w=é`},
		{`(word) @w (#not-any-of? @w "a" "c")`, `a b c`, `w=b`},
		{`(word) @w (#contains? @w "b" "z")`, `abc d`, `w=abc`},
		{`(word) @w (#has-parent? @w pair file)`, `a (b c: 1)`, `w=a | w=c`},
		{`(word) @w (#has-ancestor? @w list)`, `a (b c: 1)`, `w=b | w=c`},
		{`(word) @w (#not-has-ancestor? @w list)`, `a (b) c`, `w=a | w=c`},
		{`(word) @w (#reaches? @w file list)`, `a (b (c) d: e)`, `w=a | w=b | w=c`},
		{`(word) @w (#not-reaches? @w file list)`, `a (b d: (e))`, `w=d | w=e`},
		{`(list) @l (#has-ancestor? @l list)`, `(())`, `l=()`},
		{`(list (_) @n) (#not-kind-eq? @n "word")`, `(a 1)`, `n=1`},
		{`(list) @l (#one-line? @l)`, "(a) (\n)", `l=(a)`},
		{`(word) @a . (word) @b (#not-same-line? @a @b)`, "a b\nc", `a=b b=c`},
		{`(string) @s (#offset! @s 0 1 0 -1)`, `"ab"`, `s=ab`},
		{`(list) @l (#offset! @l 1 0 -1 1)`, "(\na\n)", `l=a`},
		{`(word) @w (#offset! @w 0 2 0 -2)`, `a`, `w=a`},
		{`(word) @w (#offset! @w -9 0 9 0)`, `1 a 2`, `w=1 a 2`},
	} {
		assert.Equal(t, c.want, run(t, compile(t, "("+c.query+")"), c.src), c.query)
	}
}

func TestTextPatterns(t *testing.T) {
	long := strings.Repeat("é", 3000)
	for _, c := range []struct{ predicate, pattern, yes, no string }{
		{"match?", `^[A-Z]\w*$`, "Ab", "aB"},
		{"match?", `^(a|é)?b`, "éb", "cb"},
		{"match?", `^a|b`, "cb", "ca"},
		{"match?", `^(?i)k`, "\u212a", "x"},
		{"match?", `^x*$`, "", "y"},
		{"match?", `^é+z$`, long + "z", long + "y"},
		{"match?", `\v^(ab|c)+\d{2}$`, "abc12", "abc1"},
		{"match?", `\v<a=b{-1,}>`, "x bb y", "xbb"},
		{"match?", `\v<été>`, "l é été", "étés ôété"},
		{"vim-match?", `^.<`, " a", "a "},
		{"vim-match?", `^.>`, "a ", " a"},
		{"match?", `\c\m\<K\+\>$`, long + " kk", long + "kk"},
		{"match?", `\v^%(\u|_)\l*\(\)$`, "Ab()", "AB()"},
		{"match?", `\c^select`, "SELECT", "a select"},
		{"match?", `\m^\(a\|b\)\+(.)$`, "ab(x)", "abx"},
		{"match?", `\Va.*[`, "a.*[", "ab["},
		{"match?", `^\h\w*$`, "_a1", "1a"},
		{"vim-match?", `^[[:upper:]]\_s\zs[]x]`, "A\n]", "a\n]"},
		{"lua-match?", `^%u[%l%d_]*$`, "Ab_1", "AB"},
		{"lua-match?", `^[^%s-]+%.?$`, "ab.", "a-b"},
		{"lua-match?", `a.-b|`, "xa\nb|", "ab"},
		{"lua-match?", `^%W%S$`, "-a", "a-"},
		{"lua-match?", `^f%b()$`, "f(a(b))", "f(a(b)"},
		{"lua-match?", `%f[%w]in%f[%W]`, "a in", "ain"},
		{"lua-match?", `^(%a+)=%1$`, "ab=ab", "ab=a"},
		{"lua-match?", `^[]a-c]$x^`, "]$x^", "d$x^"},
	} {
		whole := compile(t, `((file) @f (#`+c.predicate+` @f `+strconv.Quote(c.pattern)+`))`)
		assert.Equal(t, "f="+c.yes, run(t, whole, c.yes), c.pattern)
		assert.Empty(t, run(t, whole, c.no), c.pattern)
	}
}

func TestRegisteredPredicate(t *testing.T) {
	length := queries.WithPredicate("length?", func(m queries.Match, arguments []queries.Argument) bool {
		c, _ := m.Capture(arguments[0].Text)
		return strconv.Itoa(len(c.Node.Text())) == arguments[1].Text
	})
	q, root := compile(t, `((word) @two (#length? @two 2)) ((word) @other (#not-length? @other 2))`, length), parse(t, "a bc").Root()
	assert.Equal(t, "other=a two=bc", show(captures(t, q, root, root.Range())))
}

func TestAssertionsAreAskedLast(t *testing.T) {
	q := compile(t, `((word) @w (#is-not? local) (#any-of? @w "a" "b"))`)
	assert.Equal(t, "w=a | w=b", run(t, q, "a b c"))
	var asked string
	assert.Equal(t, "w=b", run(t, q, "a b c", queries.Answer(func(p queries.Property, n syntax.Node) bool {
		asked += p.Key + ":" + n.Text() + " "
		return len(captures(t, q, n, n.Range())) == 1 && n.Text() == "a"
	})))
	assert.Equal(t, "local:a local:b ", asked)
}
