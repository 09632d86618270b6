package pegll

// This file words diagnostics. Many things are asked for at a gap, most of them
// optional; a message names the one that repair found to be missing.

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/internal/packed"
)

const (
	maxWords  = 4  // the most things that a message lists
	maxQuoted = 24 // the most bytes of the text that it quotes
	aNewLine  = "a new line"
)

// words appends what a message calls the start of t.
func (p *Program) words(words []string, t *term) []string {
	word := t.label
	switch t.op {
	case ir.Terminal:
		if word = t.token.Label; t.token.Pattern != nil && t.symbol&packed.KindMask != t.token.symbol {
			word = ir.Words(p.names.Kinds[t.symbol&packed.KindMask].Name)
		}
	case ir.Newline:
		word = aNewLine
	case ir.End:
		word = "the end of the text"
	case ir.Not, ir.Aligned:
		return words
	case ir.Call:
		if word = t.rule.Label; t.rule.Nullable && t.rule.Cycle == 0 {
			word = ""
		}
		if starts := p.startsOf(t); len(starts) == 1 && starts[0].token.Pattern == nil && !p.isQuote(starts[0].token) {
			word = starts[0].token.Label
		}
	default:
	}
	if word == "" {
		for _, sub := range t.leftward() {
			words = p.words(words, sub)
		}
	} else if !slices.Contains(words, word) {
		words = append(words, word)
	}
	return words
}

// isQuote reports whether t starts an atom.
func (p *Program) isQuote(t *token) bool {
	return t.key != 0 && slices.ContainsFunc(p.atoms, func(atom *term) bool { return atom.first.moves.has(t.key) })
}

// inner returns the term under a node.
func (t *term) inner() *term {
	if t.op == ir.Node {
		return t.subs[0]
	}
	return t
}

// focus returns the index of the expectation that a message is about, or -1:
// the last that a missing token can start, or else the last that would end
// something, or else the last that is more than an opener.
func (p *Program) focus(expected []expectation, missing *token) int {
	starts := func(is func(*term) bool) func(expectation) bool {
		return func(e expectation) bool { return slices.ContainsFunc(p.startsOf(e.term), is) }
	}
	for rank, fits := range []func(expectation) bool{
		starts(func(t *term) bool { return t.token == missing }),
		starts(func(t *term) bool { return isCloser(t.symbol) }),
		func(e expectation) bool { return p.openingOf(e.term).newline },
		starts(func(t *term) bool { return !isOpener(t.symbol) }),
		func(expectation) bool { return true },
	} {
		for i, e := range slices.Backward(expected) {
			if !e.folds && fits(e) {
				return i
			}
		}
		if rank == 0 && missing != nil && missing.opens {
			break // it is an operator's
		}
	}
	return -1
}

// phrase returns the words for an expectation. A separator or closer comes
// with the item that it would follow; and with orItem, a closer with the item that could come first.
func (p *Program) phrase(expected []expectation, at int, orItem bool) (phrase, after string) {
	var words []string
	for i, e := range expected[:at+1] {
		starts := p.startsOf(e.term)
		separates := len(starts) > 0 && starts[0].token.divides && e.within != nil && e.term != e.within.subs[0]
		closed := e.within != nil && e.within.closer != nil && slices.Contains(p.startsOf(expected[at].term), e.within.closer.alternatives()[0])
		if i != at && (!closed || !separates && (!orItem || e.term != e.within.subs[0])) {
			continue
		}
		if words = p.words(words, e.term); (separates || closed || slices.Contains(words, aNewLine)) && e.within != nil && e.term != e.within.subs[0] {
			after = e.within.itemLabel()
		}
	}
	// Where a statement can end in several ways, the first two say enough.
	if i := slices.Index(words, aNewLine); i >= 0 {
		words = slices.Concat(words[:min(i, 1)], []string{aNewLine})
	}
	if len(words) > maxWords {
		words = append(words[:maxWords-1], "the like")
	}
	if n := len(words); n > 1 {
		return strings.Join(words[:n-1], ", ") + " or " + words[n-1], after
	}
	return strings.Join(words, ""), after
}

// itemLabel returns what the grammar calls an item of the list, or "".
func (l *list) itemLabel() string {
	for _, t := range l.subs[0].parts() {
		switch {
		case t.op == ir.Call:
			return t.rule.Label
		case t.op == ir.Terminal && t.token.Pattern != nil:
			return t.token.Label
		case !t.nullable:
			return t.label
		}
	}
	return ""
}

// quote returns the text between two offsets for a message, with nothing in it that a terminal would act on.
func (m *machine) quote(start, end uint32) string {
	s := m.source.Slice(int(start), int(min(end, start+maxQuoted)))
	if i := strings.IndexAny(s, "\r\n"); i > 0 {
		end -= uint32(len(s) - len(strings.TrimRight(s, "\r\n")))
		s = s[:i]
	}
	if len(s) == int(end-start) {
		return ir.Quote(s)
	}
	for i := 0; i < utf8.UTFMax-1 && !utf8.ValidString(s) && len(s) > 1; i++ {
		s = s[:len(s)-1]
	}
	return strconv.Quote(s + "…")
}

// expectedAt returns the note of an error at a gap, with what was expected there as its message.
func (s *search) expectedAt(gap uint32, missing *token, below bool) (packed.Note, outcome) {
	var r outcome
	if s.isFree(gap) {
		// The records of a solved job stay, to be its result.
		j, mark, last := s.job, s.job.mark, s.job.last
		if last.ok {
			j.mark = len(s.out)
		}
		r = s.probe(patch{at: gap, below: below})
		j.mark, j.last = mark, last
	}
	note := packed.Note{Start: int(gap), End: int(gap), Expected: s.kindsOf(r.expected)}
	at := s.focus(r.expected, missing)
	if at < 0 {
		return note, r
	}
	phrase, after := s.phrase(r.expected, at, missing == nil)
	if phrase == "" {
		return note, r
	}
	if s.window != nil && after == "" && !below {
		if before := s.window.before(gap); len(before) > 0 && before[len(before)-1].end == gap && !isBlank(s.byteBefore(gap)) {
			after = s.quote(before[len(before)-1].start, gap)
		}
	}
	if note.Message = "expected " + phrase; after != "" {
		note.Message += " after " + after
	}
	return note, r
}

// unexpected returns the note for the token at a gap, which nothing could read.
func (s *search) unexpected(gap uint32) packed.Note {
	note, _ := s.expectedAt(gap, nil, false)
	next := s.peek(2*gap | 1)
	if next.key&^1 == s.endKey || next.column != midLine && gap > s.job.place>>1 {
		note.Message = cmp.Or(note.Message, "unexpected end of line")
		return note
	}
	mark := len(s.out)
	end, _ := s.skipToken(2*gap | 1)
	s.out = s.out[:mark]
	return s.found(note, next.start, end>>1)
}

// found adds to a note the text that stood where something else was expected.
func (s *search) found(note packed.Note, start, end uint32) packed.Note {
	note.Start, note.End = int(start), int(end)
	if note.Message == "" {
		note.Message = "unexpected " + s.quote(start, end)
	} else {
		note.Message += ", found " + s.quote(start, end)
	}
	return note
}

// describe returns the note for the best patch, unless the job has one on that line or the patch only ends the list.
func (s *search) describe(p patch) (packed.Note, bool) {
	if s.best.closes && len(p.insert) == 1 && p.skipped == nil {
		return packed.Note{}, false // the job around the list inserts the closer
	}
	if n := len(s.job.notes); n > 0 {
		last := uint32(s.job.notes[n-1].Start)
		if from, to := min(last, p.at), max(last, p.at); to-from < windowBytes && s.lastLineStart(from, to) == nowhere {
			return packed.Note{}, false
		}
	}
	var missing *token
	if len(p.insert) > 0 {
		missing = p.insert[0]
	}
	note, r := s.expectedAt(p.at, missing, p.below)
	if p.skipped != nil {
		if p.at != s.failure.reach {
			note.Message = "" // the token could be read; it only led astray
		}
		return s.found(note, p.skipped[len(p.skipped)-1].start, p.to), true
	}
	note.Start, note.End = int(p.from), int(p.from)
	switch opener := s.openerOf(r.expected, p); {
	case s.isQuote(missing) && slices.ContainsFunc(r.expected, func(e expectation) bool { return e.token == missing && e.mode == ir.Tight }):
		note.Message = "expected a closing " + missing.Label
	case note.Message == "" || p.guessed || p.at != s.failure.reach && missing.opens:
		note.Message = "expected " + missing.Label
		fallthrough
	default:
		note.OpenerStart, note.OpenerEnd = int(opener[0]), int(opener[1])
	}
	return note, true
}

// openerOf returns the range of the opener that a patch closes, or an empty one.
func (s *search) openerOf(expected []expectation, p patch) [2]uint32 {
	bracket := slices.IndexFunc(p.insert, func(t *token) bool { return t.closes || t.opens })
	if at := s.focus(expected, p.insert[0]); at >= 0 && bracket >= 0 && p.insert[bracket].closes {
		return expected[at].opener
	}
	return [2]uint32{}
}
