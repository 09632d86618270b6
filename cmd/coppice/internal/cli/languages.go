package cli

import (
	"cmp"
	"strings"

	"github.com/coppice-parser/coppice/cmd/coppice/internal/console"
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
	var rows [][]string
	for _, info := range a.Registry().List() {
		if format == formatJSON {
			console.PrintJSON(out, language{info.Name, info.Path, info.Aliases, info.Extensions, info.Filenames, info.Interpreters})
			continue
		}
		files := filePatterns(info.Header)
		for _, interpreter := range info.Interpreters {
			files = append(files, "#!"+interpreter)
		}
		rows = append(rows, []string{info.Name, cmp.Or(info.Path, "bundled"), cmp.Or(strings.Join(files, " "), "-")})
	}
	out.Table(rows)
	return out.Flush()
}
