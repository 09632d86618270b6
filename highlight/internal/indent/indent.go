// Package indent works out the margin of a line, from indents.scm or else from
// the regions of the tree. It may try edits on a document, which leave that as
// it was. It knows no injection.
//
// The captures of both editors, and regions too, become marks (marks.go). A line
// lies in some of those, its scopes (scopes.go). Its margin is that of an earlier
// line, as it stands in the text, and a level for each line since on which a
// scope opens (margin.go). A text with errors is first made into a draft that
// ends at the line (draft.go).
package indent

import (
	"cmp"
	"context"

	"github.com/coppice-parser/coppice/highlight/internal/ranges"
	"github.com/coppice-parser/coppice/incremental"
	"github.com/coppice-parser/coppice/queries"
	"github.com/coppice-parser/coppice/text"
)

// An Indenter answers one request.
type Indenter struct {
	Context context.Context
	Query   *queries.Query // nil if the language has no indents.scm
	Counted queries.SearchOption
	Unit    string // one level
	Err     error  // the first failure; results after it mean nothing
}

// A document is a text that an indenter works on: the user's, or a trial edit of it.
type document struct {
	*Indenter
	*incremental.Document
}

// NewLine returns the margin for a line that is about to be broken at an offset.
func (in *Indenter) NewLine(doc *incremental.Document, offset int) string {
	d := document{in, doc}
	l := d.lineFrom(offset)
	if l.hasText && l.first == d.firstText(offset) && !d.Root().NodeAt(l.first).Closes() {
		return d.margin(offset) // the whole line moves down
	}
	margin := d.indent(l)
	if in.Query == nil && !d.isBlankBefore(offset) && d.startsBlock(offset, margin) {
		return margin + in.Unit
	}
	return margin
}

// Line returns the margin that the line of an offset should have.
func (in *Indenter) Line(doc *incremental.Document, offset int) string {
	d := document{in, doc}
	l := d.lineAround(offset)
	if !l.hasText {
		// It is as new, whatever margin an editor gave it.
		return in.NewLine(doc, d.endOfLineAbove(l))
	}
	if margin, ok := d.fittingMargin(l); ok {
		return margin
	}
	return d.indent(l)
}

// A line is the one whose margin is wanted. Its line break need not be in the text yet.
type line struct {
	start   int  // where the break is, or will be
	first   int  // its first character that is no space
	hasText bool // first is not the end of the line
	exists  bool // the break is in the text
}

func (d document) lineFrom(start int) line {
	first := ranges.StartOfText(d.Text(), start)
	return line{start: start, first: first, hasText: first < d.lineAt(start).End}
}

func (d document) lineAround(offset int) line {
	l := d.lineFrom(d.lineAt(offset).Start)
	l.exists = true
	return l
}

func (d document) endOfLineAbove(l line) int { return d.lineAt(max(0, l.start-1)).End }

func (d document) indent(l line) string { return d.draft(l).marginOf(l) }

// upTo returns the document without its text from an offset on, after some edits of what is left.
func (d document) upTo(end int, edits ...text.Edit) document {
	if end < d.Text().Len() {
		edits = append([]text.Edit{{Start: end, End: d.Text().Len()}}, edits...)
	}
	return d.with(edits...)
}

// with returns the document after a trial of edits. If they fail, it is as before.
func (d document) with(edits ...text.Edit) document {
	if len(edits) == 0 {
		return d
	}
	doc, err := d.Edit(d.Context, edits...)
	d.fail(err)
	return document{d.Indenter, cmp.Or(doc, d.Document)}
}

func (in *Indenter) fail(err error) { in.Err = cmp.Or(in.Err, err) }
