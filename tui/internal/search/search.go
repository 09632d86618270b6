// Package search finds literal text and regular expressions in a rope, and
// works out their replacements. It changes nothing, so it may run beside the editor.
package search

import (
	"context"
	"errors"
	"iter"
	"regexp"
	"regexp/syntax"
	"strings"

	"github.com/coppice-parser/coppice/text"
)

// window is how much of the rope is searched at a time.
const window = 64 << 10

// A Pattern is something to look for. The zero Pattern is found nowhere.
type Pattern struct {
	Text       string
	ignoreCase bool
	expression *expression // nil for literal text
}

// Exact returns the pattern of s, which is a regular expression or else literal text.
func Exact(s string, regular bool) (Pattern, error) { return compile(s, regular, false) }

var escapes = regexp.MustCompile(`\\[pPx]\{[^}]*\}|\\x..|\\[pP]?.|\(\?P?<\w*>`)

// Smart is [Exact], but ignores case unless s has a capital.
func Smart(s string, regular bool) (Pattern, error) {
	letters := s
	if regular {
		letters = escapes.ReplaceAllString(s, "")
	}
	return compile(s, regular, lower(letters) == letters)
}

func compile(s string, regular, ignoreCase bool) (p Pattern, err error) {
	p = Pattern{Text: s, ignoreCase: ignoreCase}
	if !regular || s == "" {
		return p, nil
	}
	p.expression, err = newExpression(s, ignoreCase)
	if mistake := (*syntax.Error)(nil); errors.As(err, &mistake) {
		return Pattern{}, errors.New(mistake.Code.String() + ": " + mistake.Expr)
	}
	return p, err
}

// A match is where a pattern was found, with the start and end of each group of a regular expression.
type match struct {
	text.Range
	groups []int
}

// matches yields those that start in r, in order and without overlap. It reads the text only up to limit.
func (p Pattern) matches(ctx context.Context, src text.Rope, r text.Range, limit int) iter.Seq[match] {
	if p.expression != nil {
		return p.expression.matches(ctx, src, r, limit)
	}
	return p.literalMatches(ctx, src, r)
}

// Whole returns the range in which any match starts. An empty one may start at the end of the text.
func Whole(src text.Rope) text.Range { return text.Range{End: src.Len() + 1} }

// Shown returns the matches that start in a range on the screen. It reads little past that, however long the line.
func (p Pattern) Shown(src text.Rope, r text.Range) (found []text.Range) {
	const beyond = 256
	for m := range p.matches(context.Background(), src, r, r.End+beyond) {
		found = append(found, m.Range)
	}
	return found
}

// Next returns the first match after from, or the last before it for a negative
// direction. Failing that, it goes round the end of the text.
func (p Pattern) Next(ctx context.Context, src text.Rope, from text.Range, direction int) (found text.Range, wrapped, ok bool) {
	end := Whole(src).End
	seek, near, far := p.first, text.Range{Start: from.End, End: end}, text.Range{End: from.End}
	if direction < 0 {
		seek, near, far = p.last, text.Range{End: from.Start}, text.Range{Start: from.Start, End: end}
	}
	found, ok = seek(ctx, src, near)
	if ok {
		return found, false, true
	}
	found, ok = seek(ctx, src, far)
	return found, ok, ok
}

func (p Pattern) first(ctx context.Context, src text.Rope, r text.Range) (text.Range, bool) {
	for m := range p.matches(ctx, src, r, src.Len()) {
		return m.Range, true
	}
	return text.Range{}, false
}

func (p Pattern) last(ctx context.Context, src text.Rope, r text.Range) (found text.Range, ok bool) {
	for end := r.End; end > r.Start && !ok && ctx.Err() == nil; {
		start := max(r.Start, lineAt(src, end-window).Start)
		for m := range p.matches(ctx, src, text.Range{Start: start, End: end}, src.Len()) {
			found, ok = m.Range, true
		}
		end = start
	}
	return found, ok
}

func lineAt(src text.Rope, offset int) text.Range {
	return src.Line(src.Position(offset, text.Bytes).Line)
}

// Count returns the number, from 1, of the match at offset, and how many there are.
func (p Pattern) Count(ctx context.Context, src text.Rope, offset int) (number, total int) {
	for m := range p.matches(ctx, src, Whole(src), src.Len()) {
		total++
		if m.Start <= offset {
			number = total
		}
	}
	return number, total
}

// Replacements returns an edit for each match that starts in r. After a regular
// expression, with may name groups, as $1, ${name} or \1, and may hold \t, \n and \\.
func (p Pattern) Replacements(ctx context.Context, src text.Rope, r text.Range, with, newline string) (edits []text.Edit) {
	for m := range p.matches(ctx, src, r, src.Len()) {
		edit := text.Edit{Start: m.Start, End: m.End, Text: with}
		if p.expression != nil && strings.ContainsAny(with, `$\`) {
			edit.Text = p.expression.expand(src, m, with, newline)
		}
		edits = append(edits, edit)
	}
	return edits
}
