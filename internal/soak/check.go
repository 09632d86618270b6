package soak

// This file says what must hold of a document, and of an edited one beside a fresh one.

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/coppice-parser/coppice/highlight"
	"github.com/coppice-parser/coppice/incremental"
	"github.com/coppice-parser/coppice/syntax"
	"github.com/coppice-parser/coppice/text"
)

// wellFormed checks that the root covers the text, that children lie inside their
// parent, in order, and that a tree has diagnostics, in order, if it has errors.
func wellFormed(doc *incremental.Document) error {
	root, diagnostics, size := doc.Root(), doc.Diagnostics(), doc.Text().Len()
	if root.Range() != (text.Range{End: size}) {
		return fmt.Errorf("the root covers %v of %d bytes", root.Range(), size)
	}
	if root.HasError() != (len(diagnostics) > 0) {
		return fmt.Errorf("HasError is %t, with %d diagnostics", root.HasError(), len(diagnostics))
	}
	last := 0
	for _, d := range diagnostics {
		if r := d.Range; d.Message == "" || r.Start < last || r.End < r.Start || r.End > size || d.Opener.Start < 0 || d.Opener.End > r.End {
			return fmt.Errorf("the diagnostic %+v is empty or out of place", d)
		}
		last = d.Range.Start
	}
	room := append(make([]text.Range, 0, 32), root.Range()) // at each depth, what is left of the parent
	for c := root.Cursor(); c.Next(); {
		r, left := c.Node().Range(), &room[c.Depth()-1]
		if r.Start < left.Start || r.End < r.Start || r.End > left.End {
			return fmt.Errorf("%s at %v is not inside %v", c.Node().Kind(), r, *left)
		}
		left.Start = r.End
		room = append(room[:c.Depth()], r)
	}
	return nil
}

// shown is a view with the spans of all its text.
type shown struct {
	view  *highlight.View
	spans []highlight.Span
}

func show(ctx context.Context, view *highlight.View) (*shown, error) {
	spans, err := view.Spans(ctx, view.Document().Root().Range())
	if err != nil {
		return nil, err
	}
	return &shown{view, spans}, nil
}

func (s *shown) differenceFrom(fresh *shown) error {
	if difference := syntax.Difference(s.view.Document().Tree(), fresh.view.Document().Tree()); difference != "" {
		return errors.New("the edited tree has " + difference)
	}
	same := 0
	for same < min(len(s.spans), len(fresh.spans)) && s.spans[same] == fresh.spans[same] {
		same++
	}
	if got, want := s.spans[same:], fresh.spans[same:]; len(got)+len(want) > 0 {
		return fmt.Errorf("the edited view has the spans %v against %v", got[:min(3, len(got))], want[:min(3, len(want))])
	}
	return nil
}

// staleColor checks that each byte which Repaint leaves out was there before the edits, with the same capture.
func (s *shown) staleColor(ctx context.Context, before *shown, edits []text.Edit) error {
	repaint, err := s.view.Repaint(ctx)
	if err != nil {
		return err
	}
	size, at := s.view.Document().Text().Len(), 0
	for _, r := range append(slices.Clip(repaint), text.Range{Start: size, End: size}) {
		is, was := captures{spans: s.spans}, captures{spans: before.spans}
		for at < r.Start {
			old, kept := origin(at, edits)
			if kept == 0 {
				return fmt.Errorf("byte %d is new, and Repaint gives %v", at, repaint)
			}
			capture, n := is.at(at)
			oldCapture, oldN := was.at(old)
			if capture != oldCapture {
				return fmt.Errorf("byte %d went from %q to %q, and Repaint gives %v", at, oldCapture, capture, repaint)
			}
			at += min(kept, n, oldN)
		}
		at = r.End
	}
	return nil
}

const unbounded = 1 << 30

// origin returns where a byte was before some edits, and how many bytes from there on they kept together: none if it is new.
func origin(offset int, edits []text.Edit) (old, kept int) {
	kept = unbounded
	for _, e := range slices.Backward(edits) {
		switch {
		case offset < e.Start:
			kept = min(kept, e.Start-offset)
		case offset < e.Start+len(e.Text):
			return 0, 0
		default:
			offset -= growth(e)
		}
	}
	return offset, kept
}

func growth(e text.Edit) int { return len(e.Text) - (e.End - e.Start) }

// captures reads spans from left to right.
type captures struct{ spans []highlight.Span }

// at returns the capture of a byte, and how many bytes from there on are known to have it.
func (c *captures) at(offset int) (capture string, n int) {
	for len(c.spans) > 0 && c.spans[0].End <= offset {
		c.spans = c.spans[1:]
	}
	switch {
	case len(c.spans) == 0:
		return "", unbounded
	case offset < c.spans[0].Start:
		return "", c.spans[0].Start - offset
	}
	return c.spans[0].Capture, c.spans[0].End - offset
}
