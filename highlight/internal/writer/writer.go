// Package writer writes highlighted text for terminals and browsers, as text that
// can only be read: nothing in it acts on either. It writes only to the writer
// that it is given, and knows no tree.
package writer

import (
	"bufio"
	"fmt"
	"io"
	"iter"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/coppice-parser/coppice/highlight/internal/style"
	"github.com/coppice-parser/coppice/highlight/internal/themefile"
	"github.com/coppice-parser/coppice/text"
)

// Inside joins the captures over one stretch of text, outermost first, into the capture of a span.
const Inside = "\x00"

const (
	writeBuffer    = 32 << 10
	lineNumberKey  = "ui.linenr"
	minNumberWidth = 6 // with its two spaces, a number then leaves tab stops where they were
)

// Options say how to write.
type Options struct {
	Theme       *themefile.Theme // nil for no styles
	LineNumbers bool

	InlineStyles bool   // HTML has style attributes in place of classes
	Title        string // of a page
	Headed       bool   // a listing of the page will have a heading
}

func (o Options) style(capture string) (s style.Style) {
	if o.Theme == nil {
		return s
	}
	for layer := range strings.SplitSeq(capture, Inside) {
		s = o.Theme.Style(layer).Over(s)
	}
	return s
}

// A wrapping is what goes around some text.
type wrapping struct{ open, close string }

// A format is the markup of ANSI or of HTML.
type format struct {
	escapes                  *escapes
	around                   func(capture string) wrapping
	heading, listing, number wrapping
	between                  string // two listings
	footer                   string
	byLine                   bool // no style runs over a line end
}

// A Writer writes listings: each is a call of Begin, some of [Write], and one of End.
type Writer struct {
	format
	out       *bufio.Writer
	numbered  bool
	wrappings map[string]wrapping // by capture

	src         text.Rope
	begun       bool // some listing has been
	line, width int  // the last number written, and the room for one
	midLine     bool
}

func newWriter(w io.Writer, o Options, f format) *Writer {
	return &Writer{format: f, out: bufio.NewWriterSize(w, writeBuffer), numbered: o.LineNumbers, wrappings: map[string]wrapping{"": {}}}
}

// put ignores the error, which a bufio.Writer keeps for Flush.
func put(out *bufio.Writer, s string) { _, _ = out.WriteString(s) }

// Begin starts the listing of a range of a text, which must lie inside it.
func (w *Writer) Begin(src text.Rope, r text.Range, heading string) {
	if w.begun && w.midLine {
		put(w.out, w.between)
	}
	if heading != "" {
		w.wrap(w.heading, strings.NewReplacer("\n", "␊", "\r", "␍").Replace(heading))
	}
	put(w.out, w.listing.open)
	w.src, w.begun, w.midLine = src, true, false
	if w.numbered {
		w.line = src.Position(r.Start, text.Bytes).Line
		w.width = max(minNumberWidth, len(strconv.Itoa(src.Position(max(r.Start, r.End-1), text.Bytes).Line+1)))
	}
}

// End ends the listing.
func (w *Writer) End() { put(w.out, w.listing.close) }

// Close ends the output, and returns the first failure to write.
func (w *Writer) Close() error {
	put(w.out, w.footer)
	return w.out.Flush()
}

type span = struct {
	Start, End int
	Capture    string
}

// Write writes the next range of the listing, with spans of the caller's type. They are in order and do not overlap.
func Write[S ~span](w *Writer, r text.Range, spans []S) error {
	for capture, piece := range pieces(w.src, r, spans) {
		around, ok := w.wrappings[capture]
		if !ok {
			around = w.around(capture)
			w.wrappings[capture] = around
		}
		if w.numbered || w.byLine && around.open != "" {
			w.writeLines(around, piece)
		} else {
			w.wrap(around, piece)
			w.midLine = !strings.HasSuffix(piece, "\n") && !strings.HasSuffix(piece, "\r")
		}
	}
	return w.out.Flush()
}

func (w *Writer) wrap(around wrapping, s string) {
	put(w.out, around.open)
	writeVisible(w.out, s, w.escapes)
	put(w.out, around.close)
}

// writeLines keeps line ends and line numbers out of the wrapping.
func (w *Writer) writeLines(around wrapping, s string) {
	for s != "" {
		if w.numbered && !w.midLine {
			w.line++
			w.wrap(w.number, fmt.Sprintf("%*d  ", w.width, w.line))
		}
		body, end := cutLine(s)
		if body != "" {
			w.wrap(around, body)
		}
		writeVisible(w.out, end, w.escapes)
		s, w.midLine = s[len(body)+len(end):], end == ""
	}
}

// cutLine returns the first line of s, and its LF, CRLF or CR if it has one.
func cutLine(s string) (body, end string) {
	i := strings.IndexAny(s, "\r\n")
	switch {
	case i < 0:
		return s, ""
	case strings.HasPrefix(s[i:], "\r\n"):
		return s[:i], "\r\n"
	}
	return s[:i], s[i : i+1]
}

// pieces yields all of r, cut at the spans' edges, with "" as the capture
// between them. It never cuts a character or a CRLF in two.
func pieces[S ~span](src text.Rope, r text.Range, spans []S) iter.Seq2[string, string] {
	return func(yield func(capture, piece string) bool) {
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
