// Package pegll is the parsing machine: Moss's PEGLL, which runs ordered
// choice, lookahead and context-free alternatives together, made incremental
// and able to repair errors. Programs use it through packages structured and
// incremental, and meet here only its limits, forests and traces.
//
// The work is done by the packages in its folder internal, which
// docs/architecture.md describes. This one joins them, and may touch nothing above package syntax.
package pegll
