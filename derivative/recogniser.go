package derivative

// This file is the way in, and the loop over a stream.

import (
	"bytes"
	"context"
	"errors"
	"io"
	"unicode/utf8"

	"github.com/coppice-parser/coppice/internal/sealed"
	"github.com/coppice-parser/coppice/structured"
)

const (
	bufferSize = 32 << 10
	// maxStack bounds the expressions that wait for something to close: two or three for each level of JSON.
	maxStack = 1 << 20
	// maxDepth bounds a term, and so recursion. Terms deepen only while nested choices stay undecided.
	maxDepth = 2000
	// maxEmptyReads ends a reader that returns neither bytes nor an error.
	maxEmptyReads = 100
)

// A Recogniser decides whether streams match a grammar. It is safe to share between goroutines.
type Recogniser struct {
	start     *expr
	alphabet  *alphabet
	keepsMark bool // the grammar reads a byte-order mark itself
}

// New returns the recogniser of g, or an [*UnsupportedError].
func New(g *structured.Grammar) (*Recogniser, error) {
	if g == nil {
		return nil, errors.New("cannot make a recogniser without a grammar")
	}
	return translate(sealed.Open(g.Program()).Definition())
}

// Check reads UTF-8 text from in, and returns nil if the grammar matches all of
// it. It stops at the first failure with a [*SyntaxError]. Any other error is a
// [*LimitError], or comes from in or ctx. It does not interrupt a Read that blocks.
func (r *Recogniser) Check(ctx context.Context, in io.Reader) error {
	return r.newStream(maxCache).check(ctx, in)
}

// A stream is one run of a recogniser. Its term has no end unless its stack is empty.
type stream struct {
	*Recogniser
	cache     *cache
	cacheSize int
	state     *state
	stack     []*expr
	position  position // of the start of the buffer
}

func (r *Recogniser) newStream(cacheSize int) *stream {
	s := &stream{Recogniser: r, cache: newCache(r.alphabet), cacheSize: cacheSize}
	s.apply(s.cache.moveTo(s.cache.start(r.start, origin|passed)))
	return s
}

func (s *stream) check(ctx context.Context, in io.Reader) error {
	buffer, held := make([]byte, bufferSize), 0
	for idle := 0; idle < maxEmptyReads; idle++ {
		if err := ctx.Err(); err != nil {
			return err
		}
		n, readErr := in.Read(buffer[held:])
		if n > 0 {
			idle = 0
		}
		atEnd := errors.Is(readErr, io.EOF)
		rest, err := s.consume(ctx, buffer[:held+n], atEnd)
		switch {
		case err != nil:
			return err
		case atEnd:
			return s.advance(ctx, endColumn, nil, 0)
		case readErr != nil:
			return readErr
		}
		held = copy(buffer, rest)
	}
	return io.ErrNoProgress
}

// consume matches text, and returns the start of a character that is cut off at its end.
func (s *stream) consume(ctx context.Context, text []byte, atEnd bool) (rest []byte, err error) {
	if s.position.offset == 0 && !s.keepsMark && bytes.HasPrefix(text, []byte(byteOrderMark)) {
		text, s.position.offset = text[len(byteOrderMark):], int64(len(byteOrderMark))
	}
	ascii, current, i := &s.alphabet.ascii, s.state, 0
	for i < len(text) {
		column, width := int32(invalidColumn), 1
		if text[i] < utf8.RuneSelf {
			column = ascii[text[i]]
		} else if r, n := utf8.DecodeRune(text[i:]); n > 1 {
			column, width = s.alphabet.column(r), n
		} else if !atEnd && !utf8.FullRune(text[i:]) {
			break
		}
		if next := current.plain[column]; next != nil {
			current = next
		} else {
			s.state = current
			if err := s.advance(ctx, column, text, i); err != nil {
				return nil, err
			}
			current = s.state
		}
		i += width
	}
	s.state = current
	s.position.advance(text[:i])
	return text[i:], nil
}

// advance makes the move on a column, for the symbol at text[i].
func (s *stream) advance(ctx context.Context, column int32, text []byte, i int) error {
	before := s.state.term
	m := s.state.moves[column]
	if m == nil {
		if err := ctx.Err(); err != nil {
			return err
		}
		if s.cache.size > s.cacheSize {
			s.cache = newCache(s.alphabet)
			s.state = s.cache.state(before)
		}
		m = s.cache.learn(s.state, column)
	}
	s.apply(m)
	for len(s.state.term.ends) > 0 && len(s.stack) > 0 && s.state.term.depth <= maxDepth {
		top := s.stack[len(s.stack)-1]
		s.stack = s.stack[:len(s.stack)-1]
		s.apply(s.cache.pop(s.state, top))
	}
	switch t := s.state.term; {
	case t == failure:
		s.position.advance(text[:i])
		return unexpected(s.position, text[i:], before)
	case t.depth > maxDepth || len(s.stack) > maxStack:
		return &LimitError{Offset: s.position.offset + int64(i)}
	}
	return nil
}

func (s *stream) apply(m *move) {
	s.stack, s.state = append(s.stack, m.pushed...), m.to
}
