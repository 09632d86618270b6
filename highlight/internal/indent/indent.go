// Package indent indents new lines from the regions of a document's tree. It may
// try an edit on the document, which leaves that as it was. It knows no injection.
package indent

import (
	"context"
	"slices"
	"strings"

	"github.com/coppice-parser/coppice/highlight/internal/ranges"
	"github.com/coppice-parser/coppice/highlight/internal/regions"
	"github.com/coppice-parser/coppice/incremental"
	"github.com/coppice-parser/coppice/syntax"
	"github.com/coppice-parser/coppice/text"
)

type document struct{ *incremental.Document }

// Margin returns the white space that starts the line of an offset.
func Margin(doc *incremental.Document, offset int) string { return document{doc}.margin(offset) }

// StartsLine reports whether an offset is the first of its line.
func StartsLine(doc *incremental.Document, offset int) bool {
	return offset <= document{doc}.lineAt(offset).Start
}

// NewLine returns the white space for a line broken at an offset. The unit is one level of it.
func NewLine(ctx context.Context, doc *incremental.Document, offset int, unit string) string {
	d, src := document{doc}, doc.Text()
	if opener, ok := d.openerOfCloserAt(ranges.StartOfText(src, offset)); ok {
		return d.margin(d.statementStart(opener))
	}
	line := d.lineAt(offset)
	if ranges.EndOfText(src, offset, ranges.Spaces) <= line.Start {
		return d.margin(offset)
	}
	margin := d.margin(d.statementStart(offset))
	if d.isOpenedOnLine(line.Start, offset) || d.startsBlock(ctx, offset, margin, unit) {
		return margin + unit
	}
	return margin
}

func (d document) lineAt(offset int) text.Range {
	src := d.Text()
	return src.Line(src.Position(offset, text.Bytes).Line)
}

func (d document) margin(offset int) string {
	start := d.lineAt(offset).Start
	return d.Text().Slice(start, ranges.StartOfText(d.Text(), start))
}

// openerOfCloserAt returns the start of the region whose closer starts at an offset.
func (d document) openerOfCloserAt(offset int) (start int, ok bool) {
	regions.EachAround(d.Root(), offset, func(r regions.Region) {
		if r.Closer.Start == offset && !ranges.IsEmpty(r.Closer) {
			start, ok = r.Opener.Start, true
		}
	})
	return start, ok
}

// maxContinuations bounds the walk back over a chain of calls that each span lines.
const maxContinuations = 64

// statementStart goes back from an offset while its line starts inside a region
// that has ended by then, such as a long list of parameters.
func (d document) statementStart(offset int) int {
	for range maxContinuations {
		first := offset
		regions.EachAround(d.Root(), d.lineAt(offset).Start, func(r regions.Region) {
			if r.Closer.End <= offset && !ranges.IsEmpty(r.Closer) {
				first = min(first, r.Opener.Start)
			}
		})
		if first == offset {
			break
		}
		offset = first
	}
	return offset
}

// isOpenedOnLine reports whether a region that starts on a line is still open at an offset.
func (d document) isOpenedOnLine(lineStart, offset int) (open bool) {
	last := d.lastToken(lineStart, offset)
	regions.EachAround(d.Root(), last.End(), func(r regions.Region) {
		open = open || r.Opener.Start >= lineStart && r.Opener.End <= offset && (ranges.IsEmpty(r.Closer) || r.Closer.Start >= offset)
	})
	return open || last.End() <= offset && d.isStrayOpener(last)
}

// lastToken returns the last token before an offset that is not a comment on the same line.
func (d document) lastToken(lineStart, offset int) syntax.Node {
	for {
		token := d.Root().NodeAt(ranges.EndOfText(d.Text(), offset, ranges.Spaces) - 1)
		if !token.IsTrivia() || ranges.EndOfText(d.Text(), token.Start(), ranges.Spaces) <= lineStart {
			return token
		}
		offset = token.Start()
	}
}

// isStrayOpener reports whether a token is a bracket that repair skipped, and so left without a region.
func (d document) isStrayOpener(token syntax.Node) bool {
	if token.End()-token.Start() != 1 || !strings.ContainsAny(token.Text(), "([{") {
		return false
	}
	return token.IsError() || token.Parent().IsError()
}

// startsBlock reports whether a line one level in would start an indented
// region. The block may not be written yet, so it tries one out.
func (d document) startsBlock(ctx context.Context, offset int, margin, unit string) bool {
	root, word := d.tryLine(ctx, offset, margin+unit)
	skipped, c := false, root.Cursor()
	for parent := root; c.FirstChildAfter(word) && c.Node().Start() <= word; parent = c.Node() {
		n := c.Node()
		if n.Indented() && firstCode(n).Start() >= offset && !parent.IsError() && !hasMissingHeader(parent, n) {
			return true
		}
		skipped = skipped || n.IsError()
	}
	// A statement that is unfinished, as "try:" is, has no block in the tree.
	// But the parser gets past the line break only if the line is indented.
	if !skipped || failsBetween(root, offset, word) {
		return false
	}
	root, word = d.tryLine(ctx, offset, margin)
	return failsBetween(root, offset, word)
}

// tryLine returns the tree with a line break at offset, and where the new line's
// text starts. Past a limit of the parser there is no tree.
func (d document) tryLine(ctx context.Context, offset int, margin string) (root syntax.Node, word int) {
	trial := text.Edit{Start: offset, End: ranges.StartOfText(d.Text(), offset), Text: "\n" + margin}
	if trial.End >= d.lineAt(offset).End {
		trial.Text += "x" // a name is a statement, or starts one, in most languages
	}
	if doc, err := d.Edit(ctx, trial); err == nil {
		root = doc.Root()
	}
	return root, offset + 1 + len(margin)
}

func failsBetween(root syntax.Node, start, end int) bool {
	return root.HasError() && slices.ContainsFunc(root.Tree().Diagnostics(), func(e syntax.Diagnostic) bool {
		return start <= e.Range.Start && e.Range.Start <= end
	})
}

// hasMissingHeader reports whether repair made up all that comes before a block in its parent.
func hasMissingHeader(parent, block syntax.Node) bool {
	first := firstCode(parent)
	return first != block && first.IsMissing()
}

// firstCode returns the first child that is not a comment, or else the node.
func firstCode(n syntax.Node) syntax.Node {
	for child := range n.Children() {
		if !child.IsTrivia() {
			return child
		}
	}
	return n
}
