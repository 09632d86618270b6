package pegll

// This file is the general gait: GLL with a FailCRF, for terms that may have
// several ends. It runs one region at a time, and hands every term with one
// end to the stack gait as if it were a token.
//
// Each node of the call-return forest counts its live branches: the descriptors
// that wait to run in it, and its callees that are not finished. At zero its
// set of ends is complete, and only then are its fail edges followed. Nodes
// that are left-recursive together wait for each other, so they share a counter.

import (
	"slices"

	"github.com/coppice-parser/coppice/internal/ir"
)

// What a descriptor says in place of a callee's end.
const (
	begin    = nowhere
	complete = nowhere - 1
)

// The slots of a repetition. A sequence has one for each sub; every other term has matched at slot 1.
const (
	repeating = 1
	repeated  = 2
)

// A crfKey identifies a node of the call-return forest: a term called at a place.
type crfKey struct {
	term  *term
	place uint32
	env   environment
	seeds int32 // the innermost seed that is growing here; 0 for none
}

type crfNode struct {
	crfKey
	inner   environment // of its callees
	ends    []uint32    // the popped cache
	callers []edge
	counter int32
	done    bool
	grows   bool
	seed    int32    // while it grows, the callee with the best result so far
	records []record // for a term of the stack gait
}

// An edge leads from a callee back to a slot of its caller: on a match with an end, and on failure with none.
type edge struct{ caller, slot int32 }

// A descriptor is work to do: a callee has an end for a slot, or is complete.
type descriptor struct {
	edge
	callee int32
	end    uint32
}

// A counter counts the live branches of some nodes.
type counter struct {
	live  int
	nodes []int32
}

type counterKey struct {
	cycle int32
	place uint32
}

// An itemKey is a node that has matched up to a slot and a place. The set of them is the descriptor cache.
type itemKey struct {
	node, slot int32
	end        uint32
}

// An item holds the BSR elements that share a slot, start and end.
type item struct {
	elements int32 // the last one added
	best     int32 // 0 until it is chosen
}

// An element is a BSR element. Its pivot is the place of its callee.
type element struct {
	callee      int32 // 0 where nothing was matched
	alternative int32
	next        int32
}

// elementPages holds elements by number. They can be millions, which one slice would copy again and again.
type elementPages [][]element

const pageSize = 1 << 12

func (p elementPages) at(i int32) element { return p[i/pageSize][i%pageSize] }

func (p *elementPages) add(e element) int32 {
	last := len(*p) - 1
	if len((*p)[last]) == pageSize {
		*p, last = append(*p, make([]element, 0, pageSize)), last+1
	}
	(*p)[last] = append((*p)[last], e)
	return int32(last*pageSize + len((*p)[last]) - 1)
}

// A growth is a seed that left-recursive calls at its place receive.
type growth struct {
	rule        *rule
	seed, outer int32
}

type general struct {
	*machine
	start    uint32
	farthest uint32
	spent    int
	repeats  int       // the elements beyond the first of their item
	nodes    []crfNode // node 0 has failed
	index    map[crfKey]int32
	todo     []descriptor
	counters []counter
	shared   map[counterKey]int32
	items    []item
	itemAt   map[itemKey]int32
	elements elementPages
	growths  []growth
	order    map[comparison]bool
	nesting  int
}

// generalRegion runs t to its longest end. Its descriptors and nodes are dropped
// when it returns; its result stays in the popped cache, and in the tree for the next parse.
func (m *machine) generalRegion(t *term, place uint32) (uint32, bool) {
	slot := termSlot | uint32(t.id)
	if p, ok := m.lookup(slot, place); ok {
		return m.take(p), p.end != nowhere
	}
	if c := m.find(t.slot, place, nil); c != nil {
		found := sealed{c, place >> 1}
		return m.take(popped{[]record{m.hole(found)}, endOf(found), extent{found.base + c.Examined, found.base + c.Reach, int32(c.Depth)}}), true
	}
	mark, outer, began := len(m.out), m.extent, m.overlay.identity()
	m.restart(place)
	g, root := m.runGeneral(t, place)
	p := popped{end: nowhere, extent: m.extent}
	if p.end = g.longest(root); p.end != nowhere {
		g.build(root, p.end, g.best)
		if base := place >> 1; t.slot != 0 && max(place, p.end) < firstVirtual && p.end>>1 >= base+tinyRun && !m.overlay.touches(base, p.extent) {
			m.setKey(m.seal(mark, len(m.out), base), t.slot, place, p.end, p.extent)
		}
		p.records = m.capture(mark)
	}
	m.store(slot, place, began, p)
	m.extent.merge(outer)
	m.token.place = nowhere
	return p.end, p.end != nowhere
}

// runGeneral finds all ends of t at a place, and returns its node.
func (m *machine) runGeneral(t *term, place uint32) (*general, int32) {
	g := &general{
		machine: m, start: m.offset(place), farthest: m.offset(place),
		nodes: []crfNode{{done: true}}, index: map[crfKey]int32{}, counters: []counter{{}},
		items: []item{{}}, itemAt: map[itemKey]int32{}, elements: elementPages{{{}}}, growths: []growth{{}},
	}
	env, floor, depth := m.env, m.cache.floor, m.depth
	m.cache.floor = min(floor, place)
	m.descend(place)
	root := g.node(crfKey{t, place, env, 0})
	for len(g.todo) > 0 {
		d := g.todo[len(g.todo)-1]
		g.todo = g.todo[:len(g.todo)-1]
		g.spend(1)
		g.process(d)
		g.release(g.nodes[d.caller].counter)
	}
	m.env, m.cache.floor, m.depth = env, floor, depth
	m.cache.peak = max(m.cache.peak, len(g.items)+len(m.cache.entries))
	return g, root
}

// spend counts work against the region's budget.
func (g *general) spend(n int) {
	g.steps, g.spent = g.steps+n, g.spent+n
	if g.spent > min(generalMax, generalBase+generalPerByte*int(min(g.farthest-g.start, generalMax/generalPerByte))) {
		g.passed(limitWork, 2*g.farthest)
	}
	g.poll()
}

// These weigh a node and an item against a descriptor, by the memory that they take.
const (
	nodeCost = 4
	itemCost = 1
)

// node returns the node for a key, and starts it if it is new.
func (g *general) node(key crfKey) int32 {
	id, known := g.index[key]
	if known {
		return id
	}
	g.spend(nodeCost)
	id = int32(len(g.nodes))
	g.index[key] = id
	n := crfNode{crfKey: key, inner: key.env}
	g.farthest = max(g.farthest, g.offset(key.place))
	if t := key.term; !t.multi && !t.folds {
		mark := len(g.out)
		g.env, n.done = key.env, true
		g.charge(g.offset(key.place), g.farthest)
		if end, ok := g.run(t.entry, key.place); ok {
			n.ends, n.records = []uint32{end}, slices.Clone(g.capture(mark))
			g.out, g.farthest = g.out[:mark], max(g.farthest, g.offset(end))
		}
		g.nodes = append(g.nodes, n)
		return id
	}
	n.counter = g.counterFor(key)
	g.nodes = append(g.nodes, n)
	g.counters[n.counter].nodes = append(g.counters[n.counter].nodes, id)
	g.add(descriptor{edge{id, 0}, 0, begin})
	return id
}

func (g *general) counterFor(key crfKey) int32 {
	id := int32(len(g.counters))
	if t := key.term; t.cycle != 0 && !t.growing {
		shared := counterKey{t.cycle, key.place}
		if known := g.shared[shared]; g.counters[known].live > 0 {
			return known
		}
		if g.shared == nil {
			g.shared = map[counterKey]int32{}
		}
		g.shared[shared] = id
	}
	g.counters = append(g.counters, counter{})
	return id
}

func (g *general) add(d descriptor) {
	g.counters[g.nodes[d.caller].counter].live++
	g.todo = append(g.todo, d)
}

// release ends one live branch. After the last, the nodes are complete.
func (g *general) release(id int32) {
	c := &g.counters[id]
	if c.live--; c.live > 0 {
		return
	}
	for _, callee := range c.nodes {
		n := &g.nodes[callee]
		for _, e := range n.callers {
			if g.nodes[e.caller].counter != id {
				g.todo = append(g.todo, descriptor{e, callee, complete}) // call has counted it
			}
		}
		n.done, n.callers = true, nil
	}
	c.nodes = nil
}

// call calls t at a place, for a slot of the caller.
func (g *general) call(from edge, t *term, place uint32) {
	caller := &g.nodes[from.caller]
	key := crfKey{t, place, caller.inner, 0}
	if t.growing && t.cycle == caller.term.cycle && place == caller.place {
		key.seeds = caller.seeds
	}
	g.link(from, g.node(key))
}

// link adds an edge from a callee, and follows it for the ends that the callee already has.
func (g *general) link(from edge, id int32) {
	callee, counter := &g.nodes[id], g.nodes[from.caller].counter
	if callee.done {
		g.add(descriptor{from, id, complete})
	} else if callee.callers = append(callee.callers, from); callee.counter != counter {
		g.counters[counter].live++
	}
	for _, end := range callee.ends {
		g.add(descriptor{from, id, end})
	}
}

// seedFor returns the node that answers a left-recursive call of a rule that is growing.
func (g *general) seedFor(key crfKey) (int32, bool) {
	for id := key.seeds; id != 0; id = g.growths[id].outer {
		if g.growths[id].rule == key.term.rule {
			return g.growths[id].seed, true
		}
	}
	return 0, false
}

// reach adds a BSR element, and reports whether its slot and end are new for the node.
func (g *general) reach(key itemKey, callee, alternative int32) bool {
	id, known := g.itemAt[key]
	if !known {
		id = int32(len(g.items))
		g.itemAt[key], g.items = id, append(g.items, item{})
		g.spent += itemCost
	} else if g.repeats++; g.repeats > generalRepeats+int(g.farthest-g.start) {
		g.passed(limitWork, 2*g.farthest)
	}
	g.items[id].elements = g.elements.add(element{callee, alternative, g.items[id].elements})
	return !known
}

// finalSlot returns the slot at which t has matched.
func finalSlot(t *term) int32 {
	switch t.op {
	case ir.Sequence, ir.Chain:
		return int32(len(t.subs))
	case ir.Star, ir.Lazy:
		return repeated
	default:
		return 1
	}
}

// pop gives a node an end, and follows its match edges if that is new.
func (g *general) pop(id int32, end uint32, callee, alternative int32) {
	n := &g.nodes[id]
	if !g.reach(itemKey{id, finalSlot(n.term), end}, callee, alternative) {
		return
	}
	n.ends = append(n.ends, end)
	for _, e := range n.callers {
		g.add(descriptor{e, id, end})
	}
}

func (g *general) longest(id int32) uint32 {
	best := nowhere
	for _, end := range g.nodes[id].ends {
		if best == nowhere || g.offset(end) > g.offset(best) || g.offset(end) == g.offset(best) && end > best {
			best = end
		}
	}
	return best
}

func (g *general) process(d descriptor) {
	switch d.end {
	case begin:
		g.begin(d.caller)
	case complete:
		g.completed(d)
	default:
		g.matched(d)
	}
}

func (g *general) begin(id int32) {
	n := &g.nodes[id]
	t, place := n.term, n.place
	switch {
	case t.op == ir.Call && t.rule.Grows:
		if seed, ok := g.seedFor(n.crfKey); ok {
			g.link(edge{id, 0}, seed)
			return
		}
		n.grows = true
		g.grow(id)
	case t.op == ir.Call:
		g.call(edge{id, 0}, t.rule.body, place)
	case t.op == ir.Union:
		for i, sub := range slices.Backward(t.subs) {
			g.call(edge{id, int32(i)}, sub, place)
		}
	case t.op == ir.Star || t.op == ir.Lazy:
		g.repeat(id, place, 0)
	case t.isScope():
		g.env, g.token.place = n.env, nowhere
		if inner, ok := g.inside(t, haltAt, place); ok {
			g.nodes[id].inner = inner
			g.call(edge{id, 0}, t.subs[0], place)
		}
	default:
		g.call(edge{id, 0}, t.subs[0], place)
	}
}

// repeat has a repetition try one more item from a place.
func (g *general) repeat(id int32, place uint32, callee int32) {
	if !g.reach(itemKey{id, repeating, place}, callee, 0) {
		return
	}
	t := g.nodes[id].term
	if t.op == ir.Lazy {
		g.pop(id, place, 0, 0)
	}
	g.call(edge{id, 0}, t.subs[0], place)
}

// grow runs the body of a left-recursive rule on the seed so far.
func (g *general) grow(id int32) {
	n := &g.nodes[id]
	g.growths = append(g.growths, growth{n.term.rule, n.seed, n.seeds})
	g.link(edge{id, 0}, g.node(crfKey{n.term.rule.body, n.place, n.env, int32(len(g.growths) - 1)}))
}

// matched follows a match edge.
func (g *general) matched(d descriptor) {
	n := &g.nodes[d.caller]
	switch t := n.term; {
	case t.op == ir.Sequence || t.op == ir.Chain:
		if next := d.slot + 1; next == finalSlot(t) {
			g.pop(d.caller, d.end, d.callee, 0)
		} else if g.reach(itemKey{d.caller, next, d.end}, d.callee, 0) {
			g.call(edge{d.caller, next}, t.subs[next], d.end)
		}
	case t.op == ir.Star || t.op == ir.Lazy:
		g.repeat(d.caller, d.end, d.callee)
	case t.op != ir.And && t.op != ir.Not && t.op != longest && !n.grows:
		g.pop(d.caller, d.end, d.callee, d.slot)
	}
}

// completed follows the fail edge of a callee with no end, and decides what had to wait for all its ends.
func (g *general) completed(d descriptor) {
	n, callee := &g.nodes[d.caller], &g.nodes[d.callee]
	failed := len(callee.ends) == 0
	switch t := n.term; {
	case t.op == ir.Choice && failed && int(d.slot)+1 < len(t.subs):
		g.call(edge{d.caller, d.slot + 1}, t.subs[d.slot+1], n.place)
	case t.op == ir.Star && failed:
		if callee.place != n.place || !t.once {
			g.pop(d.caller, callee.place, 0, 0)
		}
	case t.op == ir.And && !failed || t.op == ir.Not && failed:
		g.pop(d.caller, n.place, 0, 0)
	case t.op == longest && !failed:
		g.pop(d.caller, g.longest(d.callee), d.callee, 0)
	case !n.grows:
	case !failed && (n.seed == 0 || g.offset(g.longest(d.callee)) > g.offset(g.longest(n.seed))):
		n.seed = d.callee
		g.grow(d.caller)
	default:
		for _, end := range g.nodes[n.seed].ends {
			g.pop(d.caller, end, n.seed, 0)
		}
	}
}
