package tui

import (
	"context"
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/gdamore/tcell/v2"
	"github.com/gdamore/tcell/v2/terminfo"
	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/tui/internal/buffer"
	"github.com/coppice-parser/coppice/tui/internal/search"
	"github.com/coppice-parser/coppice/tui/internal/terminal"
)

const benchSize = 10_000_000

// A large file repeats its item, in which each %[1]d is the item's number. Typing goes after word.
type largeFile struct{ name, head, item, tail, word string }

var largeFiles = []largeFile{
	{"large.go", "package large\n", `
// Sum%[1]d adds up the positive values, and names the rest.
func Sum%[1]d(values []int, names map[int]string) (total int, err error) {
	for i, value := range values {
		if value < 0 {
			return 0, fmt.Errorf("value %%d of %%q is negative", i, names[i])
		}
		total += value * %[1]d
	}
	return total, nil
}
`, "", "\ttotal"},
	{"line.json", "[", `{"id":%[1]d,"name":"item %[1]d","tags":["red","größe"],"size":{"w":1.5,"h":2},"sold":false},`, "null]", `"item`},
	{"prose.md", "# Notes\n", "\n## Part %[1]d\n\n" + strings.Repeat("A paragraph is *one long line*, which runs over several rows of the screen. ", 6) + "\n", "", "several"},
}

func (f largeFile) write(b *testing.B) string {
	var all strings.Builder
	all.WriteString(f.head)
	for n := 0; all.Len() < benchSize; n++ {
		fmt.Fprintf(&all, f.item, n)
	}
	return newFile(b, f.name, all.String()+f.tail)
}

// A sink is a terminal of 120 by 40 that sends nothing and drops what it is sent.
type sink struct{ drained chan struct{} }

func (sink) Start() error                { return nil }
func (sink) Stop() error                 { return nil }
func (sink) Close() error                { return nil }
func (sink) NotifyResize(func())         {}
func (sink) Write(p []byte) (int, error) { return len(p), nil }
func (s sink) Drain() error              { close(s.drained); return nil }
func (s sink) Read([]byte) (int, error)  { <-s.drained; return 0, io.EOF }
func (sink) WindowSize() (tcell.WindowSize, error) {
	return tcell.WindowSize{Width: 120, Height: 40}, nil
}

// launch goes from a path to the first frame, on tcell's real screen, escape sequences included.
func launch(b *testing.B, path string) (e *editor, quit func()) {
	e, err := open(Options{Path: path})
	require.NoError(b, err)
	info, err := terminfo.LookupTerminfo("xterm-256color")
	require.NoError(b, err)
	screen, err := tcell.NewTerminfoScreenFromTtyTerminfo(sink{make(chan struct{})}, info)
	require.NoError(b, err)
	require.NoError(b, screen.Init())
	ctx, cancel := context.WithCancel(b.Context())
	e.attach(ctx, &terminal.Terminal{Screen: screen, LikeXterm: true})
	e.frame()
	return e, func() { cancel(); e.keeper.Close(); screen.Fini() }
}

// BenchmarkFirstScreen ends when the text is on the screen and keys are taken. The parse goes on behind it.
func BenchmarkFirstScreen(b *testing.B) {
	for _, f := range largeFiles {
		b.Run(f.name, func(b *testing.B) {
			path := f.write(b)
			for b.Loop() {
				_, quit := launch(b, path)
				b.StopTimer()
				quit()
				b.StartTimer()
			}
		})
	}
}

// BenchmarkKeyToFrame times each key until its frame is finished: re-parsed, highlighted and written.
// The keys come in bursts at random places. Those of "slips" break the syntax and mend it. The recovery file is kept meanwhile.
func BenchmarkKeyToFrame(b *testing.B) {
	for _, f := range largeFiles {
		for _, burst := range []struct{ name, keys string }{
			{"typing", "a b c d Backspace Backspace Left Right Ctrl-Z Ctrl-Y"},
			{"slips", `Right Right ( Backspace , Backspace " Backspace Enter Ctrl-Z`},
			{"moving", "Down Down Ctrl-Right Ctrl-Right PgDn Up End Home"},
		} {
			b.Run(f.name+"/"+burst.name, func(b *testing.B) { benchmarkKeys(b, f, strings.Fields(burst.keys), time.Minute, false) })
			b.Run(f.name+"/"+burst.name+"-wrapped", func(b *testing.B) { benchmarkKeys(b, f, strings.Fields(burst.keys), time.Minute, true) })
		}
	}
}

// BenchmarkKeyDuringLongParse types and erases a string whose opening quote turns the rest of the file
// inside out. Its frames show the text and do not wait for the tree.
func BenchmarkKeyDuringLongParse(b *testing.B) {
	benchmarkKeys(b, largeFiles[1], strings.Fields(`" a b c Backspace Backspace Backspace Backspace`), patience, false)
}

func benchmarkKeys(b *testing.B, f largeFile, keys []string, patience time.Duration, wrapped bool) {
	e, quit := launch(b, f.write(b))
	defer quit()
	e.view.Wrapping, e.wrapChosen = wrapped, true
	e.tasks.Patience = time.Minute
	e.tasks.Await(&e.parser.task, 1)
	require.True(b, e.parser.current())
	require.Empty(b, e.parser.last.Diagnostics)
	e.tasks.Patience = patience
	random := rand.New(rand.NewPCG(1, 2))
	pattern, err := search.Exact(f.word, false)
	require.NoError(b, err)
	var times []time.Duration
	for b.Loop() {
		if len(times)%len(keys) == 0 {
			b.StopTimer()
			word, _, _ := pattern.Next(b.Context(), e.buffer.Text(), buffer.At(random.IntN(benchSize-1000)).Range(), 1)
			e.buffer.MoveTo(word.End, false)
			e.interrupt()
			e.frame()
			b.StartTimer()
		}
		event, began := keyEvent(keys[len(times)%len(keys)]), time.Now()
		e.handle(event)
		e.frame()
		times = append(times, time.Since(began))
	}
	slices.Sort(times)
	b.ReportMetric(times[len(times)/2].Seconds()*1e3, "p50-ms")
	b.ReportMetric(times[len(times)*99/100].Seconds()*1e3, "p99-ms")
}
