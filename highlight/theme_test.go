package highlight

import (
	"maps"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/pelletier/go-toml/v2"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/highlight/internal/style"
	"github.com/coppice-parser/coppice/highlight/internal/themefile"
	"github.com/coppice-parser/coppice/languages"
)

func themeOf(t testing.TB, src string) *Theme {
	t.Helper()
	theme, err := ParseTheme("t.toml", []byte(src))
	require.NoError(t, err)
	return theme
}

func TestThemesAreReadInEveryEncodingWithAMark(t *testing.T) {
	want := themeOf(t, "a='red'")
	assert.Equal(t, want, themeOf(t, "\uFEFFa='red'"))
	assert.Equal(t, want, themeOf(t, "\xff\xfea\x00=\x00'\x00r\x00e\x00d\x00'\x00"))
}

func rgb(n uint32) Color { return Color{style.RGB(uint8(n>>16), uint8(n>>8), uint8(n))} }

func indexed(n uint8) Color { return Color{style.Indexed(n)} }

const helixTheme = `
"keyword" = "leaf"
"keyword.control" = { fg = "#abc", bg = "light-red", modifiers = ["bold", "underlined"] }
"constant" = "208"
"constant.numeric" = "red"
"string" = "blue"
"diagnostic" = { underline = { color = "leaf", style = "curl" } }
markup.heading = { fg = "default", modifiers = ["italic"] }
rainbow = ["red", "blue"]

[palette]
leaf = "#00ff00"
red = "#110000"
`

func TestThemeStyles(t *testing.T) {
	theme := themeOf(t, helixTheme)
	for capture, want := range map[string]Style{
		"keyword.storage.type":   {Foreground: rgb(0x00ff00)},
		"keyword.control.import": {Foreground: rgb(0xaabbcc), Background: indexed(9), Modifiers: Bold, Underline: SingleUnderline},
		"constant":               {Foreground: indexed(208)},
		"number":                 {Foreground: rgb(0x110000)},
		"number.float":           {Foreground: rgb(0x110000)},
		"boolean":                {Foreground: indexed(208)},
		"string.escape":          {Foreground: indexed(4)},
		"diagnostic.error":       {UnderlineColor: rgb(0x00ff00), Underline: CurlyUnderline},
		"markup.heading.1":       {Modifiers: Italic},
		"unknown":                {},
	} {
		assert.Equal(t, want, theme.Style(capture), capture)
	}
}

func TestThemesInherit(t *testing.T) {
	dir := t.TempDir()
	for name, src := range map[string]string{
		"base":  helixTheme,
		"child": "inherits = 'base'\nstring = 'leaf'\n[palette]\nleaf = '#000001'",
		"dark":  "inherits = 'dark'\nstring = 'red'",
		"a":     "inherits = 'b'",
		"b":     "inherits = 'a'",
	} {
		require.NoError(t, os.WriteFile(filepath.Join(dir, name+".toml"), []byte(src), 0o600))
	}
	child, err := LoadTheme(filepath.Join(dir, "child.toml"))
	require.NoError(t, err)
	assert.Equal(t, "child", child.Name())
	assert.Equal(t, rgb(1), child.Style("keyword").Foreground)
	assert.Equal(t, rgb(1), child.Style("string").Foreground)

	dark, err := LoadTheme("dark", dir)
	require.NoError(t, err)
	assert.Equal(t, indexed(1), dark.Style("string").Foreground)
	assert.True(t, dark.Style("keyword").Foreground.IsSet())

	light, err := LoadTheme("light", dir)
	require.NoError(t, err)
	assert.NotEqual(t, indexed(1), light.Style("string").Foreground, "a bundled theme does not inherit the user's")

	_, err = LoadTheme("a", dir)
	require.ErrorContains(t, err, "inherits itself")
	_, err = LoadTheme("nope", dir)
	require.ErrorContains(t, err, `unknown theme "nope": use a, b, base, birch, child, contrast, dark, `)
}

func TestBadThemes(t *testing.T) {
	for src, want := range map[string]string{
		"\nkeyword = 'mauve'":                     `t.toml:2: "keyword": unknown colour "mauve"`,
		"keyword = 3":                             "want a colour in quotes",
		"keyword = { modifiers = ['loud'] }":      `unknown modifier "loud"`,
		"keyword = { modifiers = 'bold' }":        "modifiers must be a list",
		"keyword = { underline = 'curl' }":        "underline must be a table",
		"keyword = ":                              "t.toml:1:",
		"inherits = '../x'":                       "not the name of a theme",
		"inherits = 1":                            "want the name of a theme",
		"palette = 1":                             "want a table of colours",
		"[palette]\na = '#12'":                    `t.toml:2: "a": unknown colour`,
		strings.Repeat("\n", themefile.MaxSize+1): "at most",
		"a = " + strings.Repeat("[", 100_000):     "t.toml:1:",
	} {
		_, err := ParseTheme("t.toml", []byte(src))
		assert.ErrorContains(t, err, want)
	}
}

func contrast(a, b Color) float64 {
	luminance := func(c Color) float64 {
		linear := func(n uint8) float64 { return math.Pow((float64(n)/255+0.055)/1.055, 2.4) }
		r, g, b := c.RGB()
		return 0.2126*linear(r) + 0.7152*linear(g) + 0.0722*linear(b) + 0.05
	}
	return max(luminance(a), luminance(b)) / min(luminance(a), luminance(b))
}

func TestBundledThemesAreCompleteAndLegible(t *testing.T) {
	var palettes [][]string
	for _, name := range ThemeNames() {
		theme, err := LoadTheme(name)
		require.NoError(t, err)
		page := theme.Style("ui.background").Background
		for key := range theme.file.Styles {
			style := theme.Style(key)
			if !strings.HasPrefix(key, "ui.") && style.Foreground.IsSet() && page.IsSet() { // the terminal's own page is unknown
				assert.GreaterOrEqual(t, contrast(style.Foreground, page), max(4.5, map[string]float64{"contrast": 7}[name]), "%s: %s", name, key)
			}
		}
		for _, under := range []string{"ui.background", "ui.cursorline"} {
			r, g, b := theme.Style("ui.highlight").Background.Fit(Colors256).RGB()
			x, y, z := theme.Style(under).Background.Fit(Colors256).RGB()
			apart := max(max(r, x)-min(r, x), max(g, y)-min(g, y), max(b, z)-min(b, z))
			assert.False(t, page.IsSet() && apart < 20, "%s: in 256 colours the tint looks like %s", name, under)
		}
		for _, info := range languages.NewRegistry().List() {
			q, err := language(t, info.Name).Query("highlights")
			require.NoError(t, err)
			require.NotNil(t, q, info.Name)
			for _, capture := range q.CaptureNames() {
				_, ok := theme.file.Lookup(capture)
				assert.True(t, ok || !isColor(capture) || capture == plain, "%s has no style for %s's @%s", name, info.Name, capture)
			}
		}
		src, err := bundledThemes.ReadFile("themes/" + name + ".toml")
		require.NoError(t, err)
		var file struct{ Palette map[string]string }
		require.NoError(t, toml.Unmarshal(src, &file))
		palettes = append(palettes, slices.Sorted(maps.Keys(file.Palette)))
	}
	for _, palette := range palettes {
		assert.Equal(t, palettes[0], palette, "each theme replaces every colour of the dark one")
	}
}

func FuzzTheme(f *testing.F) {
	f.Add(helixTheme)
	f.Add("inherits = 'light'\n\"a</style>{\" = 'red'\n[a.b.c]\nfg = '#12345678'")
	f.Fuzz(func(t *testing.T, src string) {
		theme, err := ParseTheme("t.toml", []byte(src))
		if err != nil {
			require.ErrorContains(t, err, ".toml")
			return
		}
		css := theme.CSS()
		require.NotContains(t, css, "<")
		require.Equal(t, strings.Count(css, "\n"), strings.Count(css, "{"))
		for key := range theme.file.Styles {
			for _, depth := range []ColorDepth{Colors16, Colors256, TrueColor} {
				styled := written(t, ANSI{Theme: theme, Depth: depth}, "x", Span{0, 1, key})
				require.Equal(t, "x", sgr.ReplaceAllString(styled, ""))
			}
		}
	})
}
