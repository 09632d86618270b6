package main

// This file runs the command, for its flags, output formats and exit codes.

import (
	"fmt"
	"os/exec"
	"path/filepath"
	"strings"
)

// commandLines run in the release's folder, with the release's files as the user's own.
var commandLines = []string{
	"parse examples/demo/sample.go",
	"parse --ranges --indent examples/demo/sample.go",
	"parse --format json examples/demo/sample.go",
	"parse -g examples/ambiguous/sum.peg -f ambiguities examples/ambiguous/three.txt",
	"parse -g examples/ambiguous/sum.peg -f trees --limit 5 examples/ambiguous/three.txt",
	"parse -g examples/ambiguous/sum.peg -f bsr examples/ambiguous/three.txt",
	"parse -g examples/ambiguous/sum.peg -f dot examples/ambiguous/three.txt",
	"parse --lang no-such-language README.md",
	"check --jobs 2 examples/demo docs",
	"check --format json --lang json ../broken.json",
	"check --lang json ../broken.json",
	"check --stream --lang jsonl highlight/testdata/samples/jsonl.txt",
	"highlight --format spans --range 100:900 examples/demo/sample.go",
	"highlight --format html --theme light examples/demo/sample.go",
	"highlight --format html-fragment -g examples/sprig/sprig.peg examples/sprig/factorial.sprig",
	"folds examples/demo/sample.go",
	"outline examples/demo/sample.go",
	"outline --format json examples/demo/sample.go",
	"query queries/go/tags.scm examples/demo/sample.go",
	"query --format json --lenient queries/go/locals.scm examples/demo/sample.go",
	"grammar test languages/testdata/corpus",
	"grammar test examples/sprig/sprig.peg",
	"themes --css --theme dark",
}

// runCommands writes the exit code and the output of each command line.
func (r release) runCommands(v version, in inputs) {
	writeFile(filepath.Join(r.work, "broken.json"), []byte("[1, 2\n"))
	for i, line := range commandLines {
		args := strings.Fields(line)
		cmd := exec.Command(filepath.Join(v.out, "coppice"), append(args, "--config-dir", in.config)...)
		cmd.Dir = r.old.source
		out, err := cmd.Output()
		if cmd.ProcessState == nil {
			check(err)
		}
		result := fmt.Appendf(nil, "coppice %s\nexit %d\n%s", line, cmd.ProcessState.ExitCode(), out)
		writeFile(filepath.Join(v.out, "results", "command", args[0], "output", fmt.Sprint(i+1)), result)
	}
}
