package main

// This file measures whole parses: their speed, and the memory of their trees.

import (
	"fmt"
	"go/parser"
	"go/token"
	"runtime"
	"slices"

	"github.com/coppice-parser/coppice/compare"
)

const rounds = 5

var mainLanguages = []string{"go", "python", "javascript"}

var rivals = map[string][]compare.Rival{"go": {{Name: "go/parser", Parse: func(src []byte) {
	_, _ = parser.ParseFile(token.NewFileSet(), "", src, parser.ParseComments|parser.SkipObjectResolution) // only its time matters
}}}}

func speed() {
	eachLanguage(mainLanguages, compare.SpeedLimit, func(p *compare.Pair, files []compare.File) {
		p.PrintSpeed(p.Title, files, rounds, rivals[p.Name]...)
	})
	if isChosen("json") {
		for _, f := range compare.LargeJSON() {
			compare.NewPair("json").PrintSpeed("JSON, "+f.Path, slices.Repeat([]compare.File{f}, 10), rounds)
			twoThreads("JSON, "+f.Path, compare.NewPair("json"), f)
		}
	}
	if isChosen("go") {
		twoThreads("Go, 3 MB", compare.NewPair("go"), compare.Read(compare.GoSource(largeGo)))
	}
}

// twoThreads reports what a large file gains by a second processor.
func twoThreads(title string, p *compare.Pair, f compare.File) {
	const parses = 10
	on := func(threads int) func() {
		return func() {
			defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(threads))
			for range parses {
				p.Parse(f.Src)
			}
		}
	}
	times := compare.Medians(rounds, on(2), on(1))
	compare.PrintTimes("Parse on two threads, "+title, times[0]/parses, "on one", times[1]/parses)
}

func memory() {
	eachLanguage(mainLanguages, compare.SpeedLimit, (*compare.Pair).PrintMemory)
	peak("Go, 3 MB", compare.NewPair("go"), compare.Read(compare.GoSource(largeGo)))
	peak("JSON, 1.7 MB", compare.NewPair("json"), compare.LargeJSON()[1])
}

// peak reports all that a parse allocates, which no peak can pass.
func peak(title string, p *compare.Pair, f compare.File) {
	before := compare.Heap()
	doc := p.Parse(f.Src)
	after := compare.Heap()
	runtime.KeepAlive(doc)
	runtime.KeepAlive(f)
	allocated, held := float64(after.TotalAlloc-before.TotalAlloc), float64(after.HeapAlloc-before.HeapAlloc)
	compare.PrintRow("Allocated by a parse, "+title, fmt.Sprintf("%.1f MB", allocated/1e6),
		fmt.Sprintf("held after it %.1f MB", held/1e6), fmt.Sprintf("%.2f×", allocated/held))
}
