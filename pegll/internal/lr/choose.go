package lr

// This file holds the forest of a run, and chooses among the derivations of an
// item: the one of the greatest weight, and of those the one that a backtracking
// parser would find first. That is the least in the order of the choices made,
// from left to right. Only the items that the tree depends on are ever chosen.

import "github.com/coppice-parser/coppice/pegll/internal/state"

// An item is a match of a production from a slot on. At the first slot it is a match of the rule.
type item struct {
	slot  slot
	value int32 // the part after the dot, as on an edge
	rest  int32 // the item for the parts after that
	other int32 // above 0, another derivation
	end   state.Place
}

// arranged stands in item.other once a chain of operators has its final shape.
const arranged = -1

const (
	maxChoosing = 2000    // how deep choices that wait for each other recurse
	manySteps   = 1 << 14 // the work after which comparisons are worth remembering
)

type forest struct {
	items     []item
	weights   []weight          // by item, as far as any is known
	order     map[[2]int32]bool // for pairs of items, whether the first precedes the second
	cursors   []cursor          // scratch
	depth     int               // of the choices that wait for each other
	swept     []bool            // by item, whether sweepBelow has come to it
	regrouped bool              // the run must be repeated with chains read in all ways
}

type weight struct {
	sum   int64
	known bool
}

func (f *forest) reset() {
	f.items, f.weights, f.order, f.depth, f.swept, f.regrouped = append(f.items[:0], item{}), f.weights[:0], nil, 0, nil, false
}

func (f *forest) addItem(s slot, value, rest int32, end state.Place) int32 {
	n := len(f.items)
	if n == cap(f.items) {
		f.items = grown(f.items)
	}
	f.items = f.items[:n+1]
	it := &f.items[n]
	it.slot, it.value, it.rest, it.other, it.end = s, value, rest, 0, end
	return int32(n)
}

func (p *Parser) addDerivation(to, derivation int32) {
	p.items[derivation].other, p.items[to].other = p.items[to].other, derivation
	p.repeats++
	p.spent += repeatCost
}

func (p *Parser) productionOf(x int32) *Production { return p.slots[p.items[x].slot].Production }

// choose leaves an item with one derivation.
func (p *Parser) choose(x int32) {
	if p.items[x].other > 0 {
		p.chooseAmong(x)
	}
}

func (p *Parser) chooseAmong(x int32) {
	p.deepen(x)
	best := p.items[x]
	for it := best; it.other > 0 && !p.regrouped; {
		it = p.items[it.other]
		if p.oneWay && (p.slots[it.slot].isOperator() || p.slots[best.slot].isOperator()) {
			p.regrouped = true // which is better depends on how the chain around them is grouped
		} else if p.isBetter(it, best) {
			best = it
		}
	}
	best.other = 0
	p.items[x] = best
	p.depth--
}

// deepen counts a level of recursion. If that is deep, it first does all that x rests on, so the recursion goes no deeper.
func (p *Parser) deepen(x int32) {
	p.depth++
	if p.depth%maxChoosing == 0 {
		p.sweepBelow(x)
	}
}

// sweepBelow chooses and weighs the items that x rests on, each after its own parts. Their numbers do not give
// that order, since an item may get a derivation whose parts were made after it.
func (p *Parser) sweepBelow(x int32) {
	for todo := p.appendParts(nil, x); len(todo) > 0; p.count(1) {
		p.swept = append(p.swept, make([]bool, len(p.items)-len(p.swept))...) // a choice may arrange a chain, which adds items
		y := todo[len(todo)-1]                                                // negated once its parts have been added
		todo = todo[:len(todo)-1]
		switch {
		case y < 0 && p.weighted:
			p.weigh(-y)
		case y < 0:
			p.choose(-y)
		case !p.swept[y]:
			p.swept[y] = true
			todo = p.appendParts(append(todo, -y), y)
		}
	}
}

// appendParts appends the items that any derivation of x holds.
func (p *Parser) appendParts(parts []int32, x int32) []int32 {
	for ; x > 0; x = p.items[x].other {
		for _, part := range [...]int32{p.items[x].value, p.items[x].rest} {
			if part > 0 {
				parts = append(parts, part)
			}
		}
	}
	return parts
}

func (p *Parser) isBetter(a, b item) bool {
	if p.weighted {
		if x, y := p.weightOf(a), p.weightOf(b); x != y {
			return x > y
		}
	}
	if p.source.Eager {
		if order := p.compareEagerly(a, b); order != 0 {
			return order > 0
		}
	}
	return p.precedes(a, b)
}

func (p *Parser) weightOf(it item) int64 {
	sum := p.weigh(it.value) + p.weigh(it.rest)
	if d := p.slots[it.slot]; d.dot == 0 {
		sum += d.Weight
	}
	return sum
}

// weigh returns the weight of the best derivation of a value.
func (p *Parser) weigh(x int32) int64 {
	if x <= 0 {
		return 0
	}
	if missing := len(p.items) - len(p.weights); missing > 0 {
		p.weights = append(p.weights, make([]weight, missing)...)
	}
	if !p.weights[x].known {
		p.deepen(x)
		p.choose(x)
		sum := p.weightOf(p.items[x])
		p.weights[x] = weight{sum, true}
		p.depth--
	}
	return p.weights[x].sum
}

// A cursor is a place in the choices of a derivation. The cursors of one derivation are a stack.
type cursor struct {
	order       []int32
	value, rest int32 // as in the item of the next part
	outer       int   // the cursor below, from 1
}

// A walk goes through the choices of a derivation, from left to right.
type walk struct {
	cursor
	done bool
}

func (p *Parser) walk(it item) walk {
	d := p.slots[it.slot]
	order := d.Order
	for parts := 0; d.dot > 0 && (order[0] != Part || parts < d.dot); order = order[1:] {
		if order[0] == Part {
			parts++
		}
	}
	w := walk{cursor: cursor{order, it.value, it.rest, 0}}
	p.surface(&w)
	return w
}

// surface leaves the productions that w has come to the end of.
func (p *Parser) surface(w *walk) {
	for len(w.order) == 0 && w.outer != 0 {
		w.cursor = p.cursors[w.outer-1]
	}
	w.done = len(w.order) == 0
}

// pass goes past a choice or a part.
func (p *Parser) pass(w *walk) {
	if w.order[0] == Part && w.rest != 0 {
		p.choose(w.rest)
		w.value, w.rest = p.items[w.rest].value, p.items[w.rest].rest
	}
	w.order = w.order[1:]
	p.surface(w)
}

// enter goes into the next part, which is an item.
func (p *Parser) enter(w *walk) {
	x := w.value
	p.settle(x)
	p.pass(w)
	p.cursors = append(p.cursors, w.cursor)
	w.cursor = cursor{p.productionOf(x).Order, p.items[x].value, p.items[x].rest, len(p.cursors)}
	p.surface(w)
}

// item returns the item that comes next in w, or 0 if something else does.
func (w *walk) item() int32 {
	if w.order[0] != Part {
		return 0
	}
	return max(0, w.value)
}

// precedes reports whether a comes before b, which starts at the same place, in the order of choices.
func (p *Parser) precedes(a, b item) (first bool) {
	var asked [][2]int32
	mark := len(p.cursors)
	for v, w := p.walk(a), p.walk(b); !v.done && !w.done; p.spend(1) {
		x, y := v.item(), w.item()
		if x == y {
			if v.order[0] != w.order[0] {
				first = v.order[0] < w.order[0]
				break
			}
			p.pass(&v)
			p.pass(&w)
			continue
		}
		if p.spent > manySteps && p.mustDiffer(x, y) {
			if answer, known := p.order[[2]int32{x, y}]; known {
				first = answer
				break
			}
			asked = append(asked, [2]int32{x, y})
			p.enter(&v)
			p.enter(&w)
			continue
		}
		if x > y { // the later item may start with the other
			p.enter(&v)
		} else {
			p.enter(&w)
		}
	}
	p.cursors = p.cursors[:mark]
	p.remember(asked, first)
	return first
}

// mustDiffer reports whether two items are matches of one rule, whose choices differ somewhere.
func (p *Parser) mustDiffer(x, y int32) bool {
	if x == 0 || y == 0 || p.items[x].end == p.items[y].end {
		return false
	}
	rule := p.productionOf(x).symbol
	return !rule.Loop && rule == p.productionOf(y).symbol
}

func (p *Parser) remember(asked [][2]int32, first bool) {
	if p.order == nil && len(asked) > 0 {
		p.order = map[[2]int32]bool{}
	}
	for _, pair := range asked {
		p.order[pair] = first
		p.spend(4)
	}
}
