package queries

// This file matches Lua's patterns, for #lua-match?. They work on bytes and
// have balanced pairs, frontiers and back-references, so they are not
// translated to regular expressions. The search's work limit bounds backtracking.

import (
	"errors"
	"fmt"
	"strings"

	"github.com/coppice-parser/coppice/text"
)

const (
	luaGroups   = 32      // Lua's own limit
	maxLuaItems = 1 << 12 // bounds the matcher's recursion
)

type luaPattern struct {
	anchored bool
	items    []luaItem
}

// A luaItem's op is 0 for one byte of the set, or the character that marks it
// in a pattern: one of "*+-?()$", 'b' and 'f', or '1' for any back-reference.
type luaItem struct {
	op   byte
	a, b byte // the pair of %b; a is also the number of a group
	set  byteSet
}

// luaClasses holds each class as pairs of bounds.
var luaClasses = map[byte]string{
	'a': "azAZ", 'c': "\x00\x1f\x7f\x7f", 'd': "09", 'g': "!~", 'l': "az", 'p': "!/:@[`{~",
	's': "\t\r  ", 'u': "AZ", 'w': "azAZ09", 'x': "09afAF", 'z': "\x00\x00",
}

func (s *byteSet) addRange(lo, hi byte) {
	for c := int(lo); c <= int(hi); c++ {
		s.add(byte(c))
	}
}

// addEscape adds what "%" and c stand for.
func (s *byteSet) addEscape(c byte) {
	bounds, ok := luaClasses[c|0x20]
	if !ok {
		s.add(c)
		return
	}
	var class byteSet
	for ; bounds != ""; bounds = bounds[2:] {
		class.addRange(bounds[0], bounds[1])
	}
	if c < 'a' {
		class.invert()
	}
	for i := range s {
		s[i] |= class[i]
	}
}

type luaReader struct {
	rest   string
	open   []byte
	groups byte
	closed [luaGroups]bool
}

func compileLua(pattern string) (*luaPattern, error) {
	var p luaPattern
	var r luaReader
	for r.rest, p.anchored = strings.CutPrefix(pattern, "^"); r.rest != ""; {
		item, err := r.item()
		if err != nil {
			return nil, err
		}
		if p.items = append(p.items, item); len(p.items) > maxLuaItems {
			return nil, errors.New("it is too long")
		}
	}
	if len(r.open) > 0 {
		return nil, errors.New(`a "(" is never closed`)
	}
	return &p, nil
}

func (r *luaReader) take() byte {
	c := r.rest[0]
	r.rest = r.rest[1:]
	return c
}

func (r *luaReader) item() (item luaItem, err error) {
	switch c := r.take(); {
	case c == '(' || c == ')':
		return r.group(c)
	case c == '$' && r.rest == "":
		return luaItem{op: c}, nil
	case c == '%' && r.rest == "":
		return item, errors.New(`it ends with "%"`)
	case c == '%' && among(r.rest[0], "bf0123456789"):
		return r.special(r.take())
	case c == '%':
		item.set.addEscape(r.take())
	case c == '[':
		item.set, err = r.class()
	case c == '.':
		item.set.invert()
	default:
		item.set.add(c)
	}
	if r.rest != "" && among(r.rest[0], "*+-?") {
		item.op = r.take()
	}
	return item, err
}

func (r *luaReader) group(c byte) (luaItem, error) {
	item := luaItem{op: c, a: r.groups}
	switch {
	case c == '(' && r.groups == luaGroups:
		return item, errors.New("it has too many groups")
	case c == '(':
		r.open = append(r.open, r.groups)
		r.groups++
	case len(r.open) == 0:
		return item, errors.New(`a ")" closes nothing`)
	default:
		item.a, r.open = r.open[len(r.open)-1], r.open[:len(r.open)-1]
		r.closed[item.a] = true
	}
	return item, nil
}

func (r *luaReader) special(c byte) (item luaItem, err error) {
	switch {
	case c == 'b' && len(r.rest) >= 2:
		return luaItem{op: c, a: r.take(), b: r.take()}, nil
	case c == 'b':
		return item, errors.New(`"%b" needs two characters`)
	case c == 'f' && r.rest != "" && r.take() == '[':
		item.op = c
		item.set, err = r.class()
		return item, err
	case c == 'f':
		return item, errors.New(`"%f" needs a set in brackets`)
	case c == '0' || !r.closed[c-'1']:
		return item, fmt.Errorf("there is no group %c to refer to", c)
	}
	return luaItem{op: '1', a: c - '1'}, nil
}

func (r *luaReader) class() (set byteSet, err error) {
	var negated bool
	r.rest, negated = strings.CutPrefix(r.rest, "^")
	for first := true; r.rest != ""; first = false {
		switch c := r.take(); {
		case c == ']' && !first:
			if negated {
				set.invert()
			}
			return set, nil
		case c == '%' && r.rest != "":
			set.addEscape(r.take())
		case len(r.rest) > 1 && r.rest[0] == '-' && r.rest[1] != ']':
			r.take()
			set.addRange(c, r.take())
		default:
			set.add(c)
		}
	}
	return set, errors.New(`a "[" is never closed`)
}

type luaMatcher struct {
	*search
	subject text.Range
}

func (p *luaPattern) find(s *search, subject text.Range) bool {
	m := luaMatcher{s, subject}
	for at := subject.Start; at <= subject.End && s.err == nil; at++ {
		if matched := m.match(p.items, at); matched || p.anchored {
			return matched
		}
	}
	return false
}

func (m luaMatcher) in(set *byteSet, at int) bool {
	return at < m.subject.End && m.spend(1) && set.has(m.byteAt(at))
}

func (m luaMatcher) match(items []luaItem, at int) bool {
	for i := range items {
		item := &items[i]
		switch item.op {
		case '*', '+', '-', '?':
			return m.repeat(item, items[i+1:], at)
		case '(':
			m.groups[item.a].Start = at
		case ')':
			m.groups[item.a].End = at
		default:
			if at = m.advance(item, at); at < 0 {
				return false
			}
		}
	}
	return true
}

// repeat tries the shortest run first: which match is found does not matter.
func (m luaMatcher) repeat(item *luaItem, rest []luaItem, at int) bool {
	for n := 0; m.spend(1); n++ {
		if (n > 0 || item.op != '+') && m.match(rest, at+n) {
			return true
		}
		if n == 1 && item.op == '?' || !m.in(&item.set, at+n) {
			break
		}
	}
	return false
}

// advance returns the end of an item that leaves no choice, or -1.
func (m luaMatcher) advance(item *luaItem, at int) int {
	end := at
	var ok bool
	switch item.op {
	case '$':
		ok = at == m.subject.End
	case 'f':
		ok = !item.set.has(m.byteOrZero(at-1)) && item.set.has(m.byteOrZero(at))
	case 'b':
		return m.balanced(item, at)
	case '1':
		group := m.groups[item.a]
		end += group.End - group.Start
		ok = end <= m.subject.End && m.slice(group) == m.slice(text.Range{Start: at, End: end})
	default:
		end, ok = at+1, m.in(&item.set, at)
	}
	if !ok {
		return -1
	}
	return end
}

func (m luaMatcher) byteOrZero(at int) byte {
	if at < m.subject.Start || at >= m.subject.End {
		return 0
	}
	return m.byteAt(at)
}

func (m luaMatcher) balanced(item *luaItem, at int) int {
	for depth := 0; at < m.subject.End && m.spend(1); at++ {
		switch c := m.byteAt(at); {
		case depth > 0 && c == item.b:
			if depth--; depth == 0 {
				return at + 1
			}
		case c == item.a:
			depth++
		case depth == 0:
			return -1
		}
	}
	return -1
}
