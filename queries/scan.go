package queries

// This file splits a query file into tokens, and turns offsets into places.

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A token's kind is its own character, or one of these.
const (
	endToken      = 0
	wordToken     = 'w'
	stringToken   = '"'
	captureToken  = '@'
	operatorToken = '#' // the name of a predicate or directive
	inheritsToken = ';' // its text is the list of languages
	unclosedToken = 'u' // a string with no end on its line
	strayToken    = 'x'
)

type token struct {
	kind   byte
	offset int
	text   string // without quotes, escapes, "@" or "#"
	closer int    // for a bracket, the index of the token that closes it, or 0
}

// A source is one query file.
type source struct {
	name, text string
	lines      []int // the offset of each line
	// The last place asked for, so that many mistakes on one line cost no more than the line.
	offset, column int
}

func newSource(name string, src []byte) *source {
	s := &source{name: name, text: strings.TrimPrefix(string(src), "\ufeff"), lines: []int{0}}
	for i := range len(s.text) {
		if s.text[i] == '\n' || s.text[i] == '\r' && !strings.HasPrefix(s.text[i+1:], "\n") {
			s.lines = append(s.lines, i+1)
		}
	}
	return s
}

// line counts from 1.
func (s *source) line(offset int) int {
	n, _ := slices.BinarySearch(s.lines, offset+1)
	return n
}

func (s *source) errorf(offset int, format string, args ...any) *Error {
	line := s.line(offset)
	if start := s.lines[line-1]; s.offset < start || s.offset > offset {
		s.offset, s.column = start, 0
	}
	s.column += utf8.RuneCountInString(s.text[s.offset:offset])
	s.offset = offset
	return &Error{File: s.name, Line: line, Column: s.column + 1, Message: fmt.Sprintf(format, args...)}
}

// scan returns the tokens of the file. The last is an endToken.
func (s *source) scan() []token {
	tokens := make([]token, 0, len(s.text)/8+1)
	var open []int
	for at := 0; at < len(s.text); {
		t, size := scanToken(s.text[at:])
		t.offset = at
		at += size
		switch t.kind {
		case endToken:
			continue
		case inheritsToken:
			if before := s.text[s.lines[s.line(t.offset)-1]:t.offset]; len(open) > 0 || strings.TrimSpace(before) != "" {
				continue
			}
		case '(', '[':
			open = append(open, len(tokens))
		case ')', ']':
			if last := len(open) - 1; last >= 0 {
				tokens[open[last]].closer, open = len(tokens), open[:last]
			}
		}
		tokens = append(tokens, t)
	}
	return append(tokens, token{offset: len(s.text)})
}

// scanToken returns the token that text starts with, or an endToken for trivia.
func scanToken(text string) (t token, size int) {
	switch c := text[0]; c {
	case ' ', '\n':
		return token{}, 1
	case '(', ')', '[', ']', '*', '+', '?', '!', ':', '/', '.':
		return token{kind: c, text: text[:1]}, 1
	case ';':
		return scanComment(text)
	case '"':
		return scanString(text)
	case '@', '#':
		size = 1 + wordLength(text[1:])
		if c == '#' && size < len(text) && (text[size] == '?' || text[size] == '!') {
			size++
		}
		return token{kind: c, text: text[1:size]}, size
	}
	if size = wordLength(text); size > 0 {
		return token{kind: wordToken, text: text[:size]}, size
	}
	r, size := utf8.DecodeRuneInString(text)
	if unicode.IsSpace(r) {
		return token{}, size
	}
	return token{kind: strayToken, text: text[:size]}, size
}

func wordLength(text string) int {
	for i, r := range text {
		if r != '_' && r != '-' && r != '.' && !unicode.IsLetter(r) && !unicode.IsDigit(r) {
			return i
		}
	}
	return len(text)
}

func scanComment(text string) (token, int) {
	if end := strings.IndexAny(text, "\r\n"); end >= 0 {
		text = text[:end]
	}
	rest, ok := strings.CutPrefix(strings.TrimLeft(text, "; \t"), "inherits")
	list, colon := strings.CutPrefix(strings.TrimSpace(rest), ":")
	// The colon is optional, but prose that starts with the word is only a comment.
	if list = strings.TrimSpace(list); !ok || !colon && (list == rest || strings.Contains(list, " ")) {
		return token{}, len(text)
	}
	return token{kind: inheritsToken, text: list}, len(text)
}

func scanString(text string) (token, int) {
	var unescaped []byte
	from, i := 1, 1
	for ; i < len(text) && text[i] != '\n'; i++ {
		switch {
		case text[i] == '"' && unescaped == nil:
			return token{kind: stringToken, text: text[1:i]}, i + 1
		case text[i] == '"':
			return token{kind: stringToken, text: string(unescaped) + text[from:i]}, i + 1
		case text[i] == '\\' && i+1 < len(text):
			c := text[i+1]
			if k := strings.IndexByte("nrt0", c); k >= 0 {
				c = "\n\r\t\x00"[k]
			}
			unescaped = append(append(unescaped, text[from:i]...), c)
			i++
			from = i + 1
		}
	}
	return token{kind: unclosedToken}, i
}

func (t token) String() string {
	switch t.kind {
	case endToken:
		return "the end of the file"
	case captureToken, operatorToken:
		return fmt.Sprintf("%q", string(t.kind)+t.text)
	case stringToken:
		return fmt.Sprintf("the string %q", t.text)
	case inheritsToken:
		return `"; inherits"`
	}
	return fmt.Sprintf("%q", t.text)
}
