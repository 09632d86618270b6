package main

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// places returns the path:line:column of each line of a report.
func places(report string) []string {
	return regexp.MustCompile(`(?m)^\S+:\d+:\d+`).FindAllString(filepath.ToSlash(report), -1)
}

func TestCheckFolder(t *testing.T) {
	inFolder(t, files{
		"d/ok.go": "package p\n", "d/notes.what": "[", "d/.git/a.json": "[",
		"d/b/bad.JSON": "\n[\"é\" 2]", "d/a.json": "[", "d/tsconfig.json": "[1, /* fine */]",
	})
	assert.Empty(t, output(t, "check d/ok.go d/tsconfig.json"))

	r := coppice(t, "check d d/a.json")
	assert.Equal(t, 1, r.code)
	assert.Empty(t, r.stderr)
	require.Len(t, places(r.stdout), 2)
	assert.Equal(t, "d/a.json:1:2", places(r.stdout)[0])
	assert.Regexp(t, "^d/b/bad.JSON:2:[56]$", places(r.stdout)[1])
	assert.Equal(t, 2, strings.Count(r.stdout, "\n"), "a pipe gets one line for each error")

	r = coppice(t, "check missing.json d/a.json")
	assert.Equal(t, 2, r.code)
	assert.Contains(t, r.stderr, "missing.json")
	assert.Equal(t, []string{"d/a.json:1:2"}, places(r.stdout), "the other files are still checked")

	assert.Contains(t, coppice(t, "check lists/corpus").stderr, "no file in it is of a known language")
}

func TestCheckFolderWithOneLanguage(t *testing.T) {
	inFolder(t, files{"mixed/a.lists": "a ?", "mixed/b.go": "{", "plain/a.txt": "a ?"})
	assert.Equal(t, []string{"mixed/a.lists:1:3", "plain/a.txt:1:3"}, places(coppice(t, "check"+lists+"mixed plain").stdout))
	assert.NotContains(t, coppice(t, "check -l go mixed").stdout, "a.lists")
}

func TestCheckFollowsLinksToFilesOnly(t *testing.T) {
	inFolder(t, files{"d/a.json": "[]", "b.json": "["})
	for link, to := range map[string]string{"d/b.json": "../b.json", "d/loop": ".", "d/gone.json": "nowhere", "link": "d"} {
		if err := os.Symlink(to, link); err != nil {
			t.Skip("no symbolic links here:", err)
		}
	}
	r := coppice(t, "check link")
	assert.Equal(t, []string{"link/b.json:1:2"}, places(r.stdout))
	assert.Empty(t, r.stderr)
}

func TestCheckOrderIsStable(t *testing.T) {
	many, want := files{}, []string{}
	for i := range 300 {
		lines := 1
		if i%100 == 0 {
			lines = 20_000
		}
		path := fmt.Sprintf("d/%03d.json", i)
		many[path], want = "["+strings.Repeat("1,\n", lines)+"1", append(want, fmt.Sprintf("%s:%d:2", path, lines+1))
	}
	inFolder(t, many)
	assert.Equal(t, want, places(coppice(t, "check -j 8 d").stdout))
}

func TestCheckReportsABadGrammarOnce(t *testing.T) {
	inFolder(t, files{"config/coppice/languages/x.peg": "@extensions \"x\" ;\na = b ;", "d/1.x": "", "d/2.x": ""})
	r := coppice(t, "check d")
	assert.Equal(t, 2, r.code)
	assert.Equal(t, 1, strings.Count(r.stderr, "x.peg:2:5: "))
}

func TestCheckJSON(t *testing.T) {
	inFolder(t, files{"a.json": "\n [1"})
	r := coppice(t, "check --format json a.json")
	assert.Equal(t, 1, r.code)
	var d struct {
		Path, Message            string
		Line, Column, Start, End int
		Expected                 []string
		Opener                   struct{ Offset, Line, Column int }
	}
	require.NoError(t, json.Unmarshal([]byte(r.stdout), &d))
	assert.Equal(t, []int{2, 4, 4, 4}, []int{d.Line, d.Column, d.Start, d.End})
	assert.Equal(t, []int{2, 2, 2}, []int{d.Opener.Offset, d.Opener.Line, d.Opener.Column})
	assert.Contains(t, d.Expected, `"]"`)
	assert.Equal(t, coppice(t, "check a.json").stdout, d.Path+":2:4: "+d.Message+"\n")
}

func TestCheckShowsACaretOnATerminal(t *testing.T) {
	long := strings.Repeat("é ", 500)
	inFolder(t, files{"wide.lists": "\ufeff\t世界 ) a #\x1b[2J\n", "long.lists": long + ")" + long})
	excerpt := func(path string) []string {
		return strings.Split(shell{terminal: true}.run(t, "check --color never"+lists+path).stdout, "\n")[1:3]
	}
	assert.Equal(t, []string{"      世界 ) a #␛[2J", "           ^"}, excerpt("wide.lists"))
	cut := excerpt("long.lists")
	assert.Regexp(t, `^  …[é ]{20,50}\)[é ]{20,50}…$`, cut[0])
	assert.Equal(t, ')', []rune(cut[0])[strings.Index(cut[1], "^")])
}

func TestCheckStream(t *testing.T) {
	inFolder(t, files{"ok.json": "[1]", "bad.jsonl": "1\n[2,]\n[", "mark.json": "\ufeff]", "wide.json": "\xff\xfe[\x00}\x00"})
	assert.Empty(t, output(t, "check --stream ok.json"))
	r := shell{stdin: strings.Repeat("[1, 2]\n", 5000) + "}"}.run(t, "check --stream -l jsonl -")
	assert.Equal(t, []string{"-:5001:1"}, places(r.stdout))
	r = coppice(t, "check --stream .")
	assert.Equal(t, []string{"bad.jsonl:2:4", "mark.json:1:1", "wide.json:1:2"}, places(r.stdout))
	r = coppice(t, "check --stream -f json mark.json")
	assert.Equal(t, 1, r.code)
	assert.Contains(t, r.stdout, `"start":3`)
}
