package inspect

// This file has what the commands share that show files as an editor would.

import (
	"context"

	"github.com/coppice-parser/coppice/cmd/coppice/internal/cli"
	"github.com/coppice-parser/coppice/cmd/coppice/internal/console"
	"github.com/coppice-parser/coppice/highlight"
	"github.com/coppice-parser/coppice/incremental"
	"github.com/coppice-parser/coppice/languages"
)

// A viewer opens files for the queries of some kinds.
type viewer struct {
	app     *cli.App
	chooser cli.Chooser
	kinds   []string
	warned  map[string]bool // the languages whose dropped patterns have been reported
}

func newViewer(a *cli.App, kinds ...string) (viewer, error) {
	c, err := a.Chooser()
	c.Editions = true
	return viewer{a, c, kinds, map[string]bool{}}, err
}

func (v viewer) open(ctx context.Context, path string) (*highlight.View, cli.Source, error) {
	s, err := v.app.Load(v.chooser, path)
	if err != nil {
		return nil, s, err
	}
	view, err := v.view(ctx, path, s)
	return view, s, err
}

// view parses a file that has been read.
func (v viewer) view(ctx context.Context, path string, s cli.Source) (*highlight.View, error) {
	go v.compileQueries(s.Lang)
	doc, err := incremental.Parse(ctx, s.Lang.Grammar(), s.File.Text)
	if err != nil {
		return nil, cli.InFile(path, err)
	}
	v.app.WarnOfProblem(path, s.File.Problem)
	if err := v.checkQueries(s.Lang); err != nil {
		return nil, err
	}
	return highlight.New(s.Lang, doc)
}

// compileQueries runs beside the parse. A language keeps each result, so checkQueries reports the faults.
func (v viewer) compileQueries(lang *languages.Language) {
	for _, kind := range v.kinds {
		_, _ = lang.Query(kind)
	}
}

func (v viewer) checkQueries(lang *languages.Language) error {
	for _, kind := range v.kinds {
		switch q, err := lang.Query(kind); {
		case err != nil:
			return err
		case v.warned[lang.Name()]:
		case q != nil:
			warnOf(v.app, q)
		case v.app.Stderr.Terminal && (kind == "highlights" || kind == "tags"): // the others are optional
			v.app.Notef("%s has no %s.scm; give one with --queries", lang.Name(), kind)
		}
	}
	v.warned[lang.Name()] = true
	return nil
}

// A label is the path of a file that is one of several, which then stands in its output. For a lone file it is "".
type label string

// heading writes the line above the file's output, unless each line has the path.
func (l label) heading(out *console.Printer, format string) {
	if l != "" && format != cli.FormatJSON {
		out.Line(console.Bold, "==> "+string(l)+" <==")
	}
}

// eachFile shows files in turn. One that fails is reported, and the rest are still shown.
func eachFile(ctx context.Context, a *cli.App, paths []string, show func(path string, l label) error) error {
	if len(paths) == 1 {
		return show(paths[0], "")
	}
	faults := newFaults(a)
	for _, path := range paths {
		if ctx.Err() != nil {
			return ctx.Err()
		}
		faults.add(show(path, label(path)))
	}
	return faults.err()
}
