package program

// This file lowers the brackets that a grammar uses in pairs without nested().
// They have one end, as a region has, but leave the flags and line breaks as they are.

import (
	"slices"

	"github.com/coppice-parser/coppice/internal/engine"
	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/internal/packed"
	"github.com/coppice-parser/coppice/pegll/internal/brackets"
)

// notePairs tells the tokens of the brackets their roles, for repair.
func (p *Program) notePairs() {
	for opener, closer := range p.brackets.Closers {
		open := p.Tokens[opener.Index]
		open.Opens, p.Tokens[closer.Index].Closes = true, true
		if open.Closer == nil {
			open.Closer = p.Tokens[closer.Index]
		}
	}
}

// cutsPairs reports whether what lies between brackets becomes a term with one end.
func (p *Program) cutsPairs() bool {
	return p.UsesTables && len(p.brackets.Closers) > 0 && p.Without&engine.Brackets == 0
}

// paired lowers a sequence, with a region for each of its pairs.
func (l *lowerer) paired(e *ir.Expr, field uint8) *Term {
	parts := l.exprs(e.Subs, field)
	if len(l.brackets.Closers) == 0 {
		return l.sequence(parts...)
	}
	for _, pair := range l.brackets.In(e) {
		first := max(0, pair.Open)
		if pair.Open >= 0 {
			parts[first], parts[pair.Close] = l.bracket(parts[first], packed.Opens), l.bracket(parts[pair.Close], packed.Closes)
		}
		if !l.cutsPairs() {
			continue
		}
		body, closer := l.sequence(parts[pair.Open+1:pair.Close]...), parts[pair.Close]
		region := l.sequence(slices.Concat(parts[first:pair.Open+1], []*Term{l.lastList(body, closer), closer})...)
		for i := first; i < pair.Close; i++ {
			parts[i] = l.sequence()
		}
		parts[pair.Close] = l.make(shape{Op: ir.Longest}, region)
	}
	return l.sequence(parts...)
}

// withSharedPairs returns the alternatives of a union, with those that follow each
// other and have the same brackets around them made one: `"[" "]" | "[" a "]"` is `"[" ("" | a) "]"`.
func (l *lowerer) withSharedPairs(alternatives []*ir.Expr) (shared []*ir.Expr) {
	for len(alternatives) > 0 {
		first, n := alternatives[0], 1
		for n < len(alternatives) && l.cutsPairs() && l.sharePair(first, alternatives[n]) {
			n++
		}
		if n > 1 {
			bodies := &ir.Expr{Op: ir.Union, Span: first.Span}
			for _, e := range alternatives[:n] {
				bodies.Subs = append(bodies.Subs, &ir.Expr{Op: ir.Sequence, Span: e.Span, Subs: e.Subs[1 : len(e.Subs)-1]})
			}
			first = &ir.Expr{Op: ir.Sequence, Span: first.Span, Subs: []*ir.Expr{first.Subs[0], bodies, first.Subs[len(first.Subs)-1]}}
		}
		shared, alternatives = append(shared, first), alternatives[n:]
	}
	return shared
}

func (l *lowerer) sharePair(a, b *ir.Expr) bool {
	enclosed := func(e *ir.Expr) bool {
		return e.Op == ir.Sequence && slices.Contains(l.brackets.In(e), brackets.Pair{Close: len(e.Subs) - 1})
	}
	same := func(x, y *ir.Expr) bool {
		return x.Op == ir.Terminal && y.Op == ir.Terminal && x.Token == y.Token && x.Kind == y.Kind
	}
	return enclosed(a) && enclosed(b) && same(a.Subs[0], b.Subs[0]) && same(a.Subs[len(a.Subs)-1], b.Subs[len(b.Subs)-1])
}

// IsPaired reports whether a part of a sequence lies between brackets that count as a region.
func (p *Program) IsPaired(sequence *ir.Expr, part int) bool {
	return slices.ContainsFunc(p.brackets.In(sequence), func(pair brackets.Pair) bool { return pair.Open < part && part < pair.Close })
}
