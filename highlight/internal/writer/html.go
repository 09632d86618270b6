package writer

// This file writes highlighted text as HTML. Source, titles, capture names and
// theme keys are all someone else's text, and none of them becomes markup.

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/coppice-parser/coppice/highlight/internal/style"
	"github.com/coppice-parser/coppice/highlight/internal/themefile"
)

// The declarations that do not come from a theme.
const (
	scrolls    = " overflow-x: auto;"
	unselected = " -webkit-user-select: none; user-select: none;"
	headingBox = " margin: 0; padding: 0.75em 1rem; font: bold 1em sans-serif;"
)

// NewPage returns a writer of a whole page, with a <pre> element for each listing.
func NewPage(w io.Writer, o Options) *Writer {
	f := htmlFormat(o)
	f.footer = "</body>\n</html>\n"
	page := newWriter(w, o, f)
	page.wrap(wrapping{"<!DOCTYPE html>\n<html>\n<head>\n<meta charset=\"utf-8\">\n<title>", "</title>\n"}, o.Title)
	if o.InlineStyles {
		put(page.out, "</head>\n<body style=\"margin: 0;"+declarations(o.pageStyle())+"\">\n")
		return page
	}
	put(page.out, "<style>\nbody { margin: 0; }\n"+
		".coppice { margin: 0; padding: 1em; min-height: 100vh; box-sizing: border-box;"+scrolls+" tab-size: 4; }\n")
	if o.Theme != nil {
		put(page.out, o.captureRules())
	}
	if o.LineNumbers {
		put(page.out, o.numberRule())
	}
	if o.Headed {
		put(page.out, "body {"+declarations(o.pageStyle())+" }\n.coppice { min-height: 0; }\n"+o.headingRule())
	}
	put(page.out, "</style>\n</head>\n<body>\n")
	return page
}

// NewFragment returns a writer of a <pre> element for each listing.
func NewFragment(w io.Writer, o Options) *Writer {
	return newWriter(w, o, htmlFormat(o))
}

func htmlFormat(o Options) format {
	if !o.InlineStyles {
		return format{
			escapes: &htmlEscapes, around: o.classed,
			heading: wrapping{`<h2 class="coppice-heading">`, "</h2>\n"},
			listing: wrapping{`<pre class="coppice"><code>`, "</code></pre>\n"},
			number:  wrapping{`<span class="coppice-line-number">`, "</span>"},
		}
	}
	listing := styledElement("pre", declarations(o.pageStyle())+" margin: 0; padding: 1em;"+scrolls+" tab-size: 4;")
	heading := styledElement("h2", o.headingDeclarations())
	return format{
		escapes: &htmlEscapes,
		around:  func(capture string) wrapping { return styledElement("span", declarations(o.style(capture))) },
		heading: wrapping{heading.open, heading.close + "\n"},
		listing: wrapping{listing.open + "<code>", "</code>" + listing.close + "\n"},
		number:  styledElement("span", o.numberDeclarations()),
	}
}

func styledElement(name, declared string) wrapping {
	if declared == "" {
		return wrapping{}
	}
	return wrapping{"<" + name + ` style="` + strings.TrimSpace(declared) + `">`, "</" + name + ">"}
}

// classed gives an element to the innermost capture, and to each around it that shows through.
func (o Options) classed(capture string) (around wrapping) {
	layers := strings.Split(capture, Inside)
	var shown style.Style
	for i, layer := range slices.Backward(layers) {
		combined := shown.Over(o.style(layer))
		if i == len(layers)-1 || combined != shown {
			around = wrapping{openingTag(layer) + around.open, around.close + "</span>"}
		}
		shown = combined
	}
	return around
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

// CSS returns a style sheet for the classes of [NewFragment].
func CSS(t *themefile.Theme) string {
	o := Options{Theme: t}
	return o.captureRules() + ".coppice {" + scrolls + " }\n" + o.numberRule() + o.headingRule()
}

func (o Options) pageStyle() style.Style {
	page := o.style("ui.background")
	return style.Style{Foreground: cmp.Or(o.style("ui.text").Foreground, page.Foreground), Background: page.Background}
}

func (o Options) numberDeclarations() string {
	return declarations(o.style(lineNumberKey)) + unselected
}

func (o Options) numberRule() string {
	return ".coppice-line-number {" + o.numberDeclarations() + " }\n"
}

func (o Options) headingDeclarations() string {
	return headingBox + declarations(o.style("ui.statusline").Over(o.pageStyle()))
}

func (o Options) headingRule() string { return ".coppice-heading {" + o.headingDeclarations() + " }\n" }

func (o Options) captureRules() string {
	var sheet strings.Builder
	t := o.Theme
	fmt.Fprintf(&sheet, ".coppice {%s }\n", declarations(o.pageStyle()))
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
