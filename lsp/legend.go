package lsp

// This file maps the names of captures to the protocol's token types and modifiers.

import (
	"slices"
	"strings"

	"go.lsp.dev/protocol"
)

var (
	tokenTypes = []string{
		"namespace", "type", "class", "enum", "interface", "struct", "typeParameter", "parameter", "variable", "property",
		"enumMember", "event", "function", "method", "macro", "keyword", "modifier", "comment", "string", "number",
		"regexp", "operator", "decorator", "label",
	}
	tokenModifiers = []string{"readonly", "defaultLibrary", "documentation", "deprecated"}
)

// captureTypes gives the token types for a capture, the best first, in the words
// of tree-sitter, Helix and Neovim. A name falls back from a.b.c to a.b and a. One
// that is not here, such as punctuation, gets no token unless it names a type itself.
var captureTypes = map[string][]string{
	"attribute":                 {"decorator", "macro", "function"},
	"boolean":                   {"keyword"},
	"character":                 {"string"},
	"conditional":               {"keyword"},
	"constant":                  {"variable"},
	"constant.builtin.boolean":  {"keyword"},
	"constant.character":        {"string"},
	"constant.character.escape": {"regexp", "string"},
	"constant.numeric":          {"number"},
	"constructor":               {"class", "type"},
	"escape":                    {"regexp", "string"},
	"exception":                 {"keyword"},
	"field":                     {"property", "variable"},
	"float":                     {"number"},
	"function.macro":            {"macro", "function"},
	"function.method":           {"method", "function"},
	"include":                   {"keyword"},
	"keyword.modifier":          {"modifier", "keyword"},
	"keyword.storage.modifier":  {"modifier", "keyword"},
	"label":                     {"label", "variable"},
	"markup.bold":               {"macro"},
	"markup.heading":            {"keyword"},
	"markup.italic":             {"parameter"},
	"markup.link":               {"property"},
	"markup.list":               {"operator"},
	"markup.quote":              {"comment"},
	"markup.raw":                {"string"},
	"markup.strikethrough":      {"comment"},
	"markup.strong":             {"macro"},
	"method":                    {"method", "function"},
	"module":                    {"namespace"},
	"parameter":                 {"parameter", "variable"},
	"property":                  {"property", "variable"},
	"punctuation.special":       {"operator"},
	"repeat":                    {"keyword"},
	"string.escape":             {"regexp", "string"},
	"string.regex":              {"regexp", "string"},
	"string.regexp":             {"regexp", "string"},
	"string.special.key":        {"property", "string"},
	"string.special.regex":      {"regexp", "string"},
	"tag":                       {"type"},
	"tag.attribute":             {"property"},
	"text.emphasis":             {"parameter"},
	"text.literal":              {"string"},
	"text.reference":            {"property"},
	"text.strong":               {"macro"},
	"text.title":                {"keyword"},
	"text.uri":                  {"property"},
	"type.enum":                 {"enum", "type"},
	"type.enum.variant":         {"enumMember", "variable"},
	"type.parameter":            {"typeParameter", "type"},
	"variable.member":           {"property", "variable"},
	"variable.other.member":     {"property", "variable"},
	"variable.parameter":        {"parameter", "variable"},
}

// captureModifiers gives the modifier that a word anywhere in a capture's name stands for.
var captureModifiers = map[string]string{
	"builtin": "defaultLibrary", "constant": "readonly", "deprecated": "deprecated", "documentation": "documentation",
	"strikethrough": "deprecated",
}

// A legend holds the types and modifiers that both sides know.
type legend struct{ protocol.SemanticTokensLegend }

// A class is a token type and a set of modifiers, as numbered by a legend.
type class struct {
	kind, modifiers uint32
	shown           bool
}

// newLegend takes the client's lists. One that names no types gets them all.
func newLegend(types, modifiers []string) *legend {
	shared := func(ours, theirs []string) []string {
		return slices.DeleteFunc(slices.Clone(ours), func(name string) bool { return len(types) > 0 && !slices.Contains(theirs, name) })
	}
	return &legend{protocol.SemanticTokensLegend{TokenTypes: shared(tokenTypes, types), TokenModifiers: shared(tokenModifiers, modifiers)}}
}

func (l *legend) classify(capture string) class {
	words := strings.Split(capture, ".")
	for n := len(words); n > 0; n-- {
		name := strings.Join(words[:n], ".")
		candidates, ok := captureTypes[name]
		if !ok {
			candidates = []string{name}
		}
		for _, candidate := range candidates {
			if kind := slices.Index(l.TokenTypes, candidate); kind >= 0 {
				return class{kind: uint32(kind), modifiers: l.modifiers(words, candidate), shown: true}
			}
		}
	}
	return class{}
}

func (l *legend) modifiers(words []string, tokenType string) (set uint32) {
	for _, word := range words {
		modifier := captureModifiers[word]
		// Helix files literals under "constant", but only a name can be read-only.
		if bit := slices.Index(l.TokenModifiers, modifier); bit >= 0 && (modifier != "readonly" || tokenType == "variable") {
			set |= 1 << bit
		}
	}
	return set
}
