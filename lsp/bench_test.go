package lsp

import (
	"bytes"
	"go/ast"
	"go/parser"
	gotoken "go/token"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
)

// largeGoFile joins the declarations of real files up to a size. It also returns the ends of its identifiers, in UTF-8.
func largeGoFile(b *testing.B, size int) (string, []position) {
	root, err := exec.Command("go", "env", "GOROOT").Output()
	require.NoError(b, err)
	src := []byte("package large\n")
	for _, pkg := range []string{"go/types", "net/http", "runtime"} {
		paths, _ := filepath.Glob(filepath.Join(strings.TrimSpace(string(root)), "src", pkg, "*.go"))
		for _, path := range paths {
			code, err := os.ReadFile(path)
			require.NoError(b, err)
			head, err := parser.ParseFile(gotoken.NewFileSet(), path, code, parser.ImportsOnly)
			if require.NoError(b, err); len(src) < size {
				src = append(src, code[head.End()-1:]...)
			}
		}
	}
	if len(src) < size {
		b.Skip("Go's sources are not installed")
	}
	src = bytes.ReplaceAll(src, []byte("\r"), nil)
	files := gotoken.NewFileSet()
	file, err := parser.ParseFile(files, "", src, parser.SkipObjectResolution)
	require.NoError(b, err)
	var ends []position
	for n := range ast.Preorder(file) {
		if _, ok := n.(*ast.Ident); ok {
			p := files.PositionFor(n.End(), false)
			ends = append(ends, position{p.Line - 1, p.Column - 1})
		}
	}
	return string(src), ends
}

// BenchmarkKeystroke adds a letter to a random identifier in 3 MB of Go, and asks for
// the tokens of the 60 lines around it, or for a delta. The time is the client's, JSON and pipes included.
func BenchmarkKeystroke(b *testing.B) {
	src, ends := largeGoFile(b, 3<<20)
	for _, request := range []string{"range", "delta"} {
		for _, state := range []struct{ name, slip string }{{"valid", ""}, {"stray", " ? "}, {"unclosed", " { "}} {
			b.Run(request+"/"+state.name, func(b *testing.B) {
				e := start(b, Options{}, `{"general":{"positionEncodings":["utf-8"]}}`)
				e.open("large.go", src)
				require.Empty(b, e.diagnostics().Diagnostics)
				if middle := ends[len(ends)/2]; state.slip != "" {
					e.replace(span{middle, middle}, state.slip)
					require.NotEmpty(b, e.diagnostics().Diagnostics)
				}
				timeKeystrokes(b, e, ends, request == "delta")
			})
		}
	}
}

func timeKeystrokes(b *testing.B, e *editor, ends []position, delta bool) {
	var previous string
	ask := func(line int) {
		if delta {
			previous = e.tokens("full/delta", object{"previousResultId": previous}).ResultID
		} else {
			require.NotEmpty(b, e.tokens("range", object{"range": between(max(0, line-30), 0, max(0, line-30)+60, 0)}).Data)
		}
		e.unread = nil
	}
	ask(0)
	rng := rand.New(rand.NewPCG(1, 2))
	var times []time.Duration
	for b.Loop() {
		at := ends[rng.IntN(len(ends))]
		began := time.Now()
		e.replace(span{at, at}, "x")
		ask(at.Line)
		times = append(times, time.Since(began))

		b.StopTimer()
		e.replace(span{at, position{at.Line, at.Character + 1}}, "")
		ask(at.Line)
		b.StartTimer()
	}
	reportTimes(b, times)
}

// BenchmarkNames asks for the definition, or the completions, at a random identifier in 1 MB of Go. "edited" first adds a
// letter to it, and counts that too. "blank" asks at its start, where every name in scope fits. The time is the client's.
func BenchmarkNames(b *testing.B) {
	src, ends := largeGoFile(b, 1<<20)
	lines := strings.Split(src, "\n")
	for _, name := range []string{"definition/still", "definition/edited", "completion/still", "completion/edited", "completion/blank"} {
		b.Run(name, func(b *testing.B) {
			method, state, _ := strings.Cut(name, "/")
			e := start(b, Options{}, `{"general":{"positionEncodings":["utf-8"]}}`)
			e.open("large.go", src)
			require.Empty(b, e.diagnostics().Diagnostics)
			rng := rand.New(rand.NewPCG(1, 2))
			var times []time.Duration
			for b.Loop() {
				at := ends[rng.IntN(len(ends))]
				cursor, began := at, time.Now()
				switch state {
				case "edited":
					e.replace(span{at, at}, "x")
					cursor.Character++
				case "blank":
					cursor.Character = strings.LastIndexAny(lines[at.Line][:at.Character], " \t.,([{*&!") + 1
				}
				e.ask(method, object{"position": cursor})
				times = append(times, time.Since(began))
				if state == "edited" {
					e.replace(span{at, cursor}, "")
					e.diagnostics()
				}
			}
			reportTimes(b, times)
		})
	}
}

func reportTimes(b *testing.B, times []time.Duration) {
	slices.Sort(times)
	b.ReportMetric(float64(times[len(times)/2].Microseconds()), "median-µs")
	b.ReportMetric(float64(times[len(times)*99/100].Microseconds()), "p99-µs")
}
