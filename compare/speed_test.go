package compare

import (
	"context"
	"testing"

	"github.com/coppice-parser/coppice/languages"
	"github.com/coppice-parser/coppice/text"
)

// These benchmarks are for profiling. The figures beside the peers come from cmd/bench.

func BenchmarkParse(b *testing.B) {
	for _, language := range []string{"go", "python", "javascript", "json", "markdown"} {
		b.Run(language, func(b *testing.B) {
			p := NewPair(language)
			files := p.Sample(All, 300, 200_000)
			if language == "json" {
				files = LargeJSON()
			}
			steps := 0
			for b.Loop() {
				steps = 0
				for _, f := range files {
					steps += p.Parse(f.Src).Stats().Steps
				}
			}
			b.SetBytes(int64(Size(files)))
			b.ReportMetric(float64(steps)/float64(Size(files)), "steps/byte")
		})
	}
}

func BenchmarkKeystroke(b *testing.B) {
	for name, path := range map[string]string{"server": "net/http/server.go", "opGen": "cmd/compile/internal/ssa/opGen.go"} {
		doc := NewPair("go").Parse(Read(GoSource(path)).Src)
		for sort, edits := range map[string][]text.Edit{"letter": Letters(Tuning, doc, 500), "slip": SlipsIn(Tuning, doc, 500)} {
			b.Run(name+"/"+sort, func(b *testing.B) {
				for i := 0; b.Loop(); i++ {
					must(doc.Edit(context.Background(), edits[i%len(edits)]))
				}
			})
		}
	}
}

func BenchmarkLoad(b *testing.B) {
	for _, info := range languages.NewRegistry().List() {
		b.Run(info.Name, func(b *testing.B) {
			for b.Loop() {
				must(languages.NewRegistry().Get(info.Name))
			}
		})
	}
}
