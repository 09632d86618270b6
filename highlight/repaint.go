package highlight

// This file finds what an edit recoloured. An edit records only the text that
// it removed. Undoing it gives the old document back, because an edited document
// equals a fresh parse; the two are then compared wherever they might differ.

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/coppice-parser/coppice/highlight/internal/guess"
	"github.com/coppice-parser/coppice/highlight/internal/locals"
	"github.com/coppice-parser/coppice/highlight/internal/ranges"
	"github.com/coppice-parser/coppice/internal/reuse"
	"github.com/coppice-parser/coppice/queries"
	"github.com/coppice-parser/coppice/text"
)

const (
	// maxRemoved is the most text that a view keeps for an edit. After a larger one, all is repainted.
	maxRemoved = 64 << 10
	// maxCompared is the most text whose old and new colours are compared. Past
	// it, comparing costs more than repainting what is on screen.
	maxCompared = 32 << 10
	// maxPlaces is the most changed places that are looked into, for the same reason.
	maxPlaces = 256
)

// A revision is what an edit did to the text.
type revision struct {
	changes reuse.Changes
	removed []string // by change
}

func newRevision(old text.Rope, changes reuse.Changes) *revision {
	rev := &revision{changes: changes, removed: make([]string, len(changes))}
	total := 0
	for i, c := range changes {
		total += c.Old.End - c.Old.Start
		if total > maxRemoved {
			return nil
		}
		rev.removed[i] = strings.Clone(old.Slice(c.Old.Start, c.Old.End))
	}
	return rev
}

// Repaint returns, in order and apart, the ranges of v's text that the last Edit
// inserted or may have recoloured. Every other byte has the capture that it had
// before. After [New] it is the whole text.
func (v *View) Repaint(ctx context.Context) ([]text.Range, error) {
	all := v.doc.Root().Range()
	changed := v.doc.Changed()
	if v.last == nil || len(changed) > maxPlaces {
		return slices.DeleteFunc([]text.Range{all}, ranges.IsEmpty), ctx.Err()
	}
	if len(v.last.changes) == 0 {
		return nil, ctx.Err()
	}
	c, err := v.comparison(newRequest(ctx))
	if err != nil {
		return nil, err
	}
	suspects, err := c.suspects(changed)
	if err != nil {
		return nil, err
	}
	var list []text.Range
	for _, change := range c.forward {
		list = append(list, change.New)
	}
	budget := maxCompared
	for _, r := range suspects {
		// Every comparison also sweeps for locals.
		cost := r.End - r.Start + locals.ScopeHead
		if cost > budget {
			list = append(list, r)
			continue
		}
		budget -= cost
		list, err = c.appendRecolored(list, r)
		if err != nil {
			return nil, err
		}
	}
	return reuse.Merge(slices.DeleteFunc(list, ranges.IsEmpty)), nil
}

// A comparison holds a view and the one before its edit. Its ranges are in the new text.
type comparison struct {
	*colorQueries
	rq                *request
	old, new          *View
	forward, backward reuse.Changes
}

func (v *View) comparison(rq *request) (c comparison, err error) {
	c = comparison{colorQueries: v.colorQueries, rq: rq, new: v, forward: v.last.changes}
	var undo []text.Edit
	for i, change := range c.forward {
		c.backward = append(c.backward, reuse.Change{Old: change.New, New: change.Old})
		end := change.Old.Start + change.New.End - change.New.Start
		undo = append(undo, text.Edit{Start: change.Old.Start, End: end, Text: v.last.removed[i]})
	}
	c.old, err = v.Edit(rq.ctx, undo...)
	return c, err
}

// before returns the old text that stands for r, with any that was removed at its edges.
func (c *comparison) before(r text.Range) text.Range {
	return c.old.widen(ranges.ShiftedRange(c.backward, text.Range{Start: r.Start, End: r.End + 1}))
}

// suspects returns the ranges outside which no colour changed.
func (c *comparison) suspects(changed []text.Range) ([]text.Range, error) {
	// A pattern can ask whether a name is local, so locals come before highlights.
	near, err := c.appendRenamed(c.affected(c.locals.Query, changed), changed)
	if err != nil {
		return nil, err
	}
	near = c.affected(c.highlights, near)
	far, err := c.rebound(near)
	if err != nil {
		return nil, err
	}
	suspects := slices.Concat(near, c.affected(c.highlights, far))
	if c.highlights == nil {
		if suspects, err = c.appendGuessed(suspects, changed); err != nil {
			return nil, err
		}
	}
	if c.injectionQuery == nil {
		return reuse.Merge(suspects), nil
	}
	for _, r := range c.affected(c.injectionQuery, changed) {
		now, err := c.injectedAround(c.new, c.new.widen(r))
		if err != nil {
			return nil, err
		}
		then, err := c.injectedAround(c.old, c.before(r))
		if err != nil {
			return nil, err
		}
		suspects = append(append(suspects, r), now...)
		for _, content := range then {
			suspects = append(suspects, ranges.ShiftedRange(c.forward, content))
		}
	}
	return reuse.Merge(suspects), nil
}

// appendGuessed adds the nodes around each change that have or had a plain colour: a quote colours all of its string.
func (c *comparison) appendGuessed(list, changed []text.Range) ([]text.Range, error) {
	for _, r := range changed {
		err := cmp.Or(
			guess.Each(c.rq.ctx, c.new.doc.Root(), c.new.widen(r), func(now text.Range, _ string) { list = append(list, now) }),
			guess.Each(c.rq.ctx, c.old.doc.Root(), c.before(r), func(then text.Range, _ string) {
				list = append(list, ranges.ShiftedRange(c.forward, then))
			}))
		if err != nil {
			return nil, err
		}
	}
	return list, nil
}

// affected returns ranges, with all in which their change can alter the captures of q.
func (c *comparison) affected(q *queries.Query, list []text.Range) []text.Range {
	all := slices.Clone(list)
	if q != nil {
		for _, r := range list {
			all = append(all, q.Affected(c.new.doc.Root(), r))
		}
	}
	return reuse.Merge(all)
}

// appendRenamed adds the references and definitions that reach out of a changed range. With other bounds
// they have another text, even where the edit is not in them.
func (c *comparison) appendRenamed(list, changed []text.Range) ([]text.Range, error) {
	if c.locals.Query == nil {
		return list, nil
	}
	var edges []text.Range
	for _, r := range changed {
		edges = append(edges, c.new.widen(text.Range{Start: r.Start, End: r.Start}), c.new.widen(text.Range{Start: r.End, End: r.End}))
	}
	for _, edge := range reuse.Merge(edges) {
		for name, err := range c.locals.Captures(c.rq.ctx, c.new.doc.Root(), edge, c.rq.counted) {
			if err != nil {
				return nil, err
			}
			if c.locals.IsName(name) {
				list = append(list, name.Node.Range())
			}
		}
	}
	return list, nil
}

// injectedAround returns all the content of the injections that have a part in r.
func (c *comparison) injectedAround(v *View, r text.Range) (contents []text.Range, err error) {
	sites, err := v.sites(c.rq, r)
	for _, s := range sites {
		if s.Language != nil && s.Combined() {
			return []text.Range{v.doc.Root().Range()}, err
		}
		for _, content := range s.Content {
			contents = append(contents, content.Node.Range())
		}
	}
	return contents, err
}

// A binding is all that the uses of a definition depend on, but for its reach.
type binding struct {
	locals.Role
	name, highlight string
	pattern         *queries.Pattern
	start, scope    int
}

// rebound returns where names may refer to something else, given where captures may have changed.
func (c *comparison) rebound(near []text.Range) ([]text.Range, error) {
	if c.locals.Query == nil {
		return nil, nil
	}
	// An edit can push a definition after it out of the head of its scope.
	var stretches []text.Range
	for _, r := range near {
		stretches = append(stretches, text.Range{Start: r.Start, End: r.End + locals.ScopeHead})
	}
	now, then := map[binding]int{}, map[binding]int{}
	for _, r := range reuse.Merge(stretches) {
		if err := c.noteBindings(now, c.new, c.new.widen(r), nil, near); err != nil {
			return nil, err
		}
		if err := c.noteBindings(then, c.old, c.before(r), c.forward, near); err != nil {
			return nil, err
		}
	}
	var far []text.Range
	for b, reach := range now {
		other, ok := then[b]
		delete(then, b)
		if !ok {
			other = b.start
		}
		far = c.appendMentions(far, b.name, min(reach, other), max(reach, other))
	}
	for b, reach := range then {
		far = c.appendMentions(far, b.name, b.start, reach)
	}
	return reuse.Merge(far), nil
}

// noteBindings notes the reach, after changes, of each definition of v that is in r or can reach it.
func (c *comparison) noteBindings(reaches map[binding]int, v *View, r text.Range, changes reuse.Changes, near []text.Range) error {
	p := v.painter(c.rq)
	names := p.tree.Resolve(r, true)
	defer names.Release()
	for _, d := range names.Definitions {
		if d.Reach < r.Start {
			continue
		}
		moved := ranges.ShiftedRange(changes, d.Range)
		b := binding{Role: d.Role, name: d.Name, pattern: d.Pattern, start: moved.Start, scope: ranges.Shifted(changes, d.Scope.Start)}
		if d.Lends && slices.ContainsFunc(near, func(r text.Range) bool { return r.Start <= moved.End && moved.Start <= r.End }) {
			b.highlight = p.colorOf(d)
		}
		reaches[b] = ranges.Shifted(changes, d.Reach)
	}
	return p.tree.Err
}

// appendMentions adds the text from the first mention of a name that starts
// between two offsets to the last.
func (c *comparison) appendMentions(list []text.Range, name string, from, to int) []text.Range {
	if from == to {
		return list
	}
	r := ranges.Clamp(text.Range{Start: from - 1, End: to + len(name)}, c.new.doc.Text().Len())
	if r.End-r.Start > maxRemoved {
		return append(list, r)
	}
	src := c.new.doc.Text().Slice(r.Start, r.End)
	if first := strings.Index(src, name); first >= 0 {
		return append(list, text.Range{Start: r.Start + first, End: r.Start + strings.LastIndex(src, name) + len(name)})
	}
	return list
}

// appendRecolored adds the parts of r whose capture is not what it was.
func (c *comparison) appendRecolored(list []text.Range, r text.Range) ([]text.Range, error) {
	now, err := c.new.spans(c.rq, r)
	if err != nil {
		return nil, err
	}
	then, err := c.old.spans(c.rq, c.before(r))
	if err != nil {
		return nil, err
	}
	for i, s := range then {
		then[i].Start, then[i].End = ranges.Shifted(c.forward, s.Start), ranges.Shifted(c.forward, s.End)
	}
	for at := r.Start; at < r.End; {
		a, endA := advanceTo(&now, at, r.End)
		b, endB := advanceTo(&then, at, r.End)
		end := min(endA, endB)
		if a != b {
			list = append(list, text.Range{Start: at, End: end})
		}
		at = end
	}
	return list, nil
}

// advanceTo drops the spans before an offset, and returns the capture there and where that ends.
func advanceTo(spans *[]Span, offset, limit int) (capture string, end int) {
	for len(*spans) > 0 && (*spans)[0].End <= offset {
		*spans = (*spans)[1:]
	}
	switch rest := *spans; {
	case len(rest) == 0:
		return "", limit
	case rest[0].Start > offset:
		return "", min(rest[0].Start, limit)
	default:
		return rest[0].Capture, min(rest[0].End, limit)
	}
}
