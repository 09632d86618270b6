package languages_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// C and C++ read many texts in two ways, and decide only at the far end of them.
func TestDeepNestingInCTakesLinearWork(t *testing.T) {
	type nesting struct{ before, open, middle, closer, after string }
	shared := []nesting{
		{"int x = ", "(", "a", ")", ";"},
		{"int x = ", "(T)", "a", "", ";"},
		{"int x = ", "(T *)(", "a", ")", ";"},
		{"int x = ", "(a)(", "b", ")", ";"},
		{"int x = ", "(T){", "a", "}", ";"},
		{"int x = ", "sizeof(a[", "1", "])", ";"},
		{"int x = ", "FN(a, ", "+", ")", ";"},
		{"void f() { ", "FN(", "a", ")", "; }"},
		{"int ", "(*", "a", ")(int)", ";"},
		{"", "void f(", "", ")", ";"},
		{"", "struct a { ", "", "} b; ", ""},
		{"", "#if A\nint a;\n#else\n", "", "#endif\n", ""},
	}
	for language, own := range map[string][]nesting{
		"c": {{"int x = ", "({ ", "a", "; })", ";"}},
		"cpp": {
			{"", "a<", "int", ">", " x;"},
			{"", "std::map<int, ", "int", ">::type", " x;"},
			{"", "a<int(", "int", ")>", " x;"},
			{"int x = ", "a<", "1", ">(b) + 1", ";"},
			{"int x = ", "a < ", "b", "", ";"},
			{"int x = ", "static_cast<T>(", "a", ")", ";"},
			{"int x = ", "a::b{", "", "}", ";"},
			{"auto x = ", "[](auto a) { return ", "a", "; }", ";"},
			{"void f() { ", "g([&] { ", "", "}); ", "}"},
			{"void f() { ", "T a([] { ", "", "}); ", "}"},
			{"", "decltype(", "a", ")()", ";"},
			{"", "template <", "class", "> class", " A;"},
		},
	} {
		t.Run(language, func(t *testing.T) {
			t.Parallel()
			for _, c := range append(own, shared...) {
				nest := func(n int) string {
					return c.before + strings.Repeat(c.open, n) + c.middle + strings.Repeat(c.closer, n) + c.after
				}
				require.Empty(t, parse(t, language, nest(1000)).Diagnostics(), nest(3))
				requireLinear(t, language, 250, nest)
			}
		})
	}
}

func TestRunsOfDirectivesAndMacrosTakeLinearWork(t *testing.T) {
	for _, language := range []string{"c", "cpp"} {
		for _, unit := range []string{"#define A\n", "#ifndef A\n#define A 1\n#endif\n", "#if A\n#elif B\n#endif\n", "FN(a)\n", "AB\n"} {
			require.Empty(t, parse(t, language, strings.Repeat(unit, 9)).Diagnostics(), unit)
			requireLinear(t, language, 250, func(n int) string { return strings.Repeat(unit, n) })
		}
	}
}

func TestBrokenCTakesLinearWork(t *testing.T) {
	for _, language := range []string{"c", "cpp"} {
		t.Run(language, func(t *testing.T) {
			t.Parallel()
			for _, unit := range []string{"(", "{\n", "}\n", "FN(", "a<", "a b ", "#if A\n", "#else\n", "int f() {\n"} {
				requireLinear(t, language, 300, func(n int) string { return strings.Repeat(unit, n) })
			}
		})
	}
}
