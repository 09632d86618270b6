package soak

import (
	"errors"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/languages"
	"github.com/coppice-parser/coppice/text"
)

func json(t *testing.T) *languages.Language {
	t.Helper()
	lang, err := languages.Get("json")
	require.NoError(t, err)
	return lang
}

// A wrong fresh parse stands in for a wrong edit.
func TestEachSortOfDifferenceIsAFault(t *testing.T) {
	for want, spoil := range map[string]func(e *editor){
		"the edited tree has":           func(e *editor) { e.fresh["[1, 22]"] = open(t.Context(), e.lang, "[11, 2]").now.shown },
		"the edited view has the spans": func(e *editor) { must(e.parse("[1, 22]")).spans[1].Capture = "other" },
		"and Repaint gives":             func(e *editor) { e.now.spans[0].Capture = "other" },
		"panic":                         func(e *editor) { e.fresh["[1, 22]"] = new(shown) },
	} {
		e := open(t.Context(), json(t), "[1, 2]")
		spoil(e)
		e.edit(text.Edit{Start: 5, End: 5, Text: "2"})
		require.NotNil(t, e.fault, want)
		assert.ErrorContains(t, e.fault, want)
		assert.ErrorContains(t, e.fault, `Steps: [][]text.Edit{{{Start: 5, End: 5, Text: "2"}}}`)
	}
}

func must(s *shown, err error) *shown {
	if err != nil {
		panic(err)
	}
	return s
}

func TestACaseShrinksToWhatMakesItFail(t *testing.T) {
	filler := strings.Repeat("-", 200)
	fails := func(c Case) *caseError {
		if len(c.Steps) == 0 || !strings.Contains(c.Text, "a") || !strings.Contains(c.last(0).Text, "bc") {
			return nil
		}
		return &caseError{c, errors.New("wrong")}
	}
	large := Case{filler + "a" + filler + "b" + filler, [][]text.Edit{{{Text: "x"}}, {{Start: 403, End: 403, Text: "c"}}}}
	assert.Equal(t, Case{"ab", [][]text.Edit{{{Start: 2, End: 2, Text: "c"}}}}, fails(large).shrunk(fails).Case)
}

func TestARunDependsOnlyOnItsSeed(t *testing.T) {
	texts, err := ReadTexts("../../languages/testdata", "json")
	require.NoError(t, err)
	run := func(seed uint64, repairSteps int) Counts {
		counts, err := Plan{json(t), texts, 400, repairSteps}.Run(t.Context(), rand.New(rand.NewPCG(seed, 0)))
		require.NoError(t, err)
		require.GreaterOrEqual(t, counts.Edits, 400)
		return counts
	}
	first := run(1, 0)
	assert.Equal(t, first, run(1, 0))
	assert.NotEqual(t, first, run(2, 0))
	assert.Less(t, run(1, 50).Broken, first.Broken/2)
}
