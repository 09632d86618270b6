package structured

// This file turns literals and patterns into tokens.

import (
	"errors"
	"math"
	"regexp/syntax"
	"slices"
	"strings"

	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/internal/notation"
)

const (
	// maxPatternSize bounds a pattern once the patterns that it names are filled in.
	maxPatternSize = 1 << 16
	// maxPatternDepth ends a pattern that names itself.
	maxPatternDepth = 32
)

type tokenKey struct {
	text              string
	pattern, caseless bool
}

// isCaseless reports whether e is a literal that has letters, and matches them in any case.
func (r *resolver) isCaseless(e *notation.Expr) bool {
	return e.Op == notation.Literal && (e.Caseless || r.caseless) && ir.HasCase(e.Text)
}

func (r *resolver) newToken(e *notation.Expr) *ir.Token {
	t := &ir.Token{Index: len(r.grammar.Tokens), Span: e.Span, Order: math.MaxInt32}
	if e.Op == notation.Literal {
		t.Literal, t.Label, t.Caseless = e.Text, ir.Quote(e.Text), r.isCaseless(e)
	} else {
		t.Pattern, t.Label = r.pattern(e), "`"+strings.Join(strings.Fields(e.Text), " ")+"`"
	}
	r.grammar.Tokens = append(r.grammar.Tokens, t)
	return t
}

// token returns the one token for all literals or patterns with e's text. One in any letter case keeps its first spelling.
func (r *resolver) token(e *notation.Expr) *ir.Token {
	key := tokenKey{e.Text, e.Op == notation.Pattern, r.isCaseless(e)}
	if key.caseless {
		key.text = ir.Folded(e.Text)
	}
	if r.tokens[key] == nil {
		r.tokens[key] = r.newToken(e)
	}
	return r.tokens[key]
}

func (r *resolver) ruleToken(d *definition) *ir.Token {
	if d.token == nil {
		d.rule.Absorbed = true
		switch e := r.bare(d.Body); e.Op {
		case notation.Literal:
			d.token = r.token(e)
		case notation.Pattern:
			d.token = r.newToken(e)
			d.token.Label = d.rule.Label
		default:
			d.token = r.scan(e, scope{within: d})
		}
		d.token = r.dress(d.token, d)
	}
	return d.token
}

func (r *resolver) pattern(e *notation.Expr) *syntax.Regexp {
	var source expansion
	r.expand(&source, e, 0)
	re := source.fill(parsePattern(source.String(), e.Span)).Simplify()
	r.grow(patternSize(re)/8, e.Span)
	if hasAssertion(re) {
		panic(e.Span.Errorf(`a pattern cannot hold ^, $ or \b; test outside it, with $, !, & or behind()`))
	}
	if matchesEmpty(re) {
		panic(e.Span.Errorf("this pattern can match the empty text; make it match something, and put ? after it"))
	}
	return re
}

func parsePattern(source string, at notation.Span) *syntax.Regexp {
	re, err := syntax.Parse(source, syntax.Perl)
	if fault := (*syntax.Error)(nil); errors.As(err, &fault) {
		panic(at.Errorf("bad pattern: %s: %.40q", fault.Code, strings.ReplaceAll(fault.Expr, classMark, "[…]")))
	}
	return re
}

// classMark stands for a class of Unicode's categories. Those are slow to read,
// and the patterns of a grammar name the same few again and again.
const (
	className = "unicode_class"
	classMark = "(?P<" + className + ">x)"
)

// An expansion is a plain regular expression, and the classes that its marks stand for.
type expansion struct {
	strings.Builder
	classes  []*syntax.Regexp
	hasFlags bool // they may change what a class means
}

// fill puts the classes in place of their marks.
func (x *expansion) fill(re *syntax.Regexp) *syntax.Regexp {
	if re.Op == syntax.OpCapture && re.Name == className && len(x.classes) > 0 {
		re, x.classes = x.classes[0], x.classes[1:]
		return re
	}
	for i, sub := range re.Sub {
		re.Sub[i] = x.fill(sub)
	}
	return re
}

// classLength returns the length of the character class at the start of text, or of all text if it is not closed.
func classLength(text string) int {
	// A "]" that comes first is a member of the class.
	rest := strings.TrimPrefix(strings.TrimPrefix(text[1:], "^"), "]")
	for rest != "" && rest[0] != ']' {
		n := 1
		if rest[0] == '\\' {
			n = min(2, len(rest))
		} else if end := strings.Index(rest, ":]"); strings.HasPrefix(rest, "[:") && end > 0 {
			n = end + 2
		}
		rest = rest[n:]
	}
	return len(text) - len(strings.TrimPrefix(rest, "]"))
}

func (r *resolver) writeClass(out *expansion, class string, at notation.Span) {
	if out.hasFlags || !strings.Contains(class, `\p`) {
		out.WriteString(class)
		return
	}
	if r.classes[class] == nil {
		r.classes[class] = parsePattern(class, at)
	}
	out.classes = append(out.classes, r.classes[class])
	out.WriteString(classMark)
}

// expand writes e as a plain regular expression: without the white space
// outside its classes, and with each {name} replaced by that token rule.
func (r *resolver) expand(out *expansion, e *notation.Expr, depth int) {
	if depth > maxPatternDepth || out.Len() > maxPatternSize {
		panic(e.Span.Errorf("this pattern names itself, or passes the limit of %d bytes", maxPatternSize))
	}
	out.hasFlags = out.hasFlags || strings.Contains(e.Text, "(?") || strings.Contains(e.Text, `\Q`)
	for text := e.Text; text != ""; {
		n := 1
		switch c := text[0]; {
		case c == '\\':
			n = min(2, len(text))
			if n == 2 && strings.IndexByte("pPx", text[1]) >= 0 && strings.HasPrefix(text[2:], "{") {
				n = max(2, strings.IndexByte(text, '}')+1)
			}
		case c == '[':
			n = classLength(text)
			r.writeClass(out, text[:n], e.Span)
			text = text[n:]
			continue
		case c == ' ' || c == '\t' || c == '\n' || c == '\r':
			text = text[1:]
			continue
		case c == '{' && len(text) > 1 && (text[1] == '_' || 'a' <= text[1]|0x20 && text[1]|0x20 <= 'z'):
			name, rest, _ := strings.Cut(text[1:], "}")
			d := r.lookup(name, e.Span)
			if d.Params != nil || d.Body.Op != notation.Pattern {
				panic(e.Span.Errorf("{%s} must name a rule that is one pattern", name))
			}
			d.rule.Absorbed = true
			out.WriteString("(?:")
			r.expand(out, d.Body, depth+1)
			out.WriteString(")")
			text = rest
			continue
		}
		out.WriteString(text[:n])
		text = text[n:]
	}
}

func patternSize(re *syntax.Regexp) int {
	n := 1
	for _, sub := range re.Sub {
		n += patternSize(sub)
	}
	return n
}

func hasAssertion(re *syntax.Regexp) bool {
	return syntax.OpBeginLine <= re.Op && re.Op <= syntax.OpNoWordBoundary || slices.ContainsFunc(re.Sub, hasAssertion)
}

func matchesEmpty(re *syntax.Regexp) bool {
	switch re.Op {
	case syntax.OpEmptyMatch, syntax.OpStar, syntax.OpQuest:
		return true
	case syntax.OpAlternate, syntax.OpPlus, syntax.OpCapture:
		return slices.ContainsFunc(re.Sub, matchesEmpty)
	case syntax.OpConcat:
		return !slices.ContainsFunc(re.Sub, func(sub *syntax.Regexp) bool { return !matchesEmpty(sub) })
	default:
		return false
	}
}
