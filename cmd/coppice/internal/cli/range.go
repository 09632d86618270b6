package cli

import (
	"errors"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/coppice-parser/coppice/internal/charset"
	"github.com/coppice-parser/coppice/internal/textfile"
	"github.com/coppice-parser/coppice/text"
)

// A Range is the value of --range: START:END in bytes, or LINE:COLUMN-LINE:COLUMN. Either
// end may be left out, and so may a column. The zero Range is all the text.
type Range struct {
	written  string
	inLines  bool
	bytes    text.Range
	from, to text.Position // from 0, with columns in characters
}

// Set reads the range from a flag.
func (r *Range) Set(s string) error {
	if !r.setBytes(s) && !r.setLines(s) {
		return errors.New("give two byte offsets in order, as in 120:400, or lines and columns from 1, as in 3-8 or 3:5-8:1")
	}
	return nil
}

func (r *Range) setBytes(s string) bool {
	start, end, ok := strings.Cut(s, ":")
	offset := func(s string, otherwise int) int {
		if s == "" {
			return otherwise
		}
		n, err := strconv.Atoi(s)
		ok = ok && err == nil && n >= 0
		return n
	}
	*r = Range{written: s, bytes: text.Range{Start: offset(start, 0), End: offset(end, math.MaxInt)}}
	return ok && r.bytes.Start <= r.bytes.End
}

func (r *Range) setLines(s string) bool {
	const number = `([1-9]\d{0,8})`
	const place = `(?:` + number + `(?::` + number + `)?)?`
	parts := regexp.MustCompile(`^` + place + `-` + place + `$`).FindStringSubmatch(s)
	if parts == nil {
		return false
	}
	var n [4]int
	for i := range n {
		n[i], _ = strconv.Atoi(parts[i+1]) // 0 for a part that is left out
	}
	*r = Range{written: s, inLines: true, from: text.Position{Line: max(n[0]-1, 0), Column: max(n[1]-1, 0)}}
	switch {
	case n[2] == 0:
		r.to = text.Position{Line: math.MaxInt}
	case n[3] == 0:
		r.to = text.Position{Line: n[2]} // all of the last line, with its end
		return n[0] <= n[2]
	default:
		r.to = text.Position{Line: n[2] - 1, Column: n[3] - 1}
	}
	return r.from.Line < r.to.Line || r.from.Line == r.to.Line && r.from.Column <= r.to.Column
}

// String returns the range as a flag gives it.
func (r *Range) String() string { return r.written }

// Type returns the form of the value, for help.
func (*Range) Type() string { return "RANGE" }

// Within returns the part of all, a range of a decoded text, that the range covers in its file.
func (r *Range) Within(src text.Rope, all text.Range, offsets *charset.Offsets) text.Range {
	clamp := func(offset int) int { return min(max(offset, all.Start), all.End) }
	switch {
	case r.written == "":
		return all
	case r.inLines:
		return text.Range{Start: clamp(offsetOf(src, r.from)), End: clamp(offsetOf(src, r.to))}
	}
	return text.Range{Start: clamp(offsets.ToText(r.bytes.Start)), End: clamp(offsets.ToText(r.bytes.End))}
}

// offsetOf is the inverse of PlaceOf, from 0. A line past the last is past every offset.
func offsetOf(src text.Rope, p text.Position) int {
	if p.Line >= src.LineCount() {
		return math.MaxInt
	}
	if p.Line == 0 && textfile.Body(src).Start > 0 {
		p.Column++
	}
	return src.Offset(p, text.Runes)
}

// Lines is a Range as the value of --lines: FIRST:LAST or FIRST-LAST, where either may be left out, or one line.
type Lines struct{ *Range }

// Set reads the lines from a flag.
func (l Lines) Set(s string) error {
	first, last, both := strings.Cut(strings.Replace(s, ":", "-", 1), "-")
	if !both {
		last = first
	}
	if s == "" || strings.Contains(last, ":") || !l.setLines(first+"-"+last) {
		return errors.New("give a line from 1, or two in order, as in 10:20")
	}
	return nil
}

// Type returns the form of the value, for help.
func (Lines) Type() string { return "FIRST:LAST" }
