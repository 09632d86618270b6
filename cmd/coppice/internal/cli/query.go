package cli

import (
	"bytes"
	"context"
	"errors"

	"github.com/coppice-parser/coppice/cmd/coppice/internal/console"
	"github.com/coppice-parser/coppice/internal/charset"
	"github.com/coppice-parser/coppice/queries"
)

// QueryOptions are the options of [App.Query].
type QueryOptions struct {
	Format  string
	Range   Range
	Lenient bool // drop a bad pattern with a warning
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
func (a *App) Query(ctx context.Context, queryPath, path string, o QueryOptions) error {
	if queryPath == stdinPath && path == stdinPath {
		return errors.New("the query and the file cannot both be standard input")
	}
	src, err := a.readOwn(queryPath)
	if err != nil {
		return err
	}
	s, err := a.openToShow(ctx, path)
	if err != nil {
		return err
	}
	var options []queries.Option
	if o.Lenient {
		options = append(options, queries.Lenient())
	}
	q, err := queries.Compile(s.lang.Grammar().Vocabulary(), queryPath, bytes.TrimPrefix(src, []byte(byteOrderMark)), options...)
	if err != nil {
		return err
	}
	a.warnOf(q)
	out, write := a.printer(a.Stdout), printCaptures
	if o.Format == formatJSON {
		write = printMatches
	}
	return out.Finish(inFile(path, write(ctx, out, q, s, o.Range)))
}

// warnOf gives the warnings of a query, or for a file that is all misread, the one cause of them.
func (a *App) warnOf(q *queries.Query) {
	misread := map[string]bool{}
	for _, warning := range q.Warnings() {
		if _, seen := misread[warning.File]; !seen {
			cause := a.blameEncoding(warning.File, warning)
			misread[warning.File] = errors.As(cause, new(*charset.Problem))
			a.notef("warning: %v", cause)
		} else if !misread[warning.File] {
			a.notef("warning: %v", warning)
		}
	}
}

func printCaptures(ctx context.Context, out *console.Printer, q *queries.Query, s source, r Range) error {
	for c, err := range q.Captures(ctx, s.doc.Root(), r.within(whole(s.doc.Text()), s.file.Offsets)) {
		if err != nil {
			return err
		}
		given := s.file.Offsets.RangeToFile(c.Range)
		out.Printf("%d %d %s\n", given.Start, given.End, out.To.Safe(c.Name))
	}
	return nil
}

func printMatches(ctx context.Context, out *console.Printer, q *queries.Query, s source, r Range) error {
	src := s.doc.Text()
	for m, err := range q.Matches(ctx, s.doc.Root(), r.within(whole(src), s.file.Offsets)) {
		if err != nil {
			return err
		}
		captures := make([]capture, len(m.Captures))
		for i, c := range m.Captures {
			at, given := placeOf(src, c.Range.Start), s.file.Offsets.RangeToFile(c.Range)
			captures[i] = capture{c.Name, c.Node.Kind(), at.Line, at.Column, given.Start, given.End, src.Slice(c.Range.Start, c.Range.End)}
		}
		console.PrintJSON(out, match{m.Pattern.Index, captures})
	}
	return nil
}
