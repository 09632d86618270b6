package machine

// This file reads the bytes of the text, and matches automata on them. It counts
// the work, and records in the extent every byte that it looks at.
//
// It also finds lines and columns in the bytes of the text. In a grammar
// without trivia, the column of a place is that of the next byte that is not blank.

import (
	"context"
	"math"
	"strings"
	"unicode/utf8"

	"github.com/coppice-parser/coppice/internal/automaton"
	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/pegll/internal/lexicon"
	"github.com/coppice-parser/coppice/pegll/internal/program"
	"github.com/coppice-parser/coppice/text"
)

type reader struct {
	extent extent
	piece  string // the leaf of the rope that is being read
	base   uint32 // its offset
	steps  int
	pollAt int

	ctx      context.Context
	source   text.Rope
	length   uint32
	origin   uint32 // the offset after a byte-order mark
	overruns map[overrun]uint32
}

// An abort ends a parse from any depth, by a panic that the entry point recovers.
type abort struct{ err error }

// poll calls Check every so many steps. Every loop that can be long calls it.
func (r *reader) poll() {
	if r.steps >= r.pollAt {
		r.Check()
	}
}

// spend counts steps, and polls.
func (r *reader) spend(steps int) {
	r.steps += steps
	r.poll()
}

// Check ends the parse if its context is done.
func (r *reader) Check() {
	r.pollAt = r.steps + pollSteps
	if err := r.ctx.Err(); err != nil {
		panic(abort{err})
	}
}

// examine records that the result depends on the text before an offset.
func (r *reader) examine(offset uint32) { r.extent.Examined = max(r.extent.Examined, offset) }

// reach records that a token was asked for at an offset.
func (r *reader) reach(offset uint32) { r.extent.Reach = max(r.extent.Reach, offset) }

// seek makes the piece hold offset, unless that is the end of the text.
func (r *reader) seek(offset uint32) {
	if offset-r.base >= uint32(len(r.piece)) {
		r.fetch(offset)
	}
}

func (r *reader) fetch(offset uint32) {
	piece, base := r.source.Chunk(int(offset))
	r.piece, r.base = piece, uint32(base)
	r.steps += 4
	r.poll()
}

// Slice returns the text between two offsets, which must have been examined.
func (r *reader) Slice(start, end uint32) string { return r.source.Slice(int(start), int(end)) }

// ByteAt returns the byte at offset, or [lexicon.EndByte].
func (r *reader) ByteAt(offset uint32) uint32 {
	r.examine(min(offset, r.length) + 1)
	if offset >= r.length {
		return lexicon.EndByte
	}
	r.seek(offset)
	return uint32(r.piece[offset-r.base])
}

// ByteBefore returns the byte before an offset. The text starts after a line break.
func (r *reader) ByteBefore(offset uint32) uint32 {
	if offset <= r.origin {
		return '\n'
	}
	return r.ByteAt(offset - 1)
}

func (r *reader) runeAt(offset uint32) (rune, uint32) {
	r.seek(offset)
	rest := r.piece[offset-r.base:]
	if len(rest) < utf8.UTFMax {
		rest = r.Slice(offset, offset+utf8.UTFMax)
	}
	r.examine(min(offset+utf8.UTFMax, r.length+1))
	char, width := utf8.DecodeRuneInString(rest)
	return char, uint32(width)
}

// Match returns the end of t at an offset, or [state.NoOffset].
func (r *reader) Match(t *lexicon.Token, offset uint32) uint32 {
	i, piece := uint(offset-r.base), r.piece
	if t.Automaton == nil {
		if len(t.Literal) == 1 && i < uint(len(piece)) && piece[i] == t.Literal[0] {
			r.examine(offset + 1)
			return offset + 1
		}
		if t.Caseless {
			return r.matchCaseless(t.Literal, offset)
		}
		return r.matchText(t.Literal, offset)
	}
	if t.Run != automaton.Dead {
		if end := t.Automaton.Loop(t.Run, piece, i); i < end && end < uint(len(piece)) && piece[end] < utf8.RuneSelf {
			r.examine(r.base + uint32(end) + 1)
			return r.base + uint32(end)
		}
	}
	if class, end := r.scan(t.Automaton, offset); t.Automaton.Classes[class] != nil {
		return end
	}
	return noOffset
}

// holds reports whether the piece has a text at an offset. If so, that is examined.
func (r *reader) holds(literal string, offset uint32) bool {
	i := offset - r.base
	if i >= uint32(len(r.piece)) || !strings.HasPrefix(r.piece[i:], literal) {
		return false
	}
	r.examine(offset + uint32(len(literal)))
	return true
}

func (r *reader) matchText(literal string, offset uint32) uint32 {
	for i := range len(literal) {
		if r.ByteAt(offset+uint32(i)) != uint32(literal[i]) {
			return noOffset
		}
	}
	return offset + uint32(len(literal))
}

// matchCaseless is matchText in any letter case.
func (r *reader) matchCaseless(literal string, offset uint32) uint32 {
	if r.holds(literal, offset) {
		return offset + uint32(len(literal))
	}
	for _, want := range literal {
		b := r.ByteAt(offset)
		if b == lexicon.EndByte {
			return noOffset
		}
		char, width := rune(b), uint32(1)
		if char >= utf8.RuneSelf {
			char, width = r.runeAt(offset)
		}
		if char != want && ir.FoldCase(char) != ir.FoldCase(want) {
			return noOffset
		}
		offset += width
	}
	return offset
}

// An overrun is a state at the start of a piece from which no token ends.
// Remembering it keeps a text full of unclosed comments linear.
type overrun struct {
	automaton *automaton.Automaton
	state, at uint32
}

// scan returns the class and end of the longest match of a at an offset, or 0 and the offset.
func (r *reader) scan(a *automaton.Automaton, offset uint32) (class, end uint32) {
	if class, end, last, ok := a.Longest(r.piece, uint(offset-r.base)); ok {
		r.examine(r.base + uint32(last) + 1)
		return class, r.base + uint32(end)
	}
	return r.scanAny(a, offset)
}

// scanAny is scan for any characters, in any number of pieces.
func (r *reader) scanAny(a *automaton.Automaton, offset uint32) (class, end uint32) {
	var crossed []overrun
	next, current := a.Next, a.Start
	at, end := offset, offset
	for at < r.length {
		if at-r.base >= uint32(len(r.piece)) {
			r.fetch(at)
			if at-end > lookBehind {
				key := overrun{a, current, at}
				if examined, known := r.overruns[key]; known {
					at = examined
					break
				}
				crossed = append(crossed, key)
			}
		}
		piece := r.piece
		i := uint(at - r.base)
		after := next[current+uint32(a.Column[piece[i]])]
		switch {
		case after != automaton.Dead:
			i++
			if i < uint(len(piece)) && next[after+uint32(a.Column[piece[i]])] == after {
				i = a.Loop(after, piece, i+1)
			}
			at = r.base + uint32(i)
		case piece[i] >= utf8.RuneSelf:
			char, width := r.runeAt(at)
			after = a.Step(current, char)
			if after != automaton.Dead {
				at += width
			}
		}
		current = after
		if current == automaton.Dead {
			break
		}
		if next[current] != 0 {
			class, end, crossed = next[current], at, crossed[:0]
		}
	}
	for _, key := range crossed {
		if r.overruns == nil {
			r.overruns = map[overrun]uint32{}
		}
		r.overruns[key] = at
	}
	r.examine(min(at+utf8.UTFMax, r.length+1))
	return class, end
}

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
