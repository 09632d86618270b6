package compare

// This file holds the flags that the commands share.

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"

	"github.com/coppice-parser/coppice/internal/slip"
)

// Options say what to measure, and what to show.
type Options struct {
	Set     Set
	Files   int
	Verbose bool
	only    string
	keep    string
	kept    int
}

// A Section is a group of rows.
type Section struct {
	Name string
	Run  func()
}

// Declare declares the flags, with the present values as defaults.
func (o *Options) Declare(sections []Section) {
	var names []string
	for _, s := range sections {
		names = append(names, s.Name)
	}
	flag.StringVar(&o.only, "only", "", "a regular expression for the sections to run: "+strings.Join(names, ", "))
	flag.Var(&o.Set, "set", "the files and seeds: tuning, published or all")
	flag.IntVar(&o.Files, "files", o.Files, "the most files of a language to measure on")
	flag.BoolVar(&o.Verbose, "v", false, "print each fault, difference and imperfect repair")
	flag.StringVar(&o.keep, "keep", "", "with -v, write the text of each imperfect repair to this `folder`")
	flag.BoolVar(&CountCPUTime, "cpu", CountCPUTime, "count processor time, for a machine that is busy")
}

// Run prints the table of the chosen sections.
func (o *Options) Run(sections []Section) {
	runtime.GOMAXPROCS(1) // so that the collector's time is in the figures
	PrintHeader()
	for _, s := range sections {
		if must(regexp.MatchString(o.only, s.Name)) {
			s.Run()
		}
	}
}

// Trial returns the trial of a mistake that deserves so many diagnostics.
func (o *Options) Trial(mistake slip.Mistake, errors int) Trial {
	t := Trial{Mistake: mistake, Errors: errors, Each: 5, Set: o.Set}
	if o.Verbose {
		t.Report = o.report
	}
	return t
}

func (o *Options) report(description string, broken File) {
	fmt.Println(description)
	if o.keep != "" {
		o.kept++
		path := filepath.Join(o.keep, fmt.Sprint(o.kept, filepath.Ext(broken.Path)))
		check(os.MkdirAll(o.keep, 0o777))
		check(os.WriteFile(path, broken.Src, 0o666))
		fmt.Println("    kept as", path)
	}
}
