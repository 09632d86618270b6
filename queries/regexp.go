package queries

// This file compiles the regular expressions of #match?, which come in two
// dialects: tree-sitter's, which Go reads as it is, and Vim's, which is translated.

import (
	"errors"
	"fmt"
	"regexp"
	"regexp/syntax"
	"strings"
	"unicode/utf8"
)

// compileRegexp also returns the bytes that a matching text can start with.
func compileRegexp(pattern string, vim bool) (*regexp.Regexp, byteSet, error) {
	if len(pattern) >= 2 && pattern[0] == '\\' && among(pattern[1], "vVmMcC") {
		vim = true
	}
	var tree *syntax.Regexp
	var err error
	if !vim {
		tree, err = syntax.Parse(pattern, syntax.Perl)
	}
	// Neovim reads every #match? as very magic, so an escape that only Vim knows selects Vim.
	var mistake *syntax.Error
	if vim || errors.As(err, &mistake) && mistake.Code == syntax.ErrInvalidEscape {
		if pattern, err = translateVim(pattern); err == nil {
			tree, err = syntax.Parse(pattern, syntax.Perl)
		}
	}
	if errors.As(err, &mistake) {
		err = fmt.Errorf("%s in %q", mistake.Code, mistake.Expr)
	}
	if err != nil {
		return nil, byteSet{}, err
	}
	var first byteSet
	if !isAnchored(tree) || addFirst(&first, tree) {
		first = byteSet{}
		first.invert()
	}
	re, err := regexp.Compile(pattern)
	return re, first, err
}

func among(c byte, set string) bool { return strings.IndexByte(set, c) >= 0 }

func isAnchored(re *syntax.Regexp) bool {
	if re.Op == syntax.OpConcat || re.Op == syntax.OpCapture {
		return isAnchored(re.Sub[0])
	}
	return re.Op == syntax.OpBeginText
}

// addFirst adds at least the bytes that re can start with, and reports whether it may match nothing.
func addFirst(set *byteSet, re *syntax.Regexp) (nullable bool) {
	add := func(lo, hi rune) {
		if hi >= utf8.RuneSelf {
			lo, hi = min(lo, utf8.RuneSelf), 0xff
		}
		for c := lo; c <= hi; c++ {
			set.add(byte(c))
		}
	}
	switch re.Op {
	case syntax.OpLiteral, syntax.OpAnyChar, syntax.OpAnyCharNotNL:
		if re.Op == syntax.OpLiteral && re.Flags&syntax.FoldCase == 0 {
			add(re.Rune[0], re.Rune[0])
		} else {
			add(0, utf8.MaxRune)
		}
	case syntax.OpCharClass:
		for i := 0; i < len(re.Rune); i += 2 {
			add(re.Rune[i], re.Rune[i+1])
		}
	case syntax.OpConcat:
		for _, sub := range re.Sub {
			if !addFirst(set, sub) {
				return false
			}
		}
		return true
	default:
		for _, sub := range re.Sub {
			nullable = addFirst(set, sub) || nullable
		}
		return nullable || len(re.Sub) == 0 || re.Op == syntax.OpStar || re.Op == syntax.OpQuest || re.Op == syntax.OpRepeat && re.Min == 0
	}
	return false
}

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
	case c == '<' || c == '>':
		v.write(`\b`)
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
