package program

// This file finds the chains of a grammar, and emits the lists that they become once they are long.
//
// A leftward chain is a level of a cluster: its links are its operators. A rightward
// chain is a rule that can come back to itself in tail position, with nothing left
// to do but to end nodes: a link reaches from one call of it to the next.

import (
	"slices"

	"github.com/coppice-parser/coppice/internal/graph"
	"github.com/coppice-parser/coppice/internal/ir"
)

// chain emits the body of a rule that is a leftward chain. The list runs the
// same code as the loop does, and OpFold and OpEndChain look to see which called.
func (e *emitter) chain(t *Term) int32 {
	links, first := t.Subs[1], len(e.Code)
	folds := links.Subs[0]
	head := e.tail(folds)
	e.Loops[head] = folds
	if canFold(links) {
		l := e.listOf(links)
		l.Chain = true
		link := e.add(Instruction{Op: OpLink, Next: head}, nil)
		end := e.itemEnd(l)
		done := e.add(Instruction{Op: OpChain, Next: ReturnAt}, nil)
		start := e.listStart(l, link, end, done)
		e.Code[done].Alt = start
		for i := range e.Code[first:] {
			if ins := &e.Code[first+i]; ins.Op == OpFold {
				ins.Alt, ins.A = start, uint32(end)
			}
		}
	}
	return e.term(t.Subs[0], head, e.Anything)
}

// canFold reports whether every link covers text, and every field is for a node that holds all before it.
func canFold(links *Term) bool {
	folds := links.Subs[0]
	named := slices.ContainsFunc(folds.Subs, func(fold *Term) bool { return fold.Field != 0 })
	bare := slices.ContainsFunc(folds.Subs, func(fold *Term) bool { return fold.Symbol == 0 })
	return links.Cycle == 0 && !folds.Nullable && (!named || !bare)
}

// tailCalls appends the rules that t can call last.
func tailCalls(rules []*Rule, t *Term) []*Rule {
	switch t.Op {
	case ir.Call:
		if !slices.Contains(rules, t.Rule) {
			rules = append(rules, t.Rule)
		}
	case ir.Sequence:
		rules = tailCalls(rules, t.Subs[len(t.Subs)-1])
	case ir.Chain:
		rules = tailCalls(tailCalls(rules, t.Subs[0]), t.Subs[1].Subs[0])
	case ir.Choice, ir.Node, ir.Fold, ir.With, ir.Without:
		for _, sub := range t.Subs {
			rules = tailCalls(rules, sub)
		}
	default:
	}
	return rules
}

// startsWith reports whether t can call r before it has read anything, and not through another rule.
func startsWith(t *Term, r *Rule) bool {
	if t.Op == ir.Call {
		return t.Rule == r
	}
	return slices.ContainsFunc(t.Leftward(), func(sub *Term) bool { return startsWith(sub, r) })
}

// rightChains marks the calls at which a link of a rightward chain may end. Each
// cycle of tail calls has one, since it reads a token somewhere. Whether a call does
// end a link depends on its callers too, so the machine looks. The code of rule i ends at ends[i].
func (e *emitter) rightChains(ends []int32) {
	cycles := graph.Cycles(e.Rules, func(r *Rule) []*Rule {
		if r.Cycle != 0 || r.Body.ManyEnds {
			return nil
		}
		return tailCalls(nil, r.Body)
	})
	for i, cycle := range cycles {
		for _, r := range cycle {
			r.TailCycle = i + 1
		}
	}
	pc := int32(0)
	for i, r := range e.Rules {
		for ; r.TailCycle != 0 && pc < ends[i]; pc++ {
			ins := e.Code[pc]
			if ins.Op != OpCall && ins.Op != OpCallCached || ins.Alt != 0 {
				continue
			}
			if callee := e.Rules[ins.A]; callee.TailCycle == r.TailCycle && e.onlyReturns(ins.Next) && !startsWith(r.Body, callee) {
				e.rightList(callee)
				e.Code[pc].Op, e.Code[pc].Alt = OpCallLast, callee.entry
			}
		}
		pc = ends[i]
	}
}

// onlyReturns reports whether the code at pc reads nothing more in its rule, but perhaps operators.
func (e *emitter) onlyReturns(pc int32) bool {
	for ; e.Loops[pc] == nil; pc = e.Code[pc].Next {
		switch e.Code[pc].Op {
		case OpReturn, OpReturnNode:
			return true
		case OpNode, OpClose, OpRelabel, OpCommit, OpFold, OpLeave, OpTraceMatched:
		default:
			return false
		}
	}
	return true
}

// rightList gives a rule the list of its links.
func (e *emitter) rightList(r *Rule) {
	if r.Links != nil {
		return
	}
	call := e.make(shape{Op: ir.Call, Rule: r})
	links := &Term{shape: shape{Op: ir.Star, AtLeastOnce: true}, Subs: []*Term{call}, ID: r.Body.ID, Owner: r.Rule, First: *e.firstOf(call)}
	l := e.listOf(links)
	l.Chain, l.Recurs, l.Slot = true, r, e.slot(links) // a link is not what a list of calls has for an item
	l.ItemEntry = e.add(Instruction{Op: OpCall, Uncached: true, A: r.Index, Next: e.add(Instruction{Op: OpHalt, A: uint32(l.Index)}, nil)}, nil)
	l.WholeEntry = e.add(Instruction{Op: OpLinks, A: r.Index, Next: HaltAt}, nil)
	r.Links = l
}

// HasOperators reports whether r ends only where none of some folds can go on.
func (r *Rule) HasOperators(folds *Term) bool {
	if r.Body.Op != ir.Chain {
		return false
	}
	own := r.Body.Subs[1].Subs[0]
	return own == folds || !slices.ContainsFunc(folds.Subs, func(fold *Term) bool { return !slices.Contains(own.Subs, fold) })
}
