package indent

// This file is for grammars in which indentation counts. There the margin of a
// line decides the tree, so the tree cannot decide the margin: each is tried out.

import (
	"slices"

	"github.com/coppice-parser/coppice/highlight/internal/ranges"
	"github.com/coppice-parser/coppice/syntax"
	"github.com/coppice-parser/coppice/text"
)

// blocksBefore returns the indented regions that hold the code before a line, outer ones first.
func (d document) blocksBefore(l line) []syntax.Node {
	return slices.DeleteFunc(d.pathTo(d.endOfCode(l.start)-1), func(n syntax.Node) bool { return !n.Indented() })
}

// maxOuterBlocks bounds the trials for one line.
const maxOuterBlocks = 16

// fittingMargin is for a line that is an error where it stands, as Python's "else:" is in
// the body of its "if". It returns the nearest margin further out at which it is none.
func (d document) fittingMargin(l line) (margin string, ok bool) {
	if !l.hasText || !d.hasErrorAround(l) {
		return "", false
	}
	above := d.upTo(l.start)
	blocks := above.blocksBefore(l)
	if len(blocks) == 0 || d.fits(l, d.margin(l.start)) {
		return "", false
	}
	for _, block := range slices.Backward(blocks[max(0, len(blocks)-maxOuterBlocks):]) {
		if margin := above.margin(block.Parent().Start()); len(margin) < l.first-l.start && d.fits(l, margin) {
			return margin, true
		}
	}
	return "", false
}

// fits reports whether the parser gets to the end of a line that has the given margin.
func (d document) fits(l line, margin string) bool {
	end := d.endOfCode(d.lineAt(l.start).End)
	trial := d.upTo(max(end, l.first), text.Edit{Start: l.start, End: l.first, Text: margin})
	return !failsBetween(trial.Root(), d.endOfCode(l.start), trial.Text().Len()-1)
}

// startsBlock reports whether a line broken at an offset, and put one level further in than a margin,
// would start an indented region. It stands in for a query, where the block may not be written yet.
func (d document) startsBlock(offset int, margin string) bool {
	if len(margin) > len(d.margin(offset)) {
		return false
	}
	root, word := d.tryLine(offset, margin+d.Unit)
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
	root, word = d.tryLine(offset, margin)
	return failsBetween(root, offset, word)
}

// tryLine returns the tree with a line break at an offset, and where the new line's text starts.
func (d document) tryLine(offset int, margin string) (root syntax.Node, word int) {
	trial := text.Edit{Start: offset, End: ranges.StartOfText(d.Text(), offset), Text: "\n" + margin}
	if trial.End >= d.lineAt(offset).End {
		trial.Text += placeholder
	}
	return d.with(trial).Root(), offset + 1 + len(margin)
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
