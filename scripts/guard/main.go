// Guard checks that the checkout keeps the promises of every release: its API,
// its command line, the files that its users stored, and its bundled languages.
// Run it from the root of a full clone, with "make guard".
//
// Each folder in releases/ is named after a commit or a tag, and may hold two lists:
//
//	removable.txt   exported names that were no part of the API, and may go
//	corrected.txt   results that have changed on purpose, each with its reason
//
// To guard a new release, add its folder with an empty corrected.txt. To record
// a correction, read the differences, then run make guard ACCEPT="the reason".
// Only texts that the release found valid are compared: refused text may become
// valid, and the tree of broken text is not promised.
package main

import (
	"bytes"
	"flag"
	"fmt"
	"hash/crc32"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

const releasesDir = "scripts/guard/releases"

// A release is one that is guarded.
type release struct {
	name     string
	work     string // a scratch folder
	old, new version
}

// A version is the release or the checkout.
type version struct {
	source string // its root
	out    string // for its programs and results
}

func main() {
	log.SetFlags(0)
	log.SetPrefix("guard: ")
	accept := flag.String("accept", "", "record the results that differ as corrected, for this `reason`")
	flag.Parse()

	faults := 0
	for _, entry := range must(os.ReadDir(releasesDir)) {
		r := checkOut(entry.Name())
		found := append(r.apiBreaks(), r.changedResults(*accept)...)
		for _, fault := range found {
			fmt.Printf("%s: %s\n", r.name, fault)
		}
		faults += len(found)
		if len(found) == 0 {
			fmt.Printf("%s: its promises hold\n", r.name)
		}
	}
	if faults > 0 {
		log.Fatal(`a promise is broken. If a result was wrong and is now right, record that with make guard ACCEPT="the reason"`)
	}
}

// checkOut unpacks a release from git history. Each checkout has its own scratch folder, which stays for reading.
func checkOut(name string) release {
	root := must(os.Getwd())
	work := filepath.Join(must(os.UserCacheDir()), "coppice", "guard", fmt.Sprintf("%08x", crc32.ChecksumIEEE([]byte(root))), name)
	r := release{
		name: name, work: work,
		old: version{filepath.Join(work, "source"), filepath.Join(work, "old")},
		new: version{root, filepath.Join(work, "new")},
	}
	check(os.RemoveAll(work))
	for _, dir := range []string{r.old.source, r.old.out, r.new.out} {
		check(os.MkdirAll(dir, 0o777))
	}
	if exec.Command("git", "cat-file", "-e", name+"^{commit}").Run() != nil {
		log.Fatalf("this clone lacks release %s; try git fetch --unshallow --tags", name)
	}
	archive := filepath.Join(work, "source.tar")
	run(root, "git", "archive", "-o", archive, name)
	run(r.old.source, "tar", "-xf", archive)
	return r
}

// list returns the lines of one of the release's lists, without comments and blank lines.
func (r release) list(name string) (lines []string) {
	src, err := os.ReadFile(filepath.Join(releasesDir, r.name, name))
	if !os.IsNotExist(err) {
		check(err)
	}
	for line := range strings.Lines(string(src)) {
		line = strings.TrimSpace(line)
		if line != "" && line[0] != '#' {
			lines = append(lines, line)
		}
	}
	return lines
}

// run returns the output of a program, which must succeed.
func run(dir, program string, args ...string) string {
	var stderr bytes.Buffer
	cmd := exec.Command(program, args...)
	cmd.Dir, cmd.Stderr = dir, &stderr
	out, err := cmd.Output()
	if err != nil {
		log.Fatalf("%s, in %s: %v\n%s", cmd, dir, err, &stderr)
	}
	return string(out)
}

func writeFile(path string, content []byte) {
	check(os.MkdirAll(filepath.Dir(path), 0o777))
	check(os.WriteFile(path, content, 0o666))
}

func must[T any](v T, err error) T {
	check(err)
	return v
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}
