package pegll

// This file emits ordered choice. What comes next picks the first alternative
// that can match, and a branch is opened only if a later one could match too.

import (
	"math"
	"math/bits"
	"slices"

	"github.com/coppice-parser/coppice/internal/ir"
)

// minSwitch is the fewest alternatives for which a jump table beats tests.
const minSwitch = 3

// An alternative is one arm of a choice, as it is emitted.
type alternative struct {
	term   *term // nil for the way out of a chain
	viable set
	guard  int32 // tests viable, and goes to body or to the next guard
	body   int32
}

func (e *emitter) choice(t *term, next int32, after set) int32 {
	var f factoring
	if e.factoring < maxFactoring && len(e.code) < e.factorUpTo {
		f = e.factor(t)
	}
	if f.head == nil {
		return e.alternatives(t, t.subs, next, after)
	}
	e.factoring++
	defer func() { e.factoring-- }()
	starts := f.head.first.moves
	others := slices.DeleteFunc(slices.Clone(t.subs), func(sub *term) bool { return starts.covers(e.viable(sub)) })
	elsewhere := int32(failAt)
	if len(others) > 0 {
		elsewhere = e.alternatives(nil, others, next, after)
	}
	return e.test(starts, e.term(f.choice, next, after), elsewhere, t)
}

// alternatives emits a choice as it stands. Its jump table, if it has one, expects t.
func (e *emitter) alternatives(t *term, subs []*term, next int32, after set) int32 {
	arms, first := make([]alternative, len(subs)), int32(len(e.code))
	for i, sub := range subs {
		arms[i] = alternative{term: sub, viable: e.viable(sub)}
	}
	// Only for the last alternative is failing the same as letting what follows fail.
	last := &arms[len(arms)-1]
	last.viable = last.term.first.before(after)
	last.body = e.term(last.term, next, after)
	last.guard = last.body
	for i := len(arms) - 2; i >= 0; i-- {
		e.arm(arms[i:], next, after)
	}
	return e.expecting(e.dispatch(t, arms), first, t)
}

// expecting has the instruction at entry stand for all of t in messages, if it was emitted after first and is a test.
func (e *emitter) expecting(entry, first int32, t *term) int32 {
	if op := e.code[entry].op; entry >= first && t != nil && e.quiet == 0 && opToken <= op && op <= opSwitchByte && op != opSpin {
		e.expects[entry] = t
	}
	return entry
}

// tail emits the operators of a chain, as a loop that returns when none matches.
func (e *emitter) tail(folds *term) int32 {
	arms := make([]alternative, len(folds.subs)+1)
	arms[len(folds.subs)] = alternative{viable: e.anything, guard: returnAt, body: returnAt}
	head := e.add(instruction{}, folds)
	for i, fold := range slices.Backward(folds.subs) {
		arms[i] = alternative{term: fold, viable: e.viable(fold)}
		e.arm(arms[i:], head, e.anything)
	}
	e.code[head] = e.code[e.dispatch(folds, arms)]
	return head
}

// arm emits arms[0], whose later alternatives are done.
func (e *emitter) arm(arms []alternative, next int32, after set) {
	arm, t := &arms[0], arms[0].term
	rival := slices.IndexFunc(arms[1:], func(later alternative) bool { return !arm.viable.guardsAgainst(later.viable) }) + 1
	sure := t.op == ir.Terminal || t.op == ir.Newline || (t.op == ir.And || t.op == ir.Not) && e.exact(t.subs[0]) != nil
	switch {
	case t.op == ir.Fold:
		fold := e.add(instruction{op: opFold, symbol: t.symbol, field: t.field, next: next}, nil)
		arm.body = e.add(instruction{op: opChoice, alt: arms[rival].guard, next: e.term(t.subs[0], fold, e.anything)}, nil)
	case rival > 0 && !sure:
		commit := e.add(instruction{op: opCommit, next: next}, nil)
		arm.body = e.add(instruction{op: opChoice, alt: arms[rival].guard, next: e.term(t, commit, e.anything)}, nil)
		arm.body = e.predict(arms)
	default:
		emitted := int32(len(e.code))
		arm.body = e.term(t, next, after)
		// An alternative that starts with a test is its own guard.
		if op := e.code[arm.body].op; arm.body >= emitted && (sure || t.parts() != nil && t.parts()[0].op == ir.Terminal) &&
			(op == opToken || op == opSolo || op == opNewline || op == opTestKey || op == opTestByte) {
			e.code[arm.body].alt, arm.guard = arms[1].guard, arm.body
			return
		}
	}
	arm.guard = e.test(arm.viable, arm.body, arms[1].guard, t)
}

// dispatch returns the entry of a choice: a jump table where that pays, and otherwise the first guard.
func (e *emitter) dispatch(t *term, arms []alternative) int32 {
	byKey := !slices.ContainsFunc(arms[:len(arms)-1], func(a alternative) bool { return a.viable.keys().full() })
	byByte := !slices.ContainsFunc(arms[:len(arms)-1], func(a alternative) bool { return a.viable.bytes().full() })
	if len(arms) < minSwitch || len(arms) > math.MaxUint8 || !byKey && !byByte {
		return arms[0].guard
	}
	op, from, to := opSwitchKey, byteWords, len(e.nothing)
	if !byKey {
		op, from, to = opSwitchByte, 0, byteWords
	}
	// The last alternative takes the rest if it may match nothing, so that what follows is the one to fail.
	rest, first := int32(failAt), int32(len(e.targets))
	if last := arms[len(arms)-1]; last.term == nil || last.term.nullable {
		rest, arms = last.body, arms[:len(arms)-1]
	}
	e.targets = append(e.targets, rest)
	table := slices.Grow(e.table[:0], 64*(to-from))[:64*(to-from)]
	clear(table)
	for _, arm := range slices.Backward(arms) {
		for i, word := range arm.viable[from:to] {
			for ; word != 0; word &= word - 1 {
				table[64*i+bits.TrailingZeros64(word)] = uint8(len(e.targets) - int(first))
			}
		}
		e.targets = append(e.targets, arm.body)
	}
	e.table = table
	start, known := e.tableAt[string(table)]
	if !known {
		start = uint32(len(e.tables))
		e.tableAt[string(table)], e.tables = start, append(e.tables, table...)
	}
	// The offset wraps below zero, and back when a key is added.
	return e.add(instruction{op: op, a: start - uint32(64*from), alt: first}, t)
}
