package lsp

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/coppice-parser/coppice/languages"
)

func TestQueryFilesChooseTheEdition(t *testing.T) {
	dir := writeFiles(t, map[string]string{"queries/go/highlights.scm": "(statement_list) @keyword"})
	e := start(t, Options{Registry: languages.NewRegistry(dir)}, `{}`)
	e.open("a.go", "func f() { g() }")
	assert.Equal(t, []string{"0:11+3 keyword"}, e.spell(e.tokens("full", object{})))
	assert.NotContains(t, e.log.String(), "highlights.scm")
}
