package pegll

// This file says what was expected: the tokens for a completion, and the words for a message.

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/internal/packed"
)

const (
	endless   = math.MaxInt32 / 4 // the length of what cannot be inserted
	maxWords  = 4                 // the most things that a message lists
	maxQuoted = 24                // the most bytes of the text that it quotes
)

// findShortest finds the fewest tokens that each term can match.
func (p *Program) findShortest() {
	p.shortest = slices.Repeat([]int32{endless}, len(p.terms))
	for changed := true; changed; {
		changed = false
		for _, t := range p.terms {
			if n := p.fewest(t); n < p.shortest[t.id] {
				p.shortest[t.id], changed = n, true
			}
		}
	}
}

func (p *Program) fewest(t *term) int32 {
	n := int32(0)
	switch {
	case t.op == ir.Terminal:
		return 1
	case t.op == ir.Call:
		return p.shortest[t.rule.body.id]
	case t.op == ir.When || t.op == ir.Indented:
		return endless / 2 // it may not hold, so anything else is better
	case t.op == ir.Choice || t.op == ir.Union:
		n = endless
		for _, sub := range t.subs {
			n = min(n, p.shortest[sub.id])
		}
	case !t.nullable:
		for _, sub := range t.subs {
			n = min(endless, n+p.shortest[sub.id])
		}
	}
	return n
}

// hint returns the first token of the shortest match of t that is not empty, or nil.
func (p *Program) hint(t *term) *token {
	for range len(p.terms) {
		var next *term
		switch t.op {
		case ir.Terminal:
			return t.token
		case ir.Call:
			next = t.rule.body
		case ir.Choice, ir.Union:
			for _, sub := range t.subs {
				if !sub.nullable && (next == nil || p.cost(sub) < p.cost(next)) {
					next = sub
				}
			}
		case ir.Not:
		default:
			if left := t.leftward(); len(left) > 0 {
				next = left[len(left)-1]
			}
		}
		if t = next; t == nil {
			break
		}
	}
	return nil
}

// cost orders alternatives: the shortest first, and of those a name, then any other pattern.
func (p *Program) cost(t *term) int32 {
	cost := 3 * min(p.shortest[t.id], endless/2+1)
	if t = firstTerm(t); t.op == ir.Terminal && len(t.token.Reserved) > 0 {
		return cost
	} else if t.op == ir.Terminal && t.token.Pattern != nil || t.op == ir.Choice || t.op == ir.Chain {
		return cost + 1
	}
	return cost + 2
}

// hints returns the tokens that may continue a completion, the likeliest first.
// What was asked for last is what the parser could not do without.
func (p *Program) hints(expected []expectation) (tokens []*token) {
	add := func(from *term) {
		if t := p.hint(from); t != nil && !slices.Contains(tokens, t) && len(tokens) < maxHints {
			tokens = append(tokens, t)
		}
	}
	for _, e := range slices.Backward(expected) {
		if e.folds {
			continue
		}
		for _, sub := range e.alternatives() {
			if sub.op == ir.And {
				add(sub) // the closer that would end a list
			}
		}
		add(e.term)
	}
	return tokens
}

// keywords returns the first words among the expected tokens.
func (p *Program) keywords(expected []expectation) (tokens []*token) {
	for _, t := range p.firstTokens(expected) {
		if t.token.Pattern == nil && isWord(t.token.Literal) && !slices.Contains(tokens, t.token) {
			tokens = append(tokens, t.token)
		}
	}
	return tokens[:min(len(tokens), maxKeywords)]
}

// extras returns the separators and openers among the expected tokens, and with all the other hints too.
func (p *Program) extras(expected []expectation, all bool) []*token {
	var tokens []*token
	for _, t := range p.firstTokens(expected) {
		if (t.token.divides || t.token.opens && !t.hidden) && !slices.Contains(tokens, t.token) {
			tokens = append(tokens, t.token)
		}
	}
	if tokens = tokens[:min(len(tokens), maxExtras)]; all {
		for _, t := range p.hints(expected) {
			if !slices.Contains(tokens, t) {
				tokens = append(tokens, t)
			}
		}
	}
	return tokens
}

// firstTokens returns the terminals that the expected terms start with, those of the last term first.
func (p *Program) firstTokens(expected []expectation) (terminals []*term) {
	for _, e := range slices.Backward(expected) {
		terminals = append(terminals, p.startsOf(e.term)...)
	}
	return terminals
}

// An opening is all that a term can run before it has consumed anything.
type opening struct {
	terminals []*term
	terms     map[*term]bool
}

func (p *Program) startsOf(root *term) []*term { return p.openingOf(root).terminals }

func (p *Program) openingOf(root *term) *opening {
	if known, ok := p.starts.Load(root); ok {
		return known.(*opening)
	}
	o := &opening{terms: map[*term]bool{}}
	var walk func(*term)
	walk = func(t *term) {
		if o.terms[t] || t.op == ir.Not {
			return
		}
		if o.terms[t] = true; t.op == ir.Terminal {
			o.terminals = append(o.terminals, t)
		}
		for _, sub := range t.leftward() {
			walk(sub)
		}
	}
	walk(root)
	p.starts.Store(root, o)
	return o
}

// kindsOf returns the kinds of the visible tokens that were expected, in order.
func (p *Program) kindsOf(expected []expectation) (kinds []uint16) {
	for _, t := range p.firstTokens(expected) {
		if !t.hidden {
			kinds = append(kinds, t.symbol&packed.KindMask)
		}
	}
	slices.Sort(kinds)
	return slices.Compact(kinds)
}

// words appends what a message calls the start of t.
func (p *Program) words(words []string, t *term) []string {
	word := t.label
	switch t.op {
	case ir.Terminal:
		word = t.token.Label
	case ir.Newline:
		word = "a new line"
	case ir.End:
		word = "the end of the text"
	case ir.Not, ir.Aligned:
		return words
	case ir.Call:
		if word = t.rule.Label; t.rule.Nullable {
			word = ""
		}
		if starts := p.startsOf(t); len(starts) == 1 && starts[0].token.Pattern == nil && !isAtom(t.rule.body.parts()[0].inner()) {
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

// inner returns the term under a node.
func (t *term) inner() *term {
	if t.op == ir.Node {
		return t.subs[0]
	}
	return t
}

// phrase returns what was expected, in the language's words: what the parser
// could not do without, and the separators that would have done as well.
func (p *Program) phrase(expected []expectation) (phrase, after string) {
	expected = slices.DeleteFunc(slices.Clone(expected), func(e expectation) bool { return e.folds })
	var words []string
	for i, e := range expected {
		starts := p.startsOf(e.term)
		separates := len(starts) > 0 && starts[0].token.divides
		isItem := e.within != nil && e.term == e.within.subs[0] && i == len(expected)-2
		if separates && e.within != nil && after == "" {
			if item := p.words(nil, e.within.subs[0]); len(item) == 1 && item[0][0] != '"' {
				after = item[0]
			}
		}
		if separates || isItem || i == len(expected)-1 || e.op == ir.Newline {
			words = p.words(words, e.term)
		}
	}
	// Where a statement can end in several ways, the first two say enough.
	if i := slices.Index(words, "a new line"); i >= 0 {
		words = words[max(0, i-1) : i+1]
	}
	if len(words) > maxWords {
		words = append(words[:maxWords-1], "the like")
	}
	if n := len(words); n > 1 {
		return strings.Join(words[:n-1], ", ") + " or " + words[n-1], after
	}
	return strings.Join(words, ""), after
}

// quote returns the text between two offsets for a message, with nothing in it that a terminal would act on.
func (m *machine) quote(start, end uint32) string {
	s := m.source.Slice(int(start), int(min(end, start+maxQuoted)))
	if i := strings.IndexAny(s, "\r\n"); i > 0 {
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
func (s *search) expectedAt(gap uint32) (packed.Note, outcome) {
	var r outcome
	if s.isFree(gap) {
		r = s.probe(gapPatch(gap))
	}
	note := packed.Note{Start: int(gap), End: int(gap), Expected: s.kindsOf(r.expected)}
	phrase, after := s.phrase(r.expected)
	if phrase == "" {
		return note, r
	}
	if s.window != nil && after == "" {
		if before := s.window.before(gap); len(before) > 0 && before[len(before)-1].end == gap {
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
	note, _ := s.expectedAt(gap)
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
		if last := uint32(s.job.notes[n-1].Start); max(last, p.at)-min(last, p.at) < windowBytes && s.lastLineStart(min(last, p.at), max(last, p.at)) == nowhere {
			return packed.Note{}, false
		}
	}
	note, r := s.expectedAt(p.at)
	if p.skipped != nil {
		if p.at != s.failure.reach || r.ok {
			note.Message = "" // the token could be read; it only led astray
		}
		return s.found(note, p.skipped[len(p.skipped)-1].start, p.to), true
	}
	note.Start, note.End = int(p.from), int(p.from)
	first := p.insert[0]
	if note.Message == "" || r.ok || p.at != s.failure.reach && first.opens {
		note.Message = "expected " + first.Label
	}
	closer := slices.IndexFunc(p.insert, func(t *token) bool { return t.closes || t.opens })
	if closer >= 0 && p.insert[closer].closes {
		note.OpenerStart, note.OpenerEnd = int(r.opener[0]), int(r.opener[1])
	}
	return note, true
}
