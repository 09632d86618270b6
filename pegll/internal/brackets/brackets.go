// Package brackets finds the tokens that a grammar only ever uses in pairs.
//
// If every closer of some kind has its opener before it in the same sequence,
// and every opener its closer, then all that lies between the two is balanced.
// Such a stretch can end at one place only, so it is a region whether or not it
// is written with nested(). The proof needs every reading to cut the text into the same tokens.
//
// It may touch the grammar and its lexicon.
package brackets

import (
	"cmp"
	"slices"

	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/pegll/internal/lexicon"
)

// Brackets holds the pairs of a grammar. The zero Brackets has none.
type Brackets struct {
	// Closers holds the closer of each opener.
	Closers map[*ir.Token]*ir.Token
	// closing holds the bodies of the rules that end with a closer whose opener is their caller's.
	closing map[*ir.Expr]bool
}

// A Pair is an opener and a closer in a sequence, by index. The opener is -1 if it is the caller's.
type Pair struct{ Open, Close int }

// In returns the pairs of a sequence, inner ones first. No two of them cross.
func (b Brackets) In(sequence *ir.Expr) (pairs []Pair) {
	var open []int
	for i, part := range sequence.Subs {
		switch t, n := tokenOf(part), len(open); {
		case b.Closers[t] != nil:
			open = append(open, i)
		case t != nil && n > 0 && b.Closers[tokenOf(sequence.Subs[open[n-1]])] == t:
			pairs, open = append(pairs, Pair{open[n-1], i}), open[:n-1]
		}
	}
	if last := len(sequence.Subs) - 1; b.closing[sequence] && (len(pairs) == 0 || pairs[len(pairs)-1].Close != last) {
		pairs = append(pairs, Pair{-1, last})
	}
	return pairs
}

func withoutField(e *ir.Expr) *ir.Expr {
	for e.Op == ir.Field {
		e = e.Subs[0]
	}
	return e
}

func tokenOf(e *ir.Expr) *ir.Token {
	e = withoutField(e)
	if e.Op == ir.Terminal {
		return e.Token
	}
	return nil
}

// A use is a place where a token or rule is written: a part of a sequence, or with nil anywhere else.
type use struct {
	sequence *ir.Expr
	index    int
}

type finder struct {
	*lexicon.Lexicon
	tokens map[*ir.Token][]use
	calls  map[*ir.Rule][]use
	bodies map[*ir.Expr]*ir.Rule
	modes  map[ir.Mode]bool
	opaque bool // some text is read otherwise than as a token
	taken  map[*ir.Token]bool
}

// Find returns the brackets of a grammar.
func Find(l *lexicon.Lexicon) Brackets {
	f := finder{
		Lexicon: l, tokens: map[*ir.Token][]use{}, calls: map[*ir.Rule][]use{}, bodies: map[*ir.Expr]*ir.Rule{},
		modes: map[ir.Mode]bool{}, taken: map[*ir.Token]bool{},
	}
	for i, r := range l.Grammar.Rules {
		body := r.Body
		if body.Op == ir.Node {
			body = body.Subs[0]
		}
		f.note(body, use{})
		if i > 0 {
			f.bodies[body] = r
		}
	}
	b := Brackets{map[*ir.Token]*ir.Token{}, map[*ir.Expr]bool{}}
	tokens := slices.DeleteFunc(slices.Clone(l.Grammar.Tokens), func(t *ir.Token) bool { return f.tokens[t] == nil })
	if !f.cutsOneWay(tokens) {
		return b
	}
	// A token that often ends its sequence is the likelier closer: "end" before "then".
	closers := slices.Clone(tokens)
	slices.SortStableFunc(closers, func(a, b *ir.Token) int { return cmp.Compare(f.endings(b), f.endings(a)) })
	for _, closer := range closers {
		if f.mayPair(closer) {
			(&kind{finder: &f, closer: closer}).addTo(b)
		}
	}
	return b
}

func (f *finder) note(e *ir.Expr, at use) {
	e = withoutField(e)
	switch e.Op {
	case ir.Terminal:
		f.tokens[e.Token], f.modes[e.Mode] = append(f.tokens[e.Token], at), true
	case ir.Call:
		f.calls[e.Rule] = append(f.calls[e.Rule], at)
	case ir.Bound, ir.Margins, ir.Heredocs, ir.External:
		f.opaque = true
	case ir.And, ir.Not:
	case ir.Sequence, ir.Region:
		for i, sub := range e.Subs {
			f.note(sub, use{e, i})
		}
	default:
		for _, sub := range e.Subs {
			f.note(sub, use{})
		}
	}
}

// cutsOneWay reports whether all readings of a text cut it into the same tokens.
func (f *finder) cutsOneWay(tokens []*ir.Token) bool {
	if f.opaque || f.Contextual || len(f.modes) != 1 {
		return false
	}
	for i, a := range tokens {
		if !f.modes[ir.Competing] && slices.ContainsFunc(tokens[:i], func(b *ir.Token) bool { return f.mayShareStart(a, b) }) {
			return false
		}
	}
	return true
}

func (f *finder) mayShareStart(a, b *ir.Token) bool {
	return f.Tokens[a.Index].Starts.Meets(f.Tokens[b.Index].Starts) && ir.MayShareStart(a, b)
}

func (f *finder) endings(t *ir.Token) (count int) {
	for _, u := range f.tokens[t] {
		if u.sequence != nil && u.index == len(u.sequence.Subs)-1 {
			count++
		}
	}
	return count
}

// mayPair reports whether t is a literal that has no role yet, stands only in sequences, and cannot be read as another token.
func (f *finder) mayPair(t *ir.Token) bool {
	if t == nil || t.Pattern != nil || f.taken[t] || slices.Contains(f.tokens[t], use{}) {
		return false
	}
	if !f.modes[ir.Competing] {
		return true
	}
	keys := f.Tokens[t.Index].Keys[ir.Competing]
	return !slices.ContainsFunc(f.Tokens, func(other *lexicon.Token) bool {
		return other.Token != t && f.tokens[other.Token] != nil && other.Keys[ir.Competing].Overlaps(keys)
	})
}
