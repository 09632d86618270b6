package regex

// This file reads classes of characters. Go has no classes inside classes and no
// operators on them, so those are worked out; all else keeps its spelling.

import (
	"fmt"
	"regexp/syntax"
	"slices"
	"strings"
	"unicode"
)

// A class is what stands between the brackets of one.
type class struct {
	members string
	negated bool
}

func (c class) String() string {
	switch {
	case c.members == "":
		return class{`\s\S`, !c.negated}.String()
	case c.negated:
		return "[^" + c.members + "]"
	case slices.Contains([]string{`\d`, `\D`, `\w`, `\W`}, c.members):
		return c.members
	}
	return "[" + c.members + "]"
}

// ranges returns the characters of c as sorted pairs, low and high.
func (c class) ranges() []rune {
	re, err := syntax.Parse(c.String(), syntax.Perl)
	if err != nil {
		panic(fault(err.Error()))
	}
	switch re.Op {
	case syntax.OpAnyChar:
		return []rune{0, unicode.MaxRune}
	case syntax.OpAnyCharNotNL:
		return []rune{0, '\n' - 1, '\n' + 1, unicode.MaxRune}
	case syntax.OpLiteral:
		// A class of both cases of a letter reads as that letter.
		first := re.Rune[0]
		pairs := []rune{first, first}
		for r := unicode.SimpleFold(first); re.Flags&syntax.FoldCase != 0 && r != first; r = unicode.SimpleFold(r) {
			pairs = append(pairs, r, r)
		}
		return pairs
	default:
		return re.Rune
	}
}

// plain returns the members of c in a form that can stand beside others.
func (c class) plain() string {
	if !c.negated {
		return c.members
	}
	return spellRanges(c.ranges())
}

func (c class) not() class { return class{c.members, !c.negated} }

func (c class) and(d class) class { return class{c.not().plain() + d.not().plain(), true} }

// shortest returns c by its ranges, where that is shorter.
func (c class) shortest() class {
	for _, other := range []class{{spellRanges(c.ranges()), false}, {spellRanges(c.not().ranges()), true}} {
		if len(other.members) < len(c.members) {
			c = other
		}
	}
	return c
}

func spellRanges(pairs []rune) string {
	var b strings.Builder
	for i := 0; i < len(pairs); i += 2 {
		b.WriteString(member(pairs[i]))
		if pairs[i+1] > pairs[i] {
			b.WriteString("-" + member(pairs[i+1]))
		}
	}
	return b.String()
}

func member(r rune) string {
	if strings.ContainsRune(`\[]^-`, r) {
		return `\` + string(r)
	}
	return spell(r)
}

// class reads a class, after its "[".
func (p *parser) class() class {
	p.descend()
	negated := p.accept("^")
	// To Rust a "]" that comes first is a member, and to JavaScript the end.
	c := p.union(strings.HasPrefix(p.rest, "]") && strings.Contains(p.rest[1:], "]"))
	for !p.accept("]") {
		operator := p.rest[:2]
		p.accept(operator)
		switch other := p.union(false); operator {
		case "&&":
			c = c.and(other).shortest()
		case "--":
			c = c.and(other.not()).shortest()
		default:
			c = class{members: c.and(other.not()).plain() + other.and(c.not()).plain()}.shortest()
		}
	}
	p.depth--
	return class{c.members, c.negated != negated}
}

// union reads members up to a "]" or an operator.
func (p *parser) union(bracketFirst bool) class {
	var parts []class
	for ; bracketFirst || !p.endsUnion(len(parts) == 0); bracketFirst = false {
		parts = append(parts, p.classPart())
	}
	if len(parts) == 1 {
		return parts[0]
	}
	var all strings.Builder
	for _, part := range parts {
		all.WriteString(part.plain())
	}
	return class{members: all.String()}
}

func (p *parser) endsUnion(first bool) bool {
	if p.rest == "" {
		panic(fault(`a "[" is not closed`))
	}
	isOperator := strings.HasPrefix(p.rest, "&&") || strings.HasPrefix(p.rest, "--") || strings.HasPrefix(p.rest, "~~")
	return p.rest[0] == ']' || isOperator && !first && !strings.HasPrefix(p.rest[2:], "]")
}

func (p *parser) classPart() class {
	if name, _, ok := strings.Cut(p.rest, ":]"); ok && strings.HasPrefix(name, "[:") && isClass(name+":]") {
		p.accept(name + ":]")
		return class{members: name + ":]"}
	}
	// Old grammars have a "[" as a member, with no backslash.
	if strings.HasPrefix(p.rest, "[") && p.closesTwice() {
		p.accept("[")
		return p.class()
	}
	low := p.next()
	if low == '\\' {
		if named, ok := p.namedClass(); ok {
			return named
		}
		low = p.escape()
	}
	if len(p.rest) < 2 || p.rest[0] != '-' || p.rest[1] == ']' || p.rest[1] == '-' ||
		len(p.rest) > 2 && p.rest[1] == '\\' && strings.IndexByte("dDsSwWpP", p.rest[2]) >= 0 {
		return class{members: member(low)}
	}
	p.accept("-")
	high := p.next()
	if high == '\\' {
		high = p.escape()
	}
	if high < low {
		panic(fault(fmt.Sprintf("the range from %q to %q runs backwards", low, high)))
	}
	return class{members: spellRanges([]rune{low, high})}
}

// closesTwice reports whether the "[" ahead is closed, and after it the class that it stands in.
func (p *parser) closesTwice() bool {
	open := 1
	for i := 0; i < len(p.rest) && open > 0; i++ {
		switch p.rest[i] {
		case '\\':
			i++
		case '[':
			open++
		case ']':
			open--
		}
	}
	return open == 0
}

func isClass(members string) bool {
	_, err := syntax.Parse("["+members+"]", syntax.Perl)
	return err == nil
}

// namedClass reads, after a backslash, a class such as \d or \p{L}, if one comes.
func (p *parser) namedClass() (class, bool) {
	if p.rest == "" || strings.IndexByte("dDsSwWpP", p.rest[0]) < 0 {
		return class{}, false
	}
	switch letter := p.next(); letter {
	case 's', 'S':
		return class{`\s\v`, letter == 'S'}, true // Go's leaves out the vertical tab
	case 'p', 'P':
		name := string(p.next())
		if name == "{" {
			name, p.rest, _ = strings.Cut(p.rest, "}")
		}
		name, negated := strings.CutPrefix(name, "^")
		return class{property(name), negated != (letter == 'P')}, true
	default:
		return class{members: `\` + string(letter)}, true
	}
}
