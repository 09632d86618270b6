package canvas

// This file lays styles over one another, and turns them into tcell's.

import (
	"cmp"

	"github.com/gdamore/tcell/v2"

	"github.com/coppice-parser/coppice/highlight"
)

// Over returns under, with whatever top sets.
func Over(under, top highlight.Style) highlight.Style {
	return highlight.Style{
		Foreground:     cmp.Or(top.Foreground, under.Foreground),
		Background:     cmp.Or(top.Background, under.Background),
		UnderlineColor: cmp.Or(top.UnderlineColor, under.UnderlineColor),
		Modifiers:      top.Modifiers | under.Modifiers,
		Underline:      cmp.Or(top.Underline, under.Underline),
	}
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
