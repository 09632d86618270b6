package pegll

// This file holds a compiled grammar and its instructions.

import (
	"sync"

	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/internal/notation"
	"github.com/coppice-parser/coppice/syntax"
)

// A Program is a compiled grammar. It is safe to share between goroutines.
type Program struct {
	*lexicon
	variant
	start     *term
	unwrap    bool // the start term makes a node that the root replaces
	ambiguous bool // some term takes the general gait
	terms     []*term
	rules     []*rule
	lists     []*list
	blocks    map[*term]uint16 // for the body of an indented region, the node over it

	code      []instruction
	expects   []*term // by instruction, what it looks for
	sets      set     // all sets that instructions test, end to end
	tables    []uint8 // all jump tables, end to end
	targets   []int32 // where their entries lead, from an instruction's alt on
	spins     []*spin
	forecasts []sequel

	useful   []set  // by term of the general gait: an end matters only before one of these
	prepare  func() // finds what only trimming and repair need
	shortest []int32
	atoms    []*term // the rules that read like one token, such as strings
	variants sync.Map
}

// A variant is a way to compile a grammar.
type variant struct {
	primary bool // it is the first, and may annotate the lexicon
	general bool // every rule takes the general gait
	plain   bool // nothing is inlined, shared or rewritten
	traced  bool
}

// looksAhead reports whether the general gait uses FIRST and FOLLOW sets. Under the test switch it does not, and so checks them.
func (v variant) looksAhead() bool { return !v.general || v.plain }

// Compile is for package structured. Other programs get a Program from a grammar.
func Compile(g *ir.Grammar) (p *Program, fault *notation.Error) {
	defer notation.Catch(&fault)
	return compile(newLexicon(g), variant{primary: true}), nil
}

func compile(l *lexicon, v variant) *Program {
	p := &Program{lexicon: l, variant: v}
	lowered := p.lower()
	p.analyse()
	emit(lowered)
	if p.ambiguous && p.looksAhead() {
		p.findUseful()
	}
	p.prepare = sync.OnceFunc(func() {
		p.findFollows()
		p.findShortest()
	})
	return p
}

// as returns the same grammar compiled another way.
func (p *Program) as(v variant) (other *Program, err error) {
	if known, ok := p.variants.Load(v); ok {
		return known.(*Program), nil
	}
	var fault *notation.Error
	func() {
		defer notation.Catch(&fault)
		other = compile(p.lexicon, v)
	}()
	if fault != nil {
		return nil, fault
	}
	p.variants.Store(v, other)
	return other, nil
}

// Vocabulary returns the kinds and fields of the program's trees.
func (p *Program) Vocabulary() *syntax.Vocabulary { return p.vocabulary }

type opcode uint8

// Each instruction goes on at next. One that tests goes to alt instead if the test fails.
const (
	opHalt         opcode = iota // the run has matched
	opFail                       //
	opToken                      // read the competing token, if its key is in set a
	opSolo                       // read token a on its own
	opSpin                       // read a few tight tokens, by spin a
	opTestKey                    // is the next key in set a?
	opTestByte                   // is the next byte in set a?
	opSwitchKey                  // jump through table a
	opSwitchByte                 //
	opNewline                    // pass a line break
	opChoice                     // open a branch, which goes to alt on failure
	opCommit                     // close it
	opRewind                     // close it, and go back to where it opened
	opReject                     // close it, and fail
	opCall                       // call rule a at alt, and give its node a field
	opCallCached                 // the same, always through the popped cache
	opStore                      // the end of a call through the popped cache
	opReturn                     //
	opReturnNode                 // make a node of what the rule made, and return
	opMark                       // start a node
	opNode                       // end it
	opClose                      // make a node of all since the last mark, which stays
	opRelabel                    // give the last node a field
	opPredict                    // may the next tokens fit forecast a?
	opFold                       // close a chain's branch, and make a node of the chain so far
	opList                       // start list a; its item is at alt
	opItem                       // end an item of the list on top
	opRegion                     // enter a region
	opScope                      // enter the scope that term a describes
	opLeave                      // leave either
	opContext                    // run term a, which reads the context or the text behind
	opGrow                       // start growing a seed for rule a, whose body is at alt
	opGrown                      // the body has matched again
	opGeneral                    // run term a in the general gait, to its longest end
	opTraceCall                  // report the call of rule a
	opTraceMatched               //
)

// The instructions that every program starts with.
const (
	haltAt = iota
	failAt
	storeAt
	returnAt
)

type instruction struct {
	op     opcode
	field  uint8
	flags  recordFlags
	joins  uint8 // 1 if a line break after this token does not end the line
	symbol uint16
	tight  bool
	a      uint32
	alt    int32
	next   int32
}

// A list is a repetition in the stack gait.
type list struct {
	*term
	index   uint16 // from 1
	slot    uint16 // shared by the lists of one item, so that they reuse each other's runs; 0 for no reuse
	tight   bool   // it looks at the next byte, not the next key
	repairs bool
	blanks  bool // it is tight, and finds its columns from the white space
	starts  set  // where an item can start
	follow  set
	beyond  set   // what can follow its closer
	item    int32 // the code of one item
	whole   int32 // the code of the list alone
}

// A spin reads the pieces of a string: the first byte picks the one token that can match.
type spin struct {
	pieces []piece
	choice [endByte + 1]uint8 // 0 at the end of the list, mixed, or from firstPiece an index in pieces
}

// The choices of a spin.
const (
	mixed      = 1 // the list must decide
	firstPiece = 2
)

type piece struct {
	*token
	instruction
}
