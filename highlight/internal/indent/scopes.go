package indent

// This file finds the marks in which a line lies.

import (
	"math"
	"slices"

	"github.com/coppice-parser/coppice/highlight/internal/ranges"
	"github.com/coppice-parser/coppice/syntax"
)

// endless is the end of what is never closed.
const endless = math.MaxInt

// A scope is a mark that holds a line.
type scope struct {
	mark
	opens int // an offset on the line from which it counts
	line  int // the number of that line
}

// A place is where a line starts in the tree.
type place struct {
	line
	before int           // the end of the code before it
	next   int           // the start of the code after that
	path   []syntax.Node // down to the token before it
	open   int           // how many nodes of the path hold the line too
	scopes []scope       // outer ones first
	own    []mark        // those that move this line alone, for the token that starts it
}

// placeOf finds the place of a line that has code before it.
func (d document) placeOf(l line, before int) place {
	p := place{line: l, before: before, next: ranges.StartOfCode(d.Root(), before), path: d.pathTo(before - 1)}
	var ahead []mark
	if l.hasText {
		ahead = d.marksFrom(l.first)
		p.own = slices.DeleteFunc(slices.Clone(ahead), func(m mark) bool { return !m.movesItsLine() })
	}
	behind := d.marksAt(before - 1)
	p.open = 1
	isInComment := ranges.IsUnclosed(p.path[len(p.path)-1])
	for p.open < len(p.path) && (p.path[p.open].End() > p.next || isInComment) {
		p.open++
	}
	// A line is as good as blank if it has no code, or code that repair could not join to what is before.
	isFree := !l.hasText || p.next != l.first
	var missing syntax.Node
	if isFree || len(p.own) == 0 {
		missing = p.openUnfinished()
		isFree = isFree || missing.Valid() || d.isSkipped(l.first)
	}
	if isFree {
		d.openExtended(&p, behind)
	}
	for _, m := range behind {
		if m.Start < before && p.holds(m) || m.reach != tail && m.step > 0 && isFirstOf(m.node, missing) {
			d.addScope(&p, m)
		}
	}
	if p.next != l.first || !l.hasText {
		ahead = d.marksFrom(p.next)
	}
	for _, m := range ahead {
		if m.step > 0 && !missing.Valid() {
			d.addScope(&p, m)
		}
	}
	return p
}

// marksFrom returns the marks that start at an offset, and are for their first line too.
func (d document) marksFrom(offset int) []mark {
	return slices.DeleteFunc(d.marksAt(offset), func(m mark) bool {
		return m.Start != offset || ranges.IsEmpty(m.Range) || m.reach == tail
	})
}

// holds reports whether a mark that starts before the line goes on over it.
func (p *place) holds(m mark) bool {
	return m.End > p.next || !m.isClosed && slices.Contains(p.path[:p.open], m.node)
}

// opensOn reports whether a scope counts from the line of that number.
func (p *place) opensOn(line int) bool {
	return slices.ContainsFunc(p.scopes, func(s scope) bool { return s.line == line })
}

func (d document) addScope(p *place, m mark) {
	if m.step == 0 && m.role != keeps && m.role != ignores || m.role == 0 || m.reach == firstOnly {
		return
	}
	opens := d.opening(m, m.Start >= p.before)
	p.scopes = append(p.scopes, scope{m, opens, d.lineNumber(opens)})
}

// opening returns an offset on the line from which a mark counts.
func (d document) opening(m mark, startsLine bool) int {
	switch {
	case m.reach == header && m.node.Parent().Valid():
		return m.node.Parent().Start()
	case m.reach != tail && (startsLine || d.isBlankBefore(m.Start)):
		return max(0, d.endOfCode(m.Start)-1)
	}
	return m.Start
}

// openUnfinished opens the nodes whose end is not written yet, and returns what repair supplied first.
func (p *place) openUnfinished() (missing syntax.Node) {
	for i := len(p.path) - 1; i >= p.open-1; i-- {
		if !p.path[i].HasError() {
			continue
		}
		for child := p.path[i].LastChild(); child.Valid() && child.Start() >= p.before; child = child.PrevSibling() {
			if child.Start() > p.next {
				break
			}
			if child.HasError() && ranges.IsEmpty(child.Range()) {
				missing = child
			}
		}
		if missing.Valid() {
			p.open = i + 1
			break
		}
	}
	return missing
}

// isFirstOf reports whether a node is another, or starts it.
func isFirstOf(n, outer syntax.Node) bool {
	for outer.Valid() && outer != n {
		outer = outer.FirstChild()
	}
	return outer.Valid()
}

// openExtended opens the innermost node that has ended, but may take one more line.
func (d document) openExtended(p *place, marks []mark) {
	has := func(n syntax.Node, r role) bool {
		return slices.ContainsFunc(marks, func(m mark) bool { return m.node == n && m.role == r })
	}
	ended := p.path[p.open:]
	if len(ended) == 0 {
		return
	}
	last := ended[len(ended)-1]
	isEnd := slices.ContainsFunc(ended, func(n syntax.Node) bool { return has(n, ends) })
	const noMargin = "none"                                 // "" is the margin of the first column
	prevented, stopped := isEnd && !last.Closes(), noMargin // stopped is the margin of the last node that could not go on
	for i := len(p.path) - 1; i >= p.open; i-- {
		n := p.path[i]
		prevented = prevented || has(n, prevents) || has(n, dedents)
		lingers := !isEnd && slices.ContainsFunc(marks, func(m mark) bool { return m.node == n && d.lingers(m, last) })
		// An indented region has no closer, so it needs no capture to go on. It does so as one with the node that it ends.
		if n.Indented() {
			n = p.path[i-1]
		} else if !has(n, extends) && !lingers || d.margin(n.Start()) == stopped {
			continue
		}
		if !prevented && d.isDeeper(p.line, n) {
			p.open = i + 1
			return
		}
		prevented, stopped = false, d.margin(n.Start())
	}
}

// lingers reports whether Neovim would go on with a mark after its last token.
func (d document) lingers(m mark, last syntax.Node) bool {
	return m.lingers && !last.Closes() && (m.immediate || d.lineNumber(m.Start) < d.lineNumber(last.Start()))
}

// isDeeper reports whether the writer has left a line inside a node: it breaks off code, or is indented more.
func (d document) isDeeper(l line, n syntax.Node) bool {
	followsCode := d.endOfCode(l.start) > d.lineAt(l.start).Start
	return followsCode || len(d.margin(l.start)) > len(d.margin(n.Start()))
}
