package languages_test

// This file runs testdata/cases/*.jsonl. The README there gives the keys.

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/highlight"
	"github.com/coppice-parser/coppice/incremental"
	"github.com/coppice-parser/coppice/languages"
	"github.com/coppice-parser/coppice/text"
)

// A labelledCase is a text with its right results. What is nil or empty is not checked.
type labelledCase struct {
	Topic, Why               string
	Language, Grammar, Input string

	Valid       *bool
	Nodes       map[string]int
	Errors      []int
	NoErrors    []int `json:"no_errors"`
	Message     string
	NotMessage  string `json:"not_message"`
	Captures    [][2]string
	NotCaptures [][2]string `json:"not_captures"`
	Folds       [][2]int
	Indent      *struct {
		Offset     int
		Unit, Want string
	}
}

func TestCases(t *testing.T) {
	paths, err := filepath.Glob("testdata/cases/*.jsonl")
	require.NoError(t, err)
	require.NotEmpty(t, paths)
	for _, path := range paths {
		src, err := os.ReadFile(path)
		require.NoError(t, err)
		for i, line := range strings.Split(strings.TrimSpace(string(src)), "\n") {
			t.Run(fmt.Sprint(filepath.Base(path), ":", i+1), func(t *testing.T) {
				var c labelledCase
				decoder := json.NewDecoder(strings.NewReader(line))
				decoder.DisallowUnknownFields()
				require.NoError(t, decoder.Decode(&c))
				c.run(t)
			})
		}
	}
}

func (c labelledCase) load() (*languages.Language, error) {
	switch {
	case c.Grammar == "":
		return languages.Get(c.Language)
	case strings.HasSuffix(c.Grammar, ".peg"):
		return languages.NewRegistry().Load(filepath.Join("testdata", "cases", "grammars", c.Grammar))
	}
	return languages.NewRegistry().LoadSource("case.peg", []byte(c.Grammar))
}

func (c labelledCase) run(t *testing.T) {
	t.Log(c.Why)
	lang, err := c.load()
	require.NoError(t, err)
	doc, err := incremental.Parse(t.Context(), lang.Grammar(), []byte(c.Input))
	require.NoError(t, err)
	t.Logf("\n%.2000s\n%.2000s", marked(doc), doc.Root())

	require.NotNil(t, c.Valid, `every case has "valid"`)
	assert.Equal(t, *c.Valid, !doc.Root().HasError(), "valid")
	counts := countKinds(doc.Root())
	for kind, count := range c.Nodes {
		assert.Equal(t, count, counts[kind], "nodes of kind %s", kind)
	}
	c.checkDiagnostics(t, doc)
	view, err := highlight.New(lang, doc)
	require.NoError(t, err)
	c.checkView(t, view)
}

func (c labelledCase) checkDiagnostics(t *testing.T, doc *incremental.Document) {
	diagnostics, lines := doc.Diagnostics(), []int{}
	for _, d := range diagnostics {
		lines = append(lines, doc.Text().Position(d.Range.Start, text.Bytes).Line+1)
	}
	if c.Errors != nil {
		assert.Equal(t, c.Errors, lines, "the lines of the errors")
	}
	for _, line := range c.NoErrors {
		assert.NotContains(t, lines, line, "the lines of the errors")
	}
	if c.Message != "" {
		require.NotEmpty(t, diagnostics)
		assert.Regexp(t, c.Message, diagnostics[0].Message)
	}
	if c.NotMessage != "" {
		require.NotEmpty(t, diagnostics)
		assert.NotRegexp(t, c.NotMessage, diagnostics[0].Message)
	}
}

func (c labelledCase) checkView(t *testing.T, view *highlight.View) {
	whole := text.Range{End: len(c.Input)}
	spans, err := view.Spans(t.Context(), whole)
	require.NoError(t, err)
	for want, pairs := range map[bool][][2]string{true: c.Captures, false: c.NotCaptures} {
		for _, pair := range pairs {
			at, capture := strings.Index(c.Input, pair[0]), ""
			require.GreaterOrEqual(t, at, 0, "the input lacks %q", pair[0])
			if i := slices.IndexFunc(spans, func(s highlight.Span) bool { return s.Start <= at && at < s.End }); i >= 0 {
				capture = spans[i].Capture
			}
			assert.Equal(t, want, strings.HasPrefix(capture, pair[1]), "whether %q, captured as %q, is %s", pair[0], capture, pair[1])
		}
	}
	if c.Folds != nil {
		folds, err := view.Folds(t.Context(), whole)
		require.NoError(t, err)
		lines := [][2]int{}
		for _, f := range folds {
			lines = append(lines, [2]int{f.FirstLine + 1, f.LastLine + 1})
		}
		assert.Equal(t, c.Folds, lines, "folds")
	}
	if c.Indent != nil {
		assert.Equal(t, c.Indent.Want, view.Indentation(c.Indent.Offset, c.Indent.Unit), "indentation")
	}
}
