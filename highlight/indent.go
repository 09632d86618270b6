package highlight

// This file indents new lines from the regions of the tree.

import (
	"context"
	"slices"
	"strings"

	"github.com/coppice-parser/coppice/syntax"
	"github.com/coppice-parser/coppice/text"
)

// Indentation returns the white space for a new line broken at offset, in place
// of any that follows offset; unit is one level of it. A line that will start with
// a closer lines up with the line of its opener. One after the start of a region
// goes a level in. Any other keeps the indentation of the statement before it.
func (v *View) Indentation(offset int, unit string) string {
	return v.indentation(newRequest(context.Background()), min(max(offset, 0), v.doc.Text().Len()), unit)
}

func (v *View) indentation(rq *request, offset int, unit string) string {
	src := v.doc.Text()
	line := v.lineAt(offset)
	own := v.margin(offset)
	if in := v.injectionAt(rq, offset-1); in != nil && offset > line.Start {
		// The host's own margin, such as that of a list item, is not in the injected text.
		defer rq.enter(v)()
		inner := in.inward(offset)
		return strings.TrimSuffix(own, in.view.margin(inner)) + in.view.indentation(rq, inner, unit)
	}
	if opener, ok := v.closedAt(startOfText(src, offset)); ok {
		return v.margin(v.statementStart(opener))
	}
	if endOfText(src, offset, spaces) <= line.Start {
		return own
	}
	margin := v.margin(v.statementStart(offset))
	if v.isOpenedOnLine(line.Start, offset) || v.startsBlock(rq, offset, margin, unit) {
		return margin + unit
	}
	return margin
}

func (v *View) lineAt(offset int) text.Range {
	src := v.doc.Text()
	return src.Line(src.Position(offset, text.Bytes).Line)
}

// margin returns the white space that starts the line of an offset.
func (v *View) margin(offset int) string {
	start := v.lineAt(offset).Start
	return v.doc.Text().Slice(start, startOfText(v.doc.Text(), start))
}

// startOfText goes on from an offset over spaces and tabs.
func startOfText(src text.Rope, offset int) int {
	for chunk := range src.Chunks(offset, src.Len()) {
		rest := strings.TrimLeft(chunk, spaces)
		if offset += len(chunk) - len(rest); rest != "" {
			break
		}
	}
	return offset
}

// eachRegionAround calls visit for the regions that start before an offset and
// do not end before it, but for indented ones. Outer nodes come first.
func (v *View) eachRegionAround(offset int, visit func(region)) {
	c := v.doc.Root().Cursor()
	for c.Node().Start() < offset {
		regions := regionsNear(c.Node(), offset)
		for i := lastOpened(regions, offset); i >= 0; i = regions[i].outer {
			if !regions[i].indented && regions[i].closer.End >= offset {
				visit(regions[i])
			}
		}
		if !c.FirstChildAfter(offset - 1) {
			break
		}
	}
}

// closedAt returns the start of the region whose closer starts at an offset.
func (v *View) closedAt(offset int) (start int, ok bool) {
	v.eachRegionAround(offset, func(r region) {
		if r.closer.Start == offset && !isEmpty(r.closer) {
			start, ok = r.opener.Start, true
		}
	})
	return start, ok
}

// maxContinuations bounds the walk back over a chain of calls that each span lines.
const maxContinuations = 64

// statementStart goes back from an offset while its line starts inside a region
// that has ended by then, such as a long list of parameters.
func (v *View) statementStart(offset int) int {
	for range maxContinuations {
		first := offset
		v.eachRegionAround(v.lineAt(offset).Start, func(r region) {
			if r.closer.End <= offset && !isEmpty(r.closer) {
				first = min(first, r.opener.Start)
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
func (v *View) isOpenedOnLine(lineStart, offset int) (open bool) {
	last := v.lastToken(lineStart, offset)
	v.eachRegionAround(last.End(), func(r region) {
		open = open || r.opener.Start >= lineStart && r.opener.End <= offset && (isEmpty(r.closer) || r.closer.Start >= offset)
	})
	return open || last.End() <= offset && v.isStrayOpener(last)
}

// lastToken returns the last token before an offset that is not a comment on the same line.
func (v *View) lastToken(lineStart, offset int) syntax.Node {
	for {
		token := v.doc.Root().NodeAt(endOfText(v.doc.Text(), offset, spaces) - 1)
		if !token.IsTrivia() || endOfText(v.doc.Text(), token.Start(), spaces) <= lineStart {
			return token
		}
		offset = token.Start()
	}
}

// isStrayOpener reports whether a token is a bracket that repair skipped, and so left without a region.
func (v *View) isStrayOpener(token syntax.Node) bool {
	if token.End()-token.Start() != 1 || !strings.ContainsAny(token.Text(), "([{") {
		return false
	}
	return token.IsError() || token.Parent().IsError()
}

// startsBlock reports whether a line one level in would start an indented
// region. The block may not be written yet, so it tries one out.
func (v *View) startsBlock(rq *request, offset int, margin, unit string) bool {
	root, word := v.tryLine(rq, offset, margin+unit)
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
	root, word = v.tryLine(rq, offset, margin)
	return failsBetween(root, offset, word)
}

// tryLine returns the tree with a line break at offset, and where the new line's
// text starts. Past a limit of the parser there is no tree.
func (v *View) tryLine(rq *request, offset int, margin string) (root syntax.Node, word int) {
	trial := text.Edit{Start: offset, End: startOfText(v.doc.Text(), offset), Text: "\n" + margin}
	if trial.End >= v.lineAt(offset).End {
		trial.Text += "x" // a name is a statement, or starts one, in most languages
	}
	if doc, err := v.doc.Edit(rq.ctx, trial); err == nil {
		root = doc.Root()
	}
	return root, offset + 1 + len(margin)
}

func failsBetween(root syntax.Node, start, end int) bool {
	return root.HasError() && slices.ContainsFunc(root.Tree().Diagnostics(), func(d syntax.Diagnostic) bool {
		return start <= d.Range.Start && d.Range.Start <= end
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
