package repair

// This file words diagnostics. Many things are asked for at a gap, most of them
// optional; a message names the one that repair found to be missing.

import (
	"cmp"
	"slices"
	"strings"

	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/internal/packed"
	"github.com/coppice-parser/coppice/pegll/internal/lexicon"
	"github.com/coppice-parser/coppice/pegll/internal/machine"
	"github.com/coppice-parser/coppice/pegll/internal/program"
	"github.com/coppice-parser/coppice/pegll/internal/record"
	"github.com/coppice-parser/coppice/pegll/internal/state"
)

const (
	maxWords  = 4  // the most things that a message lists
	maxQuoted = 24 // the most bytes of the text that it quotes
	aNewLine  = "a new line"
)

// words appends what a message calls the start of t.
func (p mender) words(words []string, t *program.Term) []string {
	word := t.Label
	switch t.Op {
	case ir.Terminal:
		word = t.Token.Label
		if t.Token.Pattern != nil && t.Symbol&packed.KindMask != t.Token.Symbol {
			word = ir.Words(p.Names.Kinds[t.Symbol&packed.KindMask].Name)
		}
	case ir.Newline:
		word = aNewLine
	case ir.End:
		word = "the end of the text"
	case ir.Not, ir.Aligned:
		return words
	case ir.Call:
		word = t.Rule.Label
		if t.Rule.Nullable && t.Rule.Cycle == 0 {
			word = ""
		}
		if starts := p.StartsOf(t); len(starts) == 1 && starts[0].Token.Pattern == nil && !p.IsQuote(starts[0].Token) {
			word = starts[0].Token.Label
		}
	default:
	}
	if word == "" {
		for _, sub := range t.Leftward() {
			words = p.words(words, sub)
		}
	} else if !slices.Contains(words, word) {
		words = append(words, word)
	}
	return words
}

// focus returns the index of the expectation that a message is about, or -1:
// the last that a missing token can start, or else the last that would end
// something, or else the last that is more than an opener.
func (p mender) focus(expected []machine.Expectation, missing *lexicon.Token) int {
	starts := func(is func(*program.Term) bool) func(machine.Expectation) bool {
		return func(e machine.Expectation) bool { return slices.ContainsFunc(p.StartsOf(e.Term), is) }
	}
	for rank, fits := range []func(machine.Expectation) bool{
		starts(func(t *program.Term) bool { return t.Token == missing }),
		starts(func(t *program.Term) bool { return record.IsCloser(t.Symbol) }),
		func(e machine.Expectation) bool { return p.OpeningOf(e.Term).Newline },
		starts(func(t *program.Term) bool { return !record.IsOpener(t.Symbol) }),
		func(machine.Expectation) bool { return true },
	} {
		for i, e := range slices.Backward(expected) {
			if !e.InChainTail && fits(e) {
				return i
			}
		}
		if rank == 0 && missing != nil && missing.Opens {
			break // it is an operator's
		}
	}
	return -1
}

// phrase returns the words for an expectation. A separator or closer comes
// with the item that it would follow; and with orItem, a closer with the item that could come first.
func (p mender) phrase(expected []machine.Expectation, at int, orItem bool) (phrase, after string) {
	var words []string
	for i, e := range expected[:at+1] {
		starts := p.StartsOf(e.Term)
		separates := len(starts) > 0 && starts[0].Token.Separates && e.Within != nil && e.Term != e.Within.Subs[0]
		closed := e.Within != nil && e.Within.Closer != nil && slices.Contains(p.StartsOf(expected[at].Term), e.Within.Closer.Alternatives()[0])
		if i != at && (!closed || !separates && (!orItem || e.Term != e.Within.Subs[0])) {
			continue
		}
		words = p.words(words, e.Term)
		if (separates || closed || slices.Contains(words, aNewLine)) && e.Within != nil && e.Term != e.Within.Subs[0] {
			after = itemLabel(e.Within)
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
func itemLabel(l *program.List) string {
	for _, t := range l.Subs[0].Uncut().Parts() {
		switch {
		case t.Op == ir.Call:
			return t.Rule.Label
		case t.Op == ir.Terminal && t.Token.Pattern != nil:
			return t.Token.Label
		case !t.Nullable:
			return t.Label
		}
	}
	return ""
}

// expectedAt returns the note of an error at a gap, with what was expected there as its message.
func (s *search) expectedAt(gap uint32, missing *lexicon.Token, below bool) (packed.Note, outcome) {
	var r outcome
	if s.isUnpatched(gap) {
		// The records of a solved job stay, to be its result.
		j, mark, last := s.job, s.job.Mark, s.job.last
		if last.OK {
			j.Mark = s.Out.Len()
		}
		r = s.probe(patch{At: gap, Below: below})
		j.Mark, j.last = mark, last
	}
	note := packed.Note{Start: int(gap), End: int(gap), Expected: Kinds(s.Program, r.Expected)}
	at := s.focus(r.Expected, missing)
	if at < 0 {
		return note, r
	}
	phrase, after := s.phrase(r.Expected, at, missing == nil)
	if phrase == "" {
		return note, r
	}
	if s.excerpt != nil && after == "" && !below {
		if before := s.excerpt.before(gap); len(before) > 0 && before[len(before)-1].end == gap && !lexicon.IsBlank(s.ByteBefore(gap)) {
			after = s.quote(before[len(before)-1].start, gap)
		}
	}
	note.Message = "expected " + phrase
	if after != "" {
		note.Message += " after " + after
	}
	return note, r
}

// unexpected returns the note for the token at a gap, which nothing could read.
func (s *search) unexpected(gap uint32) packed.Note {
	note, _ := s.expectedAt(gap, nil, false)
	next := s.Peek(state.Gap(gap))
	if s.IsEnd(next) || next.Column != midLine && gap > s.job.Place.Offset() {
		note.Message = cmp.Or(note.Message, "unexpected end of line")
		return note
	}
	mark := s.Out.Len()
	end, _ := s.SkipToken(state.Gap(gap))
	s.Out.Truncate(mark)
	return s.found(note, next.Start, end.Offset())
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
	if s.best.Unread != nil && len(p.Insert) == 1 && p.Skipped == nil {
		return packed.Note{}, false // the job around the list inserts the closer
	}
	if n := len(s.job.notes); n > 0 {
		last := uint32(s.job.notes[n-1].Start)
		if from, to := min(last, p.At), max(last, p.At); to-from < excerptBytes && s.OnOneLine(from, to) {
			return packed.Note{}, false
		}
	}
	var missing *lexicon.Token
	if len(p.Insert) > 0 {
		missing = p.Insert[0]
	}
	note, r := s.expectedAt(p.At, missing, p.Below)
	if p.Skipped != nil {
		if p.At != s.failure.Reach {
			note.Message = "" // the token could be read; it only led astray
		}
		return s.found(note, p.Skipped[len(p.Skipped)-1].Start, p.To), true
	}
	note.Start, note.End = int(p.From), int(p.From)
	switch opener := s.openerOf(r.Expected, p); {
	case s.IsQuote(missing) && slices.ContainsFunc(r.Expected, func(e machine.Expectation) bool { return e.Token == missing && e.Mode == ir.Tight }):
		note.Message = "expected a closing " + missing.Label
	case note.Message == "" || p.Guessed || p.At != s.failure.Reach && missing.Opens:
		note.Message = "expected " + missing.Label
		fallthrough
	default:
		note.OpenerStart, note.OpenerEnd = int(opener[0]), int(opener[1])
	}
	return note, true
}

// openerOf returns the range of the opener that a patch closes, or an empty one.
func (s *search) openerOf(expected []machine.Expectation, p patch) [2]uint32 {
	bracket := slices.IndexFunc(p.Insert, func(t *lexicon.Token) bool { return t.Closes || t.Opens })
	if at := s.focus(expected, p.Insert[0]); at >= 0 && bracket >= 0 && p.Insert[bracket].Closes {
		return expected[at].Opener
	}
	return [2]uint32{}
}

// quote returns the text between two offsets for a message.
func (m mender) quote(start, end uint32) string {
	return ir.QuoteText(m.Slice(start, min(end, start+2*ir.MaxQuoted)))
}
