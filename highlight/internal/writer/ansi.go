package writer

// This file writes highlighted text for terminals. The only control characters
// in its output are tabs, line ends and its own SGR sequences.

import (
	"bufio"
	"io"
	"strconv"
	"strings"

	"github.com/coppice-parser/coppice/highlight/internal/style"
	"github.com/coppice-parser/coppice/highlight/internal/themefile"
)

// ANSI writes a text for a terminal. The theme may be nil.
func ANSI[S ~span](w io.Writer, t Text[S], theme *themefile.Theme, depth style.Depth) error {
	out := bufio.NewWriterSize(w, writeBuffer)
	sequences := map[string]string{}
	for capture, piece := range pieces(t.Source, t.Range, t.Spans) {
		if capture == "" || theme == nil || depth == style.NoColor {
			writeVisible(out, piece, &terminalEscapes)
			continue
		}
		sequence, ok := sequences[capture]
		if !ok {
			sequence = sequenceOf(theme.Style(capture), depth)
			sequences[capture] = sequence
		}
		if sequence == "" {
			writeVisible(out, piece, &terminalEscapes)
			continue
		}
		for line := range strings.Lines(piece) {
			body := line
			if rest, ok := strings.CutSuffix(line, "\n"); ok {
				body = strings.TrimSuffix(rest, "\r")
			}
			if body != "" {
				put(out, sequence)
				writeVisible(out, body, &terminalEscapes)
				put(out, "\x1b[0m")
			}
			put(out, line[len(body):])
		}
	}
	return out.Flush()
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
