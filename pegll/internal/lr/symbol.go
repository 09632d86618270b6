package lr

// This file holds what the compiler builds: symbols, their productions, and the roots that they are read from.

import (
	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/pegll/internal/lexicon"
	"github.com/coppice-parser/coppice/pegll/internal/record"
)

// A Kind says how a symbol is matched.
type Kind uint8

// The kinds of symbol.
const (
	Rule  Kind = iota // by its productions
	Token             // by the key of the next token
	Solo              // by the host: a token that does not compete
	Atom              // by the host: any other term with one end
	Scope             // it matches nothing, and changes the environment to the end of its production
)

// A Symbol is a part of productions.
type Symbol struct {
	Kind  Kind
	Term  int32       // what the host runs, and what is said to be expected
	Class int32       // those of one class that come next are read as one; that of a Token is 1 if it joins lines, and else 0
	Moves lexicon.Set // where it can match by moving on
	Stays lexicon.Set // where it can match in place
	// Nullable is set if it may match without consuming, though it may pass a line break.
	Nullable bool
	Guard    bool // it stands for the order of a choice, or the greed of a repetition
	Decided  bool // it is a lookahead that holds exactly where it Stays

	Position    int // its order for @eager: 0 for a token, then the rules as they stand, then the repetitions
	Productions []*Production
	Loop        bool        // it is the items so far of a repetition, which the production around it ends
	Follow      lexicon.Set // what can follow it; to begin with, what does so for a reason outside the productions

	index   int32         // among the rules
	corners []*Symbol     // the rules that its productions start with
	direct  []*Production // those of its productions that start with no rule
	starts  []*Production // the productions that start with it
}

// A Production is one way to match a rule.
type Production struct {
	Parts  []*Symbol
	Ranks  []ir.Rank // by part: the priority once that is read; nil if it has none at all
	Script []Step    // how its records are written
	Order  []int32   // the choices that a backtracking parser makes in it, and Part for each part
	Weight int64
	// Operator, if it is not 0, is what is said to be expected after the first part, which is complete on its own.
	Operator int32
	Owner    *ir.Rule
	Lifted   bool // it is that of a rule which is all of an alternative of its own rule
	Enclosed int8 // about how many more parts it would have if its regions were written out

	symbol *Symbol
	slot   slot // the first
	// In a chain of operators: whether it starts and ends with an operand, and its place in the order of choices.
	left, right bool
	turn        slot
}

// Part stands for a part in [Production.Order].
const Part = -1

// An Op is the form of a Step.
type Op uint8

// The steps of a script.
const (
	Write  Op = iota // the records of the next part
	Leaf             // the next part, a token
	Open             // start a node
	Close            // end it
	Fold             // make a node of the production so far
	Label            // give the last node a field
	Spread           // give a field to the nodes since Open that have none
	Rename           // give the last node another kind
	Call             // for a trace: the rule that Symbol numbers starts
	Return           // it ends
)

// A Step is one step of writing a production's records.
type Step struct {
	Op     Op
	Field  uint8
	Flags  record.Flags
	Joins  bool // a line break after the token does not end the line
	Symbol uint16
}

// A Root is a place at which the stack gait enters.
type Root struct {
	// Whole is all that is left of the innermost region. Its longest match counts.
	Whole *Symbol
	// Piece, if it is not nil, is what the productions of Whole start with. Only that
	// is wanted, and the rest is read only as far as it takes to tell where that ends.
	Piece *Symbol
	// Shortest is set if the shortest match of Whole counts instead.
	Shortest bool
	// FirstRound is set if the piece is a loop, of which only the first round is wanted.
	FirstRound bool
	// Quiet is set if what it reads is not to be called expected.
	Quiet bool

	index        int
	whole, piece int32 // by index
	// If a production of Whole lacks the piece, this says by rule whether the piece can start with it.
	opens []bool
}
