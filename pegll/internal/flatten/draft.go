package flatten

// This file turns a term into productions. The choices
// inside a rule are multiplied out, so that nothing has to be decided before the
// rule ends. Each production remembers the choices that it stands for.

import (
	"slices"

	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/pegll/internal/lr"
	"github.com/coppice-parser/coppice/pegll/internal/program"
)

const (
	maxDrafts = 256     // the productions of one sequence; past them, a part becomes a symbol of its own
	maxParts  = 1 << 21 // in all productions
	// A weight that a grammar gives outweighs any number of rounds of a loop.
	weightUnit = 1 << 24
)

// A draft is a production, or a stretch of one.
type draft = lr.Production

// A setting is where a term stands in its rule.
type setting struct {
	rank  ir.Rank
	whole bool // it is all of an alternative of the rule
}

func step(s lr.Step) draft { return draft{Script: []lr.Step{s}} }
func choice(n int) draft   { return draft{Order: []int32{int32(n)}} }
func only(d draft) []draft { return []draft{d} }

// part returns the draft of one symbol, whose records are written by a step.
func part(s *lr.Symbol, write lr.Step, rank ir.Rank) draft {
	return draft{Parts: []*lr.Symbol{s}, Ranks: []ir.Rank{rank}, Script: []lr.Step{write}, Order: []int32{lr.Part}}
}

// join returns one draft of each list after the other, in all ways, in the order of their choices.
func (f *flattener) join(drafts []draft, more ...[]draft) []draft {
	for _, next := range more {
		joined := make([]draft, 0, len(drafts)*len(next))
		for _, a := range drafts {
			for _, b := range next {
				d := draft{
					Parts: concat(a.Parts, b.Parts), Ranks: concat(a.Ranks, b.Ranks), Script: concat(a.Script, b.Script), Order: concat(a.Order, b.Order),
					Weight: a.Weight + b.Weight, Owner: a.Owner, Lifted: a.Lifted || b.Lifted, Enclosed: a.Enclosed + b.Enclosed,
				}
				if d.Owner == nil {
					d.Owner = b.Owner
				}
				joined = append(joined, d)
			}
		}
		drafts = joined
	}
	return drafts
}

// concat joins two slices that nothing will change.
func concat[T any](a, b []T) []T {
	if len(a) == 0 {
		return b
	}
	return append(slices.Clip(a), b...)
}

// drafts returns the ways to match t.
func (f *flattener) drafts(t *program.Term, at setting) []draft {
	if !f.isRead(t) {
		return only(f.atom(t, at.rank))
	}
	switch t.Op {
	case ir.Empty:
		return only(draft{})
	case ir.Sequence:
		return f.sequenceDrafts(t.Subs, at.rank)
	case ir.Choice, ir.Union:
		return f.choiceDrafts(t, at)
	case ir.Star, ir.Lazy:
		return f.listDrafts(t, at.rank)
	case ir.Chain:
		return f.join(only(part(f.chainSymbol(t), lr.Step{}, at.rank)), f.stop(t.Subs[1], at.rank))
	case ir.Call:
		return f.join(f.callDrafts(t, at), label(t.Field))
	case ir.Node:
		return f.join(only(step(lr.Step{Op: lr.Open})), f.drafts(t.Subs[0], at), only(step(lr.Step{Op: lr.Close, Symbol: t.Symbol, Field: t.Field})))
	case ir.Fold:
		drafts := f.join(label(t.Field), f.drafts(t.Subs[0], at))
		if t.Symbol == 0 {
			return drafts
		}
		return f.join(drafts, only(step(lr.Step{Op: lr.Fold, Symbol: t.Symbol})))
	case ir.Prefer:
		return f.join(f.drafts(t.Subs[0], at), only(draft{Weight: int64(t.Source.Rank.Number) * weightUnit}))
	case ir.Priority:
		rank := *t.Source.Rank
		if rank.Side == ir.EitherSide {
			rank.Side = at.rank.Side
		}
		return f.drafts(t.Subs[0], setting{rank: rank})
	default:
		return only(part(f.scopeSymbol(t, at.rank), lr.Step{}, at.rank))
	}
}

// isRead reports whether the tables read the inside of t. They do so with some terms that have one end, to share how they start.
func (f *flattener) isRead(t *program.Term) bool {
	if t.ManyEnds || t.InChainTail {
		return true
	}
	switch t.Op {
	case ir.Empty, ir.Node:
		return true
	case ir.Sequence: // a string is better left to the stack gait
		return !f.HasTrivia || !slices.ContainsFunc(t.Subs[1:], func(sub *program.Term) bool { return sub.Op == ir.Terminal && sub.Mode == ir.Tight })
	case ir.Call:
		return t.Rule.Cycle == 0 && t.Rule.Body.Op != ir.Chain && t.Rule.Cache != ir.CacheAlways
	case ir.Choice:
		for i := range t.Subs {
			if f.rivals(t, i) != nil {
				return false
			}
		}
		return true
	default:
		return false
	}
}

func label(field uint8) []draft {
	if field == 0 {
		return only(draft{})
	}
	return only(step(lr.Step{Op: lr.Label, Field: field}))
}

func (f *flattener) sequenceDrafts(parts []*program.Term, rank ir.Rank) []draft {
	drafts := only(draft{})
	for i, t := range parts {
		next := f.drafts(t, setting{rank: rank})
		if len(next) > 1 && len(drafts) > 1 && len(drafts)*len(next) > maxDrafts {
			next = only(part(f.groupSymbol(t, rank), lr.Step{}, rank))
		}
		for j, d := range next {
			// Once a part is read, the priority is that of what is around it.
			if last := len(d.Ranks) - 1; last >= 0 && d.Ranks[last] != rank && i < len(parts)-1 {
				next[j].Ranks = append(slices.Clip(d.Ranks[:last]), rank)
			}
		}
		drafts = f.join(drafts, next)
		f.spend(len(drafts) * (1 + i/16))
	}
	return drafts
}

func (f *flattener) choiceDrafts(t *program.Term, at setting) (drafts []draft) {
	for i, sub := range t.Subs {
		start, inner := only(choice(i)), at
		if t.Op == ir.Choice {
			for _, rival := range f.rivals(t, i) {
				start, inner.whole = f.join(start, only(f.guard(rival, at.rank))), false
			}
		}
		drafts = append(drafts, f.join(start, f.drafts(sub, inner))...)
	}
	return drafts
}

// goOn returns the choice that a repetition makes before each item.
func goOn(list *program.Term) draft {
	if list.Op == ir.Lazy {
		return choice(1)
	}
	return choice(0)
}

// stop returns the end of a repetition.
func (f *flattener) stop(list *program.Term, rank ir.Rank) []draft {
	if list.Op == ir.Lazy {
		return only(choice(0))
	}
	if f.mustStop(list) {
		return f.join(only(choice(1)), only(f.guard(list.Subs[0], rank)))
	}
	return only(choice(1))
}

func (f *flattener) listDrafts(t *program.Term, rank ir.Rank) []draft {
	none := f.stop(t, rank)
	some := f.join(only(part(f.listSymbol(t), lr.Step{}, rank)), none)
	switch {
	case t.AtLeastOnce:
		return some
	case t.Op == ir.Lazy:
		return append(none, some...)
	}
	return append(some, none...)
}

func (f *flattener) callDrafts(t *program.Term, at setting) []draft {
	if t.Rule.Original != nil {
		return f.copyDrafts(t.Rule, at.rank)
	}
	// A rule that is only ever a whole alternative of another needs no symbol.
	r, single := t.Rule, at.whole && f.calls[t.Rule] == 1
	if !r.Inline && !single || f.inlining[r] {
		return only(part(f.ruleSymbol(r), lr.Step{}, at.rank))
	}
	if r.Inline {
		return f.bodyDrafts(r, at)
	}
	return f.join(f.bodyDrafts(r, setting{whole: true}), only(draft{Owner: r.Rule, Lifted: true}))
}

func (f *flattener) bodyDrafts(r *program.Rule, at setting) []draft {
	f.inlining[r], f.Tabled[r.Rule] = true, true
	drafts := f.drafts(r.Body, at)
	f.inlining[r] = false
	f.spend(len(drafts))
	if f.Traced {
		return f.join(only(step(lr.Step{Op: lr.Call, Symbol: uint16(r.Index)})), drafts, only(step(lr.Step{Op: lr.Return})))
	}
	return drafts
}

// copyDrafts returns the draft of a copy: its original, and then the field or the kind.
func (f *flattener) copyDrafts(r *program.Rule, rank ir.Rank) []draft {
	original := only(part(f.ruleSymbol(r.Original), lr.Step{}, rank))
	if r.Field == 0 {
		return f.join(original, only(step(lr.Step{Op: lr.Rename, Symbol: r.Body.Symbol})))
	}
	return f.join(only(step(lr.Step{Op: lr.Open})), original, only(step(lr.Step{Op: lr.Spread, Field: r.Field})))
}
