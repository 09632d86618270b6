package notation

// This file cuts a grammar's text into tokens.

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

const byteOrderMark = "\uFEFF"

// The kinds of token that are not punctuation. Punctuation is its own kind.
const (
	nameToken    = "a name"
	literalToken = "a literal"
	patternToken = "a pattern"
	endToken     = "the end of the file"
)

type token struct {
	kind string
	text string
	span Span
}

// kinds holds every kind of token: from firstMark on, the punctuation, longer marks first.
var kinds = []string{
	nameToken, literalToken, patternToken, endToken,
	"*?", "->", "=", ";", "(", ")", "{", "}", ",", "/", "|", "&", "!", "~", "?", "*", "+", ":", ".", "$", "@",
}

const firstMark = 4

// A lexeme is a token as it is kept. Fresh memory is much of the cost of loading a grammar.
type lexeme struct {
	start int32
	kind  uint8 // an index in kinds
}

func isNameRune(r rune) bool { return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) }

// scan returns the tokens of src and an end token, or the first fault.
func scan(src *Source) ([]lexeme, *Error) {
	text := src.Text
	lexemes := make([]lexeme, 0, len(text)/4)
	for i := len(text) - len(strings.TrimPrefix(text, byteOrderMark)); ; {
		t, err := scanToken(src, skipSpace(text, i))
		if err != nil {
			return nil, err
		}
		lexemes = append(lexemes, lexeme{int32(t.span.Start), uint8(slices.Index(kinds, t.kind))})
		if i = t.span.End; t.kind == endToken {
			return lexemes, nil
		}
	}
}

func skipSpace(text string, i int) int {
	for i < len(text) {
		switch {
		case text[i] == ' ' || '\t' <= text[i] && text[i] <= '\r':
			i++
		case strings.HasPrefix(text[i:], "//"):
			n := strings.IndexAny(text[i:], "\r\n")
			if n < 0 {
				return len(text)
			}
			i += n
		default:
			return i
		}
	}
	return i
}

func scanToken(src *Source, start int) (token, *Error) {
	rest := src.Text[start:]
	span := func(n int) Span { return Span{src, start, start + n} }
	first, width := utf8.DecodeRuneInString(rest)
	switch {
	case rest == "":
		return token{kind: endToken, span: span(0)}, nil
	case isNameRune(first) || first == '-' && len(rest) > 1 && '0' <= rest[1] && rest[1] <= '9': // a number reads as a name
		n := width + strings.IndexFunc(rest[width:], func(r rune) bool { return !isNameRune(r) })
		if n < width {
			n = len(rest)
		}
		return token{nameToken, rest[:n], span(n)}, nil
	case first == '"' || first == '\'':
		return scanLiteral(src, start)
	case first == '`':
		n := strings.IndexByte(rest[1:], '`')
		if n < 0 {
			return token{}, span(1).Errorf("this pattern has no closing backquote")
		}
		return token{patternToken, rest[1 : n+1], span(n + 2)}, nil
	}
	for _, p := range kinds[firstMark:] {
		if p[0] == rest[0] && strings.HasPrefix(rest, p) {
			return token{p, p, span(len(p))}, nil
		}
	}
	if first == '[' {
		return token{}, span(1).Errorf("unexpected \"[\": a character class goes in backquotes, as in `[a-z]`")
	}
	return token{}, span(width).Errorf("unexpected character %q", rest[:width])
}

func scanLiteral(src *Source, start int) (token, *Error) {
	quote := src.Text[start]
	var value []byte
	for rest := src.Text[start+1:]; ; {
		at := len(src.Text) - len(rest)
		switch {
		case rest == "" || rest[0] == '\n' || rest[0] == '\r':
			return token{}, Span{src, start, at}.Errorf("this literal has no closing quote on its line")
		case rest[0] == quote:
			span := Span{src, start, at + 1}
			if !utf8.Valid(value) {
				return token{}, span.Errorf("this literal is not valid UTF-8")
			}
			return token{literalToken, string(value), span}, nil
		case rest[0] != '\\':
			value, rest = append(value, rest[0]), rest[1:]
			continue
		}
		r, multibyte, tail, err := strconv.UnquoteChar(rest, quote)
		if err != nil {
			return token{}, Span{src, at, at + 1}.Errorf("unknown escape in a literal; a backslash is written \\\\")
		}
		if rest = tail; multibyte {
			value = utf8.AppendRune(value, r)
		} else {
			value = append(value, byte(r))
		}
	}
}
