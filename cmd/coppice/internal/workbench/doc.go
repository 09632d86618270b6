// Package workbench carries out the commands for the authors of grammars: it analyses, tests, traces and imports
// a grammar, exports a language, and replays edits. Each command is a function that takes its options as a struct.
package workbench
