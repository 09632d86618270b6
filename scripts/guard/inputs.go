package main

// This file gathers the inputs from the release's own files, so that they never change.

import (
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

const (
	bundledGrammars = "languages/grammars"
	wholeFiles      = 12 // of a language, besides its samples and corpus
)

var (
	corpusHeader  = regexp.MustCompile(`(?m)^={3,}\n(?:.+\n)+?={3,}\n`)
	corpusDivider = regexp.MustCompile(`(?m)^-{3,}\n`)
	extensions    = map[string]string{"go": ".go", "markdown": ".md", "peg": ".peg", "scm": ".scm", "toml": ".toml"}
)

// inputs are what the probe is run on.
type inputs struct {
	config  string // the release's bundled files, laid out as a user would store them
	stored  string // jobs for those, and for every other grammar of the release
	bundled string // jobs for the bundled languages
}

func (r release) gatherInputs() inputs {
	var files []string
	check(fs.WalkDir(os.DirFS(r.old.source), ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			files = append(files, name)
		}
		return err
	}))

	config := filepath.Join(r.work, "config")
	var stored, bundled strings.Builder
	for _, file := range files {
		dir, base := path.Dir(file), path.Base(file)
		name := strings.TrimSuffix(base, path.Ext(base))
		switch {
		case dir == bundledGrammars:
			writeFile(filepath.Join(config, "languages", base), r.read(file))
			jobs := "language\t" + name + "\n" + r.sampleJobs(name, files)
			stored.WriteString(jobs)
			bundled.WriteString(jobs)
		case path.Ext(file) == ".peg" && !strings.Contains(dir, "/samples"):
			fmt.Fprintf(&stored, "language\t%s\n%s", filepath.Join(r.old.source, file), r.sampleJobs(name, files))
		case path.Dir(dir) == "queries" && path.Ext(file) == ".scm":
			writeFile(filepath.Join(config, file), r.read(file))
		case dir == "highlight/themes":
			theme := filepath.Join(config, "themes", base)
			writeFile(theme, r.read(file))
			fmt.Fprintf(&stored, "theme\t%s\n", theme)
		}
	}
	in := inputs{config, filepath.Join(r.work, "stored.jobs"), filepath.Join(r.work, "bundled.jobs")}
	writeFile(in.stored, []byte(stored.String()))
	writeFile(in.bundled, []byte(bundled.String()))
	return in
}

func (r release) read(file string) []byte {
	return must(os.ReadFile(filepath.Join(r.old.source, file)))
}

// sampleJobs writes out a language's samples: the inputs of its corpus, its sample files,
// and a spread of the project's own files in that language.
func (r release) sampleJobs(language string, files []string) string {
	var jobs strings.Builder
	add := func(name string, src []byte) {
		sample := filepath.Join(r.work, "samples", language, strings.ReplaceAll(name, "/", "_"))
		writeFile(sample, src)
		fmt.Fprintf(&jobs, "sample\t%s\n", sample)
	}
	var own []string
	for _, file := range files {
		in := func(folder string) bool {
			return strings.Contains(file, "/"+folder+"/"+language+"/") || strings.HasSuffix(file, "/"+folder+"/"+language+".txt")
		}
		switch {
		case in("corpus"):
			for i, test := range corpusHeader.Split(string(r.read(file)), -1)[1:] {
				if dividers := corpusDivider.FindAllStringIndex(test, -1); dividers != nil {
					add(fmt.Sprint(file, ".", i+1), []byte(test[:dividers[len(dividers)-1][0]]))
				}
			}
		case in("samples"), path.Ext(file) == "."+language && extensions[language] == "":
			add(file, r.read(file))
		case path.Ext(file) == extensions[language] && extensions[language] != "":
			own = append(own, file)
		}
	}
	for group := range slices.Chunk(own, len(own)/wholeFiles+1) {
		add(group[0], r.read(group[0]))
	}
	return jobs.String()
}
