// Package general is the general gait by descriptors: GLL with a FailCRF, for terms that
// may have several ends. It serves forests, and whatever the tables of package lr cannot
// read. It runs one region at a time, and hands every term with one end to the stack gait
// as if it were a token.
//
// Each node of the call-return forest counts its live branches: the descriptors
// that wait to run in it, and its callees that are not finished. At zero its
// set of ends is complete, and only then are its fail edges followed. Nodes
// that are left-recursive together wait for each other, so they share a counter.
//
// It may touch programs and records. It sees the text only through its [Host].
package general

import (
	"cmp"

	"github.com/coppice-parser/coppice/pegll/internal/program"
	"github.com/coppice-parser/coppice/pegll/internal/record"
	"github.com/coppice-parser/coppice/pegll/internal/state"
)

// What a descriptor says in place of a callee's end.
const (
	begin    = state.Nowhere
	complete = state.Nowhere - 1
)

// A crfKey identifies a node of the call-return forest: a term called at a place.
type crfKey struct {
	term  *program.Term
	place state.Place
	env   state.Environment
	seeds int32 // the innermost seed that is growing here; 0 for none
}

func (k crfKey) hash() uint32 {
	return scatter(uint32(k.term.ID)+scatter(uint32(k.seeds)+scatter(k.env.Bindings)+uint32(k.env.Flags)<<16+uint32(k.env.Indent))) + uint32(k.place)
}

type crfNode struct {
	inner    state.Environment // of its callees
	ends     queue             // the popped cache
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
	end    state.Place
}

// A counter counts the live branches of some nodes.
type counter struct {
	live  int32
	nodes queue
}

type counterKey struct {
	cycle int32
	place state.Place
}

// An itemKey is a node that has matched up to a slot and a place. The set of them is the descriptor cache.
type itemKey struct {
	node, slot int32
	end        state.Place
}

// hash keeps together the items of nodes that were made together.
func (k itemKey) hash() uint32 {
	return scatter(uint32(k.node)>>3) + uint32(k.end)<<4 + uint32(k.node)&7<<2 + uint32(k.slot)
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
	rule        *program.Rule
	seed, outer int32
}

type gait struct {
	*program.Program
	Host
	start    uint32
	farthest uint32
	spent    int
	repeats  int                    // the elements beyond the first of their item
	nodes    table[crfKey, crfNode] // node 0 has failed
	ends     queues[state.Place]
	callers  queues[edge]
	records  pages[record.Record]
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
func (g *gait) called(id int32) *crfKey { return &g.nodes.at(id).key }

func (g *gait) nodeAt(id int32) *crfNode { return &g.nodes.at(id).value }

// itemID returns the number of an item. They are numbered in the order in which they were found.
func (g *gait) itemID(key itemKey) int32 { return g.items.find(key, key.hash()) }

func (g *gait) item(key itemKey) *item { return &g.items.at(g.itemID(key)).value }

// Run finds all ends of t at a place.
func Run(p *program.Program, host Host, t *program.Term, place state.Place, env state.Environment) Region {
	g := &gait{
		Program: p, Host: host, start: host.Offset(place), farthest: host.Offset(place),
		nodes: newTable[crfKey, crfNode](), ends: newQueues[state.Place](), callers: newQueues[edge](), records: newPages[record.Record](),
		todo: newPages[descriptor](), counters: newPages[counter](), counted: newQueues[int32](),
		items: newTable[itemKey, item](), elements: newPages[element](), growths: []growth{{}},
	}
	g.nodeAt(0).done = true
	root := g.node(crfKey{t, place, env, 0})
	for g.todo.last > 0 {
		d := g.todo.pop()
		g.spend(1)
		g.process(d)
		g.release(g.nodeAt(d.caller).counter)
	}
	return Region{g, root}
}

// spend counts work against the region's budget.
func (g *gait) spend(n int) {
	g.spent += n
	if g.spent > min(budgetMax, budgetBase+budgetPerByte*int(min(g.farthest-g.start, budgetMax/budgetPerByte))) {
		g.Refuse(g.farthest, g.repeats > 0)
	}
	g.Spend(n)
}

// These weigh a node and an item against a descriptor, by the memory that they take.
const (
	nodeCost = 4
	itemCost = 1
)

// node returns the node for a key, and starts it if it is new.
func (g *gait) node(key crfKey) int32 {
	hash := key.hash()
	id := g.nodes.find(key, hash)
	if id != 0 {
		return id
	}
	g.spend(nodeCost)
	id = g.nodes.insert(key, hash, g.Check)
	n := g.nodeAt(id)
	n.inner, g.farthest = key.env, max(g.farthest, g.Offset(key.place))
	if isAtom(key.term) {
		g.runAsToken(key, n)
		return id
	}
	n.counter = g.counterFor(key)
	g.counted.push(&g.counters.at(n.counter).nodes, id)
	g.add(descriptor{edge{id, 0}, 0, begin})
	return id
}

// runAsToken has the stack gait run a node.
func (g *gait) runAsToken(key crfKey, n *crfNode) {
	out := g.Output()
	mark := out.Len()
	n.done = true
	end, ok := g.RunTerm(key.term, key.place, key.env, g.farthest)
	if !ok {
		return
	}
	g.ends.push(&n.ends, end)
	n.from = g.records.last + 1
	for _, r := range out.Capture(mark) {
		g.records.add(r)
	}
	out.Truncate(mark)
	n.to, g.farthest = g.records.last+1, max(g.farthest, g.Offset(end))
}

// counterFor returns the counter of a new node: that of its left-recursive cycle at its place, if one is still live.
func (g *gait) counterFor(key crfKey) int32 {
	if t := key.term; t.Cycle != 0 && !t.Growing {
		shared := counterKey{t.Cycle, key.place}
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

func (g *gait) add(d descriptor) {
	g.counters.at(g.nodeAt(d.caller).counter).live++
	g.todo.add(d)
}

// release ends one live branch. After the last, the nodes are complete.
func (g *gait) release(id int32) {
	c := g.counters.at(id)
	c.live--
	if c.live > 0 {
		return
	}
	for callee := range g.counted.all(c.nodes) {
		n := g.nodeAt(callee)
		for e := range g.callers.all(n.callers) {
			if g.nodeAt(e.caller).counter != id {
				g.todo.add(descriptor{e, callee, complete}) // call has counted it
			}
		}
		n.done, n.callers = true, 0
	}
	c.nodes = 0
}

// call calls t at a place, for a slot of the caller.
func (g *gait) call(from edge, t *program.Term, place state.Place) {
	caller := g.called(from.caller)
	key := crfKey{t, place, g.nodeAt(from.caller).inner, 0}
	if t.Growing && t.Cycle == caller.term.Cycle && place == caller.place {
		key.seeds = caller.seeds
	}
	g.link(from, g.node(key))
}

// link adds an edge from a callee, and follows it for the ends that the callee already has.
func (g *gait) link(from edge, id int32) {
	callee, caller := g.nodeAt(id), g.nodeAt(from.caller)
	if callee.done {
		if awaits(g.called(from.caller).term) {
			g.add(descriptor{from, id, complete})
		}
	} else {
		g.callers.push(&callee.callers, from)
		if callee.counter != caller.counter {
			g.counters.at(caller.counter).live++
		}
	}
	for end := range g.ends.all(callee.ends) {
		g.add(descriptor{from, id, end})
	}
}

// reach adds a BSR element, and reports whether its slot and end are new for the node.
func (g *gait) reach(key itemKey, callee, alternative int32) bool {
	hash := key.hash()
	id := g.items.find(key, hash)
	fresh := id == 0
	if fresh {
		id, g.spent = g.items.insert(key, hash, g.Check), g.spent+itemCost
	} else {
		g.repeats++
		if g.repeats > maxRepeats+int(g.farthest-g.start) {
			g.Refuse(g.farthest, true)
		}
	}
	it := &g.items.at(id).value
	it.elements = g.elements.add(element{callee, alternative, it.elements})
	return fresh
}

// pop gives a node an end, and follows its match edges if that is new.
func (g *gait) pop(id int32, end state.Place, callee, alternative int32) {
	key := g.called(id)
	if g.UsefulBefore != nil && !g.MayCome(g.UsefulBefore[key.term.ID], end, key.env) {
		return
	}
	if !g.reach(itemKey{id, finalSlot(key.term), end}, callee, alternative) {
		return
	}
	n := g.nodeAt(id)
	g.ends.push(&n.ends, end)
	for e := range g.callers.all(n.callers) {
		g.add(descriptor{e, id, end})
	}
}

func (g *gait) longest(id int32) state.Place { return g.extremeEnd(id, +1) }

func (g *gait) shortest(id int32) state.Place { return g.extremeEnd(id, -1) }

// extremeEnd returns a node's last end for the sign +1, and its first for -1. Of two places at one offset, it takes the later.
func (g *gait) extremeEnd(id int32, sign int) state.Place {
	best := state.Nowhere
	for end := range g.ends.all(g.nodeAt(id).ends) {
		if best == state.Nowhere || cmp.Or(sign*cmp.Compare(g.Offset(end), g.Offset(best)), cmp.Compare(end, best)) > 0 {
			best = end
		}
	}
	return best
}
