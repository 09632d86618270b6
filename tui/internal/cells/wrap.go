package cells

// This file cuts a line into rows.

import (
	"cmp"
	"strings"
)

const (
	// sectionSize is how much of a very long line is wrapped at a time, and so bounds the work for one row.
	sectionSize = 4 << 10
	// sectionReach is how far the end of a section moves to come after a blank.
	sectionReach = 40
)

// Section returns the part of the line around offset that is wrapped by itself. For any but a very long line, that is all of it.
func (l Line) Section(offset int) Line {
	sections := max(1, (l.End-l.Start)/sectionSize)
	start := func(n int) int {
		switch n {
		case 0:
			return l.Start
		case sections:
			return l.End
		}
		at := l.Start + n*sectionSize
		return Around(l.Text, at+1+strings.IndexByte(l.Text.Slice(at, at+sectionReach), ' ')).Start
	}
	n := min(sections-1, (offset-l.Start)/sectionSize+1)
	for n > 0 && start(n) > offset {
		n--
	}
	l.Start, l.End = start(n), start(n+1)
	return l
}

// Wrap returns where each row starts. A row ends after a blank or a wide glyph
// where it can. Its last cell takes only a blank, and so is there for the cursor.
func (l Line) Wrap(width int) []int {
	starts, s := []int{l.Start}, l.Text.Slice(l.Start, l.End)
	for {
		size := l.rowSize(s, width)
		if size == len(s) {
			return starts
		}
		starts, s = append(starts, starts[len(starts)-1]+size), s[size:]
	}
}

// rowSize returns how many bytes of s go in its first row.
func (l Line) rowSize(s string, width int) (size int) {
	used, inked := 0, false
	for at := 0; at < len(s); {
		bytes, cells, blank, wide := 1, 1, s[at] == ' ', false
		if !isSimple(s[at:]) {
			g := l.GlyphOf(s[at:], used)
			bytes, cells, blank, wide = g.Size, g.Width, g.Text == " ", g.Kind == Plain && g.Width > 1
		}
		used += cells
		switch {
		case used < width || at == 0:
		case blank && used == width && at+bytes < len(s):
			return at + bytes
		default:
			return cmp.Or(size, at)
		}
		at += bytes
		inked = inked || !blank
		if inked && (blank || wide) {
			size = at
		}
	}
	return len(s)
}
