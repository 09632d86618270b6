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

// A path is the terms that remain of an alternative: an index in forecaster.steps, or 0 for none.
type path int32

type pathStep struct {
	term int32
	next path
}

// A forecaster makes the forecasts of a program.
type forecaster struct {
	*Program
	steps      []pathStep
	names      []lexicon.Key // of the usual class of each pattern, such as the names that are no keyword
	forecasted map[forecastKey]*Forecast
}

type forecastKey struct {
	term *Term
	key  lexicon.Key
}

func newForecaster(p *Program) *forecaster {
	f := &forecaster{Program: p, steps: make([]pathStep, 1), forecasted: map[forecastKey]*Forecast{}}
	for c, class := range p.Classes {
		if t := class.Token; t != nil && t.Pattern != nil && t.Key == lexicon.KeyOf(c) && !class.Trivia {
			f.names = append(f.names, t.Key)
		}
	}
	return f
}

func (f *forecaster) push(t *Term, next path) path {
	f.steps = append(f.steps, pathStep{t.ID, next})
	return path(len(f.steps) - 1)
}

// forecast returns the forecast for a term after its first token, or nil.
func (f *forecaster) forecast(t *Term, key lexicon.Key) *Forecast {
	out, known := f.forecasted[forecastKey{t, key}]
	if !known {
		f.steps = f.steps[:1]
		out = f.forecastAfter([]path{f.push(t, 0)}, key, 1)
		f.forecasted[forecastKey{t, key}] = out
	}
	return out
}

// A follower finds the paths that remain after a token. It may find too many, never too few.
type follower struct {
	*forecaster
	key   lexicon.Key
	paths []path
	fuel  int
}

// resume is follow for a path.
func (f *follower) resume(p path) bool {
	return p != 0 && f.follow(f.Terms[f.steps[p].term], f.steps[p].next)
}

// follow finds the paths of t and then next. It fails if they may match in a way that it cannot follow.
func (f *follower) follow(t *Term, next path) bool {
	f.fuel--
	if f.fuel < 0 || t.ManyEnds {
		return false
	}
	if first := f.firstOf(t); !first.Moves.HasClass(f.key) && t.Op != ir.And {
		return !first.Stays.HasClass(f.key) || f.resume(next)
	}
	switch t.Op {
	case ir.Terminal:
		f.paths = append(f.paths, next)
		return t.Mode == ir.Competing && (!t.Token.Joins || !f.HasDirectives)
	case ir.Call:
		return f.follow(t.Rule.Body, next)
	case ir.Sequence, ir.Chain, ir.Node, ir.Fold, ir.With, ir.Without, ir.Longest, factored:
		for _, sub := range slices.Backward(t.Subs[1:]) {
			next = f.push(sub, next)
		}
		return f.follow(t.Subs[0], next)
	case ir.Choice:
		return !slices.ContainsFunc(t.Subs, func(sub *Term) bool { return !f.follow(sub, next) })
	case ir.And:
		return f.follow(t.Subs[0], 0)
	default:
		return false
	}
}

// forecastAfter returns the forecast for paths after a token, or nil if it would rule nothing out.
func (f *forecaster) forecastAfter(paths []path, key lexicon.Key, depth int) *Forecast {
	after := follower{forecaster: f, key: key, fuel: maxPaths}
	for _, p := range paths {
		if !after.resume(p) {
			return nil
		}
	}
	allowed := f.Nothing
	for _, rest := range after.paths {
		if starts := f.startOf(rest); !allowed.Covers(starts) {
			allowed = f.pool.Plus(allowed, starts, starts)
		}
	}
	if allowed.Keys().Full() {
		return nil
	}
	out := &Forecast{Allowed: allowed}
	if depth < maxForecast {
		for _, key := range f.worthFollowing(make([]lexicon.Key, 0, 4*narrow), allowed) {
			if next := f.forecastAfter(after.paths, key, depth+1); next != nil {
				out.After = append(out.After, Sequel{key, next})
			}
		}
	}
	return out
}

func (f *forecaster) startOf(rest path) lexicon.Set {
	if rest == 0 {
		return f.Anything
	}
	t := f.Terms[f.steps[rest].term]
	if t.Nullable {
		return f.before(f.firstOf(t), f.startOf(f.steps[rest].next))
	}
	return f.viable(t)
}

// worthFollowing appends the keys in s if they are few, and otherwise those of names and the like.
func (f *forecaster) worthFollowing(keys []lexicon.Key, s lexicon.Set) []lexicon.Key {
	count := 0
	for _, word := range s.Keys() {
		count += bits.OnesCount64(word)
	}
	if count > 2*narrow {
		return slices.DeleteFunc(append(keys, f.names...), func(key lexicon.Key) bool { return !s.HasKey(key) })
	}
	for i, word := range s.Keys() {
		for ; word != 0; word &= word - 1 {
			key := lexicon.KeyOf(0) + lexicon.Key(64*i+bits.TrailingZeros64(word))
			if !key.StartsLine() && 0 < key.Class() && key.Class() < len(f.Classes) {
				keys = append(keys, key)
			}
		}
	}
	return keys
}

// predict returns the code of arms[0], with a forecast before it where a name may start a later arm too.
func (e *emitter) predict(arms []alternative) int32 {
	arm, entry := arms[0], arms[0].body
	if e.Plain || e.Contextual {
		return entry
	}
	for _, key := range e.forecaster.names {
		if !arm.viable.HasKey(key) {
			continue
		}
		i := slices.IndexFunc(arms[1:], func(later alternative) bool { return later.viable.HasClass(key) })
		if i < 0 {
			continue
		}
		f := e.forecaster.forecast(arm.term, key)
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
