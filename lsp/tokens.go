package lsp

// This file turns spans into semantic tokens.

import (
	"context"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"go.lsp.dev/protocol"

	"github.com/coppice-parser/coppice/text"
)

const (
	// tokenSize is how many integers the protocol spends on a token.
	tokenSize = 5
	// rangeMargin is how far beyond a range its first and last token may reach. A line can be the whole text.
	rangeMargin = 512
)

type token struct {
	start, end           int // in bytes
	line, column, length uint32
	class
}

// tokens returns the tokens in r, cut at its ends.
func (s *snapshot) tokens(ctx context.Context, r text.Range) ([]token, error) {
	spans, err := s.view.Spans(ctx, r)
	if err != nil {
		return nil, err
	}
	client := &s.doc.client
	w := walker{src: s.text.Slice(r.Start, r.End+1), unit: client.unit, Position: s.position(r.Start)}
	classes := map[string]class{}
	found := make([]token, 0, len(spans))
	for _, span := range spans {
		c, ok := classes[span.Capture]
		if !ok {
			c = client.legend.classify(span.Capture)
			classes[span.Capture] = c
		}
		for at, end := max(span.Start, r.Start)-r.Start, min(span.End, r.End)-r.Start; c.shown && at < end; {
			start, stop := nextPiece(w.src[:end], at, client.multilineTokens)
			w.advance(start)
			t := token{start: r.Start + w.at, line: w.Line, column: w.Character, class: c}
			t.length = w.advance(stop)
			if t.length > 0 {
				t.end = r.Start + w.at
				found = append(found, t)
			}
			at = stop
		}
	}
	return found, ctx.Err()
}

// nextPiece returns the first part of src from at that can be a token: one that
// neither starts nor ends with a line end, and holds none unless multiline.
func nextPiece(src string, at int, multiline bool) (start, end int) {
	const lineEnds = "\r\n"
	start = len(src) - len(strings.TrimLeft(src[at:], lineEnds))
	if multiline {
		return start, start + len(strings.TrimRight(src[start:], lineEnds))
	}
	if n := strings.IndexAny(src[start:], lineEnds); n >= 0 {
		return start, start + n
	}
	return start, len(src)
}

// A walker gives the positions of rising offsets, in one pass over the text.
type walker struct {
	src  string
	unit text.Unit
	at   int
	protocol.Position
}

// advance moves to an offset, or just past it if that is inside a character, and returns the units passed.
func (w *walker) advance(to int) (passed uint32) {
	for w.at < to {
		b, width, units := w.src[w.at], 1, 1
		if b >= utf8.RuneSelf {
			var r rune
			r, width = utf8.DecodeRuneInString(w.src[w.at:])
			switch w.unit {
			case text.Bytes:
				units = width
			case text.UTF16:
				units = utf16.RuneLen(r)
			}
		}
		w.at += width
		passed += uint32(units)
		w.Character += uint32(units)
		if b == '\n' || b == '\r' && !strings.HasPrefix(w.src[w.at:], "\n") {
			w.Line, w.Character = w.Line+1, 0
		}
	}
	return passed
}

// encode gives each token relative to the one before it, and the first relative to the start of the text.
func encode(tokens []token) []uint32 {
	data := make([]uint32, 0, len(tokens)*tokenSize)
	var last token
	for _, t := range tokens {
		column := t.column
		if t.line == last.line {
			column -= last.column
		}
		data = append(data, t.line-last.line, column, t.length, t.kind, t.modifiers)
		last = t
	}
	return data
}

func rangeTokens(ctx context.Context, s *snapshot, params *protocol.SemanticTokensRangeParams) (*protocol.SemanticTokens, error) {
	r := s.offsets(params.Range)
	first, last := s.text.Line(int(s.position(r.Start).Line)), s.text.Line(int(s.position(r.End).Line))
	wide := r
	if r.Start > first.Start {
		wide.Start = s.characterStart(max(first.Start, r.Start-rangeMargin))
	}
	if r.End > last.Start {
		wide.End = s.characterStart(min(last.End, r.End+rangeMargin))
	}
	tokens, err := s.tokens(ctx, wide)
	for len(tokens) > 0 && tokens[0].end <= r.Start {
		tokens = tokens[1:]
	}
	for len(tokens) > 0 && tokens[len(tokens)-1].start >= r.End {
		tokens = tokens[:len(tokens)-1]
	}
	return &protocol.SemanticTokens{Data: encode(tokens)}, err
}

// characterStart moves an offset back to the start of the character that it is in.
func (s *snapshot) characterStart(offset int) int {
	chunk, base := s.text.Chunk(offset)
	for at := offset - base; at >= 0 && at < len(chunk) && offset-base-at < utf8.UTFMax; at-- {
		if utf8.RuneStart(chunk[at]) {
			return base + at
		}
	}
	return offset
}
