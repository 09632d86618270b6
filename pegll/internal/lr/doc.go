// Package lr reads the terms that may have several ends, bottom up, at the
// speed of a table wherever only one reading is alive.
//
// The compiler gives it productions (symbol.go). Their LR(0) automaton is built
// lazily, from the tokens that are seen (automaton.go). Its states are called modes
// here, since package state is where a parse stands. A mode holds all the
// readings that have not yet parted, so alternatives that start alike are read
// once, through any calls, and left recursion is a loop. Where a mode leaves a
// choice, the stack and the priorities settle it (decide.go). Only a choice that
// they leave open forks the stack, until one branch is alive again (fork.go).
// What was read is a small forest, of which one derivation is chosen (choose.go,
// arrange.go) and written as records (write.go).
//
// It knows no text and no terms: a [Host] reads tokens, and runs the terms that have one end.
package lr
