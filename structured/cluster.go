package structured

// This file unfolds an expression cluster into one rule for each level. The
// rule of a level is a Chain: an operand of that level or a tighter one, then
// any number of their operators. No left recursion remains.

import (
	"slices"

	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/internal/notation"
)

// level returns the rule that `name.level` calls.
func (d *definition) level(e *notation.Expr) *ir.Rule {
	if d.levels == nil {
		panic(e.Span.Errorf("rule %s is not a cluster, so it has no level %s", d.Name, e.Level))
	}
	var names []string
	for i, level := range d.Body.Subs {
		if level.Level == e.Level {
			return d.levels[i]
		}
		names = append(names, level.Level)
	}
	panic(e.Span.Errorf("cluster %s has no level %s%s", d.Name, e.Level, suggest(e.Level, names)))
}

// A cluster is the state of one unfolding.
type cluster struct {
	*resolver
	self            *ir.Rule
	entered         []*ir.Rule // the rules being looked into
	operands, folds []*ir.Expr
}

func (r *resolver) unfold(d *definition) {
	c := &cluster{resolver: r, self: d.rule}
	type start struct{ operand, fold int }
	starts := make([]start, len(d.levels))
	for i, level := range d.rule.Body.Subs {
		// A right operand binds tighter on a left level, and as tight on a right one.
		var infix, prefix *ir.Rule
		switch level.Name {
		case "left", "none":
			infix, prefix = d.levels[i+1], d.levels[i]
		case "right":
			infix, prefix = d.levels[i], d.levels[i]
		}
		c.add(level.Subs[0], ir.Kind{}, infix, prefix)
		if level.Name == "none" {
			keepApart(c.folds[starts[i].fold:], infix)
		}
		starts[i+1] = start{len(c.operands), len(c.folds)}
	}
	if len(c.operands) == 0 {
		panic(d.Span.Errorf("cluster %s has no operand: no alternative that starts with something else", d.Name))
	}
	for i, rule := range d.levels {
		r.grow(len(c.operands)+len(c.folds), d.Span)
		rule.Label, rule.Cache = d.rule.Label, d.rule.Cache
		// Past the last operands, a right operand is one of the tightest.
		rule.Body = &ir.Expr{Op: ir.Choice, Span: d.Span, Subs: c.operands[min(starts[i].operand, len(c.operands)-1):]}
		if starts[i].operand == len(c.operands) && i > 0 {
			rule.Body = operandsOf(d.levels[i-1].Body)
		}
		if folds := c.folds[starts[i].fold:]; len(folds) > 0 {
			rule.Body = &ir.Expr{Op: ir.Chain, Span: d.Span, Subs: []*ir.Expr{rule.Body, {Op: ir.Choice, Span: d.Span, Subs: folds}}}
		}
	}
}

// keepApart has each operator of a level fail before another of that level.
func keepApart(folds []*ir.Expr, right *ir.Rule) {
	operators := &ir.Expr{Op: ir.Choice}
	for _, fold := range folds {
		operator := *fold.Subs[0]
		last := operator.Subs[len(operator.Subs)-1]
		if last.Op == ir.Field {
			last = last.Subs[0]
		}
		if len(operator.Subs) > 1 && last.Op == ir.Call && last.Rule == right {
			operator.Subs = operator.Subs[:len(operator.Subs)-1]
		}
		operators.Span, operators.Subs = fold.Span, append(operators.Subs, &operator)
	}
	for _, fold := range folds {
		tail := *fold.Subs[0]
		tail.Subs = append(slices.Clip(tail.Subs), &ir.Expr{Op: ir.Not, Span: fold.Span, Subs: []*ir.Expr{operators}})
		fold.Subs[0] = &tail
	}
}

func operandsOf(body *ir.Expr) *ir.Expr {
	if body.Op == ir.Chain {
		return body.Subs[0]
	}
	return body
}

// add sorts the alternatives of e, which stand under a node of the given kind, into operands and operators.
func (c *cluster) add(e *ir.Expr, kind ir.Kind, infix, prefix *ir.Rule) {
	c.grow(1, e.Span)
	leads := c.touches(e, 0)
	involved := leads || prefix != nil && c.touches(e, -1)
	switch {
	case e.Op == ir.Choice && (leads || kind.Name == ""):
		for _, sub := range e.Subs {
			c.add(sub, kind, infix, prefix)
		}
	case e.Op == ir.Call && involved && e.Rule != c.self && (kind.Name == "" || !c.kindOfRule(e.Rule.Name).Named):
		e.Rule.Absorbed = true
		c.entered = append(c.entered, e.Rule)
		c.add(e.Rule.Body, kind, infix, prefix)
		c.entered = c.entered[:len(c.entered)-1]
	case e.Op == ir.Node && involved && kind.Name == "":
		c.add(e.Subs[0], e.Kind, infix, prefix)
	case leads:
		c.folds = append(c.folds, c.fold(e, kind, infix))
	default:
		c.operands = append(c.operands, c.operand(c.retarget(e, prefix), kind))
	}
}

func (c *cluster) isSelf(e *ir.Expr) bool {
	return e.Op == ir.Call && e.Rule == c.self && e.Name == ""
}

// touches reports whether an alternative of e starts (edge 0) or ends (edge -1) with the cluster.
func (c *cluster) touches(e *ir.Expr, edge int) bool {
	c.grow(1, e.Span)
	switch e.Op {
	case ir.Call:
		if e.Rule == c.self || e.Rule.Body == nil || c.isCluster(e.Rule) || slices.Contains(c.entered, e.Rule) {
			return c.isSelf(e)
		}
		c.entered = append(c.entered, e.Rule)
		defer func() { c.entered = c.entered[:len(c.entered)-1] }()
		return c.touches(e.Rule.Body, edge)
	case ir.Choice:
		return slices.ContainsFunc(e.Subs, func(sub *ir.Expr) bool { return c.touches(sub, edge) })
	case ir.Node:
		return c.touches(e.Subs[0], edge)
	case ir.Sequence:
		if edge == 0 {
			_, _, ok := c.split(e)
			return ok
		}
		return c.retarget(e, c.self) != e
	default:
		return false
	}
}

func (c *cluster) isCluster(rule *ir.Rule) bool {
	d := c.definitions[rule.Name]
	return d != nil && d.levels != nil
}

// split takes the left operand off a sequence that starts with the cluster.
func (c *cluster) split(e *ir.Expr) (field string, rest []*ir.Expr, ok bool) {
	switch e.Op {
	case ir.Sequence:
		field, rest, ok = c.split(e.Subs[0])
		return field, slices.Concat(rest, e.Subs[1:]), ok
	case ir.Field:
		return e.Name, nil, c.isSelf(e.Subs[0])
	default:
		return "", nil, c.isSelf(e)
	}
}

func (c *cluster) fold(e *ir.Expr, kind ir.Kind, right *ir.Rule) *ir.Expr {
	field, rest, ok := c.split(e)
	if !ok || len(rest) == 0 {
		panic(e.Span.Errorf("an operator of cluster %s must be a sequence that starts with it, under at most one node", c.self.Name))
	}
	if kind.Name == "" {
		kind = c.kindOfRule(c.self.Name)
	}
	tail := c.retarget(&ir.Expr{Op: ir.Sequence, Span: e.Span, Subs: rest}, right)
	return &ir.Expr{Op: ir.Fold, Span: e.Span, Kind: kind, Name: field, Rule: c.self, Subs: []*ir.Expr{tail}}
}

// operand makes a rule of an operand that makes a node, so that the levels share its code.
func (c *cluster) operand(e *ir.Expr, kind ir.Kind) *ir.Expr {
	makesNode := e.Op == ir.Node || e.Op == ir.Terminal && e.Kind.Named || e.Op == ir.Call && c.kindOfRule(e.Rule.Name).Named
	if kind.Name == "" && !makesNode {
		kind = c.kindOfRule(c.self.Name)
	}
	if kind.Name == "" {
		return e
	}
	rule := c.newRule(kind.Name, e.Span, nil)
	rule.Absorbed = true
	rule.Body = &ir.Expr{Op: ir.Node, Span: e.Span, Kind: kind, Subs: []*ir.Expr{e}}
	return &ir.Expr{Op: ir.Call, Span: e.Span, Rule: rule}
}

// retarget returns e with a call of the cluster at its right edge sent to level; e itself if it has none.
func (c *cluster) retarget(e *ir.Expr, level *ir.Rule) *ir.Expr {
	first := 0
	switch {
	case level == nil:
		return e
	case c.isSelf(e):
		return &ir.Expr{Op: ir.Call, Span: e.Span, Rule: level}
	case e.Op == ir.Sequence:
		first = len(e.Subs) - 1
	case e.Op != ir.Choice && e.Op != ir.Field && e.Op != ir.Node && e.Op != ir.With && e.Op != ir.Without:
		return e
	}
	out := *e
	out.Subs = slices.Clone(e.Subs)
	for i := first; i < len(out.Subs); i++ {
		out.Subs[i] = c.retarget(out.Subs[i], level)
	}
	if slices.Equal(out.Subs, e.Subs) {
		return e
	}
	return &out
}
