// Package indentation finds how a file is indented: by its .editorconfig files,
// else by its text, else by its language. It reads no other file.
package indentation

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/coppice-parser/coppice/highlight"
	"github.com/coppice-parser/coppice/text"
	"github.com/coppice-parser/coppice/tui/internal/cells"
)

// sample is how much of a text is read to learn its indentation.
const sample = 32 << 10

// A Style is what is known of a file's indentation, apart from its language.
type Style struct {
	config Config
	seen   string // the unit that the text uses, or ""
}

// Of returns the style of a text under a configuration.
func Of(config Config, src text.Rope) Style { return Style{config, detect(src)} }

// Learning returns s, with what src shows if s was made from a text with no indentation.
func (s Style) Learning(src text.Rope) Style {
	if s.seen == "" {
		s.seen = detect(src)
	}
	return s
}

// TabWidth returns the distance between tab stops.
func (s Style) TabWidth() int { return cmp.Or(s.config.tabWidth, s.config.size, cells.TabWidth) }

// Unit returns one level of indentation. It calls language, which may return "", only if nothing else tells.
func (s Style) Unit(language func() string) string {
	c := s.config
	if c.style == "tab" {
		return "\t"
	}
	if c.style == "space" && c.size > 0 {
		return strings.Repeat(" ", c.size)
	}
	unit := s.seen
	if unit == "" || unit == "\t" && c.style == "space" {
		unit = cmp.Or(language(), "\t")
	}
	switch {
	case unit == "\t" && c.style == "space":
		return strings.Repeat(" ", s.TabWidth())
	case unit != "\t" && c.size > 0:
		return strings.Repeat(" ", c.size)
	}
	return unit
}

// OfLanguageAt returns the unit that the language at offset declares, or "". An embedded language
// counts where it has the line's start or its end, and so not in a line of the host that it only has part of.
func OfLanguageAt(ctx context.Context, view *highlight.View, offset int) string {
	src, unit := view.Document().Text(), view.Document().Grammar().IndentUnit()
	line := src.Line(src.Position(offset, text.Bytes).Line)
	injections, _ := view.Injections(ctx, text.Range{Start: offset - 1, End: offset + 1}) // failing that, the host's will do
	for _, in := range injections {
		if slices.ContainsFunc(in.Ranges(), func(r text.Range) bool {
			return r.Start <= offset && offset <= r.End && (r.Start <= line.Start || r.End > line.End)
		}) {
			unit = cmp.Or(in.Language.Grammar().IndentUnit(), unit)
		}
	}
	return unit
}

// detect returns the commonest step by which a line is indented more than the last, or "" if none is.
func detect(src text.Rope) string {
	const tab = 0
	var votes [9]int // by the number of spaces
	previous := ""
	for line := range strings.FieldsFuncSeq(src.Slice(0, sample), func(r rune) bool { return r == '\n' || r == '\r' }) {
		indent := line[:len(line)-len(strings.TrimLeft(line, " \t"))]
		if indent == line {
			continue
		}
		if more, ok := strings.CutPrefix(indent, previous); ok && strings.HasPrefix(more, "\t") {
			votes[tab]++
		} else if ok && len(more) > 1 && len(more) < len(votes) {
			votes[len(more)]++
		}
		previous = indent
	}
	best := tab
	for n, count := range votes {
		if count > votes[best] {
			best = n
		}
	}
	switch {
	case votes[best] == 0:
		return ""
	case best == tab:
		return "\t"
	}
	return strings.Repeat(" ", best)
}
