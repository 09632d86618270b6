package lsp

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// serveVariable makes the test binary a server, for Neovim to start.
const serveVariable = "COPPICE_TEST_SERVE"

func TestMain(m *testing.M) {
	if os.Getenv(serveVariable) == "" {
		m.Run()
	} else if err := Serve(context.Background(), os.Stdin, os.Stdout, Options{Log: os.Stderr}); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func TestNeovim(t *testing.T) {
	nvim, err := exec.LookPath("nvim")
	if err != nil {
		t.Skip("Neovim is not installed: there is no nvim on the PATH")
	}
	server, err := os.Executable()
	require.NoError(t, err)
	dir := writeFiles(t, map[string]string{"main.go": "package main\n"})
	ctx, cancel := context.WithTimeout(t.Context(), 2*patience)
	defer cancel()
	cmd := exec.CommandContext(ctx, nvim, "--headless", "--clean", "-n", filepath.Join(dir, "main.go"), "-c", "luafile testdata/neovim.lua")
	cmd.Env = append(os.Environ(), serveVariable+"="+server, "XDG_CACHE_HOME="+dir, "XDG_STATE_HOME="+dir, "XDG_DATA_HOME="+dir)
	output, err := cmd.CombinedOutput()
	require.NoError(t, err, "%s", output)

	var seen struct {
		Line        string
		Diagnostics []struct{ Lnum, Col int }
		Folds       []struct{ StartLine, EndLine int }
		Tokens      []string
		ExitCode    *int
	}
	report, err := os.ReadFile(filepath.Join(dir, "main.go.report"))
	require.NoError(t, err, "%s", output)
	require.NoError(t, json.Unmarshal(report, &seen))
	assert.Equal(t, `print("😀é😀", 42)`, seen.Line)
	require.Len(t, seen.Diagnostics, 1)
	assert.Equal(t, 2, seen.Diagnostics[0].Lnum)
	assert.Equal(t, len(`print("😀é😀", `), seen.Diagnostics[0].Col, "Neovim counts bytes")
	assert.Contains(t, seen.Folds, struct{ StartLine, EndLine int }{1, 3})
	assert.Subset(t, seen.Tokens, []string{"keyword func", "function main", `string "😀é😀"`, "number 42"})
	assert.Equal(t, new(0), seen.ExitCode)
}
