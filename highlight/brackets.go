package highlight

// This file matches brackets and indents lines, in the host or in an injection.

import (
	"context"
	"strings"

	"github.com/coppice-parser/coppice/highlight/internal/indent"
	"github.com/coppice-parser/coppice/highlight/internal/ranges"
	"github.com/coppice-parser/coppice/text"
)

// MatchBracket returns the opener or closer of a region at offset, or else just
// before it, and its partner. A bracket in a string or a comment is only text,
// and one that is not closed has no partner.
func (v *View) MatchBracket(offset int) (here, other text.Range, ok bool) {
	rq := newRequest(context.Background())
	if here, other, ok := v.bracketAt(rq, offset); ok {
		return here, other, true
	}
	return v.bracketAt(rq, offset-1)
}

func (v *View) bracketAt(rq *request, offset int) (here, other text.Range, ok bool) {
	if offset < 0 || offset >= v.doc.Text().Len() {
		return here, other, false
	}
	token := v.doc.Root().NodeAt(offset)
	if r, ok := v.regions.Of(token); ok && !ranges.IsEmpty(r.Opener) && !ranges.IsEmpty(r.Closer) {
		if token.Opens() {
			return r.Opener, r.Closer, true
		}
		return r.Closer, r.Opener, true
	}
	if in := v.injectionAt(rq, offset); in != nil {
		defer rq.enter(v)()
		if here, other, ok := in.View.bracketAt(rq, in.Inward(offset)); ok {
			return in.Outward(here), in.Outward(other), true
		}
	}
	return here, other, false
}

// Indentation returns the white space for a new line broken at offset, in place
// of any that follows offset; unit is one level of it. A line that will start with
// a closer lines up with the line of its opener. One after the start of a region
// goes a level in. Any other keeps the indentation of the statement before it.
func (v *View) Indentation(offset int, unit string) string {
	return v.indentation(newRequest(context.Background()), min(max(offset, 0), v.doc.Text().Len()), unit)
}

func (v *View) indentation(rq *request, offset int, unit string) string {
	in := v.injectionAt(rq, offset-1)
	if in == nil || indent.StartsLine(v.doc, offset) {
		return indent.NewLine(rq.ctx, v.doc, offset, unit)
	}
	// The host's own margin, such as that of a list item, is not in the injected text.
	defer rq.enter(v)()
	inner := in.Inward(offset)
	return strings.TrimSuffix(indent.Margin(v.doc, offset), indent.Margin(in.View.doc, inner)) + in.View.indentation(rq, inner, unit)
}
