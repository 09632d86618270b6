package compare

// This file times typing in Markdown with its inlines, which both parsers read with a second grammar.

import (
	"context"
	"time"

	"github.com/smacker/go-tree-sitter/markdown"

	"github.com/coppice-parser/coppice/highlight"
	"github.com/coppice-parser/coppice/text"
)

// ScreenTypist returns Coppice as an editor uses it, from an empty text. It parses
// embedded text only where that is shown, so it colours the screen around each edit.
func (p *Pair) ScreenTypist() Typist {
	const screenLines = 60
	view := must(highlight.New(p.Ours, p.Parse(nil)))
	return func(pause time.Duration, edits []text.Edit) time.Duration {
		return timeAfter(pause, func() {
			view = must(view.Edit(context.Background(), edits...))
			src := view.Document().Text()
			top := src.Position(edits[len(edits)-1].Start, text.Bytes).Line - screenLines/2
			must(view.Spans(context.Background(), text.Range{Start: src.Line(top).Start, End: src.Line(top + screenLines).Start}))
		})
	}
}

// InlinePeerTypist returns the binding's own way to parse Markdown, from an empty text. It keeps a tree for the inlines of every block.
func InlinePeerTypist() Typist {
	var src text.Rope
	tree := must(markdown.ParseCtx(context.Background(), nil, nil))
	return func(pause time.Duration, edits []text.Edit) time.Duration {
		changes, edited := peerEdits(src, edits)
		old, whole := tree, []byte(edited.String())
		src = edited
		taken := timeAfter(pause, func() {
			for _, change := range changes {
				old.Edit(change)
			}
			tree = must(markdown.ParseCtx(context.Background(), old, whole))
		})
		for _, replaced := range append(old.InlineTrees(), old.BlockTree()) {
			replaced.Close()
		}
		return taken
	}
}
