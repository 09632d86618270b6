package pegll

// This file emits the instructions of the stack gait. Code is written back to
// front: each term is given the instruction that follows it, so nothing jumps.

import (
	"math"
	"slices"

	"github.com/coppice-parser/coppice/internal/ir"
)

const maxInstructions = 1 << 20

type emitter struct {
	*lowerer
	factorings map[*term]factoring
	factoring  int // the factorings being emitted
	factorUpTo int // the size of the code at which factoring stops
	forecasted map[forecastKey]*forecast
	offsets    map[*uint64]uint32 // where a set lies in Program.sets
	slots      map[*term]uint16
	quiet      int // inside a negative lookahead, whose tokens are not expected
	tableAt    map[string]uint32
	table      []uint8 // scratch
	wanted     []*term
}

func emit(l *lowerer) {
	p := l.Program
	e := &emitter{
		lowerer: l, factorUpTo: maxGrowth * len(p.terms), tableAt: map[string]uint32{}, factorings: map[*term]factoring{}, forecasted: map[forecastKey]*forecast{},
		offsets: map[*uint64]uint32{}, slots: map[*term]uint16{},
	}
	p.code, p.expects = make([]instruction, 0, 6*len(p.terms)), make([]*term, 0, 6*len(p.terms))
	p.sets = make(set, 0, len(p.nothing)*len(p.terms)/2)
	for _, op := range []opcode{haltAt: opHalt, failAt: opFail, storeAt: opStore, returnAt: opReturn} {
		e.add(instruction{op: op}, nil)
	}
	for _, r := range p.rules {
		r.entry = e.rule(r)
	}
	e.want(p.start)
	for _, t := range p.terms {
		for _, sub := range t.subs {
			if (t.multi || t.folds && p.ambiguous) && !sub.multi && !sub.folds {
				e.want(sub)
			}
		}
		if t.op == ir.Call && t.multi && !t.rule.body.multi {
			e.want(t.rule.body)
		}
		if t.op == ir.Bind || t.op == ir.Hang {
			e.want(t.subs[1])
		}
	}
	p.findAtoms()
	for _, t := range p.atoms {
		e.want(t)
	}
	for _, t := range e.wanted {
		t.entry = e.term(t, haltAt, p.anything)
	}
	for i := range p.code {
		if ins := &p.code[i]; (ins.op == opCall || ins.op == opCallCached) && ins.alt == 0 {
			ins.alt = p.rules[ins.a].entry
		}
	}
}

// want asks for code that runs t alone.
func (e *emitter) want(t *term) {
	if t.entry == 0 {
		t.entry = -1
		e.wanted = append(e.wanted, t)
	}
}

func (e *emitter) add(ins instruction, expects *term) int32 {
	if len(e.code) > maxInstructions || len(e.tables) > 16*maxInstructions || len(e.lists) == math.MaxUint16 {
		panic(e.grammar.Rules[0].Span.Errorf("the compiled grammar passes the limit of size (%d instructions)", maxInstructions))
	}
	if e.quiet > 0 {
		expects = nil
	}
	e.code, e.expects = append(e.code, ins), append(e.expects, expects)
	return int32(len(e.code) - 1)
}

func (e *emitter) offset(s set) uint32 {
	offset, ok := e.offsets[&s[0]]
	if !ok {
		offset = uint32(len(e.sets))
		e.offsets[&s[0]] = offset
		e.sets = append(e.sets, s...)
	}
	return offset
}

func (e *emitter) rule(r *rule) int32 {
	var entry int32
	first := int32(len(e.code))
	switch body := r.body; {
	case body.multi:
		return failAt // only the general gait calls it
	case body.op == ir.Node && body.field == 0:
		entry = e.term(body.subs[0], e.add(instruction{op: opReturnNode, symbol: body.symbol}, nil), e.anything)
	case body.op == ir.Chain:
		entry = e.term(body.subs[0], e.tail(body.subs[1].subs[0]), e.anything)
	default:
		entry = e.term(body, returnAt, e.anything)
	}
	if !r.Nullable && !e.plain {
		e.expecting(entry, first, e.make(shape{op: ir.Call, rule: r}))
	}
	if r.Grows {
		grown := e.add(instruction{op: opGrown, next: returnAt}, nil)
		e.code[grown].alt = e.add(instruction{op: opCall, flags: uncached, alt: entry, next: grown}, nil)
		entry = e.add(instruction{op: opGrow, a: r.index, alt: e.code[grown].alt, next: returnAt}, nil)
	}
	return entry
}

// term emits t, to go on at next. Outside after, what follows fails at once
// and before any open branch is closed.
func (e *emitter) term(t *term, next int32, after set) int32 {
	if t.multi {
		return e.add(instruction{op: opGeneral, a: uint32(t.id), next: next}, nil)
	}
	switch t.op {
	case ir.Empty:
		return next
	case ir.Terminal:
		return e.terminal(t, next)
	case ir.Sequence:
		for _, sub := range slices.Backward(t.subs) {
			next, after = e.term(sub, next, after), e.firstOf(sub).before(after)
		}
		return next
	case ir.Choice:
		return e.choice(t, next, after)
	case ir.Star:
		return e.list(t, next)
	case ir.And, ir.Not:
		return e.lookahead(t, next)
	case ir.Call:
		return e.call(t, next)
	case longest:
		if sub := t.subs[0]; sub.multi {
			sub.slot = e.slot(sub)
		}
		return e.term(t.subs[0], next, after)
	case ir.Node:
		next = e.add(instruction{op: opNode, symbol: t.symbol, field: t.field, next: next}, nil)
		return e.add(instruction{op: opMark, next: e.term(t.subs[0], next, after)}, nil)
	case factored:
		return e.add(instruction{op: opMark, next: e.term(t.subs[0], e.add(instruction{op: opCommit, next: next}, nil), after)}, nil)
	case closeNode:
		return e.add(instruction{op: opClose, symbol: t.symbol, field: t.field, next: next}, nil)
	case relabel:
		return e.add(instruction{op: opRelabel, field: t.field, next: next}, nil)
	case ir.End:
		return e.test(t.first.stays, next, failAt, t)
	case ir.Newline:
		return e.add(instruction{op: opNewline, alt: failAt, next: next}, t)
	default:
	}
	if !t.isScope() {
		return e.add(instruction{op: opContext, a: uint32(t.id), next: next}, t)
	}
	op := opScope
	if t.op == ir.Region {
		op = opRegion
	}
	body := e.term(t.subs[0], e.add(instruction{op: opLeave, next: next}, nil), e.anything)
	return e.add(instruction{op: op, a: uint32(t.id), next: body}, nil)
}

// leaf returns an instruction that makes the record of t.
func leaf(t *term) instruction {
	ins := instruction{field: t.field, symbol: t.symbol, tight: t.mode == ir.Tight}
	if t.hidden {
		ins.flags = hidden
	}
	if t.token != nil && t.token.Joins {
		ins.joins = 1
	}
	return ins
}

func (e *emitter) terminal(t *term, next int32) int32 {
	ins := leaf(t)
	ins.op, ins.a, ins.alt, ins.next = opSolo, uint32(t.token.Index), failAt, next
	if t.mode == ir.Competing {
		ins.op, ins.a = opToken, e.offset(t.first.moves)
	}
	return e.add(ins, t)
}

func (e *emitter) call(t *term, next int32) int32 {
	ins := instruction{op: opCall, a: t.rule.index, field: t.field, next: next}
	switch t.rule.Cache {
	case ir.CacheAlways:
		ins.op = opCallCached
	case ir.CacheNever:
		ins.flags = uncached
	case ir.CacheOnRetry:
	}
	if !e.traced {
		return e.add(ins, nil)
	}
	ins.next = e.add(instruction{op: opTraceMatched, next: next}, nil)
	return e.add(instruction{op: opTraceCall, a: t.rule.index, next: e.add(ins, nil)}, nil)
}

// test emits a test of what comes next, in the domain in which s says something.
func (e *emitter) test(s set, next, alt int32, expects *term) int32 {
	op := opTestKey
	if s.keys().full() {
		if op = opTestByte; s.full() {
			return next
		}
	}
	return e.add(instruction{op: op, a: e.offset(s), alt: alt, next: next}, expects)
}

func (e *emitter) lookahead(t *term, next int32) int32 {
	sub := t.subs[0]
	if t.op == ir.Not {
		e.quiet++
		defer func() { e.quiet-- }()
	}
	if s := e.exact(sub); s != nil {
		if t.op == ir.Not {
			s = e.complement(s)
		}
		return e.test(s, next, failAt, sub)
	}
	matched, failed := instruction{op: opRewind, next: next}, int32(failAt)
	if t.op == ir.Not {
		matched, failed = instruction{op: opReject}, next
	}
	body := e.term(sub, e.add(matched, nil), e.anything)
	return e.test(e.viable(sub), e.add(instruction{op: opChoice, alt: failed, next: body}, nil), failed, sub)
}

// slot returns the number under which the chunks of t are reused, or 0 once there are no more numbers.
func (e *emitter) slot(t *term) uint16 {
	if e.slots[t] == 0 && len(e.slots) < math.MaxUint16 {
		e.slots[t] = uint16(len(e.slots) + 1)
	}
	return e.slots[t]
}

func (e *emitter) list(t *term, next int32) int32 {
	item := t.subs[0]
	if t.list == nil {
		starts := e.viable(item)
		if t.list = (&list{term: t, index: uint16(len(e.lists) + 1), starts: starts}); t.cycle == 0 {
			t.list.slot = e.slot(item)
		}
		t.list.tight = starts.keys().full() && (!starts.full() || !e.hasTrivia)
		// Where there is trivia, a tight list is the inside of a string.
		t.list.repairs = t.cycle == 0 && (!t.list.tight || !e.hasTrivia)
		if t.list.blanks = t.list.tight && t.list.repairs && t.closer != nil; t.list.blanks {
			t.list.slot = e.slot(t) // the runs of other lists have no layout
		}
		e.lists = append(e.lists, t.list)
	}
	ins := instruction{op: opItem, a: e.offset(t.list.starts), tight: t.list.tight, symbol: t.list.index - 1}
	end := e.add(ins, item)
	ins.op, ins.alt = opList, e.term(item, end, e.anything)
	if e.code[end].alt = ins.alt; t.list.item == 0 {
		alone := ins
		alone.flags = uncached
		t.list.item, t.list.whole = ins.alt, e.add(alone, item)
	}
	ins.next = next
	entry := e.add(ins, item)
	if s := e.spin(t); s != nil {
		e.spins = append(e.spins, s)
		return e.add(instruction{op: opSpin, a: uint32(len(e.spins) - 1), alt: entry, next: next}, nil)
	}
	return entry
}

// spin returns the spin for a string's list of pieces, or nil for any other list.
func (e *emitter) spin(t *term) *spin {
	pieces := t.subs[0].alternatives()
	if pieces[0].op != ir.Terminal || len(pieces) > math.MaxUint8-firstPiece || t.once || !t.list.tight || !e.hasTrivia {
		return nil
	}
	s := new(spin)
	for i, t := range pieces {
		s.pieces = append(s.pieces, piece{t.token, leaf(t)})
		starts := e.viable(t)
		for b := range s.choice {
			switch {
			case !starts.has(uint32(b)):
			case s.choice[b] == 0 && t.op == ir.Terminal && t.mode == ir.Tight:
				s.choice[b] = uint8(firstPiece + i)
			default:
				s.choice[b] = mixed
			}
		}
	}
	return s
}
