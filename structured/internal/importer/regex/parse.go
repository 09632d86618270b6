package regex

// This file reads a pattern by recursive descent. A fault panics, and Parse recovers it.

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"
)

// maxDepth bounds how deep groups and classes nest.
const maxDepth = 200

type fault string

type parser struct {
	rest      string
	depth     int
	dotAll    bool
	verbose   bool
	assertion bool
}

// ErrAssertion comes with an expression from which ^, $ or \b was left out.
var ErrAssertion = errors.New(`^, $ and \b have no meaning in a token, and are left out`)

// Parse reads a pattern. Of the flags, only "i" counts.
func Parse(pattern, flags string) (r *Regex, err error) {
	defer func() {
		switch f := recover().(type) {
		case nil:
		case fault:
			r, err = nil, errors.New(string(f))
		default:
			panic(f)
		}
	}()
	p := &parser{rest: pattern}
	r = p.alternatives()
	if p.rest != "" {
		panic(fault(`a ")" closes no group`))
	}
	if strings.Contains(flags, "i") {
		r = grouped("?i:", r)
	}
	if p.assertion {
		err = ErrAssertion
	}
	return r, err
}

func (p *parser) accept(s string) (ok bool) {
	p.rest, ok = strings.CutPrefix(p.rest, s)
	return ok
}

func (p *parser) next() rune {
	if p.rest == "" {
		panic(fault("it ends too soon"))
	}
	r, width := utf8.DecodeRuneInString(p.rest)
	p.rest = p.rest[width:]
	return r
}

func (p *parser) descend() {
	p.depth++
	if p.depth > maxDepth {
		panic(fault(fmt.Sprintf("it nests more than %d deep", maxDepth)))
	}
}

var (
	countSyntax = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^\{ *(\d{1,6}) *(, *(\d{0,6}) *)?\}`) })
	flagsSyntax = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^\?([imsuxUR]*)(?:-([imsuxUR]*))?([:)])`) })
	nameSyntax  = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^\?P?<\w+>`) })
)

// alternatives reads up to a ")". Flags that stand alone hold from there to its end.
func (p *parser) alternatives() *Regex {
	var alternatives, parts []*Regex
	folding := ""
	for p.rest != "" && p.rest[0] != ')' {
		if p.accept("|") {
			alternatives, parts = append(alternatives, Sequence(parts...)), nil
			continue
		}
		if m := flagsSyntax().FindStringSubmatch(p.rest[1:]); p.rest[0] == '(' && m != nil && m[3] == ")" {
			p.rest = p.rest[1+len(m[0]):]
			if text := p.setFlags(m); text != "" {
				folding = text
			}
			continue
		}
		part := p.counted(p.atom())
		if n := len(parts); folding != "" && n > 0 && parts[n-1].op == group && parts[n-1].text == folding {
			parts[n-1] = grouped(folding, Sequence(parts[n-1].subs[0], part))
		} else if folding != "" {
			parts = append(parts, grouped(folding, part))
		} else {
			parts = append(parts, part)
		}
	}
	return Choice(append(alternatives, Sequence(parts...))...)
}

// setFlags takes in the flags of a group. It returns how a group that changes the folding of case starts, or "".
func (p *parser) setFlags(m []string) string {
	has := strings.Contains
	p.dotAll, p.verbose = (p.dotAll || has(m[1], "s")) && !has(m[2], "s"), (p.verbose || has(m[1], "x")) && !has(m[2], "x")
	switch {
	case has(m[1], "i"):
		return "?i:"
	case has(m[2], "i"):
		return "?-i:"
	}
	return ""
}

// counted reads the repetitions after r. A token is its longest match, so a lazy one is like any other.
func (p *parser) counted(r *Regex) *Regex {
	for depth := p.depth; ; p.descend() {
		m := countSyntax().FindStringSubmatch(p.rest)
		switch {
		case p.accept("*"):
			r = Repeat(r, 0, Unbounded)
		case p.accept("+"):
			r = Repeat(r, 1, Unbounded)
		case p.accept("?"):
			r = Repeat(r, 0, 1)
		case m != nil:
			least, _ := strconv.Atoi(m[1])
			most, err := strconv.Atoi(m[3])
			if m[2] == "" || err != nil && least > 1 { // tree-sitter's lexers read {2,} as {2}
				most = least
			} else if err != nil {
				most = Unbounded
			}
			p.rest, r = p.rest[len(m[0]):], Repeat(r, least, most)
		default:
			p.depth = depth
			return r
		}
		p.accept("?")
	}
}

func (p *parser) atom() *Regex {
	switch r := p.next(); {
	case r == '(':
		return p.group()
	case r == '[':
		return &Regex{text: p.class().String()}
	case r == '.' && p.dotAll:
		return &Regex{text: `[\s\S]`}
	case r == '.':
		return &Regex{text: "."}
	case r == '^' || r == '$' || r == '\\' && (p.accept("b") || p.accept("B") || p.accept("A") || p.accept("z")):
		p.assertion = true
		return Sequence()
	case r == '\\':
		if named, ok := p.namedClass(); ok {
			return &Regex{text: named.String()}
		}
		return char(p.escape())
	case r == '*' || r == '+' || r == '?':
		panic(fault(fmt.Sprintf("%q repeats nothing", r)))
	case p.verbose && r == '#':
		_, p.rest, _ = strings.Cut(p.rest, "\n")
		return Sequence()
	case p.verbose && unicode.IsSpace(r):
		return Sequence()
	default:
		return char(r)
	}
}

func (p *parser) group() *Regex {
	outer, folding := *p, ""
	p.descend()
	if m := flagsSyntax().FindStringSubmatch(p.rest); m != nil {
		p.rest, folding = p.rest[len(m[0]):], p.setFlags(m)
	} else if name := nameSyntax().FindString(p.rest); name != "" {
		p.accept(name)
	} else if p.accept("?") {
		panic(fault("a token cannot look ahead or behind"))
	}
	r := p.alternatives()
	if !p.accept(")") {
		panic(fault(`a "(" is not closed`))
	}
	p.depth, p.dotAll, p.verbose = outer.depth, outer.dotAll, outer.verbose
	if folding != "" {
		return grouped(folding, r)
	}
	return r
}

// escape reads the character that a backslash stands for.
func (p *parser) escape() rune {
	r := p.next()
	if i := strings.IndexRune("tnvfrab0", r); i >= 0 {
		return rune("\t\n\v\f\r\a\b\x00"[i])
	}
	i := strings.IndexRune("xuU", r)
	if i < 0 {
		return r
	}
	digits := p.rest[:min(len(p.rest), 2<<i)]
	if p.accept("{") {
		digits, p.rest, _ = strings.Cut(p.rest, "}")
	} else {
		p.accept(digits)
	}
	n, err := strconv.ParseUint(digits, 16, 32)
	if err != nil || n > unicode.MaxRune {
		panic(fault(fmt.Sprintf(`\%c%.12s is no character`, r, digits)))
	}
	if high := rune(n); utf16.IsSurrogate(high) && high < 0xDC00 && strings.HasPrefix(strings.ToUpper(p.rest), `\UD`) {
		p.accept(`\`)
		return utf16.DecodeRune(high, p.escape())
	}
	return rune(n)
}
