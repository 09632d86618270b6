package program

// This file lowers regions, and finds the structure that repair works from:
// openers, closers, separators, and the list that a closer ends.

import (
	"slices"

	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/internal/packed"
	"github.com/coppice-parser/coppice/pegll/internal/lexicon"
)

func (l *lowerer) region(e *ir.Expr, field uint8) *Term {
	subs := l.exprs(e.Subs, field)
	open, body, closer := subs[0], subs[1], subs[2]
	if open.Terminals() != nil && closer.Terminals() != nil {
		open, closer = l.bracket(open, packed.Opens), l.bracket(closer, packed.Closes)
		if opener := open.Terminals()[0].Token; l.primary && opener.Closer == nil {
			opener.Closer = closer.Terminals()[0].Token
		}
		body = l.lastList(body, closer)
	} else if closer.Op == ir.Call && !closer.Nullable && l.HasTrivia {
		body = l.lastList(body, closer) // as a closing tag is
	}
	inside := l.make(shape{Op: ir.Region}, l.sequence(body, closer))
	return l.make(shape{Op: ir.Longest}, l.sequence(open, inside))
}

func (l *lowerer) bracket(t *Term, role uint16) *Term {
	var marked []*Term
	for _, terminal := range t.Terminals() {
		s := terminal.shape
		s.Symbol |= role
		marked = append(marked, l.make(s))
		if l.primary {
			s.Token.Opens = s.Token.Opens || role == packed.Opens
			s.Token.Closes = s.Token.Closes || role == packed.Closes
		}
	}
	return l.firstMatch(marked...)
}

// lastList tells the list that ends a region's body what closes it: closer,
// or with nil the indentation.
func (l *lowerer) lastList(body, closer *Term) *Term {
	if closer != nil && closer.Terminals() != nil && !l.Plain {
		body = l.separated(body, closer)
	}
	return l.closedBy(body, closer)
}

// closedBy is lastList with no rewriting. The list may be optional, and lie in a node or in a rule, of which it makes a copy.
func (l *lowerer) closedBy(body, closer *Term) *Term {
	parts := slices.Clone(body.Parts())
	last := len(parts) - 1
	for last > 0 && !l.HasTrivia && parts[last].Nullable && parts[last].isBlank() {
		last--
	}
	if last < 0 {
		return body
	}
	switch t, s := parts[last], parts[last].shape; {
	case t.Op == ir.Star:
		s.Closer, s.Indented, s.Padded = closer, closer == nil, last < len(parts)-1
		parts[last] = l.make(s, t.Subs...)
	case closer == nil || last < len(parts)-1 || l.UsesTables || l.Plain:
		return body
	case t.Op == ir.Call && t.Rule.Cycle == 0 && endsInList(t.Rule.Rule.Body):
		s.Rule = l.copyOf(ruleCopy{t.Rule.Rule, t.Rule.Field, closer})
		parts[last] = l.make(s)
	case t.Op == ir.Node || t.Op == ir.With || t.Op == ir.Without || t.optional() != nil:
		inner := l.closedBy(t.Subs[0], closer)
		if t.Op == ir.Node && inner.Op == ir.Star {
			l.BlockNodes[inner] = t.Symbol
		}
		parts[last] = l.make(s, append([]*Term{inner}, t.Subs[1:]...)...)
	default:
		return body
	}
	return l.sequence(parts...)
}

// endsInList reports whether e is a list, or a node or sequence that ends in one and starts with no other token.
func endsInList(e *ir.Expr) bool {
	switch e.Op {
	case ir.Node, ir.Field, ir.With, ir.Without:
		return endsInList(e.Subs[0])
	case ir.Sequence:
		return endsInList(e.Subs[len(e.Subs)-1]) && !slices.ContainsFunc(e.Subs[:len(e.Subs)-1], func(sub *ir.Expr) bool { return !sub.Nullable() })
	case ir.Call:
		return e.Rule.Cycle == 0 && e.Rule.Body.Op != ir.Node && endsInList(e.Rule.Body)
	default:
		return e.Op == ir.Star
	}
}

// hangingEnds returns the expressions with which the body of a hanging() can end. Its indentation ends the lists
// among them. They lie deeper than lastList looks, since the marker stands outside the nodes of the block.
func hangingEnds(g *ir.Grammar) map[*ir.Expr]bool {
	ends := map[*ir.Expr]bool{}
	var add func(e *ir.Expr)
	add = func(e *ir.Expr) {
		if ends[e] {
			return
		}
		ends[e] = true
		switch e.Op {
		case ir.Call:
			add(e.Rule.Body)
		case ir.Sequence, ir.Node, ir.Field:
			add(e.Subs[len(e.Subs)-1])
		case ir.Choice:
			for _, sub := range e.Subs {
				add(sub)
			}
		default:
		}
	}
	for _, r := range g.Rules {
		r.Body.Walk(func(e *ir.Expr) {
			if e.Op == ir.Indented && e.Token != nil {
				add(e.Subs[0])
			}
		})
	}
	return ends
}

// separated turns `x (s x)*` before a closer into `(x (s !closer / &closer))+`,
// and `x (s x)* s?` into `(x (s / &closer))+`. These match the same texts as
// long as the closer cannot start x or s, and their items are all alike, which
// reuse and repair need.
func (l *lowerer) separated(body, closer *Term) *Term {
	whole := body
	if x := body.optional(); x != nil {
		body = x
	}
	parts := body.Parts()
	var trailing *Term
	if n := len(parts); n > 0 && parts[n-1].optional() != nil {
		trailing, parts = parts[n-1].optional(), parts[:n-1]
	}
	if len(parts) < 2 || parts[len(parts)-1].Op != ir.Star || parts[len(parts)-1].AtLeastOnce {
		return whole
	}
	loop := parts[len(parts)-1]
	repeated := loop.Subs[0].Parts()
	separator, item := repeated[0], repeated[1:]
	if len(item) == 0 || separator.tokens() == nil || trailing != nil && trailing != separator || !slices.Equal(parts[:len(parts)-1], item) {
		return whole
	}
	if x := l.sequence(item...); x.Nullable || l.mayStart(x, closer) || l.mayStart(separator, closer) {
		return whole
	}
	for _, t := range separator.tokens() {
		if l.primary {
			t.Token.Separates = true
		}
	}
	if trailing == nil {
		separator = l.sequence(separator, l.make(shape{Op: ir.Not}, closer))
	}
	s := loop.shape
	s.AtLeastOnce, s.Separated = body == whole, true
	end := l.firstMatch(separator, l.make(shape{Op: ir.And}, closer))
	return l.make(s, l.sequence(append(slices.Clone(item), end)...))
}

// tokens returns the terminals that t is a choice of, or that the rule which it calls is; otherwise nil.
func (t *Term) tokens() []*Term {
	if t.Op == ir.Call && t.First.Moves != nil { // the rule is lowered and analysed
		return t.Rule.Body.Inner().Terminals()
	}
	return t.Terminals()
}

// mayStart reports whether t could match where closer does. It reads called
// rules from the grammar, since they may not be lowered yet.
func (l *lowerer) mayStart(t, closer *Term) bool {
	switch t.Op {
	case ir.Terminal:
		return clashes(t.Token, t.Mode, closer)
	case ir.Call:
		return l.ruleMayStart(t.Rule.Rule, closer)
	case ir.And, ir.Not:
		return false
	case ir.Bound, ir.Margins, ir.Heredocs, ir.External, ir.Newline, ir.Aligned:
		return true
	default:
		return slices.ContainsFunc(t.Leftward(), func(sub *Term) bool { return l.mayStart(sub, closer) })
	}
}

func clashes(t *lexicon.Token, mode ir.Mode, closer *Term) bool {
	return slices.ContainsFunc(closer.Terminals(), func(c *Term) bool { return t.Keys[mode].Overlaps(c.Token.Keys[c.Mode]) })
}

func (l *lowerer) ruleMayStart(r *ir.Rule, closer *Term) bool {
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
	closer *Term
}

func (l *lowerer) exprMayStart(e *ir.Expr, closer *Term) bool {
	switch e.Op {
	case ir.Terminal:
		return clashes(l.Tokens[e.Token.Index], e.Mode, closer)
	case ir.Call:
		return l.ruleMayStart(e.Rule, closer)
	case ir.And, ir.Not:
		return false
	case ir.Bound, ir.Margins, ir.Heredocs, ir.External, ir.Newline, ir.Aligned:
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
