package main

// This file compares the exported names.

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
)

const (
	module         = "github.com/coppice-parser/coppice"
	apidiffVersion = "v0.0.0-20261211212107-2c960c75c82f"
)

// apidiff returns the path of that tool, and installs it in the user's cache if need be.
func apidiff() string {
	dir := filepath.Join(must(os.UserCacheDir()), "coppice", "apidiff-"+apidiffVersion)
	path := filepath.Join(dir, "apidiff")
	if _, err := os.Stat(path); err != nil {
		run(".", "env", "GOBIN="+dir, "go", "install", "golang.org/x/exp/cmd/apidiff@"+apidiffVersion)
	}
	return path
}

// apiBreaks returns the incompatible changes, except the removals that the release allows.
func (r release) apiBreaks() (breaks []string) {
	tool := apidiff()
	export := func(v version) string {
		path := filepath.Join(v.out, "api")
		run(v.source, tool, "-m", "-w", path, module)
		return path
	}
	removable := r.list("removable.txt")
	for line := range strings.Lines(run(".", tool, "-m", "-incompatible", export(r.old), export(r.new))) {
		change := strings.TrimPrefix(strings.TrimSpace(line), "- ")
		name, removed := strings.CutSuffix(strings.TrimPrefix(change, "./"), ": removed")
		if !removed || !slices.Contains(removable, name) {
			breaks = append(breaks, "API: "+change)
		}
	}
	return breaks
}
