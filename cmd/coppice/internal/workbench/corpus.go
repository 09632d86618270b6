package workbench

// This file runs corpus files.

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/coppice-parser/coppice/cmd/coppice/internal/cli"
	"github.com/coppice-parser/coppice/cmd/coppice/internal/console"
	"github.com/coppice-parser/coppice/cmd/coppice/internal/corpus"
	"github.com/coppice-parser/coppice/internal/charset"
	"github.com/coppice-parser/coppice/languages"
	"github.com/coppice-parser/coppice/structured"
)

const grammarSuffix = ".peg"

// CorpusOptions are the options of [GrammarTest].
type CorpusOptions struct {
	Update  bool
	Include string // a regular expression for the names of the tests to run
	Verbose bool   // list the tests that pass, too
}

// A corpusRun is one call of GrammarTest.
type corpusRun struct {
	CorpusOptions
	out     *console.Printer
	app     *cli.App
	chooser cli.Chooser
	include *regexp.Regexp

	passed, failed, updated, skipped int
	stopped                          bool // by :fail-fast
}

// GrammarTest runs the corpus files at paths. The first path may be the grammar instead.
func GrammarTest(ctx context.Context, a *cli.App, paths []string, o CorpusOptions) (err error) {
	if len(paths) > 0 && strings.EqualFold(filepath.Ext(paths[0]), grammarSuffix) {
		if err := a.UseGrammar(paths[0]); err != nil {
			return err
		}
		paths = paths[1:]
	}
	run := corpusRun{CorpusOptions: o, app: a, out: a.Printer(a.Stdout)}
	run.include, err = regexp.Compile(o.Include)
	if err != nil {
		return fmt.Errorf("--include: %w", err)
	}
	run.chooser, err = a.Chooser()
	if err != nil {
		return err
	}
	files, err := corpusFiles(a, paths)
	if err != nil {
		return err
	}
	for _, path := range files {
		if err := run.file(ctx, path); err != nil {
			return run.out.Finish(err)
		}
	}
	return run.out.Finish(run.summary())
}

// corpusFiles expands paths. With none, it looks in the usual folders beside the grammar.
func corpusFiles(a *cli.App, paths []string) ([]string, error) {
	if len(paths) == 0 {
		name := strings.TrimSuffix(filepath.Base(a.Grammar), grammarSuffix)
		usual := []string{"corpus", filepath.Join("test", "corpus"), filepath.Join("testdata", "corpus")}
		for _, dir := range usual {
			dir = filepath.Join(filepath.Dir(a.Grammar), dir)
			if own := filepath.Join(dir, name); a.Grammar != "" && cli.IsFolder(own) {
				dir = own
			}
			if cli.IsFolder(dir) {
				return corpusFiles(a, []string{dir})
			}
		}
		return nil, fmt.Errorf("%s has none of the folders %s; name the corpus files", filepath.Dir(a.Grammar), strings.Join(usual, ", "))
	}
	var files []string
	for _, path := range paths {
		found, err := corpus.Find(path)
		if err != nil {
			return nil, err
		}
		if cli.IsFolder(path) { // it may hold other files too, such as a licence
			found = slices.DeleteFunc(found, func(file string) bool {
				_, err := corpus.Read(file, a.Charset)
				isBinary := errors.As(err, new(*charset.Problem)) && !strings.EqualFold(filepath.Ext(file), ".txt")
				return isBinary || errors.Is(err, corpus.ErrNoTest)
			})
		}
		if len(found) == 0 {
			return nil, fmt.Errorf("%s: no corpus file is in it: %w", path, corpus.ErrNoTest)
		}
		files = append(files, found...)
	}
	return files, nil
}

// grammars gives the grammars for a corpus file. Unless a flag says which is under test, the file's folder does.
func (r *corpusRun) grammars(path string) corpus.Grammars {
	return func(name string) (*structured.Grammar, error) {
		if forced := r.chooser.Forced; forced != nil && (name == "" || name == forced.Name()) {
			return forced.Grammar(), nil
		}
		folder, err := filepath.Abs(filepath.Dir(path))
		if err != nil {
			return nil, err
		}
		lang, err := r.chooser.Registry.Get(cmp.Or(name, filepath.Base(folder)))
		if name == "" && errors.Is(err, languages.ErrUnknown) {
			return nil, errors.New("its folder is not named after a language; name one with --lang or --grammar")
		} else if err != nil {
			return nil, err
		}
		return lang.Grammar(), nil
	}
}

func (r *corpusRun) file(ctx context.Context, path string) error {
	f, err := corpus.Read(path, r.app.Charset)
	if p, ok := errors.AsType[*charset.Problem](err); ok {
		return fmt.Errorf("%s: %s", path, cli.ProblemDiagnostic(path, p, nil).Message)
	} else if err != nil {
		return err
	}
	r.app.WarnOfProblem(path, f.Problem)
	var results []corpus.Result
	for _, c := range slices.DeleteFunc(slices.Clone(f.Cases), func(c corpus.Case) bool { return !r.include.MatchString(c.Name) }) {
		if r.stopped {
			break
		}
		origin := fmt.Sprintf("%s:%d", path, c.Line)
		result, err := c.Run(ctx, r.grammars(path))
		if err != nil {
			return cli.InFile(origin, err)
		}
		r.report(origin, result)
		results = append(results, result)
	}
	if r.Update {
		return f.Update(results)
	}
	return nil
}

func (r *corpusRun) report(origin string, result corpus.Result) {
	say := func(how console.Style, verdict string) {
		r.out.Printf("%s: %s %s\n", r.out.To.Safe(origin), r.out.Paint(how, verdict), r.out.To.Safe(result.Case.Name))
	}
	switch {
	case result.Skipped:
		r.skipped++
		say(console.Amber, "skipped")
	case result.Failure == nil:
		r.passed++
		if r.Verbose {
			say(console.Green, "ok")
		}
	case r.Update && result.Updatable():
		r.updated++
		say(console.Amber, "updated")
	default:
		r.failed++
		r.stopped = result.Case.FailFast
		say(console.Red, "FAIL")
		for _, line := range result.Failure {
			r.out.Line(map[byte]console.Style{'-': console.Red, '+': console.Green}[line[0]], "    "+line)
		}
		if r.Update && !result.Case.Error && result.Case.Fault == "" {
			r.out.Line("", "    not updated; to accept this tree, delete the expected one first")
		}
	}
}

func (r *corpusRun) summary() error {
	if r.passed+r.failed+r.updated+r.skipped == 0 {
		return fmt.Errorf("no test's name matches %q", r.Include)
	}
	r.out.Printf("%d passed, %d failed", r.passed, r.failed)
	if r.updated > 0 {
		r.out.Printf(", %d updated", r.updated)
	}
	if r.skipped > 0 {
		r.out.Printf(", %d skipped", r.skipped)
	}
	r.out.Printf("\n")
	if r.failed > 0 {
		return cli.ErrFailed
	}
	return nil
}
