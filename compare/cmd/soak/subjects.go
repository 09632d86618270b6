package main

// This file lists the languages, and finds their texts.

import (
	"context"
	"log"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/coppice-parser/coppice/compare"
	"github.com/coppice-parser/coppice/incremental"
	"github.com/coppice-parser/coppice/internal/soak"
	"github.com/coppice-parser/coppice/languages"
	"github.com/coppice-parser/coppice/structured"
)

const (
	testdata  = "../languages/testdata"
	realFiles = 150    // of each language
	fileBytes = 30_000 // the most in one of them
	sentences = 200    // of each imported grammar
)

// A subject is a language with its texts, which are loaded once, when they are first needed.
type subject struct {
	name string
	load func() (*languages.Language, soak.Texts)
}

var registry = languages.NewRegistry()

// subjects returns the bundled languages, the grammars that test the general gait, and the imported ones.
func subjects() (all []subject) {
	add := func(name string, load func() (*languages.Language, soak.Texts)) {
		all = append(all, subject{name, sync.OnceValues(load)})
	}
	for _, info := range registry.List() {
		add(info.Name, func() (*languages.Language, soak.Texts) { return must(registry.Get(info.Name)), textsOf(info.Name) })
	}
	for _, path := range must(filepath.Glob(testdata + "/cases/grammars/*.peg")) {
		name := strings.TrimSuffix(filepath.Base(path), ".peg")
		language, _, _ := strings.Cut(name, "-")
		add(name, func() (*languages.Language, soak.Texts) { return must(registry.Load(path)), textsOf(language) })
	}
	for _, name := range compare.WithoutScanner {
		add("imported-"+name, func() (*languages.Language, soak.Texts) { return imported(must(compare.Lookup(name))) })
	}
	return all
}

// chosen returns the subjects in a list of names, or all if that is empty.
func chosen(names string) (some []subject) {
	all := subjects()
	if names == "" {
		return all
	}
	for name := range strings.SplitSeq(names, ",") {
		i := slices.IndexFunc(all, func(s subject) bool { return s.name == name })
		if i < 0 {
			log.Fatalf("no language is called %q", name)
		}
		some = append(some, all[i])
	}
	return some
}

// textsOf returns the samples and the corpus of a bundled language, and real code if it has a row.
func textsOf(name string) soak.Texts {
	texts := must(soak.ReadTexts(testdata, name))
	if row, err := compare.Lookup(name); err == nil {
		for _, f := range compare.Pick(row.Paths(compare.All), realFiles, fileBytes, nil) {
			texts.Files = append(texts.Files, string(f.Src))
		}
	}
	return texts
}

// imported returns the grammar of an npm package with the package's queries, and valid sentences made from its rules.
func imported(row compare.Language) (lang *languages.Language, texts soak.Texts) {
	if row.Corpus != "" {
		texts = textsOf(row.Name)
	}
	lang = must(registry.LoadSource("imported-"+row.Name+".peg", must(structured.Import(row.GrammarJSON())).Source))
	if _, err := os.Stat(row.PackagePath("queries")); err == nil {
		lang = lang.WithQueries(row.PackagePath("queries"))
	}
	for _, f := range compare.Sentences(row.GrammarJSON(), sentences, 1) {
		if doc, err := incremental.Parse(context.Background(), lang.Grammar(), f.Src); err == nil && !doc.Root().HasError() {
			texts.Phrases = append(texts.Phrases, string(f.Src))
		}
	}
	return lang, texts
}
