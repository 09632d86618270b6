package languages_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/languages"
)

func TestTypeScriptFilesAreDetected(t *testing.T) {
	for path, want := range map[string]string{"a.ts": "typescript", "a.d.mts": "typescript", "a.cts": "typescript", "A.TSX": "tsx"} {
		assert.Equal(t, want, nameOf(languages.ForFile(path)), path)
	}
	assert.Equal(t, "tsx", nameOf(languages.Get("typescriptreact")))
	assert.Equal(t, "typescript", nameOf(languages.NewRegistry().Detect("a", []byte("#!/usr/bin/env -S deno run"))))
}

// Each of these starts like something else at every level, so plain backtracking would take exponential work.
func TestTypeScriptNestsAThousandDeepInLinearWork(t *testing.T) {
	type nest struct{ before, open, middle, closer, after string }
	both := []nest{
		{"let a: ", "A<", "B", ">", ""},
		{"f<", "A<", "B", ">", ">()"},
		{"", "f<A>(", "b", ")", ""},
		{"", "a<", "b", "", ""},
		{"", "a<(", "b", ")", ""},
		{"", "a<[", "b", "]", ""},
		{"", "(", "a", " as T)", ""},
		{"", "(a: T) => ", "1", "", ""},
		{"", "(a): T => ", "1", "", ""},
		{"", "<T,>(a = ", "1", ") => 1", ""},
		{"", "(a = ", "1", ")", ""},
		{"", "async (a = ", "1", ")", ""},
		{"", "a ? (b) : ", "c", "", ""},
		{"", "a ? (b) : c => ", "d", "", ""},
		{"", "a ? (b): c => ", "d", " : e", ""},
		{"", "a ? (b = ", "c", ") : d", ""},
		{"", "f(async function () { g(() => { ", "", "}) })", ""},
		{"", "function f(a = () => { ", "", "});", ""},
		{"", "class A { b(c = () => { ", "", "}): T }", ""},
		{"", "class A { @b(() => { ", "", "}) c }", ""},
		{"", "namespace A { export ", "var b", " }", ""},
		{"let a: ", "(", "A", ")", ""},
		{"let a: ", "(b: ", "A", ") => C", ""},
		{"let a: ", "({ b: ", "A", "})", ""},
		{"let a: ", "[", "A", "?]", ""},
		{"let a: ", "{ [K in ", "A", "]: B }", ""},
		{"let a: ", "A extends (", "B", ") ? C : D", ""},
		{"let a: ", "typeof b<", "A", ">", ""},
	}
	for language, own := range map[string][]nest{
		"typescript": {{"", "<T>", "a", "", ""}, {"", "<T>(", "a", ")", ""}, {"<", "A<", "B", ">", ">c"}},
		"tsx":        {{"", "<A<B>>", "c", "</A>", ""}, {"", "<a b={", "c", "} />", ""}},
	} {
		t.Run(language, func(t *testing.T) {
			t.Parallel()
			for _, c := range append(own, both...) {
				text := func(n int) string {
					return c.before + strings.Repeat(c.open, n) + c.middle + strings.Repeat(c.closer, n) + c.after
				}
				require.Empty(t, parse(t, language, text(1000)).Diagnostics(), text(2))
				requireLinear(t, language, 250, text)
			}
		})
	}
}
