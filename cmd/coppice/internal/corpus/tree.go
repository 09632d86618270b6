package corpus

// This file puts S-expressions in one layout, so that two are the same tree
// exactly when they are the same lines.

import (
	"regexp"
	"slices"
	"strings"
	"sync"
)

// maxIndent keeps the layout of a very deep tree linear in its size.
const maxIndent = 100

var tokenPattern = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`;[^\r\n]*|[()]|"(?:\\.|[^"\\\n])+"|"""|'(?:\\.[^']*|[^\n])'|[^\s();:]*:|[^\s();:]+`)
})

// A tree is the tokens of an S-expression, without its comments.
type tree []string

func readTree(s string) tree {
	tokens := slices.DeleteFunc(tokenPattern().FindAllString(s, -1), func(token string) bool { return token[0] == ';' })
	for i, token := range tokens {
		if token == `"""` { // tree-sitter does not escape a missing quote
			tokens[i] = `"\""`
		}
	}
	return tokens
}

func isField(token string) bool { return strings.HasSuffix(token, ":") }

func (t tree) hasFields() bool { return slices.ContainsFunc(t, isField) }

func (t tree) withoutFields() tree { return slices.DeleteFunc(slices.Clone(t), isField) }

func (t tree) hasError() bool { return slices.Contains(t, "ERROR") || slices.Contains(t, "MISSING") }

// lines lays the tree out with a line for each node.
func (t tree) lines() []string {
	if len(t) == 0 {
		return nil
	}
	var b strings.Builder
	depth := 0
	for i, token := range t {
		switch {
		case i == 0, token == ")", t[i-1] == "(":
		case isField(token), token == "(" && !isField(t[i-1]):
			b.WriteString("\n" + strings.Repeat("  ", min(max(depth, 0), maxIndent)))
		default:
			b.WriteByte(' ')
		}
		b.WriteString(token)
		switch token {
		case "(":
			depth++
		case ")":
			depth--
		}
	}
	return strings.Split(b.String(), "\n")
}
