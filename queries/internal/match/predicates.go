package match

// This file evaluates predicates: tests of one node, and checks of a whole match.

import (
	"slices"

	"github.com/coppice-parser/coppice/queries/internal/dialect"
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
	reaches
	hasKind
	oneLine
	sameLine
	asserted
)

// A test is a predicate of one node.
type test struct {
	id       int32
	op       operation
	negated  bool
	first    dialect.ByteSet // for oneOf and matchesRegexp, the bytes that a passing text can start with
	longest  int             // of the words
	words    []string
	set      map[string]bool
	regexp   dialect.Regexp
	lua      *dialect.Lua
	kinds    []syntax.KindID
	through  []syntax.KindID // for reaches, the kinds that may lie between
	property Property
}

func (t *test) setWords() {
	t.set = make(map[string]bool, len(t.words))
	for _, word := range t.words {
		t.set[word], t.longest = true, max(t.longest, len(word))
		if word != "" {
			t.first.Add(word[0])
		}
	}
}

// passesTests applies tests to a node whose parent has the given frame.
func (s *search) passesTests(tests []*test, n syntax.Node, up *frame) bool {
	for _, t := range tests {
		unanswered := t.op == asserted && (s.Answer == nil || s.turn == guestTurn)
		if !unanswered && s.evaluate(t, n, up) == t.negated {
			return false
		}
	}
	return true
}

func (s *search) evaluate(t *test, n syntax.Node, up *frame) bool {
	s.work++
	switch r := n.Range(); t.op {
	case oneOf:
		return r.End-r.Start <= t.longest && s.startsIn(r, &t.first) && t.set[s.Slice(r)]
	case matchesRegexp:
		return s.startsIn(r, &t.first) && s.matchRegexp(t, r)
	case matchesLua:
		return s.lua.Find(t.lua, s, r)
	case contains:
		return s.containsWord(t, r)
	case hasParent:
		return slices.Contains(t.kinds, up.kind)
	case hasAncestor, reaches:
		return s.hasAncestor(t, up)
	case hasKind:
		return slices.Contains(t.kinds, n.KindID())
	case oneLine:
		return s.line(r.Start) == s.line(r.End)
	default:
		return s.Answer.Has(t.property, n)
	}
}

// hasAncestor notes its answer on the frames that it passes, so that a deep tree is climbed once.
func (s *search) hasAncestor(t *test, up *frame) bool {
	key, found, top := s.turn.key(t.id), false, up
	for ; top != nil && s.Spend(1); top = top.up {
		value, known := top.recall(key)
		found = value || !known && slices.Contains(t.kinds, top.kind)
		if known || found || t.op == reaches && !slices.Contains(t.through, top.kind) {
			break
		}
	}
	for f, noted := up, 1; f != top && s.goesOnAfter(noted); f, noted = f.up, noted+1 {
		f.note(key, found)
	}
	return found
}

// A check is a predicate that needs a whole match: a registered one, an "any-"
// form of a test, or a comparison of two captures.
type check struct {
	custom         func(pattern int, captures []Capture) bool
	test           *test
	capture, other int
	lines          bool // compare the lines that they start on, not their texts
	some, negated  bool
}

// passesChecks reports whether a match passes its pattern's checks. One that speaks
// of a capture with no node passes.
func (s *search) passesChecks(p *Pattern, captures []Capture) bool {
	for i := range p.checks {
		s.work += len(captures)
		if !s.passesCheck(&p.checks[i], p, captures) {
			return false
		}
	}
	return true
}

func (s *search) passesCheck(c *check, p *Pattern, captures []Capture) bool {
	if c.custom != nil {
		return c.custom(p.Index, captures) != c.negated
	}
	nodes := nodesOf(captures, c.capture)
	if c.test != nil {
		return len(nodes) == 0 || slices.ContainsFunc(nodes, func(n syntax.Node) bool {
			return s.evaluate(c.test, n, nil) != c.test.negated
		})
	}
	// Nodes are compared in pairs, and a lone one with each of the others.
	others := nodesOf(captures, c.other)
	pairs := min(len(nodes), len(others))
	if pairs == 1 {
		pairs = max(len(nodes), len(others))
	}
	for i := range pairs {
		a, b := nodes[min(i, len(nodes)-1)].Range(), others[min(i, len(others)-1)].Range()
		if passed := s.areAlike(c, a, b) != c.negated; passed == c.some {
			return passed
		}
	}
	return pairs == 0 || !c.some
}

func (s *search) areAlike(c *check, a, b text.Range) bool {
	if c.lines {
		return s.line(a.Start) == s.line(b.Start)
	}
	return s.haveSameText(a, b)
}

func nodesOf(captures []Capture, index int) (nodes []syntax.Node) {
	for _, c := range captures {
		if c.Index == index {
			nodes = append(nodes, c.Node)
		}
	}
	return nodes
}
