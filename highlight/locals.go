package highlight

// This file finds the names in a range that have a definition. It chooses the
// stretches to sweep: as few as give the answers of a whole sweep.

import (
	"slices"
	"sort"
	"strings"

	"github.com/coppice-parser/coppice/internal/reuse"
	"github.com/coppice-parser/coppice/syntax"
	"github.com/coppice-parser/coppice/text"
)

// A resolver knows the local names in a range.
type resolver struct {
	*painter
	within      text.Range
	uses        []use
	local       []use         // uses, and those of the outermost scope once it is swept
	definitions []*definition // all that can reach the range, but for those in unswept

	// Where the outermost scope lends no colours, it is searched only for the
	// names that a pattern asks about.
	roles   []role
	free    []use
	unswept []text.Range
	outer   map[string][]*definition
}

// resolve sweeps for the names in r. With all, it leaves nothing for later.
func (p *painter) resolve(r text.Range, all bool) *resolver {
	n := &resolver{painter: p, within: r}
	if p.locals == nil {
		return n
	}
	hasDefinitions := false
	for _, name := range p.locals.CaptureNames() {
		role := roleOf(name)
		n.roles = append(n.roles, role)
		hasDefinitions = hasDefinitions || role.kind == definitionRole
		all = all || role.lends && role.color != parameterColor
	}
	if !hasDefinitions {
		return n
	}
	s := sweep{painter: p, roles: n.roles, within: r}
	for _, stretch := range n.plan(all) {
		s.run(stretch)
	}
	n.uses, n.local, n.free, n.definitions = s.uses, s.uses, s.free, s.definitions
	return n
}

// plan returns the stretches to sweep now, and notes those that can wait.
func (n *resolver) plan(all bool) []text.Range {
	if n.within.Start == 0 {
		return []text.Range{n.within}
	}
	probe := sweep{painter: n.painter, roles: n.roles}
	probe.run(text.Range{Start: n.within.Start, End: n.within.Start + 1})
	first := n.within.Start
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
	stretches := []text.Range{{Start: from, End: n.within.End}}
	for _, s := range scopes {
		stretches = append(stretches, text.Range{Start: s.Start, End: min(s.Start+scopeHead, n.within.End)})
	}
	return reuse.Merge(stretches)
}

func (n *resolver) isLocal(node syntax.Node) bool {
	r := node.Range()
	switch {
	case n.locals == nil || isEmpty(r):
		return false
	case !overlap(r, n.within):
		return n.resolve(r, false).isLocal(node)
	case holds(n.local, r):
		return true
	case len(n.unswept) == 0 || !holds(n.free, r) || r.End-r.Start > maxName:
		return false
	}
	if !slices.ContainsFunc(n.outerDefinitions(node.Text()), func(d *definition) bool { return r.Start < d.reach }) {
		return false
	}
	// This is rare, so a full sweep can settle the finer points.
	full := n.resolve(n.within, true)
	n.unswept, n.local = nil, full.uses
	return holds(n.local, r)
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

// outerDefinitions returns the unswept definitions of a name in the outermost
// scope. It looks at the tree only where the text has the name.
func (n *resolver) outerDefinitions(name string) []*definition {
	found, ok := n.outer[name]
	if ok {
		return found
	}
	for _, r := range n.unswept {
		src := n.root.Tree().Text().Slice(r.Start, r.End+len(name)-1)
		for at := 0; at < len(src); {
			i := strings.Index(src[at:], name)
			if i < 0 {
				break
			}
			here := text.Range{Start: r.Start + at + i, End: r.Start + at + i + 1}
			s := sweep{painter: n.painter, roles: n.roles}
			s.run(here)
			if d := s.latest[name]; d != nil && d.scope.depth == 0 {
				found = append(found, d)
			}
			// Nothing is hoisted from two scopes down to the outermost.
			if at += i + 1; len(s.scopes) > 2 {
				at = s.scopes[2].End - r.Start
			}
		}
	}
	if n.outer == nil {
		n.outer = map[string][]*definition{}
	}
	n.outer[name] = found
	return found
}
