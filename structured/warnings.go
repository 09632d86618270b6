package structured

// This file is the analysis for a grammar's author. Loading runs none of it.

import (
	"cmp"
	"slices"
	"strings"

	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/internal/notation"
	"github.com/coppice-parser/coppice/internal/sealed"
	"github.com/coppice-parser/coppice/structured/internal/analysis"
)

// Warnings analyses the grammar and returns, in the order of the file, what is
// legal but probably not meant: prefix hiding, unreachable and unproductive
// rules, recursion that is neither iteration nor nested(), and regions whose
// end is not fixed by their start. It returns nil if there is nothing.
func (g *Grammar) Warnings() Errors {
	return newErrors(g.analyse().Warnings(g.name))
}

func (g *Grammar) analyse() *analysis.Analysis {
	a := analysis.New(g.definition())
	a.IsPaired = sealed.Open(g.program).IsPaired
	return a
}

// An Analysis is all that is known about a grammar without a text.
type Analysis struct {
	Warnings Errors
	Rules    []RuleAnalysis // in the order of the grammar, without the token rules
	// Choices holds, each with an example, the choices that neither the next token nor a priority
	// settles. There the parser follows several readings, and the grammar may be ambiguous.
	Choices Errors
}

// A RuleAnalysis describes the texts of one rule, and how the machine runs it.
type RuleAnalysis struct {
	Name         string
	File         string
	Line, Column int // from 1
	// MinSize and MaxSize bound the characters of a match, trivia aside. MaxSize is -1 if it has no bound.
	MinSize, MaxSize int
	// First lists the tokens that a match can start with, as messages name them.
	First string
	// General says why the rule takes the general path. It is empty for a rule that runs on the stack.
	General string
}

// Analysis analyses the grammar.
func (g *Grammar) Analysis() Analysis {
	a := g.analyse()
	out := Analysis{Warnings: newErrors(a.Warnings(g.name))}
	for _, c := range sealed.Open(g.program).OpenChoices() {
		out.Choices = append(out.Choices, newError(a.Describe(c)))
	}
	slices.SortStableFunc(out.Choices, func(a, b *Error) int { return cmp.Or(cmp.Compare(a.File, b.File), a.Line-b.Line) })
	// The levels of a cluster and the aliases of a rule have the span of its name.
	general := map[notation.Span]string{}
	reasons := sealed.Open(g.program).GeneralRules()
	for _, r := range g.definition().Rules {
		general[r.Span] = cmp.Or(general[r.Span], reasons[r])
	}
	seen := map[notation.Span]bool{}
	for _, r := range g.definition().Rules {
		if seen[r.Span] || r.Body.Op == ir.Empty || !isWritten(r) {
			continue
		}
		seen[r.Span] = true
		rule := RuleAnalysis{Name: r.Name, File: r.Span.Source.Name, First: labels(a.First(r)), General: general[r.Span]}
		rule.Line, rule.Column = r.Span.LineColumn()
		rule.MinSize, rule.MaxSize = a.Size(r)
		out.Rules = append(out.Rules, rule)
	}
	return out
}

// isWritten reports whether r is a rule of the file, and not an operand that a cluster made a rule of.
func isWritten(r *ir.Rule) bool { return r.Span.Source.Text[r.Span.Start:r.Span.End] == r.Name }

func labels(tokens []*ir.Token) string {
	list := make([]string, len(tokens))
	for i, t := range tokens {
		list[i] = t.Label
	}
	return strings.Join(list, ", ")
}
