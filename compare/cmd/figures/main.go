// Command figures prints the table of docs/languages.md: a row for each bundled
// language that has real code in compare/languages.go.
//
//	figures [flags] [NAME...]
package main

import (
	"flag"
	"fmt"
	"log"
	"runtime"
	"slices"
	"strings"

	"github.com/coppice-parser/coppice/compare"
	"github.com/coppice-parser/coppice/languages"
)

var (
	set   = compare.Published
	files = flag.Int("files", 200, "the most files of a language to measure on")
)

func main() {
	log.SetFlags(0)
	flag.Var(&set, "set", "the files and seeds: tuning, published or all")
	flag.BoolVar(&compare.CountCPUTime, "cpu", false, "count processor time, for a machine that is busy")
	flag.Parse()
	all, names := measurable(), flag.Args()
	for _, name := range names {
		if !slices.Contains(all, name) {
			log.Fatalf("%s has no real code to be measured on; these have: %s", name, strings.Join(all, " "))
		}
	}
	if len(names) == 0 {
		names = all
	}
	runtime.GOMAXPROCS(1) // so that the collector's time is in the figures
	headings := []string{"Language"}
	for _, c := range columns {
		headings = append(headings, c.heading)
	}
	printRow(headings)
	fmt.Println(strings.Repeat("|---", len(headings)) + "|")
	for _, name := range names {
		s, cells := newSubject(name, slices.ContainsFunc(all, isEditionOf(name))), []string{"`" + name + "`"}
		for _, c := range columns {
			cell := ""
			if !isEdition(name) || c.ofTrees {
				cell = c.measure(s)
			}
			cells = append(cells, cell)
		}
		printRow(cells)
	}
}

func measurable() (names []string) {
	for _, info := range languages.NewRegistry().List() {
		if row, err := compare.Lookup(info.Name); err == nil && row.Corpus != "" {
			names = append(names, info.Name)
		}
	}
	return names
}

func isEdition(name string) bool { return strings.Contains(name, "@") }

func isEditionOf(language string) func(string) bool {
	return func(name string) bool { return strings.HasPrefix(name, language+"@") }
}

func printRow(cells []string) { fmt.Println("| " + strings.Join(cells, " | ") + " |") }
