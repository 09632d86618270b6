package pegll

// This file cuts the text around a failure into tokens, without the grammar,
// to find the gaps where a patch is worth trying.

import (
	"slices"

	"github.com/coppice-parser/coppice/internal/ir"
)

type windowToken struct {
	gap, start, end        uint32
	column                 int16
	token                  *token // nil for text that no token matches
	opens, closes, divides bool
	mark                   bool   // it is punctuation, or starts with some
	second                 bool   // it starts the item's second line
	unclosed               *token // the closer of the innermost opener before it on its line
}

// A window holds the tokens of an item's first line, and those just before its failure.
type window struct {
	tokens []windowToken
	limit  uint32      // the gap before the first line that starts another item; or nowhere
	open   int         // the openers up to the failure that have no closer there
	noise  bool        // much of it is no token at all
	quote  windowToken // the last string, or lone quote, before the failure
}

func (w *window) before(gap uint32) []windowToken {
	n := 0
	for n < len(w.tokens) && w.tokens[n].gap < gap {
		n++
	}
	return w.tokens[:n]
}

func (s *search) tokens() *window {
	if s.window != nil {
		return s.window
	}
	s.window = &window{limit: nowhere}
	start, failure := s.job.place>>1, s.failure.reach
	all := s.cut(s.cutTokens[:0], start, min(failure, start+windowBytes))
	s.survey(all)
	s.findLimit(all)
	if failure > start+windowBytes {
		all = s.cut(all[:min(len(all), windowTokens+1)], s.gapBefore(failure), failure)
	}
	head := slices.IndexFunc(all[min(1, len(all)):], func(t windowToken) bool { return t.column != midLine }) + 1
	if head > 0 {
		all[head].second = true
	}
	// Of a long first line, its start and its end say the most.
	tail := len((&window{tokens: all}).before(min(failure, s.window.limit))) - windowTokens
	kept := all[:0]
	for i, t := range all {
		if i >= tail || i == 0 || head-2*windowTokens < i && i <= head {
			kept = append(kept, t)
		}
	}
	s.window.tokens, s.cutTokens = slices.Clone(kept), all
	return s.window
}

func (s *search) survey(tokens []windowToken) {
	w, failure, unread := s.window, s.failure.reach, 0
	for _, t := range tokens {
		switch {
		case t.token == nil:
			unread++
		case t.opens && t.gap < failure:
			w.open++
		case t.closes && t.gap < failure:
			w.open--
		case t.mark && t.gap < failure && s.isQuote(t.token):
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
	case s.failure.depth > maxUnclosed && (s.tokens().open > maxUnclosed || s.atEnd(2*s.failure.reach|1)):
		return true
	}
	return !s.job.mayHandOver() && s.failure.reach-s.job.place>>1 > nearBytes
}

// gapBefore returns a gap a few lines before an offset, or as near the start of a token as can be told.
func (s *search) gapBefore(offset uint32) uint32 {
	floor := offset - windowBytes/4
	at := offset
	for range 3 {
		line := s.lastLineStart(floor, at-1)
		if line == nowhere {
			break
		}
		for at = line; at > floor && s.spaces[byte(s.byteAt(at-1))] != notSpace; {
			at--
		}
	}
	if at == offset {
		return offset - windowTokens
	}
	return at
}

// cut appends the tokens from a gap up to the first line that starts after another.
func (s *search) cut(tokens []windowToken, from, to uint32) []windowToken {
	mark, first := len(s.out), len(tokens)
	var open []*token
	for place, beyond := 2*from|1, 0; !s.atEnd(place) && beyond < 2*windowTokens; {
		next := s.peek(place)
		t := windowToken{gap: place >> 1, start: next.start, column: next.column}
		if t.column != midLine {
			open = open[:0]
		}
		if len(open) > 0 {
			t.unclosed = open[len(open)-1]
		}
		place, t.token = s.skipToken(place)
		t.end, s.out = place>>1, s.out[:mark]
		if token := t.token; token != nil {
			whole := int(t.end-t.start) == len(token.Literal)
			t.opens, t.closes, t.divides = whole && token.opens && !token.closes, whole && token.closes && !token.opens, token.divides
			t.mark = token.Pattern == nil && !isWord(token.Literal)
		}
		if t.opens {
			open = append(open, t.token.closer)
		} else if t.closes && len(open) > 0 {
			open = open[:len(open)-1]
		}
		if tokens = append(tokens, t); t.gap >= to {
			if beyond++; t.column != midLine && len(tokens) > first+1 {
				break
			}
		}
	}
	return tokens
}

func isWord(literal string) bool { return 'a' <= literal[0]|0x20 && literal[0]|0x20 <= 'z' }

// findLimit finds the first line that by its indentation and first token is no part of the item.
func (s *search) findLimit(tokens []windowToken) {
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
		if before := tokens[i]; open == 0 && t.gap < s.failure.reach && s.grammar.Lines != ir.LinesFree && before.token != nil && !before.token.Joins {
			continue // the grammar itself passed this line break, as it does after a decorator
		}
		if t.column == midLine || t.column > j.indent || !s.isFree(t.gap) || t.column == j.indent && t.closes {
			continue
		}
		// The line after a continuation line may be less deep and still go on with the item.
		if t.column < j.indent && t.column <= j.in.Indent || s.strictly(j.entry, 2*t.gap|1).reach > t.start {
			s.window.limit = t.gap
			return
		}
	}
}
