package machine

// This file lets a list take runs that were made under another bound text.
//
// A string that ends at its bound text, and never finds it, reads the rest of the text. So does
// the next such string, under a key of its own, and many of them would take quadratic time.
// But a run depends on the bound text only where that matches. So it holds under every
// text that occurs nowhere in what it examined, if it was made under such a text.

import (
	"slices"
	"strings"

	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/internal/packed"
	"github.com/coppice-parser/coppice/pegll/internal/program"
	"github.com/coppice-parser/coppice/pegll/internal/record"
)

const (
	fewOffsets = 16 // at which a text is compared, and not looked up by a longer prefix
	maxPrefix  = 32 // the longest that is looked up
)

// loans are the runs under bound text that the parse may come back to.
type loans struct {
	barred bool                      // the grammar's runs depend on more than where the text matches
	runs   map[loanKey]*packed.Chunk // the latest at each start
	missed int                       // the bytes of those that were not taken, before it paid to index the text
	starts map[string]byNext         // for each prefix that was looked up
	firsts byNext                    // for the empty prefix, but only the bytes that were looked up
}

// byNext has the offsets of a prefix in the text, by the byte after it.
type byNext map[byte][]uint32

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
		m.loans = &loans{barred: slices.ContainsFunc(m.Terms, readsMoreThanMatches), runs: map[loanKey]*packed.Chunk{}, starts: map[string]byNext{}, firsts: byNext{}}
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
	if l.missed < 4*int(m.length) {
		l.missed += int(c.Length)
		return nil
	}
	bound := m.bindings.at(m.env.Bindings)
	for limit := m.nextMatch(bound.text, base); c != nil && c.Key == key; c = record.Starting(c) {
		end := base + c.Examined
		if end > limit || c.Flags&(packed.Broken|packed.Repaired) != 0 || c.Rare == nil || end > m.nextMatch(boundText(c.Rare.Bindings), base) {
			continue
		}
		borrowed, rare := *c, *c.Rare
		borrowed.Rare, rare.Bindings, borrowed.Examined = &rare, bound.key, m.examinedFor(bound.text, base, end)-base
		if m.misfit(record.Sealed{Chunk: &borrowed, Base: base}, record.Unchanged, key, in) == "" {
			return &borrowed
		}
	}
	return nil
}

// examinedFor returns how far it takes to see that a text starts nowhere between two offsets.
func (m *Machine) examinedFor(text string, from, to uint32) uint32 {
	outer := m.extent.Examined
	m.extent.Examined = to
	for at := max(from+uint32(len(text)), to) - uint32(len(text)); at < to; at++ {
		m.matchText(text, at)
	}
	to, m.extent.Examined = m.extent.Examined, outer
	return to
}

// nextMatch returns the first offset from one on at which a text occurs, or noOffset. It leaves the extent as it is.
func (m *Machine) nextMatch(text string, from uint32) uint32 {
	if text == "" {
		return from
	}
	defer func(examined uint32) { m.extent.Examined = examined }(m.extent.Examined)
	offsets := m.offsetsOf(text[0])
	for n := 1; n < min(len(text), maxPrefix) && len(offsets) > fewOffsets; n++ {
		offsets = m.offsetsAfter(text[:n], offsets)[text[n]]
	}
	first, _ := slices.BinarySearch(offsets, from)
	for _, at := range offsets[first:] {
		m.spend(1)
		if m.matchText(text, at) != noOffset {
			return at
		}
	}
	return noOffset
}

// offsetsOf returns where a byte is in the text.
func (m *Machine) offsetsOf(b byte) []uint32 {
	if known := m.loans.firsts[b]; known != nil {
		return known
	}
	offsets := []uint32{}
	for at := uint32(0); at < m.length; {
		m.seek(at)
		i := strings.IndexByte(m.piece[at-m.base:], b)
		if i < 0 {
			at = m.base + uint32(len(m.piece))
			continue
		}
		offsets, at = append(offsets, at+uint32(i)), at+uint32(i)+1
		m.spend(1)
	}
	m.loans.firsts[b] = offsets
	return offsets
}

// offsetsAfter divides the offsets of a prefix by the byte that follows it.
func (m *Machine) offsetsAfter(prefix string, offsets []uint32) byNext {
	l := m.loans
	if known := l.starts[prefix]; known != nil {
		return known
	}
	divided := byNext{}
	for _, at := range offsets {
		if next := at + uint32(len(prefix)); next < m.length {
			b := byte(m.ByteAt(next))
			divided[b] = append(divided[b], at)
		}
		m.spend(1)
	}
	l.starts[prefix] = divided
	return divided
}
