package highlight

import (
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/highlight/internal/writer"
	"github.com/coppice-parser/coppice/languages"
	"github.com/coppice-parser/coppice/text"
)

const markupTheme = `
"markup.heading" = "red"
"markup.bold" = { modifiers = ["bold"] }
"markup.italic" = { modifiers = ["italic"] }
"string" = "green"
"constant" = "blue"
"ui.linenr" = "cyan"
`

func rendered(t *testing.T, r Renderer, language, src string) string {
	t.Helper()
	var out strings.Builder
	require.NoError(t, r.Render(t.Context(), &out, language, []byte(src)))
	return out.String()
}

func TestNestedStylesCombine(t *testing.T) {
	theme := themeOf(t, markupTheme)
	ansi := Renderer{Theme: theme}
	assert.Contains(t, rendered(t, ansi, "md", "***a***"), "\x1b[1;3ma\x1b[0m")
	assert.Contains(t, rendered(t, ansi, "md", "# *a*"), "\x1b[3;31ma\x1b[0m")
	assert.Contains(t, rendered(t, Renderer{Format: HTMLFragment, Theme: theme}, "md", "***a***"),
		`<span class="hl-markup hl-markup-italic"><span class="hl-markup hl-markup-bold">a</span></span>`)
	assert.Contains(t, rendered(t, Renderer{Format: HTMLFragment, Theme: theme, InlineStyles: true}, "md", "# x *a*"),
		`<span style="color: #cd0000; font-style: italic;">a</span>`)

	const outerAndInner = `(array) @markup.bold (number) @markup.italic (number) @constant (null) @none`
	var out strings.Builder
	require.NoError(t, ansi.Write(t.Context(), &out, Listing{View: viewWith(t, withQuery(t, "json", "highlights", outerAndInner), "[1,null]")}))
	assert.Contains(t, out.String(), "\x1b[1;34m1\x1b[0m", "on one node only the last pattern counts")
	assert.Contains(t, out.String(), "\x1b[0mnull\x1b[1m", "@none takes all away")
}

func TestTheTopLayerIsTheSpan(t *testing.T) {
	for _, info := range registry.List() {
		if info.Path != "" {
			continue
		}
		v := viewOf(t, info.Name, sample(t, info.Name))
		top, want := make([]string, whole(v).End), make([]string, whole(v).End)
		layered, err := Listing{View: v}.layered(t.Context(), whole(v))
		require.NoError(t, err)
		for _, s := range layered {
			for i := s.Start; i < s.End; i++ {
				top[i] = s.Capture[strings.LastIndex(s.Capture, writer.Inside)+1:]
			}
		}
		for _, s := range spansIn(t, v, whole(v)) {
			for i := s.Start; i < s.End; i++ {
				want[i] = s.Capture
			}
		}
		require.Equal(t, want, top, info.Name)
	}
}

func TestAnOuterCaptureThatDoesNotShowHasNoElement(t *testing.T) {
	const src = `s := "a\n" // b`
	v := viewOf(t, "go", src)
	assert.Equal(t, written(t, HTML{Fragment: true}, src, spansIn(t, v, whole(v))...), rendered(t, Renderer{Format: HTMLFragment}, "go", src))
}

func TestLineNumbers(t *testing.T) {
	r := Renderer{Format: PlainText, LineNumbers: true}
	assert.Equal(t, "     1  /* a\r\n     2  \n     3  b␍\n     4  */\n", rendered(t, r, "a.go", "\uFEFF/* a\r\n\nb\r*/\n"))
	assert.Empty(t, rendered(t, r, "", ""))

	var out strings.Builder
	long := text.FromString(strings.Repeat("x\n", 1_000_000))
	require.NoError(t, r.Write(t.Context(), &out, Listing{Text: long, Range: &text.Range{Start: long.Len() - 4, End: long.Len() + 1}}))
	assert.Equal(t, " 999999  x\n1000000  x\n", out.String())

	r = Renderer{Format: HTMLFragment, LineNumbers: true}
	assert.Contains(t, rendered(t, r, "go", "/*\n*/"), "/*</span>\n"+`<span class="coppice-line-number">     2  </span><span class="hl-comment`)
}

func TestListingsShareAPage(t *testing.T) {
	listings := []Listing{{Text: text.FromString("a"), Heading: "<one>\n"}, {View: viewOf(t, "json", "1"), Heading: "two"}}
	var out strings.Builder
	require.NoError(t, Renderer{Format: HTMLPage}.Write(t.Context(), &out, listings...))
	assert.Equal(t, 1, strings.Count(out.String(), "<body>"))
	assert.Equal(t, 2, strings.Count(out.String(), "<pre "))
	assert.Contains(t, out.String(), ">&lt;one&gt;␊</h2>")
	out.Reset()
	require.NoError(t, Renderer{Format: PlainText}.Write(t.Context(), &out, listings...))
	assert.Equal(t, "==> <one>␊ <==\na\n==> two <==\n1", out.String())
}

func TestInlineStylesNeedNoSheet(t *testing.T) {
	page := rendered(t, Renderer{Format: HTMLPage, InlineStyles: true, LineNumbers: true}, "go", "var a = 1 < 2")
	assert.NotContains(t, page, "class=")
	assert.NotContains(t, page, "<style")
	assert.Regexp(t, `<pre style="color: #\w+; background-color: #\w+;[^"]*overflow-x: auto`, page)
}

func TestWindowsChangeNoText(t *testing.T) {
	src := strings.Repeat("// "+strings.Repeat("é", 20)+"\r\nvar s = `a\nb`\n", 4)
	l, r := Listing{View: viewOf(t, "go", src)}, Renderer{Theme: themeOf(t, markupTheme), LineNumbers: true}
	want := rendered(t, r, "go", src)
	for window := range 61 {
		var out strings.Builder
		w := r.writer(&out, false)
		require.NoError(t, l.write(t.Context(), w, window+1))
		require.NoError(t, w.Close())
		require.Equal(t, sgr.ReplaceAllString(want, ""), sgr.ReplaceAllString(out.String(), ""), window)
		if window == 60 {
			assert.Equal(t, want, out.String(), "a window that holds a line ends with one")
		}
	}
}

func TestRenderNamesAnUnknownLanguage(t *testing.T) {
	err := Renderer{}.Render(t.Context(), io.Discard, "pyhton", nil)
	require.ErrorIs(t, err, languages.ErrUnknown)
	assert.ErrorContains(t, err, "did you mean python?")
}
