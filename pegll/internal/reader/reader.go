// Package reader reads the bytes of a text for the machine, and matches automata on them. It counts
// the work, and records in the extent every byte that it looks at. It may touch the text and tokens, and no program.
package reader

import (
	"context"
	"strings"
	"unicode/utf8"

	"github.com/coppice-parser/coppice/internal/automaton"
	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/pegll/internal/lexicon"
	"github.com/coppice-parser/coppice/pegll/internal/state"
	"github.com/coppice-parser/coppice/text"
)

// PollSteps is how often a parse looks at its context: well under a millisecond.
const PollSteps = 1 << 12

// Behind is how far before its start any result may look: one character.
const Behind = utf8.UTFMax

// A Reader is the text of one parse. The lexer's hot loop reads its piece directly.
type Reader struct {
	Extent state.Extent
	Piece  string // the leaf of the rope that is being read
	Base   uint32 // its offset
	Steps  int
	PollAt int

	Ctx       context.Context
	Source    text.Rope
	Length    uint32
	Origin    uint32 // the offset after a byte-order mark
	crossings map[crossing]scanEnd
	unbroken  span // the latest long one that is known to have no line break
}

// An Abort ends a parse from any depth, by a panic that the entry point recovers.
type Abort struct{ Err error }

// Poll calls Check every so many steps. Every loop that can be long calls it.
func (r *Reader) Poll() {
	if r.Steps >= r.PollAt {
		r.Check()
	}
}

// Spend counts steps, and polls.
func (r *Reader) Spend(steps int) {
	r.Steps += steps
	r.Poll()
}

// Check ends the parse if its context is done.
func (r *Reader) Check() {
	r.PollAt = r.Steps + PollSteps
	if err := r.Ctx.Err(); err != nil {
		panic(Abort{err})
	}
}

// Examine records that the result depends on the text before an offset.
func (r *Reader) Examine(offset uint32) { r.Extent.Examined = max(r.Extent.Examined, offset) }

// Reach records that a token was asked for at an offset.
func (r *Reader) Reach(offset uint32) { r.Extent.Reach = max(r.Extent.Reach, offset) }

// Seek makes the piece hold offset, unless that is the end of the text.
func (r *Reader) Seek(offset uint32) {
	if offset-r.Base >= uint32(len(r.Piece)) {
		r.Fetch(offset)
	}
}

// Fetch makes the piece the leaf that holds an offset.
func (r *Reader) Fetch(offset uint32) {
	piece, base := r.Source.Chunk(int(offset))
	r.Piece, r.Base = piece, uint32(base)
	r.Steps += 4
	r.Poll()
}

// Slice returns the text between two offsets, which must have been examined.
func (r *Reader) Slice(start, end uint32) string { return r.Source.Slice(int(start), int(end)) }

// ByteAt returns the byte at offset, or [lexicon.EndByte].
func (r *Reader) ByteAt(offset uint32) uint32 {
	r.Examine(min(offset, r.Length) + 1)
	if offset >= r.Length {
		return lexicon.EndByte
	}
	r.Seek(offset)
	return uint32(r.Piece[offset-r.Base])
}

// ByteBefore returns the byte before an offset. The text starts after a line break.
func (r *Reader) ByteBefore(offset uint32) uint32 {
	if offset <= r.Origin {
		return '\n'
	}
	return r.ByteAt(offset - 1)
}

// RuneAt returns the character at an offset, and its width.
func (r *Reader) RuneAt(offset uint32) (rune, uint32) {
	r.Seek(offset)
	rest := r.Piece[offset-r.Base:]
	if len(rest) < utf8.UTFMax {
		rest = r.Slice(offset, offset+utf8.UTFMax)
	}
	r.Examine(min(offset+utf8.UTFMax, r.Length+1))
	char, width := utf8.DecodeRuneInString(rest)
	return char, uint32(width)
}

// Match returns the end of t at an offset, or [state.NoOffset].
func (r *Reader) Match(t *lexicon.Token, offset uint32) uint32 {
	i, piece := uint(offset-r.Base), r.Piece
	if t.Automaton == nil {
		if len(t.Literal) == 1 && i < uint(len(piece)) && piece[i] == t.Literal[0] {
			r.Examine(offset + 1)
			return offset + 1
		}
		if t.Caseless {
			return r.MatchCaseless(t.Literal, offset)
		}
		return r.MatchText(t.Literal, offset)
	}
	if t.Run != automaton.Dead {
		if end := t.Automaton.Loop(t.Run, piece, i); i < end && end < uint(len(piece)) && piece[end] < utf8.RuneSelf {
			r.Examine(r.Base + uint32(end) + 1)
			return r.Base + uint32(end)
		}
	}
	if class, end := r.Scan(t.Automaton, offset); t.Automaton.Classes[class] != nil {
		return end
	}
	return state.NoOffset
}

// holds reports whether the piece has a text at an offset. If so, that is examined.
func (r *Reader) holds(literal string, offset uint32) bool {
	i := offset - r.Base
	if i >= uint32(len(r.Piece)) || !strings.HasPrefix(r.Piece[i:], literal) {
		return false
	}
	r.Examine(offset + uint32(len(literal)))
	return true
}

// MatchText returns the end of a text at an offset, or [state.NoOffset].
func (r *Reader) MatchText(literal string, offset uint32) uint32 {
	for i := range len(literal) {
		if r.ByteAt(offset+uint32(i)) != uint32(literal[i]) {
			return state.NoOffset
		}
	}
	return offset + uint32(len(literal))
}

// MatchCaseless is MatchText in any letter case.
func (r *Reader) MatchCaseless(literal string, offset uint32) uint32 {
	if r.holds(literal, offset) {
		return offset + uint32(len(literal))
	}
	for _, want := range literal {
		b := r.ByteAt(offset)
		if b == lexicon.EndByte {
			return state.NoOffset
		}
		char, width := rune(b), uint32(1)
		if char >= utf8.RuneSelf {
			char, width = r.RuneAt(offset)
		}
		if char != want && ir.FoldCase(char) != ir.FoldCase(want) {
			return state.NoOffset
		}
		offset += width
	}
	return offset
}

// A crossing is the state of a long scan at the start of a piece. Remembering how it ends keeps
// a text linear in which many scans go far, as they do for unclosed comments or for comments in a long line.
type crossing struct {
	automaton *automaton.Automaton
	state, at uint32
}

// A scanEnd is the longest match of a scan, and the offset at which it stopped.
type scanEnd struct{ class, end, stop uint32 }

// Scan returns the class and end of the longest match of a at an offset, or 0 and the offset.
func (r *Reader) Scan(a *automaton.Automaton, offset uint32) (class, end uint32) {
	if class, end, last, ok := a.Longest(r.Piece, uint(offset-r.Base)); ok {
		r.Examine(r.Base + uint32(last) + 1)
		return class, r.Base + uint32(end)
	}
	return r.scanAny(a, offset)
}

// scanAny is Scan for any characters, in any number of pieces.
func (r *Reader) scanAny(a *automaton.Automaton, offset uint32) (class, end uint32) {
	var crossed []crossing
	next, current := a.Next, a.Start
	at, end := offset, offset
	for at < r.Length {
		if at-r.Base >= uint32(len(r.Piece)) {
			r.Fetch(at)
			if at-offset > LookBehind {
				key := crossing{a, current, at}
				if known, ok := r.crossings[key]; ok {
					if known.end > at {
						class, end = known.class, known.end
					}
					at = known.stop
					break
				}
				crossed = append(crossed, key)
			}
		}
		piece := r.Piece
		i := uint(at - r.Base)
		after := next[current+uint32(a.Column[piece[i]])]
		switch {
		case after != automaton.Dead:
			i++
			if i < uint(len(piece)) && next[after+uint32(a.Column[piece[i]])] == after {
				i = a.Loop(after, piece, i+1)
			}
			at = r.Base + uint32(i)
		case piece[i] >= utf8.RuneSelf:
			char, width := r.RuneAt(at)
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
			class, end = next[current], at
		}
	}
	for _, key := range crossed {
		if r.crossings == nil {
			r.crossings = map[crossing]scanEnd{}
		}
		r.crossings[key] = scanEnd{class, end, at}
	}
	r.Examine(min(at+utf8.UTFMax, r.Length+1))
	return class, end
}

// IsBehind reports whether the character before an offset matches t. The text starts after a line break.
func (r *Reader) IsBehind(t *lexicon.Token, offset uint32) bool {
	before := "\n"
	if offset > r.Origin {
		before = r.Source.Slice(int(offset)-Behind, int(offset))
		_, width := utf8.DecodeLastRuneInString(before)
		before = before[len(before)-width:]
	}
	if t.Automaton == nil {
		return before == t.Literal || t.Caseless && ir.Folded(before) == ir.Folded(t.Literal)
	}
	class, _ := t.Automaton.Match(before)
	return t.Automaton.Classes[class] != nil
}

// NearByte asks for the byte at an offset, if the piece has it.
func (r *Reader) NearByte(offset uint32) (b uint32, ok bool) {
	i := uint(offset - r.Base)
	if i >= uint(len(r.Piece)) {
		return 0, false
	}
	r.Extent.Examined, r.Extent.Reach = max(r.Extent.Examined, offset+1), max(r.Extent.Reach, offset)
	return uint32(r.Piece[i]), true
}
