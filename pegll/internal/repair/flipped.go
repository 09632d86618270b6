package repair

// This file mends a lost quote where strings may run over lines. Every later quote then opens
// what it should close, so the text fails far below, maybe items later, at a string that is not to blame.
//
// The string to blame runs past the end of its line, and on to a line whose quotes pair among themselves.

import (
	"strings"

	"github.com/coppice-parser/coppice/pegll/internal/lexicon"
	"github.com/coppice-parser/coppice/pegll/internal/machine"
	"github.com/coppice-parser/coppice/pegll/internal/state"
)

// flippedStrings returns the first tokens of such strings, between the start of the item and the failure.
func (r *round) flippedStrings() (found []token) {
	from := max(r.Peek(r.job.Place).Start, max(r.gap, flippedBytes)-flippedBytes)
	for text, at := r.Slice(from, r.gap), 0; len(found) < maxFollowed; {
		start, end := oddLine(text, at)
		if end == len(text) {
			break
		}
		at = end
		t, quote := r.openString(from+uint32(start), from+uint32(end))
		switch {
		case quote == "" || r.from.hides(t.start) && len(r.from.patches) > 0:
		case r.nextQuotesPair(from+uint32(end), quote):
			found = append(found, t)
		case t.spansLines:
			at = min(len(text), int(r.lineEnd(t.end, excerptBytes)-from))
		}
	}
	return found
}

// oddLine returns the first line from an index on that has an odd number of some quote, or else the end of the text.
func oddLine(text string, start int) (int, int) {
	var odd uint8
	for i := start; i < len(text); i++ {
		switch text[i] {
		case '\\':
			if i+1 < len(text) && !lexicon.IsLineBreak(text[i+1]) {
				i++
			}
		case '"':
			odd ^= 1
		case '\'':
			odd ^= 2
		case '`':
			odd ^= 4
		case '\n', '\r':
			if odd != 0 {
				return start, i
			}
			start = i + 1
		}
	}
	return start, len(text)
}

// openString cuts a line into tokens. It returns the one that starts a string which goes on below, and its quote; or no quote.
func (r *round) openString(start, end uint32) (t token, quote string) {
	mark := r.Out.Len()
	defer r.Out.Truncate(mark)
	for start > r.job.Place.Offset() && lexicon.IsBlank(r.ByteBefore(start)) {
		start-- // to the gap before the line
	}
	for at, n := state.Gap(start), 0; n < maxSkipped && r.Peek(at).Start < end; n++ {
		t, at = r.tokenAt(r.Peek(at))
		switch {
		case t.end <= end && (!t.unpaired || !r.mayRunOverLines(t, end)):
		case t.quote && t.Pattern == nil:
			return t, t.Literal
		case r.ByteAt(t.start) == r.ByteAt(t.end-1):
			return t, r.Slice(t.start, t.start+1)
		}
	}
	return t, ""
}

// nextQuotesPair reports whether the next line that has a quote, after an offset, has an even number.
func (m *mender) nextQuotesPair(offset uint32, quote string) bool {
	for limit := offset + closerBytes; offset < limit && m.ByteAt(offset) != lexicon.EndByte; {
		end := m.lineEnd(offset+1, excerptBytes)
		line := m.Slice(offset, end)
		if count := strings.Count(line, quote) - strings.Count(line, `\`+quote); count > 0 {
			return count%2 == 0
		}
		offset = end
	}
	return false
}

// closeFlipped tries ending each such string with its first line, or doing without its quote.
func (r *round) closeFlipped() {
	if list := r.handed; list != nil && !list.List.Tight && !r.mayBeFlipped(list) {
		return
	}
	for _, t := range r.flippedStrings() {
		switch end := r.lineEnd(t.start, excerptBytes); {
		case r.handed != nil && r.HasNote(r.handed, t.start, end): // an item of the list has seen to it
		case t.quote && t.Pattern == nil:
			r.complete(lineEndPatch(end), maxInserted)
			// The rest of the line may be code that the item needs.
			unclosed := flaw{t.start, t.start + uint32(len(t.Literal)), unclosedMessage(r.atomName(t), t.Label)}
			r.withFlaw(unclosed, func() { r.consider(r.skippingPlain(t.gap)) })
		default:
			r.closeBroken(t)
		}
	}
}

// mayBeFlipped reports whether the errors of a handed list are those of a flipped quote: several, or a string that nothing closes.
func (r *round) mayBeFlipped(list *machine.Handover) bool {
	next := r.Peek(state.Gap(r.gap))
	return list.Faults() > 1 || r.IsEnd(next) || next.End == next.Start
}
