package main

// This file measures highlighting and indentation, and what it takes to start.

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"github.com/alecthomas/chroma/v2"
	"github.com/alecthomas/chroma/v2/lexers"
	sitter "github.com/smacker/go-tree-sitter"

	"github.com/coppice-parser/coppice/compare"
	"github.com/coppice-parser/coppice/highlight"
	"github.com/coppice-parser/coppice/languages"
	"github.com/coppice-parser/coppice/queries"
	"github.com/coppice-parser/coppice/text"
)

const viewportLines = 60

func highlighting() {
	ctx, p, f := context.Background(), compare.NewPair("go"), compare.Read(compare.GoSource(mediumGo))
	doc, tree := p.Parse(f.Src), p.ParsePeer(nil, f.Src)
	defer tree.Close()
	query, cursor := must(p.PeerQuery(highlights("go"))), sitter.NewQueryCursor()
	defer query.Close()
	defer cursor.Close()
	screens := doc.Text().LineCount() / viewportLines
	eachScreen := func(paint func(text.Range)) func() {
		return func() {
			for i := range screens {
				paint(text.Range{Start: doc.Text().Line(i * viewportLines).Start, End: doc.Text().Line((i + 1) * viewportLines).Start})
			}
		}
	}
	view, ours := must(highlight.New(p.Ours, doc)), must(p.Ours.Query("highlights"))
	taken := compare.Medians(31, func() {
		for i := range uint32(screens) {
			cursor.SetPointRange(sitter.Point{Row: i * viewportLines}, sitter.Point{Row: (i + 1) * viewportLines})
			cursor.Exec(query, tree.RootNode())
			for more := true; more; {
				_, more = cursor.NextMatch()
			}
		}
	}, eachScreen(func(r text.Range) {
		for c, err := range ours.Captures(ctx, doc.Root(), r) {
			must(c, err)
		}
	}), eachScreen(func(r text.Range) { must(view.Spans(ctx, r)) }))
	per := time.Duration(screens)
	compare.PrintTimes("60-line viewport, captures", taken[1]/per, "tree-sitter", taken[0]/per)
	compare.PrintTimes("60-line viewport, finished spans with locals", taken[2]/per, "tree-sitter's captures", taken[0]/per)

	taken = compare.Medians(15, func() {
		must(must(highlight.New(p.Ours, p.Parse(f.Src))).Spans(ctx, text.Range{End: len(f.Src)}))
	}, func() {
		for next := must(lexers.Get("go").Tokenise(nil, string(f.Src))); next() != chroma.EOF; {
			continue
		}
	})
	compare.PrintTimes("Parse and highlight 130 kB of Go", taken[0], "chroma", taken[1])
}

func indentation() {
	eachLanguage([]string{"go", "javascript", "typescript", "rust"}, compare.RepairLimit, func(p *compare.Pair, files []compare.File) {
		p.PrintIndentation(files)
	})
}

func highlights(language string) []byte {
	_, src, err := queries.Bundled(language, "highlights")
	return must(src, err)
}

// slowest prints the median time of the bundled language that takes longest.
func slowest(measure string, once func(language string) time.Duration) {
	var most time.Duration
	var which string
	for _, info := range languages.NewRegistry().List() {
		var taken compare.Times
		for range 15 {
			taken = append(taken, once(info.Name))
		}
		if taken.At(50) > most {
			most, which = taken.At(50), info.Name
		}
	}
	compare.PrintRow(measure+" ("+which+")", compare.Short(most), "", "")
}

func load(language string) time.Duration {
	return compare.Medians(1, func() { must(languages.NewRegistry().Get(language)) })[0]
}

func startUp() {
	compare.CountCPUTime = false // it would leave out the other processes
	slowest("Slowest grammar to load", load)
	slowest("The same, first thing in a new process", func(language string) time.Duration {
		return must(time.ParseDuration(string(must(exec.Command(must(os.Executable()), "-load", language).Output()))))
	})
	slowest("Slowest highlight query to compile", func(language string) time.Duration {
		fresh := must(languages.NewRegistry().Get(language))
		return compare.Time(func() { must(fresh.Query("highlights")) })
	})
	dir := must(os.MkdirTemp("", "coppice-bench"))
	defer func() { _ = os.RemoveAll(dir) }()
	binary := buildCommand(dir)
	slowest("Slowest `coppice highlight` of a sample, whole process", func(language string) time.Duration {
		plain, _, _ := strings.Cut(language, "@")
		sample := must(filepath.Glob(filepath.Join("..", "languages", "testdata", "samples", plain, "*")))[0]
		return compare.Medians(1, func() {
			must(exec.Command(binary, "highlight", "--color", "always", "--lang", language, sample).Output())
		})[0]
	})
	for _, language := range []string{"go", "python", "javascript", "json"} {
		p := compare.NewPair(language)
		for _, f := range p.Sample(compare.All, 1, 5000) {
			run := func() { must(exec.Command(binary, "highlight", "--color", "always", f.Path).Output()) }
			compare.PrintRow("`coppice highlight` on a small file, whole process, "+p.Title, compare.Short(compare.Medians(21, run)[0]), "", "")
		}
	}
}

// buildCommand builds coppice in a folder, and returns its path.
func buildCommand(dir string) string {
	binary := filepath.Join(dir, "coppice")
	build := exec.Command("go", "build", "-o", binary, "./cmd/coppice")
	build.Dir, build.Env = "..", append(os.Environ(), "CGO_ENABLED=0")
	must(build.Output())
	return binary
}
