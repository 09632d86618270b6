package writer

// This file writes highlighted text as HTML. Source, titles, capture names and
// theme keys are all someone else's text, and none of them becomes markup.

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/coppice-parser/coppice/highlight/internal/style"
	"github.com/coppice-parser/coppice/highlight/internal/themefile"
)

// HTMLPage writes a text as a whole page. The theme may be nil.
func HTMLPage[S ~span](w io.Writer, t Text[S], theme *themefile.Theme, title string) error {
	out := bufio.NewWriterSize(w, writeBuffer)
	put(out, "<!DOCTYPE html>\n<html>\n<head>\n<meta charset=\"utf-8\">\n<title>")
	writeVisible(out, title, &htmlEscapes)
	put(out, "</title>\n<style>\nbody { margin: 0; }\n"+
		".coppice { margin: 0; padding: 1em; min-height: 100vh; box-sizing: border-box; overflow-x: auto; tab-size: 4; }\n")
	if theme != nil {
		put(out, CSS(theme))
	}
	put(out, "</style>\n</head>\n<body>\n")
	writePre(out, t)
	put(out, "</body>\n</html>\n")
	return out.Flush()
}

// HTMLFragment writes a text as one <pre> element.
func HTMLFragment[S ~span](w io.Writer, t Text[S]) error {
	out := bufio.NewWriterSize(w, writeBuffer)
	writePre(out, t)
	return out.Flush()
}

func writePre[S ~span](out *bufio.Writer, t Text[S]) {
	put(out, `<pre class="coppice"><code>`)
	tags := map[string]string{}
	for capture, piece := range pieces(t.Source, t.Range, t.Spans) {
		if capture == "" {
			writeVisible(out, piece, &htmlEscapes)
			continue
		}
		tag := tags[capture]
		if tag == "" {
			tag = openingTag(capture)
			tags[capture] = tag
		}
		put(out, tag)
		writeVisible(out, piece, &htmlEscapes)
		put(out, "</span>")
	}
	put(out, "</code></pre>\n")
}

func openingTag(capture string) string {
	var classes []string
	for name := capture; name != ""; name = themefile.Broader(name) {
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

// CSS returns a style sheet for the classes of [HTMLFragment].
func CSS(t *themefile.Theme) string {
	var sheet strings.Builder
	page := style.Style{Foreground: t.Style("ui.text").Foreground, Background: t.Style("ui.background").Background}
	if !page.Foreground.IsSet() {
		page.Foreground = t.Style("ui.background").Foreground
	}
	fmt.Fprintf(&sheet, ".coppice {%s }\n", declarations(page))
	// In this order a narrower class comes later, and replaces the broader one's style.
	for _, name := range t.Captures() {
		found, ok := t.Lookup(name)
		if !ok || strings.HasPrefix(name, "ui.") {
			continue
		}
		reset := ""
		if t.Style(themefile.Broader(name)) != (style.Style{}) {
			reset = " all: unset;"
		}
		fmt.Fprintf(&sheet, ".coppice .%s {%s%s }\n", class(name), reset, declarations(found))
	}
	return sheet.String()
}

func declarations(s style.Style) string {
	var all strings.Builder
	declare := func(when bool, property, value string) {
		if when {
			fmt.Fprintf(&all, " %s: %s;", property, strings.TrimSpace(value))
		}
	}
	if s.Modifiers&style.Reversed != 0 {
		s.Foreground, s.Background = s.Background, s.Foreground
	}
	declare(s.Foreground.IsSet(), "color", s.Foreground.String())
	declare(s.Background.IsSet(), "background-color", s.Background.String())
	declare(s.Modifiers&style.Bold != 0, "font-weight", "bold")
	declare(s.Modifiers&style.Italic != 0, "font-style", "italic")
	declare(s.Modifiers&style.Dim != 0, "opacity", "0.7")
	declare(s.Modifiers&style.Hidden != 0, "visibility", "hidden")
	lines := [...]string{"", "underline", "underline double", "underline wavy", "underline dotted", "underline dashed"}[s.Underline]
	if s.Modifiers&style.CrossedOut != 0 {
		lines = "line-through " + lines
	}
	declare(lines != "", "text-decoration", lines+" "+s.UnderlineColor.String())
	return all.String()
}
