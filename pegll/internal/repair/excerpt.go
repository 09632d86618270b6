package repair

// This file cuts the text around a failure into tokens, without the grammar,
// to find the gaps where a patch is worth trying.

import (
	"slices"

	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/pegll/internal/lexicon"
	"github.com/coppice-parser/coppice/pegll/internal/state"
)

type excerptToken struct {
	gap, start, end        uint32
	column                 int16
	token                  *lexicon.Token // nil for text that no token matches
	opens, closes, divides bool
	mark                   bool           // it is punctuation, or starts with some
	second                 bool           // it starts the item's second line
	unclosed               *lexicon.Token // the closer of the innermost opener before it on its line
}

// A excerpt holds the tokens of an item's first line, and those just before its failure.
type excerpt struct {
	tokens []excerptToken
	limit  uint32       // the gap before the first line that starts another item; or nowhere
	open   int          // the openers up to the failure that have no closer there
	noise  bool         // much of it is no token at all
	quote  excerptToken // the last string, or lone quote, before the failure
}

func (w *excerpt) before(gap uint32) []excerptToken {
	n := 0
	for n < len(w.tokens) && w.tokens[n].gap < gap {
		n++
	}
	return w.tokens[:n]
}

func (s *search) tokens() *excerpt {
	if s.excerpt != nil {
		return s.excerpt
	}
	s.excerpt = &excerpt{limit: noOffset}
	start, failure := s.job.Place.Offset(), s.failure.Reach
	all := s.cut(s.scratch.tokens[:0], start, min(failure, start+excerptBytes))
	s.survey(all)
	s.findLimit(all)
	if failure > start+excerptBytes {
		all = s.cut(all[:min(len(all), excerptTokens+1)], s.gapBefore(failure), failure)
	}
	head := slices.IndexFunc(all[min(1, len(all)):], func(t excerptToken) bool { return t.column != midLine }) + 1
	if head > 0 {
		all[head].second = true
	}
	// Of a long first line, its start and its end say the most.
	tail := len((&excerpt{tokens: all}).before(min(failure, s.excerpt.limit))) - excerptTokens
	kept := all[:0]
	for i, t := range all {
		if i >= tail || i == 0 || head-2*excerptTokens < i && i <= head {
			kept = append(kept, t)
		}
	}
	s.excerpt.tokens, s.scratch.tokens = slices.Clone(kept), all
	return s.excerpt
}

func (s *search) survey(tokens []excerptToken) {
	w, failure, unread := s.excerpt, s.failure.Reach, 0
	for _, t := range tokens {
		switch {
		case t.token == nil:
			unread++
		case t.opens && t.gap < failure:
			w.open++
		case t.closes && t.gap < failure:
			w.open--
		case t.mark && t.gap < failure && s.IsQuote(t.token):
			w.quote = t
		}
	}
	w.noise = unread > maxUnread && unread > len(tokens)/4
}

// isTooDeep reports whether the item fails deeper than patches and handovers can reach.
func (s *search) isTooDeep() bool {
	switch {
	case s.job.in == nil:
		return false
	case s.failure.Depth > maxUnclosed && (s.tokens().open > maxUnclosed || s.AtEnd(state.Gap(s.failure.Reach))):
		return true
	}
	return !s.job.mayHandOver() && s.failure.Reach-s.job.Place.Offset() > nearBytes
}

// gapBefore returns a gap a few lines before an offset, or as near the start of a token as can be told.
func (s *search) gapBefore(offset uint32) uint32 {
	floor := offset - excerptBytes/4
	at := offset
	for range 3 {
		line := s.LastLineStart(floor, at-1)
		if line == noOffset {
			break
		}
		for at = line; at > floor && s.Spaces[byte(s.ByteAt(at-1))] != lexicon.NotSpace; {
			at--
		}
	}
	if at == offset {
		return offset - excerptTokens
	}
	return at
}

// cut appends the tokens from a gap up to the first line that starts after another.
func (s *search) cut(tokens []excerptToken, from, to uint32) []excerptToken {
	mark, first := s.Out.Len(), len(tokens)
	var open []*lexicon.Token
	for at, beyond := state.Gap(from), 0; !s.AtEnd(at) && beyond < 2*excerptTokens; {
		next := s.Peek(at)
		t := excerptToken{gap: at.Offset(), start: next.Start, column: next.Column}
		if t.column != midLine {
			open = open[:0]
		}
		if len(open) > 0 {
			t.unclosed = open[len(open)-1]
		}
		at, t.token = s.SkipToken(at)
		t.end = at.Offset()
		s.Out.Truncate(mark)
		if token := t.token; token != nil {
			whole := int(t.end-t.start) == len(token.Literal)
			t.opens, t.closes, t.divides = whole && token.Opens && !token.Closes, whole && token.Closes && !token.Opens, token.Separates
			t.mark = token.Pattern == nil && !isWord(token.Literal)
		}
		if t.opens {
			open = append(open, t.token.Closer)
		} else if t.closes && len(open) > 0 {
			open = open[:len(open)-1]
		}
		tokens = append(tokens, t)
		if t.gap >= to {
			beyond++
			if t.column != midLine && len(tokens) > first+1 {
				break
			}
		}
	}
	return tokens
}

func isWord(literal string) bool { return 'a' <= literal[0]|0x20 && literal[0]|0x20 <= 'z' }

// findLimit finds the first line that by its indentation and first token is no part of the item.
func (s *search) findLimit(tokens []excerptToken) {
	j := s.job
	if j.in == nil || len(tokens) == 0 {
		return
	}
	open := 0
	for i, t := range tokens[1:] {
		if before := tokens[i]; before.opens {
			open++
		} else if before.closes {
			open--
		}
		if before := tokens[i]; open == 0 && t.gap < s.failure.Reach && s.Grammar.Lines != ir.LinesFree && before.token != nil && !before.token.Joins {
			continue // the grammar itself passed this line break, as it does after a decorator
		}
		if t.column == midLine || t.column > j.indent || !s.isUnpatched(t.gap) || t.column == j.indent && t.closes {
			continue
		}
		// The line after a continuation line may be less deep and still go on with the item.
		if t.column < j.indent && t.column <= j.in.Indent || s.Strictly(j.Entry, state.Gap(t.gap)).Reach > t.start {
			s.excerpt.limit = t.gap
			return
		}
	}
}

// isCloserAt reports whether the token at a place closes regions and opens none.
func (m mender) isCloserAt(at place) bool {
	t := m.TokenOf(m.Peek(at))
	return t != nil && t.Closes && !t.Opens
}

// indentOf returns the indentation of the line on which the item at a place starts.
func (m mender) indentOf(at place) int16 {
	if !m.HasTrivia {
		return m.LineIndent(m.SkipBlanks(at.Offset()))
	}
	return m.LineIndent(m.Peek(at).Start)
}

// endsLine reports whether only closers and separators follow the token at a place on its line.
func (m mender) endsLine(at place) bool {
	t := m.Peek(at.PastBreak())
	for range excerptTokens {
		t = m.Peek(state.Gap(max(t.End, t.Start+1)))
		if t.Column != midLine || m.IsEnd(t) {
			return true
		}
		if token := m.TokenOf(t); token == nil || !token.Closes && !token.Separates {
			return false
		}
	}
	return true
}
