package lr

// This file reads what comes next at the place at hand. Branches may see different
// tokens there: in another environment, or where only acceptable tokens compete.

import (
	"slices"

	"github.com/coppice-parser/coppice/internal/packed"
	"github.com/coppice-parser/coppice/pegll/internal/lexicon"
	"github.com/coppice-parser/coppice/pegll/internal/state"
)

// A view is what some branches see next. Views are numbered from 1 at each place.
type view struct {
	context *lexicon.Context // the tokens that compete; nil for all
	env     int32
	next    uint32 // the key or byte
	token   int32  // its match
}

// maxViews is as many as a key of the index has room for.
const maxViews = 1 << 10

// A tried is an atom that was run at the place at hand.
type tried struct{ class, env, value int32 }

// A lookout is what is known of the place at hand.
type lookout struct {
	place state.Place
	asks  bool // the host wants to know what is expected
	views []view
	tried []tried
}

// moveTo makes a place the one at hand.
func (l *lookout) moveTo(place state.Place) {
	l.place, l.asks, l.views, l.tried = place, false, l.views[:1], l.tried[:0]
}

// look returns the view in an environment and a context.
func (p *Parser) look(env int32, context *lexicon.Context) int32 {
	for i := 1; i < len(p.views); i++ {
		if p.views[i].env == env && p.views[i].context == context {
			return int32(i)
		}
	}
	if len(p.views) == maxViews {
		p.host.Refuse(p.place, false)
	}
	token := p.addMatch(Match{})
	next, asks := p.host.Look(p.place, p.envs[env], context, &p.matches[token])
	p.asks, p.views = p.asks || asks, append(p.views, view{context, env, next, token})
	return int32(len(p.views) - 1)
}

// viewIn returns the view of a branch once its environment has changed.
func (p *Parser) viewIn(seen, env int32) int32 {
	if seen == 0 || p.views[seen].env == env {
		return seen
	}
	return p.look(env, p.views[seen].context)
}

// lookFrom gives a vertex its view. The context of a mode holds all tokens that may
// follow its rules anywhere, so those that this stack cannot take are left out, one by one.
func (p *Parser) lookFrom(id int32) {
	v := p.vertices[id]
	seen := p.look(int32(v.env), p.contextAt(id))
	for narrower := seen; v.mode.context != nil; {
		p.vertices[id].view, p.fuel = uint16(narrower), maxForeseen
		if p.goesOnAt(id) {
			seen = p.firstAlike(narrower)
			break
		}
		w := p.views[narrower]
		if !w.context.Keys.HasKey(lexicon.Key(w.next).MidLine()) {
			break
		}
		narrower = p.look(w.env, p.without(w.context, lexicon.Key(w.next).MidLine()))
	}
	p.vertices[id].view = uint16(seen)
}

// contextAt returns the context of a vertex's mode, less those doubtful tokens that its stack cannot take.
func (p *Parser) contextAt(id int32) *lexicon.Context {
	m := p.vertices[id].mode
	context := m.context
	for _, key := range m.doubtful {
		p.views = append(p.views, view{context, int32(p.vertices[id].env), uint32(key), 0})
		supposed := len(p.views) - 1
		p.vertices[id].view, p.fuel = uint16(supposed), maxForeseen
		if !p.goesOnAt(id) {
			context = p.without(context, key)
		}
		p.views = p.views[:supposed]
	}
	return context
}

// firstAlike returns the first view with the same token as another, so that their branches can meet.
func (p *Parser) firstAlike(seen int32) int32 {
	w := p.views[seen]
	return 1 + int32(slices.IndexFunc(p.views[1:], func(other view) bool {
		a, b := &p.matches[w.token], &p.matches[other.token]
		return other.env == w.env && other.next == w.next && a.Start == b.Start && a.End == b.End && a.To-a.From == b.To-b.From
	}))
}

type narrowing struct {
	context *lexicon.Context
	key     lexicon.Key
}

// without returns a context less one token.
func (g *Grammar) without(context *lexicon.Context, key lexicon.Key) *lexicon.Context {
	if known, ok := g.narrowed.Load(narrowing{context, key}); ok {
		return known.(*lexicon.Context)
	}
	keys := slices.Clone(context.Keys)
	keys[key/64] &^= 3 << (key % 64) // with a line break before it or not
	narrower := g.Context(keys)
	g.narrowed.Store(narrowing{context, key}, narrower)
	return narrower
}

// findContext gives a mode the tokens that may come next, if only those compete.
func (g *Grammar) findContext(m *mode) {
	if g.Context == nil {
		return
	}
	nothing := make(lexicon.Set, len(g.Anything))
	all, sure := nothing, nothing
	for _, s := range m.kernel {
		d := g.slots[s]
		after, own := g.wanted[d.symbol.index], nothing
		for _, part := range slices.Backward(d.Parts[d.dot:]) {
			after, own = part.Moves.Plus(part.Stays, after), part.Moves.Plus(part.Stays, own)
		}
		all, sure = all.Union(after), sure.Union(own)
	}
	m.context = g.Context(all)
	for _, key := range g.Spacious {
		if all.HasKey(key) && !sure.HasKey(key) {
			m.doubtful = append(m.doubtful, key)
		}
	}
}

// match runs an atom at the place at hand, once. It returns its match, or 0.
func (p *Parser) match(s *Symbol, env int32, contested bool) int32 {
	for _, t := range p.tried {
		if t.class == s.Class && t.env == env {
			return t.value
		}
	}
	if s.Decided && !p.closing {
		return p.addMatch(Match{Next: p.place})
	}
	value, from := int32(0), uint32(p.out.Len())
	if end, ok := p.host.Match(s.Term, p.place, p.envs[env], contested); ok {
		m := Match{From: from, To: uint32(p.out.Len()), Next: end}
		if s.Kind == Solo {
			token := p.out.Last()
			m.To, m.Start, m.End, m.Missing = m.To-1, token.Start, token.End, token.Symbol&packed.Missing != 0
		}
		value = p.addMatch(m)
	}
	p.tried = append(p.tried, tried{s.Class, env, value})
	return value
}

func (p *Parser) addMatch(m Match) int32 {
	p.matches = append(p.matches, m)
	return int32(len(p.matches) - 1)
}
