package highlight

// This file parses injections, and keeps them from one edit to the next.
//
// An earlier parse is only ever a starting point: its text is compared with the
// injection's, and the difference is applied as an edit. So a wrong guess at which
// parse belongs to which injection costs time, and never changes a result.

import (
	"cmp"
	"errors"
	"slices"
	"sort"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/coppice-parser/coppice/incremental"
	"github.com/coppice-parser/coppice/internal/reuse"
	"github.com/coppice-parser/coppice/languages"
	"github.com/coppice-parser/coppice/pegll"
	"github.com/coppice-parser/coppice/queries"
	"github.com/coppice-parser/coppice/syntax"
	"github.com/coppice-parser/coppice/text"
)

// maxPendingChanges is how many places are edited before the slots are moved to match.
const maxPendingChanges = 16

type injectionCache struct {
	earlier   slots // immutable
	preloaded atomic.Bool

	mu      sync.Mutex
	current map[injectionKey]*injection
	added   []slot
}

type injectionKey struct {
	pattern     *queries.Pattern
	lang        *languages.Language
	first, last syntax.Node // of the content; none if it is combined
}

// A slot holds the latest parse of an injection, for all versions of its host.
type slot struct {
	text.Range // of the content; if that is combined, a negative range that stands for the pattern
	lang       *languages.Language
	latest     *atomic.Pointer[View]
}

// slots are shared by the versions of a host, so that an edit need not move each.
type slots struct {
	list    []slot        // by start
	changes reuse.Changes // since the list was made
}

// shifted returns where an old offset is after changes. One inside a change goes to its start.
func shifted(changes reuse.Changes, offset int) int {
	i := sort.Search(len(changes), func(i int) bool { return changes[i].Old.Start >= offset }) - 1
	switch {
	case i < 0:
		return offset
	case offset < changes[i].Old.End:
		return changes[i].New.Start
	}
	return offset + changes[i].New.End - changes[i].Old.End
}

func shiftedRange(changes reuse.Changes, r text.Range) text.Range {
	return text.Range{Start: shifted(changes, r.Start), End: shifted(changes, r.End)}
}

// find returns a slot of a language that overlaps r, best one that starts with it.
func (s slots) find(r text.Range, lang *languages.Language) (found slot) {
	i := sort.Search(len(s.list), func(i int) bool { return shifted(s.changes, s.list[i].Start) >= r.Start })
	for _, near := range s.list[max(0, i-1):min(len(s.list), i+maxOverlap)] {
		near.Range = shiftedRange(s.changes, near.Range)
		if near.lang == lang && overlap(near.Range, r) && (found.latest == nil || near.Start == r.Start) {
			found = near
		}
	}
	return found
}

// carry returns the slots for the version after edits.
func (c *injectionCache) carry(edits []text.Edit) slots {
	c.mu.Lock()
	added := slices.Clone(c.added)
	c.mu.Unlock()
	next := c.earlier
	if len(added) > 0 {
		next = next.with(added)
	}
	if len(next.list) == 0 {
		return slots{}
	}
	next.changes = slices.Clone(next.changes)
	for _, e := range edits {
		next.changes = next.changes.With(e)
	}
	removed := 0
	for _, change := range next.changes {
		removed += change.Old.End - change.Old.Start
	}
	if len(next.changes) > maxPendingChanges || removed > maxRemoved {
		return next.with(nil)
	}
	return next
}

// with moves the slots through their changes, and adds some. It drops those
// whose text is gone, and those that an added one replaces.
func (s slots) with(added []slot) slots {
	byStart := func(a, b slot) int { return cmp.Compare(a.Start, b.Start) }
	slices.SortFunc(added, byStart)
	list := make([]slot, 0, len(s.list)+len(added))
	for _, old := range s.list {
		if old.Range = shiftedRange(s.changes, old.Range); !isEmpty(old.Range) && (slots{list: added}).find(old.Range, old.lang).latest == nil {
			list = append(list, old)
		}
	}
	list = append(list, added...)
	slices.SortFunc(list, byStart)
	return slots{list: list}
}

// inject returns the parsed injection of a site.
func (v *View) inject(rq *request, s site) (*injection, error) {
	key := injectionKey{pattern: s.pattern, lang: s.lang}
	place := text.Range{Start: -2 - s.pattern.Index, End: -1 - s.pattern.Index}
	if !s.has("combined") {
		key.first, key.last = s.content[0].Node, s.content[len(s.content)-1].Node
		place = text.Range{Start: key.first.Start(), End: key.last.End()}
	}
	c := &v.injections
	c.mu.Lock()
	in := c.current[key]
	c.mu.Unlock()
	if in != nil {
		return in, nil
	}
	pieces, err := v.piecesOf(rq, s)
	if err != nil {
		return nil, err
	}
	in = newInjection(pieces)
	found := c.earlier.find(place, s.lang)
	var base *View
	if found.latest != nil {
		base = found.latest.Load()
	}
	if in.view, err = rq.parse(s.lang, in.text(v.doc.Text()), base); err != nil {
		return nil, err
	}
	c.keep(key, in, slot{place, s.lang, nil}, found)
	return in, nil
}

func (c *injectionCache) keep(key injectionKey, in *injection, own, found slot) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.current == nil {
		c.current = map[injectionKey]*injection{}
	}
	if c.current[key] != nil {
		return // another goroutine was first
	}
	c.current[key] = in
	if own.latest = found.latest; own.latest == nil || own.Start != found.Start {
		own.latest = new(atomic.Pointer[View])
		c.added = append(c.added, own)
	}
	own.latest.Store(in.view)
}

func (v *View) piecesOf(rq *request, s site) ([]text.Range, error) {
	if !s.has("combined") {
		return s.appendPieces(nil), nil
	}
	all, err := v.sites(rq, v.doc.Root().Range())
	var pieces []text.Range
	for _, other := range all {
		if other.pattern == s.pattern && other.lang == s.lang {
			pieces = other.appendPieces(pieces)
		}
	}
	return pieces, err
}

func (in *injection) text(host text.Rope) string {
	var all strings.Builder
	all.Grow(in.inward(host.Len()))
	for _, piece := range in.pieces {
		for chunk := range host.Chunks(piece.Start, piece.End) {
			all.WriteString(chunk)
		}
	}
	return all.String()
}

// parse returns a view of src, by way of base if there is one. It is nil for a
// text that is empty or passes a limit.
func (rq *request) parse(lang *languages.Language, src string, base *View) (view *View, err error) {
	switch {
	case src == "":
		return nil, nil
	case base == nil:
		var doc *incremental.Document
		if doc, err = incremental.ParseRope(rq.ctx, lang.Grammar(), text.FromString(src)); err == nil {
			view, err = New(lang, doc)
		}
	default:
		edit := difference(base.doc.Text().String(), src)
		if edit.Start == edit.End && edit.Text == "" {
			return base, nil
		}
		view, err = base.Edit(rq.ctx, edit)
	}
	if limit := (*pegll.LimitError)(nil); errors.As(err, &limit) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	rq.parses++
	rq.reparsed += view.doc.Stats().Reparsed
	return view, nil
}

// difference returns the one smallest edit that turns old into edited.
func difference(old, edited string) text.Edit {
	const stride = 256 // strings compare many bytes at a time
	start, end, shorter := 0, 0, min(len(old), len(edited))
	for _, step := range [...]int{stride, 1} {
		for start+step <= shorter && old[start:start+step] == edited[start:start+step] {
			start += step
		}
	}
	for _, step := range [...]int{stride, 1} {
		for start+end+step <= shorter && old[len(old)-end-step:len(old)-end] == edited[len(edited)-end-step:len(edited)-end] {
			end += step
		}
	}
	return text.Edit{Start: start, End: len(old) - end, Text: strings.Clone(edited[start : len(edited)-end])}
}
