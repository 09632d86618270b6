package main

import (
	"encoding/json"
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/internal/textfile"
)

const sample = "f(x\n  g(é\n  ))\n# <b>\n"

func TestParse(t *testing.T) {
	inFolder(t, files{"a": "f(x)", "bad.json": "[1", "script": "#!/usr/bin/env node\nf()\n"})
	const flat, indented = "(document (list name: (word) (word)))\n", "(document\n  (list\n    name: (word)\n    (word)))\n"
	assert.Equal(t, flat, output(t, "parse"+lists+"a"))
	assert.Equal(t, indented, output(t, "parse --indent"+lists+"a"))
	assert.Equal(t, result{stdout: indented}, shell{stdin: "f(x)", terminal: true}.run(t, "parse"+lists+"-"))
	assert.Equal(t, "(document [0, 4] (list [0, 4] name: (word [0, 1]) (word [2, 3])))\n", output(t, "parse --ranges"+lists+"a"))
	assert.Regexp(t, `^\(program `, output(t, "parse script"))

	var root struct{ Children []struct{ Kind string } }
	require.NoError(t, json.Unmarshal([]byte(output(t, "parse --format json"+lists+"a")), &root))
	assert.Equal(t, "list", root.Children[0].Kind)

	r := coppice(t, "parse bad.json")
	assert.Equal(t, 1, r.code)
	assert.Equal(t, "(document (array (number) (MISSING \"]\")))\n", r.stdout)
	assert.Equal(t, []string{"bad.json:1:3"}, places(r.stderr))
}

var sgr = regexp.MustCompile("\x1b\\[[0-9;:]*m")

func TestHighlight(t *testing.T) {
	inFolder(t, files{"a": sample, "mine.scm": "(wrod) @a\n(comment) @b"})
	assert.Equal(t, "0 1 function\n2 3 variable\n6 7 function\n8 10 variable\n16 21 comment\n", output(t, "highlight -f spans"+lists+"a"))
	assert.Equal(t, "6 7 function\n", output(t, "highlight -f spans --range 4:8"+lists+"a"))
	assert.Equal(t, sample, output(t, "highlight"+lists+"a"))

	coloured := output(t, "highlight --color always"+lists+"a")
	assert.NotEqual(t, sample, coloured)
	assert.Equal(t, sample, sgr.ReplaceAllString(coloured, ""))
	assert.Equal(t, coloured, shell{terminal: true}.run(t, "highlight"+lists+"a").stdout)
	t.Setenv("NO_COLOR", "1")
	assert.Equal(t, sample, shell{terminal: true}.run(t, "highlight"+lists+"a").stdout)

	page, fragment := output(t, "highlight -f html"+lists+"a"), output(t, "highlight -f html-fragment"+lists+"a")
	assert.Contains(t, fragment, "# &lt;b&gt;")
	assert.Contains(t, page, strings.TrimSpace(fragment))
	assert.Contains(t, page, "<style>")
	assert.NotContains(t, fragment, "<style>")

	write(t, files{"bare.peg": `s = "s" ;`})
	assert.Contains(t, shell{terminal: true}.run(t, "highlight -g bare.peg a").stderr, "bare has no highlights.scm")

	r := coppice(t, "highlight -f spans --queries mine.scm"+lists+"a")
	assert.Equal(t, result{0, "16 21 b\n", r.stderr}, r)
	assert.Contains(t, r.stderr, "warning: mine.scm:1:2: ")
}

func TestBrokenTextIsStillShown(t *testing.T) {
	inFolder(t, files{"a": sample + "?", "q.scm": "(word) @w"})
	for _, command := range []string{"highlight", "folds", "outline", "query q.scm"} {
		assert.NotEmpty(t, output(t, command+lists+"a"), command)
	}
}

func TestOddBytes(t *testing.T) {
	const odd = "a # caf\xe9 \x00 \x1b[2J \u009b\nb"
	inFolder(t, files{"a": odd, "q.scm": "(comment) @c", "t/tags.scm": "(comment) @name @definition.note"})
	warned := func(command string) string {
		r := coppice(t, command+lists+"a")
		assert.Zero(t, r.code, command)
		assert.Regexp(t, `^coppice: warning: a:1:8: the text is not UTF-8[^\n]*\n$`, r.stderr)
		return r.stdout
	}
	assert.Equal(t, odd, warned("highlight"))
	assert.Equal(t, "(document (word) (comment) (word))\n", warned("parse"))
	assert.Contains(t, warned("outline --queries t"), "caf\xe9 \x00")
	for _, command := range []string{"highlight", "highlight -f html", "outline --queries t", "query -f json q.scm", "grammar trace"} {
		shown := shell{terminal: true}.run(t, command+" --color never"+lists+"a").stdout
		assert.Contains(t, shown, "caf", command)
		assert.NotRegexp(t, "[\x00\x1b\u009b]", shown, command)
		assert.Equal(t, strings.ToValidUTF8(shown, ""), shown, command)
	}
	assert.NotContains(t, shell{terminal: true}.run(t, "parse no\x1b[2Jfile.go").stderr, "\x1b")
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	inFolder(t, files{"q.scm": "(word) @w"})
	results := func(content []byte, commands ...string) (all []result) {
		write(t, files{"a": string(content)})
		for _, command := range commands {
			all = append(all, coppice(t, command+lists+"a"))
		}
		return all
	}
	shapes := []string{"parse", "check", "check --stream", "folds", "outline"}
	texts := []string{"highlight", "highlight --color always", "highlight -f html"}
	offsets := []string{"parse --ranges", "highlight -f spans", "query q.scm"}
	for _, text := range []string{sample, "é ) " + sample} {
		plain := []byte(text)
		for _, e := range []textfile.Encoding{textfile.UTF8BOM, textfile.UTF16LE, textfile.UTF16BE} {
			assert.Equal(t, results(plain, shapes...), results(e.Encode(plain), shapes...), e)
			assert.Equal(t, results(plain, texts...), results(e.Encode(plain), texts...), e)
		}
		assert.Equal(t, results(plain, offsets...), results(textfile.UTF16LE.Encode(plain), offsets...))
		assert.Equal(t, results(plain, shapes...), results([]byte(strings.ReplaceAll(text, "\n", "\r\n")), shapes...))
		assert.Equal(t, results(plain, shapes...), results([]byte(strings.TrimSpace(text)), shapes...))
	}
	assert.Equal(t, "3 4 w\n", results([]byte("\ufeffx"), "query q.scm")[0].stdout, "offsets are those of a UTF-8 file")
}

func TestFoldsAndOutline(t *testing.T) {
	inFolder(t, files{"a": sample})
	assert.Equal(t, "1 3\n2 3\n", output(t, "folds"+lists+"a"))
	assert.Equal(t, "1:1 list f\n  2:3 list g\n", output(t, "outline"+lists+"a"))
	assert.Contains(t, output(t, "outline -f json"+lists+"a"), `{"name":"g","kind":"list","depth":1,"line":2,"column":3,"start":6,"end":14}`)
}

func TestQuery(t *testing.T) {
	inFolder(t, files{"a": sample, "q.scm": "\ufeff(list name: (word) @name) @all", "half.scm": "(wrod) @a (comment) @c"})
	assert.Equal(t, "0 15 all\n0 1 name\n6 14 all\n6 7 name\n", output(t, "query"+lists+"q.scm a"))
	assert.Equal(t, "0 15 all\n0 1 name\n", output(t, "query --range :2"+lists+"q.scm a"))
	assert.Equal(t,
		result{stdout: `{"pattern":0,"captures":[{"name":"c","kind":"comment","line":4,"column":1,"start":16,"end":21,"text":"# <b>"}]}` + "\n"},
		shell{stdin: "(comment) @c"}.run(t, "query -f json"+lists+"- a"))
	r := coppice(t, "query --lenient"+lists+"half.scm a")
	assert.Equal(t, result{0, "16 21 c\n", r.stderr}, r)
	assert.Contains(t, r.stderr, "half.scm:1:2")
}

func TestReplay(t *testing.T) {
	long := strings.Repeat("f(x y z)\n", 2000)
	inFolder(t, files{
		"a": long, "none.jsonl": "",
		"e.jsonl": "\ufeff" + `{"start":9002,"end":9002,"text":"é(","why":"breaks it"}` + "\r\n\r\n" + `{"start":9004,"end":9005}`,
	})
	assert.Regexp(t,
		`^edit 1: \S+, \d+ bytes re-parsed, \d+ reused\nedit 2: .*\n2 edits in .*\nverified: .*\n$`,
		output(t, "replay --verify --edits e.jsonl"+lists+"a"))
	assert.Regexp(t, `^2 edits in .* reused\n$`, output(t, "replay -q --edits e.jsonl"+lists+"a"))
	assert.Regexp(t, `^0 edits`, output(t, "replay --edits none.jsonl"+lists+"a"))

	var last struct{ Edit, Reparsed, Reused int }
	require.NoError(t, json.Unmarshal([]byte(strings.Split(output(t, "replay -f json --edits e.jsonl"+lists+"a"), "\n")[1]), &last))
	assert.Equal(t, 2, last.Edit)
	assert.Equal(t, len(long)+len("é"), last.Reparsed+last.Reused)
	assert.Less(t, last.Reparsed, len(long)/4)
	assert.Equal(t, long, contents(t, "a"))
}

func TestLanguageServer(t *testing.T) {
	inFolder(t, nil)
	session := func(messages ...string) result {
		var in strings.Builder
		for _, m := range messages {
			m = `{"jsonrpc":"2.0",` + m + `}`
			fmt.Fprintf(&in, "Content-Length: %d\r\n\r\n%s", len(m), m)
		}
		return shell{stdin: in.String()}.run(t, "lsp --stdio"+lists)
	}
	const initialize, exit = `"id":1,"method":"initialize","params":{"capabilities":{}}`, `"method":"exit"`
	r := session(initialize, `"id":2,"method":"shutdown"`, exit)
	assert.Equal(t, 0, r.code)
	assert.Contains(t, r.stdout, `"capabilities"`)
	assert.Equal(t, 1, session(initialize, exit).code)
}
