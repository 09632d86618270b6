package structured

// This file resolves the forms and declarations that choose among derivations.

import (
	"slices"
	"strconv"

	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/internal/notation"
)

// maxRank bounds a priority or a weight, so that sums of weights cannot overflow.
const maxRank = 1_000_000

// rankings are the forms that take an expression, and before it a number that may be left out.
var rankings = map[string]struct {
	op   ir.Op
	side ir.Side
	sign int
}{
	"priority": {op: ir.Priority},
	"left":     {op: ir.Priority, side: ir.LeftSide},
	"right":    {op: ir.Priority, side: ir.RightSide},
	"none":     {op: ir.Priority, side: ir.NoSide},
	"prefer":   {op: ir.Prefer, sign: 1},
	"avoid":    {op: ir.Prefer, sign: -1},
}

func (r *resolver) ranking(e *notation.Expr, s scope) *ir.Expr {
	form := rankings[e.Text]
	if len(e.Subs) > 2 {
		panic(e.Span.Errorf("%s takes 1 or 2 arguments, not %d: %[1]s(number, body)", e.Text, len(e.Subs)))
	}
	rank := ir.Rank{Number: form.sign}
	if len(e.Subs) == 2 {
		rank = r.rank(e.Subs[0], s, form.op == ir.Priority)
		if form.sign < 0 {
			rank.Number = -rank.Number
		}
	}
	rank.Side = form.side
	return &ir.Expr{Op: form.op, Span: e.Span, Rank: &rank, Subs: r.exprs(e.Subs[len(e.Subs)-1:], s)}
}

// rank reads a number, or if named is set the name of a level.
func (r *resolver) rank(e *notation.Expr, s scope, named bool) ir.Rank {
	for e.Op == notation.Name && s.arguments[e.Text] != nil {
		e, s = s.arguments[e.Text].expr, s.arguments[e.Text].scope
	}
	if named && e.Op == notation.Literal {
		if levels := r.levels(); !slices.Contains(levels, e.Text) {
			panic(e.Span.Errorf("no @priorities lists the level %q%s", e.Text, suggest(e.Text, levels)))
		}
		return ir.Rank{Level: e.Text}
	}
	n, err := strconv.Atoi(e.Text)
	if e.Op == notation.Name && err == nil && -maxRank <= n && n <= maxRank {
		return ir.Rank{Number: n}
	}
	if named {
		panic(e.Span.Errorf("this must be a number from %d to %d, or in quotes a level that @priorities lists", -maxRank, maxRank))
	}
	panic(e.Span.Errorf("this must be a number from %d to %d", -maxRank, maxRank))
}

func (r *resolver) levels() (names []string) {
	for _, entry := range slices.Concat(r.grammar.Priorities...) {
		if entry.Level != "" {
			names = append(names, entry.Level)
		}
	}
	return names
}

func (r *resolver) declarePriorities(d notation.Declaration) {
	list := make([]ir.Ranked, len(d.Args))
	for i, arg := range d.Args {
		if arg.Op == notation.Literal && arg.Text != "" {
			list[i].Level = arg.Text
		} else {
			list[i].Rule = r.declared(arg).Name
		}
	}
	r.grammar.Priorities = append(r.grammar.Priorities, list)
}

// level resolves a level of a cluster. A rule may be called none, so only here can that word be told from a name.
func (r *resolver) level(e *notation.Expr, s scope) *ir.Expr {
	side, body := e.Text, e.Subs[0]
	if side == "" && r.definitions["none"] == nil && r.externals["none"] == nil {
		if rest := withoutNone(body); rest != nil {
			side, body = "none", rest
		}
	}
	return &ir.Expr{Op: ir.Sequence, Span: e.Span, Name: side, Subs: []*ir.Expr{r.expr(body, s)}}
}

// withoutNone returns e less the word none at its start, or nil if that is not there.
func withoutNone(e *notation.Expr) *notation.Expr {
	out := *e
	switch {
	case e.Op == notation.Sequence && e.Subs[0].Op == notation.Name && e.Subs[0].Text == "none":
		out.Subs = e.Subs[1:]
		if len(out.Subs) == 1 {
			return out.Subs[0]
		}
	case (e.Op == notation.Choice || e.Op == notation.Union) && withoutNone(e.Subs[0]) != nil:
		out.Subs = slices.Concat([]*notation.Expr{withoutNone(e.Subs[0])}, e.Subs[1:])
	default:
		return nil
	}
	return &out
}
