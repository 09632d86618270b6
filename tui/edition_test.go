package tui

import (
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestQueryFilesChooseTheEditionAsTheyChange(t *testing.T) {
	query := writeFile(t, filepath.Join(t.TempDir(), "colours.scm"), `(statement_list) @string`)
	s := editWith(t, Options{Path: newFile(t, "a.go", "func f() { g() }"), Queries: query})
	assert.Contains(t, s.status(), "go@0.25")
	assert.Equal(t, s.colorOf("string"), s.foreground(11, 0))

	assert.NotContains(t, s.rewrite(query, `(block) @keyword`).status(), "go@0.25")
	assert.Equal(t, s.colorOf("keyword"), s.foreground(11, 0))
}
