package main

// This file measures how long a call may go on after its context is done: the longest stretch between two looks at that.

import (
	"context"
	"flag"
	"fmt"
	"regexp"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
	"time"

	"github.com/coppice-parser/coppice/compare"
	"github.com/coppice-parser/coppice/derivative"
	"github.com/coppice-parser/coppice/highlight"
	"github.com/coppice-parser/coppice/incremental"
	"github.com/coppice-parser/coppice/internal/shape"
	"github.com/coppice-parser/coppice/languages"
	"github.com/coppice-parser/coppice/text"
)

const (
	maxGap      = 10 * time.Millisecond
	pieceBytes  = 500_000 // the general gait holds some hundred bytes for each of these
	forestBytes = 100_000 // about the most that a forest is for; white space makes up the rest
)

var (
	hugeSize    = flag.Int("huge", 20*megabyte, "for cancellation: the bytes of each text")
	chosenPhase = flag.String("phase", "", "for cancellation: a regular expression for the rows")
)

// A call is what a phase does with a context. Its result does not matter, since a limit may end it.
type call func(ctx context.Context)

// A phase is a kind of call, on a text of some shape. What it prepares is not measured.
type phase struct {
	language string // or the name of a grammar for tests, with ".peg"
	shape.Shape
	prepare func(l *languages.Language, src string) call
}

func phases() []phase {
	code := shape.Shape{Left: sampleOf("javascript")}
	sum := shape.Shape{Before: "x = a", Left: " + b"}
	elses := shape.Shape{Before: "if (a) {}", Left: " else if (a) {}"}
	comment := shape.Shape{Before: "/*", Left: "a b\n", After: "*/"}
	const names = "(identifier) @name"
	records := shape.Shape{Before: "[", Left: sampleOf("json") + ",", After: "0]"}
	on := func(name, language string, s shape.Shape, prepare func(*languages.Language, string) call) phase {
		s.Name = name
		return phase{language, s, prepare}
	}
	return []phase{
		on("code", "javascript", code, parsing),
		on("one token", "javascript", shape.Shape{Left: "abc"}, parsing),
		on("one comment", "javascript", comment, parsing),
		on("comments", "javascript", shape.Shape{Left: "// a\n"}, parsing),
		on("a heredoc", "bash", shape.Shape{Before: "cat <<A\n", Left: "some text $x\n", After: "A\n"}, parsing),
		on("a leftward chain", "javascript", sum, parsing),
		on("a rightward chain", "javascript", elses, parsing),
		on("unclosed elements", "html", shape.Shape{Left: "<div>text "}, parsing),
		on("the general gait", "json-bnf.peg", records, parsing),
		on("one piece of the general gait", "lua-manual.peg", shape.Shape{Before: sum.Text(pieceBytes), Left: " "}, awaitingParse),
		on("a forest", "json-bnf.peg", shape.Shape{Before: records.Text(forestBytes), Left: " "}, foresting),
		on("repair", "javascript", shape.Shape{Left: sampleOf("typescript")}, parsing),
		on("one ERROR", "json", shape.Shape{Left: "]  ,  "}, parsing),
		on("an edit that changes all", "javascript", shape.Shape{Before: "x = `", Left: "f(a, b);\n", After: "`"}, editing),
		on("a query", "javascript", code, querying(names)),
		on("a query in a leftward chain", "javascript", sum, querying(names)),
		on("a query in a rightward chain", "javascript", elses, querying(names)),
		on("a query along a row", "json", shape.Shape{Before: "[", Left: "1234567, ", After: "0]"}, querying("(array (number) @n (string))")),
		on("a query in one comment", "javascript", comment, querying(`((comment) @c (#contains? @c "TODO"))`)),
		on("spans with locals", "javascript", code, viewing(func(ctx context.Context, v *highlight.View, all text.Range) { _, _ = v.Spans(ctx, all) })),
		on("a screen of spans", "javascript", code, viewing(paintScreen)),
		on("a screen of a chain", "javascript", sum, viewing(paintScreen)),
		on("a screen of an injection", "html", shape.Shape{Before: "<script>", Left: "f(a, b);\n", After: "</script>"}, viewing(paintScreen)),
		on("folds", "javascript", code, viewing(func(ctx context.Context, v *highlight.View, all text.Range) { _, _ = v.AllFolds(ctx, all) })),
		on("indentation", "javascript", code, viewing(indentMiddle)),
		on("indentation in a chain", "javascript", shape.Shape{Before: "x = a", Left: "\n  .b()"}, viewing(indentMiddle)),
		on("the streaming recogniser", "json", records, streaming),
	}
}

// parsing measures the parser's own looks. A long parse would otherwise get a goroutine, and only be waited for.
func parsing(l *languages.Language, src string) call {
	parse := awaitingParse(l, src)
	return func(ctx context.Context) { parse(withoutDone{ctx}) }
}

// A withoutDone keeps all the work on the calling thread.
type withoutDone struct{ context.Context }

func (withoutDone) Done() <-chan struct{} { return nil }

func awaitingParse(l *languages.Language, src string) call {
	bytes := []byte(src)
	return func(ctx context.Context) { _, _ = incremental.Parse(ctx, l.Grammar(), bytes) }
}

func foresting(l *languages.Language, src string) call {
	bytes := []byte(src)
	return func(ctx context.Context) { _, _ = incremental.Forest(ctx, l.Grammar(), bytes) }
}

func streaming(l *languages.Language, src string) call {
	recogniser := must(derivative.New(l.Grammar()))
	return func(ctx context.Context) { _ = recogniser.Check(ctx, strings.NewReader(src)) }
}

func documentOf(l *languages.Language, src string) *incremental.Document {
	return must(incremental.ParseRope(context.Background(), l.Grammar(), text.FromString(src)))
}

// editing closes the first quote at once.
func editing(l *languages.Language, src string) call {
	doc, at := documentOf(l, src), strings.IndexByte(src, '`')
	return func(ctx context.Context) {
		_, _ = doc.Edit(ctx, text.Edit{Start: len(src), End: len(src), Text: "`"}, text.Edit{Start: at, End: at, Text: "`"})
	}
}

func querying(query string) func(*languages.Language, string) call {
	return func(l *languages.Language, src string) call {
		root, q := documentOf(l, src).Root(), must(l.CompileQuery("query", []byte(query)))
		return func(ctx context.Context) {
			for _, err := range q.Captures(ctx, root, root.Range()) {
				if err != nil {
					return
				}
			}
		}
	}
}

func viewing(ask func(ctx context.Context, v *highlight.View, all text.Range)) func(*languages.Language, string) call {
	return func(l *languages.Language, src string) call {
		view := must(highlight.New(l, documentOf(l, src)))
		return func(ctx context.Context) { ask(ctx, view, text.Range{End: len(src)}) }
	}
}

func paintScreen(ctx context.Context, v *highlight.View, all text.Range) {
	_, _ = v.Spans(ctx, text.Range{Start: all.End / 2, End: all.End/2 + 4000})
}

func indentMiddle(ctx context.Context, v *highlight.View, all text.Range) {
	_, _ = v.IndentationContext(ctx, all.End/2, "\t")
}

func cancellation() {
	for _, p := range phases() {
		if !must(regexp.MatchString(*chosenPhase, p.Name)) {
			continue
		}
		l, err := languages.Get(p.language)
		if err != nil {
			l = must(languages.NewRegistry().Load("../languages/testdata/cases/grammars/" + p.language))
		}
		// What else the machine does lengthens some stretches of a run, and seldom the same ones in the next.
		src := p.Text(*hugeSize)
		gaps := stretches(p.prepare(l, src))
		for retries := 2; retries > 0 && slices.Max(gaps) > maxGap/2; retries-- {
			for i, gap := range stretches(p.prepare(l, src)) {
				if i < len(gaps) {
					gaps[i] = min(gaps[i], gap)
				}
			}
		}
		longest := slices.Max(gaps)
		compare.PrintRow(fmt.Sprintf("Cancellation, %d MB, %s", *hugeSize/megabyte, p.Name), compare.Short(longest), "", "")
		if longest > maxGap {
			overCap = append(overCap, fmt.Sprintf("cancellation, %s: %s before look %d of %d", p.Name, compare.Short(longest), slices.Index(gaps, longest)+1, len(gaps)))
		}
	}
}

// stretches returns the processor time that the calling thread takes between each two looks at the context, the
// start and the end of the call among them. The collector is off, since its work would be counted at random places.
func stretches(run call) []time.Duration {
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	runtime.GC()
	defer debug.SetGCPercent(debug.SetGCPercent(-1))
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(2 << 30))
	w := &gapWatch{Context: context.Background(), caller: compare.Thread(), last: compare.ThreadTime(), never: make(chan struct{})}
	run(w)
	_ = w.Err()
	return w.gaps
}

// A gapWatch is a context that is never done. It notes when one thread looks at it.
// While that thread waits for work on another, it takes no time, and would return at once.
type gapWatch struct {
	context.Context
	never  chan struct{}
	caller uintptr
	last   time.Duration
	gaps   []time.Duration
}

func (w *gapWatch) Done() <-chan struct{} { return w.never }

func (w *gapWatch) Err() error {
	if compare.Thread() == w.caller {
		w.gaps = append(w.gaps, compare.ThreadTime()-w.last)
		w.last = compare.ThreadTime()
	}
	return nil
}
