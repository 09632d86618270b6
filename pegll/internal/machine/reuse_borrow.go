package machine

// This file lets a list take runs that were made under another bound text.
//
// A string that ends at its bound text, and never finds it, reads the rest of the text. So does
// the next such string, under a key of its own, and many of them would take quadratic time.
// But a run depends on the bound text only where that matches. So it holds under every
// text that occurs nowhere in what it examined, if it was made under such a text.

import (
	"slices"

	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/internal/packed"
	"github.com/coppice-parser/coppice/pegll/internal/binding"
	"github.com/coppice-parser/coppice/pegll/internal/program"
	"github.com/coppice-parser/coppice/pegll/internal/reader"
	"github.com/coppice-parser/coppice/pegll/internal/record"
)

// loans are the runs under bound text that the parse may come back to.
type loans struct {
	barred bool                      // the grammar's runs depend on more than where the text matches
	runs   map[loanKey]*packed.Chunk // the latest at each start
	missed int                       // the bytes of those that were not taken, before it paid to index the text
	index  *reader.Index
}

// A loanKey has the number of a binding set, or 0 for any.
type loanKey struct {
	runKey
	bindings uint32
}

// readsMoreThanMatches reports whether t depends on bound text in another way: by its letters in any case, or by
// the room that it leaves for margins.
func readsMoreThanMatches(t *program.Term) bool {
	return t.Op == ir.Bound && t.Source != nil || t.Op == ir.Margin || t.Op == ir.Hang
}

// lend offers a run that was made under the current bindings.
func (m *Machine) lend(c record.Sealed) {
	if m.loans == nil {
		m.loans = &loans{barred: slices.ContainsFunc(m.Terms, readsMoreThanMatches), runs: map[loanKey]*packed.Chunk{}, index: m.NewIndex()}
	}
	if l, key := m.loans, runKeyOf(c.Key, c.Base); !l.barred {
		l.runs[loanKey{key, m.env.Bindings}], l.runs[loanKey{key, 0}] = c.Chunk, c.Chunk
	}
}

// borrow returns the largest lent run that holds under the current bindings, or nil.
func (m *Machine) borrow(key packed.Key, base uint32, in Committed) *packed.Chunk {
	l, at := m.loans, runKeyOf(key, base)
	if own := m.firstFit(l.runs[loanKey{at, m.env.Bindings}], record.Unchanged, key, base, in); own != nil {
		return own
	}
	c := l.runs[loanKey{at, 0}]
	if c == nil {
		return nil
	}
	if l.missed < 4*int(m.Length) {
		l.missed += int(c.Length)
		return nil
	}
	bound := m.bindings.At(m.env.Bindings)
	for limit := l.index.Next(bound.Text, base); c != nil && c.Key == key; c = record.Starting(c) {
		end := base + c.Examined
		if end > limit || c.Flags&(packed.Broken|packed.Repaired) != 0 || c.Rare == nil || end > l.index.Next(binding.TextOf(c.Rare.Bindings), base) {
			continue
		}
		borrowed, rare := *c, *c.Rare
		borrowed.Rare, rare.Bindings, borrowed.Examined = &rare, bound.Key, m.examinedFor(bound.Text, base, end)-base
		if m.misfit(record.Sealed{Chunk: &borrowed, Base: base}, record.Unchanged, key, in) == "" {
			return &borrowed
		}
	}
	return nil
}

// examinedFor returns how far it takes to see that a text starts nowhere between two offsets.
func (m *Machine) examinedFor(text string, from, to uint32) uint32 {
	outer := m.Extent.Examined
	m.Extent.Examined = to
	for at := max(from+uint32(len(text)), to) - uint32(len(text)); at < to; at++ {
		m.MatchText(text, at)
	}
	to, m.Extent.Examined = m.Extent.Examined, outer
	return to
}
