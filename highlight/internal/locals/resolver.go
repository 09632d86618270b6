package locals

// This file finds the names in a range that have a definition. It chooses the
// stretches to sweep: as few as give the answers of a whole sweep.

import (
	"sort"
	"strings"

	"github.com/coppice-parser/coppice/highlight/internal/ranges"
	"github.com/coppice-parser/coppice/internal/reuse"
	"github.com/coppice-parser/coppice/queries"
	"github.com/coppice-parser/coppice/syntax"
	"github.com/coppice-parser/coppice/text"
)

// A Resolver knows the local names in a range. Release it after use.
type Resolver struct {
	*sweep
	// Where the outermost scope lends no colours, it is searched only for the
	// names that a pattern asks about.
	unswept []text.Range
	reaches map[string]int // by name, of its definitions in unswept
	full    *Resolver      // with nothing unswept, once one of those is in reach
	// A resolver that follows a search knows only the nodes that the search has passed.
	follows bool
	ahead   *Resolver // for the others
}

// Resolve sweeps for the names in r. With all, it leaves nothing for later.
func (t *Tree) Resolve(r text.Range, all bool) *Resolver {
	return t.resolveUpTo(r.End, r, all)
}

// Follow sweeps up to r, and returns the option with which a search of r does the rest.
func (t *Tree) Follow(r text.Range) (*Resolver, queries.SearchOption) {
	n := t.resolveUpTo(r.Start, r, false)
	n.follows = t.Query.defines
	if !n.follows {
		return n, queries.Along(nil, nil)
	}
	return n, queries.Along(t.Query.Query, func(c queries.Capture) {
		if node := c.Node.Range(); n.isDue(node, r) {
			n.take(&c, node)
		}
	})
}

// SweepAlone does the rest for a resolver from Follow, where there is no search to follow.
func (n *Resolver) SweepAlone() {
	if n.follows {
		n.run(n.within)
	}
}

// Only returns a resolver to which d is the one local name, for finding the colour of d itself.
func (t *Tree) Only(d *Definition) *Resolver {
	n := &Resolver{sweep: t.newSweep(d.Range)}
	n.Uses = append(n.Uses, Use{Range: d.Range})
	return n
}

func (t *Tree) resolveUpTo(end int, r text.Range, all bool) *Resolver {
	n := &Resolver{sweep: t.newSweep(r)}
	if t.Query.defines {
		for _, stretch := range n.plan(all || t.Query.lendsOutermost) {
			n.run(text.Range{Start: stretch.Start, End: min(stretch.End, end)})
		}
	}
	return n
}

// plan returns the stretches to sweep now, and notes those that can wait.
func (n *Resolver) plan(all bool) []text.Range {
	first := n.within.Start
	if first == 0 {
		return []text.Range{n.within}
	}
	probe := n.tree.sweepAt(first)
	defer probe.Release()
	if probe.node.Valid() && probe.node.End()-probe.node.Start() <= MaxName {
		first = probe.node.Start() // the range may start inside a name
	}
	scopes, from := probe.scopes, max(0, first-Horizon)
	if !all {
		outermost := first
		scopes = scopes[1:]
		if len(scopes) > 0 {
			outermost = scopes[0].Start
		}
		n.unswept = reuse.Merge([]text.Range{{End: min(ScopeHead, outermost)}, {Start: min(from, outermost), End: outermost}})
		from = max(from, outermost)
	}
	stretches := append(make([]text.Range, 0, len(scopes)+1), text.Range{Start: from, End: n.within.End})
	for _, s := range scopes {
		stretches = append(stretches, text.Range{Start: s.Start, End: min(s.Start+ScopeHead, n.within.End)})
	}
	return reuse.Merge(stretches)
}

// sweepAt returns a sweep of the nodes around one byte.
func (t *Tree) sweepAt(offset int) *sweep {
	s := t.newSweep(text.Range{})
	s.run(text.Range{Start: offset, End: offset + 1})
	return s
}

// Answer decides (#is? local) and (#is-not? local). No node has any other property.
func (n *Resolver) Answer() queries.SearchOption {
	return queries.Answer(func(p queries.Property, node syntax.Node) bool { return p.Key == "local" && n.findLocal(node) })
}

// findLocal sweeps as much more as it takes to tell whether a node is a local name.
func (n *Resolver) findLocal(node syntax.Node) bool {
	r := node.Range()
	n.FinishNode()
	switch {
	case n.tree.Query.Query == nil || ranges.IsEmpty(r):
		return false
	case !ranges.Overlap(r, n.within):
		other := n.tree.Resolve(r, false)
		defer other.Release()
		return other.findLocal(node)
	case n.follows && !n.hasPassed(node):
		if n.ahead == nil {
			n.ahead = n.tree.Resolve(n.within, false)
		}
		return n.ahead.findLocal(node)
	case hasRange(n.Uses, r):
		return true
	case len(n.unswept) == 0 || !hasRange(n.unbound, r) || r.Start >= n.outerReach(n.text(r)):
		return false
	}
	if n.full == nil {
		n.full = n.tree.Resolve(n.within, true)
	}
	return hasRange(n.full.Uses, r)
}

// hasPassed reports whether the sweep has seen every node with the same range as a node.
func (s *sweep) hasPassed(node syntax.Node) bool {
	return node.End() <= s.node.Start() || node == s.node && !node.FirstChild().Valid()
}

func hasRange(uses []Use, r text.Range) bool {
	i := sort.Search(len(uses), func(i int) bool { return uses[i].Start >= r.Start })
	for ; i < len(uses) && uses[i].Start == r.Start; i++ {
		if uses[i].End == r.End {
			return true
		}
	}
	return false
}

// outerReach returns how far the unswept definitions of a name in the outermost
// scope reach. It looks at the tree only where the text has the name.
func (n *Resolver) outerReach(name string) int {
	reach, ok := n.reaches[name]
	if ok || name == "" {
		return reach
	}
	for _, r := range n.unswept {
		for at := n.find(name, r); at < r.End; at = n.find(name, r) {
			s := n.tree.sweepAt(at)
			if d := s.latest[name]; d != nil && d.Scope.depth == 0 {
				reach = max(reach, d.Reach)
			}
			// Nothing is hoisted from two scopes down to the outermost.
			r.Start = at + 1
			if len(s.scopes) > 2 {
				r.Start = s.scopes[2].End
			}
			s.Release()
		}
	}
	if n.reaches == nil {
		n.reaches = map[string]int{}
	}
	n.reaches[name] = reach
	return reach
}

// find returns the first offset in r at which the text has a name, or r.End.
func (n *Resolver) find(name string, r text.Range) int {
	src := n.tree.Root.Tree().Text()
	for chunk := range src.Chunks(r.Start, r.End) {
		if i := strings.Index(chunk, name); i >= 0 {
			return r.Start + i
		}
		seam := max(r.Start, r.Start+len(chunk)-len(name)+1)
		r.Start += len(chunk)
		if !strings.Contains(chunk[len(chunk)-(r.Start-seam):], name[:1]) {
			continue
		}
		if i := strings.Index(src.Slice(seam, r.Start+len(name)-1), name); i >= 0 {
			return seam + i
		}
	}
	return r.End
}
