package highlight

// This file reads the captures of locals.scm in the order of the text, and
// keeps the scopes and definitions that are in force.
//
// Invariant: how far a definition reaches depends only on its place in its
// scope. So a sweep over the heads of the scopes around a range, and the horizon
// before it, gives the same answers as one over the whole text.

import (
	"slices"
	"sync"

	"github.com/coppice-parser/coppice/queries"
	"github.com/coppice-parser/coppice/syntax"
	"github.com/coppice-parser/coppice/text"
)

const (
	// A definition in the first scopeHead bytes of its scope, where parameters and
	// imports are, reaches the scope's end.
	scopeHead = 2 << 10
	// Any other reaches this far, some 120 lines, which bounds the cost of a screen.
	horizon = 4 << 10
)

type scope struct {
	text.Range
	depth int // 0 for the whole text
	floor int // the depth of the outermost scope whose definitions are seen here
}

type definition struct {
	text.Range
	role
	node      syntax.Node
	name      string
	pattern   *queries.Pattern
	scope     scope
	reach     int         // uses start before this offset
	previous  *definition // of the same name
	parameter *definition // of the same name and scope, if this only assigns to it
	highlight string      // the capture of its node, once looked
	looked    bool
}

func (d *definition) inside(r text.Range) bool { return r.Start <= d.Start && d.End <= r.End }

// source returns the definition whose colour a use of d at an offset takes, if any.
func (d *definition) source(offset int) *definition {
	switch {
	case d.lends:
		return d
	case d.parameter != nil && offset < d.parameter.reach:
		return d.parameter
	}
	return nil
}

// A value is the text that a definition is computed from, and is not yet seen in.
type value struct {
	node    syntax.Node
	pattern *queries.Pattern
}

// A use is a definition, or a reference to one.
type use struct {
	text.Range
	source *definition
}

// A sweep follows captures from left to right.
type sweep struct {
	*painter
	within      text.Range // where uses are wanted
	scopes      []scope
	values      []value
	latest      map[string]*definition
	definitions []*definition
	spare       []definition // room for more
	uses        []use
	free        []use // references that no definition of this sweep reaches
	done        int   // the end of the last stretch
	chunk       string
	chunkStart  int

	// The captures of one node are gathered before it is judged.
	node    syntax.Node
	at      text.Range
	definer *queries.Pattern // that made it a definition, if any
	role    int              // the index of that capture
	pending bool             // it is a definition or a reference, and is not discarded
}

// maxPooled keeps the scratch for a huge file from living on in a pool.
const maxPooled = 1 << 15

var sweeps = sync.Pool{New: func() any { return &sweep{latest: map[string]*definition{}} }}

func (p *painter) newSweep(within text.Range) *sweep {
	s := sweeps.Get().(*sweep)
	s.painter, s.within, s.scopes = p, within, append(s.scopes, scope{Range: p.root.Range()})
	return s
}

// release ends the life of s and of its definitions.
func (s *sweep) release() {
	if len(s.uses)+len(s.free)+len(s.definitions) > maxPooled {
		return
	}
	for _, d := range s.definitions {
		delete(s.latest, d.name) // clearing would cost as much as the map once held
	}
	clear(s.values[:cap(s.values)])
	*s = sweep{
		scopes: s.scopes[:0], values: s.values[:0], latest: s.latest,
		definitions: emptied(s.definitions), spare: emptied(s.spare), uses: emptied(s.uses), free: s.free[:0],
	}
	sweeps.Put(s)
}

func emptied[T any](list []T) []T {
	clear(list)
	return list[:0]
}

// run sweeps a stretch that lies after all earlier ones.
func (s *sweep) run(stretch text.Range) {
	for stretch.Start = max(stretch.Start, s.done); !isEmpty(stretch); stretch.Start = s.done {
		s.done = s.advance(stretch)
		s.judge()
	}
}

// minSkipped is the size from which passing over a scope pays for starting a new search.
const minSkipped = 128

// advance returns the end of the stretch, or of a scope in it that need not be read.
func (s *sweep) advance(stretch text.Range) int {
	for c, err := range s.locals.Captures(s.rq.ctx, s.root, stretch, s.rq.counted) {
		if err != nil {
			s.fail(err)
			break
		}
		if !s.take(&c, stretch) || s.roles[c.Index].kind != scopeRole {
			continue
		}
		// A definition is hoisted one scope at most, so none gets out of two that have ended.
		if r := s.at; r.End-r.Start >= minSkipped && len(s.scopes) > 2 && s.scopes[len(s.scopes)-2].End <= s.within.Start {
			return r.End
		}
	}
	return stretch.End
}

// take reports whether a capture belongs to the stretch.
func (s *sweep) take(c *queries.Capture, stretch text.Range) bool {
	r := c.Node.Range()
	if r.Start < s.done || isEmpty(r) || !overlap(r, stretch) {
		return false
	}
	if c.Node != s.node {
		s.judge()
		if s.node, s.at = c.Node, r; s.definer != nil {
			s.definer = nil
		}
		for s.scopes[len(s.scopes)-1].End <= r.Start {
			s.scopes = s.scopes[:len(s.scopes)-1]
		}
		for len(s.values) > 0 && s.values[len(s.values)-1].node.End() <= r.Start {
			s.values = s.values[:len(s.values)-1]
		}
	}
	switch s.roles[c.Index].kind {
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
	return true
}

func (s *sweep) open(c *queries.Capture, r text.Range) {
	if c.Node == s.root {
		return
	}
	inner := scope{Range: r, depth: len(s.scopes), floor: s.scopes[len(s.scopes)-1].floor}
	if inherits, _ := c.Pattern.Property("local.scope-inherits"); inherits == "false" {
		inner.floor = inner.depth
	}
	s.scopes = append(s.scopes, inner)
}

// judge acts on the captures of the current node.
func (s *sweep) judge() {
	if s.pending {
		s.record()
	}
}

func (s *sweep) record() {
	switch r := s.at; {
	case s.definer != nil:
		if d := s.define(r); overlap(r, s.within) {
			s.uses = append(s.uses, use{r, d.source(r.Start)})
		}
	case overlap(r, s.within):
		if d := s.lookUp(s.text(r), r.Start); d != nil {
			s.uses = append(s.uses, use{r, d.source(r.Start)})
		} else {
			s.free = append(s.free, use{Range: r})
		}
	}
	s.pending = false
}

// maxName is the longest name that is looked up. A query may capture a node of any size.
const maxName = 1 << 10

func (s *sweep) text(r text.Range) string {
	if r.End-r.Start > maxName {
		return ""
	}
	if r.Start < s.chunkStart || r.End > s.chunkStart+len(s.chunk) {
		src := s.root.Tree().Text()
		if s.chunk, s.chunkStart = src.Chunk(r.Start); r.End > s.chunkStart+len(s.chunk) {
			return src.Slice(r.Start, r.End)
		}
	}
	return s.chunk[r.Start-s.chunkStart : r.End-s.chunkStart]
}

func (s *sweep) define(r text.Range) *definition {
	if len(s.spare) == cap(s.spare) {
		s.spare = make([]definition, 0, min(2*cap(s.spare)+4, maxPooled))
	}
	s.spare = s.spare[:len(s.spare)+1] // it is zero, and storing fields is faster than copying a whole
	d := &s.spare[len(s.spare)-1]
	d.Range, d.role, d.node, d.name, d.pattern = r, s.roles[s.role], s.node, s.text(r), s.definer
	depth := len(s.scopes) - 1
	if depth > 0 && isHoisted(d.pattern, d.suffix) {
		depth--
	}
	if d.scope = s.scopes[depth]; depth == 0 && d.color == parameterColor {
		d.lends = false // it is a parameter of nothing
	}
	if d.reach = d.scope.End; r.Start >= d.scope.Start+scopeHead {
		d.reach = min(d.reach, r.Start+horizon)
	}
	if d.name == "" {
		return d
	}
	for d.previous = s.latest[d.name]; d.previous != nil && d.previous.reach <= r.Start; {
		d.previous = d.previous.previous
	}
	if p := d.previous; p != nil && p.scope == d.scope {
		if d.parameter = p.parameter; p.lends && p.color == parameterColor {
			d.parameter = p
		}
	}
	s.latest[d.name], s.definitions = d, append(s.definitions, d)
	return d
}

// lookUp returns the definition that a name at an offset refers to. Offsets
// only grow, so it drops the definitions that it finds out of reach.
func (s *sweep) lookUp(name string, offset int) *definition {
	first := s.latest[name]
	if first == nil {
		return nil
	}
	floor := s.scopes[len(s.scopes)-1].floor
	head := first
	link := &head
	for d := first; d != nil; d = *link {
		if d.reach <= offset {
			*link = d.previous
			continue
		}
		if d.scope.depth >= floor && d.End <= offset && !s.isComputing(d) {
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
func (s *sweep) isComputing(d *definition) bool {
	for _, v := range slices.Backward(s.values) {
		if v.node.Start() < d.End {
			break
		}
		if v.pattern == d.pattern && v.node.Parent().Start() <= d.Start {
			return true
		}
	}
	return false
}
