package inspect

// This file has the commands that show a file as an editor would.

import (
	"cmp"
	"context"
	"path/filepath"

	"github.com/coppice-parser/coppice/cmd/coppice/internal/cli"
	"github.com/coppice-parser/coppice/cmd/coppice/internal/console"
	"github.com/coppice-parser/coppice/highlight"
	"github.com/coppice-parser/coppice/internal/charset"
	"github.com/coppice-parser/coppice/text"
)

const (
	formatANSI     = "ansi"
	formatHTML     = "html"
	formatFragment = "html-fragment"
	formatSpans    = "spans"
	defaultTheme   = "dark"
)

// HighlightFormats are the formats of [Highlight], the default first.
var HighlightFormats = []string{formatANSI, formatHTML, formatFragment, formatSpans}

// HighlightOptions are the options of [Highlight].
type HighlightOptions struct {
	Format string
	Range  cli.Range
}

// view opens a file, and warns of the patterns that its queries of the given kinds have dropped.
func view(ctx context.Context, a *cli.App, path string, kinds ...string) (*highlight.View, *charset.File, error) {
	c, err := a.Chooser()
	if err != nil {
		return nil, nil, err
	}
	c.Editions = true
	s, err := a.Parse(ctx, c, path)
	if err != nil {
		return nil, nil, err
	}
	a.WarnOfProblem(path, s.File.Problem)
	for _, kind := range kinds {
		q, err := s.Lang.Query(kind)
		if err != nil {
			return nil, nil, err
		}
		if q != nil {
			warnOf(a, q)
		} else if a.Stderr.Terminal && (kind == "highlights" || kind == "tags") { // the others are optional
			a.Notef("%s has no %s.scm; give one with --queries", s.Lang.Name(), kind)
		}
	}
	v, err := highlight.New(s.Lang, s.Doc)
	return v, s.File, err
}

func theme(a *cli.App) (*highlight.Theme, error) {
	theme, err := highlight.LoadTheme(cmp.Or(a.Theme, defaultTheme), a.Registry().ThemeDirs()...)
	return theme, a.BlameEncoding(a.Theme, err)
}

// Themes lists the themes, or prints the style sheet of the chosen one.
func Themes(a *cli.App, css bool) error {
	out := a.Printer(a.Stdout)
	if !css {
		for _, name := range highlight.ThemeNames(a.Registry().ThemeDirs()...) {
			out.Line("", name)
		}
		return out.Flush()
	}
	theme, err := theme(a)
	if err != nil {
		return err
	}
	out.Printf("%s", theme.CSS())
	return out.Flush()
}

// Highlight prints a file in colour, or its spans.
func Highlight(ctx context.Context, a *cli.App, path string, o HighlightOptions) error {
	theme, err := theme(a)
	if err != nil {
		return err
	}
	v, file, err := view(ctx, a, path, "highlights", "locals", "injections")
	if err != nil {
		return err
	}
	src := v.Document().Text()
	r := o.Range.Within(cli.Body(src), file.Offsets)
	out, window := a.Printer(a.Stdout), spanWindow
	write := func(r text.Range, spans []highlight.Span) error {
		return highlight.ANSI{Theme: theme, Depth: out.Depth}.Write(out, src, r, spans)
	}
	switch {
	case o.Format == formatSpans:
		write = func(_ text.Range, spans []highlight.Span) error {
			for _, span := range spans {
				out.Printf("%d %d %s\n", file.Offsets.ToFile(span.Start), file.Offsets.ToFile(span.End), out.To.Safe(span.Capture))
			}
			return nil
		}
	case o.Format != formatANSI:
		page := highlight.HTML{Theme: theme, Title: filepath.Base(path), Fragment: o.Format == formatFragment}
		window = src.Len() // a page is written in one piece
		write = func(r text.Range, spans []highlight.Span) error { return page.Write(out, src, r, spans) }
	case out.Depth == highlight.NoColor && !out.To.Terminal: // nothing here is for a terminal, so every byte stays
		_, _ = out.Write(plainCopy(file, r)) // Finish reports a failure
		return out.Finish(nil)
	}
	return out.Finish(cli.InFile(path, eachWindow(ctx, v, r, window, write)))
}

// plainCopy returns a range of a text in UTF-8, or as the file's own bytes where UTF-8
// would belie the text's declaration or could not hold all of them.
func plainCopy(file *charset.File, r text.Range) []byte {
	if file.Declared() || file.Offsets != nil && file.Problem != nil {
		return file.Bytes(r)
	}
	return file.Text[r.Start:r.End]
}

// spanWindow is the text whose spans are held at once. All those of a large file would outweigh its tree.
const spanWindow = 1 << 20

// eachWindow calls write for pieces of r of about a size, each with its spans. No span is cut in two.
func eachWindow(ctx context.Context, v *highlight.View, r text.Range, size int, write func(text.Range, []highlight.Span) error) error {
	for reach := size; ; {
		piece := text.Range{Start: r.Start, End: min(r.End, r.Start+reach)}
		spans, err := v.Spans(ctx, piece)
		if err != nil {
			return err
		}
		if piece.End == r.End {
			return write(piece, spans)
		}
		if len(spans) < 2 {
			reach *= 2
			continue
		}
		piece.End = spans[len(spans)-1].Start
		if err := write(piece, spans[:len(spans)-1]); err != nil {
			return err
		}
		r.Start, reach = piece.End, size
	}
}

// Folds prints the first and last line of each fold.
func Folds(ctx context.Context, a *cli.App, path string) error {
	v, _, err := view(ctx, a, path, "folds")
	if err != nil {
		return err
	}
	folds, err := v.Folds(ctx, cli.Whole(v.Document().Text()))
	out := a.Printer(a.Stdout)
	for _, fold := range folds {
		out.Printf("%d %d\n", fold.FirstLine+1, fold.LastLine+1)
	}
	return out.Finish(cli.InFile(path, err))
}

// A symbol is an entry of the outline, in the form of --format json.
type symbol struct {
	Name   string `json:"name"`
	Kind   string `json:"kind"`
	Depth  int    `json:"depth"`
	Line   int    `json:"line"`
	Column int    `json:"column"`
	Start  int    `json:"start"`
	End    int    `json:"end"`
}

// Outline prints a file's definitions, each followed by those inside it.
func Outline(ctx context.Context, a *cli.App, path, format string) error {
	v, file, err := view(ctx, a, path, "tags")
	if err != nil {
		return err
	}
	outline, err := v.Outline(ctx)
	out := a.Printer(a.Stdout)
	for _, s := range flatten(v.Document().Text(), outline) {
		if format == cli.FormatJSON {
			s.Start, s.End = file.Offsets.ToFile(s.Start), file.Offsets.ToFile(s.End)
			console.PrintJSON(out, s)
		} else {
			out.Printf("%s%d:%d %s\n", cli.Indent(s.Depth), s.Line, s.Column, out.To.Safe(s.Kind+" "+s.Name))
		}
	}
	return out.Finish(cli.InFile(path, err))
}

func flatten(src text.Rope, outline []highlight.Symbol) []symbol {
	var flat []symbol
	for stack := [][]highlight.Symbol{outline}; len(stack) > 0; {
		depth := len(stack) - 1
		if len(stack[depth]) == 0 {
			stack = stack[:depth]
			continue
		}
		s := stack[depth][0]
		at := cli.PlaceOf(src, s.NameRange.Start)
		flat = append(flat, symbol{s.Name, s.Kind, depth, at.Line, at.Column, s.Range.Start, s.Range.End})
		stack = append(stack[:depth], stack[depth][1:], s.Children)
	}
	return flat
}
