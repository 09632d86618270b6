package analysis

// This file asks questions of tokens, by walking their automata side by side.

import (
	"regexp/syntax"
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/coppice-parser/coppice/internal/automaton"
	"github.com/coppice-parser/coppice/internal/ir"
)

// maxPairs bounds a walk of two automata. Past it, a question has no answer.
const maxPairs = 4000

// A language is the texts of one token.
type language struct {
	*automaton.Automaton
	letters  []rune // one of each run of characters that the token treats alike, the readable first
	shortest string // "" if it has no text
	literal  bool
}

func (l *language) accepts(state uint32) bool { return l.Classes[l.Next[state]] != nil }

// A question asks for a text of the second token.
type question uint8

const (
	common     question = iota // that the first token has too
	foreign                    // that the first token does not have
	unprefixed                 // that starts with no text of the first
	extension                  // that starts with a shorter text of the first, and is not one itself
	sameStart                  // or for the start of one, at which the first token can match too
)

type inquiry struct {
	question
	first, second *ir.Token
}

type answer struct {
	text  string // "" if there is none
	known bool
}

type lexicon struct {
	languages map[*ir.Token]*language
	answers   map[inquiry]answer
	gap       string // trivia to put between the tokens of an example
}

func newLexicon(g *ir.Grammar) lexicon {
	l := lexicon{languages: map[*ir.Token]*language{}, answers: map[inquiry]answer{}}
	for _, e := range g.Trivia {
		if _, n := l.language(e.Token).Match(" "); n == 1 {
			l.gap = " "
		}
	}
	return l
}

func (l *lexicon) language(t *ir.Token) *language {
	if l.languages[t] == nil {
		a, fault := automaton.Build([]*ir.Token{t})
		if fault != nil {
			// Only a token that the machine never runs can be this large.
			a, _ = automaton.Build([]*ir.Token{{Literal: t.Label}})
		}
		lang := &language{Automaton: a, letters: letters(t), shortest: t.Literal, literal: t.Pattern == nil}
		l.languages[t] = lang
		if t.Pattern != nil {
			found := l.ask(common, t, t)
			lang.shortest = found.text
			if !found.known {
				lang.shortest = "…"
			}
		}
	}
	return l.languages[t]
}

func letters(t *ir.Token) []rune {
	all := []rune("a0A")
	for _, word := range append([]*ir.Token{t}, t.Reserved...) {
		for _, char := range word.Literal {
			for _, r := range word.Spellings(char) {
				all = append(all, r, r+1)
			}
		}
	}
	var gather func(*syntax.Regexp)
	gather = func(re *syntax.Regexp) {
		for _, r := range re.Rune {
			all = append(all, r, r+1, unicode.SimpleFold(r))
		}
		for _, sub := range re.Sub {
			gather(sub)
		}
	}
	if t.Pattern != nil {
		all = append(all, 0, '\n', '\n'+1)
		gather(t.Pattern)
	}
	return readable(slices.DeleteFunc(all, func(r rune) bool { return !utf8.ValidRune(r) }))
}

// readable sorts characters so that an example is made of small letters and digits where it can be.
func readable(all []rune) []rune {
	rank := func(r rune) rune {
		switch {
		case 'a' <= r && r <= 'z':
			return r - 3*utf8.RuneSelf
		case '0' <= r && r <= '9':
			return r - 2*utf8.RuneSelf
		case ' ' <= r && r <= '~':
			return r - utf8.RuneSelf
		}
		return r
	}
	slices.SortFunc(all, func(a, b rune) int { return int(rank(a) - rank(b)) })
	return slices.Compact(all)
}

// A pair is where two automata are after the same text.
type pair struct {
	first, second uint32
	prefixed      bool // the first has accepted on the way
}

// ask returns the shortest text that answers a question.
func (l *lexicon) ask(q question, first, second *ir.Token) answer {
	key := inquiry{q, first, second}
	found, ok := l.answers[key]
	if !ok {
		found = search(q, l.language(first), l.language(second))
		l.answers[key] = found
	}
	return found
}

// none reports whether it is certain that no text answers a question.
func (l *lexicon) none(q question, first, second *ir.Token) bool {
	return l.ask(q, first, second) == answer{known: true}
}

func search(q question, x, y *language) answer {
	alphabet := y.letters
	if x != y && !y.literal {
		alphabet = slices.Concat(y.letters, x.letters)
	}
	todo := []pair{{first: x.Start, second: y.Start}}
	texts := map[pair]string{todo[0]: ""}
	for ; len(todo) > 0 && len(texts) < maxPairs; todo = todo[1:] {
		for _, r := range alphabet {
			p := pair{x.Step(todo[0].first, r), y.Step(todo[0].second, r), todo[0].prefixed}
			if p.second == automaton.Dead || p.first == automaton.Dead && (q == common || q == sameStart) {
				continue
			}
			p.prefixed = p.prefixed || x.accepts(p.first)
			if _, seen := texts[p]; seen {
				continue
			}
			texts[p], todo = texts[todo[0]]+string(r), append(todo, p)
			if q.isAnswered(p, x.accepts(p.first), y.accepts(p.second)) {
				return answer{texts[p], true}
			}
		}
	}
	return answer{known: len(todo) == 0}
}

func (q question) isAnswered(p pair, first, second bool) bool {
	switch q {
	case common:
		return second && first
	case foreign:
		return second && !first
	case unprefixed:
		return second && !p.prefixed
	case extension:
		return second && p.prefixed && !first
	default:
		return first || second
	}
}

// meet reports whether two terminals may match at the same place.
func (l *lexicon) meet(x, y terminal) bool {
	if x.token.Pattern == nil {
		x, y = y, x // a search follows its second token, and a literal has one path
	}
	competing, literals := x.mode == ir.Competing && y.mode == ir.Competing, x.token.Pattern == nil && y.token.Pattern == nil
	switch s, t := ir.Literals(x.token, y.token); {
	case literals:
		return s == t || !competing && ir.MayShareStart(x.token, y.token)
	case competing:
		return !l.none(common, x.token, y.token)
	}
	return !l.none(sameStart, x.token, y.token)
}
