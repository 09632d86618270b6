package repair

// This file puts what was expected into words. Many things are asked for at a gap, most of them
// optional; a message names the one that repair found to be missing.

import (
	"slices"
	"strings"

	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/internal/packed"
	"github.com/coppice-parser/coppice/pegll/internal/lexicon"
	"github.com/coppice-parser/coppice/pegll/internal/machine"
	"github.com/coppice-parser/coppice/pegll/internal/program"
	"github.com/coppice-parser/coppice/pegll/internal/record"
)

const (
	maxWords = 4 // the most things that a message lists
	aNewLine = "a new line"
)

// words appends what a message calls the start of t.
func (m *mender) words(words []string, t *program.Term) []string {
	word := t.Label
	switch t.Op {
	case ir.Terminal:
		word = t.Token.Label
		if t.Token.Pattern != nil && t.Symbol&packed.KindMask != t.Token.Symbol {
			word = ir.Words(m.Names.Kinds[t.Symbol&packed.KindMask].Name)
		}
	case ir.Newline:
		word = aNewLine
	case ir.End:
		word = "the end of the text"
	case ir.Not, ir.Aligned, ir.Invalid:
		return words
	case ir.Choice:
		if isChoiceOfMarks(t) && !strings.HasPrefix(word, `"`) {
			word = ""
		}
	case ir.Call:
		word = t.Rule.Label
		if t.Rule.Nullable && t.Rule.Cycle == 0 {
			word = ""
		}
		if starts := m.StartsOf(t); len(starts) == 1 && starts[0].Token.Pattern == nil && !m.IsQuote(starts[0].Token) {
			word = starts[0].Token.Label
		}
	default:
	}
	if word == "" {
		for _, sub := range t.Leftward() {
			words = m.words(words, sub)
		}
	} else if !slices.Contains(words, word) {
		words = append(words, word)
	}
	return words
}

// isChoiceOfMarks reports whether t is a choice of a few marks and line ends, which say more than its name.
func isChoiceOfMarks(t *program.Term) bool {
	return len(t.Subs) < maxWords && !slices.ContainsFunc(t.Subs, func(sub *program.Term) bool {
		return !sub.Nullable && (sub.Op != ir.Terminal || sub.Token.Pattern != nil)
	})
}

// focus returns the index of the expectation that a message is about, or -1:
// the last that a missing token can start, or else the last that would end
// something, or else the last that is more than an opener.
func (m *mender) focus(expected []machine.Expectation, missing *lexicon.Token) int {
	starts := func(is func(*program.Term) bool) func(machine.Expectation) bool {
		return func(e machine.Expectation) bool { return slices.ContainsFunc(m.StartsOf(e.Term), is) }
	}
	for rank, fits := range []func(machine.Expectation) bool{
		starts(func(t *program.Term) bool { return t.Token == missing }),
		starts(func(t *program.Term) bool { return record.IsCloser(t.Symbol) }),
		func(e machine.Expectation) bool { return m.OpeningOf(e.Term).Newline },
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
func (m *mender) phrase(expected []machine.Expectation, at int, orItem bool) (phrase, after string) {
	var words []string
	for i, e := range expected[:at+1] {
		starts := m.StartsOf(e.Term)
		separates := len(starts) > 0 && starts[0].Token.Separates && e.Within != nil && e.Term != e.Within.Subs[0]
		closed := e.Within != nil && e.Within.Closer != nil && slices.Contains(m.StartsOf(expected[at].Term), e.Within.Closer.Alternatives()[0])
		if i != at && (!closed || !separates && (!orItem || e.Term != e.Within.Subs[0])) {
			continue
		}
		words = m.words(words, e.Term)
		if (separates || closed || slices.Contains(words, aNewLine)) && e.Within != nil && e.Term != e.Within.Subs[0] {
			after = itemLabel(e.Within)
		}
	}
	// Where a statement can end in several ways, the first two say enough.
	if i := slices.Index(words, aNewLine); i >= 0 {
		words = slices.Concat(words[:min(i, 1)], []string{aNewLine})
	}
	if len(words) > maxWords {
		return "", after // a long list names nothing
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

// quote returns the text between two offsets for a message.
func (m *mender) quote(start, end uint32) string {
	return ir.QuoteText(m.Slice(start, min(end, start+2*ir.MaxQuoted)))
}
