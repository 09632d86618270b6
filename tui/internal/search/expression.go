package search

// This file finds regular expressions. A match lies within one line.

import (
	"context"
	"io"
	"iter"
	"regexp"
	"regexp/syntax"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/coppice-parser/coppice/text"
)

type expression struct {
	fromStart *regexp.Regexp
	// onward takes one character first. It starts inside a line, and lets ^ and \b see what is behind.
	onward *regexp.Regexp
}

func newExpression(s string, ignoreCase bool) (*expression, error) {
	flags := syntax.Perl
	if ignoreCase {
		flags |= syntax.FoldCase
	}
	parsed, err := syntax.Parse(s, flags)
	if err != nil {
		return nil, err
	}
	var x expression
	if x.fromStart, err = regexp.Compile(parsed.String()); err != nil {
		return nil, err
	}
	x.onward, err = regexp.Compile(`(?s:.)(` + parsed.String() + `)`)
	return &x, err
}

func (x *expression) matches(ctx context.Context, src text.Rope, r text.Range, limit int) iter.Seq[match] {
	return func(yield func(match) bool) {
		for n := src.Position(r.Start, text.Bytes).Line; n < src.LineCount() && ctx.Err() == nil; n++ {
			line := src.Line(n)
			if line.Start >= r.End {
				return
			}
			line.End = min(line.End, limit)
			for m := range x.matchesInLine(ctx, src, line, max(r.Start, line.Start)) {
				if m.Start >= r.End || !yield(m) {
					return
				}
			}
		}
	}
}

// matchesInLine leaves out an empty match right after another match, as package regexp does.
func (x *expression) matchesInLine(ctx context.Context, src text.Rope, line text.Range, at int) iter.Seq[match] {
	return func(yield func(match) bool) {
		for previous := -1; at <= line.End; {
			m, ok := x.find(ctx, src, line, at)
			if !ok || m.End != previous && !yield(m) {
				return
			}
			at, previous = m.End, m.End
			if m.Start == m.End {
				_, size := utf8.DecodeRuneInString(src.Slice(at, at+utf8.UTFMax))
				at += max(size, 1)
			}
		}
	}
}

// find returns the first match of a line that starts at or after at.
func (x *expression) find(ctx context.Context, src text.Rope, line text.Range, at int) (match, bool) {
	const shortLine = 2 << 10 // the rest of a longer one is not copied for each match
	re := x.fromStart
	if at > line.Start {
		_, size := utf8.DecodeLastRuneInString(src.Slice(max(line.Start, at-utf8.UTFMax), at))
		re, at = x.onward, at-size
	}
	var groups []int
	if line.End-at <= shortLine {
		groups = re.FindStringSubmatchIndex(src.Slice(at, line.End))
	} else {
		groups = re.FindReaderSubmatchIndex(&reader{ctx: ctx, src: src, rest: text.Range{Start: at, End: line.End}})
	}
	if groups == nil || ctx.Err() != nil {
		return match{}, false
	}
	if re == x.onward {
		groups = groups[2:]
	}
	for i := range groups {
		if groups[i] >= 0 {
			groups[i] += at
		}
	}
	return match{text.Range{Start: groups[0], End: groups[1]}, groups}, true
}

// A reader gives the characters of a range, and ends early when its context does.
type reader struct {
	ctx   context.Context
	src   text.Rope
	rest  text.Range
	chunk string // the start of rest
}

func (r *reader) ReadRune() (rune, int, error) {
	if r.chunk == "" {
		if r.rest.Start >= r.rest.End || r.ctx.Err() != nil {
			return 0, 0, io.EOF
		}
		chunk, start := r.src.Chunk(r.rest.Start)
		r.chunk = chunk[r.rest.Start-start : min(len(chunk), r.rest.End-start)]
	}
	c, size := utf8.DecodeRuneInString(r.chunk)
	r.chunk, r.rest.Start = r.chunk[size:], r.rest.Start+size
	return c, size, nil
}

var references = regexp.MustCompile(`\$\d+|\$\{\w+\}|\$\$|\\[\dtn\\$]`)

// expand leaves a reference to a group that the expression lacks as it is written.
func (x *expression) expand(src text.Rope, m match, with, newline string) string {
	return references.ReplaceAllStringFunc(with, func(reference string) string {
		switch reference {
		case `\n`:
			return newline
		case `\t`:
			return "\t"
		case `\\`, `\$`, `$$`:
			return reference[1:]
		}
		name := strings.Trim(reference, `\${}`)
		n, err := strconv.Atoi(name)
		if err != nil {
			n = x.fromStart.SubexpIndex(name)
		}
		if n < 0 || n > x.fromStart.NumSubexp() {
			return reference
		}
		return src.Slice(m.groups[2*n], m.groups[2*n+1])
	})
}
