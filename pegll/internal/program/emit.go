package program

// This file emits the instructions of the stack gait. Code is written back to
// front: each term is given the instruction that follows it, so nothing jumps.

import (
	"math"
	"slices"

	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/pegll/internal/lexicon"
	"github.com/coppice-parser/coppice/pegll/internal/record"
)

const maxInstructions = 1 << 20

type emitter struct {
	*lowerer
	factorings map[*Term]factoring
	factoring  int // the factorings being emitted
	factorUpTo int // the size of the code at which factoring stops
	forecaster *forecaster
	arms       []alternative      // scratch: those of the choices that are being emitted
	offsets    map[*uint64]uint32 // where a set lies in Program.sets
	slots      map[*Term]uint16
	quiet      int               // inside a negative lookahead, whose tokens are not expected
	tableAt    map[uint64]uint32 // by hash, where a table lies in Program.Tables
	wanted     []*Term
	flattener  Flattener // if the program uses tables
}

func emit(l *lowerer) {
	p := l.Program
	e := &emitter{
		lowerer: l, factorUpTo: maxGrowth * len(p.Terms), tableAt: map[uint64]uint32{}, factorings: map[*Term]factoring{}, forecaster: newForecaster(p),
		offsets: map[*uint64]uint32{}, slots: map[*Term]uint16{},
	}
	p.Code, p.Expects = make([]Instruction, 0, 6*len(p.Terms)), make([]*Term, 0, 6*len(p.Terms))
	p.Shuns = map[int32]*Term{}
	p.Sets = make(lexicon.Set, 0, len(p.Nothing)*len(p.Terms)/4)
	p.Tables = make([]uint8, 0, min(2*len(p.Nothing)*len(p.Terms), maxInstructions))
	for _, op := range []Opcode{HaltAt: OpHalt, FailAt: OpFail, StoreAt: OpStore, ReturnAt: OpReturn, endChainAt: OpEndChain} {
		e.add(Instruction{Op: op}, nil)
	}
	if p.UsesTables {
		e.flattener = p.newFlattener(Compiler{e})
	}
	p.Loops = map[int32]*Term{}
	ends := make([]int32, len(p.Rules))
	for i, r := range p.Rules {
		r.entry = e.rule(r)
		ends[i] = int32(len(p.Code))
	}
	e.want(p.Start)
	for _, t := range p.forLexer {
		e.want(t)
	}
	for _, t := range p.Terms {
		if p.HasGeneral && !p.UsesTables {
			e.wantParts(t)
		}
		if t.Op == ir.Bind || t.Op == ir.Hang {
			e.want(t.Subs[1])
		}
	}
	e.findClauses()
	p.findAtoms()
	for _, t := range p.Atoms {
		e.want(t)
	}
	for ; len(e.wanted) > 0; e.wanted = e.wanted[1:] { // which may want more
		e.wanted[0].Entry = e.term(e.wanted[0], HaltAt, p.Anything)
	}
	if p.UsesTables {
		p.Productions = e.flattener.Finish()
	}
	e.rightChains(ends)
	for i := range p.Code {
		if ins := &p.Code[i]; (ins.Op == OpCall || ins.Op == OpCallCached) && ins.Alt == 0 {
			ins.Alt = p.Rules[ins.A].entry
		}
	}
}

// wantParts asks for the code of those parts of t that descriptors hand to the stack gait.
func (e *emitter) wantParts(t *Term) {
	for _, sub := range t.Subs {
		if (t.ManyEnds || t.InChainTail) && !sub.ManyEnds && !sub.InChainTail {
			e.want(sub)
		}
	}
	if t.Op == ir.Call && t.ManyEnds && !t.Rule.Body.ManyEnds {
		e.want(t.Rule.Body)
	}
}

// want asks for code that runs t alone.
func (e *emitter) want(t *Term) {
	if t.Entry == 0 {
		t.Entry = -1
		e.wanted = append(e.wanted, t)
	}
}

func (e *emitter) add(ins Instruction, expects *Term) int32 {
	if len(e.Code) > maxInstructions || len(e.Tables) > 16*maxInstructions || len(e.Lists) == math.MaxUint16 {
		panic(e.Grammar.Rules[0].Span.Errorf("the compiled grammar passes the limit of size (%d instructions)", maxInstructions))
	}
	if e.quiet > 0 && expects != nil {
		e.Shuns[int32(len(e.Code))], expects = expects, nil
	}
	e.Code, e.Expects = append(e.Code, ins), append(e.Expects, expects)
	return int32(len(e.Code) - 1)
}

func (e *emitter) offset(s lexicon.Set) uint32 {
	offset, ok := e.offsets[&s[0]]
	if !ok {
		offset = uint32(len(e.Sets))
		e.offsets[&s[0]] = offset
		e.Sets = append(e.Sets, s...)
	}
	return offset
}

func (e *emitter) rule(r *Rule) int32 {
	var entry int32
	first := int32(len(e.Code))
	switch body := r.Body; {
	case body.ManyEnds:
		return FailAt // only the general gait calls it
	case body.Op == ir.Node && body.Field == 0:
		entry = e.term(body.Subs[0], e.add(Instruction{Op: OpReturnNode, Symbol: body.Symbol}, nil), e.Anything)
	case body.Op == ir.Chain:
		entry = e.chain(body)
	default:
		entry = e.term(body, ReturnAt, e.Anything)
	}
	if !r.Nullable && !e.Plain {
		e.expecting(entry, first, e.make(shape{Op: ir.Call, Rule: r}))
	}
	if r.Grows {
		grown := e.add(Instruction{Op: OpGrown, Next: ReturnAt}, nil)
		e.Code[grown].Alt = e.add(Instruction{Op: OpCall, Uncached: true, Alt: entry, Next: grown}, nil)
		entry = e.add(Instruction{Op: OpGrow, A: r.Index, Alt: e.Code[grown].Alt, Next: ReturnAt}, nil)
	}
	return entry
}

// term emits t, to go on at next. Outside after, what follows fails at once
// and before any open branch is closed.
func (e *emitter) term(t *Term, next int32, after lexicon.Set) int32 {
	if t.IsPiece() || t.ManyEnds && e.UsesTables {
		return e.enter(t, false, next)
	}
	if t.ManyEnds {
		return e.add(Instruction{Op: OpGeneral, A: uint32(t.ID), Next: next}, nil)
	}
	switch t.Op {
	case ir.Empty:
		return next
	case ir.Terminal:
		return e.terminal(t, next)
	case ir.Sequence:
		for _, sub := range slices.Backward(t.Subs) {
			next, after = e.term(sub, next, after), e.before(e.firstOf(sub), after)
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
	case ir.Longest:
		if sub := t.Subs[0]; sub.ManyEnds {
			sub.Slot = e.slot(sub)
		}
		return e.term(t.Subs[0], next, after)
	case ir.Shortest:
		return e.firstEnd(t.Subs[0], next, after)
	case ir.Node:
		next = e.add(Instruction{Op: OpNode, Symbol: t.Symbol, Field: t.Field, Next: next}, nil)
		return e.add(Instruction{Op: OpMark, Next: e.term(t.Subs[0], next, after)}, nil)
	case ir.Invalid:
		next = e.add(Instruction{Op: OpInvalid, A: uint32(t.ID), Next: next}, nil)
		e.quiet++ // no message asks for a mistake
		defer func() { e.quiet-- }()
		return e.add(Instruction{Op: OpMark, Next: e.term(t.Subs[0], next, after)}, nil)
	case factored:
		return e.add(Instruction{Op: OpMark, Next: e.term(t.Subs[0], e.add(Instruction{Op: OpCommit, Next: next}, nil), after)}, nil)
	case closeNode:
		return e.add(Instruction{Op: OpClose, Symbol: t.Symbol, Field: t.Field, Next: next}, nil)
	case relabel:
		return e.add(Instruction{Op: OpRelabel, Field: t.Field, Next: next}, nil)
	case ir.End:
		return e.test(t.First.Stays, next, FailAt, t)
	case ir.Newline:
		return e.add(Instruction{Op: OpNewline, Alt: FailAt, Next: next}, t)
	default:
	}
	if !t.IsScope() {
		return e.add(Instruction{Op: OpContext, A: uint32(t.ID), Next: next}, t)
	}
	op := OpScope
	if t.Op == ir.Region {
		op = OpRegion
	}
	body := e.term(t.Subs[0], e.add(Instruction{Op: OpLeave, Next: next}, nil), e.Anything)
	return e.add(Instruction{Op: op, A: uint32(t.ID), Next: body}, nil)
}

// firstEnd emits t, for when its first end will do.
func (e *emitter) firstEnd(t *Term, next int32, after lexicon.Set) int32 {
	if t.ManyEnds && e.UsesTables {
		return e.enter(t, true, next)
	}
	return e.term(t, next, after)
}

// Leaf returns an instruction that makes the record of t.
func Leaf(t *Term) Instruction {
	ins := Instruction{Field: t.Field, Symbol: t.Symbol, Tight: t.Mode == ir.Tight}
	if t.Hidden {
		ins.Flags = record.Hidden
	}
	ins.Joins = t.Token != nil && t.Token.Joins
	return ins
}

func (e *emitter) terminal(t *Term, next int32) int32 {
	ins := Leaf(t)
	ins.Op, ins.A, ins.Alt, ins.Next = OpSolo, uint32(t.Token.Index), FailAt, next
	if t.Mode == ir.Competing {
		ins.Op, ins.A = OpToken, e.offset(t.First.Moves)
	}
	return e.add(ins, t)
}

func (e *emitter) call(t *Term, next int32) int32 {
	ins := Instruction{Op: OpCall, A: t.Rule.Index, Field: t.Field, Next: next}
	switch t.Rule.Cache {
	case ir.CacheAlways:
		ins.Op = OpCallCached
	case ir.CacheNever:
		ins.Uncached = true
	case ir.CacheOnRetry:
	}
	if !e.Traced {
		return e.add(ins, nil)
	}
	ins.Next = e.add(Instruction{Op: OpTraceMatched, Next: next}, nil)
	return e.add(Instruction{Op: OpTraceCall, A: t.Rule.Index, Next: e.add(ins, nil)}, nil)
}

// test emits a test of what comes next, in the domain in which s says something.
func (e *emitter) test(s lexicon.Set, next, alt int32, expects *Term) int32 {
	op := OpTestKey
	if s.Keys().Full() {
		op = OpTestByte
		if s.Full() {
			return next
		}
	}
	return e.add(Instruction{Op: op, A: e.offset(s), Alt: alt, Next: next}, expects)
}

func (e *emitter) lookahead(t *Term, next int32) int32 {
	sub := t.Subs[0]
	if t.Op == ir.Not {
		e.quiet++
		defer func() { e.quiet-- }()
	}
	if s := e.exact(sub); s != nil {
		if t.Op == ir.Not {
			s = e.complement(s)
		}
		return e.test(s, next, FailAt, sub)
	}
	matched, failed := Instruction{Op: OpRewind, Next: next}, int32(FailAt)
	if t.Op == ir.Not {
		matched, failed = Instruction{Op: OpReject}, next
	}
	body := e.firstEnd(sub, e.add(matched, nil), e.Anything)
	return e.test(e.viable(sub), e.add(Instruction{Op: OpChoice, Alt: failed, Next: body}, nil), failed, sub)
}

// CommentSlot is the slot of runs of comments, which no term has.
const CommentSlot = math.MaxUint16

// slot returns the number under which the chunks of t are reused, or 0 once there are no more numbers.
func (e *emitter) slot(t *Term) uint16 {
	if e.slots[t] == 0 && len(e.slots)+1 < CommentSlot {
		e.slots[t] = uint16(len(e.slots) + 1)
	}
	return e.slots[t]
}

// listOf returns the list of a repetition.
func (e *emitter) listOf(t *Term) *List {
	item := t.Subs[0]
	if t.List == nil {
		starts := e.viable(item)
		t.List = (&List{Term: t, Index: uint16(len(e.Lists) + 1), Starts: starts})
		if t.Cycle == 0 {
			t.List.Slot = e.slot(item)
		}
		tagged := t.Closer != nil && t.Closer.Op == ir.Call
		t.List.Tight = starts.Keys().Full() && (!starts.Full() || !e.HasTrivia || tagged)
		// Where there is trivia, a tight list is the inside of a string, unless a rule closes it, as a tag does.
		t.List.Repairs = t.Cycle == 0 && (!t.List.Tight || !e.HasTrivia || tagged)
		t.List.ReadsBlanks = t.List.Tight && t.List.Repairs && t.Closer != nil
		if t.List.ReadsBlanks || e.Contextual && t.Cycle == 0 {
			t.List.Slot = e.slot(t) // the runs of other lists have no layout, or end in another context
		}
		e.Lists = append(e.Lists, t.List)
	}
	return t.List
}

// itemEnd emits the end of an item of l.
func (e *emitter) itemEnd(l *List) int32 {
	return e.add(Instruction{Op: OpItem, A: e.offset(l.Starts), Tight: l.Tight, Symbol: l.Index - 1}, l.Subs[0])
}

// listStart emits the start of l, whose item starts and ends with the given instructions.
func (e *emitter) listStart(l *List, item, end, next int32) int32 {
	e.Code[end].Alt = item
	ins := e.Code[end]
	ins.Op = OpList
	if l.ItemEntry == 0 {
		alone := ins
		alone.Uncached = true
		l.ItemEntry, l.WholeEntry = item, e.add(alone, l.Subs[0])
	}
	ins.Next = next
	return e.add(ins, l.Subs[0])
}

func (e *emitter) list(t *Term, next int32) int32 {
	l := e.listOf(t)
	end := e.itemEnd(l)
	entry := e.listStart(l, e.term(t.Subs[0], end, e.Anything), end, next)
	if s := e.spin(t); s != nil {
		e.Spins = append(e.Spins, s)
		return e.add(Instruction{Op: OpSpin, A: uint32(len(e.Spins) - 1), Alt: entry, Next: next}, nil)
	}
	return entry
}

// spin returns the spin for a string's list of pieces, or nil for any other list.
func (e *emitter) spin(t *Term) *Spin {
	pieces := t.Subs[0].Alternatives()
	if pieces[0].Op != ir.Terminal || len(pieces) > math.MaxUint8-FirstPiece || t.AtLeastOnce || !t.List.Tight || !e.HasTrivia {
		return nil
	}
	s := new(Spin)
	for i, t := range pieces {
		s.Pieces = append(s.Pieces, spun{t.Token, Leaf(t)})
		starts := e.viable(t)
		for b := range s.Choice {
			switch {
			case !starts.Has(uint32(b)):
			case s.Choice[b] == 0 && t.Op == ir.Terminal && t.Mode == ir.Tight:
				s.Choice[b] = uint8(FirstPiece + i)
			default:
				s.Choice[b] = Mixed
			}
		}
	}
	return s
}
