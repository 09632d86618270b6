package ir

// This file describes what the compiler finds out about a grammar's choices, for its author.

// An OpenChoice is a point at which the general gait has to follow several readings.
type OpenChoice struct {
	Before []*Expr // the terminals of an example, from the start of a region or of an item in it
	Next   *Expr   // the terminal that does not tell the readings apart; nil at the end of the text
	Ways   []Way
}

// A Way is one reading at an open choice: a rule ends, or else goes on with something.
type Way struct {
	Rule *Rule
	With string // in the notation; empty if the rule ends
}
