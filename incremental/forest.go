package incremental

// This file shows the BSR elements behind a text, and behind one node.

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"github.com/coppice-parser/coppice/internal/sealed"
	"github.com/coppice-parser/coppice/pegll"
	"github.com/coppice-parser/coppice/structured"
	"github.com/coppice-parser/coppice/syntax"
)

const (
	maxElements = 1000 // of one node
	slotSymbols = 4    // shown on each side of a slot's dot
)

// Forest returns every derivation of src. It parses all of it in the general
// gait, so it is for texts of up to a hundred kilobytes or so; past that it fails
// with a [*pegll.LimitError].
func Forest(ctx context.Context, g *structured.Grammar, src []byte) (*pegll.Forest, error) {
	if g == nil {
		return nil, errNoGrammar
	}
	rope, err := ropeOf(ctx, src)
	if err != nil {
		return nil, err
	}
	return sealed.Open(g.Program()).Forest(ctx, rope)
}

// Elements returns the completed BSR elements that a node was packed from: one
// for each child that is not trivia, up to the first thousand. Hidden rules are
// inlined, so a slot's symbols are the kinds of the children.
func (d *Document) Elements(ctx context.Context, n syntax.Node) ([]pegll.Element, error) {
	var elements []pegll.Element
	var symbols []string
	for child := range n.Children() {
		if len(symbols) > maxElements+slotSymbols {
			break
		}
		if child.IsTrivia() {
			continue
		}
		if child.Named() {
			symbols = append(symbols, child.Kind())
		} else {
			symbols = append(symbols, strconv.Quote(child.Kind()))
		}
		elements = append(elements, pegll.Element{Rule: n.Kind(), Start: n.Start(), Pivot: child.Start(), End: child.End()})
	}
	elements = elements[:min(len(elements), maxElements)]
	for i := range elements {
		from, to := max(0, i+1-slotSymbols), min(len(symbols), i+1+slotSymbols)
		slot := slices.Concat(ellipsis(from > 0), symbols[from:i+1], []string{"•"}, symbols[i+1:to], ellipsis(to < len(symbols)))
		elements[i].Slot = strings.Join(slot, " ")
	}
	return elements, ctx.Err()
}

func ellipsis(cut bool) []string {
	if cut {
		return []string{"…"}
	}
	return nil
}
