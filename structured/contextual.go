package structured

// This file resolves what @contextual adds to tokens: immediacy, precedence, scans and the word.
//
// All tokens of such a grammar compete, so a scope's mode means something else in
// it: Alone stands for `~`, and Tight for the inside of a scan.

import (
	"math"
	"regexp/syntax"
	"slices"

	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/internal/notation"
)

// A variant is a token with a precedence or immediacy of its own, which make it another token.
type variant struct {
	base       *ir.Token
	precedence int
	immediate  bool
}

// contextual is the resolver's state for a grammar with @contextual.
type contextual struct {
	variants map[variant]*ir.Token
	bases    map[*ir.Token]*ir.Token
	scans    []func() // resolve the bodies of scans, once all settings are known
}

func (r *resolver) declareWord(d notation.Declaration) {
	r.needContextual("@word", d.Span)
	if len(d.Args) != 1 || r.terminal(d.Args[0]).Token.Scan != nil {
		panic(d.Span.Errorf("@word takes one token, as in @word identifier ;"))
	}
	r.grammar.Word = r.terminal(d.Args[0]).Token
}

func (r *resolver) needContextual(what string, at notation.Span) {
	if !r.grammar.Contextual {
		panic(at.Errorf("%s needs @contextual ;", what))
	}
}

// isForm reports whether e applies a built-in form, and no template of that name.
func (r *resolver) isForm(e *notation.Expr, name string) bool {
	return e.Op == notation.Apply && e.Text == name && (r.definitions[name] == nil || r.definitions[name].Params == nil)
}

// bare returns e without the `~` and lexical() around it, which only with @contextual leave a rule a token.
func (r *resolver) bare(e *notation.Expr) *notation.Expr {
	for r.grammar.Contextual && (e.Op == notation.Tight || r.isForm(e, "lexical") && len(e.Subs) == 2) {
		e = e.Subs[len(e.Subs)-1]
	}
	return e
}

// dress gives the token of a rule what the forms around it say.
func (r *resolver) dress(t *ir.Token, d *definition) *ir.Token {
	for e := d.Body; e != r.bare(d.Body); e = e.Subs[len(e.Subs)-1] {
		if e.Op == notation.Tight {
			t = r.vary(t, t.Precedence, true)
		} else {
			t = r.vary(t, r.rank(e.Subs[0], scope{}, false).Number, t.Immediate)
		}
	}
	r.place(t, d, d.Span)
	return t
}

func (r *resolver) vary(t *ir.Token, precedence int, immediate bool) *ir.Token {
	key := variant{t, precedence, immediate}
	if base := r.bases[t]; base != nil {
		key.base = base
	}
	if precedence == 0 && !immediate {
		return key.base
	}
	if r.variants[key] == nil {
		other := *t
		other.Index, other.Precedence, other.Immediate, other.Order = len(r.grammar.Tokens), precedence, immediate, math.MaxInt32
		r.variants[key], r.bases[&other], r.grammar.Tokens = &other, key.base, append(r.grammar.Tokens, &other)
	}
	return r.variants[key]
}

// place notes that a token stands in a rule. Its first place settles ties.
func (r *resolver) place(t *ir.Token, within *definition, at notation.Span) {
	if within != nil {
		const perRule = 1 << 14
		t.Order = min(t.Order, within.index*perRule+min(max(at.Start-within.Span.Start, 0), perRule-1))
	}
}

// use returns the terminal for a token in a scope. It is written there, unless it is a rule's.
func (r *resolver) use(t *ir.Token, kind ir.Kind, at notation.Span, s scope, written bool) *ir.Expr {
	e := r.made.New(ir.Expr{Op: ir.Terminal, Span: at, Token: t, Mode: s.mode, Kind: kind})
	switch {
	case !r.grammar.Contextual:
		return e
	case s.mode == ir.Tight && t.Scan != nil:
		return &ir.Expr{Op: ir.Call, Span: at, Rule: t.Scan}
	case s.mode == ir.Alone:
		e.Token, e.Mode = r.vary(t, t.Precedence, true), ir.Competing
	}
	if written && !s.unplaced {
		r.place(e.Token, s.within, at)
	} else if !written {
		e.Token.Order = min(e.Token.Order, t.Order)
	}
	return e
}

// lexical resolves lexical(precedence, token).
func (r *resolver) lexical(e *notation.Expr, s scope) *ir.Expr {
	r.needContextual("lexical()", e.Span)
	s.unplaced = true // the plain token does not stand here
	out := *r.expr(e.Subs[1], s)
	if out.Op != ir.Terminal {
		panic(e.Subs[1].Span.Errorf("this must be one literal, pattern or token rule: lexical(precedence, token)"))
	}
	out.Token = r.vary(out.Token, r.rank(e.Subs[0], s, false).Number, out.Token.Immediate)
	r.place(out.Token, s.within, e.Span)
	return &out
}

// scan returns the token for scan(body).
func (r *resolver) scan(e *notation.Expr, s scope) *ir.Token {
	r.needContextual("scan()", e.Span)
	if len(e.Subs) != 1 {
		panic(e.Span.Errorf("scan takes 1 argument, not %d: scan(body)", len(e.Subs)))
	}
	t := &ir.Token{Index: len(r.grammar.Tokens), Span: e.Span, Label: ir.Words(s.within.Name), Order: math.MaxInt32}
	t.Pattern = &syntax.Regexp{Op: syntax.OpAnyChar} // for those who only need to know that it is some text
	t.Scan = r.newRule(s.within.Name, e.Span, nil)
	t.Scan.Absorbed, t.Scan.Body, s.mode = true, &ir.Expr{Op: ir.Empty, Span: e.Span}, ir.Tight
	r.grammar.Tokens = append(r.grammar.Tokens, t)
	r.scans = append(r.scans, func() { t.Scan.Body = r.expr(e.Subs[0], s) })
	return t
}

// finishContextual resolves the scans, and finds the trivia that is only spacing: written in place, and in no rule.
func (r *resolver) finishContextual() {
	for ; len(r.scans) > 0; r.scans = r.scans[1:] {
		r.try(r.scans[0])
	}
	for _, e := range r.grammar.Trivia {
		isRule := slices.ContainsFunc(r.order, func(d *definition) bool { return d.token == e.Token })
		e.Token.Spacing = r.grammar.Contextual && !isRule && e.Token.Order == math.MaxInt32
	}
}
