package tui

// This file draws the text and its gutter. Drawing changes nothing in the model.

import (
	"slices"
	"strconv"

	"github.com/coppice-parser/coppice/highlight"
	"github.com/coppice-parser/coppice/text"
	"github.com/coppice-parser/coppice/tui/internal/canvas"
	"github.com/coppice-parser/coppice/tui/internal/cells"
	"github.com/coppice-parser/coppice/tui/internal/dialog"
	"github.com/coppice-parser/coppice/tui/internal/paint"
	"github.com/coppice-parser/coppice/tui/internal/viewport"
)

func (e *editor) draw() {
	e.canvas.HideCursor()
	p := e.newPainter()
	for y := range e.view.Height {
		if y < len(e.view.Rows) {
			p.drawRow(y, e.view.Rows[y])
		} else {
			e.canvas.Row(y, 0, e.canvas.Width).Fill(e.styles.Page)
		}
	}
	e.drawPanel()
	e.drawStatus()
	if e.dialog != nil {
		e.dialog.Draw(dialog.Surface{Canvas: e.canvas, Styles: e.styles, TextRows: e.view.Height, Note: e.notice.text, Failure: e.notice.failure})
	} else {
		e.drawMessage()
	}
	e.canvas.Show()
}

// A painter draws rows from top to bottom, using up its layers as it goes.
type painter struct {
	*editor
	spans    paint.Layer
	overlays []overlay // from the lowest up

	style highlight.Style // of the text up to until, in this row
	until int
}

// An overlay is a style for the marks of a layer.
type overlay struct {
	marks paint.Layer
	style highlight.Style
}

func (e *editor) newPainter() painter {
	d, styles := &e.decor, e.styles
	var dirtied, matches paint.Layer
	if e.tinting {
		dirtied = d.Dirtied
	}
	if e.finder.marking {
		for _, r := range e.view.Window() {
			for _, match := range e.finder.pattern.Shown(e.buffer.Text(), r) {
				matches = append(matches, paint.Mark{Range: match})
			}
		}
	}
	selection := overlay{paint.Layer{{Range: e.buffer.Selection().Range()}}, styles.Selection}
	if e.onMatch() {
		selection.style = styles.CurrentMatch
	}
	p := painter{editor: e, spans: d.Spans}
	p.overlays = slices.DeleteFunc([]overlay{
		{dirtied, styles.Dirtied}, {matches, styles.Match}, {d.brackets, styles.Bracket}, {d.Errors, styles.Underline}, selection,
	}, func(o overlay) bool { return len(o.marks) == 0 })
	return p
}

func (p *painter) drawRow(y int, r viewport.Row) {
	v, cursor := &p.view, p.buffer.Cursor()
	line := r.Range
	if !r.First || !r.Last {
		line = p.buffer.Text().Line(r.Number)
	}
	base, hasCursor := p.styles.Page, r.Start <= cursor && (cursor < r.End || cursor == r.End && r.Last)
	if hasCursor && p.buffer.Selection().Empty() {
		base = canvas.Over(base, p.styles.CursorLine)
	}
	errors, mark := p.decor.Errors.Within(line), canvas.Over(base, p.styles.Virtual)
	gutter := p.canvas.Row(y, 0, v.Gutter).Fill(base)
	if r.First {
		p.drawGutter(gutter, r, line, base, len(errors) > 0)
	} else {
		gutter.Text(v.Gutter-4, "↪", mark)
	}
	if r.Start < r.End && (r.From.Offset > r.Start || r.From.Short > 0) {
		gutter.Text(v.Gutter-1, "«", mark)
	}

	out := p.canvas.Row(y, v.Gutter, v.Gutter+v.Width).Fill(base)
	x, cut := p.drawText(out, y, r, base)
	if cut {
		p.canvas.Row(y, v.Gutter+v.Width-1, v.Gutter+v.Width).Text(0, "»", mark)
	}
	if cut || !r.Last {
		return
	}
	// A line end has a cell, for the cursor, the selection and errors, but no colour.
	out.Text(x, " ", p.overlaid(r.End, base))
	if cursor == r.End {
		p.placeCursor(x, y)
	}
	x++
	if r.Hidden > 0 {
		x = out.Text(x, " ⋯ "+count(r.Hidden, "line")+" ", canvas.Over(p.styles.Popup, p.styles.Muted))
	}
	if len(errors) > 0 && x > 0 {
		out.Text(x+1, "◂ "+errors[0].Label, canvas.Over(base, p.styles.Failure))
	}
}

// drawText returns the cell after the row's text, or that the screen cuts it off.
func (p *painter) drawText(out canvas.Row, y int, r viewport.Row, base highlight.Style) (x int, cut bool) {
	x, p.until = -r.From.Short, 0
	offset, rest := r.From.Offset, r.Text.Slice(r.From.Offset, r.To)
	for rest != "" && (x <= p.view.Width || p.view.Wrapping) {
		if offset >= p.until {
			p.restyle(offset, base)
		}
		size := cells.Simple(rest, p.until-offset)
		if cursor := p.buffer.Cursor(); offset <= cursor && cursor < offset+max(size, 1) {
			p.placeCursor(x+cursor-offset, y)
		}
		if size > 0 {
			x = out.Simple(x, rest[:size], p.style)
		} else {
			g, style := r.GlyphOf(rest, r.From.Cell+r.From.Short+x), p.style
			if g.Kind == cells.Sign {
				style = p.overlaid(offset, canvas.Over(base, p.styles.Sign))
			}
			out.Glyph(x, g, style)
			x, size = x+g.Width, g.Size
		}
		offset, rest = offset+size, rest[size:]
	}
	return x, x > p.view.Width && !p.view.Wrapping
}

func (p *painter) placeCursor(x, y int) {
	if x >= 0 && x < p.view.Width {
		p.canvas.ShowCursor(p.view.Gutter+x, y)
	}
}

func (p *painter) drawGutter(out canvas.Row, r viewport.Row, line text.Range, base highlight.Style, hasError bool) {
	style := canvas.Over(base, p.styles.Number)
	if r.Hidden > 0 {
		out.Text(p.view.Gutter-2, "▸", canvas.Over(base, p.styles.Accent))
		hasError = hasError || p.hidesError(r, line)
	} else if len(p.decor.Folds.Within(line)) > 0 {
		out.Text(p.view.Gutter-2, "▾", style)
	}
	if hasError {
		out.Text(0, "●", canvas.Over(base, p.styles.Failure))
	}
	if cursor := p.buffer.Cursor(); line.Start <= cursor && cursor <= line.End {
		style = canvas.Over(base, p.styles.CursorNumber)
	}
	number := strconv.Itoa(r.Number + 1)
	out.Text(p.view.Gutter-3-len(number), number, style)
}

func (p *painter) hidesError(r viewport.Row, line text.Range) bool {
	if !p.parser.current() {
		return false
	}
	all := p.parser.last.Diagnostics
	next := firstErrorFrom(all, line.End)
	return next < len(all) && all[next].Range.Start <= p.buffer.Text().Line(r.Number+r.Hidden).End
}

// restyle finds the style at offset, and how far it holds.
func (p *painter) restyle(offset int, style highlight.Style) {
	if capture, ok := p.spans.At(offset); ok {
		style = canvas.Over(style, p.styles.Style(capture))
	}
	p.style, p.until = p.overlaid(offset, style), p.spans.Until(offset)
	for _, o := range p.overlays {
		p.until = min(p.until, o.marks.Until(offset))
	}
}

func (p *painter) overlaid(offset int, style highlight.Style) highlight.Style {
	for i := range p.overlays {
		if _, ok := p.overlays[i].marks.At(offset); ok {
			style = canvas.Over(style, p.overlays[i].style)
		}
	}
	return style
}
