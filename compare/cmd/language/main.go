// Command language measures one grammar beside tree-sitter: a bundled language, or any .peg file.
//
//	language [flags] NAME|GRAMMAR.peg [FILE...]
//
// The row of compare/languages.go with that name, or the one that -as names, gives the peers and
// the files. With -tree or -diff it prints the trees of the files instead; "-" is standard input.
package main

import (
	"cmp"
	"flag"
	"io"
	"log"
	"os"
	"path/filepath"
	"strings"

	"github.com/coppice-parser/coppice/compare"
	"github.com/coppice-parser/coppice/languages"
)

var (
	options = compare.Options{Set: compare.Tuning, Files: 200}
	as      = flag.String("as", "", "the row of compare/languages.go to use, if not the one with the grammar's name")
	tree    = flag.Bool("tree", false, "print the npm package's tree of each file; this needs no grammar of ours")
	diff    = flag.Bool("diff", false, "print each place where our tree of a file differs from that")
	scm     = flag.String("queries", "", "a folder of query files that come before the language's own")
	shown   = flag.Int("show", 25, "with -v, how many faults and classes of difference to print")
)

func main() {
	log.SetFlags(0)
	var m measurement
	sections := []compare.Section{
		{Name: "agreement", Run: m.agreement}, {Name: "queries", Run: m.queries}, {Name: "speed", Run: m.speed},
		{Name: "memory", Run: m.memory}, {Name: "keystroke", Run: m.keystrokes}, {Name: "repair", Run: m.repair},
		{Name: "edits", Run: m.edits}, {Name: "indentation", Run: m.indentation}, {Name: "load", Run: m.loading},
		{Name: "supertypes", Run: m.supertypes}, {Name: "typing", Run: m.typing},
	}
	options.Declare(sections)
	flag.Parse()
	if flag.NArg() == 0 || (*tree || *diff) && flag.NArg() == 1 {
		log.Fatal("usage: language [flags] NAME|GRAMMAR.peg [FILE...]; -h lists the flags")
	}
	m.grammar, m.paths = flag.Arg(0), flag.Args()[1:]
	row := must(compare.Lookup(cmp.Or(*as, strings.TrimSuffix(filepath.Base(m.grammar), ".peg"))))
	if *tree {
		printTrees(row, readAll(m.paths))
		return
	}
	m.Pair = row.Beside(load(m.grammar))
	if *scm != "" {
		m.Ours = m.Ours.WithQueries(*scm)
	}
	if *diff {
		printDifferences(m.Pair, readAll(m.paths))
		return
	}
	if len(m.paths) == 0 {
		m.paths = row.Paths(options.Set)
	}
	options.Run(sections)
}

func load(grammar string) *languages.Language {
	if filepath.Ext(grammar) == ".peg" {
		return must(languages.NewRegistry().Load(grammar))
	}
	return must(languages.NewRegistry().Get(grammar))
}

func readAll(paths []string) (files []compare.File) {
	for _, path := range paths {
		if path == "-" {
			files = append(files, compare.File{Path: path, Src: must(io.ReadAll(os.Stdin))})
		} else {
			files = append(files, compare.File{Path: path, Src: must(os.ReadFile(path))})
		}
	}
	return files
}

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}
