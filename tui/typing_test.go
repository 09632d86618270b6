package tui

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/languages"
	"github.com/coppice-parser/coppice/text"
)

func TestTypingWithoutIndentationGivesTheLanguagesLayout(t *testing.T) {
	for name, want := range map[string]string{
		"a.go":     "package p\n\nfunc f() {\n\tswitch {\n\tcase a:\n\t\tif b {\n\t\t\tg()\n\t\t} else {\n\t\t\th()\n\t\t}\n\tdefault:\n\t}\n}",
		"a.py":     "def f():\n    if a:\n        g()\n    else:\n        elsewhere()",
		"a.js":     "if (a) {\n  f([\n    1,\n  ]);\n}",
		"a.rb":     "def f\n  if a\n    ending\n  else\n    g\n  end\nend",
		"a.sh":     "if a; then\n  b\nfi",
		"Makefile": "all:\n\tif a; then b; fi\n\tc",
		"a.md":     "```python\nif a:\n    g()",
	} {
		var typed []string
		for line := range strings.SplitSeq(want, "\n") {
			typed = append(typed, strings.TrimSpace(line))
		}
		assert.Equal(t, want, edit(t, name, "").write(strings.Join(typed, "\r")).text())
	}
	assert.Equal(t, "a: ; b\n\t", edit(t, "Makefile", "a: ; b\n").keys("Ctrl-End Tab").text(), "the shell before it has no say")
	assert.Equal(t, "a:\n\tb\n\t", edit(t, "Makefile", "").write("a:\rb\r").keys("Backspace Tab").text())
	s := edit(t, "a.py", "if a:\n    b\n    else").keys("Ctrl-End :")
	assert.Equal(t, "if a:\n    b\n    else", s.keys("Ctrl-Z").text(), "undo takes the move back with the key")
}

func TestTheUnitAndTheTabStopsFollowEditorConfig(t *testing.T) {
	path := newFile(t, "a.py", "if a:\n  b\n")
	assert.Equal(t, "  if a:\n  b\n", editWith(t, Options{Path: path}).keys("Tab").text())
	config := writeFile(t, filepath.Join(filepath.Dir(path), ".editorconfig"), "[*.py]\nindent_style = tab\ntab_width = 8\n")
	s := editWith(t, Options{Path: path}).keys("Tab")
	assert.Equal(t, "\tif a:\n  b\n", s.text())
	assert.Equal(t, [2]int{8, 0}, s.cursorCell())

	writeFile(t, config, "[*.py")
	assert.Contains(t, editWith(t, Options{Path: path}).shown(), "Not following .editorconfig")
}

func TestCommentToggle(t *testing.T) {
	for _, c := range []struct{ name, text, keys, want string }{
		{"a.go", "if a {\n\tb()\n\n\t\tc()\n}\n", "Down Shift-Down Shift-Down Shift-Down", "if a {\n\t// b()\n\n\t// \tc()\n}\n"},
		{"a.py", "a\r\n# b\r\n", "Ctrl-A", "# a\r\n# # b\r\n"},
		{"a.py", "a\n\n", "Down", "a\n# \n"},
		{"a.md", "text <!-- note --> more \n", "", "<!-- text <!-\\- note -\\-> more --> \n"},
		{"a.md", "<!-- a --> b <!-\\- c -->\n", "", "<!-- <!-\\- a -\\-> b <!-\\\\- c -\\-> -->\n"},
		{"a.md", "```python\na\n```\n", "Down", "```python\n# a\n```\n"},
		{"a.md", "```python\n\n```\n", "Down", "```python\n# \n```\n"},
		{"a.md", "```json\n1\n```\n", "Down Shift-Down Shift-Down", "```json\n<!-- 1 -->\n<!-- ``` -->\n"},
		{"a.md", "> ```go\n> a()\n>\n>  b()\n> ```\n", "Down Shift-Down Shift-Down Shift-Down", "> ```go\n> // a()\n>\n> //  b()\n> ```\n"},
		{"a.md", "+++\na = 1\n+++\n", "Down", "+++\n# a = 1\n+++\n"},
		{"a.css", "a { /* b */ }\n", "", "/* a { /\\* b *\\/ } */\n"},
		{"a.html", "<script>\n  a()\n</script>\n", "Down", "<script>\n  // a()\n</script>\n"},
		{"a.html", "<style>\na {}\n</style>\n", "Down", "<style>\n/* a {} */\n</style>\n"},
		{"a.php", "<p><?= $a ?></p>\n", "", "<!-- <p><?= $a ?></p> -->\n"},
		{"a.md", "---\na: 1\n---\n", "Down", "---\n# a: 1\n---\n"},
		{"Dockerfile", "FROM a\nRUN b\n", "Down", "FROM a\n# RUN b\n"},
		{"Makefile", "a:\n\tb\n", "Down", "a:\n\t# b\n"},
		{"a.js", "/a/.test(b)\n", "", "// /a/.test(b)\n"},
	} {
		s := edit(t, c.name, c.text).keys(c.keys).keys("Ctrl-/")
		assert.Equal(t, c.want, s.text())
		assert.Equal(t, c.text, s.keys("Alt-/").text())
		assert.Equal(t, c.text, s.keys("Ctrl-Z Ctrl-Z").text())
	}
	assert.Equal(t, "a\n", edit(t, "a.go", "//a\n").keys("Ctrl-/").text())
	assert.Equal(t, "<!-- x -->", edit(t, "a.md", "").keys("Ctrl-/ x").text())
	assert.Contains(t, edit(t, "a.json", "1").keys("Ctrl-/").bottom(), "has no comments")
}

// What the key writes is a comment to the language's own parser, in a file and in a fenced block alike.
func TestEveryLanguageHasAUnitAndItsOwnComments(t *testing.T) {
	for _, info := range languages.NewRegistry().List() {
		if len(info.Extensions)+len(info.Filenames) == 0 {
			continue
		}
		t.Run(info.Name, func(t *testing.T) {
			s := editWith(t, Options{Path: newFile(t, "file", opening[info.Name]+"word\n"), Language: info.Name})
			grammar := s.parser.language.Grammar()
			assert.NotEmpty(t, grammar.IndentUnit(), "the grammar needs @indent")
			if opener, _ := grammar.CommentMarks(); opener == "" || info.Name == "markdown" {
				return
			}
			s.keys("Ctrl-End Up Ctrl-/")
			at := strings.Index(s.text(), "word")
			spans, err := s.parser.last.View.Spans(t.Context(), text.Range{Start: at, End: at + 1})
			require.NoError(t, err)
			require.Len(t, spans, 1, s.text())
			assert.Contains(t, spans[0].Capture, "comment", s.text())

			fenced := edit(t, "a.md", "```"+info.Name+"\n"+opening[info.Name]+"word\n```").keys("Ctrl-End Up Home")
			assert.Equal(t, "```"+info.Name+"\n"+s.text()+"```", fenced.keys("Ctrl-/").text())
			assert.Contains(t, fenced.keys("Ctrl-Z Tab").text(), "\n"+grammar.IndentUnit()+"word")
		})
	}
}

// opening is what a text needs before it is in its language.
var opening = map[string]string{"dockerfile": "FROM \\\n", "php": "<?php\n"}
