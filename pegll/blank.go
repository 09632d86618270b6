package pegll

// This file gives repair the layout of a text whose grammar has no trivia, and
// reads its white space itself. There the column of a place is that of the
// next byte that is not blank.

import (
	"slices"

	"github.com/coppice-parser/coppice/internal/ir"
)

// maxBlank is how far a column looks over white space, both ways.
const maxBlank = 96

func isBlank(b uint32) bool { return b == ' ' || b == '\t' || b == '\n' || b == '\r' }

// isBlank reports whether t reads nothing but white space.
func (t *term) isBlank() bool {
	switch t.op {
	case ir.Terminal:
		for b := range uint32(endByte) {
			if t.token.starts.has(b) && !isBlank(b) {
				return false
			}
		}
		return true
	case ir.Empty, ir.Sequence, ir.Choice, ir.Star:
		return !slices.ContainsFunc(t.subs, func(sub *term) bool { return !sub.isBlank() })
	default:
		return false
	}
}

// skipBlanks returns the offset after the white space at an offset, or after as much of it as a column looks at.
func (m *machine) skipBlanks(offset uint32) uint32 {
	for limit := offset + maxBlank; offset < limit && isBlank(m.byteAt(offset)); {
		offset++
	}
	return offset
}

// blankColumn returns the column of what follows the white space around an offset, if that starts a line.
func (m *machine) blankColumn(offset uint32) int16 {
	end := m.skipBlanks(offset)
	for at := end; at+maxBlank > offset && !isBlank(m.byteAt(end)); at-- {
		b := m.byteBefore(at)
		if isLineBreak(byte(b)) {
			return int16(end - at)
		}
		if !isBlank(b) {
			break
		}
	}
	return midLine
}

// byteBefore returns the byte before an offset. The text starts after a line break.
func (m *machine) byteBefore(offset uint32) uint32 {
	if offset <= m.origin {
		return '\n'
	}
	return m.byteAt(offset - 1)
}

func (m *machine) areBlanks(from, to uint32) bool {
	for from < to && isBlank(m.byteAt(from)) {
		from++
	}
	return from == to
}
