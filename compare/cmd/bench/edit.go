package main

// This file measures edits: their time, and how far the damage of a slip spreads.

import (
	"bytes"
	"fmt"

	"github.com/coppice-parser/coppice/compare"
)

const (
	mediumGo = "net/http/server.go"
	largeGo  = "cmd/compile/internal/ssa/opGen.go"
	edits    = 1000
)

func keystrokes() {
	p := compare.NewPair("go")
	medium := compare.Read(compare.GoSource(mediumGo))
	keystroke("Go", p, medium, edits)
	keystroke("Go", p, compare.Read(compare.GoSource(largeGo)), edits/2)
	for _, language := range []string{"python", "javascript"} {
		p := compare.NewPair(language)
		for _, path := range compare.Paths(language) {
			if f := compare.Read(path); len(f.Src) > 100_000 && bytes.Count(f.Src, []byte("\n")) > 1000 && !p.Parse(f.Src).Root().HasError() {
				keystroke(titles[language], p, f, edits/2)
				break
			}
		}
	}
	median := func(size int) compare.Times {
		doc := p.Parse(bytes.Repeat(medium.Src, size/len(medium.Src)+1))
		return compare.TimeEdits(doc, compare.Letters(doc, 5*edits))
	}
	small, large := median(1e6).At(50), median(100e6).At(50)
	row("Keystroke, Go, 100 MB", short(large), "Coppice at 1 MB "+short(small), times(float64(large)/float64(small))+" the time")
}

func keystroke(title string, p *compare.Pair, f compare.File, n int) {
	doc := p.Parse(f.Src)
	title = fmt.Sprintf("%s, %d kB", title, len(f.Src)/1000)
	letters, slips := compare.Letters(doc, n), compare.SlipsIn(doc, n)
	timeRow("Keystroke, "+title, compare.TimeEdits(doc, letters).At(50), "tree-sitter", p.TimePeerEdits(doc.Text(), letters).At(50))
	ours, theirs := compare.TimeEdits(doc, slips), p.TimePeerEdits(doc.Text(), slips)
	timeRow("Slip, "+title, ours.At(50), "tree-sitter", theirs.At(50))
	timeRow("Slip, "+title+", 99th percentile", ours.At(99), "tree-sitter", theirs.At(99))
}

func repair() {
	eachLanguage([]string{"go", "python", "javascript", "json"}, 30_000, func(title string, p *compare.Pair, files []compare.File) {
		ours, theirs := p.Slips(files, 5, nil)
		share := func(measure string, count, peerCount int) {
			peer := ""
			if theirs.Slips > 0 && peerCount > 0 {
				peer = fmt.Sprintf("tree-sitter %.1f%%", theirs.Percent(peerCount))
			}
			row(measure+", "+title, fmt.Sprintf("%.1f%%", ours.Percent(count)), peer, "")
		}
		share("Confinement", ours.Confined, theirs.Confined)
		share("Wrecks", ours.Wrecks, theirs.Wrecks)
		share("One diagnostic", ours.OneDiagnostic, 0)
	})
}
