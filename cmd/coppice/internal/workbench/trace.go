package workbench

// This file shows what the machine does on a file, and on edits of it.

import (
	"context"
	"fmt"
	"slices"

	"github.com/coppice-parser/coppice/cmd/coppice/internal/cli"
	"github.com/coppice-parser/coppice/cmd/coppice/internal/console"
	"github.com/coppice-parser/coppice/cmd/coppice/internal/profile"
	"github.com/coppice-parser/coppice/internal/charset"
	"github.com/coppice-parser/coppice/internal/engine"
	"github.com/coppice-parser/coppice/internal/reuse"
	"github.com/coppice-parser/coppice/internal/sealed"
	"github.com/coppice-parser/coppice/internal/spell"
	"github.com/coppice-parser/coppice/pegll"
	"github.com/coppice-parser/coppice/structured"
	"github.com/coppice-parser/coppice/syntax"
	"github.com/coppice-parser/coppice/text"
)

// TraceOptions are the options of [GrammarTrace].
type TraceOptions struct {
	Rules   []string  // show only these
	Range   cli.Range // show only the calls that start here
	Edits   string    // the path of a list: trace these, and not the first parse
	Calls   bool      // with Edits, show calls as well as reuse
	Profile bool      // sum the events by rule
}

// A tracer prints the events that pass its filters.
type tracer struct {
	TraceOptions
	out     *console.Printer
	profile *profile.Profile // nil unless it is asked for
	src     text.Rope
	file    *charset.File // of src
	shown   bool          // whether any event has passed
	depth   int           // of the calls that are shown
}

// GrammarTrace prints the machine's events on the last of paths. One before it is the grammar.
func GrammarTrace(ctx context.Context, a *cli.App, paths []string, o TraceOptions) error {
	path := paths[len(paths)-1]
	if len(paths) > 1 {
		if err := a.UseGrammar(paths[0]); err != nil {
			return err
		}
	}
	c, err := a.Chooser()
	if err != nil {
		return err
	}
	var edits []edit
	if o.Edits != "" {
		edits, err = readEdits(a, o.Edits, path)
		if err != nil {
			return err
		}
	}
	s, err := a.Load(c, path)
	if err != nil {
		return err
	}
	if err := checkRules(s.Lang.Grammar(), o.Rules); err != nil {
		return err
	}
	t := &tracer{TraceOptions: o, out: a.Printer(a.Stdout), src: text.New(s.File.Text), file: s.File}
	if o.Profile {
		t.profile = profile.New()
	}
	if len(edits) > 0 { // the last tree is of another text than the file's
		a.WarnOfProblem(path, s.File.Problem)
		s.File.Problem = nil
	}
	tree, err := t.run(ctx, s.Lang.Grammar(), path, edits)
	if err == nil && o.Profile {
		t.out.Table(t.profile.Rows())
	}
	if err := t.out.Finish(err); err != nil {
		return err
	}
	if !t.shown {
		a.Notef("no call passed the filters; tokens and the operators of a cluster are matched in place, not called")
	}
	return a.Verdict(cli.Judge(path, t.file, tree))
}

func checkRules(g *structured.Grammar, names []string) error {
	var known []string
	for _, r := range sealed.Open(g.Program()).Definition().Rules {
		known = append(known, r.Name)
	}
	for _, name := range names {
		if !slices.Contains(known, name) {
			return fmt.Errorf("--rule: %s has no rule %s%s", g.Name(), name, spell.Hint(name, known, "%s"))
		}
	}
	return nil
}

// run traces the parse, or else each edit, and returns the last tree.
func (t *tracer) run(ctx context.Context, g *structured.Grammar, path string, edits []edit) (*syntax.Tree, error) {
	report := t.event
	if t.Edits != "" {
		report = func(pegll.Event) {}
	}
	result, err := sealed.Open(g.Program()).Trace(ctx, engine.Request{Text: t.src}, report)
	if err != nil {
		return nil, cli.InFile(path, err)
	}
	for i, e := range edits {
		var inText text.Edit
		inText, t.file, err = t.file.Apply(e.Edit)
		if err == nil {
			t.src, err = t.src.Apply(inText)
		}
		if err != nil {
			return nil, cli.InFile(e.origin, err)
		}
		if t.profile == nil {
			t.out.Line(console.Bold, fmt.Sprintf("edit %d: [%d, %d] becomes %s", i+1, e.Start, e.End, cli.Quote(text.FromString(e.Text), 0, len(e.Text))))
		} else {
			t.profile.Restart()
		}
		request := engine.Request{Text: t.src, Old: result.Root, Changes: reuse.Changes{}.With(inText)}
		result, err = sealed.Open(g.Program()).Trace(ctx, request, t.event)
		if err != nil {
			return nil, cli.InFile(e.origin, err)
		}
	}
	return engine.NewTree(g.Vocabulary(), t.src, result.Root), nil
}

func isReuse(e pegll.Event) bool { return e.Kind == pegll.Reused || e.Kind == pegll.NotReused }

// wants applies the filters. A call and its end pass together, since they have one rule and start.
func (t *tracer) wants(e pegll.Event) bool {
	if len(t.Rules) > 0 && !slices.Contains(t.Rules, e.Rule) {
		return false
	}
	r := t.Range.Within(t.src, text.Range{End: t.src.Len() + 1}, t.file.Offsets) // a call can start at the very end
	return e.Start < r.End && (e.Start >= r.Start || isReuse(e) && e.End > r.Start)
}

func (t *tracer) event(e pegll.Event) {
	wanted := t.wants(e)
	t.shown = t.shown || wanted
	if t.profile != nil {
		t.profile.Add(e, wanted)
		return
	}
	if !wanted || t.Edits != "" && !t.Calls && !isReuse(e) {
		return
	}
	if e.Kind == pegll.Match || e.Kind == pegll.Fail {
		t.depth--
	}
	how, verb, detail := t.describe(e)
	t.out.Printf("%-8s %s%s %s\n", cli.PlaceOf(t.src, e.Start), cli.Indent(t.depth), t.out.Paint(how, verb), t.out.To.Safe(e.Rule+detail))
	if e.Kind == pegll.Call {
		t.depth++
	}
}

func (t *tracer) describe(e pegll.Event) (how console.Style, verb, detail string) {
	extent := fmt.Sprintf(" [%d, %d]", t.file.Offsets.ToFile(e.Start), t.file.Offsets.ToFile(e.End))
	switch e.Kind {
	case pegll.Call:
		return console.Dim, "call", ""
	case pegll.Match:
		return console.Green, "match", extent + " " + cli.Quote(t.src, e.Start, e.End)
	case pegll.Fail:
		return console.Red, "fail", " at " + cli.PlaceOf(t.src, e.End).String()
	case pegll.CacheHit:
		return console.Amber, "cached", ""
	case pegll.Fork:
		return console.Amber, "fork", ""
	case pegll.Reused:
		return console.Green, "reused", extent
	default:
		return console.Red, "not reused", extent + ": " + e.Reason
	}
}
