package queries_test

import (
	"go/build"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/incremental"
	"github.com/coppice-parser/coppice/languages"
	"github.com/coppice-parser/coppice/queries"
)

func BenchmarkWholeFile(b *testing.B) {
	src, err := os.ReadFile(filepath.Join(build.Default.GOROOT, "src", "net", "http", "server.go"))
	if err != nil {
		b.Skip("Go's source tree is absent")
	}
	lang, err := languages.Get("go")
	require.NoError(b, err)
	doc, err := incremental.Parse(b.Context(), lang.Grammar(), src)
	require.NoError(b, err)
	root := doc.Root()
	walk := func() (nodes int) {
		c := root.Cursor()
		for c.Next() {
			nodes++
		}
		return nodes
	}
	measure := func(name string, pass func()) {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				pass()
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*walk()), "ns/node")
		})
	}
	measure("cursor", func() { walk() })
	for _, kind := range []string{"highlights", "locals", "folds", "tags"} {
		q, err := lang.Query(kind)
		require.NoError(b, err)
		measure(kind+"/captures", func() { drain(b, q.Captures(b.Context(), root, root.Range())) })
		measure(kind+"/matches", func() { drain(b, q.Matches(b.Context(), root, root.Range())) })
	}
}

func BenchmarkCompile(b *testing.B) {
	for _, name := range []string{"go", "python", "javascript"} {
		b.Run(name, func(b *testing.B) {
			lang, err := languages.Get(name)
			require.NoError(b, err)
			file, src, err := queries.Bundled(name, "highlights")
			require.NoError(b, err)
			for b.Loop() {
				if _, err := queries.Compile(lang.Grammar().Vocabulary(), file, src); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
