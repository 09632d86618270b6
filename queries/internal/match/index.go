package match

// This file indexes the capturing steps by the kind of node that they take.

import (
	"math"
	"sync"

	"github.com/coppice-parser/coppice/syntax"
)

type index struct {
	byKind [][]entry // in the order of the patterns
	// parents has, by kind, a bit for each kind of parent under which some entry can apply. Kinds share bits.
	parents []uint64
	steps   int
	ties    func() ties
	// needsAncestors is whether some step looks at the ancestors of a node that no other step matches.
	needsAncestors bool
}

// An entry holds enough of a step to turn most nodes away without reading the step.
type entry struct {
	step    *step
	pattern *Pattern
	name    string         // of the step's first capture
	capture int32          // its number
	parent  syntax.KindID  // 0 for any
	field   syntax.FieldID // 0 for any
	// decided is whether the kind, the field and the parent's kind are all that the pattern asks.
	decided bool
	// independent is whether the step gives its one capture whatever other steps do.
	independent bool
}

func newIndex(v *syntax.Vocabulary, names []string, steps []*step) index {
	x := index{byKind: make([][]entry, v.NumKinds()), steps: len(steps)}
	x.ties = sync.OnceValue(func() ties { return newTies(steps) })
	for _, s := range steps {
		x.needsAncestors = x.needsAncestors || s.supertype != "" || s.testsAncestors()
		if len(s.captures) == 0 {
			continue
		}
		e := entry{
			step: s, pattern: s.pattern, name: names[s.captures[0]], capture: int32(s.captures[0]),
			field: s.field, decided: s.onlyKindAndField && s.children == nil,
		}
		if p := s.parent; p != nil {
			e.parent = p.kind
			e.decided = e.decided && p.onlyKindAndField && p.field == 0 && p.parent == nil
		}
		if s.kind != 0 {
			x.byKind[s.kind] = append(x.byKind[s.kind], e)
			continue
		}
		for kind := syntax.ErrorKind; int(kind) < v.NumKinds(); kind++ {
			if s.admitsKind(v, kind) && (s.supertype == "" || v.IsSubtype(s.supertype, 0, 0, kind)) {
				x.byKind[kind] = append(x.byKind[kind], e)
			}
		}
	}
	x.parents = make([]uint64, len(x.byKind))
	for kind, entries := range x.byKind {
		markIndependent(entries)
		for _, e := range entries {
			x.parents[kind] |= parentBit(e.parent)
			if e.parent == 0 {
				x.parents[kind] = math.MaxUint64
			}
		}
	}
	return x
}

func parentBit(kind syntax.KindID) uint64 { return 1 << (kind % 64) }

func markIndependent(entries []entry) {
	for i, e := range entries {
		p := e.step.pattern
		shared := i > 0 && entries[i-1].step.pattern == p || i+1 < len(entries) && entries[i+1].step.pattern == p
		entries[i].independent = !shared && !p.needsWholeMatch && p.offsets == nil && len(e.step.captures) == 1
	}
}

// admitsKind tests a kind, leaving supertypes aside. No wildcard takes an ERROR.
func (s *step) admitsKind(v *syntax.Vocabulary, kind syntax.KindID) bool {
	if s.kind != 0 {
		return kind == s.kind
	}
	return kind != syntax.ErrorKind && (!s.named || v.KindNamed(kind))
}

func (s *step) testsAncestors() bool {
	for _, tests := range [][]*test{s.tests, s.vetoes} {
		for _, t := range tests {
			if t.op == hasParent || t.op == hasAncestor || t.op == reaches {
				return true
			}
		}
	}
	return false
}
