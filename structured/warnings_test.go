package structured_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/languages"
	"github.com/coppice-parser/coppice/structured"
)

func analysed(t *testing.T, src string, options ...structured.Option) *structured.Grammar {
	t.Helper()
	g, err := structured.Load("g.peg", []byte(src), options...)
	require.NoError(t, err)
	return g
}

func TestEachWarningAndItsNearMiss(t *testing.T) {
	const tokens = "@longest ; @trivia `[ ]+` ; "
	const contextual = "@contextual ; @trivia `[ ]+` ; "
	const name = " name = `[a-z]+` ;"
	for _, c := range []struct{ name, raises, want, nearMiss string }{
		{"literal prefix", `s = "<" / "<=" ;`, `1:11: in rule s, "<" hides "<=", which is never chosen: on the input "<="`, `s = "<=" / "<" ;`},
		{"longest match", "@trivia `[ ]` ; " + `s = "<" / "<=" ;`, `on the input "<="`, tokens + `s = "<" / "<=" ;`},
		{"unordered", `s = "a" / "b" / "ab" ;`, `"a" hides "ab"`, `s = "a" | "b" | "ab" ;`},
		{"guarded", `s = "<" &"=" / "<=" ;`, `on the input "<="`, `s = "<" !"=" / "<=" ;`},
		{"backtracking", `s = "a" "b" / "abc" ;`, `on the input "abc"`, `s = "a" "c" / "abc" ;`},
		{"through rules", `s = a / b ; a = "x" ; b = _c "z" ; _c = "xy" ;`, `a hides b, which is never chosen: on the input "xyz"`,
			`s = a / b ; a = "x" ; b = _c "z" ; _c = "xy" / "y" ;`},
		{"inner alternative", `s = "<" / _op ; _op = ">" / "<=" ;`, `"<" hides "<=": on the input "<="`,
			`s = "<=" / "<" / _op ; _op = ">" / "<=" ;`},
		{"patterns", "s = int / real ; int = `[0-9]+` ; real = `[0-9]+\\.[0-9]+` ;", `on the input "0.0"`,
			"s = real / int ; int = `[0-9]+` ; real = `[0-9]+\\.[0-9]+` ;"},
		{"keyword", `s = "if" / name ;` + name, `on the input "ifa"`, `@longest ; s = "if" / name ;` + name},
		{"in a lookahead", `s = k "." ; k = "if" / name ;` + name, `on the input "ifa"`, `s = &k name ; k = "if" / name ;` + name},
		{"unreserved keyword", tokens + `s = name / "if" name ;` + name, `on the input "if a"`,
			tokens + `@reserved name "if" ; s = name / "if" name ;` + name},
		{"call", tokens + `s = name / call ; call = name nested("(", s?, ")") ;` + name, `on the input "a ( )"`,
			tokens + `s = call / name ; call = name nested("(", s?, ")") ;` + name},
		{"else", tokens + `s = "if" b / "if" b "else" b ; b = "x" ";" ;`, `on the input "if x ; else x ;"`,
			tokens + `s = "if" b "else" b / "if" b ; b = "x" ";" ;`},
		{"empty alternative", `s = "a"* / "b" ;`, `on the input "b"`, `s = "a"+ / "b" ;`},
		{"contextual keyword", contextual + `s = "if" / "if" "(" ;`, `on the input "if ("`, contextual + `s = name / "if" "(" ;` + name},
		{"lexical precedence", contextual + "s = name / hex ;" + name + "hex = `[a-f]+` ;", `name hides hex`,
			contextual + "s = name / hex ;" + name + "hex = lexical(1, `[a-f]+`) ;"},
		{"immediate token", contextual + "s = `[a-z]+` / `[a-f]+` '!' ;", `on the input "a !"`, contextual + "s = ~`[a-z]+` / `[a-f]+` '!' ;"},
		{"scan", contextual + `s = r / r "!" ; r = scan("r" "#"+) ;`, `on the input "r# !"`, contextual + `s = r / "(" r ")" ; r = scan("r" "#"+) ;`},
		{"scan in a region", contextual + `s = nested("(", r*?, ")") ; r = scan(")" "!") ;`, "not fixed by its start",
			contextual + `s = nested("(", r*?, ")") ; r = scan("r" "!") ;`},
		{"greedy repetition", `s = " "* " x" ;`, `the repetition of " " hides what follows it: on the input " x"`, `s = " "*? " x" ;`},
		{"greedy body", "s = nested(\"(\", `.`*, \")\") ;", `on the input "()"`, "s = nested(\"(\", `[^)]`*, \")\") ;"},

		{"unreachable", `s = "a" ; t = "b" t? ;`, "1:11: rule t is unreachable", `s = "a" !t ; t = "b" t? ;`},
		{"unreachable token", "s = `a` ; _d = `[0-9]` ;", "rule _d is unreachable", "s = `a{_d}` ; _d = `[0-9]` ;"},
		{"unreachable comment", "s = \"a\" ; c = `#.*` ;", "rule c is unreachable", "@trivia c ; s = \"a\" ; c = `#.*` ;"},
		{"unreachable cluster", `s = "a" ; e = cluster { left sum = e "+" e ; "1" ; }`, "rule e is unreachable",
			`s = e.sum ; e = cluster { left sum = e "+" e ; "1" ; }`},
		{"unproductive", `s = "x" t ; t = "a" t ;`, "1:13: rule t is unproductive", `s = "x" t ; t = "a" t? ;`},
		{"unproductive region", `s = nested("(", s, ")") ;`, "rule s is unproductive", `s = nested("(", s*, ")") ;`},
		{"unproductive lookahead", `s = "a" !"b"? ;`, "rule s is unproductive", `s = "a" !"b" ;`},

		{"brackets", `s = "(" s ")" / "x" ;`, "1:9: in rule s, the recursion through s is neither iteration nor nested()",
			`s = nested("(", s, ")") / "x" ;`},
		{"declared recursion", `@recursive t ; s = "(" s ")" / t ; t = "[" t "]" / "x" ;`, "through s",
			`@recursive t ; s = "(" t ")" ; t = s / "x" ;`},
		{"right recursion", `s = "a" s "b" / "" ;`, "neither iteration nor nested()", `s = "a" "b" s / "" ;`},
		{"left recursion", `s = "a" s "b" | "x" ;`, "neither iteration nor nested()", `s = s "+" s | "x" ;`},
		{"split brackets", `s = "(" t / "x" ; t = s ")" ;`, "in rule t, the recursion through s", `s = t / "x" ; t = s ")" ;`},
		{"then a list", `s = "(" s ")" s / "" ;`, "neither iteration nor nested()", `s = "if" s ("else" s)? / "x" ;`},
		{"cluster", `e = cluster { left e "+" e ; "1" / "(" e ")" ; }`, "neither iteration nor nested()",
			`e = cluster { right e "?" e ":" e ; left e "+" e ; "1" / nested("(", e, ")") ; }`},
		{"indentation", `s = "a" s+ "." / "x" ;`, "neither iteration nor nested()", `s = "a" indented((aligned s)+) "." / "x" ;`},
		{"margin", `s = ">" s "." / "x" ;`, "neither iteration nor nested()", `s = ">" margin(">", s) "." / "-" hang("-", s) "." / "x" ;`},

		{"lazy body", "s = nested(\"/*\", `.`*?, \"*/\") ;", "1:5: in rule s, the end of this nested() region is not fixed by its start",
			"s = nested(\"/*\", (!\"*/\" `.`)*?, \"*/\") ;"},
		{"closer in the body", `s = nested("(", b, ")") ; b = "a" | "a" ")" "b" ;`, "not fixed by its start",
			`s = nested("(", b, ")") ; b = "a" | "a" "b" ;`},
		{"inner region", `s = nested("(", ("a" / ")")*?, ")") ;`, "not fixed by its start", `s = nested("(", ("a" / s)*?, ")") ;`},
		{"ambiguous closer", `s = nested("(", "a", ")" | "))") ;`, "its closer can end at several places", `s = nested("(", "a", ")" | "]") ;`},
		{"empty closer", `s = nested("(", "a"*?, "") ;`, "its closer may be empty", `s = nested("(", "a"*, "") ;`},
	} {
		t.Run(c.name, func(t *testing.T) {
			if warnings := analysed(t, c.raises).Warnings(); assert.NotEmpty(t, warnings) {
				assert.ErrorContains(t, warnings[0], c.want)
			}
			for _, w := range analysed(t, c.nearMiss).Warnings() {
				assert.Fail(t, "the near miss has a warning", w.Error())
			}
		})
	}
}

func TestOneWarningForOneCause(t *testing.T) {
	assert.Len(t, analysed(t, `s = a b ; a = b ; b = "x" b ;`).Warnings(), 1)
	assert.Len(t, analysed(t, `s = op("a") op("b") ; op(x) = x ("<" / "<=") ;`).Warnings(), 1)
}

func TestInheritedRulesMayGoUnused(t *testing.T) {
	base := structured.WithImports(func(string) ([]byte, error) { return []byte(`s = t ; t = "a" "b" ;`), nil })
	assert.Empty(t, analysed(t, `@extends "base" ; s = "c" "d" ;`, base).Warnings())
}

func TestBundledGrammarsHaveNoWarnings(t *testing.T) {
	list := languages.NewRegistry().List()
	require.NotEmpty(t, list)
	for _, info := range list {
		t.Run(info.Name, func(t *testing.T) {
			lang, err := languages.Get(info.Name)
			require.NoError(t, err)
			for _, w := range lang.Grammar().Warnings() {
				assert.Fail(t, w.Error())
			}
		})
	}
}

func TestAScanHasTheSizeOfItsRule(t *testing.T) {
	r := analysed(t, `@contextual ; s = "(" scan("ab" "c"?) ;`).Analysis().Rules[0]
	assert.Equal(t, [2]int{3, 4}, [2]int{r.MinSize, r.MaxSize})
}

func TestAnalysisOfRules(t *testing.T) {
	g := analysed(t, `s = pair / box / lazy / wrap ;
pair = "(" ("ab" | "c") digits? ;
box = nested("[", sum, "]") ;
sum = sum "+" sum | digits ;
lazy = "l"*? "l" ;
wrap = "w" _either ;
_either = "x" | "x" "y" ;
digits = `+"`[0-9]{1,3}` ;")
	var got []string
	for _, r := range g.Analysis().Rules {
		got = append(got, fmt.Sprintf("%d %s %d..%d [%s] %s", r.Line, r.Name, r.MinSize, r.MaxSize, r.First, r.General))
	}
	assert.Equal(t, []string{
		`1 s 1..-1 ["(", "[", "l", "w"] it calls lazy, which may have several ends`,
		`2 pair 2..6 ["("] `,
		`3 box 3..-1 ["["] it calls sum, which may have several ends`,
		`4 sum 1..-1 [digits] it is left-recursive through "|"`,
		`5 lazy 1..-1 ["l"] "l"*? ends after every item`,
		`6 wrap 2..3 ["w"] it calls _either, which may have several ends`,
		`7 _either 1..2 ["x"] the alternatives of ("x" | ("x" "y")) can match at the same place`,
	}, got)
}

func TestWarningInAWideChoice(t *testing.T) {
	var words []string
	for i := range 3000 {
		words = append(words, fmt.Sprintf(`"w%04d"`, i))
	}
	warnings := analysed(t, "s = "+strings.Join(words, " / ")+` / "w2999x" ;`).Warnings()
	require.Len(t, warnings, 1)
	assert.ErrorContains(t, warnings[0], `"w2999" hides "w2999x"`)
}

func TestAnalysisOfRulesThatDouble(t *testing.T) {
	var src strings.Builder
	for i := range 200 {
		fmt.Fprintf(&src, "r%d = r%d r%[2]d \"a\" / r%[2]d r%[2]d \"b\" ;\n", i, i+1)
	}
	a := analysed(t, src.String()+`r200 = "x" "y" ;`).Analysis()
	assert.Empty(t, a.Warnings)
	assert.Equal(t, -1, a.Rules[0].MaxSize)
}
