package highlight

// This file finds the regions of a tree: what lies between the opener and the
// closer of a nested(), and what indentation delimits. It needs no query.

import (
	"context"
	"iter"
	"sort"
	"sync"

	"github.com/coppice-parser/coppice/syntax"
	"github.com/coppice-parser/coppice/text"
)

// wideNode is the number of children from which a node's regions are worth keeping.
const wideNode = 256

// A region is among the children of one node.
type region struct {
	// For an indented region, the opener is the sibling before it, and the closer is empty.
	opener, closer text.Range
	indented       bool
	outer          int // the region around it among the same children, or -1
}

type regionCache struct {
	wide sync.Map // from syntax.Node to []region
}

// regionsIn returns the regions among a node's children, in the order of their openers.
func (v *View) regionsIn(n syntax.Node) []region {
	if n.End()-n.Start() >= wideNode {
		if known, ok := v.regions.wide.Load(n); ok {
			return known.([]region)
		}
	}
	regions, children := pairUp(n, n.Children())
	if children >= wideNode {
		v.regions.wide.Store(n, regions)
	}
	return regions
}

// pairUp returns the regions among some children of n, and how many children
// those were. A region that they do not close ends with n.
func pairUp(n syntax.Node, children iter.Seq[syntax.Node]) (regions []region, count int) {
	open := -1
	end := text.Range{Start: n.End(), End: n.End()}
	previous := text.Range{Start: n.Start(), End: n.Start()}
	for child := range children {
		switch count++; {
		case child.Opens():
			regions = append(regions, region{opener: child.Range(), closer: end, outer: open})
			open = len(regions) - 1
		case child.Closes() && open >= 0:
			regions[open].closer = child.Range()
			open = regions[open].outer
		case child.Indented():
			regions = append(regions, region{previous, text.Range{Start: child.End(), End: child.End()}, true, open})
		}
		if !child.IsTrivia() {
			previous = child.Range()
		}
	}
	return regions, count
}

// regionsNear is regionsIn at a bounded cost. Of a wide node it reads only the
// children at its start, near an offset and at its end: those between are taken
// to be whole items of a list.
func regionsNear(n syntax.Node, offset int) []region {
	regions, _ := pairUp(n, func(yield func(syntax.Node) bool) {
		c, done := n.Cursor(), n.Start()-1
		for _, from := range [...]int{done, offset - wideNode, n.End() - wideNode} {
			c.Reset(n)
			more := c.FirstChildAfter(max(from, done))
			for left := 2 * wideNode; more && left > 0; left-- {
				if !yield(c.Node()) {
					return
				}
				done, more = c.Node().End(), c.NextSibling()
			}
			if !more {
				return
			}
		}
	})
	return regions
}

// lastOpened returns the index of the last region whose opener starts before an offset, or -1.
func lastOpened(regions []region, offset int) int {
	return sort.Search(len(regions), func(i int) bool { return regions[i].opener.Start >= offset }) - 1
}

// regionOf returns the region that a token opens or closes.
func (v *View) regionOf(token syntax.Node) (region, bool) {
	if !token.Opens() && !token.Closes() {
		return region{}, false
	}
	regions := v.regionsIn(token.Parent())
	for i := lastOpened(regions, token.End()); i >= 0; i = regions[i].outer {
		if r := regions[i]; !r.indented && (r.opener == token.Range() || r.closer == token.Range()) {
			return r, true
		}
	}
	return region{}, false
}

// MatchBracket returns the opener or closer of a region at offset, or else just
// before it, and its partner. A bracket in a string or a comment is only text,
// and one that is not closed has no partner.
func (v *View) MatchBracket(offset int) (here, other text.Range, ok bool) {
	rq := newRequest(context.Background())
	if here, other, ok = v.bracketAt(rq, offset); ok {
		return here, other, true
	}
	return v.bracketAt(rq, offset-1)
}

func (v *View) bracketAt(rq *request, offset int) (here, other text.Range, ok bool) {
	if offset < 0 || offset >= v.doc.Text().Len() {
		return here, other, false
	}
	token := v.doc.Root().NodeAt(offset)
	if r, ok := v.regionOf(token); ok && !isEmpty(r.opener) && !isEmpty(r.closer) {
		if token.Opens() {
			return r.opener, r.closer, true
		}
		return r.closer, r.opener, true
	}
	if in := v.injectionAt(rq, offset); in != nil {
		defer rq.enter(v)()
		if here, other, ok = in.view.bracketAt(rq, in.inward(offset)); ok {
			return in.outward(here), in.outward(other), true
		}
	}
	return here, other, false
}

// regionRanges returns the extents of the regions that touch r.
func (v *View) regionRanges(rq *request, r text.Range) (ranges []text.Range, err error) {
	c := v.doc.Root().Cursor()
	for steps := 0; ; steps++ {
		if steps%pollInterval == 0 && rq.ctx.Err() != nil {
			return nil, rq.ctx.Err()
		}
		n := c.Node()
		if n.Start() > r.End {
			return ranges, nil
		}
		ranges = appendTouching(ranges, v.regionsIn(n), r)
		if !c.FirstChildAfter(r.Start-1) && !c.Skip() {
			return ranges, nil
		}
	}
}

// pollInterval is the number of nodes between two looks at the context.
const pollInterval = 1 << 10

func appendTouching(ranges []text.Range, regions []region, r text.Range) []text.Range {
	add := func(found region) {
		whole := text.Range{Start: found.opener.Start, End: found.closer.End}
		if found.indented {
			whole.Start = max(found.opener.Start, found.opener.End-1)
		}
		ranges = append(ranges, whole)
	}
	last := lastOpened(regions, r.Start)
	for i := last; i >= 0; i = regions[i].outer {
		add(regions[i])
	}
	for i := last + 1; i < len(regions) && regions[i].opener.Start <= r.End; i++ {
		add(regions[i])
	}
	return ranges
}
