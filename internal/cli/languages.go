package cli

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"text/tabwriter"
)

// A language is an entry of the list, in the form of --format json.
type language struct {
	Name         string   `json:"name"`
	Path         string   `json:"path,omitempty"`
	Aliases      []string `json:"aliases,omitempty"`
	Extensions   []string `json:"extensions,omitempty"`
	Filenames    []string `json:"filenames,omitempty"`
	Interpreters []string `json:"interpreters,omitempty"`
}

// Languages lists the languages, with where each comes from and which files it claims.
func (a *App) Languages(format string) error {
	out := a.printer(a.Stdout)
	table := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	for _, info := range a.Registry().List() {
		if format == formatJSON {
			printJSON(out, language{info.Name, info.Path, info.Aliases, info.Extensions, info.Filenames, info.Interpreters})
			continue
		}
		files := slices.Clip(filePatterns(info.Header))
		for _, interpreter := range info.Interpreters {
			files = append(files, "#!"+interpreter)
		}
		_, _ = fmt.Fprintf(table, "%s\t%s\t%s\n", // out keeps the error
			out.to.safe(info.Name), out.to.safe(cmp.Or(info.Path, "bundled")), out.to.safe(cmp.Or(strings.Join(files, " "), "-")))
	}
	return out.finish(table.Flush())
}
