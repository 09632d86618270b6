package highlight

// This file holds colours and styles as callers see them.

import (
	"fmt"
	"strings"

	"github.com/coppice-parser/coppice/highlight/internal/style"
)

// A Color is a true colour or an entry of the terminal's palette. The zero
// Color is unset: the text keeps the colour that it would have had.
type Color struct{ color style.Color }

// IsSet reports whether c is a colour at all.
func (c Color) IsSet() bool { return c.color.IsSet() }

// Index returns the number of a colour of the terminal's palette, and false for any other.
func (c Color) Index() (uint8, bool) { return c.color.Index() }

// RGB returns the colour's components. For a palette entry they are xterm's.
func (c Color) RGB() (r, g, b uint8) { return c.color.RGB() }

// String returns the colour as #rrggbb, or "" if it is unset.
func (c Color) String() string { return c.color.String() }

// A ColorDepth says how many colours a terminal shows.
type ColorDepth uint8

// The depths, from none to 24 bits.
const (
	NoColor   = ColorDepth(style.NoColor)
	Colors16  = ColorDepth(style.Colors16)
	Colors256 = ColorDepth(style.Colors256)
	TrueColor = ColorDepth(style.TrueColor)
)

// DetectColorDepth chooses a depth for when, which is "auto", "always" or
// "never". With "auto" there is colour only on a terminal, and only if NO_COLOR
// is empty and TERM is not "dumb". Pass [os.Getenv] as getenv.
func DetectColorDepth(when string, terminal bool, getenv func(string) string) (ColorDepth, error) {
	term := getenv("TERM")
	switch when {
	case "never":
		return NoColor, nil
	case "auto":
		if !terminal || getenv("NO_COLOR") != "" || term == "dumb" {
			return NoColor, nil
		}
	case "always":
	default:
		return NoColor, fmt.Errorf("unknown colour mode %q: use auto, always or never", when)
	}
	switch colorTerm := getenv("COLORTERM"); {
	case colorTerm == "truecolor", colorTerm == "24bit", strings.HasSuffix(term, "-direct"), getenv("WT_SESSION") != "":
		return TrueColor, nil
	case strings.Contains(term, "256color"):
		return Colors256, nil
	}
	return Colors16, nil
}

// Fit returns the colour that stands for c at the given depth.
func (c Color) Fit(depth ColorDepth) Color { return Color{c.color.Fit(style.Depth(depth))} }

// Modifiers is a set of text attributes.
type Modifiers uint8

// The attributes that a theme can ask for, apart from underlining.
const (
	Bold       = Modifiers(style.Bold)
	Dim        = Modifiers(style.Dim)
	Italic     = Modifiers(style.Italic)
	Blink      = Modifiers(style.Blink)
	Reversed   = Modifiers(style.Reversed)
	Hidden     = Modifiers(style.Hidden)
	CrossedOut = Modifiers(style.CrossedOut)
)

// An Underline is a way to underline text.
type Underline uint8

// The underlines that a theme can ask for.
const (
	NoUnderline     = Underline(style.NoUnderline)
	SingleUnderline = Underline(style.SingleUnderline)
	DoubleUnderline = Underline(style.DoubleUnderline)
	CurlyUnderline  = Underline(style.CurlyUnderline)
	DottedUnderline = Underline(style.DottedUnderline)
	DashedUnderline = Underline(style.DashedUnderline)
)

// A Style is how a theme draws one capture. The zero Style changes nothing.
type Style struct {
	Foreground, Background, UnderlineColor Color
	Modifiers                              Modifiers
	Underline                              Underline
}

func styleOf(s style.Style) Style {
	return Style{Color{s.Foreground}, Color{s.Background}, Color{s.UnderlineColor}, Modifiers(s.Modifiers), Underline(s.Underline)}
}
