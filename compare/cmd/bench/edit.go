package main

// This file measures the time of edits.

import (
	"bytes"
	"flag"
	"fmt"
	"math"
	"os"
	"time"

	"github.com/coppice-parser/coppice/compare"
)

const (
	mediumGo = "net/http/server.go"
	largeGo  = "cmd/compile/internal/ssa/opGen.go"
	edits    = 1000
)

var (
	every = flag.Int("every", 5, "of the recorded keystrokes, time one in so many")
	pause = flag.Duration("pause", compare.TypingPause, "the pause before a recorded keystroke that is timed")
)

func keystrokes() {
	if isChosen("go") {
		goKeystrokes()
	}
	for _, language := range []string{"python", "javascript"} {
		if !isChosen(language) {
			continue
		}
		p := compare.NewPair(language)
		files := compare.Pick(p.Paths(compare.All), 8, math.MaxInt, func(src []byte) bool {
			return len(src) > 100_000 && bytes.Count(src, []byte("\n")) > 1000 && !p.Parse(src).Root().HasError()
		})
		if len(files) > 0 {
			title := fmt.Sprintf("%s, %d files over 100 kB", p.Title, len(files))
			p.PrintKeystrokes(title, options.Set, edits, files...)
			p.PrintRetyping(title, options.Set, edits, files...)
		}
	}
}

func goKeystrokes() {
	p, medium := compare.NewPair("go"), compare.Read(compare.GoSource(mediumGo))
	p.PrintKeystrokes("Go, 130 kB", options.Set, edits, medium)
	p.PrintRetyping("Go, 130 kB", options.Set, edits, medium)
	p.PrintKeystrokes("Go, 3 MB", options.Set, edits/2, compare.Read(compare.GoSource(largeGo)))
	alone := compare.Language{}.Beside(p.Ours)
	median := func(size int) time.Duration {
		doc := p.Parse(bytes.Repeat(medium.Src, size/len(medium.Src)+1))
		times, _ := alone.Keystrokes(doc, compare.Letters(options.Set, doc, edits))
		return times.At(50)
	}
	small, large := median(1e6), median(100e6)
	compare.PrintRow("Letter, Go, 100 MB", compare.Short(large), "Coppice at 1 MB "+compare.Short(small), compare.Ratio(large, small)+" the time")
}

func typing() {
	for _, r := range compare.Recordings {
		if !isChosen(r.Language) {
			continue
		}
		measure := "Recorded typing, " + r.Title
		if _, err := os.Stat(compare.DataPath(r.File)); err != nil {
			compare.PrintRow(measure, "not measured: "+err.Error(), "", "")
			continue
		}
		p := compare.NewPair(r.Language)
		typists := []compare.Typist{p.Typist(nil), p.PeerTypist(nil)}
		if r.Language == "markdown" {
			typists = append(typists, p.ScreenTypist(), compare.InlinePeerTypist())
		}
		times := compare.Type(r.Keystrokes(), max(1, *every), *pause, typists...)
		compare.PrintTyping(measure, times[0], times[1])
		if len(times) > 2 {
			compare.PrintTyping(measure+", beside the peer with inlines", times[0], times[3])
			compare.PrintTyping(measure+", both with inlines", times[2], times[3])
		}
	}
}
