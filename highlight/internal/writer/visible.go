// Package writer writes highlighted text for terminals and browsers, as text that
// can only be read: nothing in it acts on either. It writes only to the writer
// that it is given, and knows no tree.
package writer

import (
	"bufio"
	"fmt"
	"iter"
	"unicode/utf8"

	"github.com/coppice-parser/coppice/highlight/internal/ranges"
	"github.com/coppice-parser/coppice/text"
)

const writeBuffer = 32 << 10

// put ignores the error, which a bufio.Writer keeps for Flush.
func put(out *bufio.Writer, s string) { _, _ = out.WriteString(s) }

type span = struct {
	Start, End int
	Capture    string
}

// A Text is a range of a source, with spans of the caller's type. They are in order and do not overlap.
type Text[S ~span] struct {
	Source text.Rope
	Range  text.Range
	Spans  []S
}

// pieces yields all of r, cut at the spans' edges, with "" as the capture
// between them. It never cuts a character or a CRLF in two.
func pieces[S ~span](src text.Rope, r text.Range, spans []S) iter.Seq2[string, string] {
	return func(yield func(capture, piece string) bool) {
		r = ranges.Clamp(r, src.Len())
		all, at := src.Slice(r.Start, r.End), 0
		upTo := func(capture string, end int) bool {
			end = min(end-r.Start, len(all))
			for end > at && end < len(all) && (!utf8.RuneStart(all[end]) || all[end] == '\n' && all[end-1] == '\r') {
				end++
			}
			if end <= at {
				return true
			}
			piece := all[at:end]
			at = end
			return yield(capture, piece)
		}
		for _, s := range spans {
			if s := span(s); !upTo("", s.Start) || !upTo(s.Capture, s.End) {
				return
			}
		}
		upTo("", r.End)
	}
}

// escapes holds the replacement of each ASCII character that has one.
type escapes [utf8.RuneSelf]string

var terminalEscapes, htmlEscapes = func() (terminal, html escapes) {
	for c := range ' ' {
		terminal[c] = string('␀' + c)
	}
	terminal['\t'], terminal['\n'], terminal[0x7f] = "", "", "␡"
	terminal['\r'] = "␍\n" // alone, it ends a line; sent raw, it would let the next line overwrite this one
	html = terminal
	html['\r'] = ""
	html['&'], html['<'], html['>'], html['"'], html['\''] = "&amp;", "&lt;", "&gt;", "&#34;", "&#39;"
	return terminal, html
}()

// writeVisible writes s with signs in place of control characters, of the
// characters that reorder text, and of invalid bytes.
func writeVisible(out *bufio.Writer, s string, table *escapes) {
	written := 0
	for i := 0; i < len(s); {
		sign, size := "", 1
		if c := s[i]; c >= utf8.RuneSelf {
			sign, size = signFor(s[i:])
		} else if c != '\r' || i+1 == len(s) || s[i+1] != '\n' {
			sign = table[c]
		}
		if sign != "" {
			put(out, s[written:i])
			put(out, sign)
			written = i + size
		}
		i += size
	}
	put(out, s[written:])
}

// signFor returns the sign for the first character of s, which is not ASCII, or "" if it needs none.
func signFor(s string) (sign string, size int) {
	switch r, size := utf8.DecodeRuneInString(s); {
	case size == 1:
		return fmt.Sprintf("‹%02X›", s[0]), size
	case r <= 0x9f, r >= 0x202a && r <= 0x202e, r >= 0x2066 && r <= 0x2069:
		return fmt.Sprintf("‹U+%04X›", r), size
	default:
		return "", size
	}
}
