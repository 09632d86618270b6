package canvas

// This file shows frames through tcell, which knows every terminal and encoding.

import (
	"github.com/gdamore/tcell/v2"

	"github.com/coppice-parser/coppice/highlight"
)

type throughTcell struct{ screen tcell.Screen }

func (t throughTcell) size() (width, height int) { return t.screen.Size() }
func (t throughTcell) reset()                    { t.screen.Sync() }

func (t throughTcell) show(c *Canvas) {
	var last highlight.Style
	converted := convert(last)
	for i := range c.changes() {
		if style := c.next[i].style; style != last {
			last, converted = style, convert(style)
		}
		t.screen.Put(i%c.Width, i/c.Width, c.next[i].text, converted)
	}
	t.screen.ShowCursor(c.Cursor())
	t.screen.Show()
}

var underlines = [...]tcell.UnderlineStyle{
	highlight.SingleUnderline: tcell.UnderlineStyleSolid,
	highlight.DoubleUnderline: tcell.UnderlineStyleDouble,
	highlight.CurlyUnderline:  tcell.UnderlineStyleCurly,
	highlight.DottedUnderline: tcell.UnderlineStyleDotted,
	highlight.DashedUnderline: tcell.UnderlineStyleDashed,
}

// convert leaves out blinking and hiding: an editor's text stays in sight.
func convert(s highlight.Style) tcell.Style {
	style := tcell.StyleDefault.Foreground(color(s.Foreground)).Background(color(s.Background)).
		Bold(s.Modifiers&highlight.Bold != 0).Dim(s.Modifiers&highlight.Dim != 0).
		Italic(s.Modifiers&highlight.Italic != 0).Reverse(s.Modifiers&highlight.Reversed != 0).
		StrikeThrough(s.Modifiers&highlight.CrossedOut != 0)
	if s.Underline != highlight.NoUnderline {
		style = style.Underline(underlines[s.Underline], color(s.UnderlineColor))
	}
	return style
}

func color(c highlight.Color) tcell.Color {
	if n, ok := c.Index(); ok {
		return tcell.PaletteColor(int(n))
	}
	if !c.IsSet() {
		return tcell.ColorDefault
	}
	r, g, b := c.RGB()
	return tcell.NewRGBColor(int32(r), int32(g), int32(b))
}
