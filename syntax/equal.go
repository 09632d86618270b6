package syntax

// This file compares whole trees, to check an edited tree against a fresh parse.

import (
	"fmt"
	"reflect"
)

// Difference describes the first way in which two trees of one grammar differ
// in nodes, ranges or diagnostics. It returns "" if they do not.
func Difference(a, b *Tree) string {
	x, y := a.Root().Cursor(), b.Root().Cursor()
	for more := true; more; {
		m, n := x.Node(), y.Node()
		if m.symbol() != n.symbol() || m.FieldID() != n.FieldID() || m.Range() != n.Range() || x.Depth() != y.Depth() {
			return fmt.Sprintf("%s against %s", describe(x), describe(y))
		}
		more = x.Next()
		if more != y.Next() {
			return fmt.Sprintf("only one tree goes on after %s at %d", m.Kind(), m.Start())
		}
	}
	if p, q := a.Diagnostics(), b.Diagnostics(); !reflect.DeepEqual(p, q) {
		return fmt.Sprintf("diagnostics %v against %v", p, q)
	}
	return ""
}

func describe(c *Cursor) string {
	n := c.Node()
	return fmt.Sprintf("%s) in field %q at depth %d, error %t", n.appendHead(nil, Format{Ranges: true}), n.Field(), c.Depth(), n.HasError())
}
