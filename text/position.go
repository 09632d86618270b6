package text

// This file converts between offsets and lines and columns.

import (
	"strings"
	"unicode/utf8"
)

// A Position is a line and a column, both from 0. Lines end at LF, CRLF or a lone CR.
type Position struct{ Line, Column int }

// A Unit is what a column counts. An invalid byte is one of each.
type Unit uint8

// The units of a column.
const (
	Bytes Unit = inBytes
	UTF16 Unit = inUTF16 // code units, as in the Language Server Protocol
	Runes Unit = inRunes
)

// seek returns the leaf in which a count passes n, or else the last, and the measure of the text before it.
func (r Rope) seek(counted, n int) (leaf string, before measure) {
	at := r.root
	if at == nil {
		return "", before
	}
	for at.children != nil {
		i := 0
		for ; i < len(at.children)-1 && before[counted]+at.children[i].measure[counted] <= n; i++ {
			before.add(&at.children[i].measure)
		}
		at = at.children[i].node
	}
	return at.leaf, before
}

// prefix measures the text before an offset, less a part of a character or of a CRLF.
func (r Rope) prefix(offset int) measure {
	leaf, m := r.seek(inBytes, offset)
	n := offset - m[inBytes]
	if n > 0 && n < len(leaf) && leaf[n-1:n+1] == "\r\n" {
		n--
	}
	for back := 1; back < utf8.UTFMax && back <= n; back++ {
		if _, width := utf8.DecodeRuneInString(leaf[n-back:]); width > back {
			n -= back
			break
		}
	}
	part := measureOf(leaf[:n])
	m.add(&part)
	return m
}

// LineCount returns the number of lines, which is one more than that of line ends.
func (r Rope) LineCount() int { return r.total()[inBreaks] + 1 }

// lineEnd returns the range of the line end after a line. There must be one.
func (r Rope) lineEnd(line int) Range {
	leaf, before := r.seek(inBreaks, line)
	hasReturn := strings.IndexByte(leaf, '\r') >= 0
	var start, end int
	for range line - before[inBreaks] + 1 {
		if hasReturn {
			start = end + strings.IndexAny(leaf[end:], "\r\n")
		} else {
			start = end + strings.IndexByte(leaf[end:], '\n')
		}
		end = start + 1
		if strings.HasPrefix(leaf[start:], "\r\n") {
			end++
		}
	}
	return Range{before[inBytes] + start, before[inBytes] + end}
}

func (r Rope) lineStart(line int) int {
	if line <= 0 {
		return 0
	}
	return r.lineEnd(line - 1).End
}

// Line returns the range of a line, from 0, without its line end. Outside the
// text's lines it is the empty range at the text's start or end.
func (r Rope) Line(line int) Range {
	switch last := r.LineCount() - 1; {
	case line < 0:
		return Range{}
	case line > last:
		return Range{r.Len(), r.Len()}
	case line == last:
		return Range{r.lineStart(line), r.Len()}
	}
	return Range{r.lineStart(line), r.lineEnd(line).Start}
}

// Position returns the line and column of an offset, which it clamps to the
// text. In UTF16 and Runes, an offset inside a character or a CRLF counts as its start.
func (r Rope) Position(offset int, unit Unit) Position {
	offset = max(0, min(offset, r.Len()))
	before := r.prefix(offset)
	line := before[inBreaks]
	if unit != UTF16 && unit != Runes {
		return Position{line, offset - r.lineStart(line)}
	}
	return Position{line, before[unit] - r.prefix(r.lineStart(line))[unit]}
}

// Offset returns the offset of a position. A column past the end of its line
// gives that end, and a line past the last the end of the text. In UTF16, a
// column inside a surrogate pair gives the start of its character.
func (r Rope) Offset(p Position, unit Unit) int {
	line := r.Line(p.Line)
	column := max(0, min(p.Column, line.End-line.Start))
	if column == 0 || unit != UTF16 && unit != Runes {
		return line.Start + column
	}
	target := r.prefix(line.Start)[unit] + column
	leaf, before := r.seek(int(unit), target)
	at := 0
	for left := target - before[unit]; at < len(leaf); {
		_, width := utf8.DecodeRuneInString(leaf[at:])
		left--
		if unit == UTF16 {
			left -= utf16Width(width) - 1
		}
		if left < 0 {
			break
		}
		at += width
	}
	return min(before[inBytes]+at, line.End)
}
