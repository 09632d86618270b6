package languages_test

// This file checks, on texts of many shapes, that counted work grows no faster than the text. "make growth" does so for time and memory.

import (
	"errors"
	"flag"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/incremental"
	"github.com/coppice-parser/coppice/internal/shape"
	"github.com/coppice-parser/coppice/languages"
	"github.com/coppice-parser/coppice/pegll"
	"github.com/coppice-parser/coppice/syntax"
	"github.com/coppice-parser/coppice/text"
)

var parts = flag.Int("parts", 6, "the shapes that repeat a small part of a sample, for each language")

// The caps on the work for a byte, beside that of the few errors at the start of a text, which get a careful search.
const (
	validSteps   = 30
	brokenSteps  = 400
	cacheEntries = 8
	carefulSteps = 3_000_000
)

// requireCapped checks a parse and an edit. A shape whose work is quadratic passes the cap at a few kilobytes.
func requireCapped(t *testing.T, language string, s shape.Shape, size, steps, grace int) {
	t.Helper()
	l, err := languages.Get(language)
	require.NoError(t, err)
	src := s.Text(size)
	check := func(doc *incremental.Document, err error) bool {
		if limit, passed := errors.AsType[*pegll.LimitError](err); passed && limit.Limit == "nesting" {
			return false
		}
		require.NoError(t, err, s)
		assert.Less(t, doc.Stats().Steps, steps*len(src)+grace, "%s: %s", language, s)
		assert.Less(t, doc.Stats().PeakCache, cacheEntries*len(src), "%s: %s", language, s)
		return true
	}
	if doc, err := incremental.Parse(t.Context(), l.Grammar(), []byte(src)); check(doc, err) {
		check(doc.Edit(t.Context(), text.Edit{Start: len(src) / 2, End: len(src) / 2, Text: "x"}))
	}
}

func TestWorkIsCappedForEachByte(t *testing.T) {
	eachLanguage(t, func(t *testing.T, language string, texts []string) {
		sample := shape.NewSample(parse(t, language, texts[0]).Tree(), 1)
		valid, ok := sample.Valid(func(src string) bool { return !parse(t, language, src).Root().HasError() })
		require.True(t, ok)
		requireCapped(t, language, valid, 30_000, validSteps, 0)
		for _, s := range append(sample.Broken(otherDialect), sample.Parts(*parts)...) {
			requireCapped(t, language, s, 8000, brokenSteps, carefulSteps)
		}
	})
}

// Each of these lists has errors and lies in the one before, where a search may drop it and leave it to be repaired again.
func TestANestOfBrokenListsIsRepairedOnlyAFewTimes(t *testing.T) {
	for language, unit := range map[string]string{
		"javascript": shape.Hard["javascript"][0].Left,
		"json":       `[{"station":"Aldermoor","hours":[[0,11.9,0.25],[1,-3.1,null]` + "\n",
		"lua":        "  local self = setmetatable({ queue = {\n",
		"css":        "a {\n  {\n  ",
	} {
		for _, size := range []int{300, 600, 4000} {
			requireCapped(t, language, shape.Shape{Left: unit}, size, 150, 250_000)
		}
		// Runs remember what was repaired in vain inside them, or an edit would decide otherwise.
		doc := parse(t, language, shape.Shape{Left: unit}.Text(600))
		for at := 0; at < doc.Text().Len(); at += 47 {
			edited, err := doc.Edit(t.Context(), text.Edit{Start: at, End: at + 1})
			require.NoError(t, err)
			require.Empty(t, syntax.Difference(edited.Tree(), parse(t, language, edited.Text().String()).Tree()), "%s, at %d", language, at)
		}
	}
}

// Each line can start a declaration, and each list of its words, that fails only at the end of the text.
func TestReadingsThatAllFailAtOnePlaceAreNotAllRepaired(t *testing.T) {
	requireCapped(t, "c", shape.Shape{Before: "x ", Left: "    EMPTY\n"}, 6000, brokenSteps, carefulSteps)
}

func TestHardShapesAreCapped(t *testing.T) {
	for language, shapes := range shape.Hard {
		t.Run(language, func(t *testing.T) {
			t.Parallel()
			for _, s := range shapes {
				requireCapped(t, language, s, 12_000, brokenSteps, 0)
			}
		})
	}
}
