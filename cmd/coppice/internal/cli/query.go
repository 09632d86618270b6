package cli

import (
	"bytes"
	"context"
	"errors"

	"github.com/coppice-parser/coppice/cmd/coppice/internal/console"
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
	src, err := a.read(queryPath)
	if err != nil {
		return err
	}
	s, err := a.open(ctx, path)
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

func (a *App) warnOf(q *queries.Query) {
	for _, warning := range q.Warnings() {
		a.notef("warning: %v", warning)
	}
}

func printCaptures(ctx context.Context, out *console.Printer, q *queries.Query, s source, r Range) error {
	for c, err := range q.Captures(ctx, s.doc.Root(), r.within(whole(s.doc.Text()))) {
		if err != nil {
			return err
		}
		out.Printf("%d %d %s\n", c.Range.Start, c.Range.End, out.To.Safe(c.Name))
	}
	return nil
}

func printMatches(ctx context.Context, out *console.Printer, q *queries.Query, s source, r Range) error {
	src := s.doc.Text()
	for m, err := range q.Matches(ctx, s.doc.Root(), r.within(whole(src))) {
		if err != nil {
			return err
		}
		captures := make([]capture, len(m.Captures))
		for i, c := range m.Captures {
			at := placeOf(src, c.Range.Start)
			captures[i] = capture{c.Name, c.Node.Kind(), at.Line, at.Column, c.Range.Start, c.Range.End, src.Slice(c.Range.Start, c.Range.End)}
		}
		console.PrintJSON(out, match{m.Pattern.Index, captures})
	}
	return nil
}
