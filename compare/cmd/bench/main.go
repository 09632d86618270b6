// Command bench prints one table of Coppice's speed, memory and repair beside
// its peers, all measured in this run. docs/performance.md has the method.
package main

import (
	"flag"
	"fmt"
	"log"
	"slices"
	"strings"

	"github.com/coppice-parser/coppice/compare"
)

var sections = []compare.Section{
	{Name: "speed", Run: speed}, {Name: "memory", Run: memory}, {Name: "keystroke", Run: keystrokes}, {Name: "typing", Run: typing},
	{Name: "slip", Run: oneSlip}, {Name: "three", Run: threeSlips}, {Name: "unindented", Run: unindented},
	{Name: "misspelt", Run: misspelt}, {Name: "conflict", Run: conflicts}, {Name: "dialect", Run: dialect},
	{Name: "general", Run: general}, {Name: "highlight", Run: highlighting}, {Name: "indentation", Run: indentation},

	{Name: "search", Run: search}, {Name: "start", Run: startUp},
	{Name: "growth", Run: growth}, {Name: "cancellation", Run: cancellation},
}

var (
	options = compare.Options{Set: compare.Published, Files: 400}
	chosen  = flag.String("lang", "", "only these languages, apart by commas")
	overCap []string // the measures that make the command fail
)

func main() {
	log.SetFlags(0)
	options.Declare(sections)
	language := flag.String("load", "", "only print the time that it takes to load this language")
	folder := flag.String("peer-search", "", "only search this folder through the binding")
	flag.Parse()
	if *folder != "" {
		peerSearch(*folder)
		return
	}
	if *language != "" {
		fmt.Print(load(*language))
		return
	}
	options.Run(sections)
	if len(overCap) > 0 {
		log.Fatal("Over the cap:\n", strings.Join(overCap, "\n"))
	}
}

func isChosen(language string) bool {
	return *chosen == "" || slices.Contains(strings.Split(*chosen, ","), language)
}

// eachLanguage calls measure with the valid files of at most limit bytes, for each of the languages that is chosen.
func eachLanguage(languages []string, limit int, measure func(p *compare.Pair, files []compare.File)) {
	for _, language := range languages {
		if isChosen(language) {
			p := compare.NewPair(language)
			measure(p, p.Sample(options.Set, options.Files, limit))
		}
	}
}

// must is for errors that leave nothing to measure.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}
