package workbench

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/coppice-parser/coppice/cmd/coppice/internal/cli"
	"github.com/coppice-parser/coppice/cmd/coppice/internal/console"
	"github.com/coppice-parser/coppice/highlight"
	"github.com/coppice-parser/coppice/incremental"
	"github.com/coppice-parser/coppice/languages"
	"github.com/coppice-parser/coppice/syntax"
)

// ReplayOptions are the options of [Replay].
type ReplayOptions struct {
	Edits  string // the path of the list
	Format string
	Verify bool // compare each result with a fresh parse
	Quiet  bool // print only the summary
}

// A step is what one edit cost, in the form of --format json.
type step struct {
	Edit     int           `json:"edit"`
	Time     time.Duration `json:"nanoseconds"`
	Reparsed int           `json:"reparsed"`
	Reused   int           `json:"reused"`
}

// Replay applies a list of edits to a file's document, and prints what each cost. It never writes the file.
func Replay(ctx context.Context, a *cli.App, path string, o ReplayOptions) error {
	edits, err := readEdits(a, o.Edits, path)
	if err != nil {
		return err
	}
	s, err := a.OpenToShow(ctx, path)
	if err != nil {
		return err
	}
	v, err := highlight.New(s.Lang, s.Doc)
	if err == nil && o.Verify {
		_, err = allSpans(ctx, v) // so that the first edit has injections to carry over
	}
	if err != nil {
		return cli.InFile(path, err)
	}
	out := a.Printer(a.Stdout)
	steps := make([]step, len(edits))
	for i, e := range edits {
		e.Edit, s.File, err = s.File.Apply(e.Edit)
		if err != nil {
			return out.Finish(cli.InFile(e.origin, err))
		}
		start := time.Now()
		v, err = v.Edit(ctx, e.Edit)
		if err != nil {
			return out.Finish(cli.InFile(e.origin, err))
		}
		elapsed, stats := time.Since(start), v.Document().Stats()
		steps[i] = step{i + 1, elapsed, stats.Reparsed, stats.Reused}
		printStep(out, steps[i], o)
		if o.Verify {
			if err := verify(ctx, a, s.Lang, v, e); err != nil {
				return out.Finish(err)
			}
		}
	}
	if o.Format == cli.FormatText {
		printReplaySummary(out, steps, o.Verify)
	}
	return out.Flush()
}

func printStep(p *console.Printer, s step, o ReplayOptions) {
	if o.Format == cli.FormatJSON {
		console.PrintJSON(p, s)
	} else if !o.Quiet {
		p.Printf("edit %d: %v, %s re-parsed, %d reused\n", s.Edit, brief(s.Time), cli.Count(s.Reparsed, "byte"), s.Reused)
	}
}

func printReplaySummary(p *console.Printer, steps []step, verified bool) {
	var total step
	times := make([]time.Duration, len(steps))
	for i, s := range steps {
		times[i] = s.Time
		total.Time, total.Reparsed, total.Reused = total.Time+s.Time, total.Reparsed+s.Reparsed, total.Reused+s.Reused
	}
	p.Printf("%s in %v", cli.Count(len(steps), "edit"), brief(total.Time))
	slices.Sort(times)
	if len(times) > 0 {
		p.Printf(" (median %v, slowest %v)", brief(times[len(times)/2]), brief(times[len(times)-1]))
	}
	p.Printf(", %s re-parsed, %d reused\n", cli.Count(total.Reparsed, "byte"), total.Reused)
	if verified {
		p.Printf("verified: after each edit, tree and spans equal those of a fresh parse\n")
	}
}

// brief rounds a time to three digits.
func brief(d time.Duration) time.Duration {
	unit := time.Nanosecond
	for d/unit >= 1000 {
		unit *= 10
	}
	return d.Round(unit)
}

func allSpans(ctx context.Context, v *highlight.View) ([]highlight.Span, error) {
	return v.Spans(ctx, cli.Whole(v.Document().Text()))
}

// verify fails if the view that an edit gave is not that of a fresh parse.
func verify(ctx context.Context, a *cli.App, lang *languages.Language, edited *highlight.View, e edit) error {
	doc, err := incremental.Parse(ctx, lang.Grammar(), []byte(edited.Document().Text().String()))
	if err != nil {
		return cli.InFile(e.origin, err)
	}
	fresh, err := highlight.New(lang, doc)
	if err != nil {
		return err
	}
	difference, err := viewDifference(ctx, edited, fresh)
	if err != nil || difference == "" {
		return cli.InFile(e.origin, err)
	}
	a.Notef("%s: the edited document differs from a fresh parse: %s", e.origin, difference)
	return cli.ErrFailed
}

// viewDifference describes the first difference in trees or spans, or returns "".
func viewDifference(ctx context.Context, edited, fresh *highlight.View) (string, error) {
	if difference := syntax.Difference(edited.Document().Tree(), fresh.Document().Tree()); difference != "" {
		return difference, nil
	}
	got, err := allSpans(ctx, edited)
	if err != nil {
		return "", err
	}
	want, err := allSpans(ctx, fresh)
	if err != nil || slices.Equal(got, want) {
		return "", err
	}
	for i := range min(len(got), len(want)) {
		if got[i] != want[i] {
			return fmt.Sprintf("span %v should be %v", got[i], want[i]), nil
		}
	}
	return fmt.Sprintf("%s should be %d", cli.Count(len(got), "span"), len(want)), nil
}
