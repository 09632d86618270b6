package program

// This file spares the machine hopeless alternatives. Many start with a name,
// and only the next few tokens tell them apart: a label, a keyword argument, a
// composite literal. A forecast reads those tokens without making records.

import (
	"math/bits"
	"slices"

	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/pegll/internal/lexicon"
)

const (
	maxForecast = 3   // the tokens after the first that a forecast reads
	maxPaths    = 200 // the terms visited to follow one token
	narrow      = 4   // among so few classes of token, each is followed
)

// A Forecast says which tokens may come next, and for some of them what may follow.
type Forecast struct {
	Allowed lexicon.Set
	After   []Sequel
}

// Past returns the forecast for what follows a token, or nil.
func (f *Forecast) Past(key lexicon.Key) *Forecast {
	for _, s := range f.After {
		if s.Key == key.MidLine() {
			return s.Forecast
		}
	}
	return nil
}

// A Sequel is the forecast for what follows a token.
type Sequel struct {
	Key lexicon.Key
	*Forecast
}

// A path is the terms that remain of an alternative.
type path struct {
	*Term
	next *path
}

// A follower finds the paths that remain after a token. It may find too many, never too few.
type follower struct {
	*Program
	key    lexicon.Key
	paths  []*path
	fuel   int
	unsure bool // the alternative may match in a way that it cannot follow
}

func (f *follower) follow(p *path) {
	f.fuel--
	if p == nil || f.fuel < 0 || p.ManyEnds {
		f.unsure = true
		return
	}
	first := f.firstOf(p.Term)
	if !first.Moves.HasClass(f.key) && p.Op != ir.And {
		if first.stays.HasClass(f.key) {
			f.follow(p.next)
		}
		return
	}
	switch p.Op {
	case ir.Terminal:
		f.paths, f.unsure = append(f.paths, p.next), f.unsure || p.Mode != ir.Competing || p.Token.Joins && f.HasDirectives
	case ir.Call:
		f.follow(&path{p.Rule.Body, p.next})
	case ir.Sequence, ir.Chain, ir.Node, ir.Fold, ir.With, ir.Without, ir.Longest, factored:
		next := p.next
		for _, sub := range slices.Backward(p.Subs) {
			next = &path{sub, next}
		}
		f.follow(next)
	case ir.Choice:
		for _, sub := range p.Subs {
			f.follow(&path{sub, p.next})
		}
	case ir.And:
		f.follow(&path{Term: p.Subs[0]})
	default:
		f.unsure = true
	}
}

// forecastAfter returns the forecast for paths after a token, or nil if it would rule nothing out.
func (p *Program) forecastAfter(paths []*path, key lexicon.Key, depth int) *Forecast {
	f := follower{Program: p, key: key, fuel: maxPaths}
	for _, path := range paths {
		f.follow(path)
	}
	if f.unsure {
		return nil
	}
	out := &Forecast{Allowed: p.Nothing}
	for _, rest := range f.paths {
		out.Allowed = out.Allowed.Union(p.startOf(rest))
	}
	if out.Allowed.Keys().Full() {
		return nil
	}
	if keys := p.worthFollowing(out.Allowed); depth < maxForecast {
		for _, key := range keys {
			if next := p.forecastAfter(f.paths, key, depth+1); next != nil {
				out.After = append(out.After, Sequel{key, next})
			}
		}
	}
	return out
}

func (p *Program) startOf(rest *path) lexicon.Set {
	if rest == nil {
		return p.Anything
	}
	if first := p.firstOf(rest.Term); rest.Nullable {
		return first.before(p.startOf(rest.next))
	}
	return p.viable(rest.Term)
}

// worthFollowing returns the keys in s if they are few, and otherwise those of names and the like.
func (p *Program) worthFollowing(s lexicon.Set) (keys []lexicon.Key) {
	count := 0
	for _, word := range s.Keys() {
		count += bits.OnesCount64(word)
	}
	for c := 1; c < len(p.Classes); c++ {
		if s.HasKey(lexicon.KeyOf(c)) && (count <= 2*narrow || p.isOpenClass(c)) {
			keys = append(keys, lexicon.KeyOf(c))
		}
	}
	return keys
}

// isOpenClass reports whether a class is the usual one of a pattern, such as the names that are no keyword.
func (p *Program) isOpenClass(c int) bool {
	t := p.Classes[c].Token
	return t != nil && t.Pattern != nil && t.Key == lexicon.KeyOf(c) && !p.Classes[c].Trivia
}

// predict returns the code of arms[0], with a forecast before it where a name may start a later arm too.
func (e *emitter) predict(arms []alternative) int32 {
	arm, entry := arms[0], arms[0].body
	for c := 1; c < len(e.Classes) && !e.Plain && !e.Contextual; c++ {
		key := lexicon.KeyOf(c)
		if !e.isOpenClass(c) || !arm.viable.HasKey(key) {
			continue
		}
		i := slices.IndexFunc(arms[1:], func(later alternative) bool { return later.viable.HasClass(key) })
		if i < 0 {
			continue
		}
		f, known := e.forecasted[forecastKey{arm.term, key}]
		if !known {
			f = e.forecastAfter([]*path{{Term: arm.term}}, key, 1)
			e.forecasted[forecastKey{arm.term, key}] = f
		}
		if f == nil {
			continue
		}
		rival := arms[1+i]
		if rival.viable.HasKey(key) && rival.viable.HasKey(key.AtLineStart()) && rival.viable.Bytes().Full() {
			rival.guard = rival.body
		}
		e.Forecasts = append(e.Forecasts, Sequel{key, f})
		entry = e.add(Instruction{Op: OpPredict, A: uint32(len(e.Forecasts) - 1), Alt: rival.guard, Next: entry}, nil)
	}
	return entry
}

type forecastKey struct {
	term *Term
	key  lexicon.Key
}
