package indent

// This file goes from the scopes of a line to its margin.

import (
	"slices"
	"strings"

	"github.com/coppice-parser/coppice/highlight/internal/ranges"
	"github.com/coppice-parser/coppice/syntax"
	"github.com/coppice-parser/coppice/text"
)

// maxSteps bounds the walk back over lines that cannot serve as the model.
const maxSteps = 64

// marginOf returns the margin that the tree gives a line.
func (d document) marginOf(l line) string {
	before := d.endOfCode(l.start)
	if before <= d.lineAt(0).Start {
		return d.margin(0) // only comments come before it
	}
	p := d.placeOf(l, before)
	if margin, ok := d.fixedMargin(&p); ok {
		return margin
	}
	p.scopes = slices.DeleteFunc(p.scopes, func(s scope) bool { return s.step == 0 })
	model := d.modelLine(&p)
	number := d.lineNumber(model)
	scopes := slices.DeleteFunc(p.scopes, func(s scope) bool { return s.line < number })
	margin := d.margin(model)
	if i := d.alignment(&p, scopes); i >= 0 {
		s := scopes[i]
		margin = d.marginUnder(s.anchor) + strings.Repeat(" ", s.beyond)
		scopes = slices.DeleteFunc(scopes[i+1:], func(inner scope) bool { return inner.line <= s.line && !s.isOwnAnchor() })
	}
	n := levels(scopes)
	if n == 0 && len(scopes) > 0 && d.isOutdented(model) {
		n = 1 // as after Neovim's "else {", which is taken out of a scope that still holds
	}
	return d.shifted(margin, n+net(p.own))
}

// writersMargin is for a line in a string or comment. A new one is like the line
// above. But the margin of the first is the code's, so there it is like the line below.
func (d document) writersMargin(p *place, token text.Range) string {
	switch {
	case p.exists:
		return d.margin(p.start)
	case d.lineNumber(token.Start) == d.lineNumber(p.start) && !p.hasText && p.next < token.End:
		return d.margin(p.next)
	}
	return d.margin(p.before)
}

// fixedMargin returns the margin of a line that no scope moves: one in a string or comment, or in the first column.
func (d document) fixedMargin(p *place) (margin string, ok bool) {
	if slices.ContainsFunc(p.own, func(m mark) bool { return m.role == zeroes }) {
		return "", true
	}
	var inner scope
	for _, s := range p.scopes {
		// Of two marks on one node, the one that moves lines wins.
		if s.step != 0 || s.node != inner.node {
			inner = s
		}
	}
	comment := ranges.TriviaAt(d.Root(), p.before-1)
	switch {
	case inner.role == ignores && !p.exists:
		return "", true
	case inner.role == ignores, inner.role == keeps:
		return d.writersMargin(p, inner.Range), true
	case comment.Valid() && inner.node != comment:
		return d.writersMargin(p, comment.Range()), true
	}
	return "", false
}

// modelLine returns an offset on the line whose margin is the starting point.
// That is the latest line which lies in the same scopes, or else the one on which the innermost opens.
func (d document) modelLine(p *place) int {
	at := p.before - 1
	if p.open < len(p.path) {
		at = ranges.AfterBlanks(d.Text(), p.path[p.open].Start())
	}
	if n := len(p.scopes); n > 0 && (len(p.own) > 0 || isOpener(p.path[len(p.path)-1])) {
		at = p.scopes[n-1].opens
	}
	for range maxSteps {
		var earlier int
		if p.opensOn(d.lineNumber(at)) {
			earlier = d.startOfHeader(p, at)
		} else {
			earlier = d.startOfItem(p, at)
		}
		if earlier >= d.lineAt(at).Start {
			break
		}
		at = earlier
	}
	return at
}

// startOfHeader is for a line on which a scope opens. If the line was moved by
// scopes that have ended since, as by a long condition, it returns where the first of them opens.
func (d document) startOfHeader(p *place, at int) int {
	first, number := d.firstText(at), d.lineNumber(at)
	var movers []int // where each opens
	for _, m := range d.marksAt(first) {
		if m.Start <= first && first < m.End && (m.step > 0 || m.role == keeps || m.role == ignores) {
			if opens := d.opening(m, false); d.lineNumber(opens) < number {
				movers = append(movers, opens)
			}
		}
	}
	if len(movers) > 0 && d.Root().NodeAt(first).Closes() {
		number = d.lineNumber(movers[len(movers)-1]) // a closer is level with that line
	}
	for _, opens := range movers {
		if line := d.lineNumber(opens); line < number && !p.opensOn(line) {
			return opens
		}
	}
	if comment := ranges.TriviaAt(d.Root(), first); comment.Valid() {
		return comment.Start()
	}
	return at
}

// startOfItem is for any other line. If the line goes on with a node that has
// ended since, it returns that node's start. If the line's own first token
// placed it, it returns the code before.
func (d document) startOfItem(p *place, at int) int {
	first := d.firstText(at)
	path, shared := d.pathTo(first), 0
	for shared < min(p.open, len(path)) && path[shared] == p.path[shared] {
		shared++
	}
	if shared < len(path) {
		if start := ranges.AfterBlanks(d.Text(), path[shared].Start()); start < first {
			return start
		}
	}
	isPlaced := slices.ContainsFunc(d.marksFrom(first), func(m mark) bool {
		return !slices.ContainsFunc(p.scopes, func(s scope) bool { return s.mark == m })
	})
	if before := d.endOfCode(first); before > 0 && (isPlaced || shared < len(path) && path[shared].IsTrivia()) {
		return before - 1
	}
	return at
}

// isOutdented reports whether the line of an offset starts with a token that moves it out, and closes nothing.
func (d document) isOutdented(offset int) bool {
	return slices.ContainsFunc(d.marksFrom(d.firstText(offset)), func(m mark) bool { return m.step < 0 && !m.node.Closes() })
}

// alignment returns the index of the innermost scope that lines the line up with something, or -1.
// A list whose first line ends with an opener is an ordinary level, and so is any for its own closer.
func (d document) alignment(p *place, scopes []scope) int {
	for i, s := range slices.Backward(scopes) {
		if s.role != aligns || s.anchor >= p.before || d.lineNumber(s.anchor) != s.line {
			continue
		}
		last := d.Root().NodeAt(d.endOfCode(min(p.start, d.lineAt(s.anchor).End)) - 1)
		if s.isOwnAnchor() || !isOpener(last) && (len(p.own) == 0 || s.line < scopes[len(scopes)-1].line) {
			return i
		}
	}
	return -1
}

// isOwnAnchor reports whether a mark's start stands in for the margin, so that the levels inside it count from there.
func (m mark) isOwnAnchor() bool { return m.anchor+m.beyond == m.Start }

func isOpener(token syntax.Node) bool { return token.Opens() || bracket(token) > 0 }

// marginUnder returns white space as wide as the text before an offset on its line.
func (d document) marginUnder(offset int) string {
	return strings.Map(func(r rune) rune {
		if r == '\t' {
			return r
		}
		return ' '
	}, d.Text().Slice(d.lineAt(offset).Start, offset))
}

// levels adds up scopes, line by line.
func levels(scopes []scope) (n int) {
	byLine := map[int][]mark{}
	for _, s := range scopes {
		byLine[s.line] = append(byLine[s.line], s.mark)
	}
	for _, marks := range byLine {
		n += net(marks)
	}
	return n
}

// net returns the levels by which the marks of one line move the text. Only those that stack count more than once.
func net(marks []mark) int {
	count := func(step int) int {
		stacked, plain := map[syntax.Node]bool{}, 0
		for _, m := range marks {
			if m.step == step && m.stacks {
				stacked[m.node] = true
			} else if m.step == step {
				plain = 1
			}
		}
		return max(len(stacked), plain)
	}
	return count(1) - count(-1)
}

// shifted moves a margin by so many levels.
func (d document) shifted(margin string, levels int) string {
	for ; levels < 0; levels++ {
		shorter, ok := strings.CutSuffix(margin, d.Unit)
		if !ok {
			shorter = strings.TrimRight(strings.TrimSuffix(margin, "\t"), " ")
		}
		margin = shorter
	}
	return margin + strings.Repeat(d.Unit, levels)
}
