package writer

// This file writes highlighted text for terminals. The only control characters
// in its output are tabs, line ends and its own SGR sequences.

import (
	"io"
	"strconv"
	"strings"

	"github.com/coppice-parser/coppice/highlight/internal/style"
)

// NewANSI returns a writer for a terminal.
func NewANSI(w io.Writer, o Options, depth style.Depth) *Writer {
	styled := func(s style.Style) wrapping {
		if sequence := sequenceOf(s, depth); sequence != "" && depth != style.NoColor {
			return wrapping{sequence, "\x1b[0m"}
		}
		return wrapping{}
	}
	bold := styled(style.Style{Modifiers: style.Bold})
	return newWriter(w, o, format{
		escapes: &terminalEscapes, byLine: true, between: "\n",
		around:  func(capture string) wrapping { return styled(o.style(capture)) },
		heading: wrapping{bold.open + "==> ", " <==" + bold.close + "\n"},
		number:  styled(o.style(lineNumberKey)),
	})
}

// sequenceOf returns the SGR sequence that turns s on, or "" if there is nothing to turn on.
func sequenceOf(s style.Style, depth style.Depth) string {
	var codes []string
	for bit, code := range [...]string{"1", "2", "3", "5", "7", "8", "9"} {
		if s.Modifiers&(1<<bit) != 0 {
			codes = append(codes, code)
		}
	}
	// Only the terminals that have true colour are likely to know fancy underlines.
	if s.Underline > style.SingleUnderline && depth == style.TrueColor {
		codes = append(codes, "4:"+strconv.Itoa(int(s.Underline)))
	} else if s.Underline != style.NoUnderline {
		codes = append(codes, "4")
	}
	codes = appendColor(codes, s.Foreground.Fit(depth), foregroundCode)
	codes = appendColor(codes, s.Background.Fit(depth), backgroundCode)
	if depth == style.TrueColor {
		codes = appendColor(codes, s.UnderlineColor, underlineCode)
	}
	if len(codes) == 0 {
		return ""
	}
	return "\x1b[" + strings.Join(codes, ";") + "m"
}

// The first SGR code for each thing that has a colour.
const (
	foregroundCode = 30
	backgroundCode = 40
	underlineCode  = 50
)

func appendColor(codes []string, c style.Color, base int) []string {
	switch n, indexed := c.Index(); {
	case !c.IsSet():
		return codes
	case !indexed:
		r, g, b := c.RGB()
		return append(codes, strconv.Itoa(base+8), "2", strconv.Itoa(int(r)), strconv.Itoa(int(g)), strconv.Itoa(int(b)))
	case n >= 16 || base == underlineCode:
		return append(codes, strconv.Itoa(base+8), "5", strconv.Itoa(int(n)))
	default:
		return append(codes, strconv.Itoa(base+int(n%8)+60*int(n/8)))
	}
}
