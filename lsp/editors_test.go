package lsp

// This file runs real editors against the server.

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// serveVariable makes the test binary a server, for an editor to start.
const serveVariable = "COPPICE_TEST_SERVE"

func TestMain(m *testing.M) {
	if os.Getenv(serveVariable) == "" {
		m.Run()
	} else if err := Serve(context.Background(), os.Stdin, os.Stdout, Options{Log: os.Stderr}); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

// runEditor runs an editor in a workspace, on a script of testdata that is its last argument. It returns the script's report.
func runEditor(t *testing.T, program string, args ...string) []byte {
	t.Helper()
	if _, err := exec.LookPath(program); err != nil {
		t.Skipf("there is no %s on the PATH", program)
	}
	server, err := os.Executable()
	require.NoError(t, err)
	scripts, err := filepath.Abs("testdata")
	require.NoError(t, err)
	args[len(args)-1] = filepath.Join(scripts, args[len(args)-1])
	home, dir := t.TempDir(), writeFiles(t, map[string]string{
		"main.go": "package main\n", "deep/other.rs": "\nfn elsewhere() {}\n", toyPath: toy(`file = let* ; let = "let" name ;`),
	})
	ctx, cancel := context.WithTimeout(t.Context(), 4*patience)
	defer cancel()
	cmd := exec.CommandContext(ctx, program, args...)
	cmd.Dir = dir
	cmd.Env = append(os.Environ(), serveVariable+"="+server, "LC_ALL=C.UTF-8", "XDG_CACHE_HOME="+home, "XDG_STATE_HOME="+home, "XDG_DATA_HOME="+home)
	output, err := cmd.CombinedOutput()
	require.NoError(t, err, "%s", output)
	seen, err := os.ReadFile(filepath.Join(dir, "report.json"))
	require.NoError(t, err, "%s", output)
	return seen
}

// A report is what an editor's script saw.
type report struct {
	Diagnostics, Tokens, Folds, Progress, Symbols, Completions, QueryErrors []string
	Fixed, Refusal, Renamed, Typed, Completed                               string
	Definition                                                              []int
	References                                                              json.RawMessage
	Highlights, PlainTokens                                                 int
	ExitCode                                                                *int
}

func TestNeovim(t *testing.T) {
	t.Parallel()
	var seen report
	require.NoError(t, json.Unmarshal(runEditor(t, "nvim", "--headless", "--clean", "-n", "-S", "neovim.lua"), &seen))
	require.Len(t, seen.Diagnostics, 1)
	assert.Contains(t, seen.Diagnostics[0], fmt.Sprint("2:", len(`print("😀é😀", `), " "), "Neovim counts bytes")
	assert.Contains(t, seen.Fixed, `print("😀é😀", 42)`)
	assert.Subset(t, seen.Tokens, []string{"keyword func", "function main", `string "😀é😀"`, "number 42"})
	assert.Equal(t, []string{"0-1comment", "2-3imports", "4-5"}, seen.Folds)

	assert.Equal(t, []int{2, 4}, seen.Definition)
	assert.JSONEq(t, `["names.go:1", "names.go:2"]`, string(seen.References))
	assert.Equal(t, 2, seen.Highlights)
	assert.Contains(t, seen.Refusal, "collide")
	assert.Equal(t, "func f() { g(\"😀\", total) }\nvar total = 1\nfunc h(count int) { g(count) }", seen.Renamed)
	assert.Equal(t, []string{"other.rs:2"}, seen.Symbols)
	assert.Equal(t, []string{"begin", "report", "end"}, slices.Compact(seen.Progress))

	assert.Equal(t, []string{"delta", "def", "del"}, seen.Completions)
	assert.Equal(t, "func f() {\n\tif a {\n\t\tfor {\n\t\t\tb()\n\t\t}\n\t}\n}", seen.Typed)
	assert.Equal(t, 1, seen.PlainTokens)
	assert.Equal(t, []string{`0:1 unknown node kind "lat"; did you mean "let"?`}, seen.QueryErrors)
	assert.Equal(t, new(0), seen.ExitCode)
}

func TestEglot(t *testing.T) {
	t.Parallel()
	if exec.CommandContext(t.Context(), "emacs", "--batch", "--eval", "(progn (package-initialize) (require 'eglot))").Run() != nil {
		t.Skip("there is no emacs with Eglot on the PATH")
	}
	var seen report
	require.NoError(t, json.Unmarshal(runEditor(t, "emacs", "--batch", "--load", "emacs.el"), &seen))
	assert.Equal(t, []int{3}, seen.Definition)
	assert.JSONEq(t, `[2, 3]`, string(seen.References))
	assert.Equal(t, []string{"other.rs"}, seen.Symbols)
	assert.Contains(t, seen.Refusal, "collide")
	assert.Equal(t, "def f():\n    return '😀', total\ntotal = 1\ndef h(count): pass\n", seen.Renamed)
	assert.Equal(t, "total\nclass", seen.Completed)
	require.Len(t, seen.Diagnostics, 1)
	assert.Contains(t, seen.Diagnostics[0], `expected "," or "]"`)
	assert.Equal(t, "{\"a\": 1, \"b\": [1, 2]}\n", seen.Fixed)
}
