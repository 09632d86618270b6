// Package regions finds the regions of a tree: what lies between the opener and
// the closer of a nested(), what indentation delimits, and runs of comments and
// imports. It reads only the tree, and needs no query.
package regions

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

// A Region is among the children of one node.
type Region struct {
	// For an indented region, the opener is the sibling before it, and the closer is empty.
	Opener, Closer text.Range
	Indented       bool
	outer          int // the region around it among the same children, or -1
}

// A Cache keeps the regions of one tree's wide nodes. The zero value is ready, and safe to share.
type Cache struct {
	wide sync.Map // from syntax.Node to []Region
}

// among returns the regions among a node's children, in the order of their openers.
func (c *Cache) among(n syntax.Node) []Region {
	if n.End()-n.Start() >= wideNode {
		if known, ok := c.wide.Load(n); ok {
			return known.([]Region)
		}
	}
	regions, children := pairUp(n, n.Children())
	if children >= wideNode {
		c.wide.Store(n, regions)
	}
	return regions
}

// pairUp returns the regions among some children of n, and how many children
// those were. A region that they do not close ends with n.
func pairUp(n syntax.Node, children iter.Seq[syntax.Node]) (regions []Region, count int) {
	open := -1
	end := text.Range{Start: n.End(), End: n.End()}
	previous := text.Range{Start: n.Start(), End: n.Start()}
	for child := range children {
		count++
		switch {
		case child.Opens():
			regions = append(regions, Region{Opener: child.Range(), Closer: end, outer: open})
			open = len(regions) - 1
		case child.Closes() && open >= 0:
			regions[open].Closer = child.Range()
			open = regions[open].outer
		case child.Indented():
			regions = append(regions, Region{previous, text.Range{Start: child.End(), End: child.End()}, true, open})
		}
		if !child.IsTrivia() {
			previous = child.Range()
		}
	}
	return regions, count
}

// near is among at a bounded cost. Of a wide node it reads only the
// children at its start, near an offset and at its end: those between are taken
// to be whole items of a list.
func near(n syntax.Node, offset int) []Region {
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
func lastOpened(regions []Region, offset int) int {
	return sort.Search(len(regions), func(i int) bool { return regions[i].Opener.Start >= offset }) - 1
}

// Of returns the region that a token opens or closes.
func (c *Cache) Of(token syntax.Node) (Region, bool) {
	if !token.Opens() && !token.Closes() {
		return Region{}, false
	}
	regions := c.among(token.Parent())
	for i := lastOpened(regions, token.End()); i >= 0; i = regions[i].outer {
		if r := regions[i]; !r.Indented && (r.Opener == token.Range() || r.Closer == token.Range()) {
			return r, true
		}
	}
	return Region{}, false
}

// Touching returns the extents of the regions that touch r.
func (c *Cache) Touching(ctx context.Context, root syntax.Node, r text.Range) (list []text.Range, err error) {
	cursor := root.Cursor()
	for steps := 0; ; steps++ {
		if steps%pollInterval == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		n := cursor.Node()
		if n.Start() > r.End {
			return list, nil
		}
		list = appendTouching(list, c.among(n), r)
		if !cursor.FirstChildAfter(r.Start-1) && !cursor.Skip() {
			return list, nil
		}
	}
}

// pollInterval is the number of nodes between two looks at the context.
const pollInterval = 1 << 10

func appendTouching(list []text.Range, regions []Region, r text.Range) []text.Range {
	add := func(found Region) {
		whole := text.Range{Start: found.Opener.Start, End: found.Closer.End}
		if found.Indented {
			whole.Start = max(found.Opener.Start, found.Opener.End-1)
		}
		list = append(list, whole)
	}
	last := lastOpened(regions, r.Start)
	for i := last; i >= 0; i = regions[i].outer {
		add(regions[i])
	}
	for i := last + 1; i < len(regions) && regions[i].Opener.Start <= r.End; i++ {
		add(regions[i])
	}
	return list
}

// EachAround calls visit for the regions that start before an offset and
// do not end before it, but for indented ones. Each comes with the node among
// whose children it is, and outer nodes come first.
func EachAround(root syntax.Node, offset int, visit func(syntax.Node, Region)) {
	c := root.Cursor()
	for c.Node().Start() < offset {
		regions := near(c.Node(), offset)
		for i := lastOpened(regions, offset); i >= 0; i = regions[i].outer {
			if !regions[i].Indented && regions[i].Closer.End >= offset {
				visit(c.Node(), regions[i])
			}
		}
		if !c.FirstChildAfter(offset - 1) {
			break
		}
	}
}
