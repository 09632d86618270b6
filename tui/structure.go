package tui

// This file holds the commands that work on the tree.

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"sort"
	"strings"

	"github.com/coppice-parser/coppice/highlight"
	"github.com/coppice-parser/coppice/internal/outline"
	"github.com/coppice-parser/coppice/syntax"
	"github.com/coppice-parser/coppice/text"
	"github.com/coppice-parser/coppice/tui/internal/buffer"
	"github.com/coppice-parser/coppice/tui/internal/cells"
	"github.com/coppice-parser/coppice/tui/internal/dialog"
	"github.com/coppice-parser/coppice/tui/internal/paint"
)

// toggleFold opens the fold that a line heads. Otherwise it closes the largest
// that the line heads, or else the smallest that the line is in.
func (e *editor) toggleFold(number int) {
	if e.buffer.Unfold(number) {
		return
	}
	line := e.buffer.Text().Line(number)
	consult(e, commandPatience, func(ctx context.Context, view *highlight.View) ([]text.Range, error) {
		atStart, err := paint.FoldsIn(ctx, view, text.Range{Start: line.Start - 1, End: line.Start + 1})
		if err != nil {
			return nil, err
		}
		atEnd, err := paint.FoldsIn(ctx, view, text.Range{Start: line.End - 1, End: line.End + 1})
		return append(atStart, atEnd...), err
	}, func(folds []text.Range) {
		folds = slices.DeleteFunc(folds, func(r text.Range) bool { return r.Start > line.End || r.End < line.End })
		if len(folds) == 0 {
			e.say("Nothing to fold here")
			return
		}
		e.buffer.Fold(slices.MaxFunc(folds, func(a, b text.Range) int { return cmp.Or(a.Start-b.Start, a.End-b.End) }))
		e.view.Following = !e.pointer.down
	})
}

func (e *editor) foldAll() {
	consult(e, commandPatience, func(ctx context.Context, view *highlight.View) ([]text.Range, error) {
		return paint.FoldsIn(ctx, view, text.Range{End: view.Document().Text().Len()})
	}, func(folds []text.Range) {
		e.buffer.Fold(folds...)
		if len(folds) == 0 {
			e.say("Nothing to fold")
		}
	})
}

func (e *editor) jumpToBracket() {
	cursor := e.buffer.Cursor()
	consult(e, commandPatience, func(_ context.Context, view *highlight.View) (int, error) {
		if _, other, ok := view.MatchBracket(cursor); ok {
			return other.Start, nil
		}
		return -1, nil
	}, func(offset int) {
		if offset < 0 {
			e.say("No matched bracket at the cursor")
			return
		}
		e.buffer.MoveTo(offset, false)
	})
}

// pathTo returns the nodes that cover r, from the root down. An empty range
// goes to the node after it or, if that is not a leaf, to a leaf that ends there.
func pathTo(root syntax.Node, r text.Range) []syntax.Node {
	path := descend(root, r)
	if r.Start == r.End && r.Start > 0 && path[len(path)-1].FirstChild().Valid() {
		if before := descend(root, text.Range{Start: r.Start - 1, End: r.End}); !before[len(before)-1].FirstChild().Valid() {
			return before
		}
	}
	return path
}

func descend(root syntax.Node, r text.Range) []syntax.Node {
	path := []syntax.Node{root}
	c := root.Cursor()
	for c.FirstChildAfter(r.Start) && c.Node().Start() <= r.Start && r.End <= c.Node().End() {
		path = append(path, c.Node())
	}
	return path
}

func (e *editor) grow() {
	from := e.buffer.Selection()
	consult(e, commandPatience, func(_ context.Context, view *highlight.View) (syntax.Node, error) {
		path := pathTo(view.Document().Root(), from.Range())
		for _, n := range slices.Backward(path) {
			if n.Range() != from.Range() && n.Named() {
				return n, nil
			}
		}
		return path[0], nil
	}, func(n syntax.Node) {
		e.say("%s", n.Kind())
		if n.Range() == from.Range() {
			return
		}
		if len(e.grown) == 0 || e.grown[len(e.grown)-1] != from {
			e.grown = []buffer.Selection{from}
		}
		e.buffer.Select(buffer.Selection{Anchor: n.End(), Cursor: n.Start()})
		e.grown = append(e.grown, e.buffer.Selection())
	})
}

// shrink goes back the way that the selection grew, or else to the first named node inside it.
func (e *editor) shrink() {
	from := e.buffer.Selection()
	if n := len(e.grown); n > 1 && e.grown[n-1] == from {
		e.grown = e.grown[:n-1]
		e.buffer.Select(e.grown[n-2])
		return
	}
	r := from.Range()
	consult(e, commandPatience, func(_ context.Context, view *highlight.View) (text.Range, error) {
		for child := range view.Document().Root().Covering(r.Start, r.End).NamedChildren() {
			if child.Start() >= r.Start && child.End() <= r.End && child.Range() != r {
				return child.Range(), nil
			}
		}
		return text.Range{Start: r.Start, End: r.Start}, nil
	}, func(inner text.Range) { e.buffer.Select(buffer.Selection{Anchor: inner.End, Cursor: inner.Start}) })
}

func (e *editor) outline() {
	consult(e, commandPatience, func(ctx context.Context, view *highlight.View) ([]dialog.Item, error) {
		symbols, err := view.Outline(ctx)
		return outlineItems(view.Document().Text(), symbols), err
	}, func(items []dialog.Item) {
		if len(items) == 0 {
			e.say("The outline is empty")
			return
		}
		end := e.buffer.LineAt(e.buffer.Cursor()).End
		after := sort.Search(len(items), func(i int) bool { return items[i].Value > end })
		e.dialog = dialog.NewList("Outline", items, max(0, after-1), func(it dialog.Item) { e.buffer.MoveTo(it.Value, false) })
	})
}

func outlineItems(src text.Rope, symbols []highlight.Symbol) (items []dialog.Item) {
	const maxIndent = 12
	for s := range outline.All(symbols) {
		detail := fmt.Sprintf("%-10s %d", s.Kind, src.Position(s.NameRange.Start, text.Bytes).Line+1)
		label := strings.Repeat("  ", min(s.Depth, maxIndent)) + cells.Shorten(s.Name, dialog.ListWidth)
		items = append(items, dialog.Item{Label: label, Detail: detail, Value: s.NameRange.Start})
	}
	return items
}

func firstErrorFrom(all []syntax.Diagnostic, offset int) int {
	return sort.Search(len(all), func(i int) bool { return all[i].Range.Start >= offset })
}

func (e *editor) nextError(direction int) {
	e.withTree(commandPatience, func() {
		all, cursor := e.parser.last.Diagnostics, e.buffer.Cursor()
		if len(all) == 0 {
			e.say("No errors")
			return
		}
		i := firstErrorFrom(all, cursor+1)
		if direction < 0 {
			i = firstErrorFrom(all, cells.Before(e.buffer.Text(), cursor)+min(1, cursor)) - 1 + len(all)
		}
		i %= len(all)
		e.buffer.MoveTo(all[i].Range.Start, false)
		e.complain("Error %d of %d: %s", i+1, len(all), all[i].Message)
	})
}

func (e *editor) toggleTint() {
	e.tinting = !e.tinting
	if e.tinting {
		e.say("Tinting the text that the last edit made the parser read again")
	}
}
