package match

// This file finds what a pattern does not ask, so that a search need not look.

import "slices"

// findShortcuts sets the shortcuts of a pattern and of its steps, which are in preorder.
func (p *Pattern) findShortcuts(steps []*step) {
	p.needsWholeMatch = p.checks != nil || slices.ContainsFunc(steps, func(s *step) bool { return s.vetoes != nil })
	p.capturingSiblings = capturingSiblings(steps)
	for _, s := range slices.Backward(steps) {
		s.capturesInside = s.capturesInside || len(s.captures) > 0
		if s.capturesInside && s.parent != nil {
			s.parent.capturesInside = true
		}
		for d, edges := range s.edges {
			s.ignoresSiblings[d] = slices.Contains(edges, edge{})
		}
		s.onlyKindAndField = s.kind != 0 && s.ignoresSiblings == [2]bool{true, true} && !s.missing && !s.lastNamed &&
			s.supertype == "" && s.negatedFields == nil && s.tests == nil
	}
	for _, s := range steps {
		if s.capturesInside {
			markCapturesAhead(s, forward)
			markCapturesAhead(s, backward)
		}
		if s.canStartRow() {
			markMayLackCaptures(s)
		}
	}
}

// capturingSiblings returns the steps with captures, or nil if they are in several rows.
func capturingSiblings(steps []*step) (siblings []*step) {
	for _, s := range steps {
		if len(s.captures) == 0 {
			continue
		}
		if len(siblings) > 0 && s.parent != siblings[0].parent {
			return nil
		}
		siblings = append(siblings, s)
	}
	return siblings
}

func (s *step) canStartRow() bool {
	return slices.ContainsFunc(s.edges[backward], func(e edge) bool { return e.to == nil })
}

// markCapturesAhead marks a step with captures inside, and each from which edges lead to it in a direction.
func markCapturesAhead(capturing *step, d direction) {
	for todo := []*step{capturing}; len(todo) > 0; {
		s := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		if !s.capturesAhead[d] {
			s.capturesAhead[d] = true
			todo = appendTargets(todo, s.edges[d.opposite()])
		}
	}
}

// markMayLackCaptures marks the steps that the first of a row leads to without passing a capture.
func markMayLackCaptures(first *step) {
	for todo := []*step{first}; len(todo) > 0; {
		s := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		if !s.mayLackCaptures && len(s.captures) == 0 {
			s.mayLackCaptures = true
			todo = appendTargets(todo, s.edges[forward])
		}
	}
}

func appendTargets(steps []*step, edges []edge) []*step {
	for _, e := range edges {
		if e.to != nil {
			steps = append(steps, e.to)
		}
	}
	return steps
}
