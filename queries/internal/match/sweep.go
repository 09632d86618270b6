package match

// This file lists the ways in which one side of a row can match. Threads move
// along the row together, and seek guides them, so none ever dies: a thread
// ends by finishing, or because another in the same state has all its captures.

import (
	"slices"

	"github.com/coppice-parser/coppice/syntax"
)

// rivals is how many threads of the same state a new one is compared with.
// What this misses, maximal removes in the end.
const rivals = 16

// A hit is a captured node.
type hit struct {
	node    syntax.Node
	capture int32
	vetoed  bool
}

// A thread is one way of matching the row so far. It is the list of its hits, the
// latest sibling first, and threads share their tails.
type thread struct {
	before  *thread
	far     *thread // an earlier link, spaced as in a skew-binary list, so that any is a few hops away
	length  int     // of the list
	hits    []hit   // in and below one sibling
	index   int     // of that sibling
	size    int     // the hits of the whole list
	touches bool    // some hit of the thread touches the range
}

// A bucket holds the threads that will take the same edge to the same node.
type bucket struct {
	edge
	at      int
	threads []*thread
}

// A sweep moves threads along one side of a row.
type sweep struct {
	*search
	frame       *frame
	direction   direction
	buckets     []bucket
	finished    bucket
	start       thread
	missedRange bool // some finished thread has no hit in the range
}

// setsBeside returns the largest sets of captures that the siblings from an index on
// can give. With firstOnly, it may return none if each would have a hit in the range.
func (s *search) setsBeside(edges []edge, f *frame, from int, d direction, firstOnly bool) [][]hit {
	if !anyLeadsToCaptures(edges, d) {
		return noCaptures
	}
	w := &sweep{search: s, frame: f, direction: d}
	w.branch(edges, from, []*thread{&w.start})
	for len(w.buckets) > 0 && s.Spend(len(w.buckets)) {
		if firstOnly && w.allTouchRange() {
			return nil
		}
		w.move()
	}
	var sets [][]hit
	for _, t := range w.finished.threads {
		if !s.spendOnMemory(t.size) {
			return nil
		}
		sets = append(sets, w.flatten(t))
	}
	if d == backward {
		slices.Reverse(sets)
	}
	return s.maximal(sets)
}

// leadsToCaptures reports whether captures may lie beyond an edge.
func (e edge) leadsToCaptures(d direction) bool { return e.to != nil && e.to.capturesAhead[d] }

func anyLeadsToCaptures(edges []edge, d direction) bool {
	return slices.ContainsFunc(edges, func(e edge) bool { return e.leadsToCaptures(d) })
}

// noCaptures is the one way to capture nothing.
var noCaptures = [][]hit{nil}

// allTouchRange reports whether every thread of a backward sweep has a hit in the range, or is sure to get one.
func (w *sweep) allTouchRange() bool {
	rowInRange := w.frame.node.Start() >= w.bounds.Start
	return !w.missedRange && !slices.ContainsFunc(w.buckets, func(b bucket) bool {
		return (!rowInRange || b.to.mayLackCaptures) && w.anyMissesRange(b.threads)
	})
}

func (w *sweep) anyMissesRange(threads []*thread) bool {
	return slices.ContainsFunc(threads, func(t *thread) bool {
		w.work++
		return !t.touches
	})
}

// branch sends threads down each edge that leads to more captures, or finishes them if none does.
func (w *sweep) branch(edges []edge, from int, threads []*thread) {
	moved := false
	for _, e := range edges {
		if !e.leadsToCaptures(w.direction) {
			continue
		}
		if at := w.seek(w.frame, e, from, w.direction); at != nowhere {
			w.send(e, at, threads)
			moved = true
		}
	}
	if !moved {
		w.missedRange = w.missedRange || w.anyMissesRange(threads)
		w.gather(&w.finished, threads)
	}
}

// send puts threads in the bucket of an edge and the index that it leads to.
func (w *sweep) send(e edge, at int, threads []*thread) {
	i := slices.IndexFunc(w.buckets, func(b bucket) bool { return b.edge == e && b.at == at })
	if i < 0 {
		i, w.buckets = len(w.buckets), append(w.buckets, bucket{edge: e, at: at})
	}
	w.gather(&w.buckets[i], threads)
}

func (w *sweep) gather(b *bucket, threads []*thread) {
	for _, t := range threads {
		if w.Spend(1) {
			w.join(b, t)
		}
	}
}

// join adds a thread to a bucket, unless a rival includes it, and drops the rivals that it includes.
func (w *sweep) join(b *bucket, t *thread) {
	for i := len(b.threads) - 1; i >= max(0, len(b.threads)-rivals); i-- {
		if w.includes(b.threads[i], t) {
			return
		}
		if w.includes(t, b.threads[i]) {
			b.threads = slices.Delete(b.threads, i, i+1)
		}
	}
	b.threads = append(b.threads, t)
}

// includes reports whether a has every hit of b.
func (w *sweep) includes(a, b *thread) bool {
	for stride := w.direction.stride(); a != b && b.size > 0; w.work++ {
		switch {
		case a.size < b.size || (a.index-b.index)*stride < 0:
			return false
		case a.far.size > 0 && (a.far.index-b.index)*stride >= 0:
			a = a.far
		case a.index != b.index:
			a = a.before
		case w.includesHits(a.hits, b.hits):
			a, b = a.before, b.before
		default:
			return false
		}
	}
	return true
}

// move takes the nearest bucket over its node.
func (w *sweep) move() {
	d, nearest := w.direction, 0
	for i, b := range w.buckets {
		if (b.at-w.buckets[nearest].at)*d.stride() < 0 {
			nearest = i
		}
	}
	b := w.buckets[nearest]
	w.buckets = slices.Delete(w.buckets, nearest, nearest+1)
	n, next := w.sibling(w.frame, b.at), b.at+d.stride()
	w.branch(b.to.edges[d], next, w.extend(b, w.setsInside(b.to, n, w.frame)))
	// A later node is no better for a step that captures nothing and has no anchor after it.
	anchoredAfter := slices.ContainsFunc(b.to.edges[d], func(e edge) bool { return e.gap != loose })
	if !b.gap.skips(n) || !b.to.capturesInside && !anchoredAfter {
		return
	}
	if at := w.seek(w.frame, b.edge, next, d); at != nowhere {
		w.send(b.edge, at, b.threads)
	}
}

// extend returns each thread of a bucket with each of the sets that its node gives.
func (w *sweep) extend(b bucket, sets [][]hit) (threads []*thread) {
	for _, hits := range sets {
		if len(hits) == 0 {
			return b.threads // it is the only set, or it would not be among the largest
		}
		if !w.spendOnMemory(len(b.threads)) {
			return nil
		}
		touches := slices.ContainsFunc(hits, w.hitTouchesRange)
		for _, t := range b.threads {
			threads = append(threads, t.with(hits, b.at, touches))
		}
	}
	return threads
}

func (t *thread) with(hits []hit, index int, touches bool) *thread {
	far := t
	if t.far != nil && t.far.far != nil && t.length-t.far.length == t.far.length-t.far.far.length {
		far = t.far.far
	}
	return &thread{before: t, far: far, length: t.length + 1, hits: hits, index: index, size: t.size + len(hits), touches: t.touches || touches}
}

// flatten returns the hits of a thread in preorder.
func (w *sweep) flatten(t *thread) []hit {
	hits := make([]hit, t.size)
	for total := t.size; t.size > 0 && w.goesOnAfter(t.length); t = t.before {
		if w.direction == forward {
			copy(hits[t.before.size:], t.hits)
		} else {
			copy(hits[total-t.size:], t.hits)
		}
	}
	return hits
}
