package inspect

import (
	"bytes"
	"context"
	"errors"

	"github.com/coppice-parser/coppice/cmd/coppice/internal/cli"
	"github.com/coppice-parser/coppice/cmd/coppice/internal/console"
	"github.com/coppice-parser/coppice/internal/charset"
	"github.com/coppice-parser/coppice/internal/textfile"
	"github.com/coppice-parser/coppice/queries"
	"github.com/coppice-parser/coppice/text"
)

// QueryOptions are the options of [Query].
type QueryOptions struct {
	Format    string
	Range     cli.Range
	Lenient   bool // drop a bad pattern with a warning
	Positions bool // the text has lines and columns
}

// A match is a match of a pattern, in the form of --format json.
type match struct {
	Pattern  int       `json:"pattern"`
	Captures []capture `json:"captures"`
}

type capture struct {
	Name   string `json:"name"`
	Kind   string `json:"kind"`
	Line   int    `json:"line"`
	Column int    `json:"column"`
	Start  int    `json:"start"`
	End    int    `json:"end"`
	Text   string `json:"text"`
}

// Query prints what a query file captures in a file: captures as text, or matches as JSON.
func Query(ctx context.Context, a *cli.App, queryPath, path string, o QueryOptions) error {
	if queryPath == cli.StdinPath && path == cli.StdinPath {
		return errBothStdin
	}
	src, err := a.ReadOwn(queryPath)
	if err != nil {
		return err
	}
	s, err := a.OpenToShow(ctx, path)
	if err != nil {
		return err
	}
	var options []queries.Option
	if o.Lenient {
		options = append(options, queries.Lenient())
	}
	q, err := s.Lang.CompileQuery(queryPath, bytes.TrimPrefix(src, []byte(textfile.ByteOrderMark)), options...)
	if err != nil {
		return err
	}
	warnOf(a, q)
	out, write := a.Printer(a.Stdout), printCaptures
	if o.Format == cli.FormatJSON {
		write = printMatches
	}
	return out.Finish(cli.InFile(path, write(ctx, out, q, s, o)))
}

// warnOf gives the warnings of a query, or for a file that is all misread, the one cause of them.
func warnOf(a *cli.App, q *queries.Query) {
	misread := map[string]bool{}
	for _, warning := range q.Warnings() {
		if _, seen := misread[warning.File]; !seen {
			cause := a.BlameEncoding(warning.File, warning)
			misread[warning.File] = errors.As(cause, new(*charset.Problem))
			a.Notef("warning: %v", cause)
		} else if !misread[warning.File] {
			a.Notef("warning: %v", warning)
		}
	}
}

func printCaptures(ctx context.Context, out *console.Printer, q *queries.Query, s cli.Source, o QueryOptions) error {
	src := s.Doc.Text()
	for c, err := range q.Captures(ctx, s.Doc.Root(), o.Range.Within(src, cli.Whole(src), s.File.Offsets)) {
		if err != nil {
			return err
		}
		printCapture(out, src, s.File.Offsets, c.Range, c.Name, o.Positions)
	}
	return nil
}

// printCapture writes the start, the end and the name of a capture or a span.
func printCapture(out *console.Printer, src text.Rope, offsets *charset.Offsets, r text.Range, name string, positions bool) {
	if positions {
		out.Printf("%v %v %s\n", cli.PlaceOf(src, r.Start), cli.PlaceOf(src, r.End), out.To.Safe(name))
	} else {
		out.Printf("%d %d %s\n", offsets.ToFile(r.Start), offsets.ToFile(r.End), out.To.Safe(name))
	}
}

func printMatches(ctx context.Context, out *console.Printer, q *queries.Query, s cli.Source, o QueryOptions) error {
	src := s.Doc.Text()
	for m, err := range q.Matches(ctx, s.Doc.Root(), o.Range.Within(src, cli.Whole(src), s.File.Offsets)) {
		if err != nil {
			return err
		}
		captures := make([]capture, len(m.Captures))
		for i, c := range m.Captures {
			at, given := cli.PlaceOf(src, c.Range.Start), s.File.Offsets.RangeToFile(c.Range)
			captures[i] = capture{c.Name, c.Node.Kind(), at.Line, at.Column, given.Start, given.End, src.Slice(c.Range.Start, c.Range.End)}
		}
		console.PrintJSON(out, match{m.Pattern.Index, captures})
	}
	return nil
}
