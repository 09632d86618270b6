package notation

// This file cuts a grammar's text into tokens.

import (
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

// The first indices in kinds.
const (
	nameKind = iota
	literalKind
	patternKind
	endKind
	firstMark
)

// A lexeme is a token as it is kept. Fresh memory is much of the cost of loading a grammar.
type lexeme struct {
	start, end int32
	kind       uint8 // an index in kinds
}

// scan returns the tokens of src and an end token, or the first fault.
func scan(src *Source) ([]lexeme, *Error) {
	text := src.Text
	lexemes := make([]lexeme, 0, len(text)/5)
	for i := len(text) - len(strings.TrimPrefix(text, byteOrderMark)); ; {
		start := skipSpace(text, i)
		kind, end, err := scanToken(src, start)
		if err != nil {
			return nil, err
		}
		lexemes = append(lexemes, lexeme{int32(start), int32(end), kind})
		i = end
		if kind == endKind {
			return lexemes, nil
		}
	}
}

// token returns the token that a lexeme of src stands for.
func (l lexeme) token(src *Source) token {
	t := token{kinds[l.kind], src.Text[l.start:l.end], Span{src, int(l.start), int(l.end)}}
	switch l.kind {
	case patternKind:
		t.text = t.text[1 : len(t.text)-1]
	case literalKind:
		t.text, _, _ = scanLiteral(src, t.span.Start) // scan has read it once
	}
	return t
}

func skipSpace(text string, i int) int {
	for i < len(text) {
		switch {
		case text[i] == ' ' || '\t' <= text[i] && text[i] <= '\r':
			i++
		case strings.HasPrefix(text[i:], "//"):
			for i < len(text) && text[i] != '\n' && text[i] != '\r' {
				i++
			}
		default:
			return i
		}
	}
	return i
}

// nameEnd returns the end of the letters, digits and underscores from i on.
func nameEnd(text string, i int) int {
	for i < len(text) {
		if c := text[i]; 'a' <= c|0x20 && c|0x20 <= 'z' || c == '_' || '0' <= c && c <= '9' {
			i++
			continue
		} else if c < utf8.RuneSelf {
			break
		}
		char, width := utf8.DecodeRuneInString(text[i:])
		if !unicode.IsLetter(char) && !unicode.IsDigit(char) {
			break
		}
		i += width
	}
	return i
}

func scanToken(src *Source, start int) (kind uint8, end int, fault *Error) {
	rest := src.Text[start:]
	span := func(n int) Span { return Span{src, start, start + n} }
	end = nameEnd(src.Text, start)
	switch {
	case rest == "":
		return endKind, start, nil
	case end > start:
		return nameKind, end, nil
	case rest[0] == '-' && len(rest) > 1 && '0' <= rest[1] && rest[1] <= '9': // a number reads as a name
		return nameKind, nameEnd(src.Text, start+1), nil
	case rest[0] == '"' || rest[0] == '\'':
		_, end, fault = scanLiteral(src, start)
		return literalKind, end, fault
	case rest[0] == '`':
		n := strings.IndexByte(rest[1:], '`')
		if n < 0 {
			return 0, 0, span(1).Errorf("this pattern has no closing backquote")
		}
		return patternKind, start + n + 2, nil
	case rest[0] == '[':
		return 0, 0, span(1).Errorf("unexpected \"[\": a character class goes in backquotes, as in `[a-z]`")
	}
	for i, mark := range kinds[firstMark:] {
		if mark[0] == rest[0] && strings.HasPrefix(rest, mark) {
			return uint8(firstMark + i), start + len(mark), nil
		}
	}
	_, width := utf8.DecodeRuneInString(rest)
	return 0, 0, span(width).Errorf("unexpected character %q", rest[:width])
}

// scanLiteral returns the text of the literal at start, and its end.
func scanLiteral(src *Source, start int) (text string, end int, fault *Error) {
	quote, plain := src.Text[start], start+1
	var value []byte // all before plain, if there is an escape
	for at := plain; ; {
		switch rest := src.Text[at:]; {
		case rest == "" || rest[0] == '\n' || rest[0] == '\r':
			return "", 0, Span{src, start, at}.Errorf("this literal has no closing quote on its line")
		case rest[0] == quote:
			text = src.Text[plain:at]
			if value != nil {
				text = string(value) + text
			}
			if !utf8.ValidString(text) {
				return "", 0, Span{src, start, at + 1}.Errorf("this literal is not valid UTF-8")
			}
			return text, at + 1, nil
		case rest[0] != '\\':
			at++
			continue
		}
		r, multibyte, tail, err := strconv.UnquoteChar(src.Text[at:], quote)
		if err != nil {
			return "", 0, Span{src, at, at + 1}.Errorf("unknown escape in a literal; a backslash is written \\\\")
		}
		value = append(value, src.Text[plain:at]...)
		if multibyte {
			value = utf8.AppendRune(value, r)
		} else {
			value = append(value, byte(r))
		}
		plain = len(src.Text) - len(tail)
		at = plain
	}
}
