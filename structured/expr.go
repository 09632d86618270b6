package structured

// This file resolves expressions: names, templates, and the built-in forms.

import (
	"maps"
	"slices"

	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/internal/notation"
)

const (
	// maxExpansion bounds the expressions of a grammar once its templates are expanded.
	maxExpansion = 200_000
	// maxTemplateDepth bounds templates inside templates, and so ends a template that uses itself.
	maxTemplateDepth = 64
)

// A scope is where an expression is resolved.
type scope struct {
	within    *definition
	arguments map[string]*argument
	mode      ir.Mode
	depth     int
	unplaced  bool           // inside lexical()
	site      *notation.Span // inside the prelude: where the grammar used it
}

// An argument is resolved where it is used, so that `~` reaches it, and once
// for each mode, so that the compiler sees that its uses are the same.
type argument struct {
	expr     *notation.Expr
	scope    scope
	resolved [ir.Competing + 1]*ir.Expr
	size     int
}

var compounds = [...]ir.Op{
	notation.Sequence: ir.Sequence, notation.Choice: ir.Choice, notation.Union: ir.Union,
	notation.Star: ir.Star, notation.Plus: ir.Star, notation.Lazy: ir.Lazy, notation.Optional: ir.Choice,
	notation.And: ir.And, notation.Not: ir.Not, notation.Field: ir.Field,
	notation.Cluster: ir.Sequence, // until unfold takes it apart
}

func (r *resolver) grow(n int, at notation.Span) {
	r.size += n
	if r.size > maxExpansion {
		panic(at.Errorf("template expansion passes the limit of %d expressions", maxExpansion))
	}
}

func (r *resolver) expr(e *notation.Expr, s scope) *ir.Expr {
	span := e.Span
	if s.site != nil {
		span = *s.site
	}
	r.grow(1, span)
	switch e.Op {
	case notation.Literal:
		if e.Text == "" {
			return r.made.New(ir.Expr{Op: ir.Empty, Span: span})
		}
		t := r.token(e)
		return r.use(t, r.kindOfLiteral(t.Literal), span, s, true)
	case notation.Pattern:
		return r.use(r.token(e), ir.Kind{}, span, s, true)
	case notation.End:
		return r.made.New(ir.Expr{Op: ir.End, Span: span, Mode: s.mode})
	case notation.Name:
		return r.name(e, s)
	case notation.Apply:
		return r.apply(e, s)
	case notation.Tight:
		if r.grammar.Contextual {
			s.mode = min(s.mode, ir.Alone)
		} else {
			s.mode = ir.Tight
		}
		return r.expr(e.Subs[0], s)
	case notation.Level:
		return r.level(e, s)
	case notation.Alias:
		return r.alias(e, s)
	default:
	}
	out := r.made.New(ir.Expr{Op: compounds[e.Op], Span: span, Name: e.Text, Once: e.Op == notation.Plus, Subs: r.exprs(e.Subs, s)})
	if e.Op == notation.Optional {
		out.Subs = r.lists.Clone(out.Subs[0], r.made.New(ir.Expr{Op: ir.Empty, Span: span}))
	}
	return out
}

func (r *resolver) exprs(list []*notation.Expr, s scope) []*ir.Expr {
	out := r.lists.Make(len(list))
	for i, e := range list {
		out[i] = r.expr(e, s)
	}
	return out
}

// words are the built-in forms that take no arguments. A rule of the same name hides one.
var words = map[string]ir.Expr{
	"newline":        {Op: ir.Newline},
	"sameline":       {Op: ir.Not, Subs: []*ir.Expr{{Op: ir.Newline}}},
	"aligned":        {Op: ir.Aligned},
	"bound":          {Op: ir.Bound},
	ir.CaselessBound: {Op: ir.Bound, Name: ir.CaselessBound},
	ir.AnyBound:      {Op: ir.Bound, Name: ir.AnyBound},
	"margins":        {Op: ir.Margins},
	"some_margins":   {Op: ir.Margins, Once: true},
	"heredocs":       {Op: ir.Heredocs},
	"deeper":         {Op: ir.Margins, Name: "deeper"},
}

// firstWords are the words that a matcher of the same name does not hide. It hides those that came after it could be written.
var firstWords = []string{"newline", "sameline", "aligned", "bound", "margins", "some_margins", "deeper"}

// forms are the built-in forms that take arguments, with how they are written.
var forms = map[string]struct {
	op    ir.Op
	arity int
	usage string
}{
	"nested":   {ir.Region, 3, "nested(open, body, close)"},
	"indented": {ir.Indented, 1, "indented(body)"},
	"hanging":  {ir.Indented, 2, "hanging(token, body)"},
	"longest":  {ir.Longest, 1, "longest(body)"},
	"shortest": {ir.Shortest, 1, "shortest(body)"},
	"invalid":  {ir.Invalid, 2, `invalid("message", body)`},
	"alone":    {ir.Terminal, 1, "alone(token)"},
	"some":     {ir.Lazy, 1, "some(item)"},
	"lexical":  {ir.Terminal, 2, "lexical(precedence, token)"},
	"scan":     {ir.Terminal, 1, "scan(body)"},
	"with":     {ir.With, 2, "with(flag, body)"},
	"without":  {ir.Without, 2, "without(flag, body)"},
	"when":     {ir.When, 1, "when(flag)"},
	"behind":   {ir.Behind, 1, "behind(token)"},
	"bind":     {ir.Bind, 2, "bind(delimiter, body)"},
	"below":    {ir.Below, 1, "below(body)"},
	"margin":   {ir.Margin, 2, "margin(token, body)"},
	"hang":     {ir.Hang, 2, "hang(marker, body)"},
}

func (r *resolver) name(e *notation.Expr, s scope) *ir.Expr {
	if arg := s.arguments[e.Text]; arg != nil && e.Level == "" {
		return r.argument(arg, s.mode)
	}
	d := r.definitions[e.Text]
	if d == nil && (e.Text == "super" || e.Text == "inherited" && s.within != nil && s.within.earlier != nil && r.externals[e.Text] == nil) {
		d = s.within.earlier
		if d == nil || d.rule == nil {
			panic(e.Span.Errorf("%s needs an earlier rule %s, from a grammar that this one extends", e.Text, s.within.Name))
		}
		if !r.isToken(d) && d.levels == nil {
			return r.expr(d.Body, scope{within: d, mode: s.mode, depth: s.depth})
		}
	}
	switch {
	case d == nil:
		return r.undefined(e, s)
	case d.Params != nil:
		panic(e.Span.Errorf("template %s takes %d arguments, in parentheses with no space before them", d.Name, len(d.Params)))
	case e.Level != "":
		return &ir.Expr{Op: ir.Call, Span: e.Span, Rule: d.level(e), Name: e.Level}
	case r.isToken(d):
		return r.use(r.ruleToken(d), r.kindOfRule(d.Name), e.Span, s, false)
	}
	return r.made.New(ir.Expr{Op: ir.Call, Span: e.Span, Rule: d.rule})
}

func (r *resolver) argument(arg *argument, mode ir.Mode) *ir.Expr {
	s := arg.scope
	s.mode = min(s.mode, mode)
	if arg.resolved[s.mode] != nil {
		r.grow(arg.size, arg.expr.Span)
		return arg.resolved[s.mode]
	}
	before := r.size
	arg.resolved[s.mode] = r.expr(arg.expr, s)
	arg.size = r.size - before
	return arg.resolved[s.mode]
}

// undefined resolves a name that no rule has.
func (r *resolver) undefined(e *notation.Expr, s scope) *ir.Expr {
	if word, ok := words[e.Text]; ok && (r.externals[e.Text] == nil || slices.Contains(firstWords, e.Text)) {
		r.grammar.ReadsOuterBinds = r.grammar.ReadsOuterBinds || word.Name == ir.AnyBound
		if word.Op == ir.Heredocs {
			r.needHeredocs(e.Text, e.Span)
		}
		word.Span = e.Span
		return &word
	}
	if m := r.externals[e.Text]; m != nil {
		return &ir.Expr{Op: ir.External, Span: e.Span, Name: e.Text, Matcher: m, Mode: s.mode, Kind: kindOf(e.Text)}
	}
	if form, ok := forms[e.Text]; ok {
		panic(e.Span.Errorf("rule %s is not defined; the built-in form is written %s", e.Text, form.usage))
	}
	if e.Text == notation.CaseSuffix && r.namesSuffix {
		panic(e.Span.Errorf(`rule i is not defined; for "text"i to match in any letter case, the grammar must not use the name i`))
	}
	known := slices.Concat(slices.Collect(maps.Keys(r.definitions)), slices.Collect(maps.Keys(s.arguments)),
		slices.Collect(maps.Keys(words)), slices.Collect(maps.Keys(r.externals)))
	r.faults = append(r.faults, e.Span.Errorf("rule %s is not defined%s", e.Text, suggest(e.Text, known)))
	if len(r.faults) > maxErrors {
		panic(r.faults[len(r.faults)-1])
	}
	return &ir.Expr{Op: ir.Empty, Span: e.Span}
}

func (r *resolver) apply(e *notation.Expr, s scope) *ir.Expr {
	d := r.definitions[e.Text]
	if d == nil || d.Params == nil {
		return r.form(e, s)
	}
	if len(e.Subs) != len(d.Params) {
		panic(e.Span.Errorf("template %s takes %d arguments, not %d", d.Name, len(d.Params), len(e.Subs)))
	}
	if s.depth == maxTemplateDepth {
		panic(e.Span.Errorf("template expansion passes the limit of %d levels; a template cannot use itself", maxTemplateDepth))
	}
	inner := scope{within: s.within, arguments: map[string]*argument{}, mode: s.mode, depth: s.depth + 1}
	if slices.Contains(prelude().Rules, d.Rule) {
		inner.site = &e.Span
	}
	for i, param := range d.Params {
		inner.arguments[param] = &argument{expr: e.Subs[i], scope: s}
	}
	return r.expr(d.Body, inner)
}

func (r *resolver) form(e *notation.Expr, s scope) *ir.Expr {
	if _, ok := rankings[e.Text]; ok {
		return r.ranking(e, s)
	}
	form, ok := forms[e.Text]
	if !ok {
		known := slices.AppendSeq(slices.Collect(maps.Keys(forms)), maps.Keys(rankings))
		for name, d := range r.definitions {
			if d.Params != nil {
				known = append(known, name)
			}
		}
		panic(e.Span.Errorf("template %s is not defined%s", e.Text, suggest(e.Text, known)))
	}
	if form.op == ir.Bind && len(e.Subs) == 3 {
		return r.bindAfter(e, s)
	}
	if len(e.Subs) != form.arity {
		panic(e.Span.Errorf("%s takes %d arguments, not %d: %s", e.Text, form.arity, len(e.Subs), form.usage))
	}
	out := &ir.Expr{Op: form.op, Span: e.Span, Once: form.op == ir.Lazy}
	switch form.op {
	case ir.Terminal:
		return r.tokenForm(e, s)
	case ir.Invalid:
		message := s.actual(e.Subs[0])
		if message.Op != notation.Literal || message.Text == "" {
			panic(message.Span.Errorf("this must be a literal that is not empty: %s", form.usage))
		}
		out.Name, out.Subs = message.Text, []*ir.Expr{{Op: ir.Longest, Span: e.Span, Subs: r.exprs(e.Subs[1:], s)}}
	case ir.Below:
		return r.below(e, s)
	case ir.With, ir.Without, ir.When:
		out.Flag, out.Subs = r.flag(e.Subs[0], s), r.exprs(e.Subs[1:], s)
	case ir.Behind, ir.Margin:
		out.Token, out.Subs = r.oneToken(e.Subs[0], s, form.usage), r.exprs(e.Subs[1:], s)
	case ir.Indented:
		if form.arity == 2 {
			out.Token = r.oneToken(e.Subs[0], s, form.usage)
		}
		out.Subs = r.exprs(e.Subs[form.arity-1:], s)
	case ir.Bind, ir.Hang:
		out.Subs = []*ir.Expr{r.expr(e.Subs[1], s), r.expr(e.Subs[0], s)}
	default:
		out.Subs = r.exprs(e.Subs, s)
	}
	return out
}

// oneToken resolves an argument that must be a token, for the form that is written as usage says.
func (r *resolver) oneToken(e *notation.Expr, s scope, usage string) *ir.Token {
	terminal := r.expr(e, s)
	if terminal.Op != ir.Terminal {
		panic(e.Span.Errorf("this must be one literal, pattern or token rule: %s", usage))
	}
	return terminal.Token
}

// bindAfter resolves bind(prefix, delimiter, body).
func (r *resolver) bindAfter(e *notation.Expr, s scope) *ir.Expr {
	subs := r.exprs(e.Subs, s)
	if subs[1].Op != ir.Terminal {
		subs[1] = &ir.Expr{Op: ir.Node, Span: subs[1].Span, Subs: []*ir.Expr{subs[1]}}
	}
	ahead := &ir.Expr{Op: ir.Sequence, Span: e.Span, Subs: subs[:2]}
	return &ir.Expr{Op: ir.Bind, Span: e.Span, Once: true, Subs: []*ir.Expr{subs[2], ahead}}
}

// tokenForm resolves the forms that say how a token is read.
func (r *resolver) tokenForm(e *notation.Expr, s scope) *ir.Expr {
	switch {
	case e.Text == "lexical":
		return r.lexical(e, s)
	case e.Text == "scan":
		return r.use(r.scan(e, s), ir.Kind{}, e.Span, s, true)
	case !r.grammar.Contextual:
		s.mode = min(s.mode, ir.Alone)
	}
	return r.expr(e.Subs[0], s)
}

// actual returns e, or if that is a parameter, what it stands for.
func (s scope) actual(e *notation.Expr) *notation.Expr {
	for e.Op == notation.Name && s.arguments[e.Text] != nil {
		e, s = s.arguments[e.Text].expr, s.arguments[e.Text].scope
	}
	return e
}

func (r *resolver) flag(e *notation.Expr, s scope) uint16 {
	e = s.actual(e)
	i := slices.Index(r.flags, e.Text)
	if i < 0 || e.Op != notation.Name {
		panic(e.Span.Errorf("this is not a flag that @flags declares%s", suggest(e.Text, r.flags)))
	}
	return 1 << i
}

// A renaming is a rule that makes the node of another rule under another kind.
type renaming struct {
	rule, from *ir.Rule
	kind       ir.Kind
}

// alias gives a leaf, or the node of a rule, another kind, and puts a node over anything else.
func (r *resolver) alias(e *notation.Expr, s scope) *ir.Expr {
	sub, to := r.expr(e.Subs[0], s), e.Subs[1]
	kind := ir.Kind{Name: to.Text}
	if to.Op == notation.Name {
		kind = kindOf(to.Text)
	}
	switch {
	case kind.Named && (kind.Name == "ERROR" || kind.Name == "MISSING"):
		panic(to.Span.Errorf("%s is the name of the nodes that repair makes; choose another", kind.Name))
	case sub.Op == ir.Terminal || sub.Op == ir.Bound || sub.Op == ir.Margins || sub.Op == ir.External:
		leaf := *sub
		leaf.Kind = kind
		return &leaf
	case sub.Op == ir.Call && r.kindOfRule(sub.Rule.Name).Named && r.definitions[sub.Rule.Name].levels == nil:
		return &ir.Expr{Op: ir.Call, Span: e.Span, Rule: r.renamedRule(sub.Rule, kind)}
	case kind.Name == "":
		panic(to.Span.Errorf("only a token, or a rule that makes a node, can be hidden"))
	}
	return &ir.Expr{Op: ir.Node, Span: e.Span, Kind: kind, Subs: []*ir.Expr{sub}}
}

// renamedRule returns the rule that makes the node of another under a kind. Of two aliases, the outer one counts.
func (r *resolver) renamedRule(from *ir.Rule, kind ir.Kind) *ir.Rule {
	if i := slices.IndexFunc(r.renamed, func(n renaming) bool { return n.rule == from }); i >= 0 {
		from = r.renamed[i].from
	}
	i := slices.IndexFunc(r.renamed, func(n renaming) bool { return n.from == from && n.kind == kind })
	if i < 0 {
		i = len(r.renamed)
		r.renamed = append(r.renamed, renaming{r.newRule(from.Name, from.Span, nil), from, kind})
	}
	return r.renamed[i].rule
}

// rename fills in the renamed rules, now that all bodies are known.
func (r *resolver) rename() {
	for _, n := range r.renamed {
		n.from.Absorbed, n.rule.Renames = true, n.from
		n.rule.Label, n.rule.Cache, n.rule.Body = n.from.Label, n.from.Cache, n.from.Body.Subs[0]
		if n.kind.Name != "" {
			n.rule.Body = &ir.Expr{Op: ir.Node, Span: n.from.Body.Span, Kind: n.kind, Subs: n.from.Body.Subs}
		}
	}
}
