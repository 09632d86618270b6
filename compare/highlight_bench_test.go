package compare

import (
	"bytes"
	"testing"

	"github.com/coppice-parser/coppice/highlight"
	"github.com/coppice-parser/coppice/text"
)

// BenchmarkHighlightViewport colours each 60-line screen of a large file in turn.
func BenchmarkHighlightViewport(b *testing.B) {
	p := NewPair("go")
	doc := p.Parse(Read(GoSource("net/http/server.go")).Src)
	view := must(highlight.New(p.Ours, doc))
	var screens []text.Range
	for line := 0; line < doc.Text().LineCount(); line += 60 {
		screens = append(screens, text.Range{Start: doc.Text().Line(line).Start, End: doc.Text().Line(line + 60).Start})
	}
	for i := 0; b.Loop(); i++ {
		must(view.Spans(b.Context(), screens[i%len(screens)]))
	}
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
