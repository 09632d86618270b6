package structured

// This file applies declarations: settings before the rules are resolved, annotations after.

import (
	"maps"
	"slices"

	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/internal/notation"
)

const (
	maxFlags      = 14 // the rest of a 16-bit word is the machine's
	maxSupertypes = 32
)

type declarers map[string]func(*resolver, notation.Declaration)

var settings = declarers{
	"trivia":     (*resolver).declareTrivia,
	"longest":    (*resolver).declareCompetition,
	"contextual": (*resolver).declareCompetition,
	"caseless":   func(_ *resolver, d notation.Declaration) { takeNoArguments(d) },
	"eager":      func(r *resolver, _ notation.Declaration) { r.grammar.Eager = true },
	"keywords":   (*resolver).declareKeywords,
	"flags":      (*resolver).declareFlags,
	"external":   (*resolver).declareExternal,
	"kinds":      (*resolver).declareKinds,
	"fields":     (*resolver).declareFields,
	"encoding":   (*resolver).declareEncoding,
	"comment":    (*resolver).declareComment,
	"indent":     (*resolver).declareIndent,
	"prose":      (*resolver).declareProse,

	"priorities": (*resolver).declarePriorities,
}

var annotations = declarers{
	"reserved":     (*resolver).declareReserved,
	"word":         (*resolver).declareWord,
	"newline":      (*resolver).declareNewline,
	"supertypes":   (*resolver).declareSupertypes,
	"subtypes":     (*resolver).declareSubtypes,
	"include":      (*resolver).declareAdjustment,
	"exclude":      (*resolver).declareAdjustment,
	"directives":   (*resolver).declareDirectives,
	"hide":         (*resolver).declareHide,
	"label":        (*resolver).declareLabel,
	"lasting":      (*resolver).declareLasting,
	"continuation": (*resolver).declareContinuation,
	"heredocs":     (*resolver).declareHeredocs,
	"sync":         eachToken(func(t *ir.Token) { t.Sync = true }),
	"cache":        eachRule(func(r *ir.Rule) { r.Cache = ir.CacheAlways }),
	"nocache":      eachRule(func(r *ir.Rule) { r.Cache = ir.CacheNever }),
	"recursive":    eachRule(func(r *ir.Rule) { r.Recursive = true }),
	"inline":       eachRule(func(r *ir.Rule) { r.Inline = true }),
}

func (r *resolver) declare(stage declarers) {
	for _, d := range r.declarations {
		switch {
		case stage[d.Name] != nil:
			r.try(func() { stage[d.Name](r, d) })
		case settings[d.Name] == nil && annotations[d.Name] == nil && new(Header).list(d.Name) == nil:
			known := slices.Concat(slices.Collect(maps.Keys(settings)), slices.Collect(maps.Keys(annotations)),
				[]string{"extends", "extensions", "filenames", "interpreters", "aliases"})
			r.faults = append(r.faults, d.Span.Errorf("unknown declaration @%s%s", d.Name, suggest(d.Name, known)))
		}
	}
}

// declares reports whether the grammar has a declaration.
func (r *resolver) declares(name string) bool {
	return slices.ContainsFunc(r.declarations, func(d notation.Declaration) bool { return d.Name == name })
}

func takeNoArguments(d notation.Declaration) {
	if len(d.Args) > 0 {
		panic(d.Args[0].Span.Errorf("@%s takes no arguments", d.Name))
	}
}

// namesRule reports whether an argument is a rule that is no token.
func (r *resolver) namesRule(arg *notation.Expr) bool {
	return arg.Op == notation.Name && !r.isToken(r.lookup(arg.Text, arg.Span))
}

// terminal resolves an argument that must be a token.
func (r *resolver) terminal(arg *notation.Expr) *ir.Expr {
	if r.namesRule(arg) || arg.Text == "" {
		panic(arg.Span.Errorf("this must be a token: a literal, a pattern, or a rule that is one of those"))
	}
	return r.expr(arg, scope{mode: ir.Competing})
}

// declared resolves an argument that must be a rule.
func (r *resolver) declared(arg *notation.Expr) *definition {
	if arg.Op != notation.Name || r.lookup(arg.Text, arg.Span).rule == nil {
		panic(arg.Span.Errorf("this must be the name of a rule"))
	}
	return r.definitions[arg.Text]
}

func eachToken(set func(*ir.Token)) func(*resolver, notation.Declaration) {
	return func(r *resolver, d notation.Declaration) {
		for _, arg := range d.Args {
			set(r.terminal(arg).Token)
		}
	}
}

func eachRule(set func(*ir.Rule)) func(*resolver, notation.Declaration) {
	return func(r *resolver, d notation.Declaration) {
		for _, arg := range d.Args {
			set(r.declared(arg).rule)
		}
	}
}

func (r *resolver) declareDirectives(d notation.Declaration) {
	if r.declares("newline") || r.declares("contextual") {
		panic(d.Span.Errorf("a grammar cannot have @directives together with @newline or @contextual"))
	}
	for _, arg := range d.Args {
		rule := r.declared(arg).rule
		if !slices.Contains(r.grammar.TriviaRules, rule) {
			panic(arg.Span.Errorf("a directive must be a rule that @trivia lists, and no token"))
		}
		r.grammar.Directives = append(r.grammar.Directives, rule)
	}
}

func (r *resolver) declareTrivia(d notation.Declaration) {
	r.mode = max(r.mode, ir.Alone)
	for _, arg := range d.Args {
		if r.namesRule(arg) {
			r.grammar.TriviaRules = append(r.grammar.TriviaRules, r.declared(arg).rule)
			continue
		}
		trivia := r.terminal(arg)
		if arg.Op == notation.Literal {
			trivia.Kind = ir.Kind{}
		}
		r.grammar.Trivia = append(r.grammar.Trivia, trivia)
	}
}

func (r *resolver) declareCompetition(d notation.Declaration) {
	takeNoArguments(d)
	r.mode = ir.Competing
}

func (r *resolver) declareFlags(d notation.Declaration) {
	for _, arg := range d.Args {
		r.flags = append(r.flags, arg.Text)
		if len(r.flags) > maxFlags {
			panic(arg.Span.Errorf("a grammar has at most %d flags", maxFlags))
		}
	}
}

func (r *resolver) declareLasting(d notation.Declaration) {
	for _, arg := range d.Args {
		r.grammar.Lasting |= r.flag(arg, scope{})
	}
}

func (r *resolver) declareExternal(d notation.Declaration) {
	for _, arg := range d.Args {
		r.externals[arg.Text] = r.matchers[arg.Text]
		if r.matchers[arg.Text] == nil {
			panic(arg.Span.Errorf("the program that loads this grammar gives no matcher %s%s",
				arg.Text, suggest(arg.Text, slices.Collect(maps.Keys(r.matchers)))))
		}
	}
}

func (r *resolver) declareKinds(d notation.Declaration) {
	for _, arg := range d.Args {
		r.grammar.Kinds = append(r.grammar.Kinds, &ir.Expr{Span: arg.Span, Kind: ir.Kind{Name: arg.Text, Named: arg.Op == notation.Name}})
	}
}

func (r *resolver) declareFields(d notation.Declaration) {
	for _, arg := range d.Args {
		if arg.Op != notation.Name {
			panic(arg.Span.Errorf("this must be the name of a field"))
		}
		r.grammar.Kinds = append(r.grammar.Kinds, &ir.Expr{Op: ir.Field, Span: arg.Span, Name: arg.Text})
	}
}

func (r *resolver) declareReserved(d notation.Declaration) {
	if len(d.Args) == 0 || d.Args[0].Op != notation.Name {
		panic(d.Span.Errorf(`@reserved takes a token rule and then words, as in @reserved identifier "if" "else" ;`))
	}
	token := r.terminal(d.Args[0]).Token
	for _, word := range d.Args[1:] {
		if word.Op != notation.Literal || word.Text == "" {
			panic(word.Span.Errorf("a reserved word is a literal that is not empty"))
		}
		token.Reserved = append(token.Reserved, &ir.Token{Literal: word.Text, Caseless: r.isCaseless(word)})
	}
}

func (r *resolver) declareNewline(d notation.Declaration) {
	r.grammar.Lines = ir.LinesAlways
	args := d.Args
	is := func(word string) bool { return len(args) > 0 && args[0].Op == notation.Name && args[0].Text == word }
	if is("outside") {
		r.grammar.Lines, args = ir.LinesOutside, args[1:]
	}
	if len(args) == 0 {
		return
	}
	if !is("after") {
		panic(args[0].Span.Errorf("expected `outside`, or `after` and a list of tokens"))
	}
	ending := map[*ir.Token]bool{}
	for _, arg := range args[1:] {
		ending[r.terminal(arg).Token] = true
	}
	for _, t := range r.grammar.Tokens {
		if !slices.ContainsFunc(r.grammar.Trivia, func(e *ir.Expr) bool { return e.Token == t }) {
			t.Joins = !ending[t]
		}
	}
}

func (r *resolver) declareHide(d notation.Declaration) {
	if len(d.Args) < 3 || d.Args[0].Op != notation.Name || d.Args[1].Op != notation.Name || d.Args[1].Text != "before" {
		panic(d.Span.Errorf(`@hide takes trivia and tokens, as in @hide comment before "else" ;`))
	}
	for _, arg := range d.Args[2:] {
		r.terminal(arg).Token.Hides = r.terminal(d.Args[0]).Kind
	}
}

func (r *resolver) declareSupertypes(d notation.Declaration) {
	for _, arg := range d.Args {
		rule := r.declared(arg).rule
		rule.Supertypes |= 1 << len(r.grammar.Supertypes)
		r.grammar.Supertypes = append(r.grammar.Supertypes, rule)
		if len(r.grammar.Supertypes) > maxSupertypes {
			panic(arg.Span.Errorf("a grammar has at most %d supertypes", maxSupertypes))
		}
	}
}

func (r *resolver) declareSubtypes(d notation.Declaration) {
	if len(d.Args) == 0 || !slices.Contains(r.grammar.Supertypes, r.declared(d.Args[0]).rule) {
		panic(d.Span.Errorf("@subtypes takes a rule of an earlier @supertypes, and then the rules that count as it"))
	}
	supertype := r.declared(d.Args[0]).rule
	for _, arg := range d.Args[1:] {
		r.declared(arg).rule.Supertypes |= supertype.Supertypes
	}
}

func (r *resolver) declareLabel(d notation.Declaration) {
	for args := d.Args; len(args) > 0; args = args[2:] {
		if len(args) == 1 || args[1].Op != notation.Literal {
			panic(args[0].Span.Errorf(`@label takes rules, each with its words, as in @label _expression "a value" ;`))
		}
		def := r.declared(args[0])
		def.rule.Label = args[1].Text
		if def.token != nil && def.token.Pattern != nil {
			def.token.Label = args[1].Text
		}
	}
}
