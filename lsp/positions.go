package lsp

import (
	"math"

	"go.lsp.dev/protocol"

	"github.com/coppice-parser/coppice/text"
)

// This file converts between offsets and the protocol's positions.

// offsetAt takes any numbers. One that is out of range means the nearest end.
func offsetAt(src text.Rope, line, column float64, unit text.Unit) int {
	whole := func(n float64) int { return int(min(max(n, 0), math.MaxInt32)) }
	return src.Offset(text.Position{Line: whole(line), Column: whole(column)}, unit)
}

func (s *snapshot) offset(p protocol.Position) int {
	return offsetAt(s.text, float64(p.Line), float64(p.Character), s.doc.client.unit)
}

// offsets converts a range, whose ends may be in either order.
func (s *snapshot) offsets(r protocol.Range) text.Range {
	start, end := s.offset(r.Start), s.offset(r.End)
	return text.Range{Start: min(start, end), End: max(start, end)}
}

func (s *snapshot) position(offset int) protocol.Position {
	return protocolPosition(s.text.Position(offset, s.doc.client.unit))
}

func (s *snapshot) positions(r text.Range) protocol.Range {
	return protocol.Range{Start: s.position(r.Start), End: s.position(r.End)}
}

func protocolPosition(p text.Position) protocol.Position {
	return protocol.Position{Line: uint32(p.Line), Character: uint32(p.Column)}
}
