package lexicon

// This file builds the automata, and gives each token its keys. The compiler needs
// only the keys, so what only the lexer needs is finished beside it, on other goroutines.

import (
	"cmp"
	"slices"
	"sync"
	"unicode/utf8"

	"github.com/coppice-parser/coppice/internal/automaton"
	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/internal/notation"
)

// background is the work on a lexicon that goes on after [New].
type background struct {
	group                 sync.WaitGroup
	ownFault, sharedFault *notation.Error
}

// start runs a job, and keeps the limit of size that it panics at.
func (b *background) start(fault **notation.Error, job func()) {
	b.group.Go(func() {
		defer notation.Catch(fault)
		job()
	})
}

// Finish waits until the lexicon can read a text. It returns the limit of size that prevents that, if any.
func (l *Lexicon) Finish() *notation.Error {
	l.background.group.Wait()
	return cmp.Or(l.background.ownFault, l.background.sharedFault)
}

// hasAutomaton reports whether t is a pattern that is read on its own.
func (t *Token) hasAutomaton() bool {
	return t.Pattern != nil && (t.used[ir.Tight] || t.used[ir.Alone])
}

func (l *Lexicon) buildOwnAutomata() {
	for _, t := range l.Tokens {
		if t.hasAutomaton() {
			t.Automaton = mustBuild(t.Token)
			t.Run = t.Automaton.Run()
		}
	}
}

func mustBuild(t *ir.Token) *automaton.Automaton {
	a, fault := automaton.Build([]*ir.Token{t})
	if fault != nil {
		panic(fault)
	}
	return a
}

// findStarts finds the first bytes of the literals, and of the patterns that are read on their own.
func (l *Lexicon) findStarts() {
	for _, t := range l.Tokens {
		t.Starts = make(Set, ByteWords)
		if t.Pattern == nil {
			first, _ := utf8.DecodeRuneInString(t.Literal)
			for _, char := range t.Spellings(first) {
				t.Starts.Add(uint32(string(char)[0]))
			}
		} else if t.hasAutomaton() {
			first := automaton.FirstBytesOf(t.Token)
			for b := range 256 {
				if first.Has(byte(b)) {
					t.Starts.Add(uint32(b))
				}
			}
		}
	}
}

func (l *Lexicon) buildAutomata() {
	l.background.start(&l.background.ownFault, l.buildOwnAutomata)
	l.findStarts()
	if l.Contextual {
		l.numberKeys(l.buildContextual())
		l.findTriviaRules()
		l.findContexts()
		l.findHeredocs()
		return
	}
	var competing []*ir.Token
	for _, t := range l.Tokens {
		if t.used[ir.Competing] {
			competing = append(competing, t.Token)
		}
	}
	shared, fill, fault := automaton.Outline(competing)
	if fault != nil {
		panic(cmp.Or(l.Finish(), fault))
	}
	l.Shared = shared
	l.numberKeys(competing, shared.Classes)
	l.background.start(&l.background.sharedFault, func() {
		fill()
		l.findSpaces()
		l.findTriviaRules()
		l.findWays()
		l.findHeredocs()
		for b := range uint32(utf8.RuneSelf) {
			l.StartsNothing[b] = !shared.Starts(byte(b)) && !slices.ContainsFunc(l.Lone, func(t *Token) bool { return t.Starts.Has(b) })
		}
	})
}

// numberKeys makes the keys, from the competing tokens and the members of each class.
func (l *Lexicon) numberKeys(competing []*ir.Token, classes [][]int) {
	l.Classes = make([]class, len(classes))
	l.EndKey, l.StopKey = KeyOf(len(l.Classes)), KeyOf(len(l.Classes)+1)
	count := l.groupBytes(len(l.Classes) + 2)

	l.Nothing = make(Set, KeyOf(count)/64+1)
	l.Anything, l.Breaks = slices.Clone(l.Nothing), slices.Clone(l.Nothing)
	l.Anything.fill()
	l.Breaks.Bytes().fill()
	for c := range count {
		l.Breaks.Add(uint32(KeyOf(c).AtLineStart()))
	}
	l.classify(competing, classes)
	for _, t := range l.Tokens {
		l.findKeys(t)
	}
}

// groupBytes gives one class to the bytes that start the same lone tokens, and returns the count of all classes.
func (l *Lexicon) groupBytes(count int) int {
	groups := map[string]Key{}
	var signature []byte
	alone := slices.DeleteFunc(slices.Clone(l.Tokens), func(t *Token) bool { return !t.used[ir.Alone] })
	for b := range uint32(256) {
		signature = signature[:0]
		for _, t := range alone {
			if t.Starts.Has(b) {
				signature = append(signature, byte(t.Index), byte(t.Index>>8))
			}
		}
		if groups[string(signature)] == 0 {
			groups[string(signature)] = KeyOf(count)
			count++
		}
		l.ByteKey[b] = groups[string(signature)]
	}
	return count
}

// KeySet returns the set of the classes of some keys, before any byte.
func (l *Lexicon) KeySet(keys ...Key) Set {
	s := slices.Clone(l.Nothing)
	s.Bytes().fill()
	for _, key := range keys {
		s.addClass(key)
	}
	return s
}

// classify describes each class of the shared automaton, and gives each competing token its keys.
func (l *Lexicon) classify(competing []*ir.Token, classes [][]int) {
	for c, members := range classes {
		class := &l.Classes[c]
		class.Trivia = len(members) > 0
		for _, member := range members {
			t := l.Tokens[competing[member].Index]
			if i := slices.IndexFunc(l.Grammar.Trivia, func(e *ir.Expr) bool { return e.Token == t.Token }); i >= 0 {
				class.Symbol = max(class.Symbol, l.Kinds[l.Grammar.Trivia[i].Kind])
			} else {
				class.Trivia = false
			}
			class.Hides = max(class.Hides, l.Kinds[t.Hides])
			if class.Hides != 0 && !slices.Contains(l.Hidable, class.Hides) {
				l.Hidable = append(l.Hidable, class.Hides)
			}
			if class.Token == nil || t.Pattern == nil || len(t.Reserved) > 0 && class.Token.Pattern != nil {
				class.Token = t
			}
			if t.Keys[ir.Competing] == nil {
				t.Keys[ir.Competing] = l.KeySet()
			}
			t.Keys[ir.Competing].addClass(KeyOf(c))
			if t.Key == 0 || len(members) < len(classes[t.Key.Class()]) {
				t.Key = KeyOf(c)
			}
		}
	}
}

func (l *Lexicon) findSpaces() {
	for b := range rune(utf8.RuneSelf) {
		state := l.Shared.Step(l.Shared.Start, b)
		if b > 0 && state == l.Shared.Step(l.Shared.Start, b-1) {
			l.StartsTrivia[b] = l.StartsTrivia[b-1]
		} else {
			l.StartsTrivia[b] = l.Shared.Leads(state, func(class uint32) bool { return l.Classes[class].Trivia })
		}
		if class := l.Classes[l.Shared.Next[state]]; class.Trivia && class.Symbol == 0 && !class.Token.Joins && l.Shared.IsRun(state) {
			l.Spaces[b] = space
			if IsLineBreak(byte(b)) {
				l.Spaces[b] = LineBreak
			}
		}
	}
}

// findKeys works out what comes next wherever t can be read without competing.
func (l *Lexicon) findKeys(t *Token) {
	if t.Keys[ir.Competing] == nil {
		t.Keys[ir.Competing] = l.Nothing
	}
	if !t.used[ir.Tight] && !t.used[ir.Alone] {
		t.FirstByte = EndByte + 1
		return
	}
	if t.used[ir.Alone] || !l.HasTrivia {
		l.Lone = append(l.Lone, t)
	}
	t.Keys[ir.Tight] = slices.Clone(l.Anything)
	copy(t.Keys[ir.Tight], t.Starts)
	keys := make([]Key, 0, 512)
	for b := range uint32(256) {
		if t.Starts.Has(b) {
			keys, t.FirstByte = append(keys, l.ByteKey[b]), b
			t.Key = cmp.Or(t.Key, l.ByteKey[b])
		}
	}
	if !t.used[ir.Alone] {
		return
	}
	for c, class := range l.Classes[1:] {
		// Where a competing token matches, only its first byte can rule t out. Trivia never comes next.
		if class.Trivia && !l.Contextual {
			continue
		}
		if class.Token == nil || class.Token.Pattern != nil && !class.Token.hasAutomaton() || class.Token.Starts.Meets(t.Starts) {
			keys = append(keys, KeyOf(c+1))
		}
	}
	t.Keys[ir.Alone] = l.KeySet(keys...)
}
