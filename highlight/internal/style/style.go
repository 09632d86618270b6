// Package style holds colours and styles, and fits them to what a terminal can
// show. It imports nothing of Coppice.
package style

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// A Color is a true colour or an entry of the terminal's palette. The zero
// Color is unset: the text keeps the colour that it would have had.
type Color struct {
	kind    colorKind
	r, g, b uint8 // a palette entry is in r
}

type colorKind uint8

const (
	unsetColor colorKind = iota
	paletteColor
	trueColor
)

// RGB returns a true colour.
func RGB(r, g, b uint8) Color { return Color{trueColor, r, g, b} }

// Indexed returns an entry of the terminal's palette.
func Indexed(n uint8) Color { return Color{kind: paletteColor, r: n} }

// IsSet reports whether c is a colour at all.
func (c Color) IsSet() bool { return c.kind != unsetColor }

// Index returns the number of a colour of the terminal's palette, and false for any other.
func (c Color) Index() (uint8, bool) { return c.r, c.kind == paletteColor }

// RGB returns the colour's components. For a palette entry they are xterm's.
func (c Color) RGB() (r, g, b uint8) {
	switch n := c.r; {
	case c.kind != paletteColor:
		return c.r, c.g, c.b
	case n < 16:
		return basicColors[n][0], basicColors[n][1], basicColors[n][2]
	case n < 232:
		n -= 16
		return cubeLevels[n/36], cubeLevels[n/6%6], cubeLevels[n%6]
	default:
		grey := 8 + 10*(n-232)
		return grey, grey, grey
	}
}

// String returns the colour as #rrggbb, or "" if it is unset.
func (c Color) String() string {
	if !c.IsSet() {
		return ""
	}
	r, g, b := c.RGB()
	return fmt.Sprintf("#%02x%02x%02x", r, g, b)
}

var (
	cubeLevels  = [6]uint8{0, 95, 135, 175, 215, 255}
	basicColors = [16][3]uint8{
		{0, 0, 0}, {205, 0, 0}, {0, 205, 0}, {205, 205, 0}, {0, 0, 238}, {205, 0, 205}, {0, 205, 205}, {229, 229, 229},
		{127, 127, 127}, {255, 0, 0}, {0, 255, 0}, {255, 255, 0}, {92, 92, 255}, {255, 0, 255}, {0, 255, 255}, {255, 255, 255},
	}
	// colorNames are Helix's names for the first sixteen entries.
	colorNames = []string{
		"black", "red", "green", "yellow", "blue", "magenta", "cyan", "light-gray",
		"gray", "light-red", "light-green", "light-yellow", "light-blue", "light-magenta", "light-cyan", "white",
	}
)

// ParseColor reads #rgb, #rrggbb, a palette number, or a colour's name.
func ParseColor(s string) (Color, bool) {
	if hex, ok := strings.CutPrefix(s, "#"); ok {
		if len(hex) == 3 {
			hex = string([]byte{hex[0], hex[0], hex[1], hex[1], hex[2], hex[2]})
		}
		n, err := strconv.ParseUint(hex, 16, 32)
		if len(hex) == 8 { // a terminal has no use for the alpha channel
			n >>= 8
		}
		return RGB(uint8(n>>16), uint8(n>>8), uint8(n)), err == nil && (len(hex) == 6 || len(hex) == 8)
	}
	if n, err := strconv.ParseUint(s, 10, 8); err == nil {
		return Indexed(uint8(n)), true
	}
	if n := slices.Index(colorNames, s); n >= 0 {
		return Indexed(uint8(n)), true
	}
	return Color{}, s == "default" || s == "reset"
}

// A Depth says how many colours a terminal shows.
type Depth uint8

// The depths, from none to 24 bits.
const (
	NoColor Depth = iota
	Colors16
	Colors256
	TrueColor
)

// Fit returns the colour that stands for c at the given depth.
func (c Color) Fit(depth Depth) Color {
	n, indexed := c.Index()
	switch {
	case depth == NoColor || !c.IsSet():
		return Color{}
	case depth >= TrueColor, indexed && (depth == Colors256 || n < 16):
		return c
	case depth == Colors256:
		return c.nearestOf256()
	}
	return c.nearestOf16()
}

// nearestOf256 leaves out the first sixteen entries, which users redefine.
func (c Color) nearestOf256() Color {
	best, least := Color{}, 1<<30
	for n := 16; n < 256; n++ {
		entry := Indexed(uint8(n))
		r, g, b := entry.RGB()
		dr, dg, db := int(r)-int(c.r), int(g)-int(c.g), int(b)-int(c.b)
		if distance := 2*dr*dr + 4*dg*dg + 3*db*db; distance < least {
			best, least = entry, distance
		}
	}
	return best
}

// nearestOf16 goes by hue: by distance, every pastel would turn grey.
func (c Color) nearestOf16() Color {
	r, g, b := c.RGB()
	low, high := int(min(r, g, b)), int(max(r, g, b))
	if high-low < 48 {
		return Indexed([...]uint8{0, 8, 8, 7, 15}[(low+high)*5/512])
	}
	var n uint8
	for bit, component := range [...]uint8{r, g, b} {
		if 2*int(component) > low+high {
			n |= 1 << bit
		}
	}
	if high > 215 {
		n += 8
	}
	return Indexed(n)
}

// Modifiers is a set of text attributes.
type Modifiers uint8

// The attributes that a theme can ask for, apart from underlining.
const (
	Bold Modifiers = 1 << iota
	Dim
	Italic
	Blink
	Reversed
	Hidden
	CrossedOut
)

// An Underline is a way to underline text.
type Underline uint8

// The underlines that a theme can ask for.
const (
	NoUnderline Underline = iota
	SingleUnderline
	DoubleUnderline
	CurlyUnderline
	DottedUnderline
	DashedUnderline
)

// A Style is how a theme draws one capture. The zero Style changes nothing.
type Style struct {
	Foreground, Background, UnderlineColor Color
	Modifiers                              Modifiers
	Underline                              Underline
}

// Over returns s as it looks on text that has another style. What s leaves unset shows through.
func (s Style) Over(under Style) Style {
	return Style{
		Foreground: cmp.Or(s.Foreground, under.Foreground), Background: cmp.Or(s.Background, under.Background),
		UnderlineColor: cmp.Or(s.UnderlineColor, under.UnderlineColor),
		Modifiers:      s.Modifiers | under.Modifiers, Underline: cmp.Or(s.Underline, under.Underline),
	}
}
