package reader

// This file finds lines and columns in the bytes of the text. In a grammar
// without trivia, the column of a place is that of the next byte that is not blank.

import (
	"math"
	"strings"

	"github.com/coppice-parser/coppice/pegll/internal/lexicon"
	"github.com/coppice-parser/coppice/pegll/internal/state"
)

// LookBehind is how far back repair looks for the start of a line.
const LookBehind = 256

// MidLine is the column of a token that does not start its line.
const MidLine = -1

// MaxBlank is how far a column looks over white space, both ways.
const MaxBlank = 96

// IndentTab is the distance between tab stops in indentation.
const IndentTab = 8

// WidthAfter returns the column in which s ends, if it starts in the given one.
func WidthAfter(start int16, s string) int16 {
	column := int(start)
	for i := range len(s) {
		switch s[i] {
		case '\t':
			column = column&^(IndentTab-1) + IndentTab
		case '\f':
			column = 0
		default:
			column++
		}
	}
	return int16(min(column, math.MaxInt16-1))
}

// Width returns the column of an offset on the line that starts at another.
func (r *Reader) Width(lineStart, offset uint32) (column int16) {
	for at := lineStart; at < offset; {
		r.Seek(at)
		end := min(offset, r.Base+uint32(len(r.Piece)))
		column, at = WidthAfter(column, r.Piece[at-r.Base:end-r.Base]), end
	}
	return column
}

// A span is the text between two offsets.
type span struct{ from, to uint32 }

// noteUnbroken remembers a span without a line break, if it is long: many tokens may run over it.
func (r *Reader) noteUnbroken(from, to uint32) {
	if to-from > LookBehind {
		r.unbroken = span{from, to}
	}
}

// LastLineStart returns the offset after the last line break between two offsets, or [state.NoOffset].
func (r *Reader) LastLineStart(from, to uint32) uint32 {
	for end := to; end > from; {
		if known := r.unbroken; known.from < end && end <= known.to {
			end = known.from
			continue
		}
		r.Seek(end - 1)
		start := max(from, r.Base)
		piece := r.Piece[start-r.Base : end-r.Base]
		if strings.IndexByte(piece, '\n') >= 0 || strings.IndexByte(piece, '\r') >= 0 {
			for i := len(piece); ; i-- {
				if lexicon.IsLineBreak(piece[i-1]) {
					return start + uint32(i)
				}
			}
		}
		end = start
		r.noteUnbroken(end, to)
	}
	return state.NoOffset
}

// NextLineBreak returns the first line break from one offset up to and including another, or [state.NoOffset].
func (r *Reader) NextLineBreak(from, last uint32) uint32 {
	at := from
	for ; at <= min(last, r.Length); at++ {
		if known := r.unbroken; known.from <= at && at < known.to {
			at = min(known.to-1, last)
		}
		if lexicon.IsLineBreak(byte(r.ByteAt(at))) {
			r.noteUnbroken(from, at)
			return at
		}
	}
	r.noteUnbroken(from, min(at, max(from, r.Length)))
	return state.NoOffset
}

// OnOneLine reports whether no line break lies between two offsets.
func (r *Reader) OnOneLine(from, to uint32) bool { return r.LastLineStart(from, to) == state.NoOffset }

// LineIndent returns the indentation of the line that holds offset, or MidLine if that starts far back.
func (r *Reader) LineIndent(offset uint32) int16 {
	from := max(r.Origin+LookBehind, offset) - LookBehind
	start := r.LastLineStart(from, offset)
	if start == state.NoOffset {
		if from > r.Origin || offset == r.Origin+LookBehind {
			return MidLine
		}
		start = from
	}
	at := start
	for b := r.ByteAt(at); at < offset && (b == ' ' || b == '\t'); b = r.ByteAt(at) {
		at++
	}
	return r.Width(start, at)
}

// SkipBlanks returns the offset after the white space at an offset, or after as much of it as a column looks at.
func (r *Reader) SkipBlanks(offset uint32) uint32 {
	for limit := offset + MaxBlank; offset < limit && lexicon.IsBlank(r.ByteAt(offset)); {
		offset++
	}
	return offset
}

// BlankColumn returns the column of what follows the white space around an offset, if that starts a line.
func (r *Reader) BlankColumn(offset uint32) int16 {
	end := r.SkipBlanks(offset)
	for at := end; at+MaxBlank > offset && !lexicon.IsBlank(r.ByteAt(end)); at-- {
		b := r.ByteBefore(at)
		if lexicon.IsLineBreak(byte(b)) {
			return r.Width(at, end)
		}
		if !lexicon.IsBlank(b) {
			break
		}
	}
	return MidLine
}

// AreBlanks reports whether only white space lies between two offsets.
func (r *Reader) AreBlanks(from, to uint32) bool {
	for from < to && lexicon.IsBlank(r.ByteAt(from)) {
		from++
	}
	return from == to
}
