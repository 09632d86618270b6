package tui

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestSavingChangesOnlyWhatWasTyped(t *testing.T) {
	for before, after := range map[string]string{
		"a\r\nb\nc\rd":                "x\r\na\r\nb\nc\rd",
		"\xef\xbb\xbfa\xff\x00":       "\xef\xbb\xbfx\na\xff\x00",
		"\xff\xfea\x00\x00\xd8\x7f":   "\xff\xfex\x00\n\x00a\x00\x00\xd8\x7f",
		"\xfe\xff\x00a\x00\r\x00\n":   "\xfe\xff\x00x\x00\r\x00\n\x00a\x00\r\x00\n",
		"no line end after this line": "x\nno line end after this line",
	} {
		s := edit(t, "a.txt", before).keys("x Enter Ctrl-S")
		assert.Equal(t, after, readFile(t, s.file.Path))
		assert.False(t, s.modified())
	}
}

func TestANewNameTellsTheLanguage(t *testing.T) {
	s := edit(t, "notes", "[1]")
	t.Setenv("HOME", t.TempDir())
	t.Setenv("USERPROFILE", os.Getenv("HOME"))
	saveAs := func(name string) string { return s.keys("F12").write("~/" + name).keys("Enter").status() }
	assert.Contains(t, saveAs("a.json"), "a.json  1:1  json")
	assert.Contains(t, saveAs("a.py"), "a.py  1:1  python")
	assert.Equal(t, "    [1]", s.keys("Tab").text())
	assert.Contains(t, saveAs("a.txt"), "plain text")
	assert.Equal(t, "[1]", readFile(t, filepath.Join(os.Getenv("HOME"), "a.json")))

	s = editWith(t, Options{Path: newFile(t, "a.go", "[1]"), Language: "json"})
	assert.Contains(t, saveAs("b.py"), "json", "a language that the user named stays")
}

func TestATextWithNoNameAsksForOne(t *testing.T) {
	path := filepath.Join(filepath.Dir(newFile(t, "other", "")), "a.py")
	s := editWith(t, Options{}).pasteText("# coding: latin-1\né = 1")
	assert.Contains(t, s.status(), "(no name)*")
	assert.False(t, s.keys("Ctrl-Q y Esc").quitting)
	assert.True(t, s.keys("Ctrl-Q y").pasteText(path).keys("Enter").quitting)
	assert.Equal(t, "# coding: latin-1\n\xe9 = 1", readFile(t, path))
}

func TestTheCursorStartsWhereItIsAsked(t *testing.T) {
	path := newFile(t, "a.txt", numbered(200))
	assert.Equal(t, "1", editWith(t, Options{Path: path, Line: 120, Column: 6}).underCursor())
	assert.Contains(t, editWith(t, Options{Path: path, Line: 1 << 40, Column: 1 << 40}).status(), "201:1")
}

func TestWhatStandsInTheWayOfASaveIsToldBeforeIt(t *testing.T) {
	path := newFile(t, "a.txt", "old")
	s := editWith(t, Options{Path: path})
	assert.Equal(t, " a.txt  1:2  plain text", s.keys("x Ctrl-S").look().status(), "its own save is no change")

	writeFile(t, path, "newer")
	assert.Contains(t, s.look().bottom(), "a.txt has changed on disk")
	assert.Contains(t, s.keys("y").look().status(), "changed on disk", "the flag outlasts the message")
	assert.NotContains(t, s.bottom(), "changed")
	assert.NotContains(t, s.keys("Alt-L").look().status(), "changed")
	assert.Equal(t, "newer", s.text())
	assert.Equal(t, "xyold", s.keys("Ctrl-Z").text())

	second := editWith(t, Options{Path: path})
	assert.Contains(t, second.bottom(), "open in another editor")
	assert.Nil(t, second.dialog, "the text of an editor that runs is not offered")
	assert.Contains(t, s.look().status(), "also open")
	second.keeper.Close()
	assert.NotContains(t, s.look().status(), "also open")

	require.NoError(t, os.Chmod(path, 0o444))
	assert.Contains(t, s.look().status(), "read-only")
	assert.Contains(t, editWith(t, Options{Path: path}).shown(), "a.txt is read-only")
	require.NoError(t, os.Remove(path))
	assert.Contains(t, s.look().status(), "deleted on disk")
	assert.Equal(t, "xyold", s.keys("Alt-L").text())
	assert.Contains(t, editWith(t, Options{Path: filepath.Join(path, "a.txt")}).shown(), "no existing folder")
}

func TestUndoKnowsTheSavedText(t *testing.T) {
	s := edit(t, "a.txt", "").keys("a Ctrl-S b")
	assert.False(t, s.keys("Ctrl-Z").modified())
	assert.True(t, s.keys("Ctrl-Z").modified())
	assert.True(t, s.keys("c").modified())
}

func TestQuitAsksAboutUnsavedWork(t *testing.T) {
	assert.True(t, edit(t, "a.txt", "").keys("Ctrl-Q").quitting)

	s := edit(t, "a.txt", "").keys("x Ctrl-Q Ctrl-Q z Enter")
	assert.Contains(t, s.status(), "unsaved changes")
	assert.False(t, s.keys("Esc").quitting)
	assert.True(t, s.keys("Ctrl-Q y").quitting)
	assert.Equal(t, "x", readFile(t, s.file.Path))

	s = edit(t, "a.txt", "").keys("x Ctrl-Q n")
	assert.True(t, s.quitting)
	assert.Empty(t, readFile(t, s.file.Path))
}

func TestAFailedSaveKeepsTheText(t *testing.T) {
	s := edit(t, "a.txt", "").write("work")
	require.NoError(t, os.RemoveAll(filepath.Dir(s.file.Path)))
	assert.False(t, s.keys("Ctrl-Q y").quitting)
	assert.Contains(t, s.shown(), "Not saved")
	assert.Contains(t, s.notice.text, "no such file or directory")
	assert.True(t, s.modified())

	other := writeFile(t, filepath.Join(t.TempDir(), "b.txt"), "other")
	assert.Contains(t, s.keys("F12").pasteText(other).keys("Enter").status(), "b.txt exists")
	assert.Equal(t, "other", readFile(t, other))
	assert.False(t, s.keys("y").modified())
	assert.Equal(t, "work", readFile(t, other))
}

func TestAFileChangedOnDiskIsNotOverwrittenUnasked(t *testing.T) {
	s := edit(t, "a.txt", "old").keys("x")
	writeFile(t, s.file.Path, "new")
	assert.Contains(t, s.keys("Ctrl-S").status(), "changed on disk")
	assert.Contains(t, s.bottom(), "Esc cancel", "the answers fit on the line")
	assert.Equal(t, "new", readFile(t, s.keys("n").file.Path))
	assert.Equal(t, "new", s.keys("Ctrl-S r").text())
	assert.Equal(t, "xold", s.keys("Ctrl-Z").text())
	writeFile(t, s.file.Path, "newer")
	assert.Equal(t, "xold", readFile(t, s.keys("Ctrl-S y").file.Path))
}

func TestOpenSaysWhatIsWrong(t *testing.T) {
	path := newFile(t, "a.json", "")
	for want, opts := range map[string]Options{
		"not a regular file": {Path: t.TempDir()},
		"unknown language":   {Path: path, Language: "cobol"},
		"unknown theme":      {Path: path, Theme: "plaid"},
		"missing.peg":        {Path: path, Grammar: "missing.peg"},
		"missing.scm":        {Path: path, Queries: "missing.scm"},
	} {
		assert.ErrorContains(t, Run(t.Context(), opts), want)
	}
}
