package general

// This file is what the general gait asks of the machine, and what it gives back.

import (
	"github.com/coppice-parser/coppice/internal/packed"
	"github.com/coppice-parser/coppice/pegll/internal/lexicon"
	"github.com/coppice-parser/coppice/pegll/internal/program"
	"github.com/coppice-parser/coppice/pegll/internal/record"
	"github.com/coppice-parser/coppice/pegll/internal/state"
)

// The budget of a region is a base, and so much for each byte.
const (
	budgetBase    = 8 << 20
	budgetPerByte = 100
	budgetMax     = 48 << 20
	maxRepeats    = 6 << 20 // the work that ambiguity adds, which a long text does not excuse
	maxCompare    = 10_000  // how deep the choice between derivations recurses
)

// A Host reads the text, and runs every term that has at most one end.
type Host interface {
	// RunTerm runs t, and leaves the records of a match. The general gait has been as far as an offset.
	RunTerm(t *program.Term, at state.Place, env state.Environment, farthest uint32) (end state.Place, ok bool)
	// Enter returns the environment inside the scope that t describes, if that can be entered.
	Enter(t *program.Term, at state.Place, env state.Environment) (state.Environment, bool)
	// MayCome reports whether what comes next at a place may be in s.
	MayCome(s lexicon.Set, at state.Place, env state.Environment) bool
	// Offset returns where a place is in the text.
	Offset(at state.Place) uint32
	// Slice returns the text between two offsets.
	Slice(start, end uint32) string
	// Output returns the records.
	Output() *record.Buffer

	// Spend counts steps. Like Check, it ends a parse whose context is done.
	Spend(steps int)
	record.Checker
	// Refuse ends the parse, because the work limit is passed at an offset.
	Refuse(offset uint32, ambiguous bool)

	// Fork returns a host with the same text and chunks, and no records.
	Fork() Host
	// Root returns the tree of all the records, which end at a place.
	Root(end state.Place) *packed.Chunk
}

// A Region is all the matches of one term at one place.
type Region struct {
	gait *gait
	root int32
}

// End returns the end of the longest match, or [state.Nowhere].
func (r Region) End() state.Place { return r.gait.longest(r.root) }

// Build adds the records of the first derivation of the longest match.
func (r Region) Build() { r.gait.build(r.root, r.End(), r.gait.best) }

// Items returns the size of the descriptor cache.
func (r Region) Items() int { return int(r.gait.items.last) }
