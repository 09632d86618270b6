package stride

// This file keeps the strides of a program. They are worked out as texts ask for them.

import (
	"sync"
	"sync/atomic"

	"github.com/coppice-parser/coppice/pegll/internal/lexicon"
	"github.com/coppice-parser/coppice/pegll/internal/program"
)

// Megabytes of real code fill most of a table, and what is left out then is rare.
const (
	maxRows    = 1 << 10
	maxStrides = 1 << 11
)

// A Row numbers where strides start: at an instruction, and perhaps with the next key known.
type Row uint32

// The rows that have no start.
const (
	NoRow    Row = iota // it has not been asked for
	spareRow            // for all once the table is full
)

type start struct {
	pc  int32
	key lexicon.Key // or NoKey
}

// A Number names a stride in its table.
type Number uint32

// The numbers that name none.
const (
	Unknown Number = iota
	None           // the table is full, so the instructions must run one by one
	First
)

// A Table numbers the stride for each row and key. Rows are given out in the order of first
// use, and each key has a column, so what a text needs lies close together. Reading takes no lock.
type Table struct {
	rows    []atomic.Uint32          // by instruction
	columns []atomic.Pointer[column] // by key
	strides *[maxStrides]Stride

	program *program.Program
	mutex   sync.Mutex
	starts  []start // by row
	numbers map[Stride]Number
}

type column [maxRows]atomic.Uint32

// unseen is the column of every key that has not been asked for.
var unseen column

// Of returns the table of a program, or nil for one with @contextual, which takes no strides.
func Of(p *program.Program) *Table {
	if p.Contextual {
		return nil
	}
	return program.Kept(p, &p.Strides, newTable)
}

func newTable(p *program.Program) *Table {
	t := &Table{
		rows: make([]atomic.Uint32, len(p.Code)), columns: make([]atomic.Pointer[column], 64*len(p.Nothing)), strides: new([maxStrides]Stride),
		program: p, starts: make([]start, spareRow+1), numbers: map[Stride]Number{},
	}
	for i := range t.columns {
		t.columns[i].Store(&unseen)
	}
	return t
}

// Row returns the row of an instruction.
func (t *Table) Row(pc int32) Row { return Row(t.rows[pc].Load()) }

// Number returns the number of the stride in a row for a key.
func (t *Table) Number(row Row, key lexicon.Key) Number {
	return Number(t.columns[key].Load()[row%maxRows].Load())
}

// Stride returns the stride that has a number.
func (t *Table) Stride(n Number) *Stride { return &t.strides[n%maxStrides] }

// Add works out the stride in a row for a key, and returns its number. NoRow stands for that of the instruction at pc.
func (t *Table) Add(row Row, key lexicon.Key, pc int32) Number {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	if row == NoRow {
		row = t.rowOf(pc)
	}
	if known := t.Number(row, key); known != Unknown {
		return known
	}
	number := None
	if row != spareRow && len(t.numbers) < int(maxStrides-First) {
		number = t.numberOf(t.find(t.starts[row], key))
	}
	if t.columns[key].Load() == &unseen {
		t.columns[key].Store(new(column))
	}
	t.columns[key].Load()[row].Store(uint32(number))
	return number
}

func (t *Table) find(at start, key lexicon.Key) Stride {
	if at.key != NoKey {
		s, _ := from(t.program, at.pc, at.key, key)
		return t.linked(s)
	}
	s, shouldPeek := from(t.program, at.pc, key, NoKey)
	if shouldPeek && len(t.starts) < maxRows {
		return Stride{Peeks: true, Row: t.newRow(start{at.pc, key})}
	}
	return t.linked(s)
}

// linked returns s with the row of the stride that follows it, if one does.
func (t *Table) linked(s Stride) Stride {
	if s.Then == program.OpStride {
		s.Row = t.rowOf(s.Next)
	}
	return s
}

func (t *Table) rowOf(pc int32) Row {
	if t.Row(pc) == NoRow {
		t.rows[pc].Store(uint32(t.newRow(start{pc: pc})))
	}
	return t.Row(pc)
}

func (t *Table) newRow(at start) Row {
	if len(t.starts) == maxRows {
		return spareRow
	}
	t.starts = append(t.starts, at)
	return Row(len(t.starts) - 1)
}

func (t *Table) numberOf(s Stride) Number {
	number, known := t.numbers[s]
	if !known {
		number = First + Number(len(t.numbers))
		t.numbers[s], t.strides[number] = number, s
	}
	return number
}
