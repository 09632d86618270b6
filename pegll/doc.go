// Package pegll is the parsing machine: Moss's PEGLL, which runs ordered
// choice, lookahead and context-free alternatives together, made incremental
// and able to repair errors. Programs use it through packages structured and
// incremental, and meet here only its limits, forests and traces.
//
// Compilation goes from a resolved grammar to terms (lower.go), whose first
// tokens and number of ends are analysed (first.go), and then to instructions
// (emit.go). Terms with at most one end run in the stack gait (machine.go);
// the others in the general gait (general.go). Both write records (output.go),
// which are sealed into the chunks of a tree run by run (runs.go). A text that
// fails is parsed again under patches (repair.go and the files it names).
package pegll
