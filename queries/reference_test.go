package queries_test

// This file holds random patterns, and a matcher for them that tries every
// embedding and shares nothing with the engine.

import (
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/coppice-parser/coppice/syntax"
)

type pattern struct {
	head           string // a node's kind or "_", a token, "(" for a group or "[" for an alternation
	parts          []*pattern
	field, without string
	capture        string
	quantifier     string
	anchored, last bool
}

func pick[T any](r *rand.Rand, from ...T) T { return from[r.IntN(len(from))] }

func randomText(r *rand.Rand, items, depth int) string {
	var b strings.Builder
	for range r.IntN(items + 1) {
		if depth > 0 && r.IntN(4) == 0 {
			b.WriteString(pick(r, "", "a: ") + "(" + randomText(r, min(items, 5), depth-1) + ") ")
		} else {
			b.WriteString(pick(r, "a ", "b ", "a ", "1 ", "2 ", ", ", "b: 1 ", "a:; ", "#c\n"))
		}
	}
	return b.String()
}

func randomNode(r *rand.Rand, depth int) *pattern {
	p := &pattern{head: pick(r, "word", "word", "number", "comment", "_value", "_", "any", `","`, `")"`, "pair", "ERROR")}
	if depth > 0 && r.IntN(3) == 0 {
		p.head, p.parts = pick(r, "list", "list", "pair", "_", "file"), randomParts(r, depth-1)
		last := p.parts[len(p.parts)-1]
		last.last = last.head != "(" && r.IntN(6) == 0
	}
	if p.head == "pair" && r.IntN(3) == 0 {
		p.without = "value"
	}
	return p
}

func randomParts(r *rand.Rand, depth int) (parts []*pattern) {
	for range pick(r, 1, 1, 2, 2, 3) {
		p := randomNode(r, depth)
		switch n := r.IntN(10); {
		case n == 0:
			p = &pattern{head: "[", parts: []*pattern{p, randomNode(r, depth)}}
		case n == 1 && depth > 0:
			p = &pattern{head: "(", parts: randomParts(r, depth-1)}
			p.parts[0].anchored = false
		}
		if p.head != "(" {
			p.capture, p.field = pick(r, "x", "y", "z", "", ""), pick(r, "key", "value", "", "", "", "", "", "", "", "", "", "")
		}
		p.quantifier, p.anchored = pick(r, "?", "*", "+", "", "", "", ""), r.IntN(4) == 0
		parts = append(parts, p)
	}
	return parts
}

// A randomQuery is one pattern, with perhaps a predicate on @x.
type randomQuery struct {
	top       *pattern
	predicate string
}

func newRandomQuery(r *rand.Rand) randomQuery {
	q := randomQuery{top: &pattern{head: "(", parts: randomParts(r, 2)}}
	if q.top.parts[0].anchored = false; strings.Contains(q.top.String(), "@x") {
		q.predicate = pick(r, "", "", "eq?", "not-eq?", "any-eq?")
	}
	return q
}

func (q randomQuery) String() string {
	if q.predicate == "" {
		return q.top.String()
	}
	return "(" + q.top.String() + " (#" + q.predicate + ` @x "a"))`
}

func (p *pattern) String() string {
	var inner string
	for _, part := range p.parts {
		if part.anchored {
			inner += " ."
		}
		if inner += " " + part.String(); part.last {
			inner += " ."
		}
	}
	if p.without != "" {
		inner += " !" + p.without
	}
	s := "(" + p.head + inner + ")"
	switch p.head[0] {
	case '(':
		s = "(" + inner + ")"
	case '[':
		s = "[" + inner + "]"
	case '"':
		s = p.head
	case 'a':
		s = "[_]" // bare, it would make a node of a group that it starts
	}
	if s += p.quantifier; p.capture != "" {
		s += " @" + p.capture
	}
	if p.field != "" {
		s = p.field + ": " + s
	}
	return s
}

type named struct {
	node syntax.Node
	name string
}

// A place is how far an embedding has got in a row.
type place struct {
	row   []syntax.Node
	top   bool // nothing has matched yet, and a pattern starts anywhere
	next  int
	skips int // what the next node may pass over: 0 anything, 1 tokens, 2 nothing
	// passed counts the points between patterns since the last node. The first point of a row, or a repetition, settles skips.
	passed  int
	settled bool
	found   []named
}

type reference struct{ budget int }

// pass moves over the point before a pattern.
func (at place) pass(anchored bool) place {
	if !at.settled && !anchored {
		at.skips = 0
	} else if !at.settled && at.passed == 0 {
		at.skips = 1
	}
	at.passed, at.settled = at.passed+1, at.settled || at.next == 0
	return at
}

// sequence starts after the point before its first part.
func (r *reference) sequence(parts []*pattern, at place, then func(place)) {
	p := parts[0]
	rest := func(after place) {
		standsIn := p.last && after.next == at.next && at.next > 0
		if len(parts) > 1 {
			r.sequence(parts[1:], after.pass(parts[1].anchored), then)
		} else if !standsIn || !slices.ContainsFunc(at.row[at.next:], syntax.Node.Named) {
			then(after)
		}
	}
	if p.quantifier == "?" || p.quantifier == "*" {
		rest(at)
	}
	r.rounds(p, at, rest)
}

func (r *reference) rounds(p *pattern, at place, then func(place)) {
	again := func(after place) {
		if then(after); after.next > at.next && (p.quantifier == "*" || p.quantifier == "+") {
			after.skips, after.settled = 2, true
			r.rounds(p, after, func(more place) {
				if more.next > after.next {
					then(more)
				}
			})
		}
	}
	switch p.head {
	case "(":
		r.sequence(p.parts, at, again)
	case "[":
		for _, part := range p.parts {
			r.node(part, p, at, again)
		}
	default:
		r.node(p, p, at, again)
	}
}

func (r *reference) node(p, outer *pattern, at place, then func(place)) {
	for i := at.next; i < len(at.row) && r.budget > 0; i++ {
		r.budget--
		n := at.row[i]
		if isA(n, p) && (outer.field == "" || n.Field() == outer.field) && (!outer.last || !slices.ContainsFunc(at.row[i+1:],
			syntax.Node.Named)) {
			found := at.found
			if outer.capture != "" {
				found = append(slices.Clone(found), named{n, outer.capture})
			}
			goOn := func(below place) { then(place{row: at.row, next: i + 1, found: below.found}) }
			if below := (place{row: slices.Collect(n.Children()), found: found}); p.parts == nil {
				goOn(below)
			} else {
				r.sequence(p.parts, below.pass(p.parts[0].anchored), goOn)
			}
		}
		if !at.top && (at.skips == 2 || at.skips == 1 && n.Named()) {
			return
		}
	}
}

func isA(n syntax.Node, p *pattern) bool {
	switch p.head {
	case "any":
		return !n.IsError()
	case "_":
		return !n.IsError() && n.Named()
	case "_value":
		return n.Tree().Vocabulary().IsSubtype(p.head, n.Parent().KindID(), n.FieldID(), n.KindID())
	}
	return n.Kind() == strings.Trim(p.head, `"`) && !n.ChildByField(p.without).Valid()
}

// referenceMatches gives up where there are too many embeddings.
func referenceMatches(q randomQuery, root syntax.Node) (largest [][]named, ok bool) {
	r := reference{budget: 3000}
	var all [][]named
	embed := func(row []syntax.Node) {
		r.sequence(q.top.parts, place{row: row, top: true}, func(end place) {
			if len(end.found) > 0 && !slices.ContainsFunc(all, func(m []named) bool { return slices.Equal(m, end.found) }) {
				all = append(all, end.found)
			}
		})
	}
	embed([]syntax.Node{root})
	for c, more := root.Cursor(), true; more; more = c.Next() {
		embed(slices.Collect(c.Node().Children()))
	}
	for _, m := range all {
		includes := func(other []named) bool {
			return len(other) > len(m) && !slices.ContainsFunc(m, func(n named) bool { return !slices.Contains(other, n) })
		}
		if q.allows(m) && !slices.ContainsFunc(all, includes) {
			largest = append(largest, m)
		}
	}
	return largest, r.budget > 0
}

func (q randomQuery) allows(m []named) bool {
	var equal, unequal bool
	for _, n := range m {
		if n.name == "x" {
			equal, unequal = equal || n.node.Text() == "a", unequal || n.node.Text() != "a"
		}
	}
	return map[string]bool{"": true, "eq?": !unequal, "not-eq?": !equal, "any-eq?": equal || !unequal}[q.predicate]
}
