package match

// This file compiles and applies #offset!, which moves the range of a capture.

import (
	"slices"
	"strconv"

	"github.com/coppice-parser/coppice/queries/internal/pattern"
	"github.com/coppice-parser/coppice/syntax"
	"github.com/coppice-parser/coppice/text"
)

// An offset holds the lines and bytes by which #offset! moves a capture's start and end.
type offset struct {
	capture int
	by      [4]int
}

func (b *builder) offsetDirective(c pattern.Call) *pattern.Error {
	if len(c.Arguments) == 0 || len(c.Arguments) > 5 {
		return b.arity(c, 5, false)
	}
	capture, err := b.captured(c.Arguments[0])
	if err != nil {
		return err
	}
	o := offset{capture: capture}
	for i, argument := range c.Arguments[1:] {
		n, err := strconv.ParseInt(argument.Text, 10, 31)
		if err != nil || argument.Kind == pattern.CaptureToken {
			return b.source.Errorf(argument.Offset, "expected a number of lines or bytes, found %s", argument)
		}
		o.by[i] = int(n)
	}
	b.offsets = append(b.offsets, o)
	return nil
}

// rangeOf returns the range of a node under a capture of a pattern.
func (s *search) rangeOf(p *Pattern, capture int, n syntax.Node) text.Range {
	if p.offsets == nil {
		return n.Range()
	}
	return s.applyOffset(p, capture, n.Range())
}

// applyOffset applies a pattern's last #offset! for a capture to its range, unless that would turn it inside out.
func (s *search) applyOffset(p *Pattern, capture int, r text.Range) text.Range {
	for _, o := range slices.Backward(p.offsets) {
		if o.capture != capture {
			continue
		}
		if to := (text.Range{Start: s.moved(r.Start, o.by[0], o.by[1]), End: s.moved(r.End, o.by[2], o.by[3])}); to.Start <= to.End {
			return to
		}
		break
	}
	return r
}

// moved returns the offset that lies some lines and bytes from another, but within the text.
func (s *search) moved(at, lines, bytes int) int {
	if lines == 0 {
		return min(max(at+bytes, 0), s.rope.Len())
	}
	from := s.rope.Position(at, text.Bytes)
	switch line := from.Line + lines; {
	case line < 0:
		return 0
	case line >= s.rope.LineCount():
		return s.rope.Len()
	default:
		return s.rope.Offset(text.Position{Line: line, Column: max(from.Column+bytes, 0)}, text.Bytes)
	}
}
