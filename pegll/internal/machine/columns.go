package machine

// This file finds lines and columns in the bytes of the text. In a grammar
// without trivia, the column of a place is that of the next byte that is not blank.

import (
	"math"
	"strings"

	"github.com/coppice-parser/coppice/pegll/internal/lexicon"
	"github.com/coppice-parser/coppice/pegll/internal/program"
)

// MidLine is the column of a token that does not start its line.
const MidLine = -1

// maxBlank is how far a column looks over white space, both ways.
const maxBlank = 96

// indentTab is the distance between tab stops in indentation.
const indentTab = 8

// widthAfter returns the column in which s ends, if it starts in the given one.
func widthAfter(start int16, s string) int16 {
	column := int(start)
	for i := range len(s) {
		switch s[i] {
		case '\t':
			column = column&^(indentTab-1) + indentTab
		case '\f':
			column = 0
		default:
			column++
		}
	}
	return int16(min(column, math.MaxInt16-1))
}

// width returns the column of an offset on the line that starts at another.
func (r *reader) width(lineStart, offset uint32) (column int16) {
	for at := lineStart; at < offset; {
		r.seek(at)
		end := min(offset, r.base+uint32(len(r.piece)))
		column, at = widthAfter(column, r.piece[at-r.base:end-r.base]), end
	}
	return column
}

// LastLineStart returns the offset after the last line break between two offsets, or [state.NoOffset].
func (r *reader) LastLineStart(from, to uint32) uint32 {
	for to > from {
		r.seek(to - 1)
		start := max(from, r.base)
		piece := r.piece[start-r.base : to-r.base]
		if strings.IndexByte(piece, '\n') >= 0 || strings.IndexByte(piece, '\r') >= 0 {
			for i := len(piece); ; i-- {
				if lexicon.IsLineBreak(piece[i-1]) {
					return start + uint32(i)
				}
			}
		}
		to = start
	}
	return noOffset
}

// OnOneLine reports whether no line break lies between two offsets.
func (r *reader) OnOneLine(from, to uint32) bool { return r.LastLineStart(from, to) == noOffset }

// LineIndent returns the indentation of the line that holds offset, or MidLine if that starts far back.
func (r *reader) LineIndent(offset uint32) int16 {
	from := max(r.origin+lookBehind, offset) - lookBehind
	start := r.LastLineStart(from, offset)
	if start == noOffset {
		if from > r.origin || offset == r.origin+lookBehind {
			return MidLine
		}
		start = from
	}
	at := start
	for b := r.ByteAt(at); at < offset && (b == ' ' || b == '\t'); b = r.ByteAt(at) {
		at++
	}
	return r.width(start, at)
}

// SkipBlanks returns the offset after the white space at an offset, or after as much of it as a column looks at.
func (r *reader) SkipBlanks(offset uint32) uint32 {
	for limit := offset + maxBlank; offset < limit && lexicon.IsBlank(r.ByteAt(offset)); {
		offset++
	}
	return offset
}

// BlankColumn returns the column of what follows the white space around an offset, if that starts a line.
func (r *reader) BlankColumn(offset uint32) int16 {
	end := r.SkipBlanks(offset)
	for at := end; at+maxBlank > offset && !lexicon.IsBlank(r.ByteAt(end)); at-- {
		b := r.ByteBefore(at)
		if lexicon.IsLineBreak(byte(b)) {
			return r.width(at, end)
		}
		if !lexicon.IsBlank(b) {
			break
		}
	}
	return MidLine
}

// AreBlanks reports whether only white space lies between two offsets.
func (r *reader) AreBlanks(from, to uint32) bool {
	for from < to && lexicon.IsBlank(r.ByteAt(from)) {
		from++
	}
	return from == to
}

// Column returns the column of what comes next at a place in list l.
func (m *Machine) Column(l *program.List, at place) int16 {
	switch {
	case l.ReadsBlanks:
		return m.BlankColumn(at.Offset())
	case l.Tight:
		return MidLine
	}
	return m.Peek(at).Column
}
