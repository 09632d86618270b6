package lexicon

// This file finds the first two bytes of the rules that the lexer runs, so that it need not try them in vain.

import (
	"unicode/utf8"

	"github.com/coppice-parser/coppice/internal/automaton"
	"github.com/coppice-parser/coppice/internal/ir"
)

// Pairs holds, by first byte, the bytes that may come second in a match; nil if none starts with it.
type Pairs [256]Set

// Fit reports whether a match may start at the start of s, which is not empty.
func (p *Pairs) Fit(s string) bool {
	second := p[s[0]]
	return second != nil && (len(s) == 1 || second.Has(uint32(s[1])))
}

// firstPairs returns the pairs that some rules may start with.
func firstPairs(rules ...*ir.Rule) *Pairs {
	p := new(Pairs)
	for _, r := range rules {
		eachFirst(r.Body, map[*ir.Rule]bool{}, p.add)
	}
	return p
}

// add adds the pairs of a terminal or a matcher.
func (p *Pairs) add(e *ir.Expr) {
	if e.Op == ir.External {
		for b := range p {
			p.after(b).fill()
		}
		return
	}
	a, first := mustBuild(e.Token), automaton.FirstBytesOf(e.Token)
	for b := range p {
		if !first.Has(byte(b)) {
			continue
		}
		second, state := p.after(b), a.Step(a.Start, rune(b))
		for next := range rune(len(p)) {
			if b >= utf8.RuneSelf || next >= utf8.RuneSelf || a.Next[state] != 0 || a.Step(state, next) != automaton.Dead {
				second.Add(uint32(next))
			}
		}
	}
}

func (p *Pairs) after(b int) Set {
	if p[b] == nil {
		p[b] = make(Set, ByteWords)
	}
	return p[b]
}

// firsts returns the first bytes.
func (p *Pairs) firsts() Set {
	s := make(Set, ByteWords)
	for b, second := range p {
		if second != nil {
			s.Add(uint32(b))
		}
	}
	return s
}

// merge adds the pairs of other.
func (p *Pairs) merge(other *Pairs) {
	for b, second := range other {
		if second != nil {
			p[b] = p.after(b).Union(second)
		}
	}
}
