package tui

// This file draws the text and its gutter. Drawing changes nothing in the model.

import (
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
	spans, errors, dirtied, matches, brackets paint.Layer
	selected                                  text.Range
	selectedStyle                             highlight.Style
	capture                                   string // the last one looked up
	captureStyle                              highlight.Style
}

func (e *editor) newPainter() painter {
	d := &e.decor
	p := painter{editor: e, spans: d.Spans, errors: d.Errors, brackets: d.brackets}
	if p.selected, p.selectedStyle = e.buffer.Selection().Range(), e.styles.Selection; e.onMatch() {
		p.selectedStyle = e.styles.CurrentMatch
	}
	if e.tinting {
		p.dirtied = d.Dirtied
	}
	if e.finder.marking {
		for _, r := range e.view.Window() {
			for _, match := range e.finder.pattern.Shown(e.buffer.Text(), r) {
				p.matches = append(p.matches, paint.Mark{Range: match})
			}
		}
	}
	return p
}

func (p *painter) drawRow(y int, r viewport.Row) {
	v, cursor := &p.view, p.buffer.Cursor()
	line := r.Range
	if !r.First || !r.Last {
		line = p.buffer.Text().Line(r.Number)
	}
	base, hasCursor := p.styles.Page, r.Start <= cursor && (cursor < r.End || cursor == r.End && r.Last)
	if hasCursor && p.selected.Start == p.selected.End {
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

	out, x := p.canvas.Row(y, v.Gutter, v.Gutter+v.Width).Fill(base), -r.From.Short
	put := func(offset int, g cells.Glyph) {
		if offset == cursor && x >= 0 && x < v.Width {
			p.canvas.ShowCursor(v.Gutter+x, y)
		}
		out.Glyph(x, g, p.styleAt(offset, g, base))
		x += g.Width
	}
	for offset, g := range r.Glyphs(r.From) {
		if x+g.Width > v.Width && !v.Wrapping {
			put(offset, g)
			p.canvas.Row(y, v.Gutter+v.Width-1, v.Gutter+v.Width).Text(0, "»", mark)
			return
		}
		put(offset, g)
	}
	if !r.Last {
		return
	}
	p.spans.At(r.End) // a line end has a cell, for the cursor, the selection and errors, but no colour
	spans := p.spans
	p.spans = nil
	put(r.End, cells.First(" ", 0))
	p.spans = spans
	if r.Hidden > 0 {
		x = out.Text(x, " ⋯ "+count(r.Hidden, "line")+" ", canvas.Over(p.styles.Popup, p.styles.Muted))
	}
	if len(errors) > 0 && x > 0 {
		out.Text(x+1, "◂ "+errors[0].Label, canvas.Over(base, p.styles.Failure))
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

func (p *painter) styleAt(offset int, g cells.Glyph, style highlight.Style) highlight.Style {
	if capture, ok := p.spans.At(offset); ok {
		if capture != p.capture {
			p.capture, p.captureStyle = capture, p.styles.Style(capture)
		}
		style = canvas.Over(style, p.captureStyle)
	}
	if g.Kind == cells.Sign {
		style = canvas.Over(style, p.styles.Sign)
	}
	if _, ok := p.dirtied.At(offset); ok {
		style = canvas.Over(style, p.styles.Dirtied)
	}
	if _, ok := p.matches.At(offset); ok {
		style = canvas.Over(style, p.styles.Match)
	}
	if _, ok := p.brackets.At(offset); ok {
		style = canvas.Over(style, p.styles.Bracket)
	}
	if _, ok := p.errors.At(offset); ok {
		style = canvas.Over(style, p.styles.Underline)
	}
	if p.selected.Start <= offset && offset < p.selected.End {
		style = canvas.Over(style, p.selectedStyle)
	}
	return style
}
