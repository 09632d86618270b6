package highlight

import (
	"html"
	"io"
	"regexp"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/highlight/internal/ranges"
	"github.com/coppice-parser/coppice/text"
)

var sgr = regexp.MustCompile("\x1b\\[[0-9;:]*m")

type spanWriter interface {
	Write(io.Writer, text.Rope, text.Range, []Span) error
}

func written(t *testing.T, w spanWriter, src string, spans ...Span) string {
	t.Helper()
	var out strings.Builder
	require.NoError(t, w.Write(&out, text.FromString(src), text.Range{End: len(src)}, spans))
	return out.String()
}

func TestANSI(t *testing.T) {
	theme := themeOf(t, `a = { fg = "#ff0000", modifiers = ["bold"], underline = { style = "curl", color = "blue" } }`)
	for depth, on := range map[ColorDepth]string{TrueColor: "1;4:3;38;2;255;0;0;58;5;4", Colors256: "1;4;38;5;196", Colors16: "1;4;91"} {
		want := "x\x1b[" + on + "my\x1b[0m\r\n\x1b[" + on + "mz\x1b[0m."
		assert.Equal(t, want, written(t, ANSI{theme, depth}, "xy\r\nz.", Span{1, 5, "a.b"}, Span{5, 6, "other"}))
	}
	assert.Equal(t, "␛[2J\t␀‹FF›‹U+009B›‹U+202E›␍\né", written(t, ANSI{theme, NoColor}, "\x1b[2J\t\x00\xff\u009b\u202e\ré", Span{0, 2, "a"}))
}

func TestDetectColorDepth(t *testing.T) {
	for _, c := range []struct {
		when     string
		terminal bool
		env      map[string]string
		want     ColorDepth
	}{
		{"auto", true, map[string]string{"TERM": "xterm"}, Colors16},
		{"auto", true, map[string]string{"TERM": "xterm-256color"}, Colors256},
		{"auto", true, map[string]string{"COLORTERM": "truecolor"}, TrueColor},
		{"auto", false, map[string]string{"COLORTERM": "truecolor"}, NoColor},
		{"auto", true, map[string]string{"NO_COLOR": "1"}, NoColor},
		{"auto", true, map[string]string{"TERM": "dumb"}, NoColor},
		{"always", false, map[string]string{"NO_COLOR": "1"}, Colors16},
		{"never", true, nil, NoColor},
	} {
		got, err := DetectColorDepth(c.when, c.terminal, func(name string) string { return c.env[name] })
		require.NoError(t, err)
		assert.Equal(t, c.want, got, "%+v", c)
	}
	_, err := DetectColorDepth("sometimes", true, func(string) string { return "" })
	require.ErrorContains(t, err, "auto, always or never")
}

func TestHTML(t *testing.T) {
	assert.Equal(t, `<pre class="coppice"><code>&lt;<span class="hl-a hl-a-b---">&amp;&#34;</span></code></pre>`+"\n",
		written(t, HTML{Fragment: true}, `<&"`, Span{1, 3, `a.b"><`}))
	page := written(t, HTML{Theme: themeOf(t, helixTheme), Title: "</title>"}, "x")
	assert.Contains(t, page, "<title>&lt;/title&gt;</title>")
	assert.Contains(t, page, ".coppice .hl-keyword { color: #00ff00; }\n")
	assert.Contains(t, page, ".coppice .hl-keyword-control { all: unset; color: #aabbcc;")
	assert.Contains(t, page, ".coppice .hl-number { color: #110000; }\n")
}

func TestWritersReportErrors(t *testing.T) {
	r, w := io.Pipe()
	require.NoError(t, r.Close())
	for _, format := range []spanWriter{ANSI{}, HTML{}} {
		assert.ErrorIs(t, format.Write(w, text.FromString("x"), text.Range{End: 1}, nil), io.ErrClosedPipe)
	}
}

// FuzzWriters checks that text stays text, and that spans do not change it.
func FuzzWriters(f *testing.F) {
	f.Add("a\x1b]0;title\a<script>\r\né\xc2\x9b\xff\x80\r", 3, 21)
	f.Add("é\r\n", 1, 3)
	theme, tags := themeOf(f, helixTheme), regexp.MustCompile(`</?(span|pre|code)( class="[a-z -]*")?>`)
	f.Fuzz(func(t *testing.T, src string, start, end int) {
		r := ranges.Clamp(text.Range{Start: start, End: end}, len(src))
		span := Span{r.Start, r.End, "keyword"}
		shown := sgr.ReplaceAllString(written(t, ANSI{theme, TrueColor}, src, span), "")
		require.Equal(t, written(t, ANSI{}, src), shown)
		require.True(t, utf8.ValidString(shown))
		require.False(t, strings.ContainsFunc(strings.ReplaceAll(shown, "\r\n", ""), func(r rune) bool {
			return unicode.IsControl(r) && r != '\n' && r != '\t'
		}))
		body := tags.ReplaceAllString(written(t, HTML{Fragment: true}, src, span), "")
		require.NotContains(t, body, "<")
		if !strings.Contains(src, "\r") {
			require.Equal(t, shown+"\n", html.UnescapeString(body))
		}
	})
}
