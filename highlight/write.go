package highlight

// This file has the writers of spans that the caller has. A span has one capture, so only a Renderer combines styles.

import (
	"io"

	"github.com/coppice-parser/coppice/highlight/internal/ranges"
	"github.com/coppice-parser/coppice/highlight/internal/style"
	"github.com/coppice-parser/coppice/highlight/internal/writer"
	"github.com/coppice-parser/coppice/text"
)

// ANSI writes text with escape sequences for a terminal.
type ANSI struct {
	Theme *Theme // nil for no styles
	Depth ColorDepth
}

// Write writes the range r of src, styled by spans, which are in order and do
// not overlap. At any depth, control characters and invalid bytes are replaced
// by visible signs. No style runs over a line end, so a pager can start anywhere.
func (a ANSI) Write(w io.Writer, src text.Rope, r text.Range, spans []Span) error {
	return writeSpans(writer.NewANSI(w, writer.Options{Theme: a.Theme.orNil()}, style.Depth(a.Depth)), src, r, spans)
}

// HTML writes text as a <pre class="coppice"> element. A span has a class for
// its capture and each broader one: function.call gives "hl-function hl-function-call".
type HTML struct {
	Theme    *Theme // for the page's style sheet; nil for none
	Title    string
	Fragment bool // write only the <pre>, for a page that has [Theme.CSS] or its own styles
}

// Write writes the range r of src, styled by spans, which are in order and do not overlap.
func (h HTML) Write(w io.Writer, src text.Rope, r text.Range, spans []Span) error {
	o := writer.Options{Theme: h.Theme.orNil(), Title: h.Title}
	if h.Fragment {
		return writeSpans(writer.NewFragment(w, o), src, r, spans)
	}
	return writeSpans(writer.NewPage(w, o), src, r, spans)
}

func writeSpans(out *writer.Writer, src text.Rope, r text.Range, spans []Span) error {
	r = ranges.Clamp(r, src.Len())
	out.Begin(src, r, "")
	if err := writer.Write(out, r, spans); err != nil {
		return err
	}
	out.End()
	return out.Close()
}
