package pegll

// This file is the general gait: GLL with a FailCRF, for terms that may have
// several ends. It runs one region at a time, and hands every term with one
// end to the stack gait as if it were a token.
//
// Each node of the call-return forest counts its live branches: the descriptors
// that wait to run in it, and its callees that are not finished. At zero its
// set of ends is complete, and only then are its fail edges followed. Nodes
// that are left-recursive together wait for each other, so they share a counter.

// What a descriptor says in place of a callee's end.
const (
	begin    = nowhere
	complete = nowhere - 1
)

// A crfKey identifies a node of the call-return forest: a term called at a place.
type crfKey struct {
	term  *term
	place uint32
	env   environment
	seeds int32 // the innermost seed that is growing here; 0 for none
}

func (k crfKey) hash() uint32 {
	return scatter(uint32(k.term.id)+scatter(uint32(k.seeds)+scatter(k.env.bindings)+uint32(k.env.flags)<<16+uint32(k.env.indent))) + k.place
}

type crfNode struct {
	inner    environment // of its callees
	ends     queue       // the popped cache
	callers  queue
	counter  int32
	seed     int32 // while it grows, the callee with the best result so far
	from, to int32 // for a term of the stack gait, its records
	done     bool
	grows    bool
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
	live  int32
	nodes queue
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

// hash keeps together the items of nodes that were made together.
func (k itemKey) hash() uint32 {
	return scatter(uint32(k.node)>>3) + k.end<<4 + uint32(k.node)&7<<2 + uint32(k.slot)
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
	repeats  int                    // the elements beyond the first of their item
	nodes    table[crfKey, crfNode] // node 0 has failed
	ends     queues[uint32]
	callers  queues[edge]
	records  pages[record]
	todo     pages[descriptor]
	counters pages[counter]
	counted  queues[int32]
	shared   map[counterKey]int32
	items    table[itemKey, item]
	elements pages[element]
	growths  []growth
	order    map[comparison]bool
	tooDeep  itemKey
}

// called returns what a node was called with.
func (g *general) called(id int32) *crfKey { return &g.nodes.at(id).key }

func (g *general) state(id int32) *crfNode { return &g.nodes.at(id).value }

// itemID returns the number of an item. They are numbered in the order in which they were found.
func (g *general) itemID(key itemKey) int32 { return g.items.find(key, key.hash()) }

func (g *general) item(key itemKey) *item { return &g.items.at(g.itemID(key)).value }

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
		nodes: newTable[crfKey, crfNode](), ends: newQueues[uint32](), callers: newQueues[edge](), records: newPages[record](),
		todo: newPages[descriptor](), counters: newPages[counter](), counted: newQueues[int32](),
		items: newTable[itemKey, item](), elements: newPages[element](), growths: []growth{{}},
	}
	g.state(0).done = true
	env, floor, depth := m.env, m.cache.floor, m.depth
	m.cache.floor = min(floor, place)
	m.descend(place)
	root := g.node(crfKey{t, place, env, 0})
	for g.todo.last > 0 {
		d := g.todo.pop()
		g.spend(1)
		g.process(d)
		g.release(g.state(d.caller).counter)
	}
	m.env, m.cache.floor, m.depth = env, floor, depth
	m.cache.peak = max(m.cache.peak, int(g.items.last)+len(m.cache.entries))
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
	hash := key.hash()
	id := g.nodes.find(key, hash)
	if id != 0 {
		return id
	}
	g.spend(nodeCost)
	id = g.nodes.insert(key, hash, g.check)
	n := g.state(id)
	n.inner, g.farthest = key.env, max(g.farthest, g.offset(key.place))
	if t := key.term; !t.multi && !t.folds {
		g.runAsToken(key, n)
		return id
	}
	n.counter = g.counterFor(key)
	g.counted.push(&g.counters.at(n.counter).nodes, id)
	g.add(descriptor{edge{id, 0}, 0, begin})
	return id
}

// runAsToken has the stack gait run a node.
func (g *general) runAsToken(key crfKey, n *crfNode) {
	mark := len(g.out)
	g.env, n.done = key.env, true
	g.charge(g.offset(key.place), g.farthest)
	end, ok := g.run(key.term.entry, key.place)
	if !ok {
		return
	}
	g.ends.push(&n.ends, end)
	n.from = g.records.last + 1
	for _, r := range g.capture(mark) {
		g.records.add(r)
	}
	n.to, g.out, g.farthest = g.records.last+1, g.out[:mark], max(g.farthest, g.offset(end))
}

func (g *general) counterFor(key crfKey) int32 {
	if t := key.term; t.cycle != 0 && !t.growing {
		shared := counterKey{t.cycle, key.place}
		if known := g.shared[shared]; g.counters.at(known).live > 0 {
			return known
		}
		if g.shared == nil {
			g.shared = map[counterKey]int32{}
		}
		g.shared[shared] = g.counters.last + 1
	}
	return g.counters.add(counter{})
}

func (g *general) add(d descriptor) {
	g.counters.at(g.state(d.caller).counter).live++
	g.todo.add(d)
}

// release ends one live branch. After the last, the nodes are complete.
func (g *general) release(id int32) {
	c := g.counters.at(id)
	if c.live--; c.live > 0 {
		return
	}
	for callee := range g.counted.all(c.nodes) {
		n := g.state(callee)
		for e := range g.callers.all(n.callers) {
			if g.state(e.caller).counter != id {
				g.todo.add(descriptor{e, callee, complete}) // call has counted it
			}
		}
		n.done, n.callers = true, 0
	}
	c.nodes = 0
}

// call calls t at a place, for a slot of the caller.
func (g *general) call(from edge, t *term, place uint32) {
	caller := g.called(from.caller)
	key := crfKey{t, place, g.state(from.caller).inner, 0}
	if t.growing && t.cycle == caller.term.cycle && place == caller.place {
		key.seeds = caller.seeds
	}
	g.link(from, g.node(key))
}

// link adds an edge from a callee, and follows it for the ends that the callee already has.
func (g *general) link(from edge, id int32) {
	callee, caller := g.state(id), g.state(from.caller)
	if callee.done {
		if g.called(from.caller).term.awaits() {
			g.add(descriptor{from, id, complete})
		}
	} else if g.callers.push(&callee.callers, from); callee.counter != caller.counter {
		g.counters.at(caller.counter).live++
	}
	for end := range g.ends.all(callee.ends) {
		g.add(descriptor{from, id, end})
	}
}

// reach adds a BSR element, and reports whether its slot and end are new for the node.
func (g *general) reach(key itemKey, callee, alternative int32) bool {
	hash := key.hash()
	id := g.items.find(key, hash)
	fresh := id == 0
	if fresh {
		id, g.spent = g.items.insert(key, hash, g.check), g.spent+itemCost
	} else if g.repeats++; g.repeats > generalRepeats+int(g.farthest-g.start) {
		g.passed(limitWork, 2*g.farthest)
	}
	it := &g.items.at(id).value
	it.elements = g.elements.add(element{callee, alternative, it.elements})
	return fresh
}

// pop gives a node an end, and follows its match edges if that is new.
func (g *general) pop(id int32, end uint32, callee, alternative int32) {
	key := g.called(id)
	if t := key.term; g.useful != nil && !g.mayCome(g.useful[t.id], end, key.env) || !g.reach(itemKey{id, finalSlot(t), end}, callee, alternative) {
		return
	}
	n := g.state(id)
	g.ends.push(&n.ends, end)
	for e := range g.callers.all(n.callers) {
		g.add(descriptor{e, id, end})
	}
}

func (g *general) longest(id int32) uint32 {
	best := nowhere
	for end := range g.ends.all(g.state(id).ends) {
		if best == nowhere || g.offset(end) > g.offset(best) || g.offset(end) == g.offset(best) && end > best {
			best = end
		}
	}
	return best
}
