package program

// This file emits ordered choice. What comes next picks the first alternative
// that can match, and a branch is opened only if a later one could match too.

import (
	"math"
	"math/bits"
	"slices"

	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/pegll/internal/lexicon"
)

// minSwitch is the fewest alternatives for which a jump table beats tests.
const minSwitch = 3

// An alternative is one arm of a choice, as it is emitted.
type alternative struct {
	term   *Term // nil for the way out of a chain
	viable lexicon.Set
	guard  int32 // tests viable, and goes to body or to the next guard
	body   int32
}

func (e *emitter) choice(t *Term, next int32, after lexicon.Set) int32 {
	var f factoring
	if e.factoring < maxFactoring && len(e.Code) < e.factorUpTo {
		f = e.factor(t)
	}
	if f.head == nil {
		return e.alternatives(t, t.Subs, next, after)
	}
	e.factoring++
	defer func() { e.factoring-- }()
	starts := f.head.First.Moves
	others := slices.DeleteFunc(slices.Clone(t.Subs), func(sub *Term) bool { return starts.Covers(e.viable(sub)) })
	elsewhere := int32(FailAt)
	if len(others) > 0 {
		elsewhere = e.alternatives(nil, others, next, after)
	}
	return e.test(starts, e.term(f.choice, next, after), elsewhere, t)
}

// alternatives emits a choice as it stands. Its jump table, if it has one, expects t.
func (e *emitter) alternatives(t *Term, subs []*Term, next int32, after lexicon.Set) int32 {
	arms, first := make([]alternative, len(subs)), int32(len(e.Code))
	for i, sub := range subs {
		arms[i] = alternative{term: sub, viable: e.viable(sub)}
	}
	// Only for the last alternative is failing the same as letting what follows fail.
	last := &arms[len(arms)-1]
	last.viable = last.term.First.before(after)
	last.body = e.term(last.term, next, after)
	last.guard = last.body
	for i := len(arms) - 2; i >= 0; i-- {
		e.arm(arms[i:], next, after)
	}
	return e.expecting(e.dispatch(t, arms), first, t)
}

// expecting has the instruction at entry stand for all of t in messages, if it was emitted after first and is a test.
func (e *emitter) expecting(entry, first int32, t *Term) int32 {
	if op := e.Code[entry].Op; entry >= first && t != nil && e.quiet == 0 && OpToken <= op && op <= OpSwitchByte && op != OpSpin {
		e.Expects[entry] = t
	}
	return entry
}

// tail emits the operators of a chain, as a loop that returns when none matches.
func (e *emitter) tail(folds *Term) int32 {
	arms := make([]alternative, len(folds.Subs)+1)
	arms[len(folds.Subs)] = alternative{viable: e.Anything, guard: endChainAt, body: endChainAt}
	head := e.add(Instruction{}, folds)
	for i, fold := range slices.Backward(folds.Subs) {
		arms[i] = alternative{term: fold, viable: e.viable(fold)}
		e.arm(arms[i:], head, e.Anything)
	}
	e.Code[head] = e.Code[e.dispatch(folds, arms)]
	return head
}

// arm emits arms[0], whose later alternatives are done.
func (e *emitter) arm(arms []alternative, next int32, after lexicon.Set) {
	arm, t := &arms[0], arms[0].term
	rival := slices.IndexFunc(arms[1:], func(later alternative) bool { return !arm.viable.GuardsAgainst(later.viable) }) + 1
	sure := t.Op == ir.Terminal || t.Op == ir.Newline || (t.Op == ir.And || t.Op == ir.Not) && e.exact(t.Subs[0]) != nil
	switch {
	case t.Op == ir.Fold:
		fold := e.add(Instruction{Op: OpFold, Symbol: t.Symbol, Field: t.Field, Next: next}, nil)
		arm.body = e.add(Instruction{Op: OpChoice, Alt: arms[rival].guard, Next: e.term(t.Subs[0], fold, e.Anything)}, nil)
	case rival > 0 && !sure:
		commit := e.add(Instruction{Op: OpCommit, Next: next}, nil)
		arm.body = e.add(Instruction{Op: OpChoice, Alt: arms[rival].guard, Next: e.term(t, commit, e.Anything)}, nil)
		arm.body = e.predict(arms)
	default:
		emitted := int32(len(e.Code))
		arm.body = e.term(t, next, after)
		// An alternative that starts with a test is its own guard.
		if op := e.Code[arm.body].Op; arm.body >= emitted && (sure || t.Parts() != nil && t.Parts()[0].Op == ir.Terminal) &&
			(op == OpToken || op == OpSolo || op == OpNewline || op == OpTestKey || op == OpTestByte) {
			e.Code[arm.body].Alt, arm.guard = arms[1].guard, arm.body
			return
		}
	}
	arm.guard = e.test(arm.viable, arm.body, arms[1].guard, t)
}

// dispatch returns the entry of a choice: a jump table where that pays, and otherwise the first guard.
func (e *emitter) dispatch(t *Term, arms []alternative) int32 {
	byKey := !slices.ContainsFunc(arms[:len(arms)-1], func(a alternative) bool { return a.viable.Keys().Full() })
	byByte := !slices.ContainsFunc(arms[:len(arms)-1], func(a alternative) bool { return a.viable.Bytes().Full() })
	if len(arms) < minSwitch || len(arms) > math.MaxUint8 || !byKey && !byByte {
		return arms[0].guard
	}
	op, from, to := OpSwitchKey, lexicon.ByteWords, len(e.Nothing)
	if !byKey {
		op, from, to = OpSwitchByte, 0, lexicon.ByteWords
	}
	// The last alternative takes the rest if it may match nothing, so that what follows is the one to fail.
	rest, first := int32(FailAt), int32(len(e.Targets))
	if last := arms[len(arms)-1]; last.term == nil || last.term.Nullable {
		rest, arms = last.body, arms[:len(arms)-1]
	}
	e.Targets = append(e.Targets, rest)
	table := slices.Grow(e.table[:0], 64*(to-from))[:64*(to-from)]
	clear(table)
	for _, arm := range slices.Backward(arms) {
		for i, word := range arm.viable[from:to] {
			for ; word != 0; word &= word - 1 {
				table[64*i+bits.TrailingZeros64(word)] = uint8(len(e.Targets) - int(first))
			}
		}
		e.Targets = append(e.Targets, arm.body)
	}
	e.table = table
	start, known := e.tableAt[string(table)]
	if !known {
		start = uint32(len(e.Tables))
		e.tableAt[string(table)], e.Tables = start, append(e.Tables, table...)
	}
	// The offset wraps below zero, and back when a key is added.
	return e.add(Instruction{Op: op, A: start - uint32(64*from), Alt: first}, t)
}
