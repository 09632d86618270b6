package analysis

// This file holds the facts that the checks share: shortest texts, first
// tokens, size bounds, and which expressions cannot fail or may have several ends.

import (
	"cmp"
	"maps"
	"regexp/syntax"
	"slices"

	"github.com/coppice-parser/coppice/internal/ir"
)

const (
	// Unbounded is the greatest size of something that has none.
	Unbounded = -1
	// maxSize is where sizes stop counting, since rules can double them.
	maxSize = 1 << 30
)

// A sentence is a shortest text of an expression, lookaheads aside. The zero sentence says that there is none.
type sentence struct {
	exists bool
	size   int    // in characters, without trivia
	text   string // cut short if it is long
	spaced bool   // trivia may come before it
}

func (a *Analysis) concat(x, y sentence) sentence {
	switch {
	case !x.exists || !y.exists:
		return sentence{}
	case x.text == "":
		return y
	case y.spaced && y.text != "":
		x.text += a.gap
	}
	return sentence{true, min(x.size+y.size, maxSize), clip(x.text + y.text), x.spaced}
}

func (a *Analysis) findShortest() {
	a.shortest = map[*ir.Rule]sentence{}
	a.settle(func(r *ir.Rule) bool {
		old, s := a.shortest[r], a.sentence(r.Body)
		if !s.exists || old.exists && old.size <= s.size {
			return false
		}
		a.shortest[r] = s
		return true
	})
}

func (a *Analysis) sentence(e *ir.Expr) sentence {
	switch {
	case isScan(e):
		s := a.shortest[e.Token.Scan]
		return sentence{s.exists, max(s.size, 1), cmp.Or(s.text, "…"), true}
	case e.Op == ir.Terminal:
		text := a.language(e.Token).shortest
		return sentence{text != "", len([]rune(text)), text, e.Mode != ir.Tight}
	case e.Op == ir.Call:
		return a.shortest[e.Rule]
	case e.Op == ir.Chain:
		return a.sentence(e.Subs[0])
	case e.Op == ir.And:
		return sentence{exists: a.sentence(e.Subs[0]).exists}
	case e.Op == ir.Not:
		return sentence{exists: !isSure(e.Subs[0], a.sure)}
	case isOptional(e):
		return sentence{exists: true}
	case isAlternation(e):
		var best sentence
		for _, sub := range e.Subs {
			if s := a.sentence(sub); s.exists && (!best.exists || s.size < best.size) {
				best = s
			}
		}
		return best
	}
	return a.sentenceOf(parts(e))
}

func (a *Analysis) sentenceOf(sequence []*ir.Expr) sentence {
	s := sentence{exists: true}
	for _, e := range sequence {
		s = a.concat(s, a.sentence(e))
	}
	return s
}

// Size bounds the characters that r matches, trivia aside.
func (a *Analysis) Size(r *ir.Rule) (least, most int) {
	return a.shortest[r].size, a.mostOf(r)
}

func (a *Analysis) mostOf(r *ir.Rule) int {
	if _, known := a.longest[r]; !known {
		a.longest[r] = Unbounded // which is the answer if it is met again
		a.longest[r] = a.most(r.Body)
	}
	return a.longest[r]
}

func (a *Analysis) most(e *ir.Expr) int {
	switch e.Op {
	case ir.Terminal:
		if isScan(e) {
			return a.mostOf(e.Token.Scan)
		}
		if e.Token.Pattern == nil {
			return len([]rune(e.Token.Literal))
		}
		return patternSize(e.Token.Pattern)
	case ir.Call:
		return a.mostOf(e.Rule)
	case ir.Star, ir.Lazy, ir.Chain, ir.Bound, ir.Margins, ir.Heredocs, ir.External:
		return Unbounded
	default:
		return combine(parts(e), a.most, isAlternation(e))
	}
}

func patternSize(re *syntax.Regexp) int {
	switch re.Op {
	case syntax.OpLiteral:
		return len(re.Rune)
	case syntax.OpCharClass, syntax.OpAnyChar, syntax.OpAnyCharNotNL:
		return 1
	case syntax.OpStar, syntax.OpPlus:
		return Unbounded
	default:
		return combine(re.Sub, patternSize, re.Op == syntax.OpAlternate)
	}
}

// combine returns the greatest size of a sequence, or of alternatives.
func combine[T any](list []T, size func(T) int, alternatives bool) (total int) {
	for _, item := range list {
		switch n := size(item); {
		case n == Unbounded || total+n >= maxSize:
			return Unbounded
		case alternatives:
			total = max(total, n)
		default:
			total += n
		}
	}
	return total
}

// A terminal is a token and how it is read. With no token, it is text that the analysis cannot know.
type terminal struct {
	token *ir.Token
	mode  ir.Mode
}

type terminals map[terminal]bool

func (a *Analysis) findFirsts() {
	a.firsts = map[*ir.Rule]terminals{}
	a.settle(func(r *ir.Rule) bool {
		before := len(a.firsts[r])
		a.firsts[r] = a.first(r.Body)
		return len(a.firsts[r]) > before
	})
}

// first returns the terminals that e can start with.
func (a *Analysis) first(e *ir.Expr) terminals {
	set := terminals{}
	var add func(*ir.Expr)
	add = func(e *ir.Expr) {
		switch e.Op {
		case ir.Terminal, ir.Bound, ir.Margins, ir.Heredocs, ir.External:
			set[terminal{e.Token, e.Mode}] = true
		case ir.Call:
			maps.Copy(set, a.firsts[e.Rule])
		default:
			for _, sub := range parts(e) {
				add(sub)
				if !isAlternation(e) && !sub.Nullable() {
					break
				}
			}
		}
	}
	add(e)
	return set
}

// First returns, in the order of the grammar, the tokens that r can start with.
func (a *Analysis) First(r *ir.Rule) []*ir.Token {
	var tokens []*ir.Token
	for t := range a.firsts[r] {
		if t.token != nil {
			tokens = append(tokens, t.token)
		}
	}
	slices.SortFunc(tokens, func(x, y *ir.Token) int { return x.Index - y.Index })
	return slices.Compact(tokens)
}

// overlap reports whether x and y may match at the same place.
func (a *Analysis) overlap(x, y *ir.Expr) bool { return a.startsMeet(a.start(x), a.start(y)) }

// start returns the terminals that e can start with; an unknown one if it may start with none. A scan stands for the first terminals of its rule.
func (a *Analysis) start(e *ir.Expr) []terminal {
	if e.Nullable() {
		return []terminal{{}}
	}
	var start []terminal
	for t := range a.first(e) {
		if t.token != nil && t.token.Scan != nil {
			start = slices.AppendSeq(start, maps.Keys(a.firsts[t.token.Scan]))
		} else {
			start = append(start, t)
		}
	}
	return start
}

func (a *Analysis) starts(list []*ir.Expr) [][]terminal {
	starts := make([][]terminal, len(list))
	for i, e := range list {
		starts[i] = a.start(e)
	}
	return starts
}

func (a *Analysis) startsMeet(xs, ys []terminal) bool {
	return slices.ContainsFunc(xs, func(x terminal) bool {
		return slices.ContainsFunc(ys, func(y terminal) bool { return x.token == nil || y.token == nil || a.meet(x, y) })
	})
}

// isSure reports whether e matches on every text, given the rules that do.
func isSure(e *ir.Expr, rules map[*ir.Rule]bool) bool {
	fails := func(sub *ir.Expr) bool { return !isSure(sub, rules) }
	switch e.Op {
	case ir.Empty, ir.Star, ir.Lazy:
		return !e.Once
	case ir.Call:
		return rules[e.Rule]
	case ir.Choice, ir.Union:
		return slices.ContainsFunc(e.Subs, func(sub *ir.Expr) bool { return !fails(sub) })
	case ir.Sequence, ir.Region, ir.Node, ir.Field, ir.And, ir.Priority, ir.Prefer, ir.Longest, ir.Shortest, ir.Invalid:
		return !slices.ContainsFunc(e.Subs, fails)
	default:
		return false
	}
}

// hasSeveralEnds reports whether e may end at more than one place, given the rules that may.
func (a *Analysis) hasSeveralEnds(e *ir.Expr, rules map[*ir.Rule]bool) bool {
	switch e.Op {
	case ir.Lazy:
		return true
	case ir.Region, ir.Longest, ir.Shortest:
		return false
	case ir.Call:
		return rules[e.Rule]
	case ir.Union:
		starts := a.starts(e.Subs)
		for i, x := range starts {
			if slices.ContainsFunc(starts[:i], func(y []terminal) bool { return a.startsMeet(x, y) }) {
				return true
			}
		}
	default:
	}
	return slices.ContainsFunc(parts(e), func(sub *ir.Expr) bool { return a.hasSeveralEnds(sub, rules) })
}
