package structured

// This file holds what a grammar's author is told.

import (
	"fmt"
	"slices"
	"strings"

	"github.com/coppice-parser/coppice/internal/notation"
	"github.com/coppice-parser/coppice/internal/spell"
	"github.com/coppice-parser/coppice/text"
)

// maxErrors keeps a badly broken file from burying its first faults.
const maxErrors = 20

// An Error is a fault in a grammar file, or a warning about it.
type Error struct {
	File         string
	Line, Column int        // from 1; the column counts characters
	Range        text.Range // in bytes
	Message      string
}

func (e *Error) Error() string {
	return fmt.Sprintf("%s:%d:%d: %s", e.File, e.Line, e.Column, e.Message)
}

// Errors are faults or warnings, in the order of the file. [Load] returns them as its error.
type Errors []*Error

func (l Errors) Error() string {
	lines := make([]string, len(l))
	for i, e := range l {
		lines[i] = e.Error()
	}
	return strings.Join(lines, "\n")
}

// Unwrap lets errors.As find the first *Error.
func (l Errors) Unwrap() []error {
	errs := make([]error, len(l))
	for i, e := range l {
		errs[i] = e
	}
	return errs
}

func newError(fault *notation.Error) *Error {
	line, column := fault.Span.LineColumn()
	return &Error{fault.Span.Source.Name, line, column, text.Range{Start: fault.Span.Start, End: fault.Span.End}, fault.Message}
}

// newErrors gives one error for each place, since a template repeats its faults.
func newErrors(faults []*notation.Error) Errors {
	slices.SortStableFunc(faults, func(a, b *notation.Error) int { return a.Span.Start - b.Span.Start })
	faults = slices.CompactFunc(faults, func(a, b *notation.Error) bool { return a.Span == b.Span })
	var list Errors
	for _, fault := range faults[:min(len(faults), maxErrors)] {
		list = append(list, newError(fault))
	}
	return list
}

// suggest returns the end of a message about a misspelt name.
func suggest(name string, known []string) string { return spell.Hint(name, known, "%s") }
