// Package outline walks the symbols of an outline, however deep they nest. It reads nothing but them.
package outline

import (
	"iter"

	"github.com/coppice-parser/coppice/highlight"
)

// An Entry is a symbol with its place in the outline.
type Entry struct {
	*highlight.Symbol
	Parent *highlight.Symbol // nil at the top
	Depth  int               // 0 at the top
}

// All yields each symbol, and then those inside it.
func All(symbols []highlight.Symbol) iter.Seq[Entry] {
	type level struct {
		parent *highlight.Symbol
		rest   []highlight.Symbol
	}
	return func(yield func(Entry) bool) {
		for stack := []level{{nil, symbols}}; len(stack) > 0; {
			depth := len(stack) - 1
			top := &stack[depth]
			if len(top.rest) == 0 {
				stack = stack[:depth]
				continue
			}
			symbol := &top.rest[0]
			top.rest = top.rest[1:]
			if !yield(Entry{symbol, top.parent, depth}) {
				return
			}
			stack = append(stack, level{symbol, symbol.Children})
		}
	}
}
