package pegll

// This file lowers a resolved grammar to terms. It pushes fields down, copies
// small hidden rules into their callers and flattens sequences and choices.

import (
	"cmp"
	"hash/maphash"
	"slices"

	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/internal/packed"
)

// maxTerms bounds a program, since inlining and fields multiply a grammar.
const maxTerms = 400_000

type withField[T comparable] struct {
	what  T
	field uint8
}

type lowerer struct {
	*Program
	interned map[uint64]*term // by hash; a term that collides is not shared
	lowered  map[withField[*ir.Expr]]*term
	copies   map[withField[*ir.Rule]]*rule
	singles  map[*ir.Rule]bool
	open     map[*ir.Rule]bool // the rules being inlined
	cleared  map[ruleAndCloser]bool
	current  *ir.Rule
	seed     maphash.Seed
}

func (p *Program) lower() *lowerer {
	l := &lowerer{
		Program:  p,
		seed:     maphash.MakeSeed(),
		interned: make(map[uint64]*term, 4*len(p.grammar.Rules)),
		lowered:  make(map[withField[*ir.Expr]]*term, 6*len(p.grammar.Rules)),
		copies:   map[withField[*ir.Rule]]*rule{},
		singles:  map[*ir.Rule]bool{},
		open:     map[*ir.Rule]bool{},
		cleared:  map[ruleAndCloser]bool{},
	}
	p.blocks = map[*term]uint16{}
	start := p.grammar.Rules[0]
	l.current = start
	body := &ir.Expr{Op: ir.Call, Rule: start}
	// The root is made last, to cover the whole text. A start rule that needs its own node gives it up then.
	if p.unwrap = start.Body.Op == ir.Node; p.unwrap && start.Cycle == 0 && !p.plain {
		body, p.unwrap = start.Body.Subs[0], false
	}
	end := shape{op: ir.End}
	if p.hasTrivia {
		end.mode = ir.Alone
	}
	p.start = l.sequence(l.expr(body, 0), l.make(end))
	// Lowering a rule adds the rules that it calls.
	for done := 0; done != len(p.rules); done++ {
		r := p.rules[done]
		l.current = r.Rule
		r.body = l.expr(r.Body, r.field)
	}
	return l
}

func (l *lowerer) make(s shape, subs ...*term) *term {
	key := maphash.Comparable(l.seed, s)
	for _, sub := range subs {
		key = maphash.Comparable(l.seed, [2]uint64{key, uint64(sub.id)})
	}
	if t := l.interned[key]; t != nil && t.shape == s && slices.Equal(t.subs, subs) {
		return t
	}
	t := &term{shape: s, subs: subs, id: int32(len(l.terms)), size: 1, owner: l.current, folds: s.op == ir.Fold}
	for _, sub := range subs {
		t.size = min(t.size+sub.size, maxTerms+1)
		t.folds = t.folds || sub.folds && s.op != ir.Chain
	}
	if t.nullable = isNullable(t); len(l.terms) > maxTerms || t.size > maxTerms {
		panic(l.current.Span.Errorf("the compiled grammar passes the limit of %d terms", maxTerms))
	}
	if l.terms = append(l.terms, t); !l.plain {
		l.interned[key] = t
	}
	return t
}

func isNullable(t *term) bool {
	switch t.op {
	case ir.Terminal:
		return false
	case ir.Call:
		return t.rule.Nullable
	case ir.Choice, ir.Union:
		return slices.ContainsFunc(t.subs, func(sub *term) bool { return sub.nullable })
	case ir.Star, ir.Lazy, ir.And, ir.Not:
		return !t.once
	case ir.Bind, ir.Hang:
		return t.subs[0].nullable
	default:
		return !slices.ContainsFunc(t.subs, func(sub *term) bool { return !sub.nullable })
	}
}

func (l *lowerer) sequence(subs ...*term) *term {
	var parts []*term
	for _, sub := range subs {
		parts = append(parts, sub.parts()...)
	}
	switch len(parts) {
	case 0:
		return l.make(shape{op: ir.Empty})
	case 1:
		return parts[0]
	}
	return l.make(shape{op: ir.Sequence}, parts...)
}

func (l *lowerer) firstMatch(subs ...*term) *term {
	if len(subs) == 1 {
		return subs[0]
	}
	var alternatives []*term
	for _, sub := range subs {
		// x? stays whole, so that messages and lists can recognise x.
		if sub.op == ir.Choice && (len(subs) != 2 || subs[1].op != ir.Empty) {
			alternatives = append(alternatives, sub.subs...)
		} else {
			alternatives = append(alternatives, sub)
		}
	}
	return l.make(shape{op: ir.Choice}, alternatives...)
}

func (l *lowerer) exprs(list []*ir.Expr, field uint8) []*term {
	terms := make([]*term, len(list))
	for i, e := range list {
		terms[i] = l.expr(e, field)
	}
	return terms
}

// expr lowers e, with field for the nodes at its top that have none of their own.
func (l *lowerer) expr(e *ir.Expr, field uint8) *term {
	if len(e.Subs) == 0 && e.Op != ir.Call && !l.plain {
		return l.lowerExpr(e, field) // make finds it again
	}
	key := withField[*ir.Expr]{e, field}
	t := l.lowered[key]
	if t == nil {
		t = l.lowerExpr(e, field)
		l.lowered[key] = t
	}
	return t
}

func (l *lowerer) lowerExpr(e *ir.Expr, field uint8) *term {
	s := shape{op: e.Op, mode: e.Mode, once: e.Once, flag: e.Flag, symbol: l.kinds[e.Kind]}
	if e.Token != nil {
		s.token = l.tokens[e.Token.Index]
	}
	switch e.Op {
	case ir.Terminal, ir.Bound, ir.Margins, ir.External:
		if s.field, s.hidden = field, e.Kind.Name == ""; s.hidden && s.token != nil {
			s.symbol = s.token.symbol
		}
		if e.Op == ir.External {
			s.source = e
		}
	case ir.Call:
		return l.call(e.Rule, field)
	case ir.Field:
		return l.expr(e.Subs[0], l.field(e.Name))
	case ir.Sequence:
		return l.sequence(l.exprs(e.Subs, field)...)
	case ir.Choice:
		return l.firstMatch(l.exprs(e.Subs, field)...)
	case ir.Region:
		return l.region(e, field)
	case ir.Indented:
		return l.make(s, l.lastList(l.expr(e.Subs[0], field), nil))
	case ir.Chain:
		return l.chain(e, field)
	case ir.Node:
		if s.field, field = field, 0; e.Subs[0].Op == ir.Indented {
			s.symbol |= packed.Opens | packed.Closes
			l.blocks[l.expr(e.Subs[0], 0).subs[0]] = s.symbol
		}
	case ir.Fold:
		s.field, field = l.field(e.Name), 0
	case ir.Star:
		s.source = e // each list has its own place in the grammar, for repair
		if item := l.expr(e.Subs[0], field); s.once && l.hasTrivia && item.alternatives()[0].op == ir.Terminal && item.alternatives()[0].mode == ir.Tight {
			s.once = false // the pieces of a string can then be read by a spin
			return l.sequence(item, l.make(s, item))
		}
	case ir.And, ir.Not:
		field = 0
	default:
	}
	return l.make(s, l.exprs(e.Subs, field)...)
}

func (l *lowerer) chain(e *ir.Expr, field uint8) *term {
	named := field != 0 || slices.ContainsFunc(e.Subs[1].Subs, func(fold *ir.Expr) bool { return fold.Name != "" })
	if named && !l.single(e.Subs[0]) || field != 0 {
		panic(e.Span.Errorf("a field takes one node, so each operand and operator of cluster %s must make exactly one", l.current.Name))
	}
	folds := l.make(shape{op: ir.Choice}, l.exprs(e.Subs[1].Subs, 0)...)
	return l.make(shape{op: ir.Chain}, l.expr(e.Subs[0], 0), l.make(shape{op: ir.Star}, folds))
}

// single reports whether e always makes exactly one node, with no field, and no other record.
func (l *lowerer) single(e *ir.Expr) bool {
	switch e.Op {
	case ir.Terminal, ir.Node, ir.Fold:
		return e.Kind.Name != ""
	case ir.Choice, ir.Union, ir.Chain:
		return !slices.ContainsFunc(e.Subs, func(sub *ir.Expr) bool { return !l.single(sub) })
	case ir.With, ir.Without, ir.Indented, ir.Bind, ir.Margin, ir.Hang:
		return l.single(e.Subs[0])
	case ir.Sequence:
		loud := slices.DeleteFunc(slices.Clone(e.Subs), isSilent)
		return len(loud) == 1 && l.single(loud[0])
	case ir.Call:
		single, known := l.singles[e.Rule]
		if !known {
			l.singles[e.Rule] = false // until it is shown, so recursion outside a node is not
			single = l.single(e.Rule.Body)
			l.singles[e.Rule] = single
		}
		return single
	default:
		return false
	}
}

// isSilent reports whether e is a test, which makes no record.
func isSilent(e *ir.Expr) bool {
	return e.Op == ir.Empty || e.Op == ir.And || e.Op == ir.Not || ir.End <= e.Op && e.Op <= ir.Behind
}

func (l *lowerer) call(r *ir.Rule, field uint8) *term {
	if t := l.inline(r, field); t != nil {
		return t
	}
	// The caller gives a single node its field. Otherwise the rule is copied for each field.
	s := shape{op: ir.Call}
	if field != 0 && l.single(r.Body) {
		s.field, field = field, 0
	}
	key := withField[*ir.Rule]{r, field}
	if l.copies[key] == nil {
		l.copies[key] = &rule{Rule: r, field: field, index: uint32(len(l.rules))}
		l.rules = append(l.rules, l.copies[key])
	}
	s.rule = l.copies[key]
	return l.make(s)
}

func (l *lowerer) inline(r *ir.Rule, field uint8) *term {
	if l.plain || l.open[r] || r.Body.Op == ir.Node || r.Body.Op == ir.Chain || r.Cycle != 0 || r.Cache == ir.CacheAlways || len(l.open) > inlineTerms {
		return nil
	}
	l.open[r] = true
	t := l.expr(r.Body, field)
	delete(l.open, r)
	if t.size > inlineTerms {
		return nil
	}
	if t.op == ir.Choice && t.optional() == nil {
		s := t.shape
		s.label = cmp.Or(r.Label, s.label)
		return l.make(s, t.subs...)
	}
	return t
}
