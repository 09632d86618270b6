// Package cells says what text looks like on a terminal: which bytes make one
// glyph, and in which cell it stands. No function's cost depends on the length
// of a line.
package cells

import (
	"fmt"
	"iter"
	"unicode"
	"unicode/utf8"

	"github.com/rivo/uniseg"

	"github.com/coppice-parser/coppice/text"
)

const (
	// TabWidth is the distance between tab stops, where a [Line] gives no other.
	TabWidth = 4
	// maxCluster cuts an endless pile of marks into several glyphs.
	maxCluster = 128
	// window is how much of the rope is read at a time.
	window = 512
)

// A Kind says how a glyph stands for its bytes.
type Kind uint8

// The kinds of glyph.
const (
	Plain Kind = iota // Text is one cluster, of Width cells
	Tab               // Width blank cells
	Sign              // Text stands in for what cannot be shown, one rune a cell
)

// A Glyph is what the cursor crosses in one step. Its Text never acts on a terminal.
type Glyph struct {
	Text  string
	Size  int // bytes of the source
	Width int // cells, at least one
	Kind  Kind
}

// First returns the first glyph of s, which is not empty and starts at the given cell of its line.
func First(s string, cell int) Glyph { return firstWithTabs(s, cell, TabWidth) }

// isSimple reports whether the first glyph of s is one byte that shows as itself, as most are. It is small enough to be inlined.
func isSimple(s string) bool {
	return ' ' <= s[0] && s[0] < 0x7f && (len(s) == 1 || s[1] < utf8.RuneSelf)
}

// Simple returns how many of the first bytes of s, up to a limit, are each a glyph that shows as itself in one cell.
func Simple(s string, limit int) (n int) {
	for n < min(len(s), limit) && isSimple(s[n:]) {
		n++
	}
	return n
}

func firstWithTabs(s string, cell, tabWidth int) Glyph {
	switch c := s[0]; {
	case isSimple(s):
		return Glyph{s[:1], 1, 1, Plain}
	case c == '\t':
		return Glyph{" ", 1, tabWidth - cell%tabWidth, Tab}
	case c < ' ':
		return sign(string('␀'+rune(c)), 1)
	case c == 0x7f:
		return sign("␡", 1)
	}
	r, size := utf8.DecodeRuneInString(s)
	if r == utf8.RuneError && size == 1 {
		return sign(fmt.Sprintf("‹%02X›", s[0]), 1)
	}
	if next, _ := utf8.DecodeRuneInString(s[size:]); isAlphabetic(r) && (size == len(s) || isAlphabetic(next)) {
		return Glyph{s[:size], size, 1, Plain}
	}
	cluster, _, width, _ := uniseg.FirstGraphemeClusterInString(s[:min(len(s), maxCluster)], -1)
	if !utf8.ValidString(cluster) {
		cluster = validPrefix(cluster)
		width = uniseg.StringWidth(cluster)
	}
	switch {
	case width == 0 && unicode.IsMark(r):
		return Glyph{"◌" + cluster, len(cluster), uniseg.StringWidth("◌" + cluster), Plain}
	case width == 0, unicode.In(r, unicode.Cc, unicode.Cf, unicode.Zl, unicode.Zp):
		return sign(fmt.Sprintf("‹U+%04X›", r), size)
	}
	return Glyph{cluster, len(cluster), width, Plain}
}

// isAlphabetic reports whether r is among the Latin, Greek and Cyrillic characters that take one cell and join no other.
func isAlphabetic(r rune) bool {
	return ' ' <= r && r < 0x7f || 0xc0 <= r && r < 0x2b0 || 0x391 <= r && r < 0x482
}

func sign(s string, size int) Glyph { return Glyph{s, size, utf8.RuneCountInString(s), Sign} }

func validPrefix(s string) string {
	for i := 0; i < len(s); {
		r, size := utf8.DecodeRuneInString(s[i:])
		if r == utf8.RuneError && size == 1 {
			return s[:i]
		}
		i += size
	}
	return s
}

// Width returns the cells that s takes at the start of a line.
func Width(s string) int {
	width := 0
	for s != "" {
		g := First(s, width)
		s, width = s[g.Size:], width+g.Width
	}
	return width
}

// Glyphs yields the glyphs of r, which lies within a line, with their offsets.
func Glyphs(src text.Rope, r text.Range) iter.Seq2[int, Glyph] { return glyphs(src, r, 0, TabWidth) }

func glyphs(src text.Rope, r text.Range, cell, tabWidth int) iter.Seq2[int, Glyph] {
	return func(yield func(int, Glyph) bool) {
		var ahead string
		for at := r.Start; at < r.End; {
			if len(ahead) < maxCluster && at+len(ahead) < r.End {
				ahead = src.Slice(at, min(at+window, r.End))
			}
			g := Glyph{ahead[:1], 1, 1, Plain}
			if !isSimple(ahead) {
				g = firstWithTabs(ahead, cell, tabWidth)
			}
			if !yield(at, g) {
				return
			}
			at, cell, ahead = at+g.Size, cell+g.Width, ahead[g.Size:]
		}
	}
}

// Around returns the bytes of the glyph that holds offset, or of the line end
// that does. At the end of the text the range is empty.
func Around(src text.Rope, offset int) text.Range {
	if offset >= src.Len() {
		return text.Range{Start: src.Len(), End: src.Len()}
	}
	base := max(0, offset-2*maxCluster)
	s := src.Slice(base, offset+maxCluster)
	at := offset - base
	for at > 0 && !surelyStartsGlyph(s, at) {
		at--
	}
	for base > 0 && at < offset-base && at < utf8.UTFMax && !utf8.RuneStart(s[at]) {
		at++
	}
	for {
		size := First(s[at:], 0).Size
		if s[at] == '\r' && at+1 < len(s) && s[at+1] == '\n' {
			size = 2
		}
		if base+at+size > offset {
			return text.Range{Start: base + at, End: base + at + size}
		}
		at += size
	}
}

func surelyStartsGlyph(s string, at int) bool {
	if s[at-1] == '\r' {
		return s[at] != '\n'
	}
	return s[at-1] == '\n' || s[at-1] < utf8.RuneSelf && s[at] < utf8.RuneSelf
}

// Before returns the start of the glyph or line end before offset, or 0.
func Before(src text.Rope, offset int) int {
	if offset <= 0 {
		return 0
	}
	return Around(src, offset-1).Start
}

// After returns the end of the glyph or line end at offset.
func After(src text.Rope, offset int) int { return Around(src, offset).End }
