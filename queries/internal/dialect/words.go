package dialect

// This file runs the expressions that have Vim's "<" or ">". Go's one boundary
// knows only ASCII and has no direction, so its program runs on a machine of our own.

import (
	"io"
	"regexp/syntax"
	"slices"
	"strings"
	"unicode"
)

// In a translation, these two of Go's assertions stand for the start and the end of a word.
const (
	wordStart = `\b`
	wordEnd   = `\B`
)

func hasWordEdge(re *syntax.Regexp) bool {
	return re.Op == syntax.OpWordBoundary || re.Op == syntax.OpNoWordBoundary || slices.ContainsFunc(re.Sub, hasWordEdge)
}

// noRune stands before and after the text.
const noRune = -1

// assertionsBetween returns those that hold between two characters.
func assertionsBetween(before, after rune) syntax.EmptyOp {
	inWord := func(c rune) bool { return c == '_' || unicode.In(c, unicode.Letter, unicode.Digit, unicode.Mark) }
	held := syntax.EmptyOpContext(before, after) &^ (syntax.EmptyWordBoundary | syntax.EmptyNoWordBoundary)
	switch {
	case !inWord(before) && inWord(after):
		held |= syntax.EmptyWordBoundary
	case inWord(before) && !inWord(after):
		held |= syntax.EmptyNoWordBoundary
	}
	return held
}

// A wordRegexp follows all the threads of a program at once, so it is linear in the text.
type wordRegexp struct{ program *syntax.Prog }

func (w wordRegexp) MatchString(s string) bool { return w.MatchReader(strings.NewReader(s)) }

func (w wordRegexp) MatchReader(r io.RuneReader) bool {
	var threads, moved []uint32
	seen := make([]bool, len(w.program.Inst))
	for before := rune(noRune); ; {
		c, _, err := r.ReadRune()
		if err != nil {
			c = noRune
		}
		held := assertionsBetween(before, c)
		clear(seen)
		threads = append(threads, uint32(w.program.Start))
		for len(threads) > 0 {
			at := threads[len(threads)-1]
			threads = threads[:len(threads)-1]
			switch inst := &w.program.Inst[at]; {
			case seen[at], inst.Op == syntax.InstFail:
			case inst.Op == syntax.InstMatch:
				return true
			case inst.Op == syntax.InstAlt, inst.Op == syntax.InstAltMatch:
				threads = append(threads, inst.Out, inst.Arg)
			case inst.Op == syntax.InstNop, inst.Op == syntax.InstCapture, inst.Op == syntax.InstEmptyWidth && syntax.EmptyOp(inst.Arg)&^held == 0:
				threads = append(threads, inst.Out)
			case inst.Op != syntax.InstEmptyWidth && inst.MatchRune(c):
				moved = append(moved, inst.Out)
			}
			seen[at] = true
		}
		if c == noRune {
			return false
		}
		before, threads, moved = c, moved, threads
	}
}
