package flatten

// This file finds where order matters. To the tables, `a / b` is `a | !a b`, and
// `a*` is `a*? !a`. Such a guard costs a second parse, so it is left out where
// the next token already rules out `a`, as it mostly does.

import (
	"github.com/coppice-parser/coppice/internal/engine"
	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/pegll/internal/lexicon"
	"github.com/coppice-parser/coppice/pegll/internal/program"
)

// findGuards finds what can follow each term that the tables may read. Where a
// guard asks whether a term has any end, that is anything, which may call for more guards.
func (f *flattener) findGuards() {
	roots := f.Entered()
	for _, t := range f.Terms {
		if n := len(t.Subs); n > 0 && t.Subs[n-1].ManyEnds && (t.Op == ir.And || t.Op == ir.Not || t.Op == ir.Shortest || t.Op == ir.Bind || t.Op == ir.Hang) {
			roots = append(roots, t.Subs[n-1])
		}
	}
	asked := map[*program.Term]bool{}
	for more := true; more; {
		f.follow, more = f.Follows(roots, f.changesKeys), false
		for _, t := range f.Terms {
			for _, sub := range f.askedBy(t) {
				if sub.ManyEnds && !asked[sub] {
					asked[sub], roots, more = true, append(roots, sub), true
				}
			}
		}
	}
}

// changesKeys reports whether the next token may have another key inside t than outside.
func (f *flattener) changesKeys(t *program.Term) bool {
	return t.Op == ir.Region && f.Grammar.Lines == ir.LinesOutside
}

// askedBy returns the subs of t that its guards ask about.
func (f *flattener) askedBy(t *program.Term) (subs []*program.Term) {
	if !t.ManyEnds || f.follow[t.ID] == nil {
		return nil
	}
	if t.Op == ir.Star && f.mustStop(t) {
		return t.Subs
	}
	for i := 0; t.Op == ir.Choice && i < len(t.Subs); i++ {
		subs = append(subs, f.rivals(t, i)...)
	}
	return subs
}

func (f *flattener) after(t *program.Term) lexicon.Set {
	if int(t.ID) >= len(f.follow) || f.follow[t.ID] == nil || f.Without&engine.Follows != 0 {
		return f.Anything
	}
	return f.follow[t.ID]
}

// mustStop reports whether a greedy repetition needs a guard at its end.
func (f *flattener) mustStop(list *program.Term) bool {
	return f.Viable(list.Subs[0]).Overlaps(f.after(list))
}

// rivals returns the alternatives of an ordered choice that must fail for a later one to count.
func (f *flattener) rivals(choice *program.Term, later int) (earlier []*program.Term) {
	b := choice.Subs[later]
	starts := f.Before(b, f.after(choice))
	for _, a := range choice.Subs[:later] {
		if f.Viable(a).Overlaps(starts) && !program.DifferentLiterals(a, b) {
			earlier = append(earlier, a)
		}
	}
	return earlier
}

// guard returns the draft that matches where t has no end.
func (f *flattener) guard(t *program.Term, rank ir.Rank) draft {
	switch {
	case t.Op == ir.Fold:
		t = t.Subs[0]
	case t.InChainTail: // all the operators of a chain
		op, tails := ir.Choice, make([]*program.Term, len(t.Subs))
		for i, fold := range t.Subs {
			tails[i] = fold.Subs[0]
		}
		if t.ManyEnds {
			op = ir.Union
		}
		t = f.Make(op, tails...)
	}
	d := f.atom(f.Make(ir.Not, t), rank)
	d.Parts[0].Guard = true
	return d
}
