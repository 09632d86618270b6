package generator

// This file makes Go's names from a grammar's, whatever those are.

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
)

// A scope is the names that are taken.
type scope map[string]bool

func newScope(taken string) scope {
	s := scope{}
	for _, name := range strings.Fields(taken) {
		s[name] = true
	}
	return s
}

func newPackageScope() scope { return newScope("As Concrete Grammar Node Parse") }

// newMethodScope has the names that every type has, and those of methods to which Go's tools give a meaning.
func newMethodScope() scope {
	return newScope(`Node Valid Kind Range Text String Error
		GobDecode GobEncode MarshalJSON MarshalXML ReadByte ReadRune UnmarshalJSON UnmarshalXML UnreadByte UnreadRune WriteByte`)
}

// take returns a free name: the wanted one, that with a suffix, or that with a number too.
func (s scope) take(wanted, suffix string) string {
	name := wanted
	for n := 1; s[name]; n++ {
		name = wanted + suffix
		if n > 1 {
			name += strconv.Itoa(n)
		}
	}
	s[name] = true
	return name
}

func inWord(c rune) bool { return unicode.IsLetter(c) || unicode.IsDigit(c) }

// exported turns binary_expression into BinaryExpression.
func exported(name string) string {
	joined := joinWords(name, func(rune) string { return "" })
	if joined == "" || !unicode.IsUpper([]rune(joined)[0]) {
		return "X" + joined
	}
	return joined
}

// joinWords gives each word a capital, and spells what is between them.
func joinWords(name string, spell func(rune) string) string {
	var joined strings.Builder
	starts := true
	for _, c := range name {
		switch {
		case !inWord(c):
			joined.WriteString(spell(c))
		case starts:
			joined.WriteRune(unicode.ToUpper(c))
		default:
			joined.WriteRune(c)
		}
		starts = !inWord(c)
	}
	return joined.String()
}

var signNames = map[rune]string{
	'!': "Bang", '"': "Quote", '#': "Hash", '$': "Dollar", '%': "Percent", '&': "Amp", '\'': "Apostrophe", '(': "OpenParen",
	')': "CloseParen", '*': "Star", '+': "Plus", ',': "Comma", '-': "Minus", '.': "Dot", '/': "Slash", ':': "Colon", ';': "Semicolon",
	'<': "Less", '=': "Equals", '>': "Greater", '?': "Question", '@': "At", '[': "OpenBracket", '\\': "Backslash", ']': "CloseBracket",
	'^': "Caret", '_': "Underscore", '`': "Backquote", '{': "OpenBrace", '|': "Pipe", '}': "CloseBrace", '~': "Tilde",
	'\n': "Newline", '\r': "Return", '\t': "Tab", ' ': "Space",
}

// tokenName turns "+=" into PlusEquals, and "not in" into NotIn.
func tokenName(token string) string {
	isWords := strings.ContainsFunc(token, inWord) && strings.Trim(token, "_ ") == token
	return joinWords(token, func(c rune) string {
		switch {
		case isWords && (c == ' ' || c == '_'):
			return ""
		case signNames[c] != "":
			return signNames[c]
		}
		return fmt.Sprintf("U%04X", c)
	})
}
