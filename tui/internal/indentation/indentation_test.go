package indentation

import (
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/text"
)

func TestTheConfigurationComesBeforeTheTextAndTheTextBeforeTheLanguage(t *testing.T) {
	t.Chdir(t.TempDir())
	require.NoError(t, os.MkdirAll("a/b/.editorconfig", 0o755))
	require.NoError(t, os.WriteFile(".editorconfig", []byte("root = true\n[far.py]\nindent_style = space\nindent_size = 7\n"), 0o644))
	for _, c := range []struct {
		name, config, text, language, want string
		tabWidth                           int
	}{
		{"x.py", "", "", "", "\t", 4},
		{"x.py", "", "a\n", "    ", "    ", 4},
		{"x.py", "", "a\n  b\n", "    ", "  ", 4},
		{"x.py", "", "a\n\tb\n", "    ", "\t", 4},
		{"x.py", "[*]\nindent_style = space\nindent_size = 3", "a\n\tb\n", "\t", "   ", 3},
		{"x.py", "[*]\nindent_size = 3\n[*.{js,py}]\nIndent_Style = Tab\ntab_width = 8", "a\n  b\n", "", "\t", 8},
		{"x.py", "[*]\nindent_style = space", "a\n\tb\n", "  ", "  ", 4},
		{"x.py", "[*]\nindent_style = space\nindent_size = tab\ntab_width = 6", "", "  ", "      ", 6},
		{"x.py", "[*]\nindent_size = 2", "", "    ", "  ", 2},
		{"x.go", "[*]\nindent_size = 2", "", "\t", "\t", 2},
		{"x.py", "\uFEFF[*]\r\nindent_style = space\r\nindent_size = 5\r\n", "", "", "     ", 5},
		{"x.py", "[*]\nindent_size = 99999999999\ntab_width = -1\n[a[]\n[{1..9999999999}]\n[(]", "", "  ", "  ", 4},
		{"far.py", "", "", "", "       ", 7},
		{"far.py", "root = true", "", "", "\t", 4},
		{"far.py", "[*]\nindent_style = unset\nindent_size = unset", "", "  ", "  ", 4},
	} {
		require.NoError(t, os.WriteFile("a/.editorconfig", []byte(c.config), 0o644))
		config, err := Configure("a/b/" + c.name)
		require.NoError(t, err, c.config)
		style := Of(config, text.FromString(c.text))
		assert.Equal(t, c.want, style.Unit(func() string { return c.language }), "%+v", c)
		assert.Equal(t, c.tabWidth, style.TabWidth(), "%+v", c)
	}

	require.NoError(t, os.WriteFile("a/.editorconfig", []byte("[*"), 0o644))
	_, err := Configure("a/x.py")
	assert.ErrorContains(t, err, ".editorconfig: unclosed section")
}
