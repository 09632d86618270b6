package derivative

// This file translates a resolved grammar into the few forms that have a derivative.

import (
	"slices"
	"strings"

	"github.com/coppice-parser/coppice/internal/ir"
)

const (
	byteOrderMark = "\uFEFF"
	endLabel      = "end of text"
)

// An op is the form of an expr, or of a term.
type op uint8

const (
	failed     op = iota
	matched       // the empty text
	choice        // a / b
	sequence      // a b
	ahead         // &a
	notAhead      // !a
	scanning      // the longest match of some tokens
	call          // an expr only: a
	anything      // any one character
	lineBroken    // an expr only: the empty text, after trivia with a line break
	follower      // a term only: an entry in a sequence's list
)

// An expr is an expression that has not begun to match. Calls make cycles of them.
type expr struct {
	op    op
	a, b  *expr
	label string // what messages call it
	sure  bool   // it matches on every text

	passes bool // ahead: it passes a line break
	joined bool // sequence: made while matching, and not part of the grammar

	// A scan runs an automaton. It skips trivia, and matches token if that is
	// among the longest matches; otherwise it is a, where the trivia ends.
	automaton *automaton
	token     *ir.Token
	stops     bool // a line break that has not been passed makes it fail
}

var (
	never  = &expr{op: failed}
	empty  = &expr{op: matched, sure: true}
	noMore = &expr{op: notAhead, a: &expr{op: anything}, label: endLabel} // with no trivia before it
)

func both(a, b *expr) *expr   { return &expr{op: sequence, a: a, b: b, sure: a.sure && b.sure} }
func either(a, b *expr) *expr { return &expr{op: choice, a: a, b: b, sure: a.sure || b.sure} }

func repeated(item *expr) *expr {
	loop := &expr{op: choice, b: empty, sure: true}
	loop.a = both(item, loop)
	return loop
}

// A use is a rule, at a place where line breaks do or do not stop tokens.
type use struct {
	rule  *ir.Rule
	stops bool
}

type translator struct {
	grammar *ir.Grammar
	shared  *automaton // the trivia and the competing tokens
	own     map[*ir.Token]*automaton
	rules   map[use]*expr
	refusal *UnsupportedError
}

// refusals names the forms that have no derivative here.
var refusals = map[ir.Op]string{
	ir.Union: `the unordered choice "|"`, ir.Lazy: `the lazy repetition "*?"`, ir.External: "a matcher written in Go",
	ir.Aligned: "aligned", ir.Indented: "indented() or hanging()", ir.Behind: "behind()", ir.Bind: "bind()", ir.Bound: "bound",
	ir.When: "when()", ir.With: "with()", ir.Without: "without()",
	ir.Margin: "margin()", ir.Margins: "margins", ir.Hang: "hang()",
	ir.Priority: "a priority", ir.Invalid: "invalid()", ir.Below: "below()", ir.Heredocs: "heredocs",
}

func translate(g *ir.Grammar) (*Recogniser, error) {
	t := &translator{grammar: g, shared: sharedAutomaton(g), own: map[*ir.Token]*automaton{}, rules: map[use]*expr{}}
	end := noMore
	if len(g.Trivia) > 0 {
		end = t.end()
	}
	start := both(t.rule(use{g.Rules[0], g.Lines != ir.LinesFree}), end)
	if g.Contextual {
		t.refuse(g.Rules[0], g.Rules[0].Body, "has tokens that are @contextual")
	}
	for _, r := range g.TriviaRules {
		t.refuse(r, r.Body, "is trivia with structure")
	}
	for _, r := range g.Bodies {
		t.refuse(r, r.Body, "has the body of a heredoc")
	}
	if t.refusal != nil {
		return nil, t.refusal
	}
	automata := []*automaton{t.shared}
	for _, a := range t.own {
		automata = append(automata, a)
	}
	return &Recogniser{
		start:     start,
		alphabet:  newAlphabet(automata),
		keepsMark: slices.ContainsFunc(g.Tokens, func(t *ir.Token) bool { return strings.HasPrefix(t.Literal, byteOrderMark) }),
	}, nil
}

func (t *translator) refuse(rule *ir.Rule, at *ir.Expr, reason string) *expr {
	if t.refusal == nil {
		line, column := at.Span.LineColumn()
		t.refusal = &UnsupportedError{Rule: rule.Name, Reason: reason, File: at.Span.Source.Name, Line: line, Column: column}
	}
	return never
}

func (t *translator) rule(u use) *expr {
	if u.rule.Cycle != 0 {
		return t.refuse(u.rule, u.rule.Body, "is left-recursive")
	}
	e := t.rules[u]
	if e == nil {
		e = &expr{op: call}
		t.rules[u] = e
		e.a = t.expr(u.rule.Body, u)
		e.sure = e.a.sure
	}
	return e
}

func (t *translator) expr(e *ir.Expr, in use) *expr {
	switch e.Op {
	case ir.Empty:
		return empty
	case ir.Terminal:
		return t.terminal(e, in)
	case ir.Call:
		return t.rule(use{e.Rule, in.stops})
	case ir.Sequence, ir.Node, ir.Field, ir.Fold, ir.Prefer, ir.Longest, ir.Shortest: // there is one derivation at most
		return t.list(e.Subs, in, both)
	case ir.Choice:
		return t.list(e.Subs, in, either)
	case ir.Star:
		item := t.expr(e.Subs[0], in)
		if e.Once {
			return repeated(item).a
		}
		return repeated(item)
	case ir.Chain:
		return both(t.expr(e.Subs[0], in), repeated(t.expr(e.Subs[1], in)))
	case ir.Region:
		// A parsing expression has one end, so a region is its three parts.
		return both(t.expr(e.Subs[0], in), t.list(e.Subs[1:], use{in.rule, t.grammar.Lines == ir.LinesAlways}, both))
	case ir.And:
		return &expr{op: ahead, a: t.expr(e.Subs[0], in)}
	case ir.Not:
		return &expr{op: notAhead, a: t.expr(e.Subs[0], in)}
	case ir.End:
		if e.Mode == ir.Tight {
			return noMore
		}
		return t.end()
	case ir.Newline:
		test := t.afterTrivia(either(&expr{op: lineBroken}, noMore))
		return &expr{op: ahead, a: test, passes: true, label: "a line break"}
	default:
		return t.refuse(in.rule, e, "uses "+refusals[e.Op])
	}
}

func (t *translator) list(list []*ir.Expr, in use, join func(a, b *expr) *expr) *expr {
	parts := make([]*expr, len(list))
	for i, e := range list {
		parts[i] = t.expr(e, in)
	}
	all := parts[len(parts)-1]
	for _, part := range slices.Backward(parts[:len(parts)-1]) {
		all = join(part, all)
	}
	return all
}

func (t *translator) afterTrivia(e *expr) *expr {
	return &expr{op: scanning, automaton: t.shared, a: e}
}

func (t *translator) end() *expr {
	return &expr{op: ahead, a: t.afterTrivia(noMore), label: endLabel}
}

func (t *translator) terminal(e *ir.Expr, in use) *expr {
	scan := &expr{op: scanning, automaton: t.shared, token: e.Token, a: never, label: e.Token.Label}
	if e.Mode != ir.Competing {
		if t.own[e.Token] == nil {
			t.own[e.Token] = ownAutomaton(e.Token)
		}
		scan.automaton = t.own[e.Token]
	}
	if e.Mode == ir.Alone {
		scan = t.afterTrivia(scan)
	}
	scan.stops = in.stops && e.Mode != ir.Tight
	return scan
}
