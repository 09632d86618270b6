package pegll

// This file lowers regions, and finds the structure that repair works from:
// openers, closers, separators, and the list that a closer ends.

import (
	"slices"

	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/internal/packed"
)

func (l *lowerer) region(e *ir.Expr, field uint8) *term {
	subs := l.exprs(e.Subs, field)
	open, body, closer := subs[0], subs[1], subs[2]
	if open.terminals() != nil && closer.terminals() != nil {
		open, closer = l.bracket(open, packed.Opens), l.bracket(closer, packed.Closes)
		if opener := open.terminals()[0].token; l.primary && opener.closer == nil {
			opener.closer = closer.terminals()[0].token
		}
		body = l.lastList(body, closer)
	}
	inside := l.make(shape{op: ir.Region}, l.sequence(body, closer))
	return l.make(shape{op: longest}, l.sequence(open, inside))
}

func (l *lowerer) bracket(t *term, role uint16) *term {
	var marked []*term
	for _, terminal := range t.terminals() {
		s := terminal.shape
		s.symbol |= role
		marked = append(marked, l.make(s))
		if l.primary {
			s.token.opens = s.token.opens || role == packed.Opens
			s.token.closes = s.token.closes || role == packed.Closes
		}
	}
	return l.firstMatch(marked...)
}

// lastList tells the list that ends a region's body what closes it: closer,
// or with nil the indentation.
func (l *lowerer) lastList(body, closer *term) *term {
	if closer != nil && !l.plain {
		body = l.separated(body, closer)
	}
	parts := slices.Clone(body.parts())
	last := len(parts) - 1
	for last > 0 && !l.hasTrivia && parts[last].nullable && parts[last].isBlank() {
		last--
	}
	if last < 0 || parts[last].op != ir.Star {
		return body
	}
	s := parts[last].shape
	s.closer, s.block, s.padded = closer, closer == nil, last < len(parts)-1
	parts[last] = l.make(s, parts[last].subs...)
	return l.sequence(parts...)
}

// separated turns `x (s x)*` before a closer into `(x (s !closer / &closer))+`,
// and `x (s x)* s?` into `(x (s / &closer))+`. These match the same texts as
// long as the closer cannot start x or s, and their items are all alike, which
// reuse and repair need.
func (l *lowerer) separated(body, closer *term) *term {
	whole := body
	if x := body.optional(); x != nil {
		body = x
	}
	parts := body.parts()
	var trailing *term
	if n := len(parts); n > 0 && parts[n-1].optional() != nil {
		trailing, parts = parts[n-1].optional(), parts[:n-1]
	}
	if len(parts) < 2 || parts[len(parts)-1].op != ir.Star || parts[len(parts)-1].once {
		return whole
	}
	loop := parts[len(parts)-1]
	repeated := loop.subs[0].parts()
	separator, item := repeated[0], repeated[1:]
	if len(item) == 0 || separator.terminals() == nil || trailing != nil && trailing != separator || !slices.Equal(parts[:len(parts)-1], item) {
		return whole
	}
	if x := l.sequence(item...); x.nullable || l.mayStart(x, closer) || l.mayStart(separator, closer) {
		return whole
	}
	for _, t := range separator.terminals() {
		if l.primary {
			t.token.divides = true
		}
	}
	if trailing == nil {
		separator = l.sequence(separator, l.make(shape{op: ir.Not}, closer))
	}
	s := loop.shape
	s.once, s.separated = body == whole, true
	end := l.firstMatch(separator, l.make(shape{op: ir.And}, closer))
	return l.make(s, l.sequence(append(slices.Clone(item), end)...))
}

// mayStart reports whether t could match where closer does. It reads called
// rules from the grammar, since they may not be lowered yet.
func (l *lowerer) mayStart(t, closer *term) bool {
	switch t.op {
	case ir.Terminal:
		return clashes(t.token, t.mode, closer)
	case ir.Call:
		return l.ruleMayStart(t.rule.Rule, closer)
	case ir.And, ir.Not:
		return false
	case ir.Bound, ir.Margins, ir.External, ir.Newline, ir.Aligned:
		return true
	default:
		return slices.ContainsFunc(t.leftward(), func(sub *term) bool { return l.mayStart(sub, closer) })
	}
}

func clashes(t *token, mode ir.Mode, closer *term) bool {
	return slices.ContainsFunc(closer.terminals(), func(c *term) bool { return t.keys[mode].overlaps(c.token.keys[c.mode]) })
}

func (l *lowerer) ruleMayStart(r *ir.Rule, closer *term) bool {
	key := ruleAndCloser{r, closer}
	if l.cleared[key] {
		return false
	}
	l.cleared[key] = true
	if l.exprMayStart(r.Body, closer) {
		clear(l.cleared) // some were cleared only because r was taken to be
		return true
	}
	return false
}

type ruleAndCloser struct {
	rule   *ir.Rule
	closer *term
}

func (l *lowerer) exprMayStart(e *ir.Expr, closer *term) bool {
	switch e.Op {
	case ir.Terminal:
		return clashes(l.tokens[e.Token.Index], e.Mode, closer)
	case ir.Call:
		return l.ruleMayStart(e.Rule, closer)
	case ir.And, ir.Not:
		return false
	case ir.Bound, ir.Margins, ir.External, ir.Newline, ir.Aligned:
		return true
	default:
	}
	for _, sub := range e.Subs {
		if l.exprMayStart(sub, closer) {
			return true
		}
		if e.Op != ir.Choice && e.Op != ir.Union && !sub.Nullable() {
			break
		}
	}
	return false
}
