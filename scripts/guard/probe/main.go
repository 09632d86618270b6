// Probe writes down what one version of Coppice makes of languages, samples and
// themes. The guard builds it against a release and against the checkout, so it
// may use only the API of the oldest release.
//
//	probe CONFIG-DIR JOBS OUT
//
// JOBS has a job a line, with tabs between its parts: "theme PATH",
// "language NAME-OR-PATH", or "sample PATH" for the last language. Each result
// is a file OUT/SUBJECT/ASPECT/NAME. A sample with a syntax error has none.
package main

import (
	"bytes"
	"context"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/coppice-parser/coppice/highlight"
	"github.com/coppice-parser/coppice/incremental"
	"github.com/coppice-parser/coppice/languages"
	"github.com/coppice-parser/coppice/queries"
	"github.com/coppice-parser/coppice/text"
)

var (
	ctx        = context.Background()
	queryKinds = []string{"highlights", "locals", "folds", "tags", "injections"}
)

func must[T any](v T, err error) T {
	check(err)
	return v
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

func main() {
	log.SetFlags(0)
	if len(os.Args) != 4 {
		log.Fatal("usage: probe CONFIG-DIR JOBS OUT")
	}
	registry := languages.NewRegistry(os.Args[1])
	var lang *languages.Language
	for job := range strings.Lines(string(must(os.ReadFile(os.Args[2])))) {
		kind, argument, _ := strings.Cut(strings.TrimSuffix(job, "\n"), "\t")
		log.SetPrefix(argument + ": ")
		switch {
		case kind == "theme":
			theme := must(highlight.LoadTheme(argument, registry.ThemeDirs()...))
			write("themes", "styles", theme.Name(), []byte(theme.CSS()))
		case kind == "sample":
			probeSample(lang, argument)
		case filepath.Ext(argument) == ".peg":
			lang = must(registry.Load(argument))
			probeLanguage(lang)
		default:
			lang = must(registry.Get(argument))
			probeLanguage(lang)
		}
	}
}

func write(subject, aspect, name string, result []byte) {
	dir := filepath.Join(os.Args[3], subject, aspect)
	check(os.MkdirAll(dir, 0o777))
	check(os.WriteFile(filepath.Join(dir, name), result, 0o666))
}

// probeLanguage records the patterns that the language's queries drop.
func probeLanguage(lang *languages.Language) {
	var b bytes.Buffer
	for _, kind := range queryKinds {
		if q := must(lang.Query(kind)); q != nil {
			for _, warning := range q.Warnings() {
				fmt.Fprintln(&b, kind, warning)
			}
		}
	}
	write(lang.Name(), "warnings", "queries", b.Bytes())
}

func probeSample(lang *languages.Language, path string) {
	doc := must(incremental.Parse(ctx, lang.Grammar(), must(os.ReadFile(path))))
	if len(doc.Diagnostics()) > 0 {
		return
	}
	var b bytes.Buffer
	flush := func(aspect string) {
		write(lang.Name(), aspect, filepath.Base(path), b.Bytes())
		b.Reset()
	}
	whole := text.Range{End: doc.Text().Len()}

	for c, more := doc.Root().Cursor(), true; more; more = c.Next() {
		n := c.Node()
		fmt.Fprintln(&b, n.Start(), n.End(), c.Depth(), n.Field()+":", n.Kind(), n.Named())
	}
	flush("trees")

	for _, kind := range queryKinds {
		if q := must(lang.Query(kind)); q != nil {
			for c, err := range q.Captures(ctx, doc.Root(), whole) {
				check(err)
				fmt.Fprintln(&b, c.Range.Start, c.Range.End, kind, c.Name)
			}
		}
	}
	flush("captures")

	view := must(highlight.New(lang, doc))
	foreign := foreignRanges(must(lang.Query("injections")), doc)
	for _, s := range must(view.Spans(ctx, whole)) {
		if !slices.ContainsFunc(foreign, func(r text.Range) bool { return s.Start < r.End && r.Start < s.End }) {
			fmt.Fprintln(&b, s.Start, s.End, s.Capture)
		}
	}
	flush("spans")

	for _, f := range must(view.Folds(ctx, whole)) {
		fmt.Fprintln(&b, f.Range.Start, f.Range.End, f.FirstLine, f.LastLine)
	}
	flush("folds")

	printSymbols(&b, must(view.Outline(ctx)), 0)
	flush("outlines")
}

// foreignRanges finds where a text names the language of a part of itself, as a code fence does.
// Such a part is often a broken fragment, or in a language that only a later release has.
func foreignRanges(injections *queries.Query, doc *incremental.Document) (ranges []text.Range) {
	if injections == nil {
		return nil
	}
	for m, err := range injections.Matches(ctx, doc.Root(), doc.Root().Range()) {
		check(err)
		_, named := m.Capture("injection.language")
		for _, c := range m.Captures {
			if named && c.Name == "injection.content" {
				ranges = append(ranges, c.Range)
			}
		}
	}
	return ranges
}

func printSymbols(b *bytes.Buffer, symbols []highlight.Symbol, depth int) {
	for _, s := range symbols {
		fmt.Fprintln(b, s.Range.Start, s.Range.End, depth, s.Kind, s.Name)
		printSymbols(b, s.Children, depth+1)
	}
}
