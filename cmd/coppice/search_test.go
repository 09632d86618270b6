package main

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

// A command line is split at spaces, so these patterns have none.
const (
	functions = "search (function_declaration(identifier)@name) "
	nulls     = "search (null)@n "
)

func TestSearchReadsEveryLanguageInWhichThePatternCompiles(t *testing.T) {
	inFolder(t, files{
		"p/a.go": "package p\n\n/* é */ func f() {}\nfunc g() {}\n", "p/b/c.js": "\uFEFFfunction h() {}", "p/d.py": "def i(): pass", "p/e.what": "func j() {}",
		"p/f.md": "# Title\n\n> ```go\n> package p\n>\n> func k() {}\n> ```\n\n````md\n```js\nfunction l() {}\n```\n````\n",
	})
	assert.Equal(t, "p/a.go:3:14: @name f\np/a.go:4:6: @name g\np/b/c.js:1:10: @name h\np/f.md:6:8: @name k\np/f.md:11:10: @name l\n", output(t, functions+"p"))
	assert.Equal(t, "p/b/c.js:1:10: @name h\n", output(t, functions+"--lang js p"))
	assert.Equal(t, "p/e.what:1:6: @name j\n", output(t, functions+"--lang go p/e.what"))
	assert.Equal(t, `{"path":"p/b/c.js","language":"javascript","pattern":0,"capture":"name","kind":"identifier",`+
		`"line":1,"column":10,"endLine":1,"endColumn":11,"start":12,"end":13,"text":"h"}`+"\n", output(t, functions+"-f json p/b"))
	t.Chdir("p/b")
	assert.Equal(t, "c.js:1:10: @name h\n", output(t, functions), "the current folder is the default")
	assert.Equal(t, result{stdout: "-:1:6: @name m\n"}, shell{stdin: "func m() {}"}.run(t, functions+"-l go"))
}

func TestSearchHasGrepsExitCodes(t *testing.T) {
	inFolder(t, files{"a.json": "null", "b.json": "1", "c.py": "x"})
	assert.Equal(t, result{code: 1}, coppice(t, nulls+"b.json"))
	r := coppice(t, nulls+"missing.json a.json")
	assert.Equal(t, result{2, "a.json:1:1: @n null\n", r.stderr}, r)
	assert.Contains(t, r.stderr, "missing.json: ")

	r = coppice(t, "search (select_statement)@s c.py")
	assert.Equal(t, 1, r.code)
	assert.Regexp(t, `compiles in \w+, but in no language of these files; in python, pattern:1:2: unknown node kind`, r.stderr)
	for line, message := range map[string]string{
		"search (documnet)@d a.json c.py": `compiles in no language; in json, pattern:1:2: unknown node kind "documnet"; did you mean "document"?`,
		"search a.json c.py":              "a.json is a path, and no pattern",
		"search ;nothing a.json":          "the query is empty",
		"search (null a.json":             "is never closed",
		"search -l json (block)@b .":      "pattern:1:2: unknown node kind",
		"search":                          "usage: coppice search PATTERN",
		"search --file missing.scm":       "missing.scm: ",
		nulls + "--exclude [ .":           "not a pattern of a .gitignore",
	} {
		r := coppice(t, line)
		assert.Equal(t, 2, r.code, line)
		assert.Contains(t, r.stderr, message, line)
	}
}

func TestWhatSearchShowsOfAMatch(t *testing.T) {
	inFolder(t, files{
		"a.json": "[1,\r\n2]", "b.json": `"` + strings.Repeat("é", 600) + `"`, "c.go": "package p\nfunc f() { g() }", "d.rs": "fn f() { m!(1); }",
		"q.scm": "((array (number) @_n) (#eq? @_n 2))\n(number) @number",
	})
	assert.Equal(t, "a.json:1:1: @match [1,\na.json:1:2: @number 1\na.json:2:1: @number 2\n", output(t, "search --file q.scm a.json"))
	assert.Equal(t, `b.json:1:1: @match "`+strings.Repeat("é", 499)+"…\n", output(t, "search (string) b.json"))
	assert.Equal(t, "c.go:2:12: @match g()\n", output(t, "search (statement_list) c.go"), "only an edition has this kind")
	assert.Equal(t, "d.rs:1:13: @match 1\n", output(t, "search (integer_literal) d.rs"), "once, though a macro may inject its language")
	assert.NotContains(t, shell{stdin: "// \x1b[2J", terminal: true}.run(t, "search (comment) -l go --color never").stdout, "\x1b")
}

func TestSearchKeepsItsOrder(t *testing.T) {
	content, want := files{}, ""
	for i := range 300 {
		path := fmt.Sprintf("p/%03d.json", i)
		content[path], want = "[null"+strings.Repeat(",1", i%7*300)+"]", want+path+":1:2: @n null\n"
	}
	inFolder(t, content)
	assert.Equal(t, want, output(t, nulls+"--jobs 8 p ./p/007.json p"))
}

func TestFolderWalksLeaveFilesOut(t *testing.T) {
	inFolder(t, files{
		"p/.gitignore": "out/\n*.min.json", "p/a.json": "[null", "p/a.min.json": "[null", "p/out/b.json": "[null", "p/video.json": "[null\x00\x01\x00\x00",
		"p/wide.json": "\xff\xfe[\x00n\x00u\x00l\x00l\x00", "q/.gitignore": "*", "q/a.json": "",
	})
	for arguments, want := range map[string]string{
		"p":                           "p/a.json p/wide.json",
		"p --no-ignore":               "p/a.json p/a.min.json p/out/b.json p/wide.json",
		"p --exclude a.* --exclude x": "p/wide.json",
		"--exclude *.json p/a.min.json p/video.json": "p/a.min.json p/video.json",
		"p/out": "p/out/b.json",
	} {
		for _, command := range []string{nulls, "check "} {
			var got []string
			for line := range strings.Lines(coppice(t, command+arguments).stdout) {
				path, _, _ := strings.Cut(line, ":")
				got = append(got, path)
			}
			assert.Equal(t, strings.Fields(want), slices.Compact(got), command+arguments)
		}
	}
	assert.Contains(t, coppice(t, "check q").stderr, "--no-ignore")
}
