package compare

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"

	"github.com/alecthomas/chroma/v2"
	"github.com/alecthomas/chroma/v2/lexers"
	sitter "github.com/smacker/go-tree-sitter"
	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/highlight"
	"github.com/coppice-parser/coppice/languages"
	"github.com/coppice-parser/coppice/queries"
	"github.com/coppice-parser/coppice/text"
)

const viewportLines = 60

// BenchmarkHighlightViewport colours each screen of a large file in turn. Coppice
// gives finished spans, with predicates and locals; the peer only lists the matches
// of highlights.scm.
func BenchmarkHighlightViewport(b *testing.B) {
	p, f := NewPair("go"), Read(GoSource("net/http/server.go"))
	doc := p.Parse(f.Src)
	screens := doc.Text().LineCount() / viewportLines
	ranges := make([]text.Range, screens)
	for i := range ranges {
		ranges[i] = text.Range{Start: doc.Text().Line(i * viewportLines).Start, End: doc.Text().Line((i + 1) * viewportLines).Start}
	}
	spans := func(lang *languages.Language) func(*testing.B) {
		return func(b *testing.B) {
			view := must(highlight.New(lang, doc))
			b.ReportAllocs()
			for i := 0; b.Loop(); i++ {
				must(view.Spans(b.Context(), ranges[i%screens]))
			}
		}
	}
	noLocals := filepath.Join(b.TempDir(), "locals.scm")
	require.NoError(b, os.WriteFile(noLocals, nil, 0o600))
	b.Run("coppice", spans(p.Ours))
	b.Run("coppice without locals", spans(p.Ours.WithQueries(noLocals)))
	b.Run("tree-sitter", func(b *testing.B) {
		_, src, _ := queries.Bundled("go", "highlights")
		tree, query, cursor := p.ParsePeer(nil, f.Src), must(peerQuery(p, src)), sitter.NewQueryCursor()
		defer tree.Close()
		defer query.Close()
		defer cursor.Close()
		for i := 0; b.Loop(); i++ {
			first := uint32(i % screens * viewportLines)
			cursor.SetPointRange(sitter.Point{Row: first}, sitter.Point{Row: first + viewportLines})
			cursor.Exec(query, tree.RootNode())
			for more := true; more; {
				_, more = cursor.NextMatch()
			}
		}
	})
}

// BenchmarkHighlightFile goes from source to colours, so Coppice's time includes the parse.
func BenchmarkHighlightFile(b *testing.B) {
	p, f := NewPair("go"), Read(GoSource("net/http/server.go"))
	b.Run("coppice", func(b *testing.B) {
		b.SetBytes(int64(len(f.Src)))
		b.ReportAllocs()
		for b.Loop() {
			must(must(highlight.New(p.Ours, p.Parse(f.Src))).Spans(b.Context(), text.Range{End: len(f.Src)}))
		}
	})
	b.Run("chroma", func(b *testing.B) {
		lexer, src := lexers.Get("go"), string(f.Src)
		b.SetBytes(int64(len(f.Src)))
		for b.Loop() {
			for next := must(lexer.Tokenise(nil, src)); next() != chroma.EOF; {
				continue
			}
		}
	})
}

// BenchmarkHighlightKeystroke types a letter in the name of a variable.
func BenchmarkHighlightKeystroke(b *testing.B) {
	p, f := NewPair("go"), Read(GoSource("net/http/server.go"))
	view := must(highlight.New(p.Ours, p.Parse(f.Src)))
	at := len(f.Src)/2 + bytes.Index(f.Src[len(f.Src)/2:], []byte(" := "))
	edit := text.Edit{Start: at, End: at, Text: "x"}
	b.Run("document", func(b *testing.B) {
		for b.Loop() {
			must(view.Document().Edit(b.Context(), edit))
		}
	})
	b.Run("view", func(b *testing.B) {
		for b.Loop() {
			must(view.Edit(b.Context(), edit))
		}
	})
	b.Run("view and repaint", func(b *testing.B) {
		for b.Loop() {
			must(must(view.Edit(b.Context(), edit)).Repaint(b.Context()))
		}
	})
}

// BenchmarkHighlightCompile compiles the highlight query of each bundled language.
func BenchmarkHighlightCompile(b *testing.B) {
	for _, info := range languages.NewRegistry().List() {
		b.Run(info.Name, func(b *testing.B) {
			vocabulary := must(languages.Get(info.Name)).Grammar().Vocabulary()
			name, src, err := queries.Bundled(info.Name, "highlights")
			if err != nil {
				b.Fatal(err)
			}
			for b.Loop() {
				must(queries.Compile(vocabulary, name, src))
			}
		})
	}
}
