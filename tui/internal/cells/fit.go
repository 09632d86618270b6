package cells

// This file fits the editor's own messages into a width.

import "strings"

// fit returns how many bytes of s fit in width cells.
func fit(s string, width int) (n int) {
	for used := 0; n < len(s); {
		g := First(s[n:], used)
		used += g.Width
		if used > width {
			break
		}
		n += g.Size
	}
	return n
}

// Shorten cuts s to width cells, and marks the cut.
func Shorten(s string, width int) string {
	if fit(s, width) == len(s) {
		return s
	}
	return s[:fit(s, width-1)] + "…"
}

// Break breaks s into at most so many lines, at blanks where it can.
func Break(s string, width, most int) (lines []string) {
	for n := fit(s, width); n < len(s) && n > 0 && len(lines) < most-1; n = fit(s, width) {
		if blank := strings.LastIndexByte(s[:n+1], ' '); blank > 0 {
			n = blank
		}
		lines, s = append(lines, s[:n]), strings.TrimLeft(s[n:], " ")
	}
	return append(lines, Shorten(s, width))
}
