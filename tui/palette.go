package tui

// This file fits a theme to the terminal, and names the styles of the editor's parts.

import (
	"cmp"

	"github.com/coppice-parser/coppice/highlight"
	"github.com/coppice-parser/coppice/tui/internal/canvas"
)

// A palette holds whole styles for areas, and styles to lay over them.
type palette struct {
	page, popup, chosen, status, statusName, statusErrors highlight.Style

	cursorLine, selection, match, bracket, dirtied, underline highlight.Style
	number, cursorNumber, muted, sign, failure, accent        highlight.Style

	theme    *highlight.Theme
	depth    highlight.ColorDepth
	captures map[string]highlight.Style
}

func newPalette(theme *highlight.Theme, colors int) *palette {
	p := &palette{theme: theme, captures: map[string]highlight.Style{}}
	switch {
	case colors > 256:
		p.depth = highlight.TrueColor
	case colors == 256:
		p.depth = highlight.Colors256
	case colors >= 8:
		p.depth = highlight.Colors16
	}
	reversed, bold := highlight.Style{Modifiers: highlight.Reversed}, highlight.Style{Modifiers: highlight.Bold}
	underlined := highlight.Style{Underline: highlight.SingleUnderline}
	p.page = canvas.Over(p.area("ui.background", highlight.Style{}), p.style("ui.text"))
	p.status = canvas.Over(p.page, p.area("ui.statusline", reversed))
	p.popup = canvas.Over(p.page, p.area("ui.popup", highlight.Style{}))
	p.chosen = canvas.Over(p.page, p.area("ui.menu.selected", reversed))
	p.cursorLine = p.area("ui.cursorline.primary", highlight.Style{})
	p.selection = p.area("ui.selection.primary", reversed)
	p.match = canvas.Over(p.area("ui.highlight", bold), underlined)
	p.bracket = p.area("ui.cursor.match", canvas.Over(bold, underlined))
	p.dirtied = p.area("ui.highlight", reversed)
	p.underline = canvas.Over(underlined, p.style("diagnostic.error"))
	p.number, p.cursorNumber = p.style("ui.linenr"), p.style("ui.linenr.selected")
	p.muted = cmp.Or(p.style("ui.text.inactive"), p.number)
	p.sign, p.failure, p.accent = p.style("special"), p.style("error"), canvas.Over(p.style("info"), bold)
	p.statusName, p.statusErrors = canvas.Over(p.status, p.accent), canvas.Over(p.status, p.failure)
	if p.status.Modifiers&highlight.Reversed != 0 { // a colour would turn into a background
		p.statusName, p.statusErrors = canvas.Over(p.status, bold), canvas.Over(p.status, bold)
	}
	return p
}

// style returns the style of a capture. With sixteen colours the page is the
// terminal's own, whose shade is unknown: so there are no backgrounds and no greys.
func (p *palette) style(capture string) highlight.Style {
	style, ok := p.captures[capture]
	if ok {
		return style
	}
	style = p.theme.Style(capture)
	style.Foreground, style.Background = style.Foreground.Fit(p.depth), style.Background.Fit(p.depth)
	style.UnderlineColor = style.UnderlineColor.Fit(p.depth)
	if p.depth == highlight.Colors16 {
		style.Background = highlight.Color{}
		if n, _ := style.Foreground.Index(); n%8 == 0 || n%8 == 7 {
			style.Foreground = highlight.Color{}
		}
	}
	p.captures[capture] = style
	return style
}

// area returns a style that needs its background to be seen, or else the fallback.
func (p *palette) area(name string, fallback highlight.Style) highlight.Style {
	if style := p.style(name); style.Background.IsSet() {
		return style
	}
	return fallback
}
