package queries

// This file evaluates predicates: tests of one node, and checks of a whole match.

import (
	"regexp"
	"slices"
	"strings"

	"github.com/coppice-parser/coppice/syntax"
	"github.com/coppice-parser/coppice/text"
)

type operation uint8

const (
	oneOf operation = iota
	matchesRegexp
	matchesLua
	contains
	hasParent
	hasAncestor
	hasKind
	oneLine
	sameLine
	asserted
)

// A byteSet is a set of bytes.
type byteSet [4]uint64

func (s *byteSet) add(c byte)      { s[c>>6] |= 1 << (c & 63) }
func (s *byteSet) has(c byte) bool { return s[c>>6]&(1<<(c&63)) != 0 }

func (s *byteSet) invert() {
	for i := range s {
		s[i] = ^s[i]
	}
}

// A test is a predicate of one node.
type test struct {
	id       int32
	op       operation
	negated  bool
	first    byteSet // for oneOf and matchesRegexp, the bytes that a passing text can start with
	longest  int
	words    []string
	set      map[string]bool
	regexp   *regexp.Regexp
	lua      *luaPattern
	kinds    []syntax.KindID
	property Property
}

func (t *test) setWords() {
	t.set = make(map[string]bool, len(t.words))
	for _, word := range t.words {
		if t.set[word], t.longest = true, max(t.longest, len(word)); word != "" {
			t.first.add(word[0])
		}
	}
}

// passes applies tests to a node whose parent has the given frame.
func (s *search) passes(tests []*test, n syntax.Node, up *frame) bool {
	for _, t := range tests {
		if (t.op != asserted || s.answer != nil && s.turn == ownTurn) && s.evaluate(t, n, up) == t.negated {
			return false
		}
	}
	return true
}

func (s *search) evaluate(t *test, n syntax.Node, up *frame) bool {
	s.work++
	switch r := n.Range(); t.op {
	case oneOf:
		return r.End-r.Start <= t.longest && s.startsIn(r, &t.first) && t.set[s.slice(r)]
	case matchesRegexp:
		return s.startsIn(r, &t.first) && s.matchRegexp(t, r)
	case matchesLua:
		return t.lua.find(s, r)
	case contains:
		whole := s.slice(r)
		return slices.ContainsFunc(t.words, func(word string) bool { return strings.Contains(whole, word) })
	case hasParent:
		return slices.Contains(t.kinds, up.kind)
	case hasAncestor:
		return s.hasAncestor(t, up)
	case hasKind:
		return slices.Contains(t.kinds, n.KindID())
	case oneLine:
		return s.line(r.Start) == s.line(r.End)
	default:
		return s.answer(t.property, n)
	}
}

// hasAncestor notes its answer on the frames that it passes, so that a deep tree is climbed once.
func (s *search) hasAncestor(t *test, up *frame) (found bool) {
	top := up
	for ; top != nil; top = top.up {
		s.work++
		var known bool
		if found, known = top.recall(s.turn.key(t.id)); known {
			break
		}
		if found = slices.Contains(t.kinds, top.kind); found {
			break
		}
	}
	for f := up; f != top; f = f.up {
		f.note(s.turn.key(t.id), found)
	}
	return found
}

// A check is a predicate that needs a whole match: a registered one, an "any-"
// form of a test, or a comparison of two captures.
type check struct {
	custom         Predicate
	arguments      []Argument
	test           *test
	capture, other int
	lines          bool // compare the lines that they start on, not their texts
	some, negated  bool
}

// stands reports whether a match passes its pattern's checks. One that speaks
// of a capture with no node passes.
func (s *search) stands(m Match) bool {
	for i := range m.Pattern.checks {
		if s.work += len(m.Captures); !s.check(&m.Pattern.checks[i], m) {
			return false
		}
	}
	return true
}

func (s *search) check(c *check, m Match) bool {
	if c.custom != nil {
		return c.custom(m, c.arguments) != c.negated
	}
	nodes := m.nodes(c.capture)
	if c.test != nil {
		return len(nodes) == 0 || slices.ContainsFunc(nodes, func(n syntax.Node) bool {
			return s.evaluate(c.test, n, nil) != c.test.negated
		})
	}
	// Nodes are compared in pairs, and a lone one with each of the others.
	others := m.nodes(c.other)
	pairs := min(len(nodes), len(others))
	if pairs == 1 {
		pairs = max(len(nodes), len(others))
	}
	for i := range pairs {
		a, b := nodes[min(i, len(nodes)-1)].Range(), others[min(i, len(others)-1)].Range()
		if passed := s.same(c, a, b) != c.negated; passed == c.some {
			return passed
		}
	}
	return pairs == 0 || !c.some
}

func (s *search) same(c *check, a, b text.Range) bool {
	if c.lines {
		return s.line(a.Start) == s.line(b.Start)
	}
	return a.End-a.Start == b.End-b.Start && s.slice(a) == s.slice(b)
}

func (m Match) nodes(capture int) (nodes []syntax.Node) {
	for _, c := range m.Captures {
		if c.Index == capture {
			nodes = append(nodes, c.Node)
		}
	}
	return nodes
}

// moved applies a pattern's #offset! to a capture's range, unless that would turn it inside out.
func (s *search) moved(p *Pattern, capture int, r text.Range) text.Range {
	move := func(at, lines, bytes int) int {
		if lines != 0 {
			from := s.rope.Position(at, text.Bytes)
			switch line := from.Line + lines; {
			case line < 0:
				return 0
			case line >= s.rope.LineCount():
				return s.rope.Len()
			default:
				return s.rope.Offset(text.Position{Line: line, Column: max(from.Column+bytes, 0)}, text.Bytes)
			}
		}
		return min(max(at+bytes, 0), s.rope.Len())
	}
	for _, o := range slices.Backward(p.offsets) {
		if o.capture == capture {
			if to := (text.Range{Start: move(r.Start, o.by[0], o.by[1]), End: move(r.End, o.by[2], o.by[3])}); to.Start <= to.End {
				return to
			}
			break
		}
	}
	return r
}
