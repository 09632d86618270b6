package workbench

// This file brings in tree-sitter's grammars.

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/coppice-parser/coppice/cmd/coppice/internal/cli"
	"github.com/coppice-parser/coppice/cmd/coppice/internal/install"
	"github.com/coppice-parser/coppice/languages"
	"github.com/coppice-parser/coppice/structured"
)

// maxGrammarJSON is far above any real grammar.json.
const maxGrammarJSON = 32 << 20

// GrammarImport prints a tree-sitter grammar in the notation. The path is its grammar.json, a folder with that in src, or "-".
func GrammarImport(a *cli.App, path string) error {
	in := a.Stdin
	if path != cli.StdinPath {
		if cli.IsFolder(path) {
			path = filepath.Join(path, "src", "grammar.json")
		}
		f, err := os.Open(path)
		if err != nil {
			return err
		}
		defer func() { _ = f.Close() }()
		in = f
	}
	src, err := io.ReadAll(io.LimitReader(in, maxGrammarJSON+1))
	if err != nil {
		return err
	}
	if len(src) > maxGrammarJSON {
		return fmt.Errorf("%s: this is no tree-sitter grammar: it is over %d MiB", path, maxGrammarJSON>>20)
	}
	imported, fault := structured.Import(src)
	if _, err := a.Stdout.Write(imported.Source); err != nil {
		return err
	}
	for _, warning := range imported.Warnings {
		a.Notef("%s: warning: %s", path, warning)
	}
	if fault != nil {
		return fmt.Errorf("%s: %w", path, fault)
	}
	return nil
}

// AddOptions are the options of [AddLanguages].
type AddOptions struct {
	install.Options
	Force bool
}

// AddLanguages installs the grammars, queries and file types of a tree-sitter checkout or npm package.
func AddLanguages(a *cli.App, folder string, o AddOptions) error {
	dir := cmp.Or(a.ConfigDir, languages.UserDir())
	if dir == "" {
		return errors.New("there is no configuration folder; set $XDG_CONFIG_HOME, or name one with --config-dir")
	}
	all, err := install.Plan(folder, o.Options)
	if err != nil {
		return err
	}
	out := a.Printer(a.Stdout)
	if err := out.Finish(install.Write(dir, all, o.Force, func(path string) { out.Printf("wrote %s\n", out.To.Safe(path)) })); err != nil {
		return err
	}
	registry, bundled := a.Registry(), languages.NewRegistry().List()
	for _, l := range all {
		header := structured.ReadHeader(l.Files[0].Text)
		out.Printf("added %s, for %s\n", l.Name, out.To.Safe(cmp.Or(strings.Join(cli.FilePatterns(header), " "), "no files")))
		if slices.ContainsFunc(bundled, func(info languages.Info) bool { return info.Name == l.Name }) {
			l.Warnings = append(l.Warnings, "it takes the place of the bundled language of that name")
		}
		if err := out.Flush(); err != nil {
			return err
		}
		for _, warning := range append(l.Warnings, queryFaults(registry, l)...) {
			a.Notef("%s: warning: %s", l.Name, warning)
		}
	}
	return nil
}

// queryFaults returns what is wrong with the queries of a language that has been installed.
func queryFaults(registry *languages.Registry, installed install.Language) (faults []string) {
	l, err := registry.Get(installed.Name)
	if err != nil {
		return []string{err.Error()}
	}
	for _, f := range installed.Files[1:] {
		query, err := l.Query(strings.TrimSuffix(filepath.Base(f.Path), ".scm"))
		if err != nil {
			faults = append(faults, err.Error())
			continue
		}
		for _, warning := range query.Warnings() {
			faults = append(faults, "a pattern is left out: "+warning.Error())
		}
	}
	return faults
}
