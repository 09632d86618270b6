package highlight

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/text"
)

// objectsAt returns the text of the innermost object of each name at an offset.
func objectsAt(t *testing.T, v *View, at int) map[string]string {
	t.Helper()
	objects, err := v.TextObjects(t.Context(), text.Range{Start: at, End: at})
	require.NoError(t, err)
	texts := map[string]string{}
	for _, o := range objects {
		texts[o.Kind+map[bool]string{true: ".inside", false: ".around"}[o.Inside]] = v.Document().Text().Slice(o.Range.Start, o.Range.End)
	}
	return texts
}

func TestTextObjects(t *testing.T) {
	for _, c := range []struct{ language, src, name, want string }{
		{"go", "func f() { g(func() { ‸a() }) }", "function.around", "func() { a() }"},
		{"go", "func TestF() { ‸a() }", "test.inside", "{ a() }"},
		{"go", "func f(‸a int, b int)", "parameter.around", "a int,"},
		{"go", "func f(a int, ‸b int)", "parameter.around", "b int"},
		{"go", "type T struct{ ‸a int }", "class.around", "type T struct{ a int }"},
		{"go", "// a\n‸\n// b\nvar c int", "comment.around", "// a\n\n// b"},
		{"python", "class A:\n  def f(a):\n    ‸b\n    c\n", "function.inside", "b\n    c"},
		{"python", "{a: ‸b}", "entry.around", "a: b"},
		{"javascript", "it('a', () => { ‸b })", "test.inside", "{ b }"},
		{"typescript", "interface A<‸B, C> {}", "parameter.inside", "B"},
		{"tsx", "const a = () => ‸<b/>", "function.inside", "<b/>"},
		{"rust", "#[test]\n#[ignore]\nfn f() { ‸a }", "test.around", "#[test]\n#[ignore]\nfn f() { a }"},
		{"c", "int f(int a, /* b */ ‸int c) {}", "parameter.inside", "int c"},
		{"cpp", "class A { ‸int a; };", "class.inside", "{ int a; }"},
		{"java", "class A { @Test void f() { ‸g(); } }", "test.inside", "{ g(); }"},
		{"c_sharp", "class A { int F() => ‸1; }", "function.around", "int F() => 1;"},
		{"json", `{"a": ‸[1]}`, "entry.around", `"a": [1]`},
		{"toml", "[a]\nb = ‸1\nc = 2\n", "class.inside", "b = 1\nc = 2"},
		{"css", "a { b: ‸c d, e; }", "entry.inside", "c d, e"},
		{"proto", "service A { rpc B(‸C) returns (D); }", "function.around", "rpc B(C) returns (D);"},
		{"peg", "a = ‸b c ;", "function.inside", "b c"},
		{"markdown", "- a\n\n  ```go\n  func f(‸b int) {}\n  ```\n", "parameter.inside", "b int"},
	} {
		v, at := marked(t, c.language, c.src)
		assert.Equal(t, c.want, objectsAt(t, v, at)[c.name], "%s in %q", c.name, c.src)
	}
}

func TestTextObjectsInNeovimsCaptures(t *testing.T) {
	lang := withQuery(t, "go", "textobjects", `
		(function_declaration) @function.outer @function.movement @_whole.outer
		((block . (_) @_first (_) @_last .) (#make-range! "function.inner" @_first @_last))
		((interpreted_string_literal) @string.inner (#offset! @string.inner 0 1 0 -1))`)
	const src = `func f() { a(); b(); c("d"); e(); g() }`
	assert.Equal(t, map[string]string{"function.around": src, "function.inside": src[11 : len(src)-2], "string.inside": "d"},
		objectsAt(t, viewWith(t, lang, src), strings.Index(src, `d"`)))
}

func TestTextObjectsOfARangeAreThoseOfTheWhole(t *testing.T) {
	for _, info := range registry.List() {
		v := viewWith(t, withQuery(t, info.Name, "injections", ""), sample(t, info.Name))
		all, err := v.TextObjects(t.Context(), whole(v))
		require.NoError(t, err)
		for at := 0; at < whole(v).End; at += 37 {
			var want []TextObject
			for _, o := range all {
				if o.Range.Start <= at && at <= o.Range.End {
					want = append(want, o)
				}
			}
			got, err := v.TextObjects(t.Context(), text.Range{Start: at, End: at})
			require.NoError(t, err)
			assert.Equal(t, want, append([]TextObject(nil), got...), "%s at %d", info.Name, at)
		}
	}
}
