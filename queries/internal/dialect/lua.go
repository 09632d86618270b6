package dialect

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
	// stopInterval is how many starts are tried between two looks at whether the search has stopped.
	stopInterval = 64
)

// A Lua is a compiled pattern of Lua.
type Lua struct {
	anchored bool
	items    []luaItem
}

// A luaItem's op is 0 for one byte of the set, or the character that marks it
// in a pattern: one of "*+-?()$", 'b' and 'f', or '1' for any back-reference.
type luaItem struct {
	op   byte
	a, b byte // the pair of %b; a is also the number of a group
	set  ByteSet
}

// luaClasses holds each class as pairs of bounds.
var luaClasses = map[byte]string{
	'a': "azAZ", 'c': "\x00\x1f\x7f\x7f", 'd': "09", 'g': "!~", 'l': "az", 'p': "!/:@[`{~",
	's': "\t\r  ", 'u': "AZ", 'w': "azAZ09", 'x': "09afAF", 'z': "\x00\x00",
}

// addEscape adds what "%" and c stand for.
func (s *ByteSet) addEscape(c byte) {
	bounds, ok := luaClasses[c|0x20]
	if !ok {
		s.Add(c)
		return
	}
	var class ByteSet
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

// CompileLua reads a pattern of Lua.
func CompileLua(pattern string) (*Lua, error) {
	var p Lua
	var r luaReader
	r.rest, p.anchored = strings.CutPrefix(pattern, "^")
	for r.rest != "" {
		item, err := r.item()
		if err != nil {
			return nil, err
		}
		p.items = append(p.items, item)
		if len(p.items) > maxLuaItems {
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
		item.set.Add(c)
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
	case c == 'f' && strings.HasPrefix(r.rest, "["):
		r.take()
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

func (r *luaReader) class() (set ByteSet, err error) {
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
			set.Add(c)
		}
	}
	return set, errors.New(`a "[" is never closed`)
}

// A Text is what a Lua pattern is matched in. It keeps the account of work.
type Text interface {
	ByteAt(offset int) byte
	Slice(r text.Range) string
	// Spend counts work, and reports whether there may be more.
	Spend(work int) bool
	// SpendOnByte is Spend(1) and ByteAt in one call, for the loop that needs both.
	SpendOnByte(offset int) (c byte, ok bool)
	Stopped() bool
}

// A LuaMatcher is the scratch for matching Lua patterns. The zero value is ready.
type LuaMatcher struct {
	text    Text
	subject text.Range
	groups  [luaGroups]text.Range
}

// Find reports whether p matches somewhere in a range of t.
func (m *LuaMatcher) Find(p *Lua, t Text, subject text.Range) bool {
	m.text, m.subject = t, subject
	for at := subject.Start; at <= subject.End; at++ {
		if matched := m.match(p.items, at); matched || p.anchored {
			return matched
		}
		if at%stopInterval == 0 && t.Stopped() {
			break
		}
	}
	return false
}

// takeByte reads the byte at an offset, and reports whether the subject has it and it is in the set.
func (m *LuaMatcher) takeByte(set *ByteSet, at int) bool {
	if at >= m.subject.End {
		return false
	}
	c, ok := m.text.SpendOnByte(at)
	return ok && set.Has(c)
}

func (m *LuaMatcher) match(items []luaItem, at int) bool {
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
			at = m.advance(item, at)
			if at < 0 {
				return false
			}
		}
	}
	return true
}

// repeat tries the shortest run first: which match is found does not matter.
func (m *LuaMatcher) repeat(item *luaItem, rest []luaItem, at int) bool {
	for n := 0; m.text.Spend(1); n++ {
		if (n > 0 || item.op != '+') && m.match(rest, at+n) {
			return true
		}
		if n == 1 && item.op == '?' || !m.takeByte(&item.set, at+n) {
			break
		}
	}
	return false
}

// advance returns the end of an item that leaves no choice, or -1.
func (m *LuaMatcher) advance(item *luaItem, at int) int {
	end := at
	var ok bool
	switch item.op {
	case '$':
		ok = at == m.subject.End
	case 'f':
		ok = !item.set.Has(m.byteOrZero(at-1)) && item.set.Has(m.byteOrZero(at))
	case 'b':
		return m.balanced(item, at)
	case '1':
		group := m.groups[item.a]
		end += group.End - group.Start
		ok = end <= m.subject.End && m.text.Slice(group) == m.text.Slice(text.Range{Start: at, End: end})
	default:
		end, ok = at+1, m.takeByte(&item.set, at)
	}
	if !ok {
		return -1
	}
	return end
}

func (m *LuaMatcher) byteOrZero(at int) byte {
	if at < m.subject.Start || at >= m.subject.End {
		return 0
	}
	return m.text.ByteAt(at)
}

func (m *LuaMatcher) balanced(item *luaItem, at int) int {
	for depth := 0; at < m.subject.End && m.text.Spend(1); at++ {
		switch c := m.text.ByteAt(at); {
		case depth > 0 && c == item.b:
			depth--
			if depth == 0 {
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
