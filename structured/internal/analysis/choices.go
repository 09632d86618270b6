package analysis

// This file words the choices that stay open.

import (
	"slices"
	"strconv"
	"strings"

	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/internal/notation"
)

// Describe returns the note for an open choice, at the first of its rules.
func (a *Analysis) Describe(c ir.OpenChoice) *notation.Error {
	var ways []string
	for _, way := range c.Ways {
		words := "end " + way.Rule.Name
		if way.With != "" {
			words = "go on in " + way.Rule.Name + " with " + clip(way.With)
		}
		if slices.Contains(ways, words) {
			words += " in another way"
		}
		ways = append(ways, words)
	}
	before, next := a.sentenceOf(c.Before), "the end of the text"
	if c.Next != nil {
		next = strconv.Quote(a.sentence(c.Next).text)
	}
	where := "at " + next
	if before.text != "" {
		where = "after " + strconv.Quote(before.text) + ", " + where
	}
	rule := c.Ways[0].Rule
	return rule.Span.Errorf("a choice stays open in rule %s: %s, the parser may %s", rule.Name, where, strings.Join(slices.Compact(ways), ", or "))
}
