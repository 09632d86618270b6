package highlight

// This file writes highlighted text for terminals. The only control characters
// in its output are tabs, line ends and its own SGR sequences.

import (
	"bufio"
	"io"
	"strconv"
	"strings"

	"github.com/coppice-parser/coppice/text"
)

// ANSI writes text with escape sequences for a terminal.
type ANSI struct {
	Theme *Theme // nil for no styles
	Depth ColorDepth
}

// Write writes the range r of src, styled by spans, which are in order and do
// not overlap. At any depth, control characters and invalid bytes are replaced
// by visible signs. No style runs over a line end, so a pager can start anywhere.
func (a ANSI) Write(w io.Writer, src text.Rope, r text.Range, spans []Span) error {
	out := bufio.NewWriterSize(w, writeBuffer)
	sequences := map[string]string{"": ""}
	for capture, piece := range pieces(src, r, spans) {
		sequence, ok := sequences[capture]
		if !ok && a.Theme != nil && a.Depth != NoColor {
			sequence = a.Theme.Style(capture).sequence(a.Depth)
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

// sequence returns the SGR sequence that turns s on, or "" if there is nothing to turn on.
func (s Style) sequence(depth ColorDepth) string {
	var codes []string
	for bit, code := range [...]string{"1", "2", "3", "5", "7", "8", "9"} {
		if s.Modifiers&(1<<bit) != 0 {
			codes = append(codes, code)
		}
	}
	// Only the terminals that have true colour are likely to know fancy underlines.
	if s.Underline > SingleUnderline && depth == TrueColor {
		codes = append(codes, "4:"+strconv.Itoa(int(s.Underline)))
	} else if s.Underline != NoUnderline {
		codes = append(codes, "4")
	}
	codes = s.Foreground.Fit(depth).appendCode(codes, foregroundCode)
	codes = s.Background.Fit(depth).appendCode(codes, backgroundCode)
	if depth == TrueColor {
		codes = s.UnderlineColor.appendCode(codes, underlineCode)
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

func (c Color) appendCode(codes []string, base int) []string {
	switch n, indexed := c.Index(); {
	case !c.IsSet():
		return codes
	case !indexed:
		return append(codes, strconv.Itoa(base+8), "2", strconv.Itoa(int(c.r)), strconv.Itoa(int(c.g)), strconv.Itoa(int(c.b)))
	case n >= 16 || base == underlineCode:
		return append(codes, strconv.Itoa(base+8), "5", strconv.Itoa(int(n)))
	default:
		return append(codes, strconv.Itoa(base+int(n%8)+60*int(n/8)))
	}
}
