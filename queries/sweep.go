package queries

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

// A trail is what a thread has captured, the latest sibling first. Threads share their tails.
type trail struct {
	before  *trail
	far     *trail // an earlier one, spaced as in a skew-binary list, so that any is a few hops away
	length  int
	hits    []hit // in and below one sibling
	index   int
	size    int
	touches bool // some hit on the trail touches the range
}

// A bucket holds the threads that will take the same edge to the same node.
type bucket struct {
	edge
	at      int
	threads []*trail
}

type sweep struct {
	*search
	frame     *frame
	direction direction
	buckets   []bucket
	finished  bucket
	start     trail
	untouched bool // some finished thread has no hit in the range
}

// sides returns the largest sets of captures that the siblings from an index on
// can give. With fresh set, it may return none if all would touch the range.
func (s *search) sides(edges []edge, f *frame, from int, d direction, fresh bool) [][]hit {
	if !anyGains(edges, d) {
		return nothing
	}
	w := &sweep{search: s, frame: f, direction: d}
	w.branch(edges, from, []*trail{&w.start})
	for len(w.buckets) > 0 && s.spend(len(w.buckets)) {
		if fresh && w.allTouch() {
			return nil
		}
		w.move()
	}
	var sets [][]hit
	for _, t := range w.finished.threads {
		if !s.hold(t.size) {
			return nil
		}
		sets = append(sets, t.flatten(d))
	}
	if d == backward {
		slices.Reverse(sets)
	}
	return s.maximal(sets)
}

// gains reports whether captures may lie beyond an edge.
func (e edge) gains(d direction) bool { return e.to != nil && e.to.ahead[d] }

func anyGains(edges []edge, d direction) bool {
	return slices.ContainsFunc(edges, func(e edge) bool { return e.gains(d) })
}

// nothing is the one way to capture nothing.
var nothing = [][]hit{nil}

// allTouch reports whether every thread of a backward sweep has a hit in the range, or is sure to get one.
func (w *sweep) allTouch() bool {
	covered := w.frame.node.Start() >= w.bounds.Start
	return !w.untouched && !slices.ContainsFunc(w.buckets, func(b bucket) bool {
		return (!covered || b.to.bare) && w.anyUntouched(b.threads)
	})
}

func (w *sweep) anyUntouched(threads []*trail) bool {
	return slices.ContainsFunc(threads, func(t *trail) bool {
		w.work++
		return !t.touches
	})
}

// branch sends threads down each edge that leads to more captures, or finishes them if none does.
func (w *sweep) branch(edges []edge, from int, threads []*trail) {
	moved := false
	for _, e := range edges {
		if e.gains(w.direction) {
			moved = w.send(e, from, threads) || moved
		}
	}
	if !moved {
		w.untouched = w.untouched || w.anyUntouched(threads)
		w.gather(&w.finished, threads)
	}
}

func (w *sweep) send(e edge, from int, threads []*trail) bool {
	at := w.seek(w.frame, e, from, w.direction)
	if at == nowhere {
		return false
	}
	i := slices.IndexFunc(w.buckets, func(b bucket) bool { return b.edge == e && b.at == at })
	if i < 0 {
		i, w.buckets = len(w.buckets), append(w.buckets, bucket{edge: e, at: at})
	}
	w.gather(&w.buckets[i], threads)
	return true
}

func (w *sweep) gather(b *bucket, threads []*trail) {
	for _, t := range threads {
		if w.spend(1) {
			w.join(b, t)
		}
	}
}

func (w *sweep) join(b *bucket, t *trail) {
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
func (w *sweep) includes(a, b *trail) bool {
	for stride := w.direction.stride(); a != b && b.size > 0; w.work++ {
		switch {
		case a.size < b.size || (a.index-b.index)*stride < 0:
			return false
		case a.far.size > 0 && (a.far.index-b.index)*stride >= 0:
			a = a.far
		case a.index != b.index:
			a = a.before
		case w.covers(a.hits, b.hits):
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
	w.branch(b.to.edges[d], next, w.extend(b, w.within(b.to, n, w.frame)))
	// A later node is no better for a step that captures nothing and binds nothing to its side.
	bound := slices.ContainsFunc(b.to.edges[d], func(e edge) bool { return e.gap != loose })
	if b.gap.skips(n) && (b.to.holds || bound) {
		w.send(b.edge, next, b.threads)
	}
}

func (w *sweep) extend(b bucket, ways [][]hit) (threads []*trail) {
	for _, hits := range ways {
		if len(hits) == 0 {
			return b.threads // it is the only way, or it would not be among the largest
		}
		if !w.hold(len(b.threads)) {
			return nil
		}
		touches := slices.ContainsFunc(hits, w.inRange)
		for _, t := range b.threads {
			threads = append(threads, t.with(hits, b.at, touches))
		}
	}
	return threads
}

func (t *trail) with(hits []hit, index int, touches bool) *trail {
	far := t
	if t.far != nil && t.far.far != nil && t.length-t.far.length == t.far.length-t.far.far.length {
		far = t.far.far
	}
	return &trail{before: t, far: far, length: t.length + 1, hits: hits, index: index, size: t.size + len(hits), touches: t.touches || touches}
}

// flatten returns the hits in preorder.
func (t *trail) flatten(d direction) []hit {
	hits := make([]hit, t.size)
	for total := t.size; t.size > 0; t = t.before {
		if d == forward {
			copy(hits[t.before.size:], t.hits)
		} else {
			copy(hits[total-t.size:], t.hits)
		}
	}
	return hits
}
