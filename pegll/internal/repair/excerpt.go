package repair

// This file cuts an item into tokens without the grammar, to find the gaps where a patch is worth trying.

import (
	"math"
	"slices"
	"sort"

	"github.com/coppice-parser/coppice/pegll/internal/lexicon"
	"github.com/coppice-parser/coppice/pegll/internal/machine"
	"github.com/coppice-parser/coppice/pegll/internal/state"
)

type token struct {
	*lexicon.Token  // nil for text that no token matches
	gap, start, end uint32
	column          int16
	depth           int16 // the openers before it in the item that have no closer there
	opens, closes   bool
	mark            bool           // it is punctuation, or starts with some
	quote           bool           // it starts an atom, or is one
	unpaired        bool           // it is a quote whose atom does not match
	spansLines      bool           // as a template or a raw string may
	startsItem      bool           // it starts a line that looks like the next item
	unclosed        *lexicon.Token // the closer of the innermost opener before it on its line
}

func (t *token) startsLine() bool { return t.column != midLine }

// An excerpt is the tokens of an item, read as they are needed. Of a long stretch it holds the start and the end.
type excerpt struct {
	*mender
	job      *job
	tokens   []token
	next     place // where reading goes on
	done     bool
	open     []opener
	enclosed uint32 // the lines before this offset are between brackets that pair
	unread   int
	loose    int // the openers that are no brackets, such as "<" and "if", less their closers
	lineOpen int // the openers that were open at the start of the line
}

// An opener is a token of an excerpt whose closer has not come.
type opener struct {
	closer *lexicon.Token
	indent int16
	sought bool // its closer has been looked for
}

// readTo reads the tokens up to the first line that starts at or after a gap.
func (e *excerpt) readTo(gap uint32) {
	if from := e.next.Offset(); gap > from+excerptBytes {
		if len(e.tokens) == 0 {
			e.read(from + excerptBytes/2)
		}
		e.next = max(e.next, state.Gap(e.gapBefore(gap)))
	}
	e.read(gap)
}

func (e *excerpt) read(gap uint32) {
	mark := e.Out.Len()
	for beyond := 0; !e.done && beyond < 2*excerptTokens; {
		if n := len(e.tokens); n > 0 && e.tokens[n-1].gap >= gap {
			if n > 1 && e.tokens[n-1].startsLine() || n > 2*excerptTokens && e.tokens[n-2*excerptTokens].gap >= gap {
				break
			}
			beyond++
		}
		e.readToken()
		e.Out.Truncate(mark)
	}
}

func (e *excerpt) readToken() {
	next := e.Peek(e.next)
	if e.IsEnd(next) {
		e.done = true
		return
	}
	var t token
	t, e.next = e.tokenAt(next)
	t.depth = int16(min(len(e.open), math.MaxInt16))
	if t.startsLine() {
		e.lineOpen = len(e.open)
	}
	if len(e.open) > e.lineOpen {
		t.unclosed = e.open[len(e.open)-1].closer
	}
	if t.Token == nil {
		e.unread++
	}
	t.startsItem = t.startsLine() && len(e.tokens) > 0 && e.looksLikeItem(&t)
	e.track(&t)
	e.tokens = append(e.tokens, t)
}

// tokenAt returns the next token, with what can be told of it alone, and the place after it. It adds its records.
func (m *mender) tokenAt(next machine.Lookahead) (token, place) {
	at := next.Place
	t := token{gap: at.Offset(), start: next.Start, column: next.Column}
	at, t.Token = m.SkipToken(at)
	t.end = at.Offset()
	if t.Token != nil {
		whole := int(t.end-t.start) == len(t.Literal)
		t.opens, t.closes = whole && t.Opens && !t.Closes, whole && t.Closes && !t.Opens
		t.mark, t.quote = t.Pattern == nil && !t.IsKeyword(), m.AtomAt(next) != nil
		t.unpaired = t.quote && whole && t.mark
		t.spansLines = !whole && t.end-t.start > 2 && !m.OnOneLine(t.start, t.end-1)
	}
	return t, at
}

// track keeps the stack of openers.
func (e *excerpt) track(t *token) {
	switch {
	case t.opens && e.Brackets[t.Index]:
		indent := t.column
		for i := len(e.tokens) - 1; indent == midLine && i >= 0; i-- {
			indent = e.tokens[i].column
		}
		e.open = append(e.open, opener{closer: t.Closer, indent: max(indent, e.job.indent)})
	case t.closes && e.Brackets[t.Index] && len(e.open) > 0:
		e.open = e.open[:len(e.open)-1]
		e.lineOpen = min(e.lineOpen, len(e.open))
	case t.opens:
		e.loose++
	case t.closes && e.loose > 0:
		e.loose--
	}
}

// looksLikeItem reports whether the line that t starts is, by its indentation and first token, no part of the item.
func (e *excerpt) looksLikeItem(t *token) bool {
	j, at := e.job, state.Gap(t.gap)
	if j.in == nil || t.column > j.indent || t.column == j.indent && t.closes || t.start < e.enclosed || e.isLoneOpener(at) {
		return false
	}
	if n := len(e.open); n > 0 && !e.open[n-1].sought && !j.isCrowded() {
		o := &e.open[n-1]
		o.sought = true
		if found := j.in.findCloserOnce(at, o.closer, j.indent, o.indent); found.verdict == closed {
			e.enclosed = found.offset
			return false
		}
	}
	// The line after a continuation line may be less deep and still go on with the item.
	return t.column < j.indent && t.column <= j.in.Indent || j.in.readsFirstToken(j.in.list, at)
}

// gapBefore returns a gap a few lines before an offset, or as near the start of a token as can be told.
func (e *excerpt) gapBefore(offset uint32) uint32 {
	floor := offset - excerptBytes/4
	at := offset
	for range 3 {
		line := e.LastLineStart(floor, at-1)
		if line == noOffset {
			break
		}
		for at = line; at > floor && e.Spaces[byte(e.ByteAt(at-1))] != lexicon.NotSpace; {
			at--
		}
	}
	if at == offset {
		return offset - excerptTokens
	}
	return at
}

// index returns the number of tokens whose gaps lie before a gap.
func (e *excerpt) index(gap uint32) int {
	e.readTo(gap)
	return sort.Search(len(e.tokens), func(i int) bool { return e.tokens[i].gap >= gap })
}

// before returns the tokens before a gap.
func (e *excerpt) before(gap uint32) []token {
	n := e.index(gap)
	return e.tokens[:n]
}

// count returns the number of tokens between two gaps.
func (e *excerpt) count(from, to uint32) int { return e.index(to) - e.index(from) }

// linesBetween returns the number of lines that start between two gaps.
func (e *excerpt) linesBetween(from, to uint32) (lines int) {
	for _, t := range e.before(to)[e.index(min(from, to)):] {
		if t.startsLine() {
			lines++
		}
	}
	return lines
}

// openAt returns the number of openers before a gap that have no closer there.
func (e *excerpt) openAt(gap uint32) int {
	if tokens := e.before(gap); len(tokens) > 0 {
		return int(tokens[len(tokens)-1].depth) + 1
	}
	return 0
}

// isInsideMarks reports whether a token lies below a line that ends with an opener which is an operator as well, as "<" may be.
func (e *excerpt) isInsideMarks(i int) bool {
	for ; i > 0; i-- {
		if last := &e.tokens[i-1]; e.tokens[i].startsLine() && last.opens && !e.Brackets[last.Index] {
			return true
		}
	}
	return false
}

// isEnclosed reports whether an opener before a gap has no closer there.
func (e *excerpt) isEnclosed(gap uint32) bool {
	i := e.index(gap)
	return i < len(e.tokens) && e.tokens[i].depth > 0
}

// isNoise reports whether much of the text before a gap is no token at all.
func (e *excerpt) isNoise(gap uint32) bool {
	e.readTo(gap)
	return e.unread > maxUnread && e.unread > len(e.tokens)/4
}

// firstItemLine returns the gap before the first line, up to a gap, that looks like the next item; or that gap.
func (e *excerpt) firstItemLine(a *attempt, gap uint32) uint32 {
	for _, t := range e.before(gap) {
		if t.startsItem && a.mayPatch(t.gap) && (a.strategy == nil || t.gap > a.patch.At) {
			return t.gap
		}
	}
	return gap
}

// suspects returns the tokens at which a slip is likely that is noticed only at a gap: those just
// before it, before the first line that looks like another item, and on the first line. The likeliest come first.
func (e *excerpt) suspects(a *attempt, gap uint32) (suspects []token) {
	tokens := e.before(gap)
	secondLine := slices.IndexFunc(tokens[min(1, len(tokens)):], func(t token) bool { return t.startsLine() }) + 1
	add := func(end, n int) {
		for i := end - 1; i >= 0 && n > 0; i-- {
			t := tokens[i]
			if !a.mayPatch(t.gap) {
				continue
			}
			n--
			if !slices.ContainsFunc(suspects, func(known token) bool { return known.gap == t.gap }) {
				suspects = append(suspects, t)
			}
		}
	}
	add(e.index(e.firstItemLine(a, gap)), excerptTokens)
	add(len(tokens), excerptTokens)
	add(secondLine, 2*excerptTokens)
	add(min(1, len(tokens)), 1)
	return suspects
}

// lastOwnLine returns the end of the last line, of those that have been read, before one after a gap that looks like the next item.
func (e *excerpt) lastOwnLine(gap uint32) uint32 {
	first := e.index(gap)
	for _, t := range e.tokens[first:] {
		if t.startsLine() && t.column <= e.job.indent {
			return t.gap
		}
		gap = t.end
	}
	return gap
}
