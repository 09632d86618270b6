package derivative

// This file holds terms: expressions that are partly matched. Equal terms are
// one term, and each constructor returns the simplest term with its meaning.
//
// A term may match at a place that has already gone by, as `"ab" / ""` does
// after "a" if "c" comes next. So a sequence keeps a follower for each place
// where its head may yet turn out to have ended: the rest of the sequence,
// started there and derived ever since.

import "slices"

// A place is a backtracking generation, which stands for an offset, and some flags.
type place uint32

const (
	passed     place = 1 << iota // a line break in the trivia here does not stop a token
	origin                       // it is the start of the text, and so of a line
	generation                   // one generation; the bits below are flags
)

func (p place) flags() place { return p % generation }

// What a scan has seen of line breaks.
type breaks uint8

const (
	breakBefore breaks = 1 << iota // in the trivia before the token at hand
	breakInside                    // in the token at hand
	breakStops                     // breakBefore would make the scan fail
)

// A shape is what makes two terms equal.
//
//	matched          at is its end
//	choice           a / b
//	sequence         a, then expr; b lists the followers that have not failed
//	follower         a is what follows from at; b is the rest of the list
//	ahead, notAhead  tests a, and ends at at; expr is where it came from
//	scanning         expr at progress; a is the result if no longer match comes,
//	                 and b the result if a match comes that is neither trivia nor its token
type shape struct {
	op       op
	breaks   breaks
	at       place
	a, b     *term
	expr     *expr
	progress *progress
}

type term struct {
	shape
	ends   []place // in order, the places gone by where it may end
	live   bool    // it may end at a place still to come
	sure   bool    // it matches whatever comes
	depth  int32
	newest place // no place in it is later
}

var failure = &term{shape: shape{op: failed}}

func (c *cache) intern(s shape) *term {
	if t := c.terms[s]; t != nil {
		return t
	}
	t := &term{shape: s, newest: s.at}
	for _, sub := range [...]*term{s.a, s.b} {
		if sub != nil {
			t.depth, t.newest = max(t.depth, sub.depth+1), max(t.newest, sub.newest)
		}
	}
	t.summarise()
	c.terms[s] = t
	c.size += termSize + 4*len(t.ends)
	return t
}

// summarise works out the ends of a new term, and whether it is live and sure, from those of its parts.
func (t *term) summarise() {
	switch t.op {
	case matched, ahead, notAhead:
		t.ends, t.sure = []place{t.at}, t.op == matched
	case choice:
		t.ends, t.live, t.sure = union(t.a.ends, t.b.ends), t.a.live || t.b.live, t.b.sure
	case follower:
		t.ends, t.live, t.sure = t.a.ends, t.a.live, t.a.sure
		if t.b != nil {
			t.ends, t.live, t.sure = union(t.ends, t.b.ends), t.live || t.b.live, t.sure && t.b.sure
		}
	case sequence:
		t.live = t.a.live
		if t.b != nil {
			t.ends, t.live = t.b.ends, t.live || t.b.live
			t.sure = t.a.sure && t.b.sure && (!t.a.live || t.expr.sure) && t.b.length() == len(t.a.ends)
		}
	case scanning:
		t.ends, t.live = union(t.a.ends, t.b.ends), true
		// On its own, a token that has matched can only match more.
		t.sure = t.a.sure && len(t.progress.automaton.patterns) == 1 && !t.progress.automaton.patterns[0].trivia &&
			t.progress.automaton.patterns[0].token == t.expr.token
	default:
		t.live = true
	}
}

func union(a, b []place) []place {
	if len(b) == 0 {
		return a
	}
	all := slices.Concat(a, b)
	slices.Sort(all)
	return slices.Compact(all)
}

// length returns the length of a list of followers.
func (t *term) length() (n int) {
	for ; t != nil; t = t.b {
		n++
	}
	return n
}

// from returns the follower from a place in a list of them.
func (t *term) from(at place) *term {
	for ; t != nil; t = t.b {
		if t.at == at {
			return t.a
		}
	}
	return failure
}

func (c *cache) matched(at place) *term { return c.intern(shape{op: matched, at: at}) }

func (c *cache) choice(a, b *term) *term {
	switch {
	case a == failure:
		return b
	case a.sure || b == failure || a == b:
		return a
	}
	return c.intern(shape{op: choice, a: a, b: b})
}

// lookahead returns e, which is &a or !a, with test left of its a.
func (c *cache) lookahead(e *expr, test *term, at place) *term {
	switch {
	case test != failure && !test.sure:
		return c.intern(shape{op: e.op, expr: e, a: test, at: at})
	case test.sure == (e.op == ahead):
		return c.matched(at)
	}
	return failure
}

// sequence returns head followed by rest. For each end of head, follow gives rest as it is from there.
func (c *cache) sequence(head *term, rest *expr, follow func(place) *term) *term {
	if head.op == matched {
		return follow(head.at)
	}
	var followers *term
	for _, end := range head.ends {
		if next := follow(end); next != failure {
			followers = c.intern(shape{op: follower, at: end, a: next, b: followers})
		} else {
			head = c.without(head, end)
		}
	}
	switch {
	case followers == nil && !head.live:
		return failure
	case head.op == matched:
		return followers.from(head.at)
	case head.op == sequence && len(head.a.ends) == 0:
		// (a b) c is a (b c), which keeps a term shallow however deeply the text nests.
		head, rest = head.a, c.join(head.expr, rest)
	}
	return c.intern(shape{op: sequence, a: head, b: followers, expr: rest})
}

func (c *cache) join(a, b *expr) *expr {
	key := [2]*expr{a, b}
	if c.joins[key] == nil {
		c.joins[key] = both(a, b)
		c.joins[key].joined = true
		c.size += termSize
	}
	return c.joins[key]
}

// without simplifies t for a caller to whom ending at dead is as bad as failing.
// That is what lets the empty alternative of a repetition go once an item has begun.
func (c *cache) without(t *term, dead place) *term {
	if !slices.Contains(t.ends, dead) {
		return t
	}
	key := termAt{t, dead}
	if known := c.pruned[key]; known != nil {
		return known
	}
	simpler := t
	switch t.op {
	case matched, ahead, notAhead:
		simpler = failure
	case choice:
		// If a ends at dead, b is not tried; so only b can trade that for a failure.
		simpler = c.choice(t.a, c.without(t.b, dead))
	case sequence:
		simpler = c.sequence(t.a, t.expr, func(at place) *term { return c.without(t.b.from(at), dead) })
	case scanning:
		s := t.shape
		s.a, s.b = c.without(s.a, dead), c.without(s.b, dead)
		simpler = c.scan(s)
	default:
	}
	c.pruned[key] = simpler
	c.size += edgeSize
	return simpler
}

// scan returns a scanning term, or its result if reading on cannot change that.
func (c *cache) scan(s shape) *term {
	if len(s.progress.threads) == 0 || s.a == s.b && !s.progress.wants(s.expr.token) {
		return s.a
	}
	return c.intern(s)
}
