package indent

// This file deals with errors. Repair guesses where an unclosed region ends, from
// the indentation of what follows. But while a text is being written, each region
// that is open at a line goes on over it. So a line's margin is read from a draft:
// the text up to the end of that line, completed.

import (
	"slices"
	"strings"

	"github.com/coppice-parser/coppice/highlight/internal/ranges"
	"github.com/coppice-parser/coppice/syntax"
	"github.com/coppice-parser/coppice/text"
)

// hasErrorAround reports whether one of the root's children has an error, from
// the one before the code above a line, which repair may have closed, to the line's own.
func (d document) hasErrorAround(l line) bool {
	c := d.Root().Cursor()
	if !d.Root().HasError() || !c.FirstChildAfter(d.endOfCode(l.start)-1) {
		return d.Root().HasError()
	}
	if c.Node().PrevSibling().HasError() {
		return true
	}
	for end := d.lineAt(l.start).End; !c.Node().HasError(); {
		if c.Node().End() > end && !c.Node().IsTrivia() {
			return false
		}
		if !c.NextSibling() {
			break
		}
	}
	return true
}

// draft returns a document with the same text up to the end of a line, in which that text's regions are still open there.
func (d document) draft(l line) document {
	end := d.lineAt(l.start).End
	draft := d.upTo(end)
	last := draft.endOfCode(end) - 1
	if ranges.TriviaAt(draft.Root(), last).Valid() {
		return draft // a comment is open
	}
	var rest string
	closers, early := missingClosers(draft.Root(), last)
	if early || draft.isSkipped(last) {
		rest = "\n" + closers
	}
	if !l.hasText && (early && draft.isUnfinished(l) || draft.isSkipped(last)) {
		// Something goes on over the line, but is only read so if the line has text, as with "try:".
		rest = "\n" + d.margin(end) + d.Unit + placeholder + rest
	}
	if rest == "" {
		return draft
	}
	return draft.with(text.Edit{Start: end, End: end, Text: rest})
}

// isUnfinished reports whether repair supplied anything but a closer after the code before a line.
func (d document) isUnfinished(l line) bool {
	before := d.endOfCode(l.start)
	p := place{before: before, next: d.Text().Len(), path: d.pathTo(before - 1), open: 1}
	missing := p.openUnfinished()
	return missing.Valid() && !missing.Closes()
}

// placeholder is a name, which is a statement or starts one in most languages.
const placeholder = "x"

func (d document) isSkipped(offset int) bool {
	return d.Root().HasError() && slices.ContainsFunc(d.pathTo(offset), syntax.Node.IsError)
}

// missingClosers returns the closers that repair supplied to the regions of a
// tree, in the order in which they would end it. It stops at one that is no
// literal. It also reports whether any was put before an offset.
func missingClosers(root syntax.Node, offset int) (closers string, early bool) {
	type region struct{ opener, closer syntax.Node }
	var unclosed []region
	for todo := []syntax.Node{root}; len(todo) > 0; {
		n, open := todo[len(todo)-1], []syntax.Node(nil)
		todo = todo[:len(todo)-1]
		for child := range n.Children() {
			switch last := len(open) - 1; {
			case child.Opens():
				open = append(open, child)
			case child.Closes() && last >= 0:
				if child.Start() == child.End() && !open[last].IsMissing() {
					unclosed = append(unclosed, region{open[last], child})
				}
				open = open[:last]
			}
			if child.HasError() {
				todo = append(todo, child)
			}
		}
	}
	slices.SortFunc(unclosed, func(a, b region) int { return b.opener.Start() - a.opener.Start() })
	var words []string
	for _, r := range unclosed {
		if r.closer.Named() {
			break
		}
		words, early = append(words, r.closer.Kind()), early || r.closer.Start() <= offset
	}
	return strings.Join(words, " "), early
}
