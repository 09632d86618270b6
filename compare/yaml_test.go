//go:build corpora

package compare

// This file tests YAML on the YAML test suite, by Ingy döt Net and contributors. Run it with make compare.

import (
	"bytes"
	"encoding/json"
	"regexp"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/syntax"
)

// structuralEvent finds the events of the suite that open and close collections, and those of aliases.
var structuralEvent = regexp.MustCompile(`(?m)^([-+](MAP|SEQ)|=ALI)`)

// structuralEvents returns the same events for a tree.
func structuralEvents(n syntax.Node) (events []string) {
	for child := range n.Children() {
		events = append(events, structuralEvents(child)...)
	}
	switch kind := n.Kind(); {
	case kind == "alias":
		return []string{"=ALI"}
	case kind == "block_sequence" || kind == "flow_sequence":
		return slices.Concat([]string{"+SEQ"}, events, []string{"-SEQ"})
	case kind == "block_mapping" || kind == "flow_mapping" || kind == "flow_pair" && n.Parent().Kind() == "flow_sequence":
		return slices.Concat([]string{"+MAP"}, events, []string{"-MAP"})
	}
	return events
}

func TestYAMLTestSuite(t *testing.T) {
	p, count := NewPair("yaml"), 0
	var misjudged []string
	for line := range bytes.Lines(Read(DataPath("yaml/cases.jsonl")).Src) {
		var c struct {
			ID     string `json:"id"`
			Input  string `json:"input"`
			Events string `json:"events"`
			Valid  bool   `json:"valid"`
		}
		require.NoError(t, json.Unmarshal(line, &c))
		count++
		switch root := p.Parse([]byte(c.Input)).Root(); {
		case root.HasError() == c.Valid:
			misjudged = append(misjudged, c.ID)
		case c.Valid:
			assert.Equal(t, structuralEvent.FindAllString(c.Events, -1), structuralEvents(root), c.ID)
		}
	}
	t.Logf("%d of %d are judged rightly", count-len(misjudged), count)
	assert.GreaterOrEqual(t, Percent(count-len(misjudged), count), 97.0, misjudged)
}
