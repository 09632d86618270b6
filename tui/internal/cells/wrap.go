package cells

// This file cuts a line into rows.

import "strings"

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
	starts := []int{l.Start}
	for {
		start := starts[len(starts)-1]
		end, ok := l.rowEnd(start, width)
		if !ok {
			return starts
		}
		starts = append(starts, end)
	}
}

// rowEnd reports false for the last row.
func (l Line) rowEnd(start, width int) (end int, ok bool) {
	used, inked := 0, false
	for at, g := range l.Glyphs(Place{Offset: start}) {
		blank := g.Text == " "
		used += g.Width
		switch {
		case used < width || at == start:
		case blank && used == width && at+g.Size < l.End:
			return at + g.Size, true
		case end == 0:
			return at, true
		default:
			return end, true
		}
		if inked = inked || !blank; inked && (blank || g.Kind == Plain && g.Width > 1) {
			end = at + g.Size
		}
	}
	return 0, false
}
