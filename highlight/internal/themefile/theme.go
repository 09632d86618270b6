// Package themefile finds and reads themes in Helix's format, and looks styles up
// in them. It reads only the files that it is named and those that they inherit,
// and knows no document.
package themefile

import (
	"maps"
	"slices"
	"strings"

	"github.com/coppice-parser/coppice/highlight/internal/style"
)

// A Theme gives a style to each capture name.
type Theme struct {
	Name   string
	Styles map[string]style.Style // by key, as the files have them
}

// Style returns the style of a capture, or the zero Style.
func (t *Theme) Style(capture string) style.Style {
	found, _ := t.Lookup(capture)
	return found
}

// Captures returns, sorted, the keys of the theme and the captures that have a synonym.
func (t *Theme) Captures() []string {
	names := slices.AppendSeq(slices.Collect(maps.Keys(t.Styles)), maps.Keys(synonyms))
	slices.Sort(names)
	return slices.Compact(names)
}

// Lookup is Style, and also reports whether the theme has one.
func (t *Theme) Lookup(capture string) (style.Style, bool) {
	for name := capture; name != ""; name = Broader(name) {
		if found, ok := t.Styles[name]; ok {
			return found, true
		}
		// A synonym's own fallback must wait while the capture's is as close.
		for other := synonyms[name]; other != "" && other != Broader(name); other = Broader(other) {
			if found, ok := t.Styles[other]; ok {
				return found, true
			}
			if Broader(name) != "" && !strings.Contains(Broader(other), ".") {
				break
			}
		}
	}
	return style.Style{}, false
}

// Broader returns a.b for a.b.c, and "" for a.
func Broader(name string) string { return name[:max(0, strings.LastIndexByte(name, '.'))] }

// synonyms gives Helix's scope for a capture that other editors name otherwise.
var synonyms = map[string]string{
	"boolean":               "constant.builtin.boolean",
	"character":             "constant.character",
	"conditional":           "keyword.control.conditional",
	"delimiter":             "punctuation.delimiter",
	"escape":                "constant.character.escape",
	"exception":             "keyword.control.exception",
	"field":                 "variable.other.member",
	"float":                 "constant.numeric.float",
	"include":               "keyword.control.import",
	"keyword.conditional":   "keyword.control.conditional",
	"keyword.exception":     "keyword.control.exception",
	"keyword.import":        "keyword.control.import",
	"keyword.modifier":      "keyword.storage.modifier",
	"keyword.repeat":        "keyword.control.repeat",
	"keyword.return":        "keyword.control.return",
	"keyword.type":          "keyword.storage.type",
	"markup.strong":         "markup.bold",
	"method":                "function.method",
	"module":                "namespace",
	"number":                "constant.numeric",
	"number.float":          "constant.numeric.float",
	"parameter":             "variable.parameter",
	"preproc":               "keyword.directive",
	"property":              "variable.other.member",
	"repeat":                "keyword.control.repeat",
	"storageclass":          "keyword.storage",
	"string.escape":         "constant.character.escape",
	"string.regex":          "string.regexp",
	"string.special.key":    "variable.other.member",
	"string.special.regex":  "string.regexp",
	"tag.attribute":         "attribute",
	"tag.delimiter":         "punctuation.bracket",
	"text.emphasis":         "markup.italic",
	"text.literal":          "markup.raw",
	"text.reference":        "markup.link.text",
	"text.strike":           "markup.strikethrough",
	"text.strong":           "markup.bold",
	"text.title":            "markup.heading",
	"text.uri":              "markup.link.url",
	"variable.member":       "variable.other.member",
	"comment.documentation": "comment.block.documentation",
}
