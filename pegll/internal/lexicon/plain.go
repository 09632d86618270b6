package lexicon

// This file tells the lexer, by the first byte of a token, the shortest way to read it.

import (
	"unicode/utf8"

	"github.com/coppice-parser/coppice/internal/automaton"
)

// A Way is how to read what starts with some byte.
type Way uint32

// The ways. From FirstKeyWay on, a way is the [Key] of a token that is the byte alone.
const (
	Carefully Way = iota // it is no plain token
	AsBlank
	AsLineBreak
	ByAutomaton
	AsName    // it may be a plain name
	AsNothing // no competing token starts with it
	AsTrivia  // it may be a comment
	FirstKeyWay
)

// Ways holds the short cuts past the shared automaton. With @contextual there are none.
type Ways struct {
	Way      [256]Way
	Name     automaton.Names
	NameKey  Key
	PlainKey []Key // by class; 0 for trivia, and for no match
}

func (l *Lexicon) findWays() {
	a := l.Shared
	l.PlainKey = make([]Key, len(l.Classes))
	for c, class := range l.Classes {
		if c != 0 && !class.Trivia {
			l.PlainKey[c] = KeyOf(c)
		}
	}
	l.Name = a.Names()
	l.NameKey = l.PlainKey[l.Name.Class]
	for b := range rune(utf8.RuneSelf) {
		switch state := a.Step(a.Start, b); {
		case l.Spaces[b] == space:
			l.Way[b] = AsBlank
		case l.Spaces[b] == LineBreak:
			l.Way[b] = AsLineBreak
		case IsLineBreak(byte(b)) && len(l.Grammar.Heredocs) > 0: // their bodies may follow
		case l.StartsTrivia[b]:
			l.Way[b] = AsTrivia
		case state == automaton.Dead:
			l.Way[b] = AsNothing
		case l.Name.Starts[b] && l.NameKey != 0:
			l.Way[b] = AsName
		case a.IsLast(state):
			l.Way[b] = Way(l.PlainKey[a.Next[state]])
		default:
			l.Way[b] = ByAutomaton
		}
	}
}
