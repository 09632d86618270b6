package lexicon

// This file is the lexicon of a grammar with @contextual. There each competing
// token is a class of its own, and which one comes next depends on a context:
// the tokens that the parser could accept.

import (
	"encoding/binary"
	"slices"
	"sync"
	"sync/atomic"
	"unicode"
	"unicode/utf8"

	"github.com/coppice-parser/coppice/internal/automaton"
	"github.com/coppice-parser/coppice/internal/ir"
)

// maxPunctuation is the most marks that a token may start with, and yet be told from others without a context.
const maxPunctuation = 12

// A Context is a set of acceptable tokens. Equal ones are the same pointer.
type Context struct {
	Keys   Set
	Number int      // from 1, in the order in which they are made
	Scans  []*Token // those of them, and of the trivia, that a rule reads
	start  atomic.Pointer[automaton.State]
}

// Contexts is what the lexer needs in a grammar with @contextual.
type Contexts struct {
	Lazy *automaton.Lazy // its token i has class i+1
	// Unknown is for repair, which reads text that fits no rule. It leaves out the
	// tokens that make sense in one place only. Everything has those as well.
	Unknown, Everything *Context
	Opening             Set    // the tokens that start a trivia rule
	IsOpened            []bool // by trivia rule: it starts with nothing but those

	mutex sync.Mutex
	known map[string]*Context
}

// Context returns the context in which the tokens of keys are acceptable, or nil without @contextual.
func (l *Lexicon) Context(keys Set) *Context {
	if !l.Contextual {
		return nil
	}
	const midLine = 0x5555555555555555
	name := make([]byte, 0, 8*len(keys))
	for _, word := range keys.Keys() {
		name = binary.LittleEndian.AppendUint64(name, word&midLine)
	}
	l.mutex.Lock()
	defer l.mutex.Unlock()
	c := l.known[string(name)]
	if c == nil {
		c = &Context{Keys: slices.Clone(keys), Number: len(l.known) + 1}
		for _, t := range l.scans {
			if keys.HasKey(t.Key) || l.Classes[t.Key.Class()].Trivia {
				c.Scans = append(c.Scans, t)
			}
		}
		l.known[string(name)] = c
	}
	return c
}

// StartOf returns the state from which the next token is read in a context.
func (l *Lexicon) StartOf(c *Context) *automaton.State {
	if s := c.start.Load(); s != nil {
		return s
	}
	return l.findStart(c)
}

func (l *Lexicon) findStart(c *Context) *automaton.State {
	var tokens []int32
	for i, class := range l.Classes[1:] {
		if key := KeyOf(i + 1); class.Token != nil && (c.Keys.HasKey(key) || class.Trivia || l.Opening.HasKey(key)) {
			tokens = append(tokens, int32(i))
		}
	}
	c.start.Store(l.Lazy.Start(tokens))
	return c.start.Load()
}

// ClassIn returns the class of the token that ends in a state, in a context.
func (l *Lexicon) ClassIn(c *Context, s *automaton.State) int {
	for _, k := range s.Keywords {
		if key := KeyOf(int(k) + 1); c.Keys.HasKey(key) || l.Classes[k+1].Trivia || l.Opening.HasKey(key) {
			return int(k) + 1
		}
	}
	switch {
	case s.Token != automaton.NoToken:
		return int(s.Token) + 1
	case len(s.Keywords) > 0:
		return int(s.Keywords[0]) + 1
	}
	return len(l.Classes) - 1
}

// buildContextual makes the lazy automaton. It returns the competing tokens, and the members of each class.
func (l *Lexicon) buildContextual() (competing []*ir.Token, classes [][]int) {
	var spacing []*ir.Token
	classes = [][]int{nil}
	for _, t := range l.Tokens {
		switch {
		case t.Spacing:
			spacing = append(spacing, t.Token)
		case t.used[ir.Competing] || t.Token == l.Grammar.Word:
			classes, competing = append(classes, []int{len(competing)}), append(competing, t.Token)
			if t.Scan != nil {
				l.scans = append(l.scans, t)
			}
		}
	}
	slices.SortStableFunc(l.scans, func(a, b *Token) int { return a.Order - b.Order })
	l.Lazy, l.known = automaton.NewLazy(competing, spacing, l.Grammar.Word), map[string]*Context{}
	for i := range spacing {
		for b, starts := range l.Lazy.FirstBytes(len(competing) + i) {
			if starts && IsBlank(uint32(b)) {
				l.Spaces[b] = space
			}
		}
	}
	return competing, append(classes, nil) // the last is that of a reserved word which is no token
}

// findContexts makes the contexts that do not come from a place in the grammar.
func (l *Lexicon) findContexts() {
	l.Opening = l.KeySet()
	for _, r := range l.Grammar.TriviaRules {
		opened := true
		eachFirst(r.Body, map[*ir.Rule]bool{}, func(e *ir.Expr) {
			if e.Op == ir.Terminal && e.Token.Scan == nil && !e.Token.Immediate {
				l.Opening.addClass(l.Tokens[e.Token.Index].Key)
			} else {
				opened = false
			}
		})
		l.IsOpened, l.TriesTriviaFirst = append(l.IsOpened, opened), l.TriesTriviaFirst || !opened
	}
	unknown, everything := l.KeySet(), l.KeySet()
	for i, class := range l.Classes[1 : len(l.Classes)-1] {
		if class.Trivia {
			for b, starts := range l.Lazy.FirstBytes(i) {
				l.StartsTrivia[b] = l.StartsTrivia[b] || starts && !IsBlank(uint32(b))
			}
			continue
		}
		everything.addClass(KeyOf(i + 1))
		if !class.Token.Immediate && class.Token.Scan == nil && (class.Token.Token == l.Grammar.Word || l.isDistinct(l.Lazy.FirstBytes(i))) {
			unknown.addClass(KeyOf(i + 1))
		}
	}
	l.Unknown, l.Everything = l.Context(unknown), l.Context(everything)
}

// isDistinct reports whether a token that starts with these characters takes neither spacing nor nearly anything.
func (l *Lexicon) isDistinct(first [utf8.RuneSelf]bool) bool {
	marks := 0
	for b, starts := range first {
		if starts && l.Spaces[b] != NotSpace {
			return false
		}
		if starts && (unicode.IsPunct(rune(b)) || unicode.IsSymbol(rune(b))) {
			marks++
		}
	}
	return marks <= maxPunctuation
}
