package main

// This file measures coppice search over Go's source tree, beside the same search through the binding.
// Each is a process of its own, with as many threads as the machine has processors.

import (
	"bufio"
	"bytes"
	"context"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"syscall"
	"time"

	sitter "github.com/smacker/go-tree-sitter"
	"github.com/smacker/go-tree-sitter/golang"

	"github.com/coppice-parser/coppice/compare"
)

// searched has no predicate, which the binding would evaluate slowly in Go.
const searched = `(call_expression function: (selector_expression field: (field_identifier) @method))`

// peerSearch is the program that one would write with the binding: a parser and a cursor for each thread.
func peerSearch(root string) {
	query := must(sitter.NewQuery([]byte(searched), golang.GetLanguage()))
	paths, out := make(chan string, 128), sync.Mutex{}
	var workers sync.WaitGroup
	for range runtime.NumCPU() {
		workers.Go(func() {
			parser, cursor := sitter.NewParser(), sitter.NewQueryCursor()
			parser.SetLanguage(golang.GetLanguage())
			for path := range paths {
				src := must(os.ReadFile(path))
				tree := must(parser.ParseCtx(context.Background(), nil, src))
				var lines []byte
				cursor.Exec(query, tree.RootNode())
				for m, ok := cursor.NextMatch(); ok; m, ok = cursor.NextMatch() {
					n := m.Captures[0].Node
					at := n.StartPoint()
					lines = fmt.Appendf(lines, "%s:%d:%d: @method %s\n", path, at.Row+1, at.Column+1, n.Content(src))
				}
				tree.Close()
				out.Lock()
				must(os.Stdout.Write(lines))
				out.Unlock()
			}
		})
	}
	must(0, filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() && strings.HasSuffix(path, ".go") {
			paths <- path
		}
		return err
	}))
	close(paths)
	workers.Wait()
}

// A searchRun is what one process took and found.
type searchRun struct {
	taken time.Duration
	peak  int64 // resident bytes
	lines int
}

func runSearch(name string, args ...string) (r searchRun) {
	cmd := exec.Command(name, args...)
	cmd.Stderr = os.Stderr
	found := bufio.NewScanner(must(cmd.StdoutPipe()))
	began := time.Now()
	must(0, cmd.Start())
	for found.Scan() {
		if bytes.Contains(found.Bytes(), []byte("@method")) {
			r.lines++
		}
	}
	must(0, cmd.Wait())
	r.taken, r.peak = time.Since(began), cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss
	if compare.CountCPUTime {
		r.taken = cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()
	}
	if runtime.GOOS != "darwin" {
		r.peak <<= 10
	}
	return r
}

// searchCopies is how many times over the tree is searched, to show that memory does not grow with the number of files.
const searchCopies = 4

func search() {
	dir := must(os.MkdirTemp("", "coppice-bench"))
	defer func() { _ = os.RemoveAll(dir) }()
	binary, root := buildCommand(dir), compare.GoSource("")
	ours := func(roots ...string) searchRun {
		return runSearch(binary, append([]string{"search", "--config-dir", dir, "--lang", "go", "--no-ignore", searched}, roots...)...)
	}
	var times, peerTimes compare.Times
	var once, peer searchRun
	for range 3 {
		once, peer = ours(root), runSearch(must(os.Executable()), "-peer-search", root)
		times, peerTimes = append(times, once.taken), append(peerTimes, peer.taken)
	}
	seconds := func(d time.Duration) string { return fmt.Sprintf("%.2f s", d.Seconds()) }
	compare.PrintRow(fmt.Sprintf("`coppice search` of Go's source tree, %d threads", runtime.NumCPU()),
		seconds(times.At(50)), "tree-sitter "+seconds(peerTimes.At(50)), compare.Ratio(peerTimes.At(50), times.At(50)))
	compare.PrintRow("Its captures", fmt.Sprint(once.lines), fmt.Sprint("tree-sitter ", peer.lines), "")

	var copies []string
	for i := range searchCopies {
		copies = append(copies, filepath.Join(dir, fmt.Sprint(i)))
		must(0, os.Symlink(root, copies[i]))
	}
	megabytes := func(r searchRun) string { return fmt.Sprintf("%d MB", r.peak/1e6) }
	compare.PrintRow("Its peak memory", megabytes(once), "tree-sitter "+megabytes(peer), "")
	compare.PrintRow(fmt.Sprintf("The same, over %d times the files", searchCopies), megabytes(ours(copies...)), "", "")
}
