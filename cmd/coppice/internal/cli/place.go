package cli

// This file gives the lines and columns of offsets.

import (
	"fmt"

	"github.com/coppice-parser/coppice/internal/charset"
	"github.com/coppice-parser/coppice/internal/textfile"
	"github.com/coppice-parser/coppice/text"
)

// A Place is an offset with its line and column, both from 1. The column counts characters.
type Place struct {
	Offset int `json:"offset"`
	Line   int `json:"line"`
	Column int `json:"column"`
}

func (p Place) String() string { return fmt.Sprintf("%d:%d", p.Line, p.Column) }

// PlaceOf returns the place of an offset. A byte-order mark takes no column.
func PlaceOf(src text.Rope, offset int) Place {
	at := src.Position(offset, text.Runes)
	if at.Line == 0 && at.Column > 0 && textfile.Body(src).Start > 0 {
		at.Column--
	}
	return Place{offset, at.Line + 1, at.Column + 1}
}

// An Extent is a range in the form of --format json: in lines and columns, and in the offsets of the file.
type Extent struct {
	Line      int `json:"line"`
	Column    int `json:"column"`
	EndLine   int `json:"endLine"`
	EndColumn int `json:"endColumn"`
	Start     int `json:"start"`
	End       int `json:"end"`
}

// ExtentOf returns the extent of a range of a decoded text.
func ExtentOf(src text.Rope, r text.Range, offsets *charset.Offsets) Extent {
	start, end := PlaceOf(src, r.Start), PlaceOf(src, r.End)
	return Extent{start.Line, start.Column, end.Line, end.Column, offsets.ToFile(r.Start), offsets.ToFile(r.End)}
}
