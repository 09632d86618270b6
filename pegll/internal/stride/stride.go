// Package stride fuses instructions. Once the next token is known, a series of tests, calls and
// branches always does the same: it drops some frames, pushes others, and perhaps takes the
// token. A stride does that at once, and leaves the machine just as its instructions would.
//
// Where they go on to ask for the token after, a stride knows that too. So it needs no forecast,
// and a lone operand costs nothing for the levels of its cluster. It may touch programs, and never a text.
package stride

import (
	"math"

	"github.com/coppice-parser/coppice/pegll/internal/lexicon"
	"github.com/coppice-parser/coppice/pegll/internal/program"
	"github.com/coppice-parser/coppice/pegll/internal/record"
)

// MaxFrames is the most frames that a stride pushes.
const MaxFrames = 8

// A Stride is the effect of some instructions, in the order of its fields.
type Stride struct {
	Peeks    bool // it has none: the token after the next picks the stride from Row
	Undoes   bool // it relabels or pops
	Relabels bool // the last node gets Label for its field
	Label    uint8
	Pops     uint8
	Pushes   uint8 // of Frames
	Calls    uint8 // the steps that it counts
	Takes    bool  // the token, as the next four say
	Symbol   uint16
	Field    uint8
	Flags    record.Flags
	Joins    bool
	Adopts   bool           // the token that was peeked at becomes the next
	Then     program.Opcode // what to do at Next
	Next     int32
	Row      Row // if that is another stride
	Frames   [MaxFrames]program.Frame
}

// NoKey stands for the token after the next where that cannot be peeked at.
const NoKey lexicon.Key = 0

// A walk follows instructions as far as one or two keys decide them.
type walk struct {
	*program.Program
	Stride
	key, second lexicon.Key
}

// from returns the stride from pc before one key or two. It reports whether a second would make it longer.
func from(p *program.Program, pc int32, key, second lexicon.Key) (s Stride, shouldPeek bool) {
	w := walk{p, Stride{Next: pc}, key, second}
	stopped := false
	for !stopped && !w.Takes && w.Pushes < MaxFrames {
		stopped = !w.descend()
	}
	if w.Takes && second != NoKey && !second.StartsLine() {
		w.Adopts, w.key = true, second
		for w.ascend() {
		}
	}
	next := &p.Code[w.Next]
	w.Undoes, w.Then = w.Relabels || w.Pops > 0, next.Quick
	if stopped {
		w.Then = next.Op
	}
	return w.Stride, stopped && next.Op == program.OpPredict || w.Takes && w.Pushes > 0 && p.Loops[w.Next] != nil && next.Quick == program.OpStride
}

// descend adds the next instruction to a stride that has not yet taken its token, if it can.
func (w *walk) descend() bool {
	switch ins := &w.Code[w.Next]; ins.Op {
	case program.OpToken:
		if w.test(ins) {
			w.Takes, w.Symbol, w.Field, w.Flags, w.Joins = true, ins.Symbol, ins.Field, ins.Flags, ins.Joins
		}
	case program.OpPredict:
		return w.predict(ins)
	case program.OpCall:
		w.push(program.Frame{Kind: program.CallFrame, PC: ins.Next, Field: ins.Field}, ins.Alt)
		w.Calls++
	case program.OpMark:
		w.push(program.Frame{Kind: program.CallFrame}, ins.Next)
	case program.OpChoice:
		w.push(program.Frame{Kind: program.BranchFrame, PC: ins.Alt}, ins.Next)
	case program.OpRelabel:
		w.Relabels, w.Label, w.Next = true, ins.Field, ins.Next
	default:
		return w.pass(ins)
	}
	return true
}

// ascend adds the next instruction to a stride that has taken its token, if that only ends what the stride began.
func (w *walk) ascend() bool {
	switch ins := &w.Code[w.Next]; ins.Op {
	case program.OpReturn, program.OpEndChain:
		if w.Pushes == 0 || w.Frames[w.Pushes-1].Kind != program.CallFrame {
			return false
		}
		f := w.pop()
		w.Next = f.PC
		if f.Field != 0 {
			w.Field = f.Field
		}
	case program.OpRelabel:
		w.Field, w.Next = ins.Field, ins.Next
	default:
		return w.pass(ins)
	}
	return true
}

// pass adds an instruction that may stand on either side of the token, if it is one.
func (w *walk) pass(ins *program.Instruction) bool {
	switch {
	case ins.Op == program.OpTestKey:
		w.test(ins)
	case ins.Op == program.OpSwitchKey:
		w.Next = w.Targets[ins.Alt+int32(w.Tables[ins.A+uint32(w.key)])]
	case ins.Op == program.OpList && !ins.Tight && !w.Sets.HasAt(ins.A, uint32(w.key)) && !w.Lists[ins.Symbol].AtLeastOnce:
		w.Next = ins.Next
	case ins.Op == program.OpCommit && w.Pushes > 0:
		w.pop()
		w.Next = ins.Next
	case ins.Op == program.OpCommit && w.Pops < math.MaxUint8:
		w.Pops, w.Next = w.Pops+1, ins.Next
	default:
		return false
	}
	return true
}

func (w *walk) test(ins *program.Instruction) (passed bool) {
	passed = w.Sets.HasAt(ins.A, uint32(w.key))
	w.Next = ins.Alt
	if passed {
		w.Next = ins.Next
	}
	return passed
}

// predict adds a forecast, if the keys that are known decide it.
func (w *walk) predict(ins *program.Instruction) bool {
	switch f := w.Forecasts[ins.A]; {
	case w.key.MidLine() != f.Key:
		w.Next = ins.Next
	case w.second == NoKey:
		return false
	case !f.Allowed.HasKey(w.second):
		w.Next = ins.Alt
	case f.Past(w.second) == nil:
		w.Next = ins.Next
	default:
		return false
	}
	return true
}

func (w *walk) push(f program.Frame, next int32) {
	w.Frames[w.Pushes], w.Next = f, next
	w.Pushes++
}

func (w *walk) pop() (f program.Frame) {
	w.Pushes--
	f, w.Frames[w.Pushes] = w.Frames[w.Pushes], f // so that equal strides compare equal
	return f
}
