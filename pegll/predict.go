package pegll

// This file spares the machine hopeless alternatives. Many start with a name,
// and only the next few tokens tell them apart: a label, a keyword argument, a
// composite literal. A forecast reads those tokens without making records.

import (
	"math/bits"
	"slices"

	"github.com/coppice-parser/coppice/internal/ir"
)

const (
	maxForecast = 3   // the tokens after the first that a forecast reads
	maxPaths    = 200 // the terms visited to follow one token
	narrow      = 4   // among so few classes of token, each is followed
)

// A forecast says which tokens may come next, and for some of them what may follow.
type forecast struct {
	allowed set
	after   []sequel
}

type sequel struct {
	key uint32
	*forecast
}

// A path is the terms that remain of an alternative.
type path struct {
	*term
	next *path
}

// A follower finds the paths that remain after a token. It may find too many, never too few.
type follower struct {
	*Program
	key    uint32
	paths  []*path
	fuel   int
	unsure bool // the alternative may match in a way that it cannot follow
}

func (f *follower) follow(p *path) {
	if f.fuel--; p == nil || f.fuel < 0 || p.multi {
		f.unsure = true
		return
	}
	first := f.firstOf(p.term)
	if !first.moves.has(f.key) && !first.moves.has(f.key+1) && p.op != ir.And {
		if first.stays.has(f.key) || first.stays.has(f.key+1) {
			f.follow(p.next)
		}
		return
	}
	switch p.op {
	case ir.Terminal:
		f.paths, f.unsure = append(f.paths, p.next), f.unsure || p.mode != ir.Competing
	case ir.Call:
		f.follow(&path{p.rule.body, p.next})
	case ir.Sequence, ir.Chain, ir.Node, ir.Fold, ir.With, ir.Without, longest, factored:
		next := p.next
		for _, sub := range slices.Backward(p.subs) {
			next = &path{sub, next}
		}
		f.follow(next)
	case ir.Choice:
		for _, sub := range p.subs {
			f.follow(&path{sub, p.next})
		}
	case ir.And:
		f.follow(&path{term: p.subs[0]})
	default:
		f.unsure = true
	}
}

// forecastAfter returns the forecast for paths after a token, or nil if it would rule nothing out.
func (p *Program) forecastAfter(paths []*path, key uint32, depth int) *forecast {
	f := follower{Program: p, key: key, fuel: maxPaths}
	for _, path := range paths {
		f.follow(path)
	}
	if f.unsure {
		return nil
	}
	out := &forecast{allowed: p.nothing}
	for _, rest := range f.paths {
		out.allowed = out.allowed.union(p.startOf(rest))
	}
	if out.allowed.keys().full() {
		return nil
	}
	if keys := p.worthFollowing(out.allowed); depth < maxForecast {
		for _, key := range keys {
			if next := p.forecastAfter(f.paths, key, depth+1); next != nil {
				out.after = append(out.after, sequel{key, next})
			}
		}
	}
	return out
}

func (p *Program) startOf(rest *path) set {
	if rest == nil {
		return p.anything
	}
	if first := p.firstOf(rest.term); rest.nullable {
		return first.before(p.startOf(rest.next))
	}
	return p.viable(rest.term)
}

// worthFollowing returns the keys in s if they are few, and otherwise those of names and the like.
func (p *Program) worthFollowing(s set) (keys []uint32) {
	count := 0
	for _, word := range s.keys() {
		count += bits.OnesCount64(word)
	}
	for c := 1; c < len(p.classes); c++ {
		if s.has(keyOf(c)) && (count <= 2*narrow || p.isOpenClass(c)) {
			keys = append(keys, keyOf(c))
		}
	}
	return keys
}

// isOpenClass reports whether a class is the usual one of a pattern, such as the names that are no keyword.
func (p *Program) isOpenClass(c int) bool {
	t := p.classes[c].token
	return t != nil && t.Pattern != nil && t.key == keyOf(c) && !p.classes[c].trivia
}

// predict returns the code of arms[0], with a forecast before it where a name may start a later arm too.
func (e *emitter) predict(arms []alternative) int32 {
	arm, entry := arms[0], arms[0].body
	for c := 1; c < len(e.classes) && !e.plain; c++ {
		key := keyOf(c)
		if !e.isOpenClass(c) || !arm.viable.has(key) {
			continue
		}
		i := slices.IndexFunc(arms[1:], func(later alternative) bool { return later.viable.has(key) || later.viable.has(key+1) })
		if i < 0 {
			continue
		}
		f, known := e.forecasted[forecastKey{arm.term, key}]
		if !known {
			f = e.forecastAfter([]*path{{term: arm.term}}, key, 1)
			e.forecasted[forecastKey{arm.term, key}] = f
		}
		if f == nil {
			continue
		}
		rival := arms[1+i]
		if rival.viable.has(key) && rival.viable.has(key+1) && rival.viable.bytes().full() {
			rival.guard = rival.body
		}
		e.forecasts = append(e.forecasts, sequel{key, f})
		entry = e.add(instruction{op: opPredict, a: uint32(len(e.forecasts) - 1), alt: rival.guard, next: entry}, nil)
	}
	return entry
}

type forecastKey struct {
	term *term
	key  uint32
}

// promising reports whether the tokens at a place, whose first is in m.token, fit a forecast.
// It takes any patch, and the end of a watched text, to fit: there the alternative must be tried.
func (m *machine) promising(s sequel, place uint32) bool {
	if m.token.key&^1 != s.key || m.token.place != place {
		return true
	}
	ok := true
	for f := s.forecast; f != nil; {
		next := m.token.next | 1
		if m.overlay != nil && m.isPatched(next) {
			m.extent.reach = max(m.extent.reach, next>>1)
			break
		}
		m.lex(next, haltAt)
		if ok = f.allowed.has(m.token.key) || m.token.place != next; !ok {
			break
		}
		after := f.after
		f = nil
		for _, s := range after {
			if s.key == m.token.key&^1 {
				f = s.forecast
			}
		}
	}
	m.token.place = nowhere
	return ok
}
