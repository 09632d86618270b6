package notation

// This file parses tokens by recursive descent. A fault panics with an *Error,
// which ends the rule at hand; parsing goes on at the next rule.

import (
	"slices"
	"strconv"

	"github.com/coppice-parser/coppice/internal/compact"
)

// maxDepth bounds how deep expressions nest, and with it the recursion of every later stage.
const maxDepth = 500

type parser struct {
	src    *Source
	tokens []lexeme
	i      int
	depth  int
	plain  map[string]bool // the rules of this file that take no arguments
	file   File
	exprs  compact.Slab[Expr]
	lists  compact.Slab[*Expr]
	parts  []*Expr // of the sequences and choices that are being read

	takesSuffix bool
}

// Parse reads a grammar file. It returns the rules it could read, and the faults.
func Parse(src *Source) (*File, []*Error) { return parse(src, true) }

// ParseWithoutSuffix is [Parse] for a grammar of which another file uses [CaseSuffix] as a name.
func ParseWithoutSuffix(src *Source) (*File, []*Error) { return parse(src, false) }

func parse(src *Source, takesSuffix bool) (*File, []*Error) {
	tokens, err := scan(src)
	if err != nil {
		return &File{}, []*Error{err}
	}
	p := &parser{src: src, tokens: tokens, plain: map[string]bool{}}
	for i := range tokens {
		if p.peek(i) == nameToken && p.peek(i+1) == "=" && (i == 0 || p.peek(i-1) == ";") {
			p.plain[p.token(i).text] = true
		}
	}
	p.file.NamesSuffix = p.usesSuffixName()
	p.takesSuffix = takesSuffix && !p.file.NamesSuffix
	var errs []*Error
	for p.peek(0) != endToken {
		if err := p.statement(); err != nil {
			errs = append(errs, err)
		}
	}
	return &p.file, errs
}

// Catch stores an *Error that is being panicked with. Call it deferred.
func Catch(err **Error) {
	switch r := recover().(type) {
	case nil:
	case *Error:
		*err = r
	default:
		panic(r)
	}
}

func (p *parser) statement() (err *Error) {
	start := p.i
	defer func() {
		if err != nil {
			p.resume(start)
		}
	}()
	defer Catch(&err)
	p.depth, p.parts = 0, p.parts[:0]
	if p.accept("@") {
		p.file.Declarations = append(p.file.Declarations, p.declaration())
	} else {
		p.file.Rules = append(p.file.Rules, p.rule())
	}
	return nil
}

// resume moves to the next statement that starts a line.
func (p *parser) resume(start int) {
	for p.i = max(p.i, start+1); p.peek(0) != endToken; p.i++ {
		at := p.token(p.i).span
		if at.Source.Text[at.Start-1] == '\n' && (p.peek(0) == "@" || p.peek(0) == nameToken && p.peek(1) == "=") {
			return
		}
	}
}

func (p *parser) peek(n int) string { return kinds[p.tokens[min(p.i+n, len(p.tokens)-1)].kind] }

func (p *parser) token(i int) token { return p.tokens[i].token(p.src) }

func (p *parser) next() token {
	p.i++
	return p.token(p.i - 1)
}

func (p *parser) accept(kind string) bool {
	if p.peek(0) != kind {
		return false
	}
	p.i++
	return true
}

func (p *parser) expect(kind, where string) token {
	if p.peek(0) != kind {
		if len(kind) <= 2 {
			kind = strconv.Quote(kind)
		}
		p.fail(kind + " " + where)
	}
	return p.next()
}

func (p *parser) fail(expected string) {
	t := p.token(p.i)
	found := t.kind
	if t.kind == nameToken || t.kind == t.text {
		found = strconv.Quote(t.text)
	}
	panic(t.span.Errorf("expected %s, found %s", expected, found))
}

func (p *parser) declaration() Declaration {
	name := p.expect(nameToken, `after "@"`)
	d := Declaration{Span: name.span, Name: name.text}
	for !p.accept(";") {
		op, ok := leafOps[p.peek(0)]
		if !ok || p.peek(1) == "=" {
			p.fail(`";" to end @` + d.Name)
		}
		t := p.next()
		arg := p.exprs.New(Expr{Op: op, Span: t.span, Text: t.text})
		if d.Name != "kinds" { // there any name may follow a literal
			arg = p.suffix(arg)
		}
		d.Args = append(d.Args, arg)
	}
	return d
}

var (
	leafOps    = map[string]Op{nameToken: Name, literalToken: Literal, patternToken: Pattern}
	prefixOps  = map[string]Op{"&": And, "!": Not, "~": Tight}
	postfixOps = map[string]Op{"?": Optional, "*": Star, "+": Plus, "*?": Lazy}
)

func (p *parser) rule() *Rule {
	name := p.expect(nameToken, "to start a rule")
	r := &Rule{Span: name.span, Name: name.text}
	if p.accept("(") {
		for more := true; more; more = p.accept(",") {
			param := p.expect(nameToken, "for a parameter")
			if slices.Contains(r.Params, param.text) {
				panic(param.span.Errorf("parameter %s is named twice", param.text))
			}
			r.Params = append(r.Params, param.text)
		}
		p.expect(")", "after the parameters")
	}
	p.expect("=", "after the name of a rule")
	if p.token(p.i).text == "cluster" && p.peek(1) == "{" {
		r.Body = p.cluster()
		p.accept(";")
		return r
	}
	r.Body = p.alternatives()
	p.expect(";", "to end rule "+r.Name)
	return r
}

func (p *parser) cluster() *Expr {
	c := p.exprs.New(Expr{Op: Cluster, Span: p.next().span})
	for p.next(); !p.accept("}"); {
		level := p.exprs.New(Expr{Op: Level, Span: p.token(p.i).span})
		if t := p.token(p.i); t.kind == nameToken && p.isSide(t.text) {
			level.Text = p.next().text
		}
		if p.peek(0) == nameToken && p.peek(1) == "=" {
			level.Level = p.next().text
			p.next()
		}
		level.Subs = []*Expr{p.alternatives()}
		p.expect(";", "to end a level of the cluster")
		c.Subs = append(c.Subs, level)
	}
	return c
}

// isSide reports whether the word that starts a level says how it associates.
// Before anything but the name of a level, none is left to whoever knows the rules.
func (p *parser) isSide(word string) bool {
	return (word == "left" || word == "right") && p.peek(1) != ":" || word == "none" && p.peek(1) == nameToken && p.peek(2) == "="
}

func (p *parser) descend() {
	p.depth++
	if p.depth > maxDepth {
		panic(p.token(p.i).span.Errorf("expressions nest more than %d deep", maxDepth))
	}
}

// from returns the span from start to the last token read.
func (p *parser) from(start Span) Span {
	start.End = int(p.tokens[p.i-1].end)
	return start
}

func (p *parser) alternatives() *Expr {
	first := p.sequence()
	bar := p.peek(0)
	if bar != "/" && bar != "|" {
		return first
	}
	op, start := Choice, len(p.parts)
	if bar == "|" {
		op = Union
	}
	for p.push(first); p.accept(bar); {
		p.push(p.sequence())
	}
	if p.peek(0) == "/" || p.peek(0) == "|" {
		panic(p.token(p.i).span.Errorf(`mixing "/" and "|" needs parentheses`))
	}
	return p.compound(op, start)
}

func (p *parser) push(e *Expr) { p.parts = append(p.parts, e) }

// compound takes the parts from start on, and returns the expression over them.
func (p *parser) compound(op Op, start int) *Expr {
	subs := p.lists.Clone(p.parts[start:]...)
	p.parts = p.parts[:start]
	return p.exprs.New(Expr{Op: op, Span: p.from(subs[0].Span), Subs: subs})
}

func (p *parser) startsTerm() bool {
	switch p.peek(0) {
	case nameToken:
		return p.peek(1) != "=" // that is the next rule, after a forgotten ";"
	case literalToken, patternToken, "(", "&", "!", "~", "$":
		return true
	}
	return false
}

func (p *parser) sequence() *Expr {
	first := p.prefixed()
	if !p.startsTerm() {
		return first
	}
	start := len(p.parts)
	for p.push(first); p.startsTerm(); {
		p.push(p.prefixed())
	}
	return p.compound(Sequence, start)
}

// mark returns the form that the next token stands for, if it is one of some marks.
func (p *parser) mark(ops map[string]Op) (op Op, ok bool) {
	if p.tokens[p.i].kind >= firstMark {
		op, ok = ops[p.peek(0)]
	}
	return op, ok
}

func (p *parser) prefixed() *Expr {
	depth := p.depth
	p.descend()
	var e *Expr
	if op, ok := p.mark(prefixOps); ok {
		start := p.next().span
		e = p.exprs.New(Expr{Op: op, Subs: []*Expr{p.prefixed()}})
		e.Span = p.from(start)
	} else if p.peek(0) == nameToken && p.peek(1) == ":" {
		name := p.next()
		p.next()
		e = p.exprs.New(Expr{Op: Field, Text: name.text, Subs: []*Expr{p.prefixed()}})
		e.Span = p.from(name.span)
	} else {
		e = p.suffixed()
	}
	p.depth = depth
	return e
}

func (p *parser) suffixed() *Expr {
	for e := p.primary(); ; p.descend() {
		if op, ok := p.mark(postfixOps); ok {
			p.next()
			e = p.exprs.New(Expr{Op: op, Span: p.from(e.Span), Subs: []*Expr{e}})
			continue
		}
		if !p.accept("->") {
			return e
		}
		if p.peek(0) != nameToken && p.peek(0) != literalToken {
			p.fail(`a name or a literal after "->"`)
		}
		t := p.next()
		e = p.exprs.New(Expr{Op: Alias, Span: p.from(e.Span), Subs: []*Expr{e, {Op: leafOps[t.kind], Span: t.span, Text: t.text}}})
	}
}

func (p *parser) primary() *Expr {
	if !p.startsTerm() {
		p.fail(`an expression (the empty one is written "")`)
	}
	t := p.next()
	switch t.kind {
	case "$":
		return p.exprs.New(Expr{Op: End, Span: t.span})
	case "(":
		e := p.alternatives()
		p.expect(")", "to close the group")
		if e.Op == Literal && p.depth == 1 && p.peek(0) == ";" {
			// A rule that is this is a node over a token, not a token.
			return p.exprs.New(Expr{Op: Sequence, Span: e.Span, Subs: []*Expr{e}})
		}
		return e
	}
	e := p.exprs.New(Expr{Op: leafOps[t.kind], Span: t.span, Text: t.text})
	if t.kind != nameToken {
		return p.suffix(e)
	}
	// After a plain rule, or after a space, a parenthesis opens a group.
	applied := p.peek(0) == "(" && (p.token(p.i).span.Start == t.span.End && !p.plain[t.text] || slices.Contains(commaForms, t.text) && p.hasComma())
	if applied {
		e.Op = Apply
		for p.next(); ; {
			e.Subs = append(e.Subs, p.alternatives())
			if !p.accept(",") {
				break
			}
		}
		p.expect(")", "after the arguments of "+t.text)
	} else if p.accept(".") {
		e.Level = p.expect(nameToken, "for a level of the cluster").text
	}
	e.Span = p.from(t.span)
	return e
}

// commaForms are the built-in forms that a comma tells from a rule of the same name before a group.
var commaForms = []string{"nested", "priority", "left", "right", "none", "prefer", "avoid", "lexical"}

// hasComma reports whether the parenthesis ahead holds a list of arguments.
func (p *parser) hasComma() bool {
	for n, depth := 1, 1; depth > 0 && p.peek(n) != endToken && p.peek(n) != ";"; n++ {
		switch p.peek(n) {
		case "(":
			depth++
		case ")":
			depth--
		case ",":
			if depth == 1 {
				return true
			}
		}
	}
	return false
}
