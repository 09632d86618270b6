package cli

// This file reports syntax errors, for people and for tools.

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/rivo/uniseg"

	"github.com/coppice-parser/coppice/cmd/coppice/internal/console"
	"github.com/coppice-parser/coppice/internal/charset"
	"github.com/coppice-parser/coppice/internal/textfile"
	"github.com/coppice-parser/coppice/syntax"
	"github.com/coppice-parser/coppice/text"
)

// The bytes of a long line that are shown before and after the start of an error.
const (
	excerptBefore = 48
	excerptAfter  = 56
)

// A Diagnostic is a syntax error in a file, in the form of --format json.
type Diagnostic struct {
	Path     string   `json:"path"`
	Line     int      `json:"line"`
	Column   int      `json:"column"`
	Start    int      `json:"start"`
	End      int      `json:"end"`
	Message  string   `json:"message"`
	Expected []string `json:"expected,omitempty"`
	Opener   *Place   `json:"opener,omitempty"`

	excerpt excerpt
}

// An excerpt is the line of an error, cut at the error's edges.
type excerpt struct{ before, marked, after string }

func diagnose(path string, tree *syntax.Tree, found []syntax.Diagnostic, offsets *charset.Offsets) []Diagnostic {
	src, names := tree.Text(), tree.Vocabulary()
	var list []Diagnostic
	for _, d := range found {
		at := PlaceOf(src, d.Range.Start)
		out := Diagnostic{
			Path: path, Line: at.Line, Column: at.Column, Start: offsets.ToFile(d.Range.Start), End: offsets.ToFile(d.Range.End),
			Message: d.Message, excerpt: excerptOf(src, d.Range),
		}
		for _, kind := range d.Expected {
			name := names.KindName(kind)
			if !names.KindNamed(kind) {
				name = strconv.Quote(name)
			}
			out.Expected = append(out.Expected, name)
		}
		if d.Opener != (text.Range{}) {
			out.Opener = new(PlaceOf(src, d.Opener.Start))
			out.Opener.Offset = offsets.ToFile(d.Opener.Start)
		}
		list = append(list, out)
	}
	return list
}

func excerptOf(src text.Rope, r text.Range) excerpt {
	line := src.Line(src.Position(r.Start, text.Bytes).Line)
	line.Start = max(line.Start, textfile.Body(src).Start)
	start := min(max(r.Start, line.Start), line.End)
	from := characterStart(src, max(line.Start, start-excerptBefore))
	to := characterStart(src, min(line.End, start+excerptAfter))
	end := min(max(r.End, start), to)
	e := excerpt{src.Slice(from, start), src.Slice(start, end), src.Slice(end, to)}
	if from > line.Start {
		e.before = "…" + e.before
	}
	if to < line.End {
		e.after += "…"
	}
	return e
}

// characterStart moves an offset forward out of a character.
func characterStart(src text.Rope, offset int) int {
	rest := src.Slice(offset, offset+utf8.UTFMax-1)
	for i := range len(rest) {
		if utf8.RuneStart(rest[i]) {
			return offset + i
		}
	}
	return offset + len(rest)
}

// PrintDiagnostics writes a line for each error. A terminal also gets the source line and a caret.
func PrintDiagnostics(p *console.Printer, list []Diagnostic) {
	for _, d := range list {
		p.Printf("%s %s\n", p.Paint(console.Bold, d.Path+":"+Place{Line: d.Line, Column: d.Column}.String()+":"), p.To.Safe(d.Message))
		if p.To.Terminal && d.excerpt != (excerpt{}) {
			printCaret(p, d.excerpt)
		}
	}
}

func printCaret(p *console.Printer, e excerpt) {
	shown := func(s string) string { return console.Visible(strings.ReplaceAll(s, "\t", "    ")) }
	before, marked := shown(e.before), shown(e.marked)
	caret := "^" + strings.Repeat("~", max(uniseg.StringWidth(marked)-1, 0))
	p.Printf("  %s%s%s\n", before, marked, shown(e.after))
	p.Printf("  %s%s\n", strings.Repeat(" ", uniseg.StringWidth(before)), p.Paint(console.Red, caret))
}

// Verdict writes the report on a file to standard error, and fails if that has errors.
func (a *App) Verdict(r Report) error {
	a.Warn(r.Warning)
	if len(r.Errors) == 0 {
		return nil
	}
	out := a.Printer(a.Stderr)
	PrintDiagnostics(out, r.Errors)
	return out.Finish(ErrFailed)
}
