package highlight

// This file indents lines, in the host or in an injection.

import (
	"cmp"
	"context"
	"strings"

	"github.com/coppice-parser/coppice/highlight/internal/indent"
	"github.com/coppice-parser/coppice/highlight/internal/ranges"
	"github.com/coppice-parser/coppice/incremental"
	"github.com/coppice-parser/coppice/internal/interrupt"
	"github.com/coppice-parser/coppice/text"
)

// Indentation is [View.IndentationContext] with no context. If that fails, the new line is indented like the old.
func (v *View) Indentation(offset int, unit string) string {
	margin, err := v.IndentationContext(context.Background(), offset, unit)
	if err != nil {
		return v.margin(v.clamp(offset))
	}
	return margin
}

// IndentationContext returns the white space for a new line broken at offset, in
// place of any that follows offset; unit is one level of it. The language's
// indents.scm decides, or else the regions of its grammar. Levels count from the
// line on which the enclosing construct starts, as that stands in the text.
func (v *View) IndentationContext(ctx context.Context, offset int, unit string) (string, error) {
	return v.marginFor(ctx, v.clamp(offset), unit, (*indent.Indenter).NewLine)
}

// LineIndentation returns the white space with which the line that holds offset
// should start. A line inside a string or a comment keeps what it has.
func (v *View) LineIndentation(ctx context.Context, offset int, unit string) (string, error) {
	return v.marginFor(ctx, indent.Margin(v.doc, v.clamp(offset)).End, unit, (*indent.Indenter).Line)
}

// Reindent is for an editor to call after each typed character, with the offset
// after it. If that character moves its line, as a closer does, or the last
// letter of "else" or "case", it returns the edit of the line's white space.
// A word that stops being such a keyword moves the line back.
func (v *View) Reindent(ctx context.Context, offset int, unit string) (edit text.Edit, ok bool, err error) {
	offset = v.clamp(offset)
	if !indent.MayMove(v.doc, offset) {
		return edit, false, ctx.Err()
	}
	old := indent.Margin(v.doc, offset)
	moves := false // not a result, since the question may outlast a call that is cancelled
	margin, err := v.marginFor(ctx, old.End, unit, func(in *indent.Indenter, doc *incremental.Document, first int) (margin string) {
		margin, moves = in.Typed(doc, min(first+offset-old.End, doc.Text().Len()))
		return margin
	})
	if err != nil || !moves || margin == v.margin(offset) {
		return edit, false, err
	}
	return text.Edit{Start: old.Start, End: old.End, Text: margin}, true, nil
}

func (v *View) margin(offset int) string {
	r := indent.Margin(v.doc, offset)
	return v.doc.Text().Slice(r.Start, r.End)
}

// An indentQuestion asks for the margin of the line that starts, or will start, at an offset.
type indentQuestion func(in *indent.Indenter, doc *incremental.Document, offset int) string

func (v *View) marginFor(ctx context.Context, offset int, unit string, ask indentQuestion) (string, error) {
	return interrupt.Run(ctx, v.doc.Text().Len(), func() (string, error) { return v.indentation(newRequest(ctx), offset, unit, ask) })
}

// indentation puts a question to the innermost language that holds both the text before a line and the line's own.
func (v *View) indentation(rq *request, offset int, unit string, ask indentQuestion) (string, error) {
	src := v.doc.Text()
	before, first := ranges.EndOfText(src, offset, ranges.Blanks), ranges.StartOfText(src, offset)
	isBlank := strings.Trim(src.Slice(first, first+1), "\r\n") == ""
	// An injection into a comment does not go on over a line break, which would need the comment's sign.
	if in := v.injectionAt(rq, before-1); in != nil && !ranges.TriviaAt(v.doc.Root(), before-1).Valid() &&
		(isBlank || v.injectionAt(rq, first) == in) {
		defer rq.enter(v)()
		margin, err := in.View.indentation(rq, in.Inward(offset), unit, ask)
		// The host's own margin, such as that of a list item, is not in the injected text.
		return strings.TrimSuffix(v.margin(before), in.View.margin(in.Inward(before))) + margin, err
	}
	q, err := v.lang.Query("indents")
	if err != nil {
		return "", err
	}
	indenter := indent.Indenter{Context: rq.ctx, Query: q, Counted: rq.counted, Unit: unit}
	margin := ask(&indenter, v.doc, offset)
	return margin, cmp.Or(indenter.Err, rq.ctx.Err())
}
