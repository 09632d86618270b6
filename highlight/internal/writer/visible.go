package writer

// This file replaces what would act on a terminal or a browser.

import (
	"bufio"
	"fmt"
	"unicode/utf8"
)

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
