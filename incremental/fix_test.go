package incremental_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/incremental"
	"github.com/coppice-parser/coppice/languages"
)

func TestFixes(t *testing.T) {
	for _, c := range []struct{ language, src, title, want string }{
		{"json", `[1 2]`, `Insert ","`, `[1, 2]`},
		{"json", `{"a": 1,}`, `Remove ","`, `{"a": 1}`},
		{"json", `{"a": [1, 2`, `Insert "] }"`, `{"a": [1, 2]}`},
		{"json", "{\r\n  \"a\": [\r\n    1\r\n}", `Insert "]"`, "{\r\n  \"a\": [\r\n    1\r\n  ]\r\n}"},
		{"go", "func f() {\n\tg(1, 2\n}\n", `Insert ")"`, "func f() {\n\tg(1, 2)\n}\n"},
		{"go", "func f() {\n\tif a {\n\t\tb() // c\n}\n", `Insert "}"`, "func f() {\n\tif a {\n\t\tb() // c\n\t}\n}\n"},
		{"go", "func f() {\n\tg(1))\n}\n", `Remove ")"`, "func f() {\n\tg(1)\n}\n"},
		{"go", "func f() {\n\tretrun 1\n}\n", `Replace "retrun" with "return"`, "func f() {\n\treturn 1\n}\n"},
		{"go", "var s = \"abc\nvar t = 1\n", `Insert '"'`, "var s = \"abc\"\nvar t = 1\n"},
		{"python", "def f(a)\n    pass\n", `Insert ":"`, "def f(a):\n    pass\n"},
		{"java", "class A {\n  int a = 1\n  int b;\n}\n", `Insert ";"`, "class A {\n  int a = 1;\n  int b;\n}\n"},
		{"go", "var a = \n", "", ""},
	} {
		lang, err := languages.Get(c.language)
		require.NoError(t, err)
		doc, err := incremental.Parse(t.Context(), lang.Grammar(), []byte(c.src))
		require.NoError(t, err)
		fixes, err := doc.Fixes(t.Context(), doc.Diagnostics()[0])
		require.NoError(t, err)
		if c.title == "" {
			assert.Empty(t, fixes, c.src)
		} else if assert.Len(t, fixes, 1, c.src) {
			fixed, err := doc.Edit(t.Context(), fixes[0].Edits...)
			require.NoError(t, err)
			assert.Equal(t, c.title, fixes[0].Title)
			assert.Equal(t, c.want, fixed.Text().String())
		}
	}
}
