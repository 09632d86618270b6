package languages_test

// These tests count the work on constructs that start like something else at
// every level, where plain backtracking would take exponential work.

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// A nesting is a text in which open and closer stand any number of times around middle.
type nesting struct{ before, open, middle, closer, after string }

func (c nesting) text(depth int) string {
	return c.before + strings.Repeat(c.open, depth) + c.middle + strings.Repeat(c.closer, depth) + c.after
}

func requireDeepAndLinear(t *testing.T, language string, cases []nesting) {
	t.Helper()
	for _, c := range cases {
		t.Run(c.text(1), func(t *testing.T) {
			require.Empty(t, parse(t, language, c.text(1000)).Diagnostics())
			requireLinear(t, language, 250, c.text)
		})
	}
}

func TestJavaNestsAThousandDeepInLinearWork(t *testing.T) {
	t.Parallel()
	requireDeepAndLinear(t, "java", []nesting{
		{"", "A<", "B", ">", " a;"},
		{"class A { ", "A<? extends ", "B", "[]>", " a; }"},
		{"x = ", "A<", "B", ">", "::new;"},
		{"x = (", "A<", "B", ">", ") a;"},
		{"x = ", "a < ", "b", "", ";"},
		{"x = ", "a < (", "b", ")", ";"},
		{"x = ", "a.<B>f(", "c", ")", ";"},
		{"x = ", "(A) ", "b", "", ";"},
		{"x = ", "(A<B>) (", "c", ")", ";"},
		{"x = ", "(", "a", ")", ";"},
		{"x = ", "(a) - (", "b", ")", ";"},
		{"x = ", "a -> ", "b", "", ";"},
		{"x = ", "(a, b) -> ", "c", "", ";"},
		{"", "f((A a) -> { ", "", "});", ""},
		{"", "new A() { A() { ", "", "} };", ""},
		{"", "class A { A() { f(() -> { ", "", "}); } }", ""},
		{"", "for (A a : f(() -> { ", "", "})) {}", ""},
		{"", "@A(", "b", ")", " int c;"},
		{"", "switch (a) { case B -> { ", "", "} }", ""},
		{"x = a instanceof ", "A(", "B b", ")", ";"},
		{"switch (a) { case ", "A(", "B b", ")", " -> {} }"},
		{"", "if (a) b(); else ", "c();", "", ""},
	})
}

func TestCSharpNestsAThousandDeepInLinearWork(t *testing.T) {
	t.Parallel()
	requireDeepAndLinear(t, "c_sharp", []nesting{
		{"", "A<", "B", ">", " a;"},
		{"class A { ", "B<(C, ", "D", ")?>", " E() {} }"},
		{"f<", "A<", "B", ">", ">();"},
		{"x = (", "A<", "B", ">", ")a;"},
		{"x = ", "a < ", "b", "", ";"},
		{"x = ", "a < (", "b", ")", ";"},
		{"", "f<A>(", "b", ")", ";"},
		{"", "f(", "a", ")", ";"},
		{"x = ", "(A)", "b", "", ";"},
		{"x = ", "(A<B>)(", "c", ")", ";"},
		{"x = ", "(", "a", ")", ";"},
		{"x = ", "(a, ", "b", ")", ";"},
		{"x = ", "(", "a", ", b)", ";"},
		{"x = ", "a => ", "b", "", ";"},
		{"x = ", "async (a, b) => ", "c", "", ";"},
		{"x = ", "(a = ", "b", ")", ";"},
		{"x = ", "A (B c = ", "d", ") => e", ";"},
		{"", "f((A a) => { ", "", "});", ""},
		{"x = ", "a ? ", "b", " : c", ";"},
		{"x = ", "a ? (B b) => ", "c", " : d", ";"},
		{"x = ", "a ? [", "b", "] : c", ";"},
		{"x = ", "[A(", "b", ")]", ";"},
		{"", "a[", "b", "]", " = c;"},
		{"x = ", "new A { B = ", "c", " }", ";"},
		{"x = ", "new A[", "b", "]", ";"},
		{"x = ", "new(", "a", ")", ";"},
		{"x = ", `$"{`, "a", `}"`, ";"},
		{"x = a is ", "(", "B", ")", ";"},
		{"x = a is ", "(1, ", "B", ")", ";"},
		{"x = a is ", "B { C: ", "D", " }", ";"},
		{"x = ", "a switch { _ => ", "b", " }", ";"},
		{"x = ", "from a in ", "b", " select a", ";"},
		{"", "#if A\nf();\n", "", "#endif\n", ""},
		{"", "#if A\n#else\n", "", "#endif\n", ""},
		{"class A {\n", "#if B\nvoid C()\n#else\nvoid D()\n#endif\n{}\n", "", "", "}"},
	})
}

func TestRustNestsAThousandDeepInLinearWork(t *testing.T) {
	t.Parallel()
	requireDeepAndLinear(t, "rust", []nesting{
		{"type A = ", "B<", "C", ">", ";"},
		{"type A = ", "B<C = ", "D", ">", ";"},
		{"type A = ", "B<C<", "D", "> = E>", ";"},
		{"type A = ", "<", "B", " as C>::D", ";"},
		{"type A = ", "Box<dyn Fn(", "B", ") -> C>", ";"},
		{"type A = ", "Fn(", "B", ")", ";"},
		{"type A = ", "fn((", "B", ",))", ";"},
		{"type A = ", "&[", "B", "; 1]", ";"},
		{"", "a::<", "B", ">::C", " {};"},
		{"", "a::<{ ", "b", " }>()", ";"},
		{"", "a < (", "b", ")", ";"},
		{"", "(", "a", " as B<C>)", ";"},
		{"", "(", "a", ",)", ";"},
		{"", "|a| ", "b", "", ";"},
		{"", "f(|a: B| { ", "c", " })", ";"},
		{"", "A { b: ", "c", " }", ";"},
		{"", "unsafe { ", "a", " }.b()", ";"},
		{"", "match a { B => ", "c", " }?", ";"},
		{"", "if f({ ", "a", " }) && let B = c {}", ""},
		{"let ", "A(", "b", ")", " = c;"},
		{"let ", "A { b: ", "c", " }", " = d;"},
		{"", "m! { ", "a", " }", ";"},
		{"macro_rules! m { () => { ", "$(", "a", ")", " } }"},
		{"", "/* ", "a", " */", ""},
	})
}
