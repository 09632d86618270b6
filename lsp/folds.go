package lsp

// This file answers requests for folding ranges.

import (
	"context"
	"slices"

	"go.lsp.dev/protocol"

	"github.com/coppice-parser/coppice/highlight"
	"github.com/coppice-parser/coppice/text"
)

func foldingRanges(ctx context.Context, s *snapshot, _ *protocol.FoldingRangeParams) ([]protocol.FoldingRange, error) {
	folds, err := s.view.AllFolds(ctx, text.Range{End: s.text.Len()})
	if err != nil {
		return nil, err
	}
	if s.doc.client.foldLinesOnly {
		folds = separate(folds)
	}
	if limit := s.doc.client.foldLimit; limit != nil && int64(*limit) < int64(len(folds)) {
		folds = outermost(folds, int(*limit))
	}
	ranges := make([]protocol.FoldingRange, len(folds))
	for i, fold := range folds {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		ranges[i] = s.foldingRange(fold)
	}
	return ranges, nil
}

// foldingRange leaves the fold's first line in sight, and its closer if the client can fold part of a line.
func (s *snapshot) foldingRange(fold highlight.KindedFold) protocol.FoldingRange {
	client, root := &s.doc.client, s.view.Document().Root()
	r := protocol.FoldingRange{StartLine: uint32(fold.FirstLine), EndLine: uint32(fold.LastLine)}
	last := root.NodeAt(fold.Range.End - 1)
	if kind := protocol.FoldingRangeKind(fold.Kind); client.foldKinds == nil || slices.Contains(client.foldKinds, kind) {
		r.Kind = kind
	}
	if !client.foldLinesOnly {
		line, end := s.text.Line(fold.LastLine), fold.Range.End
		if last.Closes() {
			end = last.Start()
		}
		r.StartCharacter = new(s.position(s.text.Line(fold.FirstLine).End).Character)
		r.EndCharacter = new(s.position(max(line.Start, min(end, line.End))).Character)
	}
	return r
}

// separate gives a line such as "} else {" to the fold that starts on it alone.
// Editors that fold whole lines drop or merge folds that overlap.
func separate(folds []highlight.KindedFold) []highlight.KindedFold {
	starts := map[int]bool{}
	for _, fold := range folds {
		starts[fold.FirstLine] = true
	}
	var kept []highlight.KindedFold
	for _, fold := range folds {
		if starts[fold.LastLine] {
			fold.LastLine--
		}
		if fold.LastLine > fold.FirstLine {
			kept = append(kept, fold)
		}
	}
	return kept
}

// outermost keeps the n least deeply nested of folds, which are in the order of the text.
func outermost(folds []highlight.KindedFold, n int) []highlight.KindedFold {
	depths, order := make([]int, len(folds)), make([]int, len(folds))
	var open []int // the ends of the folds around this one
	for i, fold := range folds {
		for len(open) > 0 && open[len(open)-1] <= fold.Range.Start {
			open = open[:len(open)-1]
		}
		depths[i], order[i], open = len(open), i, append(open, fold.Range.End)
	}
	slices.SortStableFunc(order, func(a, b int) int { return depths[a] - depths[b] })
	slices.Sort(order[:n])
	kept := make([]highlight.KindedFold, n)
	for i := range kept {
		kept[i] = folds[order[i]]
	}
	return kept
}
