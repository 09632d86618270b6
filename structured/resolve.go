package structured

// This file gathers a grammar's files and resolves its rules. A fault panics
// with a *notation.Error, which ends the rule or declaration at hand.

import (
	"maps"
	"regexp/syntax"
	"slices"
	"strings"
	"sync"

	"github.com/coppice-parser/coppice/internal/compact"
	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/internal/notation"
)

// maxExtends bounds a chain of grammars that extend each other, and so ends a cycle of them.
const maxExtends = 16

// prelude holds the templates that every grammar has unless it defines the name itself.
var prelude = sync.OnceValue(func() *notation.File {
	file, _ := notation.Parse(&notation.Source{Name: "prelude", Text: `
		sep(item, separator) = item (separator item)* ;
		list(item, separator) = (item (separator item)* separator?)? ;`})
	return file
})

// A definition is a rule or template as written, and what it resolves to.
type definition struct {
	*notation.Rule
	earlier *definition // the one it replaces, which `super` means
	rule    *ir.Rule    // nil for a template
	levels  []*ir.Rule  // for a cluster; levels[0] is rule
	token   *ir.Token   // for a token rule, once it is used
	index   int         // in the order of the rules
}

type resolver struct {
	options
	contextual
	grammar      ir.Grammar
	definitions  map[string]*definition
	order        []*definition // the rules, the start first
	declarations []notation.Declaration
	faults       []*notation.Error

	made      compact.Slab[ir.Expr]
	lists     compact.Slab[*ir.Expr]
	classes   map[string]*syntax.Regexp
	tokens    map[tokenKey]*ir.Token
	mode      ir.Mode // of a terminal with nothing before it
	flags     []string
	externals map[string]Matcher
	renamed   []renaming
	hidden    map[string]bool
	size      int    // expressions made so far
	caseless  bool   // every literal matches in any letter case
	keywords  string // the prefix of the kinds of keywords, if they make named nodes

	parse                  func(*notation.Source) (*notation.File, []*notation.Error)
	hasSuffix, namesSuffix bool // some file does
}

// gather returns a resolver that has read a grammar's files.
func gather(source *notation.Source, o options, parse func(*notation.Source) (*notation.File, []*notation.Error)) *resolver {
	guess := min(len(source.Text), maxGrammarSize) / 100 // of the counts of rules and of tokens
	r := &resolver{
		parse:       parse,
		options:     o,
		contextual:  contextual{variants: map[variant]*ir.Token{}, bases: map[*ir.Token]*ir.Token{}},
		definitions: make(map[string]*definition, guess),
		classes:     map[string]*syntax.Regexp{},
		tokens:      make(map[tokenKey]*ir.Token, guess),
		externals:   map[string]Matcher{},
	}
	for _, rule := range prelude().Rules {
		r.definitions[rule.Name] = &definition{Rule: rule}
	}
	r.try(func() { r.read(source, 0) })
	return r
}

func resolve(source *notation.Source, o options) (*ir.Grammar, []*notation.Error) {
	r := gather(source, o, notation.Parse)
	if r.hasSuffix && r.namesSuffix {
		r = gather(source, o, notation.ParseWithoutSuffix)
	}
	if len(r.faults) > 0 {
		return nil, r.faults
	}
	if len(r.order) == 0 {
		return nil, []*notation.Error{notation.Span{Source: source}.Errorf("the grammar has no rule; write one as `name = expression ;`")}
	}
	for i, d := range r.order {
		d.index = i
		r.addRule(d)
	}
	r.grammar.Contextual, r.caseless = r.declares("contextual"), r.declares("caseless")
	r.findHidden()
	r.declare(settings)
	for _, d := range r.order {
		r.try(func() { r.resolveRule(d) })
	}
	r.finishContextual()
	r.declare(annotations)
	if len(r.faults) > 0 {
		return nil, r.faults
	}
	for _, d := range r.order {
		if d.levels != nil {
			r.try(func() { r.unfold(d) })
		}
	}
	if len(r.faults) == 0 {
		r.rename()
		r.checkAdjustments(source)
	}
	return &r.grammar, r.faults
}

func (r *resolver) try(step func()) {
	var fault *notation.Error
	func() {
		defer notation.Catch(&fault)
		step()
	}()
	if fault != nil {
		r.faults = append(r.faults, fault)
	}
}

// read takes in the rules and declarations of a file, after those of the files it extends.
func (r *resolver) read(source *notation.Source, depth int) {
	if len(source.Text) > maxGrammarSize {
		panic(notation.Span{Source: source}.Errorf("the grammar passes the limit of %d bytes", maxGrammarSize))
	}
	r.grammar.Sources = append(r.grammar.Sources, source)
	file, faults := r.parse(source)
	r.faults = append(r.faults, faults...)
	r.hasSuffix, r.namesSuffix = r.hasSuffix || file.HasSuffix, r.namesSuffix || file.NamesSuffix
	for _, d := range file.Declarations {
		if d.Name == "extends" {
			r.extend(d, depth)
		} else {
			r.declarations = append(r.declarations, d)
		}
	}
	for _, rule := range file.Rules {
		d := &definition{Rule: rule, earlier: r.definitions[rule.Name]}
		if d.earlier != nil && d.earlier.Span.Source == source {
			line, _ := d.earlier.Span.LineColumn()
			r.faults = append(r.faults, rule.Span.Errorf("rule %s is already defined, on line %d", rule.Name, line))
			continue
		}
		r.definitions[rule.Name] = d
		if rule.Params != nil {
			continue
		}
		// A replacement takes the place of the earlier rule, which may be the start.
		r.order = append(r.order, d)
		if d.earlier != nil && d.earlier.Params == nil {
			r.order[slices.Index(r.order, d.earlier)], r.order[len(r.order)-1] = d, d.earlier
		}
	}
}

func (r *resolver) extend(d notation.Declaration, depth int) {
	if len(d.Args) != 1 || d.Args[0].Op != notation.Literal {
		panic(d.Span.Errorf(`@extends takes the name of one grammar, as in @extends "json" ;`))
	}
	base := d.Args[0]
	switch {
	case r.imports == nil:
		panic(base.Span.Errorf("cannot extend %q: this grammar was loaded with no source of other grammars", base.Text))
	case depth == maxExtends:
		panic(base.Span.Errorf("cannot extend %q: grammars extend each other in a cycle, or more than %d deep", base.Text, maxExtends))
	}
	src, err := r.imports(base.Text)
	if err != nil {
		panic(base.Span.Errorf("cannot extend %q: %v", base.Text, err))
	}
	r.size += len(src) / 16
	if r.size > maxExpansion {
		panic(base.Span.Errorf("cannot extend %q: the grammars together pass the limit of size", base.Text))
	}
	r.read(&notation.Source{Name: strings.TrimSuffix(base.Text, ".peg") + ".peg", Text: string(src)}, depth+1)
}

func (r *resolver) newRule(name string, span notation.Span, origin *ir.Rule) *ir.Rule {
	rule := &ir.Rule{Name: name, Span: span, Label: ir.Words(name), Origin: origin}
	if origin != nil {
		rule.Label, rule.Cache = origin.Label, origin.Cache
	}
	r.grammar.Rules = append(r.grammar.Rules, rule)
	return rule
}

func (r *resolver) addRule(d *definition) {
	d.rule = r.newRule(d.Name, d.Span, nil)
	d.rule.Absorbed = r.definitions[d.Name] != d
	if d.Body.Op == notation.Cluster {
		d.levels = []*ir.Rule{d.rule}
		for range d.Body.Subs {
			d.levels = append(d.levels, r.newRule(d.Name, d.Span, d.rule))
		}
	}
}

func kindOf(name string) ir.Kind {
	if strings.HasPrefix(name, "_") {
		return ir.Kind{}
	}
	return ir.Kind{Name: name, Named: true}
}

// kindOfRule is kindOf for the name of a rule, which makes no node if it is inlined or a supertype.
func (r *resolver) kindOfRule(name string) ir.Kind {
	if r.hidden[name] {
		return ir.Kind{}
	}
	return kindOf(name)
}

// findHidden finds the rules that @inline and @supertypes hide.
func (r *resolver) findHidden() {
	r.hidden = map[string]bool{}
	for _, d := range r.declarations {
		for _, arg := range d.Args {
			r.hidden[arg.Text] = r.hidden[arg.Text] || d.Name == "inline" || d.Name == "supertypes"
		}
	}
}

// isToken reports whether d is a token rule: one pattern or scan, or one literal with a name.
func (r *resolver) isToken(d *definition) bool {
	e := r.bare(d.Body)
	return d.Params == nil && (e.Op == notation.Pattern || e.Op == notation.Literal && e.Text != "" && r.kindOfRule(d.Name).Named || r.isForm(e, "scan"))
}

func (r *resolver) resolveRule(d *definition) {
	switch {
	case d.Name == "ERROR" || d.Name == "MISSING":
		panic(d.Span.Errorf("%s is the name of the nodes that repair makes; choose another", d.Name))
	case r.isToken(d) && d != r.order[0]:
		// Uses become terminals. A pattern that only other patterns use never becomes a token.
		d.rule.Body = &ir.Expr{Op: ir.Empty, Span: d.Span}
		return
	}
	body := r.expr(d.Body, scope{within: d, mode: r.mode})
	if kind := r.kindOfRule(d.Name); kind.Named && d.levels == nil {
		body = &ir.Expr{Op: ir.Node, Span: body.Span, Kind: kind, Subs: []*ir.Expr{body}}
	}
	d.rule.Body = body
}

// lookup finds the rule or template that a declaration or pattern names.
func (r *resolver) lookup(name string, at notation.Span) *definition {
	d := r.definitions[name]
	if d == nil {
		panic(at.Errorf("rule %s is not defined%s", name, suggest(name, slices.Collect(maps.Keys(r.definitions)))))
	}
	return d
}
