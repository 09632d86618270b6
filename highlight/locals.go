package highlight

// This file finds the names in a range that have a definition. It chooses the
// stretches to sweep: as few as give the answers of a whole sweep.

import (
	"sort"
	"strings"

	"github.com/coppice-parser/coppice/internal/reuse"
	"github.com/coppice-parser/coppice/queries"
	"github.com/coppice-parser/coppice/syntax"
	"github.com/coppice-parser/coppice/text"
)

// A resolver knows the local names in a range. Release its sweep after use.
type resolver struct {
	*sweep
	// Where the outermost scope lends no colours, it is searched only for the
	// names that a pattern asks about.
	unswept []text.Range
	reaches map[string]int // by name, of its definitions in unswept
	full    *resolver      // with nothing unswept, once one of those is in reach
	// A resolver that follows a search knows only the nodes that the search has passed.
	follows bool
	ahead   *resolver // for the others
}

// resolve sweeps for the names in r. With all, it leaves nothing for later.
func (p *painter) resolve(r text.Range, all bool) *resolver {
	return p.resolveUpTo(r.End, r, all)
}

// follow sweeps up to r, and returns the option with which a search of r does the rest.
func (p *painter) follow(r text.Range) (*resolver, queries.SearchOption) {
	n := p.resolveUpTo(r.Start, r, false)
	if n.follows = p.defines; !n.follows {
		return n, queries.Along(nil, nil)
	}
	return n, queries.Along(p.locals, func(c queries.Capture) { n.take(&c, r) })
}

func (p *painter) resolveUpTo(end int, r text.Range, all bool) *resolver {
	n := &resolver{sweep: p.newSweep(r)}
	if p.defines {
		for _, stretch := range n.plan(all || p.lendsOutermost) {
			n.run(text.Range{Start: stretch.Start, End: min(stretch.End, end)})
		}
	}
	return n
}

// plan returns the stretches to sweep now, and notes those that can wait.
func (n *resolver) plan(all bool) []text.Range {
	first := n.within.Start
	if first == 0 {
		return []text.Range{n.within}
	}
	probe := n.sweepAt(first)
	defer probe.release()
	if probe.node.Valid() && probe.node.End()-probe.node.Start() <= maxName {
		first = probe.node.Start() // the range may start inside a name
	}
	scopes, from := probe.scopes, max(0, first-horizon)
	if !all {
		outermost := first
		if scopes = scopes[1:]; len(scopes) > 0 {
			outermost = scopes[0].Start
		}
		n.unswept = reuse.Merge([]text.Range{{End: min(scopeHead, outermost)}, {Start: min(from, outermost), End: outermost}})
		from = max(from, outermost)
	}
	stretches := append(make([]text.Range, 0, len(scopes)+1), text.Range{Start: from, End: n.within.End})
	for _, s := range scopes {
		stretches = append(stretches, text.Range{Start: s.Start, End: min(s.Start+scopeHead, n.within.End)})
	}
	return reuse.Merge(stretches)
}

// sweepAt returns a sweep of the nodes around one byte.
func (p *painter) sweepAt(offset int) *sweep {
	s := p.newSweep(text.Range{})
	s.run(text.Range{Start: offset, End: offset + 1})
	return s
}

// answer decides (#is? local) and (#is-not? local). No node has any other property.
func (n *resolver) answer() queries.SearchOption {
	return queries.Answer(func(p queries.Property, node syntax.Node) bool { return p.Key == "local" && n.isLocal(node) })
}

func (n *resolver) isLocal(node syntax.Node) bool {
	r := node.Range()
	n.judge()
	switch {
	case n.locals == nil || isEmpty(r):
		return false
	case !overlap(r, n.within):
		other := n.resolve(r, false)
		defer other.release()
		return other.isLocal(node)
	case n.follows && !n.hasPassed(node):
		if n.ahead == nil {
			n.ahead = n.resolve(n.within, false)
		}
		return n.ahead.isLocal(node)
	case holds(n.uses, r):
		return true
	case len(n.unswept) == 0 || !holds(n.free, r) || r.Start >= n.outerReach(n.text(r)):
		return false
	}
	if n.full == nil {
		n.full = n.resolve(n.within, true)
	}
	return holds(n.full.uses, r)
}

// hasPassed reports whether the sweep has seen every node with the same range as a node.
func (s *sweep) hasPassed(node syntax.Node) bool {
	return node.End() <= s.node.Start() || node == s.node && !node.FirstChild().Valid()
}

func holds(uses []use, r text.Range) bool {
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
func (n *resolver) outerReach(name string) int {
	reach, ok := n.reaches[name]
	if ok || name == "" {
		return reach
	}
	for _, r := range n.unswept {
		for at := n.find(name, r); at < r.End; at = n.find(name, r) {
			s := n.sweepAt(at)
			if d := s.latest[name]; d != nil && d.scope.depth == 0 {
				reach = max(reach, d.reach)
			}
			// Nothing is hoisted from two scopes down to the outermost.
			if r.Start = at + 1; len(s.scopes) > 2 {
				r.Start = s.scopes[2].End
			}
			s.release()
		}
	}
	if n.reaches == nil {
		n.reaches = map[string]int{}
	}
	n.reaches[name] = reach
	return reach
}

// find returns the first offset in r at which the text has a name, or r.End.
func (n *resolver) find(name string, r text.Range) int {
	src := n.root.Tree().Text()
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
