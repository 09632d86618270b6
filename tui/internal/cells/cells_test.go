package cells

import (
	"math/rand/v2"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"github.com/rivo/uniseg"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/text"
)

func TestFirst(t *testing.T) {
	for s, want := range map[string]Glyph{
		"ab":           {"a", 1, 1, Plain},
		"\tb":          {" ", 1, 3, Tab},
		"世界":           {"世", 3, 2, Plain},
		"e\u0301x":     {"e\u0301", 3, 1, Plain},
		"\u0301x":      {"◌\u0301", 2, 1, Plain},
		"🇳🇱🇳🇱":         {"🇳🇱", 8, 2, Plain},
		"\x00":         {"␀", 1, 1, Sign},
		"\xc3(":        {"‹C3›", 1, 4, Sign},
		"\u200bx":      {"‹U+200B›", 3, 8, Sign},
		"\u0d4e\x9bxy": {"\u0d4e", 3, 1, Plain}, // a letter that joins whatever follows it
	} {
		assert.Equal(t, want, First(s, 1), "%q", s)
	}
}

func TestGlyphsAreHarmlessAndTheSameFromEitherSide(t *testing.T) {
	pieces := []string{"a", " ", "\t", "\x1b", "\x7f", "\u0085", "\xe4", "\x96", "世", "\u0301", "\u200d", "👩", "\ufe0f", "🇳", "\u202e",
		"\u0600", "ᄀ", "ᅡ"}
	random := rand.New(rand.NewPCG(1, 1))
	for range 50 {
		var s strings.Builder
		for range 300 {
			s.WriteString(pieces[random.IntN(len(pieces))])
		}
		src := text.FromString(s.String())
		for at, g := range Glyphs(src, text.Range{End: src.Len()}) {
			require.True(t, utf8.ValidString(g.Text) && !strings.ContainsFunc(g.Text, unicode.IsControl) && g.Width > 0, "%+v", g)
			require.Equal(t, at+g.Size, After(src, at))
			require.Equal(t, at, Before(src, at+g.Size))
		}
	}
}

func TestTheShortCutForAlphabetsAgreesWithUnicode(t *testing.T) {
	for r := range rune(0x500) {
		if isAlphabetic(r) {
			s := string([]rune{r, r, 'a', r})
			require.Equal(t, [2]int{4, 4}, [2]int{uniseg.GraphemeClusterCount(s), uniseg.StringWidth(s)}, "%U", r)
		}
	}
}

func TestALineEndIsOneStep(t *testing.T) {
	src := text.FromString("a\r\n\u0301")
	assert.Equal(t, 3, After(src, 1))
	assert.Equal(t, 1, Before(src, 3))
	assert.Equal(t, 3, Before(src, 5))
}

func TestAColumnInsideAWideGlyph(t *testing.T) {
	src := text.FromString("abc\n世界")
	assert.Equal(t, Place{Offset: 7, Cell: 2, Short: 1}, Line{src.Line(1), src, TabWidth}.PlaceOf(Line{src.Line(0), src, TabWidth}.ColumnOf(3)))
}
