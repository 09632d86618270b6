package pegll

// This file keeps the whole BSR set of a text, and reads every derivation out of it.

import (
	"context"
	"iter"
	"math/big"
	"slices"

	"github.com/coppice-parser/coppice/internal/reuse"
	"github.com/coppice-parser/coppice/syntax"
	"github.com/coppice-parser/coppice/text"
)

// A Forest holds all derivations of a text. One of a text with a syntax error
// is empty. It is safe to share between goroutines.
type Forest struct {
	general *general
	root    itemKey
	items   []itemKey // those that a derivation uses, each after those that it rests on
	count   *big.Int
}

// Forest is for package incremental. It sends every rule, as written, down the general gait.
func (p *Program) Forest(ctx context.Context, src text.Rope) (*Forest, error) {
	p, err := p.as(variant{general: true, plain: true})
	if err != nil {
		return nil, err
	}
	f := &Forest{count: new(big.Int)}
	err = p.with(ctx, reuse.Request{Text: src}, func(m *machine) {
		m.retained = true
		g, root := m.runGeneral(p.start, m.startPlace())
		if f.general = g; g.longest(root) != nowhere {
			f.root = itemKey{root, finalSlot(p.start), g.longest(root)}
			f.gather()
		}
		m.ctx = context.Background()
	})
	if err != nil {
		return nil, err
	}
	return f, nil
}

// elementsOf returns the BSR elements of an item, in the order in which they were found.
func (g *general) elementsOf(key itemKey) (elements []element) {
	for i := g.item(key).elements; i != 0; i = g.elements.at(i).next {
		elements = append(elements, *g.elements.at(i))
	}
	slices.Reverse(elements)
	return elements
}

// parts returns the items that an element joins.
func (g *general) parts(key itemKey, e element) (parts []itemKey) {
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
	g, cyclic := f.general, false
	counts := map[itemKey]*big.Int{} // nil while the item is on the path from the root
	for todo := []visit{{itemKey: f.root}}; len(todo) > 0; {
		v := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		g.steps++
		g.poll()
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
	if f.count = counts[f.root]; cyclic {
		f.count = nil
	}
}

func (f *Forest) sum(key itemKey, counts map[itemKey]*big.Int) *big.Int {
	sum, product := new(big.Int), new(big.Int)
	for _, e := range f.general.elementsOf(key) {
		product.SetInt64(1)
		for _, part := range f.general.parts(key, e) {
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
func (f *Forest) Trees() iter.Seq[*syntax.Tree] {
	return func(yield func(*syntax.Tree) bool) {
		// The choices are the wheels of an odometer.
		var wheels []wheel
		for more := len(f.items) > 0; more; more = len(wheels) > 0 {
			if !yield(f.tree(&wheels)) {
				return
			}
			for len(wheels) > 0 {
				last := &wheels[len(wheels)-1]
				if last.chosen++; last.chosen < last.of {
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
func (f *Forest) tree(wheels *[]wheel) *syntax.Tree {
	g, shared, turn := *f.general, f.general.machine, 0
	g.machine = &machine{
		Program: shared.Program, ctx: shared.ctx, source: shared.source, length: shared.length, origin: shared.origin,
		chunks: slices.Clip(shared.chunks),
	}
	g.build(f.root.node, f.root.end, func(key itemKey) element {
		elements := slices.DeleteFunc(g.elementsOf(key), func(e element) bool { return !g.founded(key, e) })
		if len(elements) == 1 {
			return elements[0]
		}
		if turn++; turn > len(*wheels) {
			*wheels = append(*wheels, wheel{of: len(elements)})
		}
		return elements[(*wheels)[turn-1].chosen]
	})

	return syntax.NewTree(g.vocabulary, g.source, g.root(f.root.end))
}
