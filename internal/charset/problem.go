package charset

// This file finds the first place at which a text is not in its encoding.

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"fmt"
	"math/bits"
	"unicode/utf8"

	"github.com/coppice-parser/coppice/internal/textfile"
)

// A Problem is the one thing to say about a file that is not in the encoding that it is read in.
type Problem struct { //nolint:errname // it is as often a warning
	Start, End   int // in the decoded text
	Line, Column int // from 1; the column counts characters
	Cause        string
	Likely       *Charset // the encoding that the text seems to be in, if any

	Fatal     bool // the language or a named encoding forbids it
	Harmless  bool // the text is read rightly all the same
	WholeText bool // none of the text is read rightly
}

func (p *Problem) Error() string { return p.Cause }

// A position counts the text so far, from 0. Lines end at LF, CRLF or CR.
type position struct {
	offset, line, column int
	afterReturn          bool
}

func (p *position) advance(text []byte) {
	if len(text) == 0 {
		return
	}
	first := p.offset == 0
	p.offset += len(text)
	if first {
		text = bytes.TrimPrefix(text, []byte(textfile.ByteOrderMark))
	}
	feeds, returns := bytes.Count(text, []byte("\n")), bytes.Count(text, []byte("\r"))
	p.line += feeds + returns
	if returns > 0 {
		p.line -= bytes.Count(text, []byte("\r\n"))
	}
	if p.afterReturn && bytes.HasPrefix(text, []byte("\n")) {
		p.line--
	}
	p.afterReturn = bytes.HasSuffix(text, []byte("\r"))
	if feeds+returns > 0 {
		p.column, text = 0, text[bytes.LastIndexAny(text, "\r\n")+1:]
	}
	p.column += countCharacters(text)
}

// countCharacters counts the bytes that are not continuations, eight at a time.
// A stream may be one long line, and utf8.RuneCount would slow it by a quarter.
func countCharacters(text []byte) int {
	const topBits = 0x8080808080808080
	n := len(text)
	for ; len(text) >= 8; text = text[8:] {
		word := binary.LittleEndian.Uint64(text)
		n -= bits.OnesCount64(word &^ (word << 1) & topBits)
	}
	for _, b := range text {
		if !utf8.RuneStart(b) {
			n--
		}
	}
	return n
}

func (p position) problem(size int, cause string) *Problem {
	return &Problem{Start: p.offset, End: p.offset + size, Line: p.line + 1, Column: p.column + 1, Cause: cause}
}

func problemAt(text []byte, offset, size int, cause string) *Problem {
	var at position
	at.advance(text[:offset])
	return at.problem(size, cause)
}

// validPrefix returns how much of a text is UTF-8.
func validPrefix(text []byte) (n int) {
	if utf8.Valid(text) {
		return len(text)
	}
	for {
		r, size := utf8.DecodeRune(text[n:])
		if r == utf8.RuneError && size == 1 {
			return n
		}
		n += size
	}
}

// undecodable describes the start of rest, which is decoded text that is not UTF-8.
func (c choice) undecodable(at position, rest []byte) *Problem {
	name := cmp.Or(c.String(), utf8Charset.name)
	if c.marked == textfile.UTF8BOM {
		name = utf8Charset.name
	}
	what := fmt.Sprintf("byte 0x%02X is invalid", rest[0])
	switch b, escaped := escapedByte(rest); {
	case c.marked.Wide():
		what = "half a character stands alone"
	case escaped && c.charset != nil:
		what = fmt.Sprintf("byte 0x%02X is invalid", b)
	}
	p := at.problem(1, fmt.Sprintf("the text is not %s: %s", name, what))
	p.Fatal = c.strict
	return p
}

// wantsProblem reports whether an undecodable byte would be the thing to say.
func (c choice) wantsProblem() bool { return c.problem == nil || c.problem.Harmless }
