package cli

import (
	"fmt"

	"github.com/coppice-parser/coppice/internal/charset"
)

// This file deals with the encoding of the files in Coppice's own formats: grammars, queries, themes and lists of edits.

// ReadOwn reads a query, a grammar or a list of edits. These are UTF-8, or have a mark.
func (a *App) ReadOwn(path string) ([]byte, error) {
	raw, err := a.Read(path)
	if err != nil {
		return nil, err
	}
	file := charset.Decode(raw, charset.Options{})
	if p := file.Problem; p != nil && p.WholeText {
		return nil, OwnProblem(path, p)
	}
	return file.Text, nil
}

// OwnProblem is the error for a grammar, query or theme in a wrong encoding.
func OwnProblem(path string, p *charset.Problem) error {
	return fmt.Errorf("%s:%d:%d: %w; save it as UTF-8", path, p.Line, p.Column, p)
}

// ProblemOfOwn returns what is wrong with the encoding of a grammar, query or
// theme that another package has read, or nil.
func (a *App) ProblemOfOwn(path string) *charset.Problem {
	if !IsRegular(path) {
		return nil
	}
	raw, _ := a.Read(path) // its reader has reported any failure
	return charset.Decode(raw, charset.Options{}).Problem
}

// BlameEncoding returns err, the failure to load a file of our own, unless the file's encoding explains it.
func (a *App) BlameEncoding(path string, err error) error {
	if err == nil {
		return nil
	}
	if p := a.ProblemOfOwn(path); p != nil && p.WholeText {
		return OwnProblem(path, p)
	}
	return err
}
