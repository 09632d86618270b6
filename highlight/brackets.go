package highlight

// This file matches brackets, in the host or in an injection.

import (
	"context"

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
