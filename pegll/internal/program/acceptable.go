package program

// This file finds, in a grammar with @contextual, the tokens that are acceptable at
// each instruction: those that some way on from there would read next. Where a
// rule may end, that is whatever may follow it anywhere in the grammar.

import (
	"slices"

	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/pegll/internal/lexicon"
)

// A flow is a system of inclusions between sets of keys, by number.
type flow struct {
	sets []lexicon.Set
	into [][]int32 // the sets that include each
}

func (f *flow) include(whole, part int32) { f.into[part] = append(f.into[part], whole) }

// solve makes each set the least that has its own keys and its parts'.
func (f *flow) solve() {
	todo, waiting := make([]int32, len(f.sets)), make([]bool, len(f.sets))
	for i := range todo {
		todo[i], waiting[i] = int32(i), true
	}
	for ; len(todo) > 0; todo = todo[1:] {
		part := todo[0]
		waiting[part] = false
		for _, whole := range f.into[part] {
			sum := f.sets[whole].Union(f.sets[part])
			if &sum[0] != &f.sets[whole][0] && !waiting[whole] {
				waiting[whole], todo = true, append(todo, whole)
			}
			f.sets[whole] = sum
		}
	}
}

// An acceptor has a set for the first tokens of each term, one for those after it, and one for each instruction.
type acceptor struct {
	*Program
	flow
	visited []bool
}

func (a *acceptor) first(t *Term) int32 { return t.ID }
func (a *acceptor) after(t *Term) int32 { return int32(len(a.Terms)) + t.ID }
func (a *acceptor) at(pc int32) int32   { return int32(2*len(a.Terms)) + pc }

// findContexts gives each instruction its context.
func (p *Program) findContexts() {
	size := 2*len(p.Terms) + len(p.Code)
	a := &acceptor{p, flow{slices.Repeat([]lexicon.Set{p.Nothing}, size), make([][]int32, size)}, make([]bool, len(p.Code))}
	for _, t := range p.Terms {
		a.term(t)
	}
	for _, r := range p.Rules {
		a.code(r.entry, r.Body)
	}
	for _, t := range p.Terms {
		a.code(t.Entry, t)
	}
	for _, l := range p.Lists {
		a.code(l.WholeEntry, l.Term)
	}
	a.solve()
	known := map[*uint64]*lexicon.Context{}
	p.ContextAt = make([]*lexicon.Context, len(p.Code))
	for pc := range p.Code {
		s := a.sets[a.at(int32(pc))]
		if known[&s[0]] == nil {
			known[&s[0]] = p.Context(s)
		}
		p.ContextAt[pc] = known[&s[0]]
		if ins := &p.Code[pc]; ins.Op == OpItem {
			p.Lists[ins.Symbol].Context = p.ContextAt[pc]
		}
	}
	p.ContextAt[HaltAt] = p.Unknown
}

func (a *acceptor) term(t *Term) {
	if t.Op == ir.Terminal && t.Mode == ir.Competing {
		a.sets[a.first(t)] = t.Token.Keys[ir.Competing]
	}
	for _, sub := range t.Leftward() {
		a.include(a.first(t), a.first(sub))
	}
	switch t.Op {
	case ir.And, ir.Not:
	case ir.Call:
		a.include(a.after(t.Rule.Body), a.after(t))
	case ir.Sequence, ir.Chain:
		for i, sub := range t.Subs {
			rest := t.Subs[i+1:]
			solid := slices.IndexFunc(rest, func(next *Term) bool { return !next.Nullable })
			if solid < 0 {
				a.include(a.after(sub), a.after(t))
			} else {
				rest = rest[:solid+1]
			}
			for _, next := range rest {
				a.include(a.after(sub), a.first(next))
			}
		}
	default:
		for _, sub := range t.OwnSubs() {
			a.include(a.after(sub), a.after(t))
			if t.Op == ir.Star || t.Op == ir.Lazy {
				a.include(a.after(sub), a.first(sub))
			}
		}
	}
}

// code relates the instructions that run a term, from its entry on.
func (a *acceptor) code(entry int32, owner *Term) {
	for todo := []int32{entry}; len(todo) > 0; {
		pc := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		if pc <= ReturnAt || a.visited[pc] {
			continue
		}
		a.visited[pc] = true
		here, later := a.instruction(pc)
		for _, next := range here {
			if next > ReturnAt {
				a.include(a.at(pc), a.at(next))
			} else if next != FailAt {
				a.include(a.at(pc), a.after(owner))
			}
		}
		todo = append(append(todo, here...), later...)
	}
}

// instruction notes the tokens that an instruction reads. It returns those that can run next at the same place, and at a later one.
func (a *acceptor) instruction(pc int32) (here, later []int32) {
	ins := &a.Code[pc]
	runs := func(t *Term) (here, later []int32) {
		a.include(a.at(pc), a.first(t))
		if t.Nullable && t.Op != ir.Bound && t.Op != ir.Heredocs && t.Op != ir.External {
			return []int32{ins.Next}, nil
		}
		return nil, []int32{ins.Next}
	}
	switch ins.Op {
	case OpToken:
		a.sets[a.at(pc)] = a.tested(ins)
		return []int32{ins.Alt}, []int32{ins.Next}
	case OpTestKey:
		a.sets[a.at(pc)] = a.tested(ins)
		return []int32{ins.Alt, ins.Next}, nil
	case OpSolo, OpSpin:
		return []int32{ins.Alt}, []int32{ins.Next}
	case OpTestByte, OpChoice, OpNewline, OpPredict:
		return []int32{ins.Alt, ins.Next}, nil
	case OpSwitchKey, OpSwitchByte:
		return a.targets(ins), nil
	case OpCall, OpCallCached, OpCallLast:
		if ins.Alt != a.Rules[ins.A].entry { // the body of a rule that grows
			return []int32{ins.Alt}, []int32{ins.Next}
		}
		return runs(a.Rules[ins.A].Body)
	case OpGrow:
		return []int32{ins.Alt}, nil
	case OpTables:
		return runs(a.rootTerms[ins.A])
	case OpGeneral, OpContext:
		return runs(a.Terms[ins.A])
	case OpFold:
		return []int32{ins.Next}, []int32{ins.Alt, int32(ins.A)}
	case OpList, OpItem:
		if a.Lists[ins.Symbol].Chain { // it reads as the loop does that it takes over from
			return []int32{ins.Alt}, []int32{ins.Next}
		}
		list := a.Lists[ins.Symbol].Term
		a.include(a.at(pc), a.first(list))
		if list.Nullable || ins.Op == OpItem {
			a.include(a.at(pc), a.after(list))
		}
		return nil, []int32{ins.Alt, ins.Next}
	case OpRewind:
		return nil, []int32{ins.Next}
	case OpReject:
		return nil, nil
	default:
		return []int32{ins.Next}, nil
	}
}

// tested returns the tokens that an instruction's set is about: those in it, or if it holds nearly all, the others.
func (a *acceptor) tested(ins *Instruction) lexicon.Set {
	s := a.Sets[ins.A:][:len(a.Nothing)]
	if !s.HasKey(a.StopKey) {
		return s
	}
	s = slices.Clone(s)
	for i := range s {
		s[i] = ^s[i]
	}
	return s
}

func (a *acceptor) targets(ins *Instruction) []int32 {
	from, to := uint32(64*lexicon.ByteWords), uint32(64*len(a.Nothing))
	if ins.Op == OpSwitchByte {
		from, to = 0, from
	}
	last := slices.Max(a.Tables[ins.A+from:][:to-from])
	return a.Targets[ins.Alt : ins.Alt+int32(last)+1]
}
