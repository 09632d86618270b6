// Command imported imports the grammars of npm packages, and compares their trees with tree-sitter's on seeded sentences.
//
//	imported [flags] [NAME | NAME=PACKAGE]...
//
// With no name it takes every package that has a .wasm and no scanner.
package main

import (
	"cmp"
	"flag"
	"fmt"
	"log"
	"strings"

	"github.com/coppice-parser/coppice/compare"
	"github.com/coppice-parser/coppice/structured"
)

func main() {
	log.SetFlags(0)
	count := flag.Int("sentences", 2000, "how many sentences to make for each grammar")
	seed := flag.Uint64("seed", 2, "their seed; the importer was developed on 1")
	shown := flag.Int("show", 0, "how many of the shortest differences to print")
	peg := flag.String("grammar", "", "a .peg file to use in place of the import")
	flag.Parse()
	names := flag.Args()
	if len(names) == 0 {
		names = compare.WithoutScanner
	}
	for _, name := range names {
		var row compare.Language
		row.Name, row.Package, _ = strings.Cut(name, "=")
		if row.Package == "" {
			row = must(compare.Lookup(name))
		}
		src := must(structured.Import(row.GrammarJSON())).Source
		if *peg != "" {
			src = compare.Read(*peg).Src
		}
		r := must(row.CompareSentences(must(structured.Load(cmp.Or(*peg, row.Name), src)), *count, *seed))
		fmt.Printf("%-18s the same tree for %4d of %4d valid sentences (%5.1f%%); no error in %3d of %4d invalid ones\n",
			row.Name, r.Same, r.Valid, compare.Percent(r.Same, r.Valid), r.Accepted, r.Invalid)
		for _, d := range r.Differences[:min(*shown, len(r.Differences))] {
			fmt.Println("  " + d)
		}
	}
}

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}
