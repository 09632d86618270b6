package highlight

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/text"
)

// In testdata/names, x§1 defines the first x, and x·1 uses it. x·0 has no definition. A rename of x§1! is refused.
var nameMark = regexp.MustCompile(`(#?\w+)([§·])(\d+)(!?)`)

type markedName struct {
	all     []Occurrence
	refused bool
}

func markedNames(src string) (plain string, groups map[string]*markedName) {
	groups = map[string]*markedName{}
	for m := nameMark.FindStringSubmatchIndex(src); m != nil; m = nameMark.FindStringSubmatchIndex(src) {
		key, defines := src[m[2]:m[3]]+"·"+src[m[6]:m[7]], src[m[4]:m[5]] == "§"
		if groups[key] == nil {
			groups[key] = &markedName{}
		}
		g, end := groups[key], m[7]
		if defines && m[9] > m[8] {
			g.refused, end = true, m[9]
		}
		g.all = append(g.all, Occurrence{text.Range{Start: len(plain) + m[2], End: len(plain) + m[3]}, defines})
		plain, src = plain+src[:m[3]], src[end:]
	}
	return plain + src, groups
}

func TestNamesMeanWhatTheirMarksSay(t *testing.T) {
	files, err := filepath.Glob("testdata/names/*.txt")
	require.NoError(t, err)
	require.NotEmpty(t, files)
	for _, file := range files {
		name := strings.TrimSuffix(filepath.Base(file), ".txt")
		marked, err := os.ReadFile(file)
		require.NoError(t, err)
		editions := []string{name}
		if _, err := registry.Get(name + "@0.25"); err == nil {
			editions = append(editions, name+"@0.25")
		}
		for _, edition := range editions {
			t.Run(edition, func(t *testing.T) {
				src, groups := markedNames(string(marked))
				v := viewOf(t, edition, src)
				require.Empty(t, v.Document().Diagnostics())
				for key, g := range groups {
					checkName(t, v, key, g)
				}
			})
		}
	}
}

func checkName(t *testing.T, v *View, key string, g *markedName) {
	t.Helper()
	show := func(o Occurrence) string {
		return fmt.Sprint(v.Document().Text().Position(o.Start, text.Bytes), o.End-o.Start, o.Defines)
	}
	shown := func(list []Occurrence) (all string) {
		for _, o := range list {
			all += show(o) + "; "
		}
		return all
	}
	var definitions []text.Range
	for _, o := range g.all {
		if o.Defines {
			definitions = append(definitions, o.Range)
		}
	}
	for _, o := range g.all {
		found, err := v.Definition(t.Context(), o.End)
		require.NoError(t, err)
		references, err := v.References(t.Context(), o.Start)
		require.NoError(t, err)
		if len(definitions) > 0 && !assert.Equal(t, shown(g.all), shown(references), "%s at %s", key, show(o)) {
			return
		}
		assert.Equal(t, definitions, found, "%s at %s", key, show(o))
	}
	old, _, _ := strings.Cut(key, "·")
	edits, err := v.Rename(t.Context(), g.all[0].Start, old+"2")
	if g.refused || len(definitions) == 0 {
		assert.IsType(t, &RenameError{}, err, key)
	} else if assert.NoError(t, err, key) {
		assert.Len(t, edits, len(g.all), key)
	}
}

func TestRename(t *testing.T) {
	const collides, invalid = "would collide", "not a valid name"
	for _, c := range []struct{ language, src, name, want string }{
		{"javascript", "import {a} from 'm'; f({‸a}); export {a}", "b", "import {a as b} from 'm'; f({a: b}); export {b as a}"},
		{"javascript", "let {‸a = 1} = o; a++", "é", "let {a: é = 1} = o; é++"},
		{"python", "import ‸os\nos.sep\n", "system", "import os as system\nsystem.sep\n"},
		{"rust", "fn f(S { ‸a }: S) { S { a }; print!(\"{a:?}\") }", "b", "fn f(S { a: b }: S) { S { a: b }; print!(\"{b:?}\") }"},
		{"markdown", "- ```js\n  let ‸a\n  a\n  ```\n", "bb", "- ```js\n  let bb\n  bb\n  ```\n"},
		{"go", "func f(‸a int) { g(a) }", "a", "func f(a int) { g(a) }"},
		{"go", "func f(‸a int) { { b := 1; g(b) }; g(a) }", "b", "func f(b int) { { b := 1; g(b) }; g(b) }"},
		{"go", "func f(‸a, b int) {}", "b", collides},
		{"go", "func f(‸a int) { var b int }", "b", collides},
		{"go", "func f(‸a int) { { b := 1; g(a) } }", "b", collides},
		{"go", "func f(‸a int) { g(len(s)) }", "len", collides},
		{"go", "var b int\nfunc f(‸a int) { g(b) }", "b", collides},
		{"go", "type T int\nfunc (T) ‸a() {}\nfunc (T) b() {}", "b", collides},
		{"python", "def f():\n    ‸a = 1\n    b = 2\n", "b", collides},
		{"go", "func f(‸a int) {}", "func", invalid},
		{"go", "func f(‸a int) {}", "b, c", invalid},
		{"go", "func f(‸a int) {}", "b ", invalid},
		{"go", "func f(‸a int) {}", "1b", invalid},
		{"go", "func f(‸a int) {}", "_", invalid},
		{"go", "func f(‸a int) {}", "", invalid},
		{"python", "‸a = 1\n", "None", invalid},
		{"go", "func f() { ‸g() }", "h", `"g" is not defined in this file`},
		{"go", "func f() { g().‸a() }", "h", "depends on a type"},
		{"go", "type T struct{ ‸a int }\nvar _ = g().a", "h", "only types could tell (line 2)"},
		{"go", "func f() { ‸ }", "h", "there is no name here"},
		{"json", `{"‸a": 1}`, "h", "there is no name here"},
	} {
		v, at := marked(t, c.language, c.src)
		edits, err := v.Rename(t.Context(), at, c.name)
		if err != nil {
			assert.IsType(t, &RenameError{}, err)
			assert.Contains(t, err.Error(), c.want, c.src)
		} else {
			assert.Equal(t, c.want, edited(t, v, edits...).Document().Text().String())
		}
	}
}

// A locals.scm with only tree-sitter's captures gives names too, and they reach as far as their scopes do.
func TestNamesFromPlainLocals(t *testing.T) {
	lang := withQuery(t, "go", "names", `[(block) (function_declaration)] @local.scope
		(var_spec name: (identifier) @local.definition value: (_)? @local.definition-value)
		(identifier) @local.reference`)
	gap := strings.Repeat("\tg()\n", 3000)
	src, groups := markedNames("func f() {\n" + gap + "\tg(a·1)\n\tvar a§2 = a·1\n" + gap + "\tg(a·2)\n}\nvar a§1 int\n")
	for key, g := range groups {
		checkName(t, viewWith(t, lang, src), key, g)
	}
}

func TestNamesReadOnlyWhatAnEditAffected(t *testing.T) {
	var src strings.Builder
	for i := range 2000 {
		fmt.Fprintf(&src, "func f%d(a int) int { b := a; return f%d(b) }\n", i, i+1)
	}
	work := func(v *View) int {
		rq := newRequest(t.Context())
		n, err := v.nameAt(rq, len("func f0(a int) int { b := a; return f"))
		require.NoError(t, err)
		require.Len(t, n.Definitions(n.name), 1)
		return rq.work
	}
	v := viewOf(t, "go", src.String())
	all := work(v)
	assert.Zero(t, work(v))
	at := strings.Index(src.String(), "f1000(a") + len("f1000(a")
	for i := range 3 {
		v = edited(t, v, text.Edit{Start: at + i, End: at + i, Text: "x"})
	}
	assert.Less(t, work(v), all/200)
}

func TestQueriesOfNamesHaveNoMistakes(t *testing.T) {
	for _, info := range registry.List() {
		if _, err := os.Stat(filepath.Join("../queries", strings.Split(info.Name, "@")[0], "names.scm")); err == nil {
			q, err := language(t, info.Name).Query("names")
			require.NoError(t, err)
			assert.Empty(t, q.Warnings(), info.Name)
		}
	}
}
