// Package lexicon builds what all programs of a grammar share: its kinds, fields
// and tokens. It may touch the resolved grammar and the token automata.
//
// One automaton holds the trivia and the competing tokens. What it finds after
// the trivia is summed up in a key: a class, and whether a line break came
// first. A class is a set of competing tokens that match the same text; or, if
// none matches, the end of text or a group of first bytes.
package lexicon

import (
	"cmp"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/coppice-parser/coppice/internal/automaton"
	"github.com/coppice-parser/coppice/internal/engine"
	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/internal/notation"
	"github.com/coppice-parser/coppice/internal/packed"
	"github.com/coppice-parser/coppice/syntax"
)

const (
	maxFields = 255
	maxTokens = 4000
)

// A Token is an ir.Token as the machine reads it.
type Token struct {
	*ir.Token
	Automaton *automaton.Automaton // for a pattern that is read on its own
	Run       uint32               // if that is a run of characters from one set, the state that reads them
	Starts    Set                  // its first bytes
	Keys      [ir.Competing + 1]Set
	used      [ir.Competing + 1]bool
	Symbol    uint16 // its kind where no rule says otherwise
	Visible   bool
	Key       Key // the key and first byte that stand for it when repair inserts it
	FirstByte uint32
	Opens     bool // some region has it as its opener, closer or separator
	Closes    bool
	Closer    *Token // for an opener, its usual closer
	Separates bool
}

// A class is one outcome of the shared automaton.
type class struct {
	Token  *Token // the member that names it
	Trivia bool
	Symbol uint16 // for trivia that makes a node
	Hides  uint16 // the trivia that makes none before it
}

// What the lexer makes of a byte of trivia without asking the automaton.
const (
	NotSpace = iota
	space
	LineBreak
)

// A Lexicon is the kinds, fields and tokens of a grammar. It is safe to share between goroutines.
type Lexicon struct {
	Grammar      *ir.Grammar
	Names        packed.Names
	Vocabulary   *syntax.Vocabulary
	Kinds        map[ir.Kind]uint16
	Tokens       []*Token
	Lone         []*Token // those that can start a construct without competing
	ReservedWord *Token   // stands for a reserved word that no rule uses

	Shared        *automaton.Automaton
	Classes       []class
	Spaces        [256]uint8
	StartsTrivia  [256]bool // the bytes that likely start a comment
	TriviaPairs   *Pairs    // the same, by the first two bytes
	TriviaStarts  []Set     // by trivia rule, its first bytes
	StartsNothing [utf8.RuneSelf]bool
	ByteKey       [256]Key // the key where no competing token matches
	EndKey        Key
	StopKey       Key // no token may be read here
	HasTrivia     bool
	HasDirectives bool     // so the token at a place may change when its line break is passed
	Hidable       []uint16 // the kinds of trivia that some token hides
	KeepsMark     bool     // the grammar reads a byte-order mark itself

	Nothing, Anything, Breaks Set
	LineSearch
	Ways

	// With @contextual there is no shared automaton, and there are contexts.
	Contextual       bool
	TriesTriviaFirst bool // some trivia rule starts with no competing token
	Contexts
	scans []*Token
}

// New returns the lexicon of a grammar. At a limit of size it panics with a [*notation.Error].
func New(g *ir.Grammar) *Lexicon {
	kinds := min(len(g.Rules)+len(g.Tokens), packed.KindMask) // a guess
	l := &Lexicon{Grammar: g, Contextual: g.Contextual, Kinds: make(map[ir.Kind]uint16, kinds), HasTrivia: len(g.Trivia)+len(g.TriviaRules) > 0}
	l.Names.Kinds = append(make([]packed.Kind, 0, kinds), []packed.Kind{packed.Hole: {}, packed.Error: {Name: "ERROR", Named: true}}...)
	l.Names.Fields = []string{""}
	if len(g.Tokens) > maxTokens {
		panic(g.Tokens[maxTokens].Span.Errorf("a grammar has at most %d tokens", maxTokens))
	}
	l.Tokens = make([]*Token, len(g.Tokens))
	for i, t := range g.Tokens {
		l.Tokens[i] = &Token{Token: t}
		l.KeepsMark = l.KeepsMark || strings.HasPrefix(t.Literal, ByteOrderMark)
	}
	l.kind(ir.Kind{Name: g.Rules[0].Name, Named: true}, g.Rules[0].Span)
	for _, e := range g.Trivia {
		l.note(e)
		if e.Kind.Name != "" {
			l.Names.Kinds[l.Kinds[e.Kind]].Trivia = true
		}
	}
	for _, r := range g.Rules {
		r.Body.Walk(l.note)
	}
	for _, e := range g.Kinds {
		l.note(e)
	}
	for _, t := range l.Tokens {
		if !t.Visible && t.used != [3]bool{} {
			// A hidden token shows when it is MISSING.
			t.Symbol = l.kind(ir.Kind{Name: cmp.Or(t.Literal, t.Label)}, t.Span)
		}
	}
	for _, r := range g.Supertypes {
		l.Names.Supertypes = append(l.Names.Supertypes, r.Name)
	}
	l.Names.Subtypes = l.subtypes
	l.Vocabulary = engine.NewVocabulary(l.Names)
	l.ReservedWord = &Token{Token: &ir.Token{Literal: "reserved"}}
	l.buildAutomata()
	l.findHeredocs()
	return l
}

func (l *Lexicon) kind(k ir.Kind, at notation.Span) uint16 {
	id, ok := l.Kinds[k]
	if !ok {
		if len(l.Names.Kinds) > packed.KindMask {
			panic(at.Errorf("a grammar has at most %d kinds of node", packed.KindMask))
		}
		id = uint16(len(l.Names.Kinds))
		l.Kinds[k] = id
		l.Names.Kinds = append(l.Names.Kinds, packed.Kind{Name: k.Name, Named: k.Named})
	}
	return id
}

// Field returns the number of a field.
func (l *Lexicon) Field(name string) uint8 { return uint8(slices.Index(l.Names.Fields, name)) }

// note numbers the kind and field of e, and records how its token is used.
func (l *Lexicon) note(e *ir.Expr) {
	var symbol uint16
	if e.Kind.Name != "" {
		symbol = l.kind(e.Kind, e.Span)
	}
	if (e.Op == ir.Field || e.Op == ir.Fold) && !slices.Contains(l.Names.Fields, e.Name) {
		if len(l.Names.Fields) > maxFields {
			panic(e.Span.Errorf("a grammar has at most %d fields", maxFields))
		}
		l.Names.Fields = append(l.Names.Fields, e.Name)
	}
	if e.Token == nil {
		return
	}
	t := l.Tokens[e.Token.Index]
	t.used[e.Mode] = true
	// The kind that a token has on its own is better than an alias.
	if e.Kind.Name != "" && symbol != t.Symbol && (!t.Visible || e.Kind.Name == t.Literal || ir.Words(e.Kind.Name) == t.Label) {
		t.Symbol, t.Visible = symbol, true
	}
}

func (l *Lexicon) subtypes() map[packed.Position]uint32 {
	masks := map[packed.Position]uint32{}
	for p, supertypes := range l.Grammar.Subtypes() {
		if supertypes != 0 {
			masks[packed.Position{Parent: l.Kinds[p.Parent], Field: l.Field(p.Field), Kind: l.Kinds[p.Kind]}] |= supertypes
			masks[packed.Position{Kind: l.Kinds[p.Kind]}] |= supertypes
		}
	}
	return masks
}

// buildOwnAutomata prepares the tokens that are read on their own.
func (l *Lexicon) buildOwnAutomata() (fault *notation.Error) {
	for _, t := range l.Tokens {
		t.Starts = make(Set, ByteWords)
		if t.Pattern == nil {
			first, _ := utf8.DecodeRuneInString(t.Literal)
			for _, char := range t.Spellings(first) {
				t.Starts.Add(uint32(string(char)[0]))
			}
		} else if t.used[ir.Tight] || t.used[ir.Alone] {
			t.Automaton, fault = automaton.Build([]*ir.Token{t.Token})
			if fault != nil {
				return fault
			}
			addStarts(t.Starts, t.Automaton)
			t.Run = t.Automaton.Run()
		}
	}
	return nil
}

// buildShared makes the shared automaton. It returns the competing tokens, and the members of each class.
func (l *Lexicon) buildShared() (competing []*ir.Token, classes [][]int) {
	if l.Contextual {
		return l.buildContextual()
	}
	for _, t := range l.Tokens {
		if t.used[ir.Competing] {
			competing = append(competing, t.Token)
		}
	}
	var fault *notation.Error
	if l.Shared, fault = automaton.Build(competing); fault != nil {
		panic(fault)
	}
	return competing, l.Shared.Classes
}

func (l *Lexicon) buildAutomata() {
	var competing []*ir.Token
	var classes [][]int
	var fault, ownFault *notation.Error
	var group sync.WaitGroup
	group.Go(func() { ownFault = l.buildOwnAutomata() })
	func() {
		defer notation.Catch(&fault)
		competing, classes = l.buildShared()
	}()
	group.Wait()
	if fault != nil || ownFault != nil {
		panic(cmp.Or(ownFault, fault))
	}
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
	if l.Contextual {
		l.findTriviaRules()
		l.findContexts()
		return
	}
	l.findSpaces()
	l.findTriviaRules()
	l.findWays()
	for b := range uint32(utf8.RuneSelf) {
		l.StartsNothing[b] = !l.Shared.Starts(byte(b)) && !slices.ContainsFunc(l.Lone, func(t *Token) bool { return t.Starts.Has(b) })
	}
}

func addStarts(s Set, a *automaton.Automaton) {
	high := a.Starts(utf8.RuneSelf)
	for b := range uint32(256) {
		if b < utf8.RuneSelf && a.Starts(byte(b)) || b >= utf8.RuneSelf && high {
			s.Add(b)
		}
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
		if class.Token == nil || class.Token.Pattern != nil && class.Token.Automaton == nil || class.Token.Starts.Meets(t.Starts) {
			keys = append(keys, KeyOf(c+1))
		}
	}
	t.Keys[ir.Alone] = l.KeySet(keys...)
}
