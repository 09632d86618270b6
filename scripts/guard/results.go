package main

// This file compares results. They lie in results/MODE/SUBJECT/ASPECT/NAME, and
// a correction covers one such folder: it holds a digest of the results that
// differ there, so that any further change is noticed again.

import (
	"crypto/sha256"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

const shownSamples = 3

func (r release) produceResults(v version, in inputs) {
	// The probe is copied out of the checkout's module, to be built in that of either version.
	probe := filepath.Join(must(os.MkdirTemp("", "probe")), "probe.go")
	defer func() { check(os.RemoveAll(filepath.Dir(probe))) }()
	writeFile(probe, must(os.ReadFile("scripts/guard/probe/main.go")))
	run(v.source, "go", "build", "-o", v.out, probe)
	run(v.source, "go", "build", "-buildvcs=false", "-o", v.out, "./cmd/coppice")

	run(".", filepath.Join(v.out, "probe"), in.config, in.stored, filepath.Join(v.out, "results", "stored"))
	run(".", filepath.Join(v.out, "probe"), "", in.bundled, filepath.Join(v.out, "results", "bundled"))
	r.runCommands(v, in)
}

// changedResults describes the changes that no correction covers. Given a reason, it records them instead.
func (r release) changedResults(reason string) (changes []string) {
	in := r.gatherInputs()
	r.produceResults(r.old, in)
	r.produceResults(r.new, in)

	corrected := map[string]string{} // the last line for a folder counts
	for _, line := range r.list("corrected.txt") {
		folder, rest, _ := strings.Cut(line, " ")
		corrected[folder], _, _ = strings.Cut(rest, " ")
	}
	for _, folder := range must(fs.Glob(os.DirFS(filepath.Join(r.old.out, "results")), "*/*/*")) {
		digest, differences := r.compareFolder(folder)
		recorded, ok := corrected[folder]
		switch {
		case recorded == digest, !ok && len(differences) == 0:
		case reason != "":
			r.recordCorrection(folder, digest, reason)
		case len(differences) == 0:
			changes = append(changes, folder+": a recorded correction is undone")
		default:
			shown := strings.Join(differences[:min(len(differences), shownSamples)], "")
			changes = append(changes, fmt.Sprintf("%s: %d results differ%s\n  all of them: diff -r %s/{old,new}/results/%s",
				folder, len(differences), shown, r.work, folder))
		}
	}
	return changes
}

func (r release) compareFolder(folder string) (digest string, differences []string) {
	hash := sha256.New()
	oldDir, newDir := filepath.Join(r.old.out, "results", folder), filepath.Join(r.new.out, "results", folder)
	for _, entry := range must(os.ReadDir(oldDir)) {
		was := must(os.ReadFile(filepath.Join(oldDir, entry.Name())))
		is, err := os.ReadFile(filepath.Join(newDir, entry.Name()))
		if err != nil {
			is = []byte("a syntax error")
		}
		if string(was) != string(is) {
			hash.Write(append([]byte(entry.Name()), is...))
			differences = append(differences, "\n  "+entry.Name()+firstDifference(string(was), string(is)))
		}
	}
	return fmt.Sprintf("%.6x", hash.Sum(nil)), differences
}

func firstDifference(was, is string) string {
	for {
		wasLine, wasRest, _ := strings.Cut(was, "\n")
		isLine, isRest, _ := strings.Cut(is, "\n")
		if wasLine != isLine || wasRest == "" && isRest == "" {
			return fmt.Sprintf("\n    was: %.160s\n    is:  %.160s", wasLine, isLine)
		}
		was, is = wasRest, isRest
	}
}

func (r release) recordCorrection(folder, digest, reason string) {
	path := filepath.Join(releasesDir, r.name, "corrected.txt")
	writeFile(path, fmt.Appendln(must(os.ReadFile(path)), folder, digest, strings.Join(strings.Fields(reason), " ")))
	fmt.Printf("%s: recorded a correction of %s\n", r.name, folder)
}
