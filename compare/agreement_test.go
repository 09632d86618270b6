package compare

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/coppice-parser/coppice/text"
)

func TestDisagreementsAreNamedByTheirParent(t *testing.T) {
	node := func(depth int, field, kind string, end int) Named {
		return Named{kind, field, depth, text.Range{End: end}}
	}
	file, call, name := node(0, "", "file", 9), node(1, "", "call", 5), node(2, "function", "name", 1)
	for want, theirs := range map[string][]Named{
		"":                                  {file, node(1, "", "line_comment", 1), node(2, "", "marker", 1), call, name},
		"in call, name for index":           {file, call, node(2, "function", "index", 1), node(3, "", "name", 1)},
		`in call, field "function" for "f"`: {file, call, node(2, "f", "name", 1)},
		"in call, name for nothing":         {file, call},
		"in call, nothing for arguments":    {file, call, name, node(2, "", "arguments", 5)},
		"the range of name":                 {file, call, node(2, "function", "name", 2)},
	} {
		got := ""
		for _, d := range Disagreements([]Named{file, call, name}, theirs) {
			got += d.Class()
		}
		assert.Equal(t, want, got)
	}
}
