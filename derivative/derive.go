package derivative

// This file starts expressions and takes the derivatives of terms.

import "slices"

type exprAt struct {
	expr *expr
	at   place
}

type termAt struct {
	term *term
	at   place
}

// start returns e as a term that begins to match at a place.
func (c *cache) start(e *expr, at place) *term {
	key := exprAt{e, at}
	if t := c.started[key]; t != nil {
		return t
	}
	var t *term
	switch e.op {
	case matched:
		t = c.matched(at)
	case call:
		t = c.start(e.a, at)
	case choice:
		t = c.start(e.a, at)
		if !t.sure {
			t = c.choice(t, c.start(e.b, at))
		}
	case sequence:
		t = c.follow(c.start(e.a, at), e.b)
	case ahead, notAhead:
		end := at
		if e.passes {
			end |= passed
		}
		t = c.lookahead(e, c.start(e.a, at), end)
	case scanning:
		var seen breaks
		if at&origin != 0 {
			seen |= breakBefore
		}
		if e.stops && at&passed == 0 {
			seen |= breakStops
		}
		t = c.startScan(e, at, seen)
	case anything:
		t = c.intern(shape{op: anything})
	case lineBroken:
		t = failure
		if at&origin != 0 {
			t = c.matched(at)
		}
	default:
		t = failure
	}
	c.started[key] = t
	c.size += edgeSize
	return t
}

// follow returns head followed by rest, where head has no end before the present.
func (c *cache) follow(head *term, rest *expr) *term {
	return c.sequence(head, rest, func(at place) *term { return c.start(rest, at) })
}

// startScan begins the next token of a scan, which may be more trivia.
func (c *cache) startScan(e *expr, at place, seen breaks) *term {
	if seen&breakBefore != 0 {
		if seen&breakStops != 0 {
			return failure
		}
		at |= origin // which is how e.a learns that it starts a line
	}
	otherwise := c.start(e.a, at)
	return c.scan(shape{op: scanning, expr: e, progress: c.begin(e.automaton), breaks: seen, a: otherwise, b: otherwise})
}

// A step takes derivatives by one symbol.
type step struct {
	*cache
	symbol  rune
	now     place // the place after it
	derived map[*term]*term
}

// derivative returns what is left of t after a symbol.
func (c *cache) derivative(t *term, symbol rune) *term {
	s := step{c, symbol, t.newest - t.newest.flags() + generation, map[*term]*term{}}
	return s.derive(t)
}

func (s *step) derive(t *term) *term {
	if t.op == failed || t.op == matched {
		return t
	}
	next := s.derived[t]
	if next != nil {
		return next
	}
	switch t.op {
	case choice:
		next = s.derive(t.a)
		if !next.sure {
			next = s.choice(next, s.derive(t.b))
		}
	case sequence:
		next = s.sequence(s.derive(t.a), t.expr, func(at place) *term {
			if at >= s.now {
				return s.start(t.expr, at)
			}
			return s.derive(t.b.from(at))
		})
	case ahead, notAhead:
		next = s.lookahead(t.expr, s.derive(t.a), t.at)
	case scanning:
		next = s.deriveScan(t.shape)
	default:
		next = failure
		if s.symbol != endOfText {
			next = s.matched(s.now)
		}
	}
	s.derived[t] = next
	return next
}

func (s *step) deriveScan(t shape) *term {
	t.progress, t.b = s.read(t.progress, s.symbol), s.derive(t.b)
	if s.symbol == '\n' || s.symbol == '\r' {
		t.breaks |= breakInside
	}
	switch token := t.expr.token; {
	case !t.progress.complete:
		t.a = s.derive(t.a)
	case t.progress.trivia:
		seen := t.breaks &^ breakInside
		if t.breaks&breakInside != 0 && !t.progress.joins {
			seen |= breakBefore
		}
		t.a = s.startScan(t.expr, s.now, seen)
	case !slices.Contains(t.progress.tokens, token):
		t.a = t.b
	case token.Joins:
		t.a = s.matched(s.now | passed)
	default:
		t.a = s.matched(s.now)
	}
	return s.scan(t)
}

// renumber gives the generations in t the smallest numbers that keep their
// order. Terms that differ only in where they are in the text become equal.
func (c *cache) renumber(t *term) *term {
	copies := map[*term]*term{}
	var used []place
	var gather func(*term)
	gather = func(t *term) {
		if t == nil || copies[t] != nil {
			return
		}
		copies[t] = t
		used = append(used, t.at/generation)
		gather(t.a)
		gather(t.b)
	}
	gather(t)
	slices.Sort(used)
	used = slices.Compact(used)
	if int(used[len(used)-1]) == len(used)-1 {
		return t
	}
	clear(copies)
	var rewrite func(*term) *term
	rewrite = func(t *term) *term {
		if t == nil || t.newest < generation {
			return t
		}
		if copies[t] == nil {
			s := t.shape
			rank, _ := slices.BinarySearch(used, s.at/generation)
			s.at, s.a, s.b = place(rank)*generation+s.at.flags(), rewrite(s.a), rewrite(s.b)
			copies[t] = c.intern(s)
		}
		return copies[t]
	}
	return rewrite(t)
}
