package tui

import (
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"testing"

	"github.com/gdamore/tcell/v2"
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

func TestANewNameCanTellTheLanguage(t *testing.T) {
	s := edit(t, "notes", "[1]")
	assert.Contains(t, s.keys("F12 End").write(".json").keys("Enter").status(), "notes.json  1:1  json")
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
		"name of a file":     {},
		"not a regular file": {Path: t.TempDir()},
		"unknown language":   {Path: path, Language: "cobol"},
		"unknown theme":      {Path: path, Theme: "plaid"},
		"missing.peg":        {Path: path, Grammar: "missing.peg"},
		"missing.scm":        {Path: path, Queries: "missing.scm"},
	} {
		assert.ErrorContains(t, Run(t.Context(), opts), want)
	}
}

// A scriptedScreen delivers events, and then stops the editor when it shows the last one's frame.
type scriptedScreen struct {
	tcell.Screen
	events []tcell.Event
	shown  func()
}

func (s scriptedScreen) ChannelEvents(out chan<- tcell.Event, _ <-chan struct{}) {
	for _, event := range s.events {
		out <- event
	}
}

func (s scriptedScreen) Show() { s.shown() }

func TestUnsavedTextSurvivesEveryEnd(t *testing.T) {
	for want, end := range map[string]struct {
		event tcell.Event
		stop  func(context.CancelCauseFunc)
	}{
		"hung up":           {keyEvent("Left"), func(cancel context.CancelCauseFunc) { cancel(errors.New("hung up")) }},
		"error: a bug":      {keyEvent("Left"), func(context.CancelCauseFunc) { panic("a bug") }},
		"lost the terminal": {tcell.NewEventError(io.EOF), func(context.CancelCauseFunc) {}},
	} {
		opts := Options{Path: newFile(t, "a.txt", "old")}
		e, err := open(opts)
		require.NoError(t, err)
		ctx, cancel := context.WithCancelCause(t.Context())
		err = e.run(ctx, scriptedScreen{newScreen(t), []tcell.Event{keyEvent("x"), end.event}, func() {
			if e.modified() {
				end.stop(cancel)
			}
		}})
		cancel(nil)
		require.ErrorContains(t, err, want)
		require.ErrorContains(t, err, "the unsaved text is in")
		assert.Equal(t, "old", readFile(t, opts.Path))

		assert.Equal(t, "old", editWith(t, opts).keys("n").text())
		s := editWith(t, opts)
		assert.Contains(t, s.status(), "recovered")
		assert.Equal(t, "xold", s.keys("y").text())
		assert.NotNil(t, editWith(t, opts).dialog, "it is kept until the text is saved")
		s.keys("Ctrl-S")
		assert.Nil(t, editWith(t, opts).dialog)
	}
}

func TestRecoveredTextIsDeletedOnlyOnRequest(t *testing.T) {
	s := edit(t, "a.txt", "").keys("x")
	require.ErrorContains(t, s.rescue(), "the unsaved text is in")
	opts := Options{Path: s.file.Path}
	editWith(t, opts).keys("d n Esc z Ctrl-S")
	require.NotNil(t, editWith(t, opts).dialog)
	editWith(t, opts).keys("d y")
	assert.Nil(t, editWith(t, opts).dialog)
}
