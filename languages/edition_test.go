package languages_test

import (
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/coppice-parser/coppice/languages"
)

func TestAnEditionIsChosenOnlyByName(t *testing.T) {
	assert.Equal(t, "go@0.25", nameOf(languages.Get("Go@0.25")))
	assert.Equal(t, "go", nameOf(languages.Get("golang")))
	assert.Equal(t, "go", nameOf(languages.ForFile("a.go")))
	assert.Equal(t, "python", nameOf(languages.NewRegistry().Detect("a", []byte("#!/bin/python"))))
}

func TestQueryFilesChooseTheEdition(t *testing.T) {
	const newer, either, neither = "(statement_list) @newer\n", "(block) @either\n", "(nonsense) @neither\n"
	for name, c := range map[string]struct {
		files map[string]string
		want  string
	}{
		"no files":               {nil, "go"},
		"files that fit both":    {map[string]string{"queries/go/highlights.scm": either}, "go"},
		"files that fit neither": {map[string]string{"queries/go/highlights.scm": neither}, "go"},
		"newer highlights":       {map[string]string{"queries/go/highlights.scm": either + newer}, "go@0.25"},
		"newer folds":            {map[string]string{"queries/go/folds.scm": newer}, "go@0.25"},
		"and another mistake":    {map[string]string{"queries/go/highlights.scm": neither + newer}, "go@0.25"},
		"an inherited file":      {map[string]string{"queries/go/tags.scm": "; inherits: base", "queries/base/tags.scm": newer}, "go@0.25"},
		"a grammar of the user's": {
			map[string]string{"queries/go/highlights.scm": newer, "languages/go.peg": `@extends "go" ;`}, "go"},
		"an edition of the user's": {
			map[string]string{"queries/go/highlights.scm": "(mine) @a", "languages/go@9.peg": `@extends "go" ; @kinds mine ;`}, "go@9"},
	} {
		t.Run(name, func(t *testing.T) {
			plain := get(t, languages.NewRegistry(folder(t, c.files)), "go")
			assert.Equal(t, c.want, plain.EditionForQueries().Name())
			assert.Same(t, plain.EditionForQueries(), plain.EditionForQueries())
			assert.Equal(t, "go", plain.Name())
		})
	}
}

func TestAnEditionKeepsTheFilesThatChoseIt(t *testing.T) {
	dir := folder(t, map[string]string{"go/highlights.scm": "; inherits: go\n(statement_list) @newer", "mine.scm": "(statement_list) @mine"})
	plain := get(t, languages.NewRegistry(), "go")
	assert.Subset(t, captureNames(t, plain.WithQueries(dir).EditionForQueries(), "highlights"), []string{"newer", "comment"})
	one := plain.WithQueries(filepath.Join(dir, "mine.scm")).EditionForQueries()
	assert.Equal(t, []string{"mine"}, captureNames(t, one, "highlights"))
	assert.Contains(t, one.Files(), filepath.Join(dir, "mine.scm"))
}

func TestAnEditionsOwnQueriesComeFirst(t *testing.T) {
	r := languages.NewRegistry(folder(t, map[string]string{
		"queries/go@0.25/highlights.scm": "; inherits: go\n(statement_list) @own",
		"queries/go/highlights.scm":      "(block) @plain",
		"queries/go/folds.scm":           "(block) @fold.plain",
	}))
	edition := get(t, r, "go@0.25")
	assert.ElementsMatch(t, []string{"own", "plain"}, captureNames(t, edition, "highlights"))
	assert.Equal(t, []string{"fold.plain"}, captureNames(t, edition, "folds"))
	assert.Contains(t, captureNames(t, edition, "tags"), "name")
}
