package tui

// This file draws the text and its gutter. Drawing changes nothing in the model.

import (
	"strconv"

	"github.com/coppice-parser/coppice/highlight"
	"github.com/coppice-parser/coppice/text"
	"github.com/coppice-parser/coppice/tui/internal/canvas"
	"github.com/coppice-parser/coppice/tui/internal/cells"
)

func (e *editor) draw() {
	e.screen.HideCursor()
	p := e.newPainter()
	for y := range e.view.height {
		if y < len(e.view.rows) {
			p.drawRow(y, e.view.rows[y])
		} else {
			e.canvas.Row(y, 0, e.canvas.Width).Fill(e.styles.page)
		}
	}
	e.drawPanel()
	e.drawStatus()
	if e.dialog != nil {
		e.screen.HideCursor()
		e.dialog.draw(e)
	} else {
		e.drawMessage()
	}
	e.canvas.Show()
}

// A painter draws rows from top to bottom, using up its layers as it goes.
type painter struct {
	*editor
	spans, errors, dirtied, matches, brackets layer
	selected                                  text.Range
	capture                                   string // the last one looked up
	captureStyle                              highlight.Style
}

func (e *editor) newPainter() painter {
	d := &e.decor
	p := painter{editor: e, spans: d.spans, errors: d.errors, brackets: d.brackets, selected: e.buffer.Selection().Range()}
	if e.tinting {
		p.dirtied = d.dirtied
	}
	if e.marking {
		for _, r := range e.view.window() {
			for match := range e.search.Matches(e.buffer.Text(), r) {
				p.matches = append(p.matches, mark{Range: match})
			}
		}
	}
	return p
}

func (p *painter) drawRow(y int, r row) {
	v, cursor := &p.view, p.buffer.Cursor()
	base, hasCursor := p.styles.page, r.line.Start <= cursor && cursor <= r.line.End
	if hasCursor && p.selected.Start == p.selected.End {
		base = canvas.Over(base, p.styles.cursorLine)
	}
	errors := p.decor.errors.within(r.line)
	p.drawGutter(p.canvas.Row(y, 0, v.gutter).Fill(base), r, base, hasCursor, len(errors) > 0)

	out, x := p.canvas.Row(y, v.gutter, v.gutter+v.width).Fill(base), -r.from.Short
	put := func(offset int, g cells.Glyph) {
		if offset == cursor && x >= 0 && x < v.width {
			p.screen.ShowCursor(v.gutter+x, y)
		}
		out.Glyph(x, g, p.styleAt(offset, g, base))
		x += g.Width
	}
	for offset, g := range cells.Glyphs(p.buffer.Text(), text.Range{Start: r.from.Offset, End: r.end}, r.from.Cell) {
		if x >= v.width {
			return
		}
		put(offset, g)
	}
	p.spans.at(r.end) // a line end has a cell, for the cursor, the selection and errors, but no colour
	spans := p.spans
	p.spans = nil
	put(r.end, cells.First(" ", 0))
	p.spans = spans
	if r.hidden > 0 {
		x = out.Text(x, " ⋯ "+count(r.hidden, "line")+" ", canvas.Over(p.styles.popup, p.styles.muted))
	}
	if len(errors) > 0 && x > 0 {
		out.Text(x+1, "◂ "+errors[0].label, canvas.Over(base, p.styles.failure))
	}
}

func (p *painter) drawGutter(out canvas.Row, r row, base highlight.Style, hasCursor, hasError bool) {
	style := canvas.Over(base, p.styles.number)
	if r.hidden > 0 {
		out.Text(p.view.gutter-2, "▸", canvas.Over(base, p.styles.accent))
		hasError = hasError || p.hidesError(r)
	} else if len(p.decor.folds.within(r.line)) > 0 {
		out.Text(p.view.gutter-2, "▾", style)
	}
	if hasError {
		out.Text(0, "●", canvas.Over(base, p.styles.failure))
	}
	if hasCursor {
		style = canvas.Over(base, p.styles.cursorNumber)
	}
	number := strconv.Itoa(r.number + 1)
	out.Text(p.view.gutter-3-len(number), number, style)
}

func (p *painter) hidesError(r row) bool {
	if !p.parser.current() {
		return false
	}
	all := p.parser.last.diagnostics
	next := firstErrorFrom(all, r.line.End)
	return next < len(all) && all[next].Range.Start <= p.buffer.Text().Line(r.number+r.hidden).End
}

func (p *painter) styleAt(offset int, g cells.Glyph, style highlight.Style) highlight.Style {
	if capture, ok := p.spans.at(offset); ok {
		if capture != p.capture {
			p.capture, p.captureStyle = capture, p.styles.style(capture)
		}
		style = canvas.Over(style, p.captureStyle)
	}
	if g.Kind == cells.Sign {
		style = canvas.Over(style, p.styles.sign)
	}
	if _, ok := p.dirtied.at(offset); ok {
		style = canvas.Over(style, p.styles.dirtied)
	}
	if _, ok := p.matches.at(offset); ok {
		style = canvas.Over(style, p.styles.match)
	}
	if _, ok := p.brackets.at(offset); ok {
		style = canvas.Over(style, p.styles.bracket)
	}
	if _, ok := p.errors.at(offset); ok {
		style = canvas.Over(style, p.styles.underline)
	}
	if p.selected.Start <= offset && offset < p.selected.End {
		style = canvas.Over(style, p.styles.selection)
	}
	return style
}
