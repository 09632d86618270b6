package structured

// This file stores a compiled grammar, so that a bundled language loads without being compiled. A snapshot
// has all that parsing, repair, queries and editors need. It lacks the bodies of the rules, so the first call
// that asks for those, such as a check, a forest or a trace, compiles the grammar's text after all.

import (
	"sync"

	"github.com/coppice-parser/coppice/internal/packed"
	"github.com/coppice-parser/coppice/internal/sealed"
	"github.com/coppice-parser/coppice/internal/snapshot"
	"github.com/coppice-parser/coppice/pegll"
)

// stored is what a snapshot holds.
type stored struct {
	program *pegll.Program
	declared
	// Few programs need these, so each is a snapshot of its own, which is read on first use.
	literals, subtypes string
}

type subtypes = map[packed.Position]uint32

// store returns the snapshot of a grammar that has parsed nothing yet.
func (g *Grammar) store() (data string, err error) {
	sealed.Open(g.program).Prepare()
	s := stored{program: g.program, declared: g.declared}
	opener, closer := g.CommentMarks()
	s.conventions.Comment = &[2]string{opener, closer}
	if s.literals, err = snapshot.Encode(new(g.literals())); err != nil {
		return "", err
	}
	if s.subtypes, err = snapshot.Encode(new(sealed.Open(g.Vocabulary()).Subtypes())); err != nil {
		return "", err
	}
	return snapshot.Encode(&s)
}

// restore returns the grammar of a snapshot, or nil if that is out of date. It calls compile for what the snapshot lacks.
func restore(name, data string, compile func() (*Grammar, error)) *Grammar {
	s := snapshot.Decode[stored](data)
	if s == nil {
		return nil
	}
	whole := func() *Grammar {
		g, err := compile()
		if err != nil {
			panic(err) // the same text was compiled for the snapshot
		}
		return g
	}
	sealed.Open(s.program).Revive(
		func() *pegll.Program { return whole().program },
		later(s.subtypes, func() subtypes { return sealed.Open(whole().Vocabulary()).Subtypes() }))
	g := newGrammar(name, s.program, s.declared)
	g.literals = later(s.literals, g.findLiterals)
	return g
}

// later returns a function that reads a snapshot once. If that is out of date, it calls another.
func later[T any](data string, otherwise func() T) func() T {
	return sync.OnceValue(func() T {
		if value := snapshot.Decode[T](data); value != nil {
			return *value
		}
		return otherwise()
	})
}
