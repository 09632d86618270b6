package structured_test

import (
	"fmt"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/structured"
)

func faultsOf(t *testing.T, grammar string, options ...structured.Option) structured.Errors {
	t.Helper()
	g, err := structured.Load("g.peg", backquoted(grammar), options...)
	var list structured.Errors
	require.ErrorAs(t, err, &list)
	require.Nil(t, g)
	return list
}

// faults are bad grammars, with ‸ where the fault is.
var faults = []struct{ grammar, message string }{
	{"‸// nothing", "the grammar has no rule"},
	{`s = ‸"a ;`, "no closing quote"},
	{`s = "a‸\q" ;`, "unknown escape"},
	{`s = ‸"\xff" ;`, "not valid UTF-8"},
	{`s = ‸´a ;`, "no closing backquote"},
	{`s = ‸[a-z] ;`, "a character class goes in backquotes"},
	{"s = \"é\"\r\n  \"世\" ‸% ;", `unexpected character "%"`},
	{`s ‸"a" ;`, `expected "=" after the name of a rule`},
	{"s = \"a\"\n‸t = \"b\" ;", `expected ";" to end rule s, found "t"`},
	{"@longest\n‸s = \"a\" ;", `expected ";" to end @longest`},
	{`s = "a" / ‸;`, `the empty one is written ""`},
	{`s = ("a" ‸;`, `expected ")" to close the group`},
	{`s = "a" -> ‸;`, `a name or a literal after "->"`},
	{`s = "a" / "b" ‸| "c" ;`, "needs parentheses"},
	{`s = cluster { "a" ‸}`, "to end a level of the cluster"},

	{"s = \"a\" ;\n‸s = \"b\" ;", "already defined, on line 1"},
	{"s = \"a\"\n\t‸valeu ; value = \"b\" ;", "rule valeu is not defined; did you mean value?"},
	{`s = ‸newlin ;`, "did you mean newline?"},
	{`s = ‸´{digt}´ ; digit = ´[0-9]´ ;`, "did you mean digit?"},
	{`s = hanging(‸"a"+, "a") ;`, "this must be one literal, pattern or token rule: hanging(token, body)"},
	{`@‸keywords "_" ; s = "a" ;`, "@keywords takes the start of a kind's name"},
	{`s = ‸indented ("a") ;`, "the built-in form is written indented(body)"},
	{`s = ‸nestd("(", "a", ")") ;`, "did you mean nested?"},
	{`s = ‸nested("(", ")") ;`, "nested takes 3 arguments, not 2"},
	{`s = ‸sep("a") ;`, "template sep takes 2 arguments, not 1"},
	{`s = ‸t ("a") ; t(x) = x ;`, "with no space before them"},
	{`s = "a" ; t(x, ‸x) = x ;`, "parameter x is named twice"},
	{`s = t("a") ; t(item) = ‸itme ;`, "did you mean item?"},
	{`s = ‸super ;`, "super needs an earlier rule s"},
	{`s = "a" ; ‸ERROR = "b" ;`, "nodes that repair makes"},
	{`s = "a" -> ‸MISSING ;`, "nodes that repair makes"},
	{`s = ("a" "b") -> ‸_ ;`, "can be hidden"},
	{`s = behind(‸"a" "b") ;`, "one literal, pattern or token rule"},
	{`@flags header ; s = when(‸haeder) ;`, "did you mean header?"},

	{`s = ‸´(a´ ;`, "bad pattern: missing closing )"},
	{`s = ‸´a*´ ;`, "can match the empty text"},
	{`s = ‸´a\b´ ;`, "cannot hold ^, $ or"},
	{`s = ‸´{t}´ ; t = "a" "b" ;`, "must name a rule that is one pattern"},
	{`s = t ; t = ‸´a{t}´ ;`, "names itself"},

	{`@‸trivai " " ; s = "a" ;`, "unknown declaration @trivai; did you mean trivia?"},
	{`@sync ‸t ; s = "a" ; t = "b" "c" ;`, "must be a token"},
	{`@longest ‸s ; s = "a" ;`, "takes no arguments"},
	{`@cache ‸"a" ; s = "a" ;`, "must be the name of a rule"},
	{`@‸reserved "if" ; s = "a" ;`, "takes a token rule and then words"},
	{`@reserved w ‸w ; s = w ;` + word, "a reserved word is a literal"},
	{`@newline ‸inside ; s = "a" ;`, "expected `outside`, or `after`"},
	{`@label ‸s ; s = "a" ;`, "each with its words"},
	{`@external ‸m ; s = "a" ;`, "gives no matcher m"},
	{`@‸extends json ; s = "a" ;`, "takes the name of one grammar"},
	{`@extends ‸"json" ;`, "no source of other grammars"},

	{`s = ‸t* ; t = "a"? ;`, "repeats something nullable"},
	{`s = ‸sep("a"?, "") ;`, "repeats something nullable"},
	{`s = !‸s "a" ;`, "a lookahead lies on its own left-recursive cycle"},
	{`s = t "a" / "b" ; t = ‸s "c" | "d" ;`, `mixes "/" and "|"`},
	{`s = margin("a", ‸s) | "a" s bound "b" ;`, "adds a margin each time round"},
	{`s = hang("a", ‸s) "a" / "a" ;`, "left recursion of s adds a margin"},
	{`‸s = cluster { left s "+" s ; }`, "has no operand"},
	{`s = ‸t.sum ; t = "a" "b" ;`, "is not a cluster"},
	{`s = ‸e.smu ; e = cluster { left sum = e "+" e ; "a" ; }`, "did you mean sum?"},
}

func TestEachFaultHasItsPlaceAndCause(t *testing.T) {
	for _, f := range faults {
		t.Run(f.message, func(t *testing.T) {
			before, after, _ := strings.Cut(f.grammar, "‸")
			lines := strings.Split(before, "\n")
			place := fmt.Sprintf("g.peg:%d:%d: ", len(lines), 1+utf8.RuneCountInString(lines[len(lines)-1]))
			list := faultsOf(t, before+after)
			require.Len(t, list, 1)
			assert.Equal(t, place+list[0].Message, list.Error())
			assert.Contains(t, list[0].Message, f.message)
			assert.Equal(t, len(backquoted(before)), list[0].Range.Start)
		})
	}
}

func TestFaultsComeInOrderOnceEachAndFew(t *testing.T) {
	list := faultsOf(t, "s = t(\"a\") t(\"b\") one ;\nt(x) = x two ;\n@cache three ;")
	require.Len(t, list, 3)
	for i, name := range []string{"one", "two", "three"} {
		assert.Equal(t, i+1, list[i].Line)
		assert.Contains(t, list[i].Message, name)
	}
	var first *structured.Error
	require.ErrorAs(t, list, &first)
	assert.Same(t, list[0], first)

	assert.Len(t, faultsOf(t, "s = ( ;\nt = \"a\" ;\nu = ) ;"), 2)
	assert.Len(t, faultsOf(t, numbered(100, "r# = ;\n")), 20)
}

func TestFaultsOfExtension(t *testing.T) {
	bases := imports(map[string]string{"bad": "s = \"a\" ;\nt = u ;", "a": `@extends "b" ;`, "b": `@extends "a" ;`})
	for name, want := range map[string]string{
		"bad":    "bad.peg:2:5: rule u is not defined",
		"absent": `g.peg:1:10: cannot extend "absent": file does not exist`,
		"a":      "extend each other in a cycle",
	} {
		assert.ErrorContains(t, faultsOf(t, `@extends "`+name+`" ;`, bases), want)
	}
}

// numbered repeats a text with 0, 1, 2... for each #, and the next number for each %.
func numbered(n int, text string) string {
	var b strings.Builder
	for i := range n {
		b.WriteString(strings.NewReplacer("#", fmt.Sprint(i), "%", fmt.Sprint(i+1)).Replace(text))
	}
	return b.String()
}

func TestLimitsOfAGrammar(t *testing.T) {
	for _, c := range []struct {
		message      string
		within, past int
		grammar      func(n int) string
	}{
		{"limit of 1048576 bytes", 1 << 20, 1<<20 + 1, func(n int) string { return `s="a";` + strings.Repeat(" ", n-6) }},
		{"at most 4000 tokens", 4000, 4001, func(n int) string { return "s = " + numbered(n, `"t#" `) + ";" }},
		{"at most 4095 kinds", 4090, 4096, func(n int) string { return "s = " + numbered(n, `"a" -> k# `) + ";" }},
		{"at most 255 fields", 255, 256, func(n int) string { return "s = " + numbered(n, `f#:"a" `) + ";" }},
		{"at most 14 flags", 14, 15, func(n int) string { return "@flags " + numbered(n, "f# ") + `; s = "a" ;` }},
		{"at most 32 supertypes", 32, 33, func(n int) string {
			return "@supertypes " + numbered(n, "_t# ") + `; s = "a" ;` + numbered(n, `_t# = "a" ;`)
		}},
		{"nest more than 500 deep", 400, 100_000, func(n int) string {
			return "s = " + strings.Repeat("(", n) + `"a"` + strings.Repeat(")", n) + ";"
		}},
		{"limit of 200000 expressions", 10, 60, func(n int) string {
			return `s = t0("a") ;` + numbered(n, "t#(x) = t%(x x) ;") + fmt.Sprintf("t%d(x) = x ;", n)
		}},
		{"limit of 64 levels", 60, 70, func(n int) string {
			return `s = t0("a") ;` + numbered(n, "t#(x) = t%(x) ;") + fmt.Sprintf("t%d(x) = x ;", n)
		}},
		{"limit of 65536 bytes", 5, 30, func(n int) string {
			return "s = p0 ;" + numbered(n, "p# = ´{p%}{p%}´ ;") + fmt.Sprintf("p%d = ´a´ ;", n)
		}},
		{"20000 states", 8, 30, func(n int) string { return fmt.Sprintf("s = ´[ab]* a [ab]{%d}´ ;", n) }},
	} {
		t.Run(c.message, func(t *testing.T) {
			_, err := structured.Load("g.peg", backquoted(c.grammar(c.within)))
			require.NoError(t, err)
			assert.Contains(t, faultsOf(t, c.grammar(c.past))[0].Message, c.message)
		})
	}
}
