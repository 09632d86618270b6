package locals

// This file gives meaning to the captures of locals.scm, as tree-sitter, Neovim and Helix name them.

import (
	"slices"
	"strings"

	"github.com/coppice-parser/coppice/queries"
)

const parameterColor = "variable.parameter"

// A Role is what a capture of locals.scm means.
type Role struct {
	kind   roleKind
	suffix string // "function" in @local.definition.function
	Lends  bool   // uses of the definition take its colour
	Color  string // if the definition has no better one
}

type roleKind uint8

const (
	noRole roleKind = iota
	scopeRole
	definitionRole
	valueRole
	referenceRole
	discardRole
)

// symbolKinds are the kinds of definition that say what a name is, not how it looks.
var symbolKinds = []string{"associated", "constant", "enum", "field", "function", "import", "macro", "method", "namespace", "type", "var"}

func roleOf(capture string) Role {
	name, suffix, _ := strings.Cut(strings.TrimPrefix(capture, "local."), ".")
	switch name {
	case "scope":
		return Role{kind: scopeRole}
	case "reference":
		return Role{kind: referenceRole}
	case "definition-value":
		return Role{kind: valueRole}
	case "_":
		return Role{kind: discardRole}
	case "definition":
		r := Role{kind: definitionRole, suffix: suffix, Lends: !slices.Contains(symbolKinds, suffix)}
		if suffix == "parameter" {
			r.Color = parameterColor
		} else if r.Lends {
			r.Color = suffix
		}
		return r
	}
	return Role{}
}

// isHoisted reports whether a pattern puts a kind of definition in the scope
// around its own, as for the name of a function.
func isHoisted(p *queries.Pattern, kind string) bool {
	if len(p.Properties) == 0 {
		return false
	}
	where, ok := p.Property("definition." + kind + ".scope")
	if !ok {
		where, _ = p.Property("local.definition." + kind + ".scope")
	}
	return where == "parent" || where == "global"
}
