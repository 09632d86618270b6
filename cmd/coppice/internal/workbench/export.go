package workbench

// This file copies bundled languages into a folder.

import (
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/coppice-parser/coppice/cmd/coppice/internal/cli"
	"github.com/coppice-parser/coppice/cmd/coppice/internal/install"
	"github.com/coppice-parser/coppice/languages"
)

// ExportOptions are the options of [ExportLanguages].
type ExportOptions struct {
	Output string
	Force  bool
}

// ExportLanguages writes the files of bundled languages, and says which others they embed.
func ExportLanguages(a *cli.App, names []string, o ExportOptions) error {
	files := map[string][]byte{}
	for _, name := range names {
		own, err := languages.Export(name)
		if err != nil {
			return err
		}
		maps.Copy(files, own)
	}
	var all install.Language
	for _, path := range slices.Sorted(maps.Keys(files)) {
		all.Files = append(all.Files, install.File{Path: filepath.FromSlash(path), Text: files[path]})
	}
	out := a.Printer(a.Stdout)
	wrote := func(path string) { out.Printf("wrote %s\n", out.To.Safe(path)) }
	if err := out.Finish(install.Write(o.Output, []install.Language{all}, o.Force, wrote)); err != nil {
		return err
	}
	exported := languages.NewRegistry(o.Output).List()
	for _, name := range names {
		missing, err := injectedBy(name)
		if err != nil {
			return err
		}
		missing = slices.DeleteFunc(missing, func(other string) bool {
			return slices.ContainsFunc(exported, func(info languages.Info) bool { return info.Name == other && info.Path != "" })
		})
		if len(missing) > 0 {
			a.Notef("%s embeds languages that have no colours unless you export them too: %s", name, strings.Join(missing, " "))
		}
	}
	return nil
}

// injectedBy returns the bundled languages that the injections of one name themselves, and not by a word in the text.
func injectedBy(name string) (names []string, err error) {
	l, err := languages.Get(name)
	if err != nil {
		return nil, err
	}
	q, err := l.Query("injections")
	if q == nil {
		return nil, err
	}
	for _, pattern := range q.Patterns() {
		name, _ := pattern.Property("injection.language")
		if other, err := languages.Get(name); err == nil {
			names = append(names, other.Name())
		}
	}
	slices.Sort(names)
	return slices.Compact(names), nil
}
