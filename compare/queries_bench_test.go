package compare

import (
	"bytes"
	"testing"

	sitter "github.com/smacker/go-tree-sitter"

	"github.com/coppice-parser/coppice/queries"
	"github.com/coppice-parser/coppice/text"
)

// goHighlights returns the bundled highlight query of Go.
func goHighlights(b *testing.B) []byte {
	b.Helper()
	_, src, err := queries.Bundled("go", "highlights")
	if err != nil {
		b.Fatal(err)
	}
	return src
}

// BenchmarkQueryCaptures runs the same highlight query in both engines. The
// peer's predicates are not applied, which favours it.
func BenchmarkQueryCaptures(b *testing.B) {
	p, f, src := NewPair("go"), Read(GoSource("net/http/server.go")), goHighlights(b)
	doc, tree := p.Parse(f.Src), p.ParsePeer(nil, f.Src)
	defer tree.Close()
	ours, theirs := must(queries.Compile(p.Ours.Grammar().Vocabulary(), "highlights.scm", src)), must(peerQuery(p, src))
	defer theirs.Close()
	lines := bytes.Count(f.Src, []byte("\n"))
	for _, part := range []struct {
		name       string
		first, end int
	}{{"viewport", lines / 2, lines/2 + 60}, {"file", 0, lines}} {
		b.Run(part.name+"/coppice", func(b *testing.B) {
			within := text.Range{Start: doc.Text().Line(part.first).Start, End: doc.Text().Line(part.end).Start}
			b.ReportAllocs()
			for b.Loop() {
				for _, err := range ours.Captures(b.Context(), doc.Root(), within) {
					if err != nil {
						b.Fatal(err)
					}
				}
			}
		})
		b.Run(part.name+"/tree-sitter", func(b *testing.B) {
			cursor := sitter.NewQueryCursor()
			defer cursor.Close()
			cursor.SetPointRange(sitter.Point{Row: uint32(part.first)}, sitter.Point{Row: uint32(part.end)})
			for b.Loop() {
				cursor.Exec(theirs, tree.RootNode())
				for more := true; more; {
					_, more = cursor.NextMatch()
				}
			}
		})
	}
}

func BenchmarkQueryCompile(b *testing.B) {
	p, src := NewPair("go"), goHighlights(b)
	b.Run("coppice", func(b *testing.B) {
		for b.Loop() {
			must(queries.Compile(p.Ours.Grammar().Vocabulary(), "highlights.scm", src))
		}
	})
	b.Run("tree-sitter", func(b *testing.B) {
		for b.Loop() {
			must(peerQuery(p, src)).Close()
		}
	})
}
