package indent

// This file turns the captures of indents.scm, or the regions of a tree, into marks.

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/coppice-parser/coppice/highlight/internal/ranges"
	"github.com/coppice-parser/coppice/highlight/internal/regions"
	"github.com/coppice-parser/coppice/queries"
	"github.com/coppice-parser/coppice/syntax"
	"github.com/coppice-parser/coppice/text"
)

// A role is what a mark does. The marks of one node apply in this order.
type role uint8

const (
	aligns   role = iota + 1 // lines up its lines with an anchor
	shifts                   // moves them in or out
	dedents                  // moves them out, and after its end is like prevents
	keeps                    // leaves their margins to the writer
	ignores                  // the same, but a new line gets none
	zeroes                   // puts a line in the first column
	extends                  // lets its node go on over a new line after its end
	prevents                 // stops the innermost such extension
	ends                     // is a token after which Neovim extends nothing
)

// A reach says which lines of its node a mark is for.
type reach uint8

const (
	tail      reach = iota // all but the first
	whole                  // the first too, as if the node began on the line before
	header                 // the same, as if it began where its parent does
	firstOnly              // the first, if the node starts it
)

// A meaning is what the name of a capture stands for.
type meaning struct {
	role    role
	reach   reach
	step    int  // 1 for a level in, -1 for a level out
	stacks  bool // it counts even beside another that opens on the same line
	lingers bool // like an extension, but only for a node of several lines that has no closer
}

var meanings = map[string]meaning{
	// Helix
	"indent":              {role: shifts, step: 1},
	"indent.always":       {role: shifts, step: 1, stacks: true},
	"outdent":             {role: shifts, step: -1, reach: whole},
	"outdent.always":      {role: shifts, step: -1, reach: whole, stacks: true},
	"align":               {role: aligns, step: 1},
	"extend":              {role: extends},
	"extend.prevent-once": {role: prevents},
	"opaque":              {role: keeps},
	// Neovim
	"indent.begin":  {role: shifts, step: 1, lingers: true},
	"indent.end":    {role: ends},
	"indent.branch": {role: shifts, step: -1, reach: firstOnly},
	"indent.dedent": {role: dedents, step: -1},
	"indent.align":  {role: aligns, step: 1},
	"indent.auto":   {role: keeps},
	"indent.ignore": {role: ignores},
	"indent.zero":   {role: zeroes, reach: firstOnly},
}

var reaches = map[string]reach{"tail": tail, "all": whole, "header": header}

// A mark is a stretch of text that bears on indentation: a captured node, or a region among a node's children.
type mark struct {
	meaning
	text.Range
	node      syntax.Node
	isClosed  bool // it is a region whose closer is written, so it ends there even if its node goes on
	immediate bool // it lingers even after one line
	anchor    int  // the offset to line up with
	beyond    int  // the columns to go past that
}

// movesItsLine reports whether a mark is for the one line that it starts, where other marks are scopes.
func (m mark) movesItsLine() bool { return m.step < 0 || m.role == zeroes }

// marksAt returns at least the marks that hold the byte at an offset, outer ones first.
// Those of the empty nodes that repair put after that byte come too.
func (d document) marksAt(offset int) (marks []mark) {
	if d.Query == nil {
		marks = d.regionMarks(offset)
	} else {
		marks = d.capturedMarks(offset)
	}
	marks = append(marks, d.strayOpeners(offset)...)
	slices.SortStableFunc(marks, func(a, b mark) int { return cmp.Or(a.Start-b.Start, b.End-a.End, int(a.role)-int(b.role)) })
	return marks
}

func (d document) capturedMarks(offset int) (marks []mark) {
	for m, err := range d.Query.Matches(d.Context, d.Root(), text.Range{Start: offset, End: offset + 2}, d.Counted) {
		d.fail(err)
		for _, c := range m.Captures {
			if meaning, ok := meanings[c.Name]; ok {
				marks = append(marks, markOf(c, meaning, m))
			}
		}
	}
	return marks
}

func markOf(c queries.Capture, meaning meaning, match queries.Match) mark {
	m := mark{meaning: meaning, Range: c.Node.Range(), node: c.Node}
	property := func(key string) (value string, ok bool) {
		for _, p := range match.Pattern.Properties {
			if p.Key == key && (p.Capture == "" || p.Capture == c.Name) {
				value, ok = p.Value, true
			}
		}
		return value, ok
	}
	if name, ok := property("scope"); ok && m.role == shifts {
		m.reach = reaches[name]
	}
	if _, ok := property("indent.start_at_same_line"); ok && m.lingers {
		m.reach = whole
	}
	_, m.immediate = property("indent.immediate")
	if m.role != aligns {
		return m
	}
	if anchor, ok := match.Capture("anchor"); ok {
		m.anchor = anchor.Node.Start()
		return m
	}
	m.anchor, m.beyond = m.Start, 1
	if increment, ok := property("indent.increment"); ok {
		n, _ := strconv.Atoi(increment)
		m.beyond = min(max(n, 0), maxIncrement)
	}
	if opener, ok := property("indent.open_delimiter"); ok {
		m.role = 0 // unless the node has one
		for child := range c.Node.Children() {
			if child.Kind() == opener {
				m.role, m.anchor = aligns, child.Start()
				break
			}
		}
	}
	return m
}

// maxIncrement keeps a mistake in a query from making a huge margin.
const maxIncrement = 256

// regionMarks stands for a query that indents each region, and outdents its closer.
func (d document) regionMarks(offset int) (marks []mark) {
	regions.EachAround(d.Root(), offset+1, func(n syntax.Node, r regions.Region) {
		extent := text.Range{Start: r.Opener.Start, End: r.Closer.End}
		marks = append(marks, mark{meaning: meanings["indent"], Range: extent, node: n, isClosed: !ranges.IsEmpty(r.Closer)})
		if r.Closer.Start == offset {
			marks = append(marks, mark{meaning: meanings["outdent"], Range: r.Closer, node: n.NodeAt(offset)})
		}
	})
	for _, n := range d.pathTo(offset) {
		switch {
		case n.Indented():
			marks = append(marks, mark{meaning: meaning{role: shifts, step: 1, reach: whole}, Range: n.Range(), node: n})
		case n.Named() && !n.IsError() && !n.FirstChild().Valid():
			marks = append(marks, mark{meaning: meanings["opaque"], Range: n.Range(), node: n})
		}
	}
	return marks
}

// strayOpeners marks the brackets that are open at an offset in text that repair skipped. They go on to the end of the text.
func (d document) strayOpeners(offset int) (open []mark) {
	if !d.Root().HasError() {
		return nil
	}
	path := d.pathTo(offset)
	i := slices.IndexFunc(path, syntax.Node.IsError)
	if i < 0 {
		return nil
	}
	for c, more := path[i].Cursor(), true; more && c.Node().Start() <= offset; more = c.Next() {
		switch n := c.Node(); {
		case n.FirstChild().Valid():
		case bracket(n) > 0:
			open = append(open, mark{meaning: meanings["indent"], Range: text.Range{Start: n.Start(), End: endless}})
		case bracket(n) < 0 && len(open) > 0:
			open = open[:len(open)-1]
		}
	}
	return open
}
