// Package analysis finds what is legal in a grammar but probably not meant.
//
// It works on the regular approximation of Bílka, "Structured Grammars are
// Effective", section 8. A warning that stays after the author has looked at it
// teaches them to ignore the rest, so each check is silent where it is in doubt.
//
// It reads a resolved grammar and changes nothing. Parsing never depends on it.
package analysis

import (
	"slices"
	"strings"

	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/internal/notation"
)

// maxQuoted is the most characters of a grammar or an example that a message repeats.
const maxQuoted = 48

// An Analysis holds the facts about one grammar. It is for one goroutine.
type Analysis struct {
	// IsPaired, unless it is nil, reports whether a part of a sequence lies between brackets that count as a region.
	IsPaired func(sequence *ir.Expr, part int) bool

	grammar   *ir.Grammar
	reachable []*ir.Rule
	consuming map[*ir.Expr]bool // those that run outside a lookahead, where it matters how much they match
	lexicon
	shortest map[*ir.Rule]sentence
	longest  map[*ir.Rule]int
	firsts   map[*ir.Rule]terminals
	sure     map[*ir.Rule]bool
	several  map[*ir.Rule]bool
	steps    int
	warnings []*notation.Error
}

// New analyses a grammar that has no faults.
func New(g *ir.Grammar) *Analysis {
	a := &Analysis{grammar: g, lexicon: newLexicon(g), longest: map[*ir.Rule]int{}}
	a.reachable = reach(append([]*ir.Rule{g.Rules[0]}, g.LexerRules()...))
	a.consuming = map[*ir.Expr]bool{}
	a.findConsuming(g.Rules[0].Body)
	for _, r := range g.LexerRules() {
		a.findConsuming(r.Body)
	}
	a.sure = a.rulesWhere(isSure)
	a.findShortest()
	a.findFirsts()
	a.several = a.rulesWhere(a.hasSeveralEnds)
	return a
}

// Warnings returns the warnings, in no order. An unused rule draws one only if
// it is in the file of that name, and not in a grammar that the file extends.
func (a *Analysis) Warnings(file string) []*notation.Error {
	a.warnings = nil
	a.checkReach(file)
	a.checkProductive()
	a.checkRecursion()
	seen := map[*ir.Expr]bool{}
	for _, r := range a.reachable {
		r.Body.Walk(func(e *ir.Expr) {
			if seen[e] {
				return
			}
			seen[e] = true
			switch e.Op {
			case ir.Choice:
				a.checkChoice(r, e)
			case ir.Sequence:
				a.checkGreed(r, e)
			case ir.Region:
				a.checkGreed(r, e)
				a.checkRegion(r, e)
			default:
			}
		})
	}
	return a.warnings
}

func (a *Analysis) warn(at notation.Span, format string, args ...any) {
	a.warnings = append(a.warnings, at.Errorf(format, args...))
}

// rulesWhere returns the least set of rules whose bodies pass a test that may consult the set.
func (a *Analysis) rulesWhere(test func(*ir.Expr, map[*ir.Rule]bool) bool) map[*ir.Rule]bool {
	set := map[*ir.Rule]bool{}
	a.settle(func(r *ir.Rule) bool {
		if set[r] || !test(r.Body, set) {
			return false
		}
		set[r] = true
		return true
	})
	return set
}

// settle calls update for every rule, and again for the callers of each rule that it reports to have changed.
func (a *Analysis) settle(update func(*ir.Rule) bool) {
	callers, waiting := map[*ir.Rule][]*ir.Rule{}, map[*ir.Rule]bool{}
	for _, r := range a.grammar.Rules {
		waiting[r] = true
		for _, callee := range callees(r.Body) {
			callers[callee] = append(callers[callee], r)
		}
	}
	todo := slices.Clone(a.grammar.Rules)
	slices.Reverse(todo)
	for ; len(todo) > 0; todo = todo[1:] {
		waiting[todo[0]] = false
		if !update(todo[0]) {
			continue
		}
		for _, caller := range callers[todo[0]] {
			if !waiting[caller] {
				waiting[caller], todo = true, append(todo, caller)
			}
		}
	}
}

// callees returns the rules that e calls, and those that read its scans.
func callees(e *ir.Expr) []*ir.Rule {
	var rules []*ir.Rule
	e.Walk(func(e *ir.Expr) {
		if e.Op == ir.Call {
			rules = append(rules, e.Rule)
		} else if isScan(e) {
			rules = append(rules, e.Token.Scan)
		}
	})
	return rules
}

// reach returns rules and those that they lead to.
func reach(rules []*ir.Rule) []*ir.Rule {
	seen := map[*ir.Rule]bool{}
	for _, r := range rules {
		seen[r] = true
	}
	for i := 0; i < len(rules); i++ {
		for _, r := range callees(rules[i].Body) {
			if !seen[r] {
				seen[r], rules = true, append(rules, r)
			}
		}
	}
	return rules
}

func (a *Analysis) findConsuming(e *ir.Expr) {
	if a.consuming[e] {
		return
	}
	a.consuming[e] = true
	if e.Op == ir.Call {
		a.findConsuming(e.Rule.Body)
	}
	for _, sub := range parts(e) {
		a.findConsuming(sub)
	}
}

// parts returns the expressions inside e that consume what e does.
func parts(e *ir.Expr) []*ir.Expr {
	switch e.Op {
	case ir.And, ir.Not:
		return nil
	case ir.Bind, ir.Hang:
		return e.Subs[:1]
	default:
		return e.Subs
	}
}

// isScan reports whether e is a token that a rule reads. Its pattern says nothing of its text.
func isScan(e *ir.Expr) bool { return e.Op == ir.Terminal && e.Token.Scan != nil }

func isAlternation(e *ir.Expr) bool { return e.Op == ir.Choice || e.Op == ir.Union }

// isOptional reports whether e is a repetition that may have no item.
func isOptional(e *ir.Expr) bool { return (e.Op == ir.Star || e.Op == ir.Lazy) && !e.Once }

// source returns e as its author wrote it, on one line.
func source(e *ir.Expr) string {
	if e.Span.Source == nil {
		return "…"
	}
	return clip(strings.Join(strings.Fields(e.Span.Source.Text[e.Span.Start:e.Span.End]), " "))
}

func clip(s string) string {
	if runes := []rune(s); len(runes) > maxQuoted {
		return string(runes[:maxQuoted-1]) + "…"
	}
	return s
}

// names lists the names of some rules for a message.
func names(rules []*ir.Rule) string {
	var list []string
	for _, r := range rules {
		list = append(list, r.Name)
	}
	slices.Sort(list)
	return clip(strings.Join(slices.Compact(list), ", "))
}
