package indent

// This file reads the lines of a document, and the code on them.

import (
	"strings"

	"github.com/coppice-parser/coppice/highlight/internal/ranges"
	"github.com/coppice-parser/coppice/incremental"
	"github.com/coppice-parser/coppice/internal/textfile"
	"github.com/coppice-parser/coppice/syntax"
	"github.com/coppice-parser/coppice/text"
)

// Margin returns the white space that starts the line of an offset.
func Margin(doc *incremental.Document, offset int) text.Range {
	d := document{Document: doc}
	return text.Range{Start: d.lineAt(offset).Start, End: d.firstText(offset)}
}

func (d document) lineNumber(offset int) int { return d.Text().Position(offset, text.Bytes).Line }

func (d document) lineAt(offset int) text.Range {
	r := d.Text().Line(d.lineNumber(offset))
	if r.Start == 0 {
		r.Start = textfile.Body(d.Text()).Start
	}
	return r
}

// firstText returns where the margin of an offset's line ends.
func (d document) firstText(offset int) int {
	return ranges.StartOfText(d.Text(), d.lineAt(offset).Start)
}

func (d document) margin(offset int) string {
	return d.Text().Slice(d.lineAt(offset).Start, d.firstText(offset))
}

func (d document) isBlankBefore(offset int) bool { return d.firstText(offset) >= offset }

// pathTo returns the nodes that hold the byte at an offset, from the root down.
func (d document) pathTo(offset int) []syntax.Node {
	path, c := []syntax.Node{d.Root()}, d.Root().Cursor()
	for c.FirstChildAfter(offset) && c.Node().Start() <= offset {
		path = append(path, c.Node())
	}
	return path
}

func (d document) endOfCode(offset int) int { return ranges.EndOfCode(d.Root(), offset) }

func (d document) startsWithCloser(l line) bool {
	token := d.Root().NodeAt(l.first)
	return token.Closes() || bracket(token) < 0
}

// bracket is 1 for an opening bracket and -1 for a closing one, even where repair left it without a region.
func bracket(token syntax.Node) int {
	switch {
	case token.End()-token.Start() != 1 || token.Named() && !token.IsError():
		return 0
	case strings.ContainsAny(token.Text(), "([{"):
		return 1
	case strings.ContainsAny(token.Text(), ")]}"):
		return -1
	}
	return 0
}
