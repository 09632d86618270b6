// Package keywords spells out the terminals of a program that are worth completing.
// It may touch programs, and reads no text.
package keywords

import (
	"regexp/syntax"
	"slices"
	"strings"
	"unicode"

	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/internal/packed"
	"github.com/coppice-parser/coppice/pegll/internal/program"
)

// Starting returns the keywords that terms can start with, in order.
func Starting(p *program.Program, terms []*program.Term) (words []string) {
	seen := map[*program.Term]bool{}
	for _, term := range terms {
		for _, t := range p.StartsOf(term) {
			if !seen[t] {
				seen[t], words = true, append(words, of(p, t)...)
			}
		}
	}
	slices.Sort(words)
	return slices.Compact(words)
}

// All returns every keyword of a program, some more than once.
func All(p *program.Program) (words []string) {
	for _, t := range p.Terms {
		if t.Op == ir.Terminal {
			words = append(words, of(p, t)...)
		}
	}
	return words
}

// of returns the keywords of a terminal: its literal, the literal that its pattern is shown as, or the few words that its pattern lists.
func of(p *program.Program, t *program.Term) []string {
	kind, word := p.Names.Kinds[t.Symbol&packed.KindMask], t.Token.Literal
	switch {
	case word != "":
	case t.Hidden || t.Token.Pattern == nil:
		return nil
	case !kind.Named:
		word = kind.Name
	default:
		return slices.DeleteFunc(texts(t.Token.Pattern), func(s string) bool { return len(s) < 2 || !unicode.IsLetter(rune(s[0])) })
	}
	if !strings.ContainsFunc(word, unicode.IsLetter) || strings.ContainsAny(word, "\"'`") { // L" only opens a string
		return nil
	}
	return []string{word}
}

// maxTexts is the most texts that a pattern can match and still be a list of words.
const maxTexts = 64

// texts returns all that a pattern matches, or nil if that is more than maxTexts.
func texts(re *syntax.Regexp) (all []string) {
	switch re.Op {
	case syntax.OpEmptyMatch:
		return []string{""}
	case syntax.OpLiteral:
		if re.Flags&syntax.FoldCase != 0 {
			return []string{strings.ToLower(string(re.Rune))}
		}
		return []string{string(re.Rune)}
	case syntax.OpCharClass:
		for i := 0; i < len(re.Rune); i += 2 {
			for r := re.Rune[i]; r <= re.Rune[i+1] && len(all) <= maxTexts; r++ {
				all = append(all, string(r))
			}
		}
	case syntax.OpQuest, syntax.OpAlternate:
		for _, sub := range re.Sub {
			more := texts(sub)
			if more == nil {
				return nil
			}
			all = append(all, more...)
		}
		if re.Op == syntax.OpQuest {
			all = append(all, "")
		}
	case syntax.OpCapture, syntax.OpConcat:
		all = []string{""}
		for _, sub := range re.Sub {
			all = joined(all, texts(sub))
		}
	default:
	}
	if len(all) > maxTexts {
		return nil
	}
	return all
}

func joined(heads, tails []string) (all []string) {
	if len(heads)*len(tails) > maxTexts {
		return nil
	}
	for _, head := range heads {
		for _, tail := range tails {
			all = append(all, head+tail)
		}
	}
	return all
}
