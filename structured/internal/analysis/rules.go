package analysis

// This file finds the rules that are never used, and those that never match.

import (
	"slices"

	"github.com/coppice-parser/coppice/internal/graph"
	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/internal/notation"
)

func (a *Analysis) checkReach(file string) {
	// The levels of a cluster and the aliases of a rule have the span of its name.
	used := map[notation.Span]bool{}
	for _, r := range slices.Concat(a.reachable, a.grammar.Supertypes) {
		used[r.Span] = true
	}
	for _, r := range a.grammar.Rules {
		if !used[r.Span] && !r.Absorbed && r.Span.Source.Name == file {
			a.warn(r.Span, "rule %s is unreachable: nothing leads to it from the start rule, %s", r.Name, a.grammar.Rules[0].Name)
		}
	}
}

// checkProductive warns of the causes only, not of every rule that needs one of them.
func (a *Analysis) checkProductive() {
	barren := func(r *ir.Rule) []*ir.Rule {
		return slices.DeleteFunc(callees(r.Body), func(callee *ir.Rule) bool { return a.shortest[callee].exists })
	}
	var causes []*ir.Rule
	for _, r := range a.grammar.Rules {
		switch {
		case a.shortest[r].exists:
		case len(barren(r)) == 0:
			a.warn(r.Span, "rule %s is unproductive: it needs a token or a lookahead that no text satisfies", r.Name)
		default:
			causes = append(causes, r)
		}
	}
	for _, cycle := range graph.Cycles(causes, barren) {
		for _, r := range cycle {
			a.warn(r.Span, "rule %s is unproductive: it matches no text, since no alternative ends the recursion of %s", r.Name, names(cycle))
		}
	}
}
