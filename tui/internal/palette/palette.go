// Package palette fits a theme to the terminal, and names the styles of the editor's parts.
package palette

import (
	"cmp"

	"github.com/coppice-parser/coppice/highlight"
	"github.com/coppice-parser/coppice/tui/internal/canvas"
)

// A Palette holds whole styles for areas, and styles to lay over them.
type Palette struct {
	Page, Popup, Chosen, Status, StatusName, StatusErrors highlight.Style

	CursorLine, Selection, Match, CurrentMatch, Bracket, Dirtied, Underline highlight.Style
	Number, CursorNumber, Muted, Virtual, Sign, Failure, Accent             highlight.Style

	theme    *highlight.Theme
	depth    highlight.ColorDepth
	captures map[string]highlight.Style
}

// New returns the palette of a theme on a terminal with so many colours.
func New(theme *highlight.Theme, colors int) *Palette {
	p := &Palette{theme: theme, captures: map[string]highlight.Style{}}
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
	p.Page = canvas.Over(p.area("ui.background", highlight.Style{}), p.Style("ui.text"))
	p.Status = canvas.Over(p.Page, p.area("ui.statusline", reversed))
	p.Popup = canvas.Over(p.Page, p.area("ui.popup", highlight.Style{}))
	p.Chosen = canvas.Over(p.Page, p.area("ui.menu.selected", reversed))
	p.CursorLine = p.area("ui.cursorline.primary", highlight.Style{})
	p.Selection = p.area("ui.selection.primary", reversed)
	p.Match = canvas.Over(p.area("ui.highlight.match", bold), underlined)
	p.CurrentMatch = p.area("ui.highlight.current", reversed)
	if p.CurrentMatch == p.area("ui.highlight", reversed) {
		p.CurrentMatch = p.Selection // the theme has no style of its own for it
	}
	p.Bracket = p.area("ui.cursor.match", canvas.Over(bold, underlined))
	p.Dirtied = p.area("ui.highlight", reversed)
	p.Underline = canvas.Over(underlined, p.Style("diagnostic.error"))
	p.Number, p.CursorNumber = p.Style("ui.linenr"), p.Style("ui.linenr.selected")
	p.Muted = cmp.Or(p.Style("ui.text.inactive"), p.Number)
	p.Virtual = cmp.Or(p.Style("ui.virtual.wrap"), p.Number)
	p.Sign, p.Failure, p.Accent = p.Style("special"), p.Style("error"), canvas.Over(p.Style("info"), bold)
	p.StatusName, p.StatusErrors = canvas.Over(p.Status, p.Accent), canvas.Over(p.Status, p.Failure)
	if p.Status.Modifiers&highlight.Reversed != 0 { // a colour would turn into a background
		p.StatusName, p.StatusErrors = canvas.Over(p.Status, bold), canvas.Over(p.Status, bold)
	}
	return p
}

// Style returns the style of a capture. With sixteen colours the page is the
// terminal's own, whose shade is unknown: so there are no backgrounds and no greys.
func (p *Palette) Style(capture string) highlight.Style {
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
func (p *Palette) area(name string, fallback highlight.Style) highlight.Style {
	if style := p.Style(name); style.Background.IsSet() {
		return style
	}
	return fallback
}
