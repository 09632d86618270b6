package main

// This file has a method for each section of the table.

import (
	"fmt"
	"slices"
	"strings"

	"github.com/coppice-parser/coppice/compare"
	"github.com/coppice-parser/coppice/internal/slip"
)

type measurement struct {
	*compare.Pair
	grammar string // a name or a path
	paths   []string
	clean   map[int][]compare.File // by their limit of size
}

// withClean measures on the files that neither parser finds an error in.
func (m *measurement) withClean(limit int, measure func([]compare.File)) {
	if m.clean == nil {
		m.clean = map[int][]compare.File{}
	}
	if _, ok := m.clean[limit]; !ok {
		m.clean[limit] = compare.Pick(m.paths, options.Files, limit, m.IsClean)
	}
	if len(m.clean[limit]) == 0 {
		compare.PrintRow("Not measured", "no file is clean in both parsers", "", "")
		return
	}
	measure(m.clean[limit])
}

func show(details []string) {
	if options.Verbose {
		for _, detail := range details[:min(*shown, len(details))] {
			fmt.Println(detail)
		}
	}
}

func share(part, whole int) string {
	return fmt.Sprintf("%.1f%% (%d of %d)", compare.Percent(part, whole), part, whole)
}

func (m *measurement) agreement() {
	files := compare.Pick(m.paths, options.Files, compare.AgreementLimit, nil)
	a := m.Agree(files, must(m.PeerTrees(files)))
	compare.PrintRow("Valid files with errors, "+m.Title, share(len(a.Rejected), a.Valid), "tree-sitter "+share(a.PeerRejected, a.Valid), "")
	show(a.Rejected)
	if !m.HasWasm() && m.Theirs == nil {
		return
	}
	compare.PrintRow("Agreement, "+m.Title, share(a.Agreeing, a.Compared()), "", "")
	compare.PrintRow("The same, with the ranges of leaves", share(a.Exact, a.Compared()), "", "")
	show(a.Differences(2))
}

func (m *measurement) queries() {
	if m.Package == "" {
		return
	}
	paths, compiled := m.PackageQueries(), 0
	for _, f := range readAll(paths) {
		faults := m.QueryFaults(f)
		if len(faults) == 0 {
			compiled++
		}
		show(faults)
	}
	compare.PrintRow("Upstream query files that compile strictly", fmt.Sprintf("%d of %d", compiled, len(paths)), "", "")
	missing := m.MissingNames()
	compare.PrintRow("Names of node-types.json that the grammar lacks", fmt.Sprint(len(missing)), "", "")
	if len(missing) > 0 {
		show([]string{strings.Join(missing, " ")})
	}
}

func (m *measurement) supertypes() {
	if m.Package == "" {
		return
	}
	r := m.CompareSupertypes(compare.Pick(m.paths, options.Files, compare.RepairLimit, nil))
	if r.Supertypes > 0 {
		compare.PrintRow(fmt.Sprintf("Nodes of %d supertypes that agree, in %d files", r.Supertypes, r.Files), share(r.Agreeing, r.Nodes), "", "")
		show(r.Differences)
	}
}

func (m *measurement) speed() {
	m.withClean(compare.SpeedLimit, func(files []compare.File) { m.PrintSpeed(m.Title, files, 3) })
}

func (m *measurement) memory() { m.withClean(compare.SpeedLimit, m.PrintMemory) }

// timeEdits prints the times of edits in the largest files.
func (m *measurement) timeEdits(printTimes func(title string, set compare.Set, n int, files ...compare.File)) {
	m.withClean(compare.SpeedLimit, func(files []compare.File) {
		largest := slices.SortedFunc(slices.Values(files), func(a, b compare.File) int { return len(b.Src) - len(a.Src) })[:min(4, len(files))]
		printTimes(fmt.Sprintf("%s, files of about %d kB", m.Title, compare.Size(largest)/len(largest)/1000), options.Set, 300, largest...)
	})
}

func (m *measurement) keystrokes() { m.timeEdits(m.PrintKeystrokes) }

func (m *measurement) typing() { m.timeEdits(m.PrintRetyping) }

func (m *measurement) repair() {
	m.withClean(compare.RepairLimit, func(files []compare.File) { m.PrintDamage(m.Title, files, options.Trial(slip.One, 1)) })
}

func (m *measurement) edits() {
	m.withClean(compare.RepairLimit, func(files []compare.File) {
		made, unequal := m.UnequalEdits(options.Set, files)
		compare.PrintRow("Edits that equal a fresh parse", fmt.Sprintf("%d of %d", made-len(unequal), made), "", "")
		show(unequal)
	})
}

func (m *measurement) indentation() {
	m.withClean(compare.RepairLimit, func(files []compare.File) { show(m.PrintIndentation(files)) })
}

func (m *measurement) loading() {
	compare.PrintRow("Loading the grammar", compare.Short(compare.Medians(5, func() { load(m.grammar) })[0]), "", "")
}
