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
	Vocabulary   *syntax.Vocabulary `snapshot:"-"`
	Kinds        map[ir.Kind]uint16 `snapshot:"-"` // only for the compiler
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

	background background
}

// New returns the lexicon of a grammar, which is ready for the compiler; see [Lexicon.Finish].
// At a limit of size it panics with a [*notation.Error].
func New(g *ir.Grammar) *Lexicon {
	kinds := min(len(g.Rules)+len(g.Tokens), packed.KindMask) // a guess
	l := &Lexicon{Grammar: g, Contextual: g.Contextual, Kinds: make(map[ir.Kind]uint16, kinds), HasTrivia: len(g.Trivia)+len(g.TriviaRules) > 0}
	l.Names.Kinds = append(make([]packed.Kind, 0, kinds), []packed.Kind{packed.Hole: {}, packed.Error: {Name: "ERROR", Named: true}}...)
	l.Names.Fields = []string{""}
	l.HasDirectives = len(g.Directives) > 0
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
	for _, r := range slices.Concat(g.TriviaRules, g.Bodies) {
		l.markTrivia(r.Body, map[*ir.Rule]bool{})
	}
	l.MakeVocabulary(l.subtypes)
	l.ReservedWord = &Token{Token: &ir.Token{Literal: "reserved"}}
	l.buildAutomata()
	return l
}

// MakeVocabulary completes the names with a way to find the subtypes, and gives them their public form.
func (l *Lexicon) MakeVocabulary(subtypes func() map[packed.Position]uint32) {
	l.Names.Subtypes = subtypes
	l.Vocabulary = engine.NewVocabulary(l.Names)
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
	for p, supertypes := range l.Grammar.Subtypes {
		if supertypes != 0 {
			masks[packed.Position{Parent: l.Kinds[p.Parent], Field: l.Field(p.Field), Kind: l.Kinds[p.Kind]}] |= supertypes
			masks[packed.Position{Kind: l.Kinds[p.Kind]}] |= supertypes
		}
	}
	return masks
}
