package cli

// This file brings in tree-sitter's grammars.

import (
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/coppice-parser/coppice/structured"
)

// maxGrammarJSON is far above any real grammar.json.
const maxGrammarJSON = 32 << 20

// GrammarImport prints a tree-sitter grammar in the notation. The path is its grammar.json, a folder with that in src, or "-".
func (a *App) GrammarImport(path string) error {
	in := a.Stdin
	if path != "-" {
		if isFolder(path) {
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
		a.notef("%s: warning: %s", path, warning)
	}
	if fault != nil {
		return fmt.Errorf("%s: %w", path, fault)
	}
	return nil
}
