package derivative

// This file holds the errors, and finds the place and the words for them.

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// maxExpected is the most tokens that a message lists.
const maxExpected = 10

// An UnsupportedError says which rule keeps a grammar from being streamed.
type UnsupportedError struct {
	Rule         string
	Reason       string // what the rule does, such as "is left-recursive"
	File         string
	Line, Column int // in the grammar, from 1
}

func (e *UnsupportedError) Error() string {
	return fmt.Sprintf("%s:%d:%d: cannot stream this grammar: rule %s %s", e.File, e.Line, e.Column, e.Rule, e.Reason)
}

// A SyntaxError is the character at which the last way to match the stream failed.
type SyntaxError struct {
	Offset       int64 // in bytes, from 0
	Line, Column int64 // from 1; the column counts characters
	Message      string
}

func (e *SyntaxError) Error() string { return fmt.Sprintf("%d:%d: %s", e.Line, e.Column, e.Message) }

// A LimitError says that a stream nests too deeply to be followed.
type LimitError struct {
	Offset int64 // in bytes, from 0
}

func (e *LimitError) Error() string {
	return fmt.Sprintf("the text passes the nesting limit of streaming at byte %d", e.Offset)
}

// A position counts from 0. Lines end at LF, CRLF or CR.
type position struct {
	offset, line, column int64
	afterReturn          bool
}

// advance moves p over whole characters.
func (p *position) advance(read []byte) {
	if len(read) == 0 {
		return
	}
	p.offset += int64(len(read))
	p.line += int64(bytes.Count(read, []byte("\n")))
	if returns := bytes.Count(read, []byte("\r")); returns > 0 {
		p.line += int64(returns - bytes.Count(read, []byte("\r\n")))
	}
	if p.afterReturn && read[0] == '\n' {
		p.line--
	}
	p.afterReturn = read[len(read)-1] == '\r'
	if bytes.IndexByte(read, '\n') >= 0 || bytes.IndexByte(read, '\r') >= 0 {
		p.column, read = 0, read[bytes.LastIndexAny(read, "\r\n")+1:]
	}
	p.column += int64(utf8.RuneCount(read))
}

// unexpected returns the error for the text at p, which starts with rest and which t cannot match.
func unexpected(p position, rest []byte, t *term) *SyntaxError {
	found := describe(rest)
	message := "unexpected " + found
	labels, stopped := expected(t)
	if stopped && len(labels) == 0 {
		message += " after a line break that came too soon"
	}
	// A token that was on offer and still failed was ruled out by a lookahead.
	labels = slices.DeleteFunc(labels, func(label string) bool { return label == found })
	if len(labels) > 0 && len(labels) <= maxExpected {
		last := len(labels) - 1
		if last > 0 {
			labels = []string{strings.Join(labels[:last], ", "), labels[last]}
		}
		message += "; expected " + strings.Join(labels, " or ")
	}
	return &SyntaxError{Offset: p.offset, Line: p.line + 1, Column: p.column + 1, Message: message}
}

func describe(rest []byte) string {
	switch r, width := utf8.DecodeRune(rest); {
	case width == 0:
		return endLabel
	case r == utf8.RuneError && width == 1:
		return fmt.Sprintf("byte 0x%02X", rest[0])
	case r == '"':
		return `'"'`
	default:
		return strconv.Quote(string(r))
	}
}

// expected returns the labels of the tokens that t is waiting for, and whether a line break has ruled others out.
func expected(t *term) (labels []string, stopped bool) {
	seen := map[*term]bool{}
	var visit func(*term)
	visit = func(t *term) {
		if t == nil || seen[t] {
			return
		}
		seen[t] = true
		var label string
		switch {
		case t.op == ahead || t.op == notAhead:
			label = t.expr.label
		case t.op == sequence && t.a.op == ahead && t.a.expr.passes:
			visit(t.a) // what follows a line break cannot come before it
		case t.op == scanning && t.breaks&breakStops != 0 && t.breaks&breakInside != 0 &&
			t.progress.complete && t.progress.trivia && !t.progress.joins:
			stopped = true
		case t.op == scanning && t.a == failure && t.expr.label != "":
			label = t.expr.label
		default:
			visit(t.a)
			visit(t.b)
		}
		if label != "" && !slices.Contains(labels, label) {
			labels = append(labels, label)
		}
	}
	visit(t)
	return labels, stopped
}
