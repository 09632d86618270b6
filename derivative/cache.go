package derivative

// This file remembers derivatives, as a pushdown automaton that is built as the text needs it.
//
// What remains to be matched is a term followed by a stack of expressions. The
// part that only waits for a region to close is on the stack, so the same few
// terms come back at every depth.

const (
	// maxCache is about how many bytes a cache holds before it starts again.
	maxCache = 8 << 20
	termSize = 256 // with its entry in a table
	edgeSize = 64
)

// A cache belongs to one stream. Dropping it loses time, never meaning.
type cache struct {
	alphabet   *alphabet
	terms      map[shape]*term
	joins      map[[2]*expr]*expr
	started    map[exprAt]*term
	pruned     map[termAt]*term
	progresses map[progressKey]*progress
	beginnings map[*automaton]*progress
	states     map[*term]*state
	size       int
}

func newCache(a *alphabet) *cache {
	return &cache{
		alphabet:   a,
		terms:      map[shape]*term{},
		joins:      map[[2]*expr]*expr{},
		started:    map[exprAt]*term{},
		pruned:     map[termAt]*term{},
		progresses: map[progressKey]*progress{},
		beginnings: map[*automaton]*progress{},
		states:     map[*term]*state{},
	}
}

// A state is a term, with the moves from it that are known.
type state struct {
	term  *term
	plain []*state // by column, where a move leads that leaves the stack alone and cannot fail
	moves []*move  // by column
	pops  []*move  // for a term that may have ended
}

// A move pushes some expressions and goes to a state.
type move struct {
	popped *expr
	pushed []*expr
	to     *state
}

func (c *cache) state(t *term) *state {
	if c.states[t] == nil {
		width := len(c.alphabet.symbols)
		c.states[t] = &state{term: t, plain: make([]*state, width), moves: make([]*move, width)}
		c.size += termSize + 16*width
	}
	return c.states[t]
}

// moveTo returns the move to t, with as much of t as can be on the stack.
func (c *cache) moveTo(t *term) *move {
	m := new(move)
	for t.op == sequence && len(t.a.ends) == 0 {
		m.pushed, t = append(m.pushed, unjoined(t.expr)...), t.a
	}
	m.to = c.state(c.renumber(t))
	c.size += edgeSize + 8*len(m.pushed)
	return m
}

// unjoined returns the expressions of the grammar that were joined into e, the last first.
func unjoined(e *expr) []*expr {
	var list []*expr
	for todo := []*expr{e}; len(todo) > 0; {
		e, todo = todo[len(todo)-1], todo[:len(todo)-1]
		if e.joined {
			todo = append(todo, e.a, e.b)
		} else {
			list = append(list, e)
		}
	}
	return list
}

// learn works out the move from s on a column.
func (c *cache) learn(s *state, column int32) *move {
	m := c.moveTo(c.derivative(s.term, c.alphabet.symbols[column]))
	if t := m.to.term; len(m.pushed) == 0 && len(t.ends) == 0 && t != failure && t.depth <= maxDepth {
		s.plain[column] = m.to
	}
	s.moves[column] = m
	return m
}

// pop returns the move from s, whose term may just have ended, that takes top off the stack.
func (c *cache) pop(s *state, top *expr) *move {
	for _, m := range s.pops {
		if m.popped == top {
			return m
		}
	}
	m := c.moveTo(c.follow(s.term, top))
	m.popped, s.pops = top, append(s.pops, m)
	return m
}
