package main

// This file checks that time and memory are linear in every language, on texts of many shapes.

import (
	"cmp"
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"runtime/metrics"
	"slices"
	"strings"
	"time"

	"github.com/coppice-parser/coppice/compare"
	"github.com/coppice-parser/coppice/highlight"
	"github.com/coppice-parser/coppice/incremental"
	"github.com/coppice-parser/coppice/internal/shape"
	"github.com/coppice-parser/coppice/languages"
	"github.com/coppice-parser/coppice/pegll"
	"github.com/coppice-parser/coppice/text"
)

var (
	usualSize = flag.Int("size", 30_000, "for growth: the bytes of the smaller text of each shape")
	parts     = flag.Int("parts", 12, "for growth: the shapes of each language that repeat a small part of a sample")
	shapeSeed = flag.Uint64("seed", 1, "for growth: the seed of the shapes")
)

// A cost is that of a text, for each byte.
type cost struct{ nanoseconds, peakBytes float64 }

// The caps. Ten times the text may cost maxGrowth times as much. A cost under the floor is
// too small to compare: it is no more than the noise of the clock and of the collector.
const maxGrowth = 25

var (
	validCap  = cost{5000, 300}
	brokenCap = cost{50_000, 2000}
	floor     = cost{500, 100}
)

func (c cost) exceeds(limit cost) bool {
	return c.nanoseconds > limit.nanoseconds || c.peakBytes > limit.peakBytes
}

// A grown is the cost of a shape at ten times a size, and the larger of the ratios by which its time and its memory grew.
type grown struct {
	cost
	ratio float64
}

func growth() {
	for _, info := range languages.NewRegistry().List() {
		if !isChosen(info.Name) {
			continue
		}
		l := must(languages.NewRegistry().Get(info.Name)) // a small heap makes for many collections, and so for an exact peak
		sample := shape.NewSample(documentOf(l, sampleOf(info.Name)).Tree(), *shapeSeed)
		valid, ok := sample.Valid(func(src string) bool { return !documentOf(l, src).Root().HasError() })
		if !ok {
			panic("nothing can be repeated in the sample of " + info.Name)
		}
		foreign := "rust"
		if info.Name == foreign {
			foreign = "ruby"
		}
		others := slices.Concat(sample.Broken(sampleOf(foreign)), sample.Parts(*parts), shape.Hard[info.Name])
		printGrowth(l, "valid", validCap, []shape.Shape{valid})
		printGrowth(l, fmt.Sprintf("the worst of %d shapes", len(others)), brokenCap, others)
	}
}

func sampleOf(language string) string {
	plain, _, _ := strings.Cut(language, "@")
	return string(must(os.ReadFile(must(filepath.Glob("../languages/testdata/samples/" + plain + "/*"))[0])))
}

func printGrowth(l *languages.Language, title string, limit cost, shapes []shape.Shape) {
	var worst grown
	for _, s := range shapes {
		g := grow(l, s, *usualSize, limit)
		if g.ratio > maxGrowth && !g.exceeds(limit) {
			// Repair treats a text otherwise once it has many errors, or is deep. That is one step, and growth would go on.
			g = grow(l, s, 3**usualSize, limit)
		}
		description := fmt.Sprintf("%s, %s: %.0f ns and %.0f B a byte, grown %.1f times", l.Name(), s, g.nanoseconds, g.peakBytes, g.ratio)
		if options.Verbose {
			fmt.Println(description)
		}
		if g.ratio > maxGrowth || g.exceeds(limit) {
			overCap = append(overCap, description)
		}
		worst = grown{cost{max(worst.nanoseconds, g.nanoseconds), max(worst.peakBytes, g.peakBytes)}, max(worst.ratio, g.ratio)}
	}
	compare.PrintRow(fmt.Sprintf("Growth to %d kB, %s, %s", *usualSize/100, l.Name(), title),
		fmt.Sprintf("%.0f ns and %.0f B a byte", worst.nanoseconds, worst.peakBytes), "", fmt.Sprintf("%.1f×", worst.ratio))
}

func grow(l *languages.Language, s shape.Shape, size int, limit cost) grown {
	small, large := costOf(l, s.Text(size), limit), costOf(l, s.Text(10*size), limit)
	return grown{large, 10 * max(
		max(large.nanoseconds, floor.nanoseconds)/max(small.nanoseconds, floor.nanoseconds),
		max(large.peakBytes, floor.peakBytes)/max(small.peakBytes, floor.peakBytes))}
}

// costOf measures all that an editor does with a text. It gives up at ten times the cap on time.
func costOf(l *languages.Language, src string, limit cost) cost {
	size := float64(len(src))
	ctx, cancel := context.WithTimeout(context.Background(), time.Duration(10*limit.nanoseconds*size))
	defer cancel()
	before := compare.Heap().HeapAlloc
	heap := &heapWatch{Context: ctx}
	var view *highlight.View
	var err error
	taken := compare.Time(func() { view, err = use(heap, l, src) })
	heap.peak = max(heap.peak, compare.Heap().HeapAlloc, before)
	runtime.KeepAlive(view)
	if passed, ok := errors.AsType[*pegll.LimitError](err); err != nil && ctx.Err() == nil && (!ok || passed.Limit != "nesting") {
		overCap = append(overCap, fmt.Sprintf("%s, %.60q: %v", l.Name(), src, err))
	}
	return cost{float64(taken) / size, float64(heap.peak-before) / size}
}

// use parses a text, lists its errors, paints and folds all of it, and types a letter in its middle.
func use(ctx context.Context, l *languages.Language, src string) (*highlight.View, error) {
	doc, err := incremental.ParseRope(ctx, l.Grammar(), text.FromString(src))
	if err != nil {
		return nil, err
	}
	view := must(highlight.New(l, doc))
	doc.Diagnostics()
	_, unpainted := view.Spans(ctx, doc.Root().Range())
	_, unfolded := view.AllFolds(ctx, doc.Root().Range())
	_, unedited := view.Edit(ctx, text.Edit{Start: len(src) / 2, End: len(src) / 2, Text: "x"})
	return view, cmp.Or(unpainted, unfolded, unedited)
}

// A heapWatch notes the most that any collection has found alive, whenever the work looks at it.
type heapWatch struct {
	context.Context
	looks int
	peak  uint64
}

// Done keeps all the work on one goroutine.
func (*heapWatch) Done() <-chan struct{} { return nil }

func (w *heapWatch) Err() error {
	if w.looks++; w.looks%16 == 0 {
		live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
		metrics.Read(live)
		w.peak = max(w.peak, live[0].Value.Uint64())
	}
	return w.Context.Err()
}
