package locals

// This file reads the captures of locals.scm in the order of the text, and
// keeps the scopes and definitions that are in force.
//
// Invariant: how far a definition reaches depends only on its place in its
// scope. So a sweep over the heads of the scopes around a range, and the horizon
// before it, gives the same answers as one over the whole text.

import (
	"slices"
	"sync"

	"github.com/coppice-parser/coppice/highlight/internal/ranges"
	"github.com/coppice-parser/coppice/queries"
	"github.com/coppice-parser/coppice/syntax"
	"github.com/coppice-parser/coppice/text"
)

const (
	// ScopeHead is the bytes at the start of a scope, where parameters and imports
	// are. A definition there reaches the scope's end.
	ScopeHead = 2 << 10
	// Horizon is how far any other reaches: some 120 lines, which bounds the cost of a screen.
	Horizon = 4 << 10
)

type scope struct {
	text.Range
	depth int // 0 for the whole text
	floor int // the depth of the outermost scope whose definitions are seen here
}

// A Definition is a name that a scope defines. It lives until its resolver is released.
type Definition struct {
	text.Range
	Role
	Node      syntax.Node
	Name      string
	Pattern   *queries.Pattern
	Scope     scope
	Reach     int         // uses start before this offset
	previous  *Definition // of the same name
	parameter *Definition // of the same name and scope, if this only assigns to it

	// The caller keeps the capture of the node here, once it knows it.
	Highlight      string
	HighlightKnown bool
}

// source returns the definition whose colour a use of d at an offset takes, if any.
func (d *Definition) source(offset int) *Definition {
	switch {
	case d.Lends:
		return d
	case d.parameter != nil && offset < d.parameter.Reach:
		return d.parameter
	}
	return nil
}

// A value is the text that a definition is computed from, and is not yet seen in.
type value struct {
	node    syntax.Node
	pattern *queries.Pattern
}

// A Use is a definition, or a reference to one.
type Use struct {
	text.Range
	Source *Definition // whose colour it takes, if any
}

// A sweep follows captures from left to right.
type sweep struct {
	tree        *Tree
	within      text.Range // where uses are wanted
	scopes      []scope
	values      []value
	latest      map[string]*Definition
	Definitions []*Definition
	room        []Definition // for more
	Uses        []Use
	unbound     []Use // references that no definition of this sweep reaches
	done        int   // the end of the last stretch
	chunk       string
	chunkStart  int

	// The captures of one node are gathered before it is recorded.
	node    syntax.Node
	at      text.Range
	definer *queries.Pattern // that made it a definition, if any
	role    int              // the index of that capture
	pending bool             // it is a definition or a reference, and is not discarded
}

// maxPooled keeps the scratch for a huge file from living on in a pool.
const maxPooled = 1 << 15

var sweeps = sync.Pool{New: func() any { return &sweep{latest: map[string]*Definition{}} }}

func (t *Tree) newSweep(within text.Range) *sweep {
	s := sweeps.Get().(*sweep)
	s.tree, s.within, s.scopes = t, within, append(s.scopes, scope{Range: t.Root.Range()})
	return s
}

// Release ends the life of s and of its definitions.
func (s *sweep) Release() {
	if len(s.Uses)+len(s.unbound)+len(s.Definitions) > maxPooled {
		return
	}
	for _, d := range s.Definitions {
		delete(s.latest, d.Name) // clearing would cost as much as the map once held
	}
	clear(s.values[:cap(s.values)])
	*s = sweep{
		scopes: s.scopes[:0], values: s.values[:0], latest: s.latest,
		Definitions: emptied(s.Definitions), room: emptied(s.room), Uses: emptied(s.Uses), unbound: s.unbound[:0],
	}
	sweeps.Put(s)
}

func emptied[T any](list []T) []T {
	clear(list)
	return list[:0]
}

// run sweeps a stretch that lies after all earlier ones.
func (s *sweep) run(stretch text.Range) {
	for stretch.Start = max(stretch.Start, s.done); !ranges.IsEmpty(stretch); stretch.Start = s.done {
		s.done = s.advance(stretch)
		s.FinishNode()
	}
}

// minSkipped is the size from which passing over a scope pays for starting a new search.
const minSkipped = 128

// advance returns the end of the stretch, or of a scope in it that need not be read.
func (s *sweep) advance(stretch text.Range) int {
	for c, err := range s.tree.Query.Captures(s.tree.Context, s.tree.Root, stretch, s.tree.Counted) {
		if err != nil {
			s.tree.Fail(err)
			break
		}
		r := c.Node.Range()
		if !s.isDue(r, stretch) {
			continue
		}
		s.take(&c, r)
		if s.tree.Query.roles[c.Index].kind != scopeRole {
			continue
		}
		// A definition is hoisted one scope at most, so none gets out of two that have ended.
		if r.End-r.Start >= minSkipped && len(s.scopes) > 2 && s.scopes[len(s.scopes)-2].End <= s.within.Start {
			return r.End
		}
	}
	return stretch.End
}

// isDue reports whether a captured range belongs to a stretch, and not to an earlier one.
func (s *sweep) isDue(r, stretch text.Range) bool {
	return r.Start >= s.done && !ranges.IsEmpty(r) && ranges.Overlap(r, stretch)
}

// take notes a capture, whose node has the range r.
func (s *sweep) take(c *queries.Capture, r text.Range) {
	if c.Node != s.node {
		s.FinishNode()
		s.node, s.at = c.Node, r
		if s.definer != nil { // storing a pointer costs more than testing it
			s.definer = nil
		}
		for s.scopes[len(s.scopes)-1].End <= r.Start {
			s.scopes = s.scopes[:len(s.scopes)-1]
		}
		for len(s.values) > 0 && s.values[len(s.values)-1].node.End() <= r.Start {
			s.values = s.values[:len(s.values)-1]
		}
	}
	switch s.tree.Query.roles[c.Index].kind {
	case scopeRole:
		s.open(c, r)
	case definitionRole:
		s.definer, s.role, s.pending = c.Pattern, c.Index, true
	case valueRole:
		s.values = append(s.values, value{c.Node, c.Pattern})
	case referenceRole:
		s.pending = true
	case discardRole:
		s.pending = false
	}
}

func (s *sweep) open(c *queries.Capture, r text.Range) {
	if c.Node == s.tree.Root {
		return
	}
	inner := scope{Range: r, depth: len(s.scopes), floor: s.scopes[len(s.scopes)-1].floor}
	if inherits, _ := c.Pattern.Property("local.scope-inherits"); inherits == "false" {
		inner.floor = inner.depth
	}
	s.scopes = append(s.scopes, inner)
}

// FinishNode acts on the captures of the current node.
func (s *sweep) FinishNode() {
	if s.pending {
		s.record()
	}
}

func (s *sweep) record() {
	switch r := s.at; {
	case s.definer != nil:
		d := s.define(r)
		if ranges.Overlap(r, s.within) {
			s.Uses = append(s.Uses, Use{r, d.source(r.Start)})
		}
	case ranges.Overlap(r, s.within):
		if d := s.lookUp(s.text(r), r.Start); d != nil {
			s.Uses = append(s.Uses, Use{r, d.source(r.Start)})
		} else {
			s.unbound = append(s.unbound, Use{Range: r})
		}
	}
	s.pending = false
}

// MaxName is the longest name that is looked up. A query may capture a node of any size.
const MaxName = 1 << 10

func (s *sweep) text(r text.Range) string {
	if r.End-r.Start > MaxName {
		return ""
	}
	if r.Start < s.chunkStart || r.End > s.chunkStart+len(s.chunk) {
		src := s.tree.Root.Tree().Text()
		s.chunk, s.chunkStart = src.Chunk(r.Start)
		if r.End > s.chunkStart+len(s.chunk) {
			return src.Slice(r.Start, r.End)
		}
	}
	return s.chunk[r.Start-s.chunkStart : r.End-s.chunkStart]
}

func (s *sweep) define(r text.Range) *Definition {
	if len(s.room) == cap(s.room) {
		s.room = make([]Definition, 0, min(2*cap(s.room)+4, maxPooled))
	}
	s.room = s.room[:len(s.room)+1] // it is zero, and storing fields is faster than copying a whole
	d := &s.room[len(s.room)-1]
	d.Range, d.Role, d.Node, d.Name, d.Pattern = r, s.tree.Query.roles[s.role], s.node, s.text(r), s.definer
	depth := len(s.scopes) - 1
	if depth > 0 && isHoisted(d.Pattern, d.suffix) {
		depth--
	}
	d.Scope = s.scopes[depth]
	if depth == 0 && d.Color == parameterColor {
		d.Lends = false // it is a parameter of nothing
	}
	d.Reach = d.Scope.End
	if r.Start >= d.Scope.Start+ScopeHead {
		d.Reach = min(d.Reach, r.Start+Horizon)
	}
	if d.Name == "" {
		return d
	}
	d.previous = s.latest[d.Name]
	for d.previous != nil && d.previous.Reach <= r.Start {
		d.previous = d.previous.previous
	}
	if p := d.previous; p != nil && p.Scope == d.Scope {
		d.parameter = p.parameter
		if p.Lends && p.Color == parameterColor {
			d.parameter = p
		}
	}
	s.latest[d.Name], s.Definitions = d, append(s.Definitions, d)
	return d
}

// lookUp returns the definition that a name at an offset refers to. Offsets
// only grow, so it drops the definitions that it finds out of reach.
func (s *sweep) lookUp(name string, offset int) *Definition {
	first := s.latest[name]
	if first == nil {
		return nil
	}
	floor := s.scopes[len(s.scopes)-1].floor
	head := first
	link := &head
	for d := first; d != nil; d = *link {
		if d.Reach <= offset {
			*link = d.previous
			continue
		}
		if d.Scope.depth >= floor && d.End <= offset && !s.isComputing(d) {
			break
		}
		link = &d.previous
	}
	if head != first {
		s.latest[name] = head
	}
	return *link
}

// isComputing reports whether the sweep is inside the value of d.
func (s *sweep) isComputing(d *Definition) bool {
	for _, v := range slices.Backward(s.values) {
		if v.node.Start() < d.End {
			break
		}
		if v.pattern == d.Pattern && v.node.Parent().Start() <= d.Start {
			return true
		}
	}
	return false
}
