package survey

// This file says, for the author of a grammar, which rules take the general gait, and where that forks.

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/pegll/internal/lr"
	"github.com/coppice-parser/coppice/pegll/internal/program"
)

// GeneralRules gives the reason for each rule that runs in the general gait.
func (s *Survey) GeneralRules() map[*ir.Rule]string {
	if !s.HasGeneral {
		return nil
	}
	// With nothing inlined or shared, each term has the owner that it was written in.
	plain, err := s.As(program.Variant{Plain: true})
	if err != nil {
		plain = s.Program
	}
	reasons := map[*ir.Rule]string{}
	for _, t := range plain.Terms {
		switch {
		case t.Op == ir.Union && t.Cycle != 0:
			reasons[t.Owner] = `it is left-recursive through "|"`
		case t.Op == ir.Union:
			reasons[t.Owner] = fmt.Sprintf("the alternatives of %.80s can match at the same place", t)
		case t.IsGeneral() && t.Op != ir.Lazy:
			reasons[t.Owner] = cmp.Or(reasons[t.Owner], "it has a priority or a preference")
		case t.Op == ir.Lazy:
			reasons[t.Owner] = fmt.Sprintf("%.80s ends after every item", t)
		}
	}
	for _, t := range plain.Terms {
		if t.Op == ir.Call && t.ManyEnds && reasons[t.Owner] == "" && t.Rule.Rule != t.Owner {
			reasons[t.Owner] = fmt.Sprintf("it calls %s, which may have several ends", t.Rule.Name)
		}
	}
	maps.DeleteFunc(reasons, func(r *ir.Rule, _ string) bool { return s.UsesTables && !s.Tabled[r] })
	return reasons
}

// maxExample is the most tokens of an example.
const maxExample = 40

// OpenChoices returns one example of each choice at which the tables fork.
func (s *Survey) OpenChoices() (choices []ir.OpenChoice) {
	if !s.UsesTables {
		return nil
	}
	name := func(ways []lr.Way) (name string) {
		for _, way := range ways {
			name += fmt.Sprint(way.Rule.Name, way.With == nil, " ")
		}
		return name
	}
	settled := map[string]bool{}
	s.Productions.Conflicts(func(ways []lr.Way) bool { return !settled[name(ways)] }, func(c lr.Conflict) {
		if settled[name(c.Ways)] || s.areDifferentLiterals(c.Ways) {
			return
		}
		settled[name(c.Ways)] = true
		choice := ir.OpenChoice{Next: s.terminalAt(c)}
		for _, symbol := range c.Before {
			choice.Before = s.example(choice.Before, s.Terms[symbol.Term])
		}
		for _, way := range c.Ways {
			out := ir.Way{Rule: way.Rule}
			if way.With != nil {
				out.With = s.Terms[way.With.Term].String()
			}
			choice.Ways = append(choice.Ways, out)
		}
		choices = append(choices, choice)
	})
	return choices
}

// areDifferentLiterals reports whether ways only look alike to the tables, which know a token that does not compete by its first byte.
func (s *Survey) areDifferentLiterals(ways []lr.Way) bool {
	for i, a := range ways {
		for _, b := range ways[:i] {
			if a.With == nil || b.With == nil || !program.DifferentLiterals(s.Terms[a.With.Term], s.Terms[b.With.Term]) {
				return false
			}
		}
	}
	return true
}

func terminalOf(t *program.Term) *ir.Expr {
	return &ir.Expr{Op: ir.Terminal, Token: t.Token.Token, Mode: t.Mode}
}

// terminalAt returns a terminal that has the key or byte of a conflict, if possible one that its ways start with.
func (s *Survey) terminalAt(c lr.Conflict) *ir.Expr {
	var terms []*program.Term
	for _, way := range c.Ways {
		if way.With != nil {
			terms = append(terms, s.StartsOf(s.Terms[way.With.Term])...)
		}
	}
	for _, t := range append(terms, s.Terms...) {
		if t.Op == ir.Terminal && t.First.Moves.Has(c.Next) {
			return terminalOf(t)
		}
	}
	return nil
}

// example appends the terminals of a shortest match of t.
func (s *Survey) example(terminals []*ir.Expr, t *program.Term) []*ir.Expr {
	switch {
	case len(terminals) >= maxExample || s.shortest[t.ID] == 0 || s.shortest[t.ID] >= endless:
	case t.Op == ir.Terminal:
		return append(terminals, terminalOf(t))
	case t.Op == ir.Call:
		return s.example(terminals, t.Rule.Body)
	case t.Op == ir.Choice || t.Op == ir.Union:
		return s.example(terminals, slices.MinFunc(t.Subs, func(a, b *program.Term) int { return int(s.cost(a) - s.cost(b)) }))
	default:
		for _, sub := range t.OwnSubs() {
			terminals = s.example(terminals, sub)
		}
	}
	return terminals
}
