package dialect

import (
	"errors"
	"fmt"
	"regexp"
	"strings"
)

// This file translates Vim's regular expressions to Go's.

// vimOperators are the characters that are operators in some mode of Vim's.
// vimBare lists, for each mode, those that need no backslash in it.
const vimOperators = `^$.*[()|+?={@<>%&`

var vimBare = map[byte]string{'v': vimOperators, 'm': `^$.*[`, 'M': `^$`, 'V': ``}

// vimEscapes translates a backslash and a letter.
var vimEscapes = map[byte]string{
	'a': `[A-Za-z]`, 'A': `[^A-Za-z]`, 'd': `\d`, 'D': `\D`, 'h': `[A-Za-z_]`, 'H': `[^A-Za-z_]`,
	'l': `[a-z]`, 'L': `[^a-z]`, 'o': `[0-7]`, 'O': `[^0-7]`, 's': `[ \t]`, 'S': `[^ \t]`,
	'u': `[A-Z]`, 'U': `[^A-Z]`, 'w': `\w`, 'W': `\W`, 'x': `[0-9A-Fa-f]`, 'X': `[^0-9A-Fa-f]`,
	'i': `[\pL\d_]`, 'I': `[\pL_]`, 'k': `[\pL\d_]`, 'K': `[\pL_]`, 'p': `\PC`, 'P': `[^\pC\d]`,
	'f': `[\pL\d_/.+,#$%~=-]`, 'F': `[\pL_/.+,#$%~=-]`,
	'n': `\n`, 'r': `\r`, 't': `\t`, 'e': `\x1b`, 'b': `\x08`,
}

// A vimReader translates Vim's syntax to Go's.
type vimReader struct {
	rest string
	mode byte
	fold bool
	out  []byte
}

func translateVim(pattern string) (string, error) {
	v := vimReader{rest: pattern, mode: 'v'}
	for v.rest != "" {
		if err := v.item(); err != nil {
			return "", err
		}
	}
	if v.fold {
		return "(?is)" + string(v.out), nil
	}
	return "(?s)" + string(v.out), nil
}

func (v *vimReader) write(s string) { v.out = append(v.out, s...) }

func (v *vimReader) cut(prefix string) (found bool) {
	v.rest, found = strings.CutPrefix(v.rest, prefix)
	return found
}

func (v *vimReader) item() error {
	escaped := len(v.rest) > 1 && v.cut(`\`)
	c, character := v.rest[0], v.rest[:1]
	v.rest = v.rest[1:]
	switch {
	case among(c, vimOperators) && among(c, vimBare[v.mode]) != escaped:
		return v.operator(c)
	case !escaped:
		v.write(regexp.QuoteMeta(character))
	case among(c, "vmMV"):
		v.mode = c
	case c == 'c' || c == 'C':
		v.fold = v.fold || c == 'c'
	case vimEscapes[c] != "":
		v.write(vimEscapes[c])
	case c == 'z' && (v.cut("s") || v.cut("e")): // where a match starts or ends does not decide whether there is one
	case c == '_' && v.rest != "":
		return v.withNewline()
	case '1' <= c && c <= '9':
		return errors.New("back-references are not supported")
	default:
		v.write(regexp.QuoteMeta(character))
	}
	return nil
}

// withNewline translates what follows "\_".
func (v *vimReader) withNewline() error {
	c := v.rest[0]
	v.rest = v.rest[1:]
	switch {
	case c == '^' || c == '$':
		v.write("(?m:" + string(c) + ")")
	case c == '.':
		v.write(".")
	case c == '[':
		v.write(`(?:\n|`)
		v.class()
		v.write(")")
	case vimEscapes[c] != "":
		v.write(`(?:\n|` + vimEscapes[c] + ")")
	default:
		return fmt.Errorf(`unknown escape \_%c`, c)
	}
	return nil
}

func (v *vimReader) operator(c byte) error {
	switch {
	case c == '=':
		v.write("?")
	case c == '<':
		v.write(wordStart)
	case c == '>':
		v.write(wordEnd)
	case c == '[':
		v.class()
	case c == '{':
		return v.count()
	case c == '%' && v.cut("("):
		v.write("(?:")
	case c == '%' && v.cut("^"):
		v.write("^")
	case c == '%' && v.cut("$"):
		v.write("$")
	case c == '@' || c == '&' || c == '%':
		return fmt.Errorf("this use of Vim's %q is not supported", string(c))
	default:
		v.out = append(v.out, c)
	}
	return nil
}

// class copies a bracketed set. With no closing bracket, the opening one is a character.
func (v *vimReader) class() {
	i := len(v.rest) - len(strings.TrimPrefix(strings.TrimPrefix(v.rest, "^"), "]"))
	for ; i < len(v.rest) && v.rest[i] != ']'; i++ {
		if v.rest[i] == '\\' {
			i++
		} else if strings.HasPrefix(v.rest[i:], "[:") {
			i += strings.Index(v.rest[i:], ":]") + 1
		}
	}
	if i >= len(v.rest) {
		v.write(`\[`)
		return
	}
	v.write("[" + v.rest[:i+1])
	v.rest = v.rest[i+1:]
}

// count translates {n,m}. A "-" asks for the shortest match, which is all the same to a test.
func (v *vimReader) count() error {
	bounds, rest, closed := strings.Cut(v.rest, "}")
	bounds = strings.TrimSuffix(strings.TrimPrefix(bounds, "-"), `\`)
	if !closed || strings.Trim(bounds, "0123456789,") != "" {
		return errors.New(`"{" starts no count`)
	}
	if bounds == "" {
		bounds = ","
	}
	if bounds[0] == ',' {
		bounds = "0" + bounds
	}
	v.write("{" + bounds + "}")
	v.rest = rest
	return nil
}
