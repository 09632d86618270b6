package highlight

// This file gives meaning to the captures of locals.scm, as tree-sitter, Neovim and Helix name them.

import (
	"slices"
	"strings"

	"github.com/coppice-parser/coppice/queries"
)

const parameterColor = "variable.parameter"

// A role is what a capture of locals.scm means.
type role struct {
	kind   roleKind
	suffix string // "function" in @local.definition.function
	lends  bool   // uses of the definition take its colour
	color  string // if the definition has no better one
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

func roleOf(capture string) role {
	name, suffix, _ := strings.Cut(strings.TrimPrefix(capture, "local."), ".")
	switch name {
	case "scope":
		return role{kind: scopeRole}
	case "reference":
		return role{kind: referenceRole}
	case "definition-value":
		return role{kind: valueRole}
	case "_":
		return role{kind: discardRole}
	case "definition":
		r := role{kind: definitionRole, suffix: suffix, lends: !slices.Contains(symbolKinds, suffix)}
		if suffix == "parameter" {
			r.color = parameterColor
		} else if r.lends {
			r.color = suffix
		}
		return r
	}
	return role{}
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

// rolesOf returns the role of each capture of a query, which may be nil.
func rolesOf(q *queries.Query) []role {
	if q == nil {
		return nil
	}
	names := q.CaptureNames()
	roles := make([]role, len(names))
	for i, name := range names {
		roles[i] = roleOf(name)
	}
	return roles
}
