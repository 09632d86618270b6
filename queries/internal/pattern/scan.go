package pattern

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
	WordToken     = 'w'
	stringToken   = '"'
	CaptureToken  = '@'
	operatorToken = '#' // the name of a predicate or directive
	inheritsToken = ';' // its text is the list of languages
	unclosedToken = 'u' // a string with no end on its line
	strayToken    = 'x'
)

// A Token is a word, a string or a mark of a query file.
type Token struct {
	Kind   byte
	Offset int
	Text   string // without quotes, escapes, "@" or "#"
	closer int    // for a bracket, the index of the token that closes it, or 0
}

// A Source is one query file.
type Source struct {
	Name  string
	text  string
	lines []int // the offset of each line
	// The last place asked for, so that many mistakes on one line cost no more than the line.
	offset, column int
}

func newSource(name string, src []byte) *Source {
	s := &Source{Name: name, text: strings.TrimPrefix(string(src), "\ufeff"), lines: []int{0}}
	for i := range len(s.text) {
		if s.text[i] == '\n' || s.text[i] == '\r' && !strings.HasPrefix(s.text[i+1:], "\n") {
			s.lines = append(s.lines, i+1)
		}
	}
	return s
}

// Line returns the line of an offset, from 1.
func (s *Source) Line(offset int) int {
	n, _ := slices.BinarySearch(s.lines, offset+1)
	return n
}

// An Error is a mistake in a query file.
type Error struct {
	File         string
	Line, Column int // from 1; columns count characters
	Message      string
}

// Errorf returns a mistake at an offset.
func (s *Source) Errorf(offset int, format string, args ...any) *Error {
	line := s.Line(offset)
	if start := s.lines[line-1]; s.offset < start || s.offset > offset {
		s.offset, s.column = start, 0
	}
	s.column += utf8.RuneCountInString(s.text[s.offset:offset])
	s.offset = offset
	return &Error{File: s.Name, Line: line, Column: s.column + 1, Message: fmt.Sprintf(format, args...)}
}

// scan returns the tokens of the file. The last is an endToken.
func (s *Source) scan() []Token {
	tokens := make([]Token, 0, len(s.text)/8+1)
	var open []int
	for at := 0; at < len(s.text); {
		t, size := scanToken(s.text[at:])
		t.Offset = at
		at += size
		switch t.Kind {
		case endToken:
			continue
		case inheritsToken:
			if before := s.text[s.lines[s.Line(t.Offset)-1]:t.Offset]; len(open) > 0 || strings.TrimSpace(before) != "" {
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
	return append(tokens, Token{Offset: len(s.text)})
}

// scanToken returns the token that text starts with, or an endToken for trivia.
func scanToken(text string) (t Token, size int) {
	switch c := text[0]; c {
	case ' ', '\n':
		return Token{}, 1
	case '(', ')', '[', ']', '*', '+', '?', '!', ':', '/', '.':
		return Token{Kind: c, Text: text[:1]}, 1
	case ';':
		return scanComment(text)
	case '"':
		return scanString(text)
	case '@', '#':
		size = 1 + wordLength(text[1:])
		if c == '#' && size < len(text) && (text[size] == '?' || text[size] == '!') {
			size++
		}
		return Token{Kind: c, Text: text[1:size]}, size
	}
	size = wordLength(text)
	if size > 0 {
		return Token{Kind: WordToken, Text: text[:size]}, size
	}
	r, size := utf8.DecodeRuneInString(text)
	if unicode.IsSpace(r) {
		return Token{}, size
	}
	return Token{Kind: strayToken, Text: text[:size]}, size
}

func wordLength(text string) int {
	for i, r := range text {
		if r != '_' && r != '-' && r != '.' && !unicode.IsLetter(r) && !unicode.IsDigit(r) {
			return i
		}
	}
	return len(text)
}

func scanComment(text string) (Token, int) {
	if end := strings.IndexAny(text, "\r\n"); end >= 0 {
		text = text[:end]
	}
	rest, ok := strings.CutPrefix(strings.TrimLeft(text, "; \t"), "inherits")
	list, colon := strings.CutPrefix(strings.TrimSpace(rest), ":")
	// The colon is optional, but prose that starts with the word is only a comment.
	list = strings.TrimSpace(list)
	if !ok || !colon && (list == rest || strings.Contains(list, " ")) {
		return Token{}, len(text)
	}
	return Token{Kind: inheritsToken, Text: list}, len(text)
}

func scanString(text string) (Token, int) {
	var unescaped []byte
	from, i := 1, 1
	for ; i < len(text) && text[i] != '\n'; i++ {
		switch {
		case text[i] == '"' && unescaped == nil:
			return Token{Kind: stringToken, Text: text[1:i]}, i + 1
		case text[i] == '"':
			return Token{Kind: stringToken, Text: string(unescaped) + text[from:i]}, i + 1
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
	return Token{Kind: unclosedToken}, i
}

func (t Token) String() string {
	switch t.Kind {
	case endToken:
		return "the end of the file"
	case CaptureToken, operatorToken:
		return fmt.Sprintf("%q", string(t.Kind)+t.Text)
	case stringToken:
		return fmt.Sprintf("the string %q", t.Text)
	case inheritsToken:
		return `"; inherits"`
	}
	return fmt.Sprintf("%q", t.Text)
}
