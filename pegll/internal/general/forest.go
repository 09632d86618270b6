package general

// This file keeps the whole BSR set of a text, and reads every derivation out of it.

import (
	"iter"
	"math/big"
	"slices"

	"github.com/coppice-parser/coppice/internal/packed"
	"github.com/coppice-parser/coppice/pegll/internal/state"
)

// A Forest holds all derivations of a text. One of a text with a syntax error
// is empty. It is safe to share between goroutines.
type Forest struct {
	gait  *gait
	root  itemKey
	items []itemKey // those that a derivation uses, each after those that it rests on
	count *big.Int
}

// Forest gathers the derivations of the region's longest match.
func (r Region) Forest() *Forest {
	f := &Forest{gait: r.gait, count: new(big.Int)}
	if end := r.End(); end != state.Nowhere {
		f.root = itemKey{r.root, finalSlot(r.gait.called(r.root).term), end}
		f.gather()
	}
	return f
}

// elementsOf returns the BSR elements of an item, in the order in which they were found.
func (g *gait) elementsOf(key itemKey) (elements []element) {
	for i := g.item(key).elements; i != 0; i = g.elements.at(i).next {
		elements = append(elements, *g.elements.at(i))
	}
	slices.Reverse(elements)
	return elements
}

// parts returns the items that an element joins.
func (g *gait) parts(key itemKey, e element) (parts []itemKey) {
	if before, ok := g.before(key, e); ok {
		parts = append(parts, before)
	}
	if below, ok := g.below(key, e); ok {
		parts = append(parts, below)
	}
	return parts
}

// gather finds the items below the root, and counts the derivations.
func (f *Forest) gather() {
	type visit struct {
		itemKey
		leave bool
	}
	g, cyclic := f.gait, false
	counts := map[itemKey]*big.Int{} // nil while the item is on the path from the root
	for todo := []visit{{itemKey: f.root}}; len(todo) > 0; {
		v := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		g.Spend(1)
		if count, seen := counts[v.itemKey]; v.leave {
			counts[v.itemKey], f.items = f.sum(v.itemKey, counts), append(f.items, v.itemKey)
		} else if seen {
			cyclic = cyclic || count == nil
		} else {
			counts[v.itemKey], todo = nil, append(todo, visit{v.itemKey, true})
			for _, e := range g.elementsOf(v.itemKey) {
				for _, part := range slices.Backward(g.parts(v.itemKey, e)) {
					todo = append(todo, visit{itemKey: part})
				}
			}
		}
	}
	f.count = counts[f.root]
	if cyclic {
		f.count = nil
	}
}

func (f *Forest) sum(key itemKey, counts map[itemKey]*big.Int) *big.Int {
	sum, product := new(big.Int), new(big.Int)
	for _, e := range f.gait.elementsOf(key) {
		product.SetInt64(1)
		for _, part := range f.gait.parts(key, e) {
			if count := counts[part]; count != nil {
				product.Mul(product, count)
			}
		}
		sum.Add(sum, product)
	}
	return sum
}

// Count returns the number of derivations. It is nil if there is no end to
// them, because a rule derives itself over the same text.
func (f *Forest) Count() *big.Int {
	if f.count == nil {
		return nil
	}
	return new(big.Int).Set(f.count)
}

// Trees yields the tree of each derivation, making it only when it is asked
// for. Derivations that differ in hidden rules alone give equal trees. Where a
// rule derives itself over the same text, it leaves out those that go round.
func (f *Forest) Trees() iter.Seq[*packed.Chunk] {
	return func(yield func(*packed.Chunk) bool) {
		// The choices are the wheels of an odometer.
		var wheels []wheel
		for more := len(f.items) > 0; more; more = len(wheels) > 0 {
			if !yield(f.tree(&wheels)) {
				return
			}
			for len(wheels) > 0 {
				last := &wheels[len(wheels)-1]
				last.chosen++
				if last.chosen < last.of {
					break
				}
				wheels = wheels[:len(wheels)-1]
			}
		}
	}
}

// A wheel is the choice of one among an item's elements.
type wheel struct{ chosen, of int }

// tree makes the tree that the wheels choose, and adds wheels for the choices beyond them.
func (f *Forest) tree(wheels *[]wheel) *packed.Chunk {
	g, turn := *f.gait, 0
	g.Host = g.Fork()
	g.build(f.root.node, f.root.end, func(key itemKey) element {
		elements := slices.DeleteFunc(g.elementsOf(key), func(e element) bool { return !g.isFounded(key, e) })
		if len(elements) == 1 {
			return elements[0]
		}
		turn++
		if turn > len(*wheels) {
			*wheels = append(*wheels, wheel{of: len(elements)})
		}
		return elements[(*wheels)[turn-1].chosen]
	})
	return g.Root(f.root.end)
}
