package main

// This file measures repair: how far the damage of a mistake spreads, and what is left of a text in another dialect.

import (
	"fmt"

	"github.com/coppice-parser/coppice/compare"
	"github.com/coppice-parser/coppice/internal/slip"
)

func damage(languages []string, suffix string, t compare.Trial) {
	eachLanguage(languages, compare.RepairLimit, func(p *compare.Pair, files []compare.File) { p.PrintDamage(p.Title+suffix, files, t) })
}

func oneSlip() {
	damage([]string{"go", "python", "javascript", "json"}, "", options.Trial(slip.One, 1))
}
func threeSlips() { damage(mainLanguages, ", three slips", options.Trial(slip.Three, 3)) }
func misspelt()   { damage(mainLanguages, ", misspelt keyword", options.Trial(slip.Misspelling, 1)) }
func conflicts()  { damage(mainLanguages, ", conflict markers", options.Trial(slip.Conflict, 3)) }

// isSubstantial leaves out the many tiny files, which have little nesting and few types, and would flatter repair.
func isSubstantial(src []byte) bool { return len(src) >= 3000 }

func unindented() {
	for _, language := range []string{"go", "javascript"} {
		if isChosen(language) {
			p := compare.NewPair(language)
			files := compare.Pick(p.Paths(options.Set), options.Files, compare.RepairLimit, func(src []byte) bool {
				return isSubstantial(src) && p.IsClean(src)
			})
			p.PrintDamage(p.Title+", no indentation", p.Unindented(files), options.Trial(slip.One, 1))
		}
	}
}

func dialect() {
	const title = "TypeScript read as JavaScript"
	p := compare.NewPair("javascript")
	files := compare.Pick(must(compare.Lookup("typescript")).Paths(options.Set), options.Files, compare.SpeedLimit, isSubstantial)
	p.PrintSpeed(title, files, rounds)
	var ours, theirs int
	for _, f := range files {
		our, their := p.NodesKept(f.Src)
		ours, theirs = ours+our, theirs+their
		if options.Verbose && our < their {
			doc := p.Parse(f.Src)
			fmt.Printf("%s: %d nodes for %d, %d diagnostics, %d steps a byte\n", f.Path, our, their, len(doc.Diagnostics()), doc.Stats().Steps/len(f.Src))
		}
	}
	compare.PrintRow("Nodes kept, "+title, fmt.Sprint(ours), fmt.Sprint("tree-sitter ", theirs), compare.Ratio(ours, theirs))
}
