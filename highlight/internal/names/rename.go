package names

// This file plans a rename. Whether the new name keeps the meaning is not
// reasoned out: the caller resolves the renamed text, and compares.

import (
	"fmt"
	"slices"
	"strings"

	"github.com/coppice-parser/coppice/text"
)

// An Obstacle is why a name cannot be renamed, whatever the new name.
type Obstacle struct {
	text.Range        // the name that is in the way
	Reason     string // a sentence about it
}

// Obstacle returns what stops a rename of n, if anything does.
func (r *Resolver) Obstacle(n Name) (Obstacle, bool) {
	blame := func(p place, format string) (Obstacle, bool) {
		return Obstacle{r.mark(p).name(), fmt.Sprintf(format, r.text(p))}, true
	}
	symbol := r.symbol(n.place)
	switch {
	case symbol == nowhere && r.ruleOf(n.place).role == memberRole:
		return blame(n.place, "what %q means depends on a type that is not known")
	case symbol == nowhere:
		return blame(n.place, "%q is not defined in this file")
	}
	var reachable namespaces // in which a member may mean the symbol
	if r.isMember(symbol) {
		reachable = r.ruleOf(symbol).spaces
	}
	for _, o := range r.Occurrences(n) {
		if rule := r.ruleOf(o.place); rule.rename == "false" {
			return blame(o.place, "the name %q is given by another file")
		} else if rule.member {
			reachable |= rule.spaces
		}
	}
	for _, p := range r.wordOf(symbol).names {
		if r.ctx.Err() == nil && r.symbol(p) != symbol && (r.mayMean(p, symbol, reachable) || r.overrides(p, symbol)) {
			return blame(p, "another %q may mean the same; only types could tell")
		}
	}
	return Obstacle{}, false
}

// mayMean reports whether a name that was not resolved to a symbol could still stand for it.
func (r *Resolver) mayMean(p, symbol place, reachable namespaces) bool {
	rule := r.ruleOf(p)
	if rule.role != memberRole {
		return rule.rename != "" && rule.kind != "import" && r.isMember(symbol) // a shorthand is a member's name too
	}
	if r.symbol(p) != nowhere {
		return false
	}
	if s := r.ownerSymbol(p); s != nowhere && r.ruleOf(s).kind == "import" {
		return false
	}
	return rule.spaces&reachable != 0 || r.sharesNamespace(p, symbol) && r.mayOwn(r.ownerOf(p), r.home(symbol))
}

// mayOwn reports whether an owner is spelt as the name of a scope, or of the one around that.
// So it is with the name of an argument, in a call of a method or of a class.
func (r *Resolver) mayOwn(owner, scope place) bool {
	return owner != nowhere && scope != global && slices.ContainsFunc(r.wordOf(owner).namers, func(p place) bool {
		return r.scopeOf(p) == scope || r.scopeOf(p) == r.scopeOf(scope)
	})
}

// overrides reports whether p defines a member that must keep the same spelling as a symbol, or must not have it.
func (r *Resolver) overrides(p, symbol place) bool {
	if _, defines := r.wordOf(p).symbols[p]; !defines || !r.isMember(p) || !r.isMember(symbol) || !r.sharesNamespace(p, symbol) {
		return false
	}
	// An assignment to a member outside any class may be to that of any.
	isLoose := func(d place) bool {
		rule, scope := r.ruleOf(d), r.ruleOf(r.home(d))
		return rule.abstract || scope.abstract || rule.assigns && !scope.member
	}
	a, b := r.home(p), r.home(symbol)
	return isLoose(p) || isLoose(symbol) || slices.Contains(r.fellows(a), b) || slices.Contains(r.fellows(b), a)
}

// IsAlone reports whether n has a definition, which neither overrides nor repeats another member.
func (r *Resolver) IsAlone(n Name) bool {
	symbol := r.symbol(n.place)
	return symbol != nowhere && !slices.ContainsFunc(r.wordOf(symbol).names, func(p place) bool {
		return r.symbol(p) != symbol && r.overrides(p, symbol)
	})
}

// Rename returns the edits that give n another name, the last first, and where that name then stands, in order.
func (r *Resolver) Rename(n Name, name string) (edits []text.Edit, renamed []text.Range) {
	shift := 0
	for _, o := range r.Occurrences(n) {
		before, after, _ := strings.Cut(r.ruleOf(o.place).rename, "$new")
		before, after = strings.ReplaceAll(before, "$old", r.text(o.place)), strings.ReplaceAll(after, "$old", r.text(o.place))
		edits = append(edits, text.Edit{Start: o.Start, End: o.End, Text: before + name + after})
		start := o.Start + shift + len(before)
		renamed = append(renamed, text.Range{Start: start, End: start + len(name)})
		shift += len(before) + len(name) + len(after) - (o.End - o.Start)
	}
	slices.Reverse(edits)
	return edits, renamed
}
