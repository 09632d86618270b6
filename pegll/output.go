package pegll

// This file is the machine's output: a flat buffer of completed BSR elements in
// postorder, from which chunks are packed. Backtracking only truncates it.
//
// Invariant: which records have been sealed into chunks never shows in a tree.

import (
	"slices"

	"github.com/coppice-parser/coppice/internal/packed"
)

type recordFlags uint8

const (
	hidden  recordFlags = 1 << iota // a token that makes no node
	extra                           // a comment or skipped text: never the edge of a node
	hole                            // stands for the chunk that size numbers
	leading                         // a hole whose chunk starts with extra nodes
	noted                           // stands for the note that size numbers

	uncached = hidden // on a call or list: it is never taken from a cache, or handed to repair
)

// A record is a completed element: a token, or a node over the size records before it.
type record struct {
	start, end uint32
	size       uint32
	symbol     uint16
	field      uint8
	flags      recordFlags
}

// add adds a record. Like push, it stores field by field: a struct that is
// built on the stack and then copied stalls the processor, and costs a fifth of a parse.
func (m *machine) add(start, end, size uint32, symbol uint16, field uint8, flags recordFlags) {
	m.out = append(m.out, record{})
	r := &m.out[len(m.out)-1]
	r.start, r.end, r.size, r.symbol, r.field, r.flags = start, end, size, symbol, field, flags
}

// span returns the number of records that r covers, itself included.
func (r *record) span() int {
	if r.flags&(hole|noted) != 0 {
		return 1
	}
	return int(r.size) + 1
}

// A sealed chunk, and where it lies.
type sealed struct {
	*packed.Chunk
	base uint32
}

// node makes a node of the records from mark on, less the comments before the first token.
func (m *machine) node(mark int, symbol uint16, field uint8, place uint32) {
	if mark < len(m.out) && m.out[mark].flags&(extra|leading) != 0 {
		mark = m.hoist(mark)
	}
	if mark == len(m.out) {
		m.add(m.offset(place), m.offset(place), 0, symbol, field, 0)
	} else {
		m.add(m.out[mark].start, m.out[len(m.out)-1].end, uint32(len(m.out)-mark), symbol, field, 0)
	}
}

// fold makes a node of a chain that began at mark, whose last operator began at operator.
func (m *machine) fold(mark, operator int, symbol uint16, field uint8, place uint32) {
	if field != 0 {
		m.out[operator-1].field = field
	}
	if symbol != 0 {
		m.node(mark, symbol, 0, place)
	}
}

// hoist returns the first record from mark on that is not extra. It takes the
// extra nodes out of a chunk that stands there.
func (m *machine) hoist(mark int) int {
	for mark < len(m.out) && m.out[mark].flags&extra != 0 {
		mark++
	}
	if mark == len(m.out) || m.out[mark].flags&leading == 0 {
		return mark
	}
	var extras []record
	c := m.chunks[m.out[mark].size]
	rest := m.withoutLead(c, &extras)
	m.out[mark] = m.hole(sealed{rest, c.base})
	m.out = slices.Insert(m.out, mark, extras...)
	return mark + len(extras)
}

// withoutLead returns a copy of c less its leading extra nodes, which it adds to extras.
func (m *machine) withoutLead(c sealed, extras *[]record) *packed.Chunk {
	n, end := 0, 0
	for n < len(c.Cells) && c.Start(n) < int(c.Lead) && c.End(n) <= int(c.Lead) {
		if c.IsHole(n) && c.Sub(n).Flags&packed.Leading != 0 {
			break
		}
		n, end = c.Next(n), c.End(n)
	}
	if n > 0 {
		lead := c.Slice(0, n)
		lead.Length, lead.Lead = uint32(end), 0
		r := m.hole(sealed{lead, c.base})
		r.flags |= extra
		*extras = append(*extras, r)
	}
	var inner *packed.Chunk
	if n < len(c.Cells) && c.IsHole(n) && c.Sub(n).Flags&packed.Leading != 0 && c.Start(n) < int(c.Lead) {
		if inner = m.withoutLead(sealed{c.Sub(n), c.base + uint32(c.Start(n))}, extras); len(inner.Cells) == 0 {
			n, inner = n+1, nil
		}
	}
	return c.Rest(n, inner)
}

// hole returns the record that stands for c.
func (m *machine) hole(c sealed) record {
	m.chunks = append(m.chunks, c)
	r := record{start: c.base + c.Lead, end: c.base + c.Length, size: uint32(len(m.chunks) - 1), flags: hole}
	if c.Flags&packed.Leading != 0 {
		r.flags |= leading
	}
	return r
}

// seal packs m.out[from:to], which start at offset base, and puts a hole in their place.
func (m *machine) seal(from, to int, base uint32) *packed.Chunk {
	c := m.pack(m.out[from:to], base)
	m.out[from] = m.hole(sealed{c, base})
	m.out = append(m.out[:from+1], m.out[to:]...)
	return c
}

// capture returns the records from mark on in a form that is cheap to repeat,
// sealing them if they are many. One node stays a record, to take a field.
func (m *machine) capture(mark int) []record {
	if n := len(m.out); n-mark > cacheRecords {
		from, to := mark, n
		last := m.out[n-1]
		single := !slices.ContainsFunc(m.out[mark:n-last.span()], func(r record) bool { return r.flags&extra == 0 })
		if single {
			from, to = n-last.span(), n-1
		}
		if to-from > 1 && m.out[to-1].end > m.out[from].start {
			if m.seal(from, to, m.baseOf(from)); single {
				m.out[len(m.out)-1].size = 1
			}
		}
	}
	return m.out[mark:]
}

// baseOf returns an offset at which a chunk that begins with record i can start.
func (m *machine) baseOf(i int) uint32 {
	if m.out[i].flags&hole != 0 {
		return m.chunks[m.out[i].size].base
	}
	return m.out[i].start
}

func isOpener(symbol uint16) bool { return symbol&(packed.Opens|packed.Closes) == packed.Opens }
func isCloser(symbol uint16) bool { return symbol&(packed.Opens|packed.Closes) == packed.Closes }
