package pegll

// This file builds what all programs of a grammar share: its kinds, fields and tokens.
//
// One automaton holds the trivia and the competing tokens. What it finds after
// the trivia is summed up in a key: a class, and whether a line break came
// first. A class is a set of competing tokens that match the same text; or, if
// none matches, the end of text or a group of first bytes.

import (
	"cmp"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/coppice-parser/coppice/internal/automaton"
	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/internal/notation"
	"github.com/coppice-parser/coppice/internal/packed"
	"github.com/coppice-parser/coppice/syntax"
)

const (
	maxFields = 255
	maxTokens = 4000
)

// A token is an ir.Token as the machine reads it.
type token struct {
	*ir.Token
	own     *automaton.Automaton // for a pattern that is read on its own
	starts  set                  // its first bytes
	keys    [ir.Competing + 1]set
	used    [ir.Competing + 1]bool
	symbol  uint16 // its kind where no rule says otherwise
	visible bool
	key     uint32 // the key and first byte that stand for it when repair inserts it
	lead    uint32
	opens   bool // some region has it as its opener, closer or separator
	closes  bool
	closer  *token // for an opener, its usual closer
	divides bool
}

// A class is one outcome of the shared automaton.
type class struct {
	token  *token // the member that names it
	trivia bool
	symbol uint16 // for trivia that makes a node
	hides  uint16 // the trivia that makes none before it
}

// What the lexer makes of a byte of trivia without asking the automaton.
const (
	notSpace = iota
	space
	lineBreak
)

type lexicon struct {
	grammar    *ir.Grammar
	names      packed.Names
	vocabulary *syntax.Vocabulary
	kinds      map[ir.Kind]uint16
	tokens     []*token
	lone       []*token // those that can start a construct without competing
	reserved   *token   // stands for a reserved word that no rule uses

	shared        *automaton.Automaton
	classes       []class
	spaces        [256]uint8
	startsTrivia  [256]bool // the bytes that likely start a comment
	startsNothing [utf8.RuneSelf]bool
	byteKey       [256]uint32 // the key where no competing token matches
	endKey        uint32
	stopKey       uint32 // no token may be read here
	hasTrivia     bool
	keepsMark     bool // the grammar reads a byte-order mark itself

	nothing, anything, breaks set
}

func keyOf(class int) uint32 { return firstKey + 2*uint32(class) }

func newLexicon(g *ir.Grammar) *lexicon {
	l := &lexicon{grammar: g, kinds: map[ir.Kind]uint16{}, hasTrivia: len(g.Trivia) > 0}
	l.names.Kinds = []packed.Kind{packed.Hole: {}, packed.Error: {Name: "ERROR", Named: true}}
	l.names.Fields = []string{""}
	for _, t := range g.Tokens {
		if len(l.tokens) == maxTokens {
			panic(t.Span.Errorf("a grammar has at most %d tokens", maxTokens))
		}
		l.tokens = append(l.tokens, &token{Token: t})
		l.keepsMark = l.keepsMark || strings.HasPrefix(t.Literal, byteOrderMark)
	}
	l.kind(ir.Kind{Name: g.Rules[0].Name, Named: true}, g.Rules[0].Span)
	for _, e := range g.Trivia {
		if l.note(e); e.Kind.Name != "" {
			l.names.Kinds[l.kinds[e.Kind]].Trivia = true
		}
	}
	for _, r := range g.Rules {
		r.Body.Walk(l.note)
	}
	for _, e := range g.Kinds {
		l.note(e)
	}
	for _, t := range l.tokens {
		if !t.visible && t.used != [3]bool{} {
			// A hidden token shows when it is MISSING.
			t.symbol = l.kind(ir.Kind{Name: cmp.Or(t.Literal, t.Label)}, t.Span)
		}
	}
	for _, r := range g.Supertypes {
		l.names.Supertypes = append(l.names.Supertypes, r.Name)
	}
	l.names.Subtypes = l.subtypes
	l.vocabulary = syntax.NewVocabulary(l.names)
	l.reserved = &token{Token: &ir.Token{Literal: "reserved"}}
	l.buildAutomata()
	return l
}

func (l *lexicon) kind(k ir.Kind, at notation.Span) uint16 {
	id, ok := l.kinds[k]
	if !ok {
		if len(l.names.Kinds) > packed.KindMask {
			panic(at.Errorf("a grammar has at most %d kinds of node", packed.KindMask))
		}
		id = uint16(len(l.names.Kinds))
		l.kinds[k] = id
		l.names.Kinds = append(l.names.Kinds, packed.Kind{Name: k.Name, Named: k.Named})
	}
	return id
}

func (l *lexicon) field(name string) uint8 { return uint8(slices.Index(l.names.Fields, name)) }

// note numbers the kind and field of e, and records how its token is used.
func (l *lexicon) note(e *ir.Expr) {
	if e.Kind.Name != "" {
		l.kind(e.Kind, e.Span)
	}
	if (e.Op == ir.Field || e.Op == ir.Fold) && !slices.Contains(l.names.Fields, e.Name) {
		if len(l.names.Fields) > maxFields {
			panic(e.Span.Errorf("a grammar has at most %d fields", maxFields))
		}
		l.names.Fields = append(l.names.Fields, e.Name)
	}
	if e.Token == nil {
		return
	}
	t := l.tokens[e.Token.Index]
	t.used[e.Mode] = true
	// The kind that a token has on its own is better than an alias.
	if e.Kind.Name != "" && (!t.visible || e.Kind.Name == t.Literal || ir.Words(e.Kind.Name) == t.Label) {
		t.symbol, t.visible = l.kinds[e.Kind], true
	}
}

func (l *lexicon) subtypes() map[packed.Position]uint32 {
	masks := map[packed.Position]uint32{}
	l.grammar.Subtypes(func(parent ir.Kind, field string, kind ir.Kind, supertypes uint32) {
		masks[packed.Position{Parent: l.kinds[parent], Field: l.field(field), Kind: l.kinds[kind]}] |= supertypes
		masks[packed.Position{Kind: l.kinds[kind]}] |= supertypes
	})
	return masks
}

// buildOwnAutomata prepares the tokens that are read on their own.
func (l *lexicon) buildOwnAutomata() (fault *notation.Error) {
	for _, t := range l.tokens {
		if t.starts = make(set, byteWords); t.Pattern == nil {
			t.starts.add(uint32(t.Literal[0]))
		} else if t.used[ir.Tight] || t.used[ir.Alone] {
			if t.own, fault = automaton.Build([]*ir.Token{t.Token}); fault != nil {
				return fault
			}
			addStarts(t.starts, t.own)
		}
	}
	return nil
}

func (l *lexicon) buildAutomata() {
	var competing []*ir.Token
	for _, t := range l.tokens {
		if t.used[ir.Competing] {
			competing = append(competing, t.Token)
		}
	}
	var fault, ownFault *notation.Error
	var group sync.WaitGroup
	group.Go(func() { ownFault = l.buildOwnAutomata() })
	l.shared, fault = automaton.Build(competing)
	if group.Wait(); fault != nil || ownFault != nil {
		panic(cmp.Or(ownFault, fault))
	}
	l.classes = make([]class, len(l.shared.Classes))
	l.endKey, l.stopKey = keyOf(len(l.classes)), keyOf(len(l.classes)+1)
	count := l.groupBytes(len(l.classes) + 2)

	l.nothing = make(set, keyOf(count)/64+1)
	l.anything, l.breaks = slices.Clone(l.nothing), slices.Clone(l.nothing)
	l.anything.fill()
	l.breaks.bytes().fill()
	for c := range count {
		l.breaks.add(keyOf(c) + 1)
	}
	l.classify(competing)
	l.findSpaces()
	for _, t := range l.tokens {
		l.findKeys(t)
	}
	for b := range uint32(utf8.RuneSelf) {
		l.startsNothing[b] = !l.shared.Starts(byte(b)) && !slices.ContainsFunc(l.lone, func(t *token) bool { return t.starts.has(b) })
	}
}

func addStarts(s set, a *automaton.Automaton) {
	high := a.Starts(utf8.RuneSelf)
	for b := range uint32(256) {
		if b < utf8.RuneSelf && a.Starts(byte(b)) || b >= utf8.RuneSelf && high {
			s.add(b)
		}
	}
}

// groupBytes gives one class to the bytes that start the same lone tokens, and returns the count of all classes.
func (l *lexicon) groupBytes(count int) int {
	groups := map[string]uint32{}
	var signature []byte
	for b := range uint32(256) {
		signature = signature[:0]
		for _, t := range l.tokens {
			if t.used[ir.Alone] && t.starts.has(b) {
				signature = append(signature, byte(t.Index), byte(t.Index>>8))
			}
		}
		if groups[string(signature)] == 0 {
			groups[string(signature)] = keyOf(count)
			count++
		}
		l.byteKey[b] = groups[string(signature)]
	}
	return count
}

func (l *lexicon) keySet(keys ...uint32) set {
	s := slices.Clone(l.nothing)
	s.bytes().fill()
	for _, key := range keys {
		s.add(key)
		s.add(key + 1)
	}
	return s
}

// classify describes each class of the shared automaton, and gives each competing token its keys.
func (l *lexicon) classify(competing []*ir.Token) {
	for c, members := range l.shared.Classes {
		class := &l.classes[c]
		class.trivia = len(members) > 0
		for _, member := range members {
			t := l.tokens[competing[member].Index]
			if i := slices.IndexFunc(l.grammar.Trivia, func(e *ir.Expr) bool { return e.Token == t.Token }); i >= 0 {
				class.symbol = max(class.symbol, l.kinds[l.grammar.Trivia[i].Kind])
			} else {
				class.trivia = false
			}
			class.hides = max(class.hides, l.kinds[t.Hides])
			if class.token == nil || t.Pattern == nil || len(t.Reserved) > 0 && class.token.Pattern != nil {
				class.token = t
			}
			if t.keys[ir.Competing] == nil {
				t.keys[ir.Competing] = l.keySet()
			}
			t.keys[ir.Competing].add(keyOf(c))
			t.keys[ir.Competing].add(keyOf(c) + 1)
			if t.key == 0 || len(members) < len(l.shared.Classes[(t.key-firstKey)/2]) {
				t.key = keyOf(c)
			}
		}
	}
}

func (l *lexicon) findSpaces() {
	runs := map[uint32]bool{}
	for b := range rune(utf8.RuneSelf) {
		state := l.shared.Step(l.shared.Start, b)
		class := l.classes[l.shared.Next[state]]
		l.startsTrivia[b] = l.shared.Leads(state, func(class uint32) bool { return l.classes[class].trivia })
		if !class.trivia || class.symbol != 0 || class.token.Joins {
			continue
		}
		if _, known := runs[state]; !known {
			runs[state] = l.shared.IsRun(state)
		}
		if runs[state] {
			l.spaces[b] = space
			if isLineBreak(byte(b)) {
				l.spaces[b] = lineBreak
			}
		}
	}
}

// findKeys works out what comes next wherever t can be read without competing.
func (l *lexicon) findKeys(t *token) {
	if t.keys[ir.Competing] == nil {
		t.keys[ir.Competing] = l.nothing
	}
	if !t.used[ir.Tight] && !t.used[ir.Alone] {
		t.lead = endByte + 1
		return
	}
	if t.used[ir.Alone] || !l.hasTrivia {
		l.lone = append(l.lone, t)
	}
	t.keys[ir.Tight] = slices.Clone(l.anything)
	copy(t.keys[ir.Tight], t.starts)
	var keys []uint32
	for b := range uint32(256) {
		if t.starts.has(b) {
			keys, t.lead = append(keys, l.byteKey[b]), b
			t.key = cmp.Or(t.key, l.byteKey[b])
		}
	}
	if !t.used[ir.Alone] {
		return
	}
	for c, class := range l.classes[1:] {
		// Where a competing token matches, only its first byte can rule t out.
		if class.token == nil || class.token.Pattern != nil && class.token.own == nil || class.token.starts.meets(t.starts) {
			keys = append(keys, keyOf(c+1))
		}
	}
	t.keys[ir.Alone] = l.keySet(keys...)
}
