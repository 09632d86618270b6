package pegll

// This file turns what was expected into the tokens that repair may insert, and that a diagnostic lists.

import (
	"iter"
	"math"
	"math/bits"
	"slices"

	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/internal/packed"
)

// endless is the length of what cannot be inserted.
const endless = math.MaxInt32 / 4

// findShortest finds the fewest tokens that each term can match.
func (p *Program) findShortest() {
	p.shortest = slices.Repeat([]int32{endless}, len(p.terms))
	for changed := true; changed; {
		changed = false
		for _, t := range p.terms {
			if n := p.fewest(t); n < p.shortest[t.id] {
				p.shortest[t.id], changed = n, true
			}
		}
	}
}

func (p *Program) fewest(t *term) int32 {
	n := int32(0)
	switch {
	case t.op == ir.Terminal:
		return 1
	case t.op == ir.Call:
		return p.shortest[t.rule.body.id]
	case t.op == ir.When || t.op == ir.Indented:
		return endless / 2 // it may not hold, so anything else is better
	case t.op == ir.Choice || t.op == ir.Union:
		n = endless
		for _, sub := range t.subs {
			n = min(n, p.shortest[sub.id])
		}
	case !t.nullable:
		for _, sub := range t.subs {
			n = min(endless, n+p.shortest[sub.id])
		}
	}
	return n
}

// hint returns the first token of the shortest match of t that is not empty, or nil.
func (p *Program) hint(t *term) *token {
	for range len(p.terms) {
		var next *term
		switch t.op {
		case ir.Terminal:
			return t.token
		case ir.Call:
			next = t.rule.body
		case ir.Choice, ir.Union:
			for _, sub := range t.subs {
				if !sub.nullable && (next == nil || p.cost(sub) < p.cost(next)) {
					next = sub
				}
			}
		case ir.Not:
		default:
			if left := t.leftward(); len(left) > 0 {
				next = left[len(left)-1]
			}
		}
		if t = next; t == nil {
			break
		}
	}
	return nil
}

// cost orders alternatives: the shortest first, and of those a name, then any other pattern.
func (p *Program) cost(t *term) int32 {
	cost := 3 * min(p.shortest[t.id], endless/2+1)
	if t = firstTerm(t); t.op == ir.Terminal && len(t.token.Reserved) > 0 {
		return cost
	} else if t.op == ir.Terminal && t.token.Pattern != nil || t.op == ir.Choice || t.op == ir.Chain {
		return cost + 1
	}
	return cost + 2
}

// hints returns the tokens that may continue a completion, the likeliest first.
// A closer is the shortest way out, and what was asked for last is what the parser could not do without.
func (p *Program) hints(expected []expectation) (tokens []*token) {
	add := func(from *term) {
		if t := p.hint(from); t != nil && !slices.Contains(tokens, t) && len(tokens) < maxHints {
			tokens = append(tokens, t)
		}
	}
	for t := range p.firstTokens(expected) {
		if isCloser(t.symbol) {
			add(t)
		}
	}
	for _, e := range slices.Backward(expected) {
		if !e.folds {
			add(e.term)
		}
	}
	return tokens
}

// keywords returns the first words among the expected tokens.
func (p *Program) keywords(expected []expectation) (tokens []*token) {
	for t := range p.firstTokens(expected) {
		if t.token.Pattern == nil && isWord(t.token.Literal) && !slices.Contains(tokens, t.token) {
			tokens = append(tokens, t.token)
		}
	}
	return tokens[:min(len(tokens), maxKeywords)]
}

// extras returns the separators and openers among the expected tokens, and with all the other hints too.
func (p *Program) extras(expected []expectation, all bool) []*token {
	var tokens []*token
	for t := range p.firstTokens(expected) {
		if (t.token.divides || t.token.opens && !t.hidden) && !slices.Contains(tokens, t.token) {
			tokens = append(tokens, t.token)
		}
	}
	if tokens = tokens[:min(len(tokens), maxExtras)]; all {
		for _, t := range p.hints(expected) {
			if !slices.Contains(tokens, t) {
				tokens = append(tokens, t)
			}
		}
	}
	return tokens
}

// firstTokens yields the terminals that the expected terms start with, those of the last term first.
func (p *Program) firstTokens(expected []expectation) iter.Seq[*term] {
	return func(yield func(*term) bool) {
		for _, e := range slices.Backward(expected) {
			for _, t := range p.startsOf(e.term) {
				if !yield(t) {
					return
				}
			}
		}
	}
}

// An opening is all that a term can run before it has consumed anything.
type opening struct {
	terminals []*term
	terms     map[*term]bool
	newline   bool
}

func (p *Program) startsOf(root *term) []*term { return p.openingOf(root).terminals }

func (p *Program) openingOf(root *term) *opening {
	if known := root.opening.Load(); known != nil {
		return known
	}
	o := &opening{terms: map[*term]bool{}}
	var walk func(*term)
	walk = func(t *term) {
		if o.terms[t] || t.op == ir.Not {
			return
		}
		if o.terms[t] = true; t.op == ir.Terminal {
			o.terminals = append(o.terminals, t)
		}
		o.newline = o.newline || t.op == ir.Newline
		for _, sub := range t.leftward() {
			walk(sub)
		}
	}
	walk(root)
	root.opening.Store(o)
	return o
}

// kindsOf returns the kinds of the visible tokens that were expected, in order.
func (p *Program) kindsOf(expected []expectation) (kinds []uint16) {
	var room [(packed.KindMask + 1) / 64]uint64
	found := set(room[:(len(p.names.Kinds)+63)/64])
	for _, e := range expected {
		for _, t := range p.startsOf(e.term) {
			if !t.hidden {
				found.add(uint32(t.symbol & packed.KindMask))
			}
		}
	}
	count := 0
	for _, word := range found {
		count += bits.OnesCount64(word)
	}
	kinds = slices.Grow(kinds, count)
	for i, word := range found {
		for ; word != 0; word &= word - 1 {
			kinds = append(kinds, uint16(64*i+bits.TrailingZeros64(word)))
		}
	}
	return kinds
}
