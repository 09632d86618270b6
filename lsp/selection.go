package lsp

// This file answers requests for selection ranges.

import (
	"context"
	"unicode"
	"unicode/utf8"

	"go.lsp.dev/protocol"

	"github.com/coppice-parser/coppice/text"
)

// maxSelections bounds the nesting of an answer: JSON readers limit it, and trees do not.
const maxSelections = 100

func selectionRanges(ctx context.Context, s *snapshot, params *protocol.SelectionRangeParams) ([]protocol.SelectionRange, error) {
	answers := make([]protocol.SelectionRange, len(params.Positions))
	for i, p := range params.Positions {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		ranges := s.enclosing(s.offset(p))
		if len(ranges) > maxSelections { // keep the whole text and the innermost
			ranges = append(ranges[:1], ranges[len(ranges)-maxSelections+1:]...)
		}
		var inner *protocol.SelectionRange
		for _, r := range ranges {
			inner = &protocol.SelectionRange{Range: s.positions(r), Parent: inner}
		}
		answers[i] = *inner
	}
	return answers, nil
}

// enclosing returns the distinct ranges of the nodes at an offset, from the root
// inwards. Just after a word, or at the end of a line, it takes what lies before.
func (s *snapshot) enclosing(at int) []text.Range {
	if next := s.text.Slice(at, at+1); next == "" || next == "\n" || next == "\r" || s.endsWord(at) {
		at = max(0, at-1)
	}
	root := s.view.Document().Root()
	ranges := []text.Range{root.Range()}
	c := root.Cursor()
	for c.FirstChildAfter(at) && c.Node().Start() <= at {
		if r := c.Node().Range(); r != ranges[len(ranges)-1] {
			ranges = append(ranges, r)
		}
	}
	return ranges
}

func (s *snapshot) endsWord(at int) bool {
	isWord := func(r rune, _ int) bool { return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) }
	return isWord(utf8.DecodeLastRuneInString(s.text.Slice(at-utf8.UTFMax, at))) && !isWord(utf8.DecodeRuneInString(s.text.Slice(at, at+utf8.UTFMax)))
}
