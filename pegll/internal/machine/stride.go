package machine

// This file fuses instructions. Once the next token is known, a series of tests, calls and
// branches always does the same: it drops some frames, pushes others, and perhaps takes the
// token. A stride does that at once, and leaves the machine just as its instructions would.
//
// Strides are worked out as texts ask for them, and kept with the program. They run only
// where nothing is reused, cached, patched or watched, so an edit does not touch their tables.

import (
	"math"
	"sync"
	"sync/atomic"

	"github.com/coppice-parser/coppice/pegll/internal/lexicon"
	"github.com/coppice-parser/coppice/pegll/internal/program"
	"github.com/coppice-parser/coppice/pegll/internal/record"
)

// A stride is the effect of some instructions, in the order of its fields.
type stride struct {
	undoes   bool // it relabels or pops
	relabels bool // the last node gets label for its field
	label    uint8
	pops     uint8
	pushes   uint8
	calls    uint8 // among those
	takes    bool  // the token, as the next four say
	joins    bool
	symbol   uint16
	field    uint8
	flags    record.Flags
	next     int32
	then     program.Opcode // what to do there
	row      uint32         // if that is another stride
	frames   [strideFrames]frameHead
	_        [8]byte // to fill a line of the processor's cache
}

// The numbers that name no stride.
const (
	unknownStride = iota
	noStride      // the table is full, so the instructions run one by one
	firstStride
)

// The rows that belong to no instruction.
const (
	noRow    = iota // it has not been asked for
	spareRow        // for all once the table is full
	firstRow
)

// A strideTable numbers the stride for each instruction and key. The instructions get their rows in the order
// of first use, and each key has a column, so what a text needs lies close together. Reading takes no lock.
type strideTable struct {
	rows    []atomic.Uint32                // by instruction
	columns []atomic.Pointer[strideColumn] // by key
	strides *[maxStrides]stride

	mutex    sync.Mutex
	rowCount uint32
	numbers  map[stride]uint32
}

type strideColumn [maxStrideRows]atomic.Uint32

// emptyColumn is that of every key that has not been seen.
var emptyColumn strideColumn

// stridesOf returns the table of a program.
func stridesOf(p *program.Program) *strideTable {
	if known, ok := p.Strides.Load().(*strideTable); ok {
		return known
	}
	t := &strideTable{
		rows: make([]atomic.Uint32, len(p.Code)), columns: make([]atomic.Pointer[strideColumn], 64*len(p.Nothing)),
		strides: new([maxStrides]stride), rowCount: firstRow, numbers: map[stride]uint32{},
	}
	for i := range t.columns {
		t.columns[i].Store(&emptyColumn)
	}
	p.Strides.CompareAndSwap(nil, t)
	return stridesOf(p)
}

// add works out the stride from pc before a key, and returns its number.
func (t *strideTable) add(p *program.Program, pc int32, key lexicon.Key) uint32 {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	row, number := t.rowOf(pc), uint32(noStride)
	if row != spareRow {
		s := strideFrom(p, pc, key)
		if s.then == program.OpStride {
			s.row = t.rowOf(s.next)
		}
		number = t.numberOf(s)
	}
	if t.columns[key].Load() == &emptyColumn {
		t.columns[key].Store(new(strideColumn))
	}
	t.columns[key].Load()[row].Store(number)
	return number
}

func (t *strideTable) rowOf(pc int32) uint32 {
	switch {
	case t.rows[pc].Load() != noRow:
	case t.rowCount == maxStrideRows:
		t.rows[pc].Store(spareRow)
	default:
		t.rows[pc].Store(t.rowCount)
		t.rowCount++
	}
	return t.rows[pc].Load()
}

func (t *strideTable) numberOf(s stride) uint32 {
	if number, ok := t.numbers[s]; ok {
		return number
	}
	number := uint32(firstStride + len(t.numbers))
	if number == maxStrides {
		return noStride
	}
	t.numbers[s], t.strides[number] = number, s
	return number
}

// strideFrom follows the instructions from pc as far as one key decides them.
func strideFrom(p *program.Program, pc int32, key lexicon.Key) stride {
	s, stopped := stride{next: pc}, false
	for !s.takes && !stopped && s.pushes < strideFrames && s.pops < math.MaxUint8 {
		stopped = !s.extend(p, key)
	}
	s.undoes, s.then = s.relabels || s.pops > 0, p.Code[s.next].Quick
	if stopped {
		s.then = p.Code[s.next].Op
	}
	return s
}

// extend adds the next instruction to s, if it can.
func (s *stride) extend(p *program.Program, key lexicon.Key) bool {
	ins := &p.Code[s.next]
	next := ins.Next
	switch ins.Op {
	case program.OpToken, program.OpTestKey:
		if !p.Sets.HasAt(ins.A, uint32(key)) {
			next = ins.Alt
		} else if ins.Op == program.OpToken {
			s.takes, s.symbol, s.field, s.flags, s.joins = true, ins.Symbol, ins.Field, ins.Flags, ins.Joins
		}
	case program.OpSwitchKey:
		next = p.Targets[ins.Alt+int32(p.Tables[ins.A+uint32(key)])]
	case program.OpPredict:
		if key.MidLine() == p.Forecasts[ins.A].Key {
			return false
		}
	case program.OpList:
		if ins.Tight || p.Sets.HasAt(ins.A, uint32(key)) || p.Lists[ins.Symbol].AtLeastOnce {
			return false
		}
	case program.OpCall:
		s.push(frameHead{kind: callFrame, pc: ins.Next, field: ins.Field})
		s.calls, next = s.calls+1, ins.Alt
	case program.OpMark:
		s.push(frameHead{kind: callFrame})
	case program.OpChoice:
		s.push(frameHead{kind: branchFrame, pc: ins.Alt})
	case program.OpCommit:
		if s.pushes > 0 {
			s.pushes--
		} else {
			s.pops++
		}
	case program.OpRelabel:
		s.relabels, s.label = true, ins.Field
	default:
		return false
	}
	s.next = next
	return true
}

func (s *stride) push(f frameHead) {
	s.frames[s.pushes] = f
	s.pushes++
}
