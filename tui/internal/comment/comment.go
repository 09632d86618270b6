// Package comment works out the edits that comment lines out, or in again. The
// marks are those of the grammar, or of the embedded one that the lines are in.
package comment

import (
	"context"
	"errors"
	"regexp"
	"sort"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/coppice-parser/coppice/highlight"
	"github.com/coppice-parser/coppice/structured"
	"github.com/coppice-parser/coppice/text"
)

// A line is what of a line belongs to one language: a body, between blanks.
type line struct {
	start              int
	margin, body, tail string
}

func (l line) bodyStart() int { return l.start + len(l.margin) }
func (l line) bodyEnd() int   { return l.bodyStart() + len(l.body) }

func lineOf(src text.Rope, r text.Range) line {
	s := src.Slice(r.Start, r.End)
	rest := strings.TrimLeft(s, " \t")
	body := strings.TrimRight(rest, " \t")
	return line{r.Start, s[:len(s)-len(rest)], body, rest[len(body):]}
}

// A block is some lines in one language.
type block struct {
	lines          []line
	opener, closer string
}

func newBlock(g *structured.Grammar, lines []line) block {
	opener, closer := g.CommentMarks()
	return block{lines, opener, closer}
}

// Toggle returns, in order, the edits that take the marks off the lines from first
// to last if all have them, and otherwise put marks on each. Blank lines are left out, unless all are blank.
func Toggle(ctx context.Context, view *highlight.View, first, last int) ([]text.Edit, error) {
	src := view.Document().Text()
	var lines []line
	for n := first; n <= last; n++ {
		if l := lineOf(src, src.Line(n)); l.body != "" {
			lines = append(lines, l)
		}
	}
	if lines == nil {
		lines = []line{lineOf(src, src.Line(first))}
	}
	injections, err := view.Injections(ctx, text.Range{Start: lines[0].start, End: lines[0].bodyEnd() + 1})
	if err != nil {
		return nil, err
	}
	blocks := []block{newBlock(view.Document().Grammar(), lines)}
	for _, in := range injections {
		if inner, ok := inside(src, lines, in.Ranges()); ok {
			blocks = append(blocks, newBlock(in.Language.Grammar(), inner))
		}
	}
	var innermost *block
	for _, b := range blocks { // outer ones first, since a language may be embedded in a comment
		if b.opener == "" {
			continue
		}
		innermost = &b
		if b.commented() {
			return b.uncomment(), nil
		}
	}
	if innermost == nil {
		return nil, errors.New("this language has no comments")
	}
	return innermost.comment(), nil
}

// inside returns the lines as an injection has them, if it has them all. It has
// one that starts in its pieces, or whose end it has after a margin of the host's, such as "> ".
func inside(src text.Rope, lines []line, pieces []text.Range) (inner []line, ok bool) {
	pieceAt := func(offset int) (text.Range, bool) {
		i := sort.Search(len(pieces), func(i int) bool { return pieces[i].End > offset })
		if i == len(pieces) || pieces[i].Start > offset {
			return text.Range{}, false
		}
		return pieces[i], true
	}
	for _, l := range lines {
		if _, ok := pieceAt(l.bodyStart()); ok {
			inner = append(inner, l)
			continue
		}
		piece, ok := pieceAt(l.bodyEnd() - 1)
		if !ok {
			_, ok = pieceAt(l.bodyEnd())
			if ok && !strings.ContainsFunc(l.body, isWordy) && len(inner) > 0 {
				continue // nothing but the margin
			}
			return nil, false
		}
		if strings.ContainsFunc(src.Slice(l.start, piece.Start), isWordy) {
			return nil, false
		}
		inner = append(inner, lineOf(src, text.Range{Start: max(l.start, piece.Start), End: l.bodyEnd() + len(l.tail)}))
	}
	return inner, true
}

func isWordy(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }

// content returns what stands between the marks of a line, if the line is one comment.
func (b block) content(l line) (string, bool) {
	if len(l.body) < len(b.opener) || !strings.EqualFold(l.body[:len(b.opener)], b.opener) {
		return "", false
	}
	content, closed := strings.CutSuffix(l.body[len(b.opener):], b.closer)
	last, _ := utf8.DecodeLastRuneInString(b.opener)
	next, _ := utf8.DecodeRuneInString(content)
	longerWord, closedEarly := isWordy(last) && isWordy(next), b.closer != "" && strings.Contains(content, b.closer)
	return content, closed && !longerWord && !closedEarly
}

func (b block) commented() bool {
	for _, l := range b.lines {
		if _, ok := b.content(l); !ok {
			return false
		}
	}
	return true
}

// comment lines the openers up, at the margin that all the lines share.
func (b block) comment() (edits []text.Edit) {
	margin := b.lines[0].margin
	for _, l := range b.lines {
		for !strings.HasPrefix(l.margin, margin) {
			margin = margin[:len(margin)-1]
		}
	}
	inner := b.innerMarks()
	for _, l := range b.lines {
		edits = append(edits, insertion(l.start+len(margin), b.opener+" "))
		if b.closer == "" {
			continue
		}
		for _, gap := range inner(l.body) {
			edits = append(edits, insertion(l.bodyStart()+gap.Start, `\`))
		}
		edits = append(edits, insertion(l.bodyEnd(), " "+b.closer))
	}
	return edits
}

func (b block) uncomment() (edits []text.Edit) {
	inner := b.innerMarks()
	for _, l := range b.lines {
		content, _ := b.content(l)
		end := l.bodyEnd() - len(b.closer)
		if b.closer == "" {
			content, end = content+l.tail, end+len(l.tail)
		}
		content = strings.TrimPrefix(content, " ")
		start := end - len(content)
		edits = append(edits, text.Edit{Start: l.bodyStart(), End: start})
		if b.closer == "" {
			continue
		}
		for _, gap := range inner(content) {
			edits = append(edits, text.Edit{Start: start + gap.Start, End: start + min(gap.Start+1, gap.End)})
		}
		edits = append(edits, text.Edit{Start: start + len(strings.TrimSuffix(content, " ")), End: l.bodyEnd()})
	}
	return edits
}

// innerMarks returns what finds the gaps in a line's own openers and closers, which would
// upset a comment around the line. Each comment around it puts one backslash in each gap: /\* and *\/.
func (b block) innerMarks() func(string) []text.Range {
	var marks []string
	if _, size := utf8.DecodeLastRuneInString(b.opener); size < len(b.opener) {
		marks = append(marks, withGap(b.opener, len(b.opener)-size))
	}
	if _, size := utf8.DecodeRuneInString(b.closer); size < len(b.closer) {
		marks = append(marks, withGap(b.closer, size))
	}
	pattern := regexp.MustCompile(strings.Join(marks, "|"))
	return func(s string) (gaps []text.Range) {
		for _, m := range pattern.FindAllStringSubmatchIndex(s, -1) {
			for i := 2; i < len(m); i += 2 {
				if m[i] >= 0 {
					gaps = append(gaps, text.Range{Start: m[i], End: m[i+1]})
				}
			}
		}
		return gaps
	}
}

func withGap(mark string, at int) string {
	return regexp.QuoteMeta(mark[:at]) + `(\\*)` + regexp.QuoteMeta(mark[at:])
}

func insertion(at int, s string) text.Edit { return text.Edit{Start: at, End: at, Text: s} }
