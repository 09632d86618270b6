package corpus

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"

	"github.com/coppice-parser/coppice/incremental"
	"github.com/coppice-parser/coppice/pegll"
	"github.com/coppice-parser/coppice/structured"
	"github.com/coppice-parser/coppice/text"
)

// Grammars gives the grammar of a language that a case names, or for "" the one under test.
type Grammars func(language string) (*structured.Grammar, error)

// A Result is the outcome of a case.
type Result struct {
	Case    Case
	Skipped bool
	// Failure is empty if the case passed. Otherwise it has the lines that say
	// why: any syntax errors, then the expected tree ("- ") against the actual ("+ ").
	Failure []string

	update []string // the tree that Update may write
}

// Updatable reports whether [File.Update] makes a failed case pass. It never
// writes errors over a tree that had none.
func (r Result) Updatable() bool { return r.update != nil }

// Run parses the input and compares the trees. Fields count only if the expected tree has some.
func (c Case) Run(ctx context.Context, grammars Grammars) (Result, error) {
	if c.Skip || !c.runsOn(runtime.GOOS) {
		return Result{Case: c, Skipped: true}, nil
	}
	if c.Fault != "" {
		return Result{Case: c, Failure: []string{c.Fault}}, nil
	}
	languages := c.Languages
	if len(languages) == 0 {
		languages = []string{""}
	}
	for _, language := range languages {
		g, err := grammars(language)
		if err != nil && language != "" {
			return Result{Case: c, Failure: []string{err.Error()}}, nil
		}
		if err != nil {
			return Result{}, err
		}
		doc, err := incremental.Parse(ctx, g, []byte(c.Input))
		if errors.As(err, new(*pegll.LimitError)) {
			return Result{Case: c, Failure: []string{err.Error()}}, nil
		}
		if err != nil {
			return Result{}, err
		}
		if result := c.judge(doc); result.Failure != nil {
			if len(languages) > 1 {
				result.Failure, result.update = slices.Insert(result.Failure, 0, "as "+language+":"), nil
			}
			return result, nil
		}
	}
	return Result{Case: c}, nil
}

func (c Case) runsOn(goos string) bool {
	return len(c.Platforms) == 0 || slices.Contains(c.Platforms, goos) || goos == "darwin" && slices.Contains(c.Platforms, "macos")
}

func (c Case) judge(doc *incremental.Document) Result {
	result := Result{Case: c}
	want, got := readTree(c.Expected), readTree(doc.Root().String())
	if c.Error {
		if !doc.Root().HasError() {
			result.Failure = append([]string{"expected a syntax error, but the input parses as"}, marked("  ", got.lines())...)
		}
		return result
	}
	if len(want) > 0 && !want.hasFields() {
		got = got.withoutFields()
	}
	if slices.Equal(want, got) {
		return result
	}
	for _, d := range doc.Diagnostics() {
		at := doc.Text().Position(d.Range.Start, text.Runes)
		result.Failure = append(result.Failure, fmt.Sprintf("input %d:%d: %s", at.Line+1, at.Column+1, d.Message))
	}
	result.Failure = append(result.Failure, diff(want.lines(), got.lines())...)
	if len(want) == 0 || want.hasError() || !got.hasError() {
		result.update = got.lines()
	}
	return result
}
