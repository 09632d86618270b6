package main

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestQueryFilesChooseTheEditionForShowingOnly(t *testing.T) {
	inFolder(t, files{
		"a.go": "func f() { g() }\n", "a.md": "```go\nfunc f() { g() }\n```\n",
		"config/coppice/queries/go/highlights.scm": "(statement_list) @label",
	})
	assert.Equal(t, result{0, "11 14 label\n", ""}, coppice(t, "highlight -f spans a.go"))
	assert.Contains(t, output(t, "highlight -f spans a.md"), "17 20 label\n")
	assert.NotContains(t, output(t, "parse a.go"), "statement_list")
	assert.Contains(t, output(t, "parse --lang go@0.25 a.go"), "statement_list")
}
