package derivative

// This file matches tokens. The derivative of a set of regular expressions is
// the set of their positions that are still alive.

import (
	"cmp"
	"encoding/binary"
	"regexp/syntax"
	"slices"
	"unicode/utf8"

	"github.com/coppice-parser/coppice/internal/ir"
)

// The symbols that are not characters.
const (
	endOfText   rune = -1
	invalidByte rune = -2 // patterns read it as U+FFFD
)

// A pattern is one token, or one word that a token reserves.
type pattern struct {
	token    *ir.Token
	program  *syntax.Prog
	excludes bool // it is a reserved word
	shortest bool // it has a lazy repetition, so it stops at its first match
	trivia   bool
}

// An automaton is the patterns that are matched together.
type automaton struct {
	patterns []pattern
	exact    bool // it is a literal on its own, which no invalid byte matches
}

func sharedAutomaton(g *ir.Grammar) *automaton {
	competes, trivia := map[*ir.Token]bool{}, map[*ir.Token]bool{}
	for _, e := range g.Trivia {
		competes[e.Token], trivia[e.Token] = true, true
	}
	for _, r := range g.Rules {
		r.Body.Walk(func(e *ir.Expr) {
			if e.Op == ir.Terminal && e.Mode == ir.Competing {
				competes[e.Token] = true
			}
		})
	}
	a := new(automaton)
	for _, t := range g.Tokens {
		if competes[t] {
			a.add(t, trivia[t])
		}
	}
	return a
}

func ownAutomaton(t *ir.Token) *automaton {
	a := &automaton{exact: t.Pattern == nil}
	a.add(t, false)
	return a
}

func (a *automaton) add(t *ir.Token, trivia bool) {
	re := t.Pattern
	if re == nil {
		re = literal(t)
	}
	a.patterns = append(a.patterns, pattern{token: t, program: compile(re), shortest: isLazy(re), trivia: trivia})
	for _, word := range t.Reserved {
		a.patterns = append(a.patterns, pattern{token: t, program: compile(literal(word)), excludes: true})
	}
}

func literal(t *ir.Token) *syntax.Regexp {
	re := &syntax.Regexp{Op: syntax.OpConcat}
	for _, char := range t.Literal {
		class := &syntax.Regexp{Op: syntax.OpCharClass}
		for _, spelling := range slices.Sorted(slices.Values(t.Spellings(char))) {
			class.Rune = append(class.Rune, spelling, spelling)
		}
		re.Sub = append(re.Sub, class)
	}
	return re
}

func compile(re *syntax.Regexp) *syntax.Prog {
	program, _ := syntax.Compile(re) // it has no failure
	return program
}

func isLazy(re *syntax.Regexp) bool {
	if (re.Op == syntax.OpStar || re.Op == syntax.OpPlus) && re.Flags&syntax.NonGreedy != 0 {
		return true
	}
	return slices.ContainsFunc(re.Sub, isLazy)
}

// A thread is an instruction of one pattern.
type thread struct{ pattern, pc uint32 }

// A progress is how far an automaton has got in a token.
type progress struct {
	automaton *automaton
	threads   []thread    // those that can read on
	complete  bool        // some pattern, or a reserved word, ends here
	tokens    []*ir.Token // the tokens that end here
	trivia    bool        // they are all trivia
	joins     bool        // and a line break in this trivia does not count
	next      map[rune]*progress
}

// wants reports whether reading on could end in trivia or in token.
func (p *progress) wants(token *ir.Token) bool {
	return slices.ContainsFunc(p.threads, func(t thread) bool {
		pattern := &p.automaton.patterns[t.pattern]
		return pattern.trivia || pattern.token == token && !pattern.excludes
	})
}

type progressKey struct {
	automaton *automaton
	threads   string
}

func (c *cache) begin(a *automaton) *progress {
	if c.beginnings[a] == nil {
		threads := make([]thread, len(a.patterns))
		for i, p := range a.patterns {
			threads[i] = thread{uint32(i), uint32(p.program.Start)}
		}
		c.beginnings[a] = c.progress(a, threads)
	}
	return c.beginnings[a]
}

// read returns the progress after symbol r.
func (c *cache) read(p *progress, r rune) *progress {
	if next := p.next[r]; next != nil {
		return next
	}
	character := r
	if r == invalidByte && !p.automaton.exact {
		character = utf8.RuneError
	}
	var threads []thread
	for _, t := range p.threads {
		if inst := &p.automaton.patterns[t.pattern].program.Inst[t.pc]; character >= 0 && inst.MatchRune(character) {
			threads = append(threads, thread{t.pattern, inst.Out})
		}
	}
	p.next[r] = c.progress(p.automaton, threads)
	c.size += edgeSize
	return p.next[r]
}

// progress returns the one progress for the threads that todo leads to without reading.
func (c *cache) progress(a *automaton, todo []thread) *progress {
	threads, ended := a.close(todo)
	var text []byte
	for _, t := range threads {
		text = binary.AppendUvarint(binary.AppendUvarint(text, uint64(t.pc)+1), uint64(t.pattern))
	}
	for _, i := range ended {
		text = binary.AppendUvarint(append(text, 0), uint64(i))
	}
	key := progressKey{a, string(text)}
	if c.progresses[key] == nil {
		p := &progress{automaton: a, threads: threads, complete: len(ended) > 0, next: map[rune]*progress{}}
		p.accept(ended)
		c.progresses[key] = p
		c.size += termSize + 12*len(threads)
	}
	return c.progresses[key]
}

// close returns, in order, the reading threads that todo leads to and the patterns that have ended.
func (a *automaton) close(todo []thread) (threads []thread, ended []uint32) {
	for seen := map[thread]bool{}; len(todo) > 0; {
		t := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		if seen[t] {
			continue
		}
		seen[t] = true
		switch inst := &a.patterns[t.pattern].program.Inst[t.pc]; inst.Op {
		case syntax.InstMatch:
			ended = append(ended, t.pattern)
		case syntax.InstAlt, syntax.InstAltMatch:
			todo = append(todo, thread{t.pattern, inst.Out}, thread{t.pattern, inst.Arg})
		case syntax.InstCapture, syntax.InstNop:
			todo = append(todo, thread{t.pattern, inst.Out})
		case syntax.InstFail:
		default:
			threads = append(threads, t)
		}
	}
	threads = slices.DeleteFunc(threads, func(t thread) bool { return a.patterns[t.pattern].shortest && slices.Contains(ended, t.pattern) })
	slices.SortFunc(threads, func(x, y thread) int { return cmp.Or(cmp.Compare(x.pattern, y.pattern), cmp.Compare(x.pc, y.pc)) })
	slices.Sort(ended)
	return threads, ended
}

// accept notes which tokens match, given the patterns that have ended.
func (p *progress) accept(ended []uint32) {
	patterns := p.automaton.patterns
	p.trivia = true
	for _, i := range ended {
		token := patterns[i].token
		if slices.ContainsFunc(ended, func(j uint32) bool { return patterns[j].excludes && patterns[j].token == token }) {
			continue
		}
		// A literal speaks for the patterns that match the same text.
		if len(p.tokens) == 0 || token.Pattern == nil {
			p.joins = token.Joins
		}
		p.tokens, p.trivia = append(p.tokens, token), p.trivia && patterns[i].trivia
	}
	p.trivia = p.trivia && len(p.tokens) > 0
}
