package structured

// This file resolves @heredocs and below(), and the continuations that carry a line on.

import (
	"slices"

	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/internal/notation"
)

// lexerRule returns a rule that is there only for the lexer to run.
func (r *resolver) lexerRule(name string, body *ir.Expr) *ir.Rule {
	rule := r.newRule(name, body.Span, nil)
	rule.Body, rule.Absorbed = body, true
	return rule
}

// tightToken returns a rule that reads the token of a terminal on its own.
func (r *resolver) tightToken(terminal *ir.Expr) *ir.Rule {
	return r.lexerRule(terminal.Token.Label, r.use(terminal.Token, ir.Kind{}, terminal.Span, scope{mode: ir.Tight}, false))
}

func (r *resolver) declareHeredocs(d notation.Declaration) {
	g := &r.grammar
	if len(g.Trivia)+len(g.TriviaRules) == 0 {
		panic(d.Span.Errorf("the body of a heredoc is trivia, so @heredocs needs @trivia"))
	}
	for _, arg := range d.Args {
		if r.namesRule(arg) {
			g.Heredocs = append(g.Heredocs, r.declared(arg).rule)
		} else {
			g.Heredocs = append(g.Heredocs, r.tightToken(r.terminal(arg)))
		}
	}
	if len(g.Bodies) == 0 {
		panic(d.Span.Errorf("@heredocs needs a rule that says where a body is, with below(body)"))
	}
}

func (r *resolver) declareContinuation(d notation.Declaration) {
	g := &r.grammar
	for _, arg := range d.Args {
		if r.namesRule(arg) {
			rule := r.declared(arg).rule
			if !slices.Contains(g.TriviaRules, rule) {
				panic(arg.Span.Errorf("this must be a token, or a rule that @trivia lists"))
			}
			g.Continuations = append(g.Continuations, rule)
			continue
		}
		terminal := r.terminal(arg)
		terminal.Token.Joins = true
		if r.declares("heredocs") && slices.ContainsFunc(g.Trivia, func(e *ir.Expr) bool { return e.Token == terminal.Token }) {
			g.Continuations = append(g.Continuations, r.tightToken(terminal))
		}
	}
}

func (r *resolver) needHeredocs(what string, at notation.Span) {
	if !r.declares("heredocs") {
		panic(at.Errorf("%s needs @heredocs, with the rules that find them", what))
	}
}

// below resolves below(body).
func (r *resolver) below(e *notation.Expr, s scope) *ir.Expr {
	r.needHeredocs("below()", e.Span)
	body := r.lexerRule(s.within.Name, r.expr(e.Subs[0], s))
	r.grammar.Bodies = append(r.grammar.Bodies, body)
	return &ir.Expr{Op: ir.Below, Span: e.Span, Rule: body}
}
