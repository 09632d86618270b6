package cli

// This file reports on the encodings of source files.

import (
	"slices"
	"sort"
	"strings"
	"unicode/utf8"

	"github.com/coppice-parser/coppice/internal/charset"
	"github.com/coppice-parser/coppice/structured"
	"github.com/coppice-parser/coppice/syntax"
	"github.com/coppice-parser/coppice/text"
)

// Decoding returns how to read a file of a grammar, which may be nil.
func (a *App) Decoding(g *structured.Grammar) charset.Options {
	o := charset.Options{Forced: a.Charset}
	if g != nil {
		o.Rules = g
	}
	return o
}

// ProblemDiagnostic says what is wrong with the encoding of a file, and what to do about it.
func ProblemDiagnostic(path string, p *charset.Problem, offsets *charset.Offsets) Diagnostic {
	message := p.Cause
	switch {
	case p.Likely != nil:
		message += "; save it as UTF-8, or pass --encoding " + strings.ToLower(p.Likely.String())
	case !p.Harmless:
		message += "; save it as UTF-8, or name its encoding with --encoding"
	}
	return Diagnostic{
		Path: path, Line: p.Line, Column: p.Column, Start: offsets.ToFile(p.Start), End: offsets.ToFile(p.End), Message: message,
	}
}

// A Report is what there is to say about one file.
type Report struct {
	Errors  []Diagnostic
	Warning *Diagnostic // of an encoding that is only doubtful
}

// Judge reports on a parsed file. A wrong encoding gets one message: an error if
// it is forbidden or keeps the text from parsing, and otherwise a warning. The
// error takes the place of the syntax errors that the encoding may have caused.
func Judge(path string, file *charset.File, tree *syntax.Tree) Report {
	src, p, found := tree.Text(), file.Problem, tree.Diagnostics()
	if p == nil {
		return Report{Errors: diagnose(path, tree, found, file.Offsets)}
	}
	problem := ProblemDiagnostic(path, p, file.Offsets)
	if !p.Fatal && !slices.ContainsFunc(found, func(d syntax.Diagnostic) bool { return p.WholeText || touchesInvalid(src, d.Range) }) {
		return Report{diagnose(path, tree, found, file.Offsets), &problem}
	}
	if p.WholeText {
		return Report{Errors: []Diagnostic{problem}}
	}
	problem.excerpt = excerptOf(src, text.Range{Start: p.Start, End: p.End})
	others := diagnose(path, tree, onValidLines(src, found), file.Offsets)
	at := sort.Search(len(others), func(i int) bool { return others[i].Start >= problem.Start })
	return Report{Errors: slices.Insert(others, at, problem)}
}

// touchesInvalid reports whether a range, or a character beside it, has a byte that could not be decoded.
func touchesInvalid(src text.Rope, r text.Range) bool {
	before, beforeSize := utf8.DecodeLastRuneInString(src.Slice(max(r.Start-utf8.UTFMax, 0), r.Start))
	after, afterSize := utf8.DecodeRuneInString(src.Slice(r.End, r.End+utf8.UTFMax))
	return before == utf8.RuneError && beforeSize == 1 || after == utf8.RuneError && afterSize == 1 ||
		!utf8.ValidString(src.Slice(r.Start, r.End))
}

// onValidLines returns the errors that start on a line with no byte that could not be decoded.
func onValidLines(src text.Rope, all []syntax.Diagnostic) (kept []syntax.Diagnostic) {
	line, valid := -1, false
	for _, d := range all {
		if n := src.Position(d.Range.Start, text.Bytes).Line; n != line {
			line, valid = n, utf8.ValidString(src.Slice(src.Line(n).Start, src.Line(n).End))
		}
		if valid {
			kept = append(kept, d)
		}
	}
	return kept
}

// Warn writes a diagnostic, which may be nil, to standard error.
func (a *App) Warn(d *Diagnostic) {
	if d != nil {
		a.Notef("warning: %s:%d:%d: %s", d.Path, d.Line, d.Column, d.Message)
	}
}

// WarnOfProblem is for the commands that show any text, however broken.
func (a *App) WarnOfProblem(path string, p *charset.Problem) {
	if p != nil {
		a.Warn(new(ProblemDiagnostic(path, p, nil)))
	}
}
