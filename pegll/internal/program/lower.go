package program

// This file lowers a resolved grammar to terms. It pushes fields down, copies
// small hidden rules into their callers and flattens sequences and choices.

import (
	"cmp"
	"slices"

	"github.com/coppice-parser/coppice/internal/compact"
	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/internal/packed"
	"github.com/coppice-parser/coppice/pegll/internal/lexicon"
)

// maxTerms bounds a program, since inlining and fields multiply a grammar.
const maxTerms = 400_000

// inlineTerms is the size of the largest hidden rule that is copied into its callers.
const inlineTerms = 60

// bytesPerExpr is about how much of a grammar's text there is for each expression with parts.
const bytesPerExpr = 14

type withField[T comparable] struct {
	what  T
	field uint8
}

type lowerer struct {
	*Program
	interned []*Term // by hash; at most half the slots are taken
	terms    compact.Slab[Term]
	subs     compact.Slab[*Term]
	lowered  map[withField[*ir.Expr]]*Term
	copies   map[ruleCopy]*Rule
	singles  map[*ir.Rule]bool
	open     map[*ir.Rule]bool // the rules being inlined
	cleared  map[ruleAndCloser]bool
	hanging  map[*ir.Expr]bool // the expressions with which a hanging block can end
	ranks    map[ir.Rank]*ir.Expr
	current  *ir.Rule
	cutting  bool    // the terms are analysed, and new ones must be too
	entered  []*Term // each piece with its rest
}

func (p *Program) lower() *lowerer {
	size := 0
	for _, source := range p.Grammar.Sources {
		size += len(source.Text)
	}
	l := &lowerer{
		Program: p,
		lowered: make(map[withField[*ir.Expr]]*Term, size/bytesPerExpr),
		copies:  map[ruleCopy]*Rule{},
		singles: map[*ir.Rule]bool{},
		open:    map[*ir.Rule]bool{},
		cleared: map[ruleAndCloser]bool{},
		hanging: hangingEnds(p.Grammar),
	}
	p.BlockNodes = map[*Term]uint16{}
	start := p.Grammar.Rules[0]
	l.current = start
	body := &ir.Expr{Op: ir.Call, Rule: start}
	// The root is made last, to cover the whole text. A start rule that needs its own node gives it up then.
	p.UnwrapsRoot = start.Body.Op == ir.Node
	if p.UnwrapsRoot && start.Cycle == 0 && !p.Plain {
		body, p.UnwrapsRoot = start.Body.Subs[0], false
	}
	end := shape{Op: ir.End}
	if p.HasTrivia {
		end.Mode = ir.Alone
	}
	p.Start = l.sequence(l.expr(body, 0), l.make(end))
	p.TriviaRules, p.Heredocs = l.lexerRules(p.Grammar.TriviaRules...), l.lexerRules(p.Grammar.Heredocs...)
	p.Continuations, p.Bodies = l.lexerRules(p.Grammar.Continuations...), map[*ir.Rule]*Term{}
	for i, body := range l.lexerRules(p.Grammar.Bodies...) {
		p.Bodies[p.Grammar.Bodies[i]] = body
	}
	p.Scans = map[*lexicon.Token]*Term{}
	for _, t := range p.Tokens {
		if t.Scan != nil {
			p.Scans[t] = l.lexerRules(t.Scan)[0]
		}
	}
	// Lowering a rule adds the rules that it calls.
	for done := 0; done != len(p.Rules); done++ {
		r := p.Rules[done]
		l.current = r.Rule
		r.Body = l.expr(r.Rule.Body, r.Field)
		if r.closer != nil {
			r.Body = l.closedBy(r.Body, r.closer)
		}
	}
	return l
}

// lexerRules returns the terms by which the lexer runs rules.
func (l *lowerer) lexerRules(rules ...*ir.Rule) (terms []*Term) {
	for _, r := range rules {
		terms = append(terms, l.make(shape{Op: ir.Longest}, l.call(r, 0)))
	}
	l.forLexer = append(l.forLexer, terms...)
	return terms
}

// find returns the slot of interned that has a term, or the free one that it would take.
func (l *lowerer) find(hash uint32, s *shape, subs []*Term) **Term {
	for i := hash; ; i++ {
		slot := &l.interned[i&uint32(len(l.interned)-1)]
		if t := *slot; t == nil || t.hash == hash && t.shape == *s && slices.Equal(t.Subs, subs) {
			return slot
		}
	}
}

// make returns the term with a shape and subs, of which it keeps a copy.
func (l *lowerer) make(s shape, subs ...*Term) *Term {
	if 2*len(l.Terms) >= len(l.interned) {
		known := l.interned
		l.interned = make([]*Term, max(256, 4*len(known)))
		l.Terms = append(make([]*Term, 0, len(l.interned)/2), l.Terms...)
		for _, t := range known {
			if t != nil {
				*l.find(t.hash, &t.shape, t.Subs) = t
			}
		}
	}
	hash := s.hashWith(subs)
	slot := l.find(hash, &s, subs)
	if *slot != nil {
		return *slot
	}
	t := &l.terms.Make(1)[0]
	t.shape, t.Subs, t.hash, t.ID, t.size, t.Owner, t.InChainTail = s, l.subs.Clone(subs...), hash, int32(len(l.Terms)), 1, l.current, s.Op == ir.Fold
	for _, sub := range subs {
		t.size = min(t.size+sub.size, maxTerms+1)
		t.InChainTail = t.InChainTail || sub.InChainTail && s.Op != ir.Chain
	}
	t.Nullable = isNullable(t)
	if len(l.Terms) > maxTerms || t.size > maxTerms {
		panic(l.current.Span.Errorf("the compiled grammar passes the limit of %d terms", maxTerms))
	}
	l.Terms = append(l.Terms, t)
	if !l.Plain || l.UsesTables {
		*slot = t
	}
	if l.cutting {
		l.firstOf(t)
		t.ManyEnds = l.isMulti(t)
	}
	return t
}

func isNullable(t *Term) bool {
	switch t.Op {
	case ir.Terminal:
		return false
	case ir.Call:
		return t.Rule.Nullable
	case ir.Choice, ir.Union:
		return slices.ContainsFunc(t.Subs, func(sub *Term) bool { return sub.Nullable })
	case ir.Star, ir.Lazy, ir.And, ir.Not:
		return !t.AtLeastOnce
	case ir.Bind, ir.Hang, piece, Items, FirstRound:
		return t.Subs[0].Nullable
	default:
		return !slices.ContainsFunc(t.Subs, func(sub *Term) bool { return !sub.Nullable })
	}
}

func (l *lowerer) sequence(subs ...*Term) *Term {
	parts := make([]*Term, 0, 32)
	for _, sub := range subs {
		parts = append(parts, sub.Parts()...)
	}
	switch len(parts) {
	case 0:
		return l.make(shape{Op: ir.Empty})
	case 1:
		return parts[0]
	}
	return l.make(shape{Op: ir.Sequence}, parts...)
}

func (l *lowerer) firstMatch(subs ...*Term) *Term {
	if len(subs) == 1 {
		return subs[0]
	}
	alternatives := make([]*Term, 0, 32)
	for _, sub := range subs {
		// x? stays whole, so that messages and lists can recognise x.
		if sub.Op == ir.Choice && (len(subs) != 2 || subs[1].Op != ir.Empty) {
			alternatives = append(alternatives, sub.Subs...)
		} else {
			alternatives = append(alternatives, sub)
		}
	}
	return l.make(shape{Op: ir.Choice}, alternatives...)
}

func (l *lowerer) exprs(list []*ir.Expr, field uint8) []*Term {
	terms := l.subs.Make(len(list))
	for i, e := range list {
		terms[i] = l.expr(e, field)
	}
	return terms
}

// expr lowers e, with field for the nodes at its top that have none of their own.
func (l *lowerer) expr(e *ir.Expr, field uint8) *Term {
	if (len(e.Subs) == 0 && e.Op != ir.Call || e.Op == ir.Field) && !l.Plain {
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

func (l *lowerer) lowerExpr(e *ir.Expr, field uint8) *Term {
	s := shape{Op: e.Op, Mode: e.Mode, AtLeastOnce: e.Once, Flag: e.Flag}
	if e.Kind.Name != "" {
		s.Symbol = l.Kinds[e.Kind]
	}
	if e.Token != nil {
		s.Token = l.Tokens[e.Token.Index]
	}
	switch e.Op {
	case ir.Terminal, ir.Bound, ir.Margins, ir.External:
		s.Field, s.Hidden = field, e.Kind.Name == ""
		if s.Hidden && s.Token != nil {
			s.Symbol = s.Token.Symbol
		}
		if e.Name != "" {
			s.Source = e
		}
	case ir.Below:
		s.Source = e
	case ir.Call:
		return l.call(e.Rule, field)
	case ir.Field:
		return l.expr(e.Subs[0], l.Field(e.Name))
	case ir.Sequence:
		return l.paired(e, field)
	case ir.Union:
		alternatives := l.exprs(l.withSharedPairs(e.Subs), field)
		if len(alternatives) == 1 {
			return alternatives[0]
		}
		return l.make(s, alternatives...)
	case ir.Choice:
		return l.firstMatch(l.exprs(e.Subs, field)...)
	case ir.Region:
		return l.region(e, field)
	case ir.Indented:
		return l.make(s, l.lastList(l.expr(e.Subs[0], field), nil))
	case ir.Chain:
		return l.chain(e, field)
	case ir.Node:
		s.Field, field = field, 0
		if e.Subs[0].Op == ir.Indented {
			s.Symbol |= packed.Opens | packed.Closes
			l.BlockNodes[l.expr(e.Subs[0], 0).Subs[0]] = s.Symbol
		}
	case ir.Fold:
		s.Field, field = l.Field(e.Name), 0
	case ir.Star:
		s.Source = e // each list has its own place in the grammar, for repair
		s.Indented = l.hanging[e]
		if item := l.expr(e.Subs[0], field); s.AtLeastOnce && l.HasTrivia && item.Alternatives()[0].Op == ir.Terminal && item.Alternatives()[0].Mode == ir.Tight {
			s.AtLeastOnce = false // the pieces of a string can then be read by a spin
			return l.sequence(item, l.make(s, item))
		}
	case ir.Lazy:
		item := l.expr(e.Subs[0], field)
		item.RepeatedFrom = max(item.RepeatedFrom, int32(len(l.current.Span.Source.Text)-l.current.Span.Start))
		if s.AtLeastOnce && !l.UsesTables {
			s.AtLeastOnce = false // only the tables know the form
			return l.sequence(item, l.make(s, item))
		}
	case ir.And, ir.Not:
		field = 0
	case ir.Invalid:
		s.Source, field = e, 0
	case ir.Priority, ir.Prefer:
		s.Source = l.firstWithRank(e)
	default:
	}
	return l.make(s, l.exprs(e.Subs, field)...)
}

// firstWithRank returns one expression for all with the same rank as e, so that equal terms are one.
func (l *lowerer) firstWithRank(e *ir.Expr) *ir.Expr {
	if l.ranks == nil {
		l.ranks = map[ir.Rank]*ir.Expr{}
	}
	l.ranks[*e.Rank] = cmp.Or(l.ranks[*e.Rank], e)
	return l.ranks[*e.Rank]
}

func (l *lowerer) chain(e *ir.Expr, field uint8) *Term {
	named := field != 0 || slices.ContainsFunc(e.Subs[1].Subs, func(fold *ir.Expr) bool { return fold.Name != "" })
	if named && !l.single(e.Subs[0]) || field != 0 {
		panic(e.Span.Errorf("a field takes one node, so each operand and operator of cluster %s must make exactly one", l.current.Name))
	}
	folds := l.make(shape{Op: ir.Choice}, l.exprs(e.Subs[1].Subs, 0)...)
	return l.make(shape{Op: ir.Chain}, l.expr(e.Subs[0], 0), l.make(shape{Op: ir.Star}, folds))
}

// single reports whether e always makes exactly one node, with no field, and no other record.
func (l *lowerer) single(e *ir.Expr) bool {
	switch e.Op {
	case ir.Invalid:
		return true
	case ir.Terminal, ir.Node, ir.Fold:
		return e.Kind.Name != ""
	case ir.Choice, ir.Union, ir.Chain:
		return !slices.ContainsFunc(e.Subs, func(sub *ir.Expr) bool { return !l.single(sub) })
	case ir.With, ir.Without, ir.Indented, ir.Bind, ir.Margin, ir.Hang, ir.Priority, ir.Prefer, ir.Longest, ir.Shortest:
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
	if e.Op == ir.Choice {
		return !slices.ContainsFunc(e.Subs, func(sub *ir.Expr) bool { return !isSilent(sub) })
	}
	return e.Op == ir.Empty || e.Op == ir.And || e.Op == ir.Not || ir.End <= e.Op && e.Op <= ir.Behind
}

func (l *lowerer) call(r *ir.Rule, field uint8) *Term {
	if t := l.inline(r, field); t != nil {
		return t
	}
	// The caller gives a single node its field. Otherwise the rule is copied for each field.
	s := shape{Op: ir.Call}
	if field != 0 && l.single(r.Body) {
		s.Field, field = field, 0
	}
	s.Rule = l.copyOf(ruleCopy{rule: r, field: field})
	return l.make(s)
}

// A ruleCopy is a rule with a field for its nodes, and with the closer of the list that it ends in.
type ruleCopy struct {
	rule   *ir.Rule
	field  uint8
	closer *Term
}

func (l *lowerer) copyOf(key ruleCopy) *Rule {
	if l.copies[key] == nil {
		l.copies[key] = &Rule{Rule: key.rule, Field: key.field, closer: key.closer, Index: uint32(len(l.Rules))}
		l.Rules = append(l.Rules, l.copies[key])
		l.copies[key].Original = l.originalOf(key.rule, key.field)
	}
	return l.copies[key]
}

func (l *lowerer) inline(r *ir.Rule, field uint8) *Term {
	if l.Plain || l.ranked || l.open[r] || r.Body.Op == ir.Node || r.Body.Op == ir.Chain || r.Cycle != 0 || r.Cache == ir.CacheAlways || len(l.open) > inlineTerms {
		return nil
	}
	l.open[r] = true
	t := l.expr(r.Body, field)
	delete(l.open, r)
	if t.size > inlineTerms || l.UsesTables && t.holdsGeneral() {
		return nil
	}
	if t.Op == ir.Choice && t.optional() == nil {
		s := t.shape
		s.Label = cmp.Or(r.Label, s.Label)
		return l.make(s, t.Subs...)
	}
	return t
}
