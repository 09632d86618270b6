// Package survey finds what repair and the check of a grammar ask about a finished
// program. Valid text needs none of it, so it waits until it is first asked for.
// It may touch programs and their tables, and never a text.
package survey

import (
	"slices"
	"sync/atomic"

	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/pegll/internal/lexicon"
	"github.com/coppice-parser/coppice/pegll/internal/program"
	"github.com/coppice-parser/coppice/pegll/internal/record"
)

// A Survey is what is known of a program beyond how to run it. It is safe to share between goroutines.
type Survey struct {
	*program.Program
	Likeliest       []*program.List  // the lists in the order of their rules, since a grammar has its common forms first
	Brackets        []bool           // by token
	OpeningBrackets []*lexicon.Token // the opening brackets that repair can insert
	TextLists       []*program.List  // those that hold text
	EndsWithLines   bool             // some construct may need a line of its own to end: an indented block, or a word that closes it

	shortest []int32                         // by term
	hints    []atomic.Pointer[lexicon.Token] // by term, once they are asked for
	keywords []keyword
}

// Of returns the survey of a program, whose lists then know what can follow them.
func Of(p *program.Program) *Survey { return program.Kept(p, &p.Surveyed, newSurvey) }

func newSurvey(p *program.Program) *Survey {
	p.Prepare()
	s := &Survey{Program: p, hints: make([]atomic.Pointer[lexicon.Token], len(p.Terms))}
	s.findShortest()
	s.findBrackets()
	s.sortOut()
	s.Likeliest = slices.SortedStableFunc(slices.Values(p.Lists), func(a, b *program.List) int { return a.Owner.Span.Start - b.Owner.Span.Start })
	return s
}

// findBrackets finds the tokens that open or close regions in pairs, and are no operators as well, as "<" may be.
func (s *Survey) findBrackets() {
	s.Brackets = make([]bool, len(s.Tokens))
	for _, t := range s.Tokens {
		s.Brackets[t.Index] = t.Opens != t.Closes
	}
	for _, t := range s.Terms {
		for i := 1; t.Op == ir.Sequence && i < len(t.Subs); i++ {
			if region := t.Subs[i]; region.Op == ir.Region && t.Subs[i-1].Terminals() == nil {
				parts := region.Subs[0].Parts()
				for _, closer := range parts[max(0, len(parts)-1):] {
					for _, t := range closer.Terminals() {
						s.Brackets[t.Token.Index] = false // its opener is no token, so counting would miss it
					}
				}
			}
		}
	}
	var firsts []*program.Term // of operators
	asBracket := map[*lexicon.Token]bool{}
	for _, fold := range s.Terms {
		if fold.Op == ir.Fold {
			firsts = append(firsts, s.StartsOf(fold)...)
		}
	}
	for _, t := range firsts {
		asBracket[t.Token] = asBracket[t.Token] || record.IsOpener(t.Symbol)
	}
	for _, t := range firsts {
		if !asBracket[t.Token] && !t.Token.IsKeyword() {
			s.Brackets[t.Token.Index] = false
		}
	}
}
