package packed

// This file gives a field to nodes that are already stored.

import "slices"

// TakesField reports whether a node with a symbol gets the field that stands around it.
func (n *Names) TakesField(symbol uint16) bool {
	return symbol&KindMask != Error && !n.Kinds[symbol&KindMask].Trivia
}

// Spread returns a copy of c, with no key, in which the outermost nodes that have no field have the one given.
func (c *Chunk) Spread(field uint8, names *Names) *Chunk {
	if c.Flags&Folded != 0 {
		if c.Rare.Unfolding.chain.field != 0 {
			return c
		}
		return c.WithField(field)
	}
	other := *c
	other.Key, other.Subs = Key{}, slices.Clone(c.Subs)
	cells := c.all()
	for i := 0; i < c.Len(); i = c.Next(i) {
		switch cell := &cells[i]; {
		case c.IsHole(i):
			other.Subs[c.size(i)] = c.Sub(i).Spread(field, names)
		case cell.Field == 0 && names.TakesField(cell.Symbol):
			cell.Field = field
		}
	}
	other.SetCells(cells)
	return &other
}
