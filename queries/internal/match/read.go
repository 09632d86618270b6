package match

// This file reads the text for predicates, without copying it where it can.

import (
	"hash/maphash"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/coppice-parser/coppice/queries/internal/dialect"
	"github.com/coppice-parser/coppice/text"
)

const (
	bytesPerStep = 8
	// shortText is the longest text that a regular expression gets whole. A longer
	// one is streamed, so that it costs only what is read and can be interrupted.
	shortText = 1 << 10
	// window is how much of a long text is copied between two looks at the context.
	window = pollInterval * bytesPerStep
	// verdictSlots is the size of the cache of regular expressions' results. Source repeats its names.
	verdictSlots = 256
)

var verdictSeed = maphash.MakeSeed()

type verdict struct {
	text    string
	test    int32
	matched bool
}

// ByteAt returns a byte of the text.
func (s *search) ByteAt(offset int) byte {
	if uint(offset-s.chunkStart) >= uint(len(s.chunk)) {
		s.chunk, s.chunkStart = s.rope.Chunk(offset)
	}
	return s.chunk[offset-s.chunkStart]
}

// SpendOnByte returns a byte of the text, unless the work of reading it ends the search.
func (s *search) SpendOnByte(offset int) (c byte, ok bool) {
	if !s.Spend(1) {
		return 0, false
	}
	if i := uint(offset - s.chunkStart); i < uint(len(s.chunk)) {
		return s.chunk[i], true
	}
	return s.ByteAt(offset), true
}

// startsIn reports whether the text of r is empty or starts with a byte of the set.
func (s *search) startsIn(r text.Range, set *dialect.ByteSet) bool {
	return r.Start == r.End || set.Has(s.ByteAt(r.Start))
}

// Slice returns a range of the text, and counts the work.
func (s *search) Slice(r text.Range) string {
	s.work += (r.End - r.Start) / bytesPerStep
	if r.Start >= s.chunkStart && r.End <= s.chunkStart+len(s.chunk) {
		return s.chunk[r.Start-s.chunkStart : r.End-s.chunkStart]
	}
	return s.rope.Slice(r.Start, r.End)
}

// containsWord reports whether the text of r has one of a test's words in it. Its windows overlap by the longest.
func (s *search) containsWord(t *test, r text.Range) bool {
	for at := r.Start; ; at += window {
		end := min(at+window+t.longest, r.End)
		part := s.Slice(text.Range{Start: at, End: end})
		if slices.ContainsFunc(t.words, func(word string) bool { return strings.Contains(part, word) }) {
			return true
		}
		if end == r.End || !s.Spend(0) {
			return false
		}
	}
}

func (s *search) haveSameText(a, b text.Range) bool {
	length := a.End - a.Start
	if length != b.End-b.Start {
		return false
	}
	for at := 0; at < length; at += window {
		end := min(at+window, length)
		if s.Slice(text.Range{Start: a.Start + at, End: a.Start + end}) != s.Slice(text.Range{Start: b.Start + at, End: b.Start + end}) || !s.Spend(0) {
			return false
		}
	}
	return true
}

func (s *search) line(offset int) int { return s.rope.Position(offset, text.Bytes).Line }

func (s *search) matchRegexp(t *test, r text.Range) bool {
	if r.End-r.Start > shortText {
		return t.regexp.MatchReader(&runes{s, r})
	}
	whole, id := s.Slice(r), s.turn.key(t.id)
	i := (maphash.String(verdictSeed, whole) + uint64(id)) % verdictSlots
	slot := &s.verdicts[i]
	if slot.test == 0 {
		s.usedVerdicts = append(s.usedVerdicts, i)
	}
	if slot.test != id || slot.text != whole {
		*slot = verdict{whole, id, t.regexp.MatchString(whole)}
	}
	return slot.matched
}

// runes reads a range of the text, and ends early if the search does.
type runes struct {
	search *search
	rest   text.Range
}

func (r *runes) ReadRune() (c rune, size int, err error) {
	s, at := r.search, r.rest.Start
	if at >= r.rest.End || !s.Spend(1) {
		return 0, 0, io.EOF
	}
	c, size = rune(s.ByteAt(at)), 1
	if c >= utf8.RuneSelf {
		c, size = utf8.DecodeRuneInString(s.Slice(text.Range{Start: at, End: min(at+utf8.UTFMax, r.rest.End)}))
	}
	r.rest.Start += size
	return c, size, nil
}
