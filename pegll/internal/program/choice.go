package program

// This file emits ordered choice. What comes next picks the first alternative
// that can match, and a branch is opened only if a later one could match too.

import (
	"bytes"
	"hash/maphash"
	"math"
	"math/bits"
	"slices"

	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/pegll/internal/lexicon"
)

// minSwitch is the fewest alternatives for which a jump table beats tests.
const minSwitch = 3

var tableSeed = maphash.MakeSeed()

// An alternative is one arm of a choice, as it is emitted.
type alternative struct {
	term   *Term // nil for the way out of a chain
	viable lexicon.Set
	guard  int32 // tests viable, and goes to body or to the next guard
	body   int32
	rival  int // how many arms on the first lies that a test of viable does not rule out, or 0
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
	arms, first := e.pushArms(subs), int32(len(e.Code))
	defer e.popArms(arms)
	// Only for the last alternative is failing the same as letting what follows fail.
	last := &arms[len(arms)-1]
	last.viable = e.before(&last.term.First, after)
	e.findRivals(arms)
	last.body = e.term(last.term, next, after)
	last.guard = last.body
	for i := len(arms) - 2; i >= 0; i-- {
		e.arm(arms[i:], next, after)
	}
	return e.expecting(e.dispatch(t, arms), first, t)
}

// pushArms returns an arm for each term, and the way out of a chain for nil. They last until popArms.
func (e *emitter) pushArms(terms []*Term) []alternative {
	for _, t := range terms {
		arm := alternative{viable: e.Anything, guard: endChainAt, body: endChainAt}
		if t != nil {
			arm = alternative{term: t, viable: e.viable(t)}
		}
		e.arms = append(e.arms, arm)
	}
	return e.arms[len(e.arms)-len(terms):]
}

func (e *emitter) popArms(arms []alternative) { e.arms = e.arms[:len(e.arms)-len(arms)] }

// findRivals gives each arm its rival. Most have none, which one test against all later arms shows.
func (e *emitter) findRivals(arms []alternative) {
	later := e.pool.Draft(arms[len(arms)-1].viable)
	for i := len(arms) - 2; i >= 0; i-- {
		arm := &arms[i]
		if !arm.viable.GuardsAgainst(later) {
			arm.rival = slices.IndexFunc(arms[i+1:], func(other alternative) bool { return !arm.viable.GuardsAgainst(other.viable) }) + 1
		}
		later.Include(arm.viable)
	}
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
	arms := e.pushArms(append(slices.Clip(folds.Subs), nil))
	defer e.popArms(arms)
	e.findRivals(arms)
	head := e.add(Instruction{}, folds)
	for i := range slices.Backward(folds.Subs) {
		e.arm(arms[i:], head, e.Anything)
	}
	e.Code[head] = e.Code[e.dispatch(folds, arms)]
	return head
}

// arm emits arms[0], whose later alternatives are done.
func (e *emitter) arm(arms []alternative, next int32, after lexicon.Set) {
	arm, t, rival := &arms[0], arms[0].term, arms[0].rival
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
	start, size := uint32(len(e.Tables)), 64*(to-from)
	e.Tables = append(e.Tables, make([]uint8, size)...)
	table := e.Tables[start:]
	taken := e.pool.Draft(e.Nothing)[from:to]
	for n, arm := range arms {
		for i, word := range arm.viable[from:to] {
			word, taken[i] = word&^taken[i], taken[i]|word
			for ; word != 0; word &= word - 1 {
				table[64*i+bits.TrailingZeros64(word)] = uint8(len(arms) - n)
			}
		}
	}
	for _, arm := range slices.Backward(arms) {
		e.Targets = append(e.Targets, arm.body)
	}
	hash := maphash.Bytes(tableSeed, table)
	if known, ok := e.tableAt[hash]; ok && bytes.HasPrefix(e.Tables[known:], table) {
		start, e.Tables = known, e.Tables[:start]
	}
	e.tableAt[hash] = start
	// The offset wraps below zero, and back when a key is added.
	return e.add(Instruction{Op: op, A: start - uint32(64*from), Alt: first}, t)
}
