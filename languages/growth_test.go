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
