package structured

// This file is the way in for tree-sitter's grammars.

import (
	"fmt"

	"github.com/coppice-parser/coppice/structured/internal/importer"
)

// An Imported is a tree-sitter grammar in the notation.
type Imported struct {
	Name     string   // what the grammar calls its language
	Source   []byte   // the text of a grammar file, which [Load] accepts
	Warnings []string // what did not carry over, such as each external token
}

// Import translates the text of a tree-sitter grammar's src/grammar.json. The
// result has the same rules in the same order, and gives the same trees.
func Import(grammarJSON []byte) (Imported, error) {
	result, err := importer.Import(grammarJSON)
	if err != nil {
		return Imported{}, err
	}
	imported := Imported{result.Name, []byte(result.Text), result.Warnings}
	if _, err := Load("the result", imported.Source); err != nil {
		return imported, fmt.Errorf("the grammar was translated, but does not load: %w", err)
	}
	return imported, nil
}
