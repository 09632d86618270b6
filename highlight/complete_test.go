package highlight

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/languages"
)

// completions returns each as its text, after what it replaces and a ">" if that is not empty.
func completions(t *testing.T, lang *languages.Language, src string) (all []string) {
	t.Helper()
	v := viewWith(t, lang, strings.Replace(src, "‸", "", 1))
	found, err := v.Complete(t.Context(), strings.Index(src, "‸"))
	require.NoError(t, err)
	for _, c := range found {
		all = append(all, strings.TrimPrefix(src[c.Range.Start:c.Range.End]+">"+c.Text, ">"))
	}
	return all
}

func TestComplete(t *testing.T) {
	for _, c := range []struct{ language, src, want string }{
		{"go", "var rate int\nfunc f(real int) {\n\t{ rest := 1 }\n\tr‸\n\trow := 1\n}\nfunc Run() {}", "r>real r>rate r>Run r>return"},
		{"go", "func f(count int) { g(1, c‸) }", "c>count c>chan"},
		{"go", "type T struct{ a, b int }\nfunc (t *T) m(c int) { t.‸ }", "a b m"},
		{"go", "func f(a int) { g().‸ }", ""},
		{"go", "func f(a int) { g(\"a‸\") }", ""},
		{"go", "func f(a int) { // a‸\n}", ""},
		{"go", "func f(again int) {\nabove:\n\tgoto a‸\n}", "a>above"},
		{"go", "var abc int\nfunc a‸() {}", ""},
		{"python", "delta = 1\nde‸\n", "de>delta de>def de>del"},
		{"python", "class A:\n    def f(self):\n        self.n = 1\n        self.‸\n", "f n"},
		{"javascript", "let élan; function f() { é‸ }", "é>élan"},
		{"java", "class A { int count; void f(int cost) {\n  cou‸\n  g();\n} }", "cou>count"},
		{"rust", "fn f(total: u8) { let x = tot‸ }", "tot>total"},
		{"c", "int total; int f() { return tot‸ }", "tot>total"},
		{"markdown", "> ```python\n> delta = 1\n> de‸\n> ```\n", "de>delta de>def de>del"},
		{"markdown", "```json\n‸\n```\n", "false null true"},
		{"markdown", "de‸\n", ""},
	} {
		assert.Equal(t, c.want, strings.Join(completions(t, language(t, c.language), c.src), " "), c.src)
	}
	assert.Subset(t, completions(t, language(t, "go"), "func f(a int) {\n\t‸\n}"), []string{"a", "f", "return"})
}

func TestCompleteKeywordsOfSeveralParts(t *testing.T) {
	path := filepath.Join(t.TempDir(), "parts.peg")
	require.NoError(t, os.WriteFile(path, []byte("@trivia `\\s+` ;\n"+
		`file = ("font-face" / "false" / "end if" / "in" / "is not" / "is" "new" / mode)* ; mode = "no-op" / "off" ;`), 0o600))
	lang, err := registry.Load(path)
	require.NoError(t, err)
	for src, want := range map[string]string{
		"f‸": "f>false f>font-face", "font-‸": "font->font-face", "in font-fa‸": "font-fa>font-face", "no-o‸": "no-o>no-op",
		"end ‸": "end >end if", "END i‸": "END i>end if", "is n‸": "is n>is not n>new", "end if i‸": "i>in i>is i>is not",
	} {
		assert.Equal(t, want, strings.Join(completions(t, lang, src), " "), src)
	}
}
