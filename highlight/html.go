package highlight

// This file writes highlighted text as HTML. Source, titles, capture names and
// theme keys are all someone else's text, and none of them becomes markup.

import (
	"bufio"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/coppice-parser/coppice/text"
)

// HTML writes text as a <pre class="coppice"> element. A span has a class for
// its capture and each broader one: function.call gives "hl-function hl-function-call".
type HTML struct {
	Theme    *Theme // for the page's style sheet; nil for none
	Title    string
	Fragment bool // write only the <pre>, for a page that has [Theme.CSS] or its own styles
}

// Write writes the range r of src, styled by spans, which are in order and do not overlap.
func (h HTML) Write(w io.Writer, src text.Rope, r text.Range, spans []Span) error {
	out := bufio.NewWriterSize(w, writeBuffer)
	if !h.Fragment {
		put(out, "<!DOCTYPE html>\n<html>\n<head>\n<meta charset=\"utf-8\">\n<title>")
		writeVisible(out, h.Title, &htmlEscapes)
		put(out, "</title>\n<style>\nbody { margin: 0; }\n"+
			".coppice { margin: 0; padding: 1em; min-height: 100vh; box-sizing: border-box; overflow-x: auto; tab-size: 4; }\n")
		if h.Theme != nil {
			put(out, h.Theme.CSS())
		}
		put(out, "</style>\n</head>\n<body>\n")
	}
	put(out, `<pre class="coppice"><code>`)
	tags := map[string]string{}
	for capture, piece := range pieces(src, r, spans) {
		if capture == "" {
			writeVisible(out, piece, &htmlEscapes)
			continue
		}
		if tags[capture] == "" {
			tags[capture] = openingTag(capture)
		}
		put(out, tags[capture])
		writeVisible(out, piece, &htmlEscapes)
		put(out, "</span>")
	}
	put(out, "</code></pre>\n")
	if !h.Fragment {
		put(out, "</body>\n</html>\n")
	}
	return out.Flush()
}

func openingTag(capture string) string {
	var classes []string
	for name := capture; name != ""; name = broader(name) {
		classes = append(classes, class(name))
	}
	slices.Reverse(classes)
	return `<span class="` + strings.Join(classes, " ") + `">`
}

func class(capture string) string {
	return "hl-" + strings.Map(func(r rune) rune {
		if r == '_' || r >= '0' && r <= '9' || r >= 'a' && r <= 'z' || r >= 'A' && r <= 'Z' {
			return r
		}
		return '-'
	}, capture)
}

// CSS returns a style sheet for the classes that [HTML] writes.
func (t *Theme) CSS() string {
	var sheet strings.Builder
	page := Style{Foreground: t.Style("ui.text").Foreground, Background: t.Style("ui.background").Background}
	if !page.Foreground.IsSet() {
		page.Foreground = t.Style("ui.background").Foreground
	}
	fmt.Fprintf(&sheet, ".coppice {%s }\n", page.declarations())
	// In this order a narrower class comes later, and replaces the broader one's style.
	names := slices.AppendSeq(slices.Collect(maps.Keys(t.styles)), maps.Keys(synonyms))
	slices.Sort(names)
	for _, name := range slices.Compact(names) {
		style, ok := t.lookup(name)
		if !ok || strings.HasPrefix(name, "ui.") {
			continue
		}
		reset := ""
		if t.Style(broader(name)) != (Style{}) {
			reset = " all: unset;"
		}
		fmt.Fprintf(&sheet, ".coppice .%s {%s%s }\n", class(name), reset, style.declarations())
	}
	return sheet.String()
}

func (s Style) declarations() string {
	var all strings.Builder
	declare := func(when bool, property, value string) {
		if when {
			fmt.Fprintf(&all, " %s: %s;", property, strings.TrimSpace(value))
		}
	}
	if s.Modifiers&Reversed != 0 {
		s.Foreground, s.Background = s.Background, s.Foreground
	}
	declare(s.Foreground.IsSet(), "color", s.Foreground.String())
	declare(s.Background.IsSet(), "background-color", s.Background.String())
	declare(s.Modifiers&Bold != 0, "font-weight", "bold")
	declare(s.Modifiers&Italic != 0, "font-style", "italic")
	declare(s.Modifiers&Dim != 0, "opacity", "0.7")
	declare(s.Modifiers&Hidden != 0, "visibility", "hidden")
	lines := [...]string{"", "underline", "underline double", "underline wavy", "underline dotted", "underline dashed"}[s.Underline]
	if s.Modifiers&CrossedOut != 0 {
		lines = "line-through " + lines
	}
	declare(lines != "", "text-decoration", lines+" "+s.UnderlineColor.String())
	return all.String()
}
