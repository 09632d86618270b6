package main

import (
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/stretchr/testify/assert"

	"github.com/coppice-parser/coppice/cmd/coppice/internal/cli"
)

func TestHighlightPassesAnUnknownLanguageThrough(t *testing.T) {
	inFolder(t, files{"a.what": "<a>\x1b\r\nb"})
	assert.Equal(t, "<a>\x1b\r\nb", output(t, "highlight a.what"))
	assert.Equal(t, "<a>␛\r\nb", output(t, "highlight --color always a.what"))
	assert.Equal(t, "     2  b", output(t, "highlight -n --lines 2 a.what"))
	assert.Contains(t, output(t, "highlight -f html a.what"), "<code>&lt;a&gt;␛")
	assert.Empty(t, output(t, "highlight -f spans a.what"))
	assert.Equal(t, result{stdout: "piped"}, shell{stdin: "piped"}.run(t, "highlight"))
}

func TestRangesInLinesAndColumns(t *testing.T) {
	inFolder(t, files{"a.json": "\uFEFF[\"é\",\r\n2,\n3]", "q.scm": "(number) @n"})
	for flag, want := range map[string]string{
		"--lines 2": "2,\n", "--lines 2:": "2,\n3]", "--lines :1": "[\"é\",\r\n", "--lines 2-9": "2,\n3]", "--lines 9": "",
		"--range 2-2": "2,\n", "--range 1:3-1:5": "é\"", "--range 2:2-": ",\n3]", "--range -1:2": "[", "--range 2:9-3:2": "\n3", "--range 3:4": "[",
	} {
		assert.Equal(t, want, output(t, "highlight a.json "+flag), flag)
	}
	for _, flag := range []string{"--lines 0", "--lines 3:2", "--lines 1:2:3", "--lines x", "--range 3-2", "--range 2:2-2:1", "--range 2", "--lines 1 --range 1:2"} {
		assert.Equal(t, 2, coppice(t, "highlight a.json "+flag).code, flag)
	}
	assert.Equal(t, "2:1 2:2 n\n", output(t, "query --positions --range 2-2 q.scm a.json"))
	assert.Contains(t, output(t, "highlight -f spans --positions a.json"), "3:1 3:2 constant.numeric")
	assert.Contains(t, output(t, "parse --positions a.json"), "(array [1:1, 3:3] (string [1:2, 1:5]")
	assert.Contains(t, output(t, "parse --positions -f json a.json"), `"named":true,"line":3,"column":1,"endLine":3,"endColumn":2,"start":14,"end":15}`)
}

func TestSeveralFiles(t *testing.T) {
	inFolder(t, files{"a.json": "{\"a\":\n1}", "b.json": "1", "bad.json": "["})
	assert.Equal(t, "==> b.json <==\n(document (number))\n==> b.json <==\n(document (number))\n", output(t, "parse b.json b.json"))
	assert.True(t, strings.HasPrefix(output(t, "parse -f json b.json a.json"), `{"path":"b.json","tree":{"kind":"document",`))
	assert.Equal(t, "==> a.json <==\n1:3 field a\n==> b.json <==\n", output(t, "outline a.json b.json"))
	assert.Contains(t, output(t, "outline -f json a.json b.json"), `{"path":"a.json","name":"a",`)
	assert.Equal(t, `{"firstLine":1,"lastLine":2,"start":0,"end":8}`+"\n", output(t, "folds -f json a.json"))
	assert.Equal(t, "1{\"a\":\n1}", output(t, "highlight b.json a.json"))
	assert.Equal(t, "==> b.json <==\n     1  1\n==> bad.json <==\n     1  [", output(t, "highlight -n b.json bad.json"))
	page := output(t, "highlight -f html a.json b.json")
	assert.Equal(t, []int{1, 2}, []int{strings.Count(page, "<body>"), strings.Count(page, "<pre ")})

	assert.Equal(t, 1, coppice(t, "parse bad.json b.json").code)
	for _, command := range []string{"parse", "outline", "folds", "highlight -n", "highlight -f html"} {
		r := coppice(t, command+" missing.json b.json")
		assert.Equal(t, 2, r.code, command)
		assert.Contains(t, r.stdout, "b.json", "the rest is still shown")
	}
}

func TestPipedInputNeedsNoDash(t *testing.T) {
	inFolder(t, files{"q.scm": "(number) @n", "e.jsonl": ""})
	for _, command := range []string{"parse", "check", "highlight", "folds", "outline", "query q.scm", "replay -f json --edits e.jsonl"} {
		piped := shell{stdin: "{\"a\":\n1"}
		assert.Equal(t, piped.run(t, command+" -l json -"), piped.run(t, command+" -l json"), command)
		assert.Contains(t, coppice(t, command+" -l json").stderr, "usage: ", "with no pipe")
	}
}

func TestAnotherEditorsFolder(t *testing.T) {
	inFolder(t, files{
		"a.md": "*a*", "a.json": "1", "mine/folds.scm": "; inherits: shared, toml",
		"helix/queries/markdown/injections.scm":        `((inline) @injection.content (#set! injection.language "markdown.inline") (#set! injection.include-children))`,
		"helix/queries/markdown.inline/highlights.scm": "(emphasis) @theirs",
		"helix/queries/shared/folds.scm":               "(number) @shared",
		"helix/queries/json/highlights.scm":            "(number) @first (number) @last",
		"helix/queries/toml/folds.scm":                 "",
	})
	assert.Equal(t, "0 3 theirs\n", output(t, "highlight -f spans --config-dir helix a.md"))
	assert.Equal(t, "0 1 shared\n", output(t, "query --config-dir helix mine/folds.scm a.json"))
	assert.Equal(t, "0 1 last\n", output(t, "highlight -f spans --config-dir helix a.json"))
	assert.Equal(t, "0 1 first\n", output(t, "highlight -f spans --config-dir helix --first-pattern-wins a.json"))
}

func TestEachCommandHasAnExampleWithItsOwnFlags(t *testing.T) {
	root := newRoot(&cli.App{})
	for todo := []*cobra.Command{root}; len(todo) > 0; todo = todo[1:] {
		cmd := todo[0]
		if cmd.Name() != "completion" { // the help of each shell is all example
			todo = append(todo, cmd.Commands()...)
		}
		assert.Contains(t, cmd.Example, cmd.CommandPath())
		for line := range strings.Lines(cmd.Example) {
			_, own, _ := strings.Cut(line, "coppice ")
			for _, word := range strings.Fields(own) {
				if name, ok := strings.CutPrefix(word, "--"); ok {
					assert.NotNil(t, cmd.Flag(name), "%s in the example of %s", word, cmd.CommandPath())
				}
			}
		}
	}
}
