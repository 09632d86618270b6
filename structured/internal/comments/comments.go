// Package comments works out from a grammar's rules how a comment is written.
// It reads package ir, and changes nothing.
//
// The body of a comment is a repetition that takes any letters. The shortest
// text before that is the opener, and the shortest text after it the closer.
package comments

import (
	"regexp/syntax"
	"slices"
	"strings"
	"unicode"

	"github.com/coppice-parser/coppice/internal/ir"
)

const (
	// maxForms is how many ways through one expression are followed.
	maxForms = 16
	// maxSteps bounds the work on a grammar whose comments call many rules.
	maxSteps = 10_000
)

// A form is one way to write an expression as briefly as can be. With a body, any text may stand between its parts.
type form struct {
	opener, closer string
	body           bool
}

// Marks returns the opener and closer of the grammar's first comment that runs to
// the end of its line, or else of its first comment. Both are "" if it has none.
func Marks(g *ir.Grammar) (opener, closer string) {
	var all []form
	for _, e := range candidates(g) {
		for _, f := range new(reader).expr(e) {
			f.opener, f.closer = strings.TrimSpace(f.opener), strings.TrimSpace(f.closer)
			if f.body && f.opener != "" {
				all = append(all, f)
			}
		}
	}
	if slices.ContainsFunc(all, func(f form) bool { return f.closer == "" }) {
		all = slices.DeleteFunc(all, func(f form) bool { return f.closer != "" })
	}
	for _, f := range all { // "///" is a special case of "//"
		if opener == "" || f.opener != opener && strings.HasPrefix(opener, f.opener) {
			opener, closer = f.opener, f.closer
		}
	}
	return opener, closer
}

// candidates returns what makes a node that is called a comment, trivia first. Where nothing does, it returns the trivia.
func candidates(g *ir.Grammar) []*ir.Expr {
	trivia := slices.Clone(g.Trivia)
	for _, r := range g.TriviaRules {
		trivia = append(trivia, r.Body)
	}
	var named []*ir.Expr
	var collect func(e *ir.Expr)
	collect = func(e *ir.Expr) {
		if strings.Contains(strings.ToLower(e.Kind.Name), "comment") {
			named = append(named, e)
			return
		}
		for _, sub := range e.Subs {
			collect(sub)
		}
	}
	for _, e := range trivia {
		collect(e)
	}
	if len(named) > 0 {
		return named
	}
	for _, r := range g.Rules {
		collect(r.Body)
	}
	if len(named) > 0 {
		return named
	}
	return trivia
}

type reader struct {
	open  []*ir.Rule // the calls that are being followed
	steps int
}

func (r *reader) expr(e *ir.Expr) []form {
	r.steps++
	if r.steps > maxSteps {
		return nil
	}
	switch e.Op {
	case ir.Terminal:
		return r.token(e.Token)
	case ir.Call:
		return r.rule(e.Rule)
	case ir.Choice, ir.Union:
		return either(e.Subs, r.expr)
	case ir.Star, ir.Lazy:
		return repeated(r.expr(e.Subs[0]), e.Once)
	case ir.And, ir.Not:
		return []form{{}}
	case ir.Bind, ir.Hang:
		return r.expr(e.Subs[0])
	}
	return sequence(e.Subs, r.expr)
}

func (r *reader) token(t *ir.Token) []form {
	switch {
	case t.Scan != nil:
		return r.rule(t.Scan)
	case t.Pattern != nil:
		return pattern(t.Pattern)
	}
	return []form{{opener: t.Literal}}
}

func (r *reader) rule(rule *ir.Rule) []form {
	if slices.Contains(r.open, rule) {
		return nil
	}
	r.open = append(r.open, rule)
	defer func() { r.open = r.open[:len(r.open)-1] }()
	return r.expr(rule.Body)
}

// pattern takes a simplified expression, which has no counted repetition.
func pattern(re *syntax.Regexp) []form {
	switch re.Op {
	case syntax.OpLiteral:
		return []form{{opener: string(re.Rune)}}
	case syntax.OpAnyChar, syntax.OpAnyCharNotNL:
		return []form{{body: true}}
	case syntax.OpCharClass:
		return class(re.Rune)
	case syntax.OpAlternate:
		return either(re.Sub, pattern)
	case syntax.OpQuest:
		return append([]form{{}}, pattern(re.Sub[0])...)
	case syntax.OpStar, syntax.OpPlus:
		return repeated(pattern(re.Sub[0]), re.Op == syntax.OpPlus)
	}
	return sequence(re.Sub, pattern)
}

// class takes pairs of bounds. One with all the small letters is a body; any other stands for its first character that shows.
func class(bounds []rune) []form {
	first := ' '
	for pair := range slices.Chunk(bounds, 2) {
		if pair[0] <= 'a' && 'z' <= pair[1] {
			return []form{{body: true}}
		}
		if first == ' ' && unicode.IsGraphic(pair[0]) && !unicode.IsSpace(pair[0]) {
			first = pair[0]
		}
	}
	return []form{{opener: string(first)}}
}

func repeated(item []form, once bool) []form {
	switch {
	case slices.Contains(item, form{body: true}):
		return []form{{body: true}}
	case once:
		return item
	}
	return []form{{}}
}

func either[T any](alternatives []T, read func(T) []form) (forms []form) {
	for _, alternative := range alternatives {
		forms = append(forms, read(alternative)...)
	}
	return forms[:min(len(forms), maxForms)]
}

func sequence[T any](parts []T, read func(T) []form) []form {
	forms := []form{{}}
	for _, part := range parts {
		tails := read(part)
		forms = either(forms, func(head form) []form { return either(tails, head.then) })
	}
	return forms
}

// then joins two forms. Text between two bodies would be neither opener nor closer, so that gives none.
func (f form) then(next form) []form {
	switch {
	case !f.body:
		return []form{{f.opener + next.opener, next.closer, next.body}}
	case !next.body:
		return []form{{f.opener, f.closer + next.opener, true}}
	case strings.TrimSpace(f.closer+next.opener) == "":
		return []form{{f.opener, next.closer, true}}
	}
	return nil
}
