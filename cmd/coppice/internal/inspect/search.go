package inspect

// This file runs a query over many files, and prints its captures as grep prints lines.

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/coppice-parser/coppice/cmd/coppice/internal/cli"
	"github.com/coppice-parser/coppice/cmd/coppice/internal/console"
	"github.com/coppice-parser/coppice/highlight"
	"github.com/coppice-parser/coppice/incremental"
	"github.com/coppice-parser/coppice/internal/charset"
	"github.com/coppice-parser/coppice/text"
)

// SearchOptions are the options of [Search].
type SearchOptions struct {
	FolderOptions
	Format string
	File   string // the path of the query, which is then not among the arguments
}

// A hit is a capture, with its range in the file's text. It keeps no tree alive.
type hit struct {
	text.Range
	pattern                 int
	capture, kind, language string
}

// findings are the hits in one file.
type findings struct {
	hits    []hit
	src     text.Rope
	offsets *charset.Offsets
	problem *charset.Problem
	err     error
}

// Search prints what a query captures in files and folders. It fails if that is nothing.
func Search(ctx context.Context, a *cli.App, args []string, o SearchOptions) error {
	c, err := a.Chooser()
	if err != nil {
		return err
	}
	p, paths, err := readPattern(a, c, args, o.File)
	if err != nil {
		return err
	}
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	tasks := startAll(ctx, finder{a, c, o.Options, false}.targets(ctx, paths), o.Jobs, func(ctx context.Context, t target) findings {
		return searchFile(ctx, a, t.chooser(c), p, t.path)
	})
	out, faults, matched := a.Printer(a.Stdout), newFaults(a), false
	for t := range tasks {
		if t.result == nil {
			faults.addFolder(t.target)
			continue
		}
		found := <-t.result
		if ctx.Err() != nil {
			break
		}
		faults.add(found.err)
		if found.problem != nil && (t.named || found.problem.WholeText) {
			a.WarnOfProblem(t.path, found.problem)
		}
		matched = matched || len(found.hits) > 0
		found.print(out, t.path, o.Format)
		if out.To.Terminal {
			_ = out.Flush() // the last one reports a failure
		}
	}
	if err := out.Flush(); err != nil {
		return err
	}
	if ctx.Err() == nil {
		faults.add(p.conclude(a))
	}
	if !matched {
		faults.add(cli.ErrFailed)
	}
	return cmp.Or(ctx.Err(), faults.err())
}

// readPattern takes the query from its file or from the arguments, and returns the paths to search.
func readPattern(a *cli.App, c cli.Chooser, args []string, file string) (p *pattern, paths []string, err error) {
	if file == "" {
		if isPath(args[0]) {
			return nil, nil, fmt.Errorf("%s is a path, and no pattern; write the pattern first, or name a query file with --file", args[0])
		}
		p, paths = newPattern(c, "pattern", []byte(args[0])), args[1:]
	} else {
		src, err := a.ReadOwn(file)
		if err != nil {
			return nil, nil, err
		}
		p, paths = newPattern(c, file, src), args
	}
	switch {
	case file == cli.StdinPath && slices.Contains(paths, cli.StdinPath):
		return nil, nil, errBothStdin
	case len(paths) > 0:
		return p, paths, nil
	case file != cli.StdinPath && a.HasPipedText():
		return p, []string{cli.StdinPath}, nil
	}
	return p, []string{"."}, nil
}

// isPath reports whether an argument names a file or folder, and has none of the signs that a pattern needs.
func isPath(argument string) bool {
	_, err := os.Stat(argument)
	return err == nil && !strings.ContainsAny(argument, `("@`) && !strings.HasSuffix(argument, "_")
}

var errBothStdin = errors.New("the query and the file cannot both be standard input")

func searchFile(ctx context.Context, a *cli.App, c cli.Chooser, p *pattern, path string) findings {
	s, err := a.Load(c, path)
	if err != nil {
		return findings{err: err}
	}
	own, deeper := p.in(s.Lang), p.mayBeInjectedIn(s.Lang)
	if own.query == nil && !deeper {
		return findings{}
	}
	doc, err := incremental.Parse(ctx, own.lang.Grammar(), s.File.Text)
	if err != nil {
		return findings{err: cli.InFile(path, err)}
	}
	found := findings{offsets: s.File.Offsets, problem: s.File.Problem}
	found.hits, err = own.appendHits(ctx, nil, doc, func(r text.Range) text.Range { return r })
	if err == nil && deeper {
		found.hits, err = appendInjectedHits(ctx, found.hits, p, own, doc)
	}
	found.err = cli.InFile(path, err)
	if len(found.hits) > 0 {
		found.src = doc.Text()
	}
	return found
}

// appendHits adds the captures in a document, but for those whose names start with "_".
func (c compiled) appendHits(ctx context.Context, hits []hit, doc *incremental.Document, inFile func(text.Range) text.Range) ([]hit, error) {
	if c.query == nil {
		return hits, nil
	}
	for capture, err := range c.query.Captures(ctx, doc.Root(), doc.Root().Range()) {
		if err != nil {
			return hits, err
		}
		if !strings.HasPrefix(capture.Name, "_") {
			hits = append(hits, hit{inFile(capture.Range), capture.Pattern.Index, capture.Name, capture.Node.Kind(), c.lang.Name()})
		}
	}
	return hits, nil
}

// appendInjectedHits adds the captures in a document's injections, and puts all in the order of the text.
func appendInjectedHits(ctx context.Context, hits []hit, p *pattern, host compiled, doc *incremental.Document) ([]hit, error) {
	v, err := highlight.New(host.lang, doc)
	if err != nil {
		return hits, err
	}
	injections, err := v.Injections(ctx, doc.Root().Range())
	own := len(hits)
	for _, in := range injections {
		c, inner := p.in(in.Language), in.View.Document()
		if c.lang.Grammar() != inner.Grammar() { // the pattern is for another edition
			inner, err = incremental.ParseRope(ctx, c.lang.Grammar(), inner.Text())
		}
		if err == nil {
			hits, err = c.appendHits(ctx, hits, inner, in.ToHost)
		}
		if err != nil {
			break
		}
	}
	if len(hits) == own {
		return hits, err
	}
	// A language that injects itself, as into a macro's arguments, has some nodes in two trees.
	slices.SortStableFunc(hits, func(a, b hit) int {
		return cmp.Or(a.Start-b.Start, b.End-a.End, a.pattern-b.pattern, cmp.Compare(a.capture, b.capture))
	})
	return slices.Compact(hits), err
}

// A searchRow is a hit in the form of --format json.
type searchRow struct {
	Path     string `json:"path"`
	Language string `json:"language"`
	Pattern  int    `json:"pattern"`
	Capture  string `json:"capture"`
	Kind     string `json:"kind"`
	cli.Extent
	Text string `json:"text"`
}

func (f findings) print(out *console.Printer, path, format string) {
	for _, h := range f.hits {
		if format == cli.FormatJSON {
			console.PrintJSON(out, searchRow{path, h.language, h.pattern, h.capture, h.kind, cli.ExtentOf(f.src, h.Range, f.offsets), f.src.Slice(h.Start, h.End)})
			continue
		}
		origin := path + ":" + cli.PlaceOf(f.src, h.Start).String() + ":"
		out.Printf("%s %s %s\n", out.Paint(console.Bold, origin), out.Paint(console.Green, "@"+h.capture), out.Paint("", firstLine(f.src, h.Range)))
	}
}

// maxShown keeps the output for a minified file linear in its size.
const maxShown = 1000

func firstLine(src text.Rope, r text.Range) string {
	line := src.Slice(r.Start, min(r.End, r.Start+maxShown+1))
	if end := strings.IndexAny(line, "\r\n"); end >= 0 {
		return line[:end]
	}
	if len(line) <= maxShown {
		return line
	}
	end := maxShown
	for end > maxShown-utf8.UTFMax && !utf8.RuneStart(line[end]) {
		end--
	}
	return line[:end] + "…"
}
