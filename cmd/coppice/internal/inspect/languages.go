package inspect

import (
	"cmp"
	"strings"

	"github.com/coppice-parser/coppice/cmd/coppice/internal/cli"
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
func Languages(a *cli.App, format string) error {
	out := a.Printer(a.Stdout)
	var rows [][]string
	for _, info := range a.Registry().List() {
		if format == cli.FormatJSON {
			console.PrintJSON(out, language{info.Name, info.Path, info.Aliases, info.Extensions, info.Filenames, info.Interpreters})
			continue
		}
		files := cli.FilePatterns(info.Header)
		for _, interpreter := range info.Interpreters {
			files = append(files, "#!"+interpreter)
		}
		rows = append(rows, []string{info.Name, cmp.Or(info.Path, "bundled"), cmp.Or(strings.Join(files, " "), "-")})
	}
	out.Table(rows)
	return out.Flush()
}
