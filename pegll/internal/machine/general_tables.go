package machine

// This file joins the stack gait and the tables of the general gait. It has them
// read a piece, and is the host that reads tokens and runs atoms for them.

import (
	"github.com/coppice-parser/coppice/internal/engine"
	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/pegll/internal/lexicon"
	"github.com/coppice-parser/coppice/pegll/internal/lr"
	"github.com/coppice-parser/coppice/pegll/internal/program"
)

// A tableRun is the room for one run of the tables. See [lr.Host] for its methods.
type tableRun struct {
	*Machine
	parser   lr.Parser
	inner    *tableRun // the room for a run inside this one
	farthest uint32    // the end of the longest atom so far
	shared   bool      // another branch of the run around this one may read the same text
	calls    []frame   // for a trace
}

// tableState is what the machine knows of the runs that are open.
type tableState struct {
	first     *tableRun
	current   *tableRun
	contested bool // the atom at hand of the current run
	peak      engine.Peak
	ahead     int // see countAhead
}

// emptied returns a state that keeps the room of the outermost runs, unless that is large. Nothing in it points at a parse.
func (s *tableState) emptied() tableState {
	const keptRuns = 32
	at := &s.first
	for n := 0; *at != nil && n < keptRuns && (*at).parser.Room() < maxPooled; n++ {
		(*at).Machine, (*at).calls = nil, nil
		(*at).parser.Forget()
		at = &(*at).inner
	}
	*at = nil
	return tableState{first: s.first}
}

// runTables matches a root of the tables at a place.
func (m *Machine) runTables(root *lr.Root, at place) (place, bool) {
	outer, contested, env, room := m.tables.current, m.tables.contested, m.env, &m.tables.first
	if outer != nil {
		room = &outer.inner
	}
	if *room == nil {
		*room = new(tableRun)
	}
	r := *room
	r.Machine, r.farthest, r.shared, m.tables.current = m, 0, contested, r
	m.descend(at)
	end, ok := r.parser.Run(m.Productions, root, r, &m.Out, at, env)
	m.depth--
	m.tables.current, m.tables.contested = outer, contested
	branches, vertices, items := r.parser.Size()
	peak := &m.tables.peak
	peak.Descriptors, peak.Nodes, peak.Elements = max(peak.Descriptors, branches), max(peak.Nodes, vertices), max(peak.Elements, items)
	m.enterEnvironment(env)
	if ok && root.FirstRound && m.overlay == nil {
		m.countAhead(end)
	}
	return end, ok
}

// countAhead counts the text after a round of a loop that was read to settle it. Where
// rounds run into each other without end, each reads all the others, which is quadratic.
func (m *Machine) countAhead(end place) {
	m.tables.ahead += int(m.Extent.Reach) - int(m.Offset(end))
	if m.tables.ahead > maxAhead+8*int(m.Length) {
		m.refuseWork(m.Offset(end), true)
	}
}

func (m *Machine) enterEnvironment(env environment) {
	if m.env != env {
		m.SetEnvironment(env)
	}
}

func (r *tableRun) Look(at place, env environment, context *lexicon.Context, token *lr.Match) (next uint32, asks bool) {
	m := r.Machine
	m.enterEnvironment(env)
	asks = m.overlay != nil && m.isPatched(at) && m.isBlocked(at)
	if !m.Productions.ByKey {
		return m.peekByte(at, program.HaltAt), asks || m.watch != nil && at.Offset() == m.Length
	}
	m.needIn(at, context)
	t := &m.token
	token.Start, token.End, token.Next = t.Start, t.End, t.next
	if t.special {
		token.From, token.Missing = uint32(m.Out.Len()), t.inserted
		m.Out.Append(m.trivia...)
		token.To = uint32(m.Out.Len())
	}
	return uint32(t.Key), asks || m.watch != nil && t.Start >= m.Length && (!t.StartsLine() || !m.stopsAt(at))
}

// Match keeps the result in the popped cache if the atom may be read again, by this run or by a second one over the same text.
func (r *tableRun) Match(term int32, at place, env environment, contested bool) (place, bool) {
	m, t := r.Machine, r.Terms[term]
	m.enterEnvironment(env)
	if t.Op == ir.Terminal {
		return m.run(t.Entry, at)
	}
	slot := termSlot | uint32(term)
	if p, ok := m.lookup(slot, at); ok {
		return m.take(p), p.end != nowhere
	}
	if offset := m.Offset(at); offset < r.farthest {
		m.charge(offset, r.farthest)
	}
	mark, outer, began, work, floor := m.Out.Len(), m.Extent, m.overlay.identity(), m.work(), m.cache.floor
	m.tables.contested = contested
	if contested {
		m.cache.floor = min(floor, at)
	}
	m.restart(at)
	end, ok := m.run(t.Entry, at)
	r.farthest = max(r.farthest, m.Extent.Reach)
	if spent := m.work() - work; spent >= cacheSteps && (contested || r.shared || at < m.cacheTo) {
		p := popped{end: nowhere, extent: m.Extent}
		if ok {
			p.end, p.records = end, m.Out.Capture(mark)
		}
		m.store(slot, at, began, p)
	} else if m.Out.Len()-mark > maxCopied {
		m.Out.Capture(mark)
	}
	m.cache.floor = floor
	m.Extent.Merge(outer)
	return end, ok
}

func (r *tableRun) Enter(term int32, at place, env environment) (environment, bool) {
	r.SetEnvironment(env)
	return r.environmentIn(r.Terms[term], program.HaltAt, at)
}

func (r *tableRun) Expect(term int32, at place) {
	if t := r.Terms[term]; r.isPatched(at) && r.isBlocked(at) {
		r.expectTerm(t)
	} else if !r.watch.done {
		r.watch.Expected = append(r.watch.Expected, Expectation{Term: t})
	}
}

func (r *tableRun) Forked(rule *ir.Rule, at place) {
	if r.tracer != nil {
		offset := int(r.Offset(at))
		r.tracer(Event{Kind: Fork, Rule: rule.Name, Start: offset, End: offset, Steps: r.Steps})
	}
}

func (r *tableRun) Call(rule int32, at place) {
	r.calls = append(r.calls, frame{Frame: program.Frame{PC: rule}, place: at})
	r.traceRule(Call, &r.calls[len(r.calls)-1], at)
}

func (r *tableRun) Return(at place) {
	r.traceRule(Match, &r.calls[len(r.calls)-1], at)
	r.calls = r.calls[:len(r.calls)-1]
}

func (r *tableRun) Refuse(at place, ambiguous bool) { r.refuseWork(r.Offset(at), ambiguous) }

func (r *tableRun) EndsText(at place) bool {
	r.needIn(at, r.Context(r.Nothing))
	return r.IsEnd(r.token)
}
