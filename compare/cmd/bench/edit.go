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
	keystroke("Go, 130 kB", p, edits, medium)
	keystroke("Go, 3 MB", p, edits/2, compare.Read(compare.GoSource(largeGo)))
	for _, language := range []string{"python", "javascript"} {
		p := compare.NewPair(language)
		if files := largeFiles(p); len(files) > 0 {
			keystroke(fmt.Sprintf("%s, %d files over 100 kB", titles[language], len(files)), p, edits/len(files), files...)
		}
	}
	median := func(size int) compare.Times {
		doc := p.Parse(bytes.Repeat(medium.Src, size/len(medium.Src)+1))
		return compare.TimeEdits(doc, compare.Letters(doc, 5*edits))
	}
	small, large := median(1e6).At(50), median(100e6).At(50)
	row("Letter, Go, 100 MB", short(large), "Coppice at 1 MB "+short(small), times(float64(large)/float64(small))+" the time")
}

// largeFiles returns up to eight valid files of over 100 kB that are not minified.
func largeFiles(p *compare.Pair) (files []compare.File) {
	for _, path := range compare.Paths(p.Ours.Name()) {
		f := compare.Read(path)
		if len(files) < 8 && len(f.Src) > 100_000 && bytes.Count(f.Src, []byte("\n")) > 1000 && !p.Parse(f.Src).Root().HasError() {
			files = append(files, f)
		}
	}
	return files
}

// keystroke times n letters and n slips in each file.
func keystroke(title string, p *compare.Pair, n int, files ...compare.File) {
	var letters, peerLetters, slips, peerSlips compare.Times
	for _, f := range files {
		doc := p.Parse(f.Src)
		typed, slipped := compare.Letters(doc, n), compare.SlipsIn(doc, n)
		letters, peerLetters = append(letters, compare.TimeEdits(doc, typed)...), append(peerLetters, p.TimePeerEdits(doc.Text(), typed)...)
		slips, peerSlips = append(slips, compare.TimeEdits(doc, slipped)...), append(peerSlips, p.TimePeerEdits(doc.Text(), slipped)...)
	}
	timeRow("Letter, "+title, letters.At(50), "tree-sitter", peerLetters.At(50))
	timeRow("Slip, "+title, slips.At(50), "tree-sitter", peerSlips.At(50))
	timeRow("Slip, "+title+", 99th percentile", slips.At(99), "tree-sitter", peerSlips.At(99))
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
