package highlight

// This file finds text objects, from textobjects.scm.

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/coppice-parser/coppice/highlight/internal/ranges"
	"github.com/coppice-parser/coppice/internal/interrupt"
	"github.com/coppice-parser/coppice/queries"
	"github.com/coppice-parser/coppice/text"
)

// A TextObject is a stretch of text that an editor can select or move to, such as a function or its body.
type TextObject struct {
	Kind   string // "function" for Helix's @function.around, and for Neovim's @function.outer
	Inside bool   // the capture ends in .inside or .inner
	Range  text.Range
}

// side puts an object before its own inside, where they have the same range.
func (o TextObject) side() int {
	if o.Inside {
		return 1
	}
	return 0
}

// TextObjects returns the text objects that touch r, in order, outer ones first.
// Those of the injections whose text r touches are included.
func (v *View) TextObjects(ctx context.Context, r text.Range) ([]TextObject, error) {
	return interrupt.Run(ctx, v.sizeOf(r), func() ([]TextObject, error) { return v.sortedObjects(ctx, r) })
}

func (v *View) sortedObjects(ctx context.Context, r text.Range) ([]TextObject, error) {
	r = ranges.Clamp(r, v.doc.Text().Len())
	objects, err := v.textObjects(newRequest(ctx), r)
	if err != nil {
		return nil, err
	}
	objects = slices.DeleteFunc(objects, func(o TextObject) bool { return o.Range.End < r.Start || o.Range.Start > r.End })
	slices.SortFunc(objects, func(a, b TextObject) int {
		return cmp.Or(a.Range.Start-b.Range.Start, b.Range.End-a.Range.End, strings.Compare(a.Kind, b.Kind), a.side()-b.side())
	})
	return slices.Compact(objects), nil
}

// textObjects returns at least those that touch r, in any order.
func (v *View) textObjects(rq *request, r text.Range) (objects []TextObject, err error) {
	q, err := v.lang.Query("textobjects")
	if err != nil {
		return nil, err
	}
	if q != nil {
		for m, err := range q.Matches(rq.ctx, v.doc.Root(), v.reachOfObjects(q, r), rq.counted) {
			if err != nil {
				return nil, err
			}
			objects = append(objects, objectsOf(m)...)
		}
	}
	placed, err := v.injected(rq, v.widen(r), hasQuery("textobjects"))
	if err != nil {
		return nil, err
	}
	defer rq.enter(v)()
	for _, in := range placed {
		inner, err := in.View.textObjects(rq, in.InwardRange(r))
		if err != nil {
			return nil, err
		}
		for _, o := range inner {
			o.Range = in.Outward(o.Range)
			objects = append(objects, o)
		}
	}
	return objects, nil
}

// makeRange is Neovim's directive for an object from one capture to another: (#make-range! "name" @first @last).
const makeRange = "make-range!"

// reachOfObjects returns a range that touches a capture of every object that touches r.
func (v *View) reachOfObjects(q *queries.Query, r text.Range) text.Range {
	r = v.withNeighbors(r)
	isMakeRange := func(d queries.Directive) bool { return d.Name == makeRange }
	if !slices.ContainsFunc(q.Patterns(), func(p *queries.Pattern) bool { return slices.ContainsFunc(p.Directives, isMakeRange) }) {
		return r
	}
	// Any amount of text may lie between the two captures.
	if c := v.doc.Root().Cursor(); c.FirstChildAfter(r.Start) {
		r.Start = min(r.Start, c.Node().Start())
	}
	return r
}

// objectsOf joins the captures of each name in a match.
func objectsOf(m queries.Match) (objects []TextObject) {
	add := func(name string, captures ...string) {
		o, ok := objectNamed(name)
		o.Range = joined(m, func(capture string) bool { return slices.Contains(captures, capture) })
		if ok && !ranges.IsEmpty(o.Range) {
			objects = append(objects, o)
		}
	}
	var seen []string
	for _, c := range m.Captures {
		if !slices.Contains(seen, c.Name) {
			seen = append(seen, c.Name)
			add(c.Name, c.Name)
		}
	}
	for _, d := range m.Pattern.Directives {
		if d.Name == makeRange && len(d.Arguments) == 3 {
			add(d.Arguments[0].Text, d.Arguments[1].Text, d.Arguments[2].Text)
		}
	}
	return objects
}

func objectNamed(capture string) (o TextObject, ok bool) {
	dot := strings.LastIndexByte(capture, '.')
	if dot <= 0 || capture[0] == '_' {
		return o, false
	}
	o.Kind = capture[:dot]
	side := capture[dot+1:]
	o.Inside = side == "inside" || side == "inner"
	return o, o.Inside || side == "around" || side == "outer"
}
