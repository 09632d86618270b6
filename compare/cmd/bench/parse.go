package main

// This file measures whole parses: their speed, and the memory of their trees.

import (
	"fmt"
	"go/parser"
	"go/token"
	"runtime"
	"time"

	sitter "github.com/smacker/go-tree-sitter"

	"github.com/coppice-parser/coppice/compare"
	"github.com/coppice-parser/coppice/incremental"
)

const (
	sampleFiles = 400
	sampleLimit = 200_000 // bytes in one file, so that no generated table outweighs the rest
)

var titles = map[string]string{"go": "Go", "python": "Python", "javascript": "JavaScript", "json": "JSON"}

// eachLanguage calls measure for each language that has files installed.
func eachLanguage(languages []string, limit int, measure func(title string, p *compare.Pair, files []compare.File)) {
	for _, language := range languages {
		p := compare.NewPair(language)
		if files := p.Sample(sampleFiles, limit); len(files) > 0 {
			measure(titles[language], p, files)
		} else {
			row(titles[language], "no files on this machine", "", "")
		}
	}
}

func over(files []compare.File, parse func([]byte)) func() {
	return func() {
		for _, f := range files {
			parse(f.Src)
		}
	}
}

func rate(files []compare.File, d time.Duration) string {
	return fmt.Sprintf("%.1f MB/s", float64(compare.Size(files))/1e6/d.Seconds())
}

func speed() {
	eachLanguage([]string{"go", "python", "javascript"}, sampleLimit, func(title string, p *compare.Pair, files []compare.File) {
		peers := []string{"tree-sitter"}
		runs := []func(){over(files, func(src []byte) { p.Parse(src) }), over(files, func(src []byte) { p.ParsePeer(nil, src).Close() })}
		if title == "Go" {
			peers, runs = append(peers, "go/parser"), append(runs, over(files, func(src []byte) {
				_, _ = parser.ParseFile(token.NewFileSet(), "", src, parser.ParseComments|parser.SkipObjectResolution) // only its time matters
			}))
		}
		taken := medians(5, runs...)
		for i, peer := range peers {
			row("Speed, "+title, rate(files, taken[0]), peer+" "+rate(files, taken[i+1]), times(float64(taken[i+1])/float64(taken[0])))
		}
	})
	p := compare.NewPair("json")
	for _, f := range compare.LargeJSON() {
		const repeats = 10
		files := []compare.File{f}
		taken := medians(5, func() {
			for range repeats {
				p.Parse(f.Src)
			}
		})
		row("Speed, JSON, "+f.Path, rate(files, taken[0]/repeats), "", "")
	}
}

func heap() runtime.MemStats {
	var m runtime.MemStats
	runtime.GC()
	runtime.GC() // the second empties the pools
	runtime.ReadMemStats(&m)
	return m
}

func memory() {
	eachLanguage([]string{"go", "python", "javascript"}, sampleLimit, func(title string, p *compare.Pair, files []compare.File) {
		size := float64(compare.Size(files))
		docs, trees := make([]*incremental.Document, 0, len(files)), make([]*sitter.Tree, 0, len(files))
		before, peerBefore := heap().HeapAlloc, compare.HeapOfC()
		over(files, func(src []byte) { docs = append(docs, p.Parse(src)) })()
		ours := float64(heap().HeapAlloc-before) / size
		over(files, func(src []byte) { trees = append(trees, p.ParsePeer(nil, src)) })()
		theirs := 1 + float64(compare.HeapOfC()-peerBefore)/size
		runtime.KeepAlive(docs)
		for _, tree := range trees {
			tree.Close()
		}
		row("Memory per source byte, "+title, fmt.Sprintf("%.1f B", ours),
			fmt.Sprintf("tree-sitter %.1f B", theirs), fmt.Sprintf("1/%.1f", theirs/ours))
	})
	peak("Go, 3 MB", compare.NewPair("go"), compare.Read(compare.GoSource(largeGo)))
	peak("JSON, 1.7 MB", compare.NewPair("json"), compare.LargeJSON()[1])
}

// peak reports all that a parse allocates, which no peak can pass.
func peak(title string, p *compare.Pair, f compare.File) {
	before := heap()
	doc := p.Parse(f.Src)
	after := heap()
	runtime.KeepAlive(doc)
	runtime.KeepAlive(f)
	allocated, held := float64(after.TotalAlloc-before.TotalAlloc), float64(after.HeapAlloc-before.HeapAlloc)
	row("Allocated by a parse, "+title, fmt.Sprintf("%.1f MB", allocated/1e6),
		fmt.Sprintf("held after it %.1f MB", held/1e6), fmt.Sprintf("%.2f×", allocated/held))
}
