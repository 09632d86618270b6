package repair

// This file makes the diagnostics of a mended item: one for each mistake.

import (
	"cmp"
	"slices"

	"github.com/coppice-parser/coppice/internal/packed"
	"github.com/coppice-parser/coppice/pegll/internal/lexicon"
	"github.com/coppice-parser/coppice/pegll/internal/machine"
	"github.com/coppice-parser/coppice/pegll/internal/state"
)

// A blame is what the message for a patch is about.
type blame uint8

const (
	whatWasExpected blame = iota // at the gap, and the text that stood there instead
	theText                      // that is skipped: it could be read, and only led astray
	theToken                     // that is inserted
	theWord                      // that is inserted, and the one that stood there instead
)

// describe returns the diagnostics for the patches of an attempt.
func (s *search) describe(a *attempt) (notes []packed.Note) {
	var later []patch // that the next note speaks for too
	for ; a != nil; a = a.from {
		p := a.patch
		switch {
		case a.strategy == nil:
		case a.Unread != nil && len(p.Insert) == 1 && p.Skipped == nil: // the job around the list inserts the closer
		case a.from.strategy != nil && s.areAdjacent(a.from.patch, p): // two patches for one mistake
			later = append(later, a.ownPatch())
		default:
			notes, later = append(notes, withPatches(s.note(a), append(later, a.ownPatch()))), nil
		}
	}
	return notes
}

// areAdjacent reports whether at most one token, on the same line, lies between two patches.
func (s *search) areAdjacent(p, q patch) bool {
	from, to := min(p.To, q.To), max(p.At, q.At)
	return to <= from || to-from < nearBytes && s.OnOneLine(from, to) && s.excerpt.count(from, to) <= 1
}

func (f flaw) note() packed.Note {
	return packed.Note{Start: int(f.start), End: int(f.end), Message: f.message}
}

// note returns the diagnostic for the last patch of an attempt.
func (s *search) note(a *attempt) packed.Note {
	if a.flaw.message != "" {
		return a.flaw.note()
	}
	p := a.patch
	if a.from.isCrowded() && a.strategy.blames == theText {
		return s.withFound(packed.Note{}, p.Skipped[len(p.Skipped)-1].Start, p.To)
	}
	var missing *lexicon.Token
	if len(p.Insert) > 0 && !a.rivalled && (p.Skipped == nil || a.strategy.blames == theWord) {
		missing = p.Insert[0]
	}
	note, expected := s.expectedAt(a.from, p, missing)
	if p.Skipped != nil {
		switch a.strategy.blames {
		case theText:
			note.Message = ""
		case theWord:
			note.Message = "expected " + missing.Label
		case whatWasExpected, theToken:
		}
		return s.withFound(note, p.Skipped[len(p.Skipped)-1].Start, p.To)
	}
	from := p.From
	for p.From == p.At && from > s.job.Place.Offset() && p.At-from < nearBytes && lexicon.IsBlank(s.ByteBefore(from)) {
		from-- // white space that the grammar reads as text does not move the error to the next line
	}
	note.Start, note.End = int(from), int(from)
	if quote, ok := s.unclosedQuote(p, expected); ok {
		_, end := s.AnyToken(s.Peek(state.Gap(quote.gap)))
		note.Start, note.End, note.Message = int(quote.start), int(end), unclosedMessage(s.atomName(quote), p.Insert[0].Label)
		return note
	}
	switch {
	case missing != nil && (a.strategy.blames == theToken || p.At != a.from.gap() && missing.Opens):
		note.Message = "expected " + missing.Label
	case note.Message != "":
	case s.Peek(state.Gap(p.To)).StartsLine() || s.AtEnd(state.Gap(p.To)):
		note.Message = "expected " + p.Insert[0].Label
	default:
		return s.unexpected(a.from, p.At)
	}
	bracket := slices.IndexFunc(p.Insert, func(t *lexicon.Token) bool { return t.Closes || t.Opens })
	if at := s.focus(expected, p.Insert[0]); at >= 0 && bracket >= 0 && p.Insert[bracket].Closes {
		note.OpenerStart, note.OpenerEnd = int(expected[at].Opener[0]), int(expected[at].Opener[1])
		note.Start, note.End = max(note.Start, note.OpenerEnd), max(note.End, note.OpenerEnd) // the opener may end in white space
	}
	return note
}

// unclosedQuote returns the quote whose string a patch closes, if it does.
func (s *search) unclosedQuote(p patch, expected []machine.Expectation) (token, bool) {
	if !s.IsQuote(p.Insert[0]) || !isTightIn(expected, p.Insert[0]) {
		return token{}, false
	}
	return s.openQuote(p.At)
}

// expectedAt returns the note of an error where a patch is, with what an attempt expected there as its message.
func (s *search) expectedAt(a *attempt, p patch, missing *lexicon.Token) (packed.Note, []machine.Expectation) {
	var expected []machine.Expectation
	gap := p.At
	if a.mayPatch(gap) {
		expected = s.probe(a, patch{At: gap, Below: p.Below, Cuts: p.Cuts}).Expected
	}
	note := packed.Note{Start: int(gap), End: int(gap), Expected: Kinds(s.Program, expected)}
	at := s.focus(expected, missing)
	if at < 0 {
		return note, expected
	}
	phrase, after := s.phrase(expected, at, missing == nil)
	if phrase == "" {
		return note, expected
	}
	if before := s.excerpt.before(gap); after == "" && !p.Below && len(before) > 0 {
		if last := before[len(before)-1]; last.end == gap && !lexicon.IsBlank(s.ByteBefore(gap)) {
			after = s.quote(last.start, gap)
		}
	}
	if after == "" {
		note.Message = "expected " + phrase
	} else {
		note.Message = "expected " + phrase + " after " + after
	}
	return note, expected
}

// unexpected returns the note for the token at a gap, which an attempt could not read.
func (s *search) unexpected(a *attempt, gap uint32) packed.Note {
	note, _ := s.expectedAt(a, patch{At: gap}, nil)
	next := s.Peek(state.Gap(gap))
	if s.IsEnd(next) || next.StartsLine() && gap > s.job.Place.Offset() {
		note.Message = cmp.Or(note.Message, "unexpected end of line")
		return note
	}
	mark := s.Out.Len()
	end, _ := s.SkipToken(state.Gap(gap))
	s.Out.Truncate(mark)
	return s.withFound(note, next.Start, end.Offset())
}

// withFound adds to a note the text that stood where something else was expected.
func (m *mender) withFound(note packed.Note, start, end uint32) packed.Note {
	note.Start, note.End = int(start), int(end)
	if note.Message == "" {
		note.Message = "unexpected " + m.quote(start, end)
	} else {
		note.Message += ", found " + m.quote(start, end)
	}
	return note
}

// ownPatch returns an attempt's last patch, less a closer that the job around it inserts.
func (a *attempt) ownPatch() patch {
	p := a.patch
	if a.Unread != nil && len(p.Insert) > 0 {
		p.Insert = p.Insert[:len(p.Insert)-1]
	}
	return p
}

// withPatches keeps patches with their diagnostic, so that an editor can offer to make them.
func withPatches(note packed.Note, patches []patch) packed.Note {
	for _, p := range patches {
		kept := packed.Patch{Start: int(p.From) - note.Start, End: int(p.From) - note.Start, Below: p.Below}
		if p.Skipped != nil {
			kept.Start, kept.End = int(p.Skipped[len(p.Skipped)-1].Start)-note.Start, int(p.To)-note.Start
		}
		for _, t := range p.Insert {
			kept.Insert = append(kept.Insert, t.Literal)
		}
		note.Patches = append(note.Patches, kept)
	}
	slices.SortFunc(note.Patches, func(a, b packed.Patch) int { return a.Start - b.Start })
	return note
}
