package program

// This file holds instructions, and what they refer to.

import (
	"github.com/coppice-parser/coppice/pegll/internal/lexicon"
	"github.com/coppice-parser/coppice/pegll/internal/record"
)

// An Opcode says what an instruction does.
type Opcode uint8

// Each instruction goes on at next. One that tests goes to alt instead if the test fails.
const (
	OpHalt         Opcode = iota // the run has matched; if a is not 0, it is an item of the rightward chain with that index
	OpFail                       //
	OpToken                      // read the competing token, if its key is in set a
	OpSolo                       // read token a on its own
	OpSpin                       // read a few tight tokens, by spin a
	OpTestKey                    // is the next key in set a?
	OpTestByte                   // is the next byte in set a?
	OpSwitchKey                  // jump through table a
	OpSwitchByte                 //
	OpNewline                    // pass a line break
	OpChoice                     // open a branch, which goes to alt on failure
	OpCommit                     // close it
	OpRewind                     // close it, and go back to where it opened
	OpReject                     // close it, and fail
	OpCall                       // call rule a at alt, and give its node a field
	OpCallCached                 // the same, always through the popped cache
	OpStore                      // the end of a call through the popped cache
	OpReturn                     //
	OpReturnNode                 // make a node of what the rule made, and return
	OpMark                       // start a node
	OpNode                       // end it
	OpInvalid                    // end it as an error
	OpClose                      // make a node of all since the last mark, which stays
	OpRelabel                    // give the last node a field
	OpPredict                    // may the next tokens fit forecast a?
	OpFold                       // close a chain's branch, and make a node of the chain so far; its list starts at alt, and ends an item at a
	OpEndChain                   // no operator matches: return, or fail as an item
	OpLink                       // start a link of a leftward chain that runs as a list
	OpChain                      // that list, which starts at alt, has ended
	OpLinks                      // call rule a, as a list of links from the first
	OpCallLast                   // a call that may end a link of a rightward chain
	OpList                       // start list a; its item is at alt
	OpItem                       // end an item of the list on top
	OpRegion                     // enter a region
	OpScope                      // enter the scope that term a describes
	OpLeave                      // leave either
	OpContext                    // run term a, which reads the context or the text behind
	OpGrow                       // start growing a seed for rule a, whose body is at alt
	OpGrown                      // the body has matched again
	OpGeneral                    // run term a in the general gait, to its longest end
	OpTables                     // have the tables of the general gait read root a
	OpTraceCall                  // report the call of rule a
	OpTraceMatched               //
	OpStride                     // only as a Quick: do at once all that the next token decides
)

// The instructions that every program starts with.
const (
	HaltAt = iota
	FailAt
	StoreAt
	endChainAt
	ReturnAt
)

// An Instruction is one step of the stack gait.
type Instruction struct {
	Op       Opcode
	Quick    Opcode // what the machine does for it where it may take strides
	Field    uint8
	Flags    record.Flags
	Joins    bool // a line break after this token does not end the line
	Symbol   uint16
	Tight    bool
	Uncached bool // the call or list is never taken from a cache, or handed to repair
	A        uint32
	Alt      int32
	Next     int32
}

// A List is a repetition in the stack gait.
type List struct {
	*Term
	Index       uint16 // from 1
	Slot        uint16 // shared by the lists of one item, so that they reuse each other's runs; 0 for no reuse
	Tight       bool   // it looks at the next byte, not the next key
	Repairs     bool
	Chain       bool        // its items are the links of a long chain
	Recurs      *Rule       // for a rightward chain, the rule that each link calls last
	ReadsBlanks bool        // it is tight, and finds its columns from the white space
	Starts      lexicon.Set // where an item can start
	Follow      lexicon.Set
	FollowAtTop lexicon.Set // where no other list holds it
	AfterCloser lexicon.Set // what can follow its closer
	ItemEntry   int32       // the code of one item
	WholeEntry  int32       // the code of the list alone

	Context *lexicon.Context // with @contextual, the tokens that are acceptable after an item
}

// A Spin reads the pieces of a string: the first byte picks the one token that can match.
type Spin struct {
	Pieces []spun
	Choice [lexicon.EndByte + 1]uint8 // 0 at the end of the list, mixed, or from firstPiece an index in pieces
}

// The choices of a spin.
const (
	Mixed      = 1 // the list must decide
	FirstPiece = 2
)

type spun struct {
	*lexicon.Token
	Instruction
}

// A FrameKind says what pushed a frame. The machine has more than these.
type FrameKind uint8

// The kinds of frame that a stride pushes.
const (
	CallFrame   FrameKind = iota // also the start of a node
	BranchFrame                  // a live branch
)

// A Frame is the part of a frame of the machine that does not depend on the text.
type Frame struct {
	PC    int32
	Kind  FrameKind
	Field uint8
	Links uint8 // in the call of a leftward chain, its operators so far
	Depth uint8 // in a call that may end a link of a rightward chain, how many such are open
}
