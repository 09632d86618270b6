package slip

// This file makes the harder mistakes: those of text as people really leave it.

import (
	"math/rand/v2"
	"regexp"
	"slices"
	"sort"
	"strings"
	"unicode"

	"github.com/coppice-parser/coppice/syntax"
	"github.com/coppice-parser/coppice/text"
)

// A Mistake returns edits of a tree's text, or none if it finds no place for them. Each edit lies
// before the one that precedes it, so they apply in sequence, and all are in the offsets of that text.
type Mistake func(rng *rand.Rand, s *Subject) []text.Edit

// A Subject is a text to make mistakes in.
type Subject struct {
	src              text.Rope
	tokens, keywords []text.Range
}

// NewSubject finds the tokens of src, whose tree is root.
func NewSubject(src text.Rope, root syntax.Node) *Subject {
	s := &Subject{src: src, tokens: Tokens(root, "")}
	for c := root.Cursor(); c.Next(); {
		n := c.Node()
		if !n.Named() && n.End()-n.Start() > 1 && strings.TrimFunc(n.Text(), unicode.IsLetter) == "" {
			s.keywords = append(s.keywords, n.Range())
		}
	}
	return s
}

// One is a slip at a random token.
func One(rng *rand.Rand, s *Subject) []text.Edit {
	if len(s.tokens) == 0 {
		return nil
	}
	return []text.Edit{At(rng, s.src, s.tokens[rng.IntN(len(s.tokens))])}
}

// Three is three slips, each on one of the five lines after the one before.
func Three(rng *rand.Rand, s *Subject) []text.Edit {
	edits := One(rng, s)
	for len(edits) > 0 && len(edits) < 3 {
		near := s.tokensOnLinesAfter(edits[0].End, 5)
		if len(near) == 0 {
			return nil
		}
		edits = slices.Insert(edits, 0, At(rng, s.src, near[rng.IntN(len(near))]))
	}
	return edits
}

func (s *Subject) tokensOnLinesAfter(offset, lines int) []text.Range {
	line := s.lineNumber(offset)
	firstAfter := func(line int) int {
		return sort.Search(len(s.tokens), func(i int) bool { return s.lineNumber(s.tokens[i].Start) > line })
	}
	return s.tokens[firstAfter(line):firstAfter(line+lines)]
}

func (s *Subject) lineNumber(offset int) int { return s.src.Position(offset, text.Bytes).Line }

// Misspelling swaps, drops or doubles a letter of a keyword.
func Misspelling(rng *rand.Rand, s *Subject) []text.Edit {
	if len(s.keywords) == 0 {
		return nil
	}
	at := s.keywords[rng.IntN(len(s.keywords))]
	word := []rune(s.src.Slice(at.Start, at.End))
	i := rng.IntN(len(word))
	switch way, next := rng.IntN(3), min(i+1, len(word)-1); {
	case way == 0 && word[i] != word[next]:
		word[i], word[next] = word[next], word[i]
	case way == 1:
		word = slices.Delete(word, i, i+1)
	default:
		word = slices.Insert(word, i, word[i])
	}
	return []text.Edit{{Start: at.Start, End: at.End, Text: string(word)}}
}

// Conflict puts git's conflict markers around up to four lines, with the same lines as the other side.
func Conflict(rng *rand.Rand, s *Subject) []text.Edit {
	lines := 1 + rng.IntN(4)
	if s.src.LineCount() <= lines {
		return nil
	}
	first := rng.IntN(s.src.LineCount() - lines)
	start, end := s.src.Line(first).Start, s.src.Line(first+lines).Start
	side := s.src.Slice(start, end)
	return []text.Edit{{Start: start, End: end - 1, Text: "<<<<<<< HEAD\n" + side + "=======\n" + side + ">>>>>>> topic"}}
}

var indentation = regexp.MustCompile(`(?m)^[ \t]+`)

// Unindented returns a text without the indentation of its lines.
func Unindented(src []byte) []byte { return indentation.ReplaceAll(src, nil) }
