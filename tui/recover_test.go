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

	"github.com/coppice-parser/coppice/tui/internal/input"
	"github.com/coppice-parser/coppice/tui/internal/terminal"
)

// A hookedScreen calls a function in place of showing a frame.
type hookedScreen struct {
	tcell.Screen
	shown func()
}

func (s hookedScreen) Show() { s.shown() }

func TestUnsavedTextSurvivesEveryEnd(t *testing.T) {
	for want, end := range map[string]func(*terminal.Terminal, context.CancelCauseFunc){
		"hung up":           func(_ *terminal.Terminal, cancel context.CancelCauseFunc) { cancel(errors.New("hung up")) },
		"error: a bug":      func(*terminal.Terminal, context.CancelCauseFunc) { panic("a bug") },
		"lost the terminal": func(term *terminal.Terminal, _ context.CancelCauseFunc) { term.Lost <- io.EOF },
		"while stuck": func(_ *terminal.Terminal, cancel context.CancelCauseFunc) {
			cancel(errors.New("while stuck"))
			<-t.Context().Done()
		},
	} {
		opts := Options{Path: newFile(t, "a.txt", "old")}
		e, err := open(opts)
		require.NoError(t, err)
		ctx, cancel := context.WithCancelCause(t.Context())
		term := &terminal.Terminal{Events: make(chan input.Event, 1), Lost: make(chan error, 10)}
		term.Screen = hookedScreen{newScreen(t), func() {
			if e.modified() {
				end(term, cancel)
			}
		}}
		term.Events <- keyEvent("x")
		err = e.run(ctx, term)
		cancel(nil)
		require.ErrorContains(t, err, want)
		require.ErrorContains(t, err, "the unsaved text is in")
		assert.Equal(t, "old", readFile(t, opts.Path))

		assert.Equal(t, "old", editWith(t, opts).keys("n").text())
		s := editWith(t, opts)
		assert.Contains(t, s.status(), "recovered")
		assert.Equal(t, "xold", s.keys("y").text())
		assert.NotNil(t, editWith(t, opts).dialog, "it is kept until the text is saved")
		assert.Equal(t, "xold", readFile(t, s.keys("Ctrl-S").file.Path))
		assert.Nil(t, editWith(t, opts).dialog)
	}
}

func TestRecoveredTextIsDeletedOnlyOnRequest(t *testing.T) {
	s := edit(t, "a.txt", "").keys("x")
	require.ErrorContains(t, rescue(s.keeper), "the unsaved text is in")
	opts := Options{Path: s.file.Path}
	editWith(t, opts).keys("d n Esc z Ctrl-S")
	require.NotNil(t, editWith(t, opts).dialog)
	editWith(t, opts).keys("d y")
	assert.Nil(t, editWith(t, opts).dialog)
}

// kill leaves the session's journal as the end of its process would: written, and not locked.
func (s *session) kill() {
	s.keeper.Flush()
	journals, err := filepath.Glob(filepath.Join(os.Getenv("XDG_STATE_HOME"), "coppice", "*.journal"))
	require.NoError(s.t, err)
	contents := map[string]string{}
	for _, path := range journals {
		contents[path] = readFile(s.t, path)
	}
	s.keeper.Close()
	for path, content := range contents {
		if _, err := os.Stat(path); err != nil {
			writeFile(s.t, path, content)
		}
	}
}

func TestRestoredTextAsksBeforeItOverwritesALaterChange(t *testing.T) {
	for _, end := range []func(*session){(*session).kill, func(s *session) { _ = rescue(s.keeper) }} {
		s := edit(t, "a.txt", "old").keys("x")
		opts := Options{Path: s.file.Path}
		end(s)
		writeFile(t, opts.Path, "new")
		s = editWith(t, opts).keys("y")
		assert.Contains(t, s.shown(), "has changed on disk since")
		end(s.keys("y"))

		s = editWith(t, opts).keys("y Ctrl-S")
		assert.Contains(t, s.status(), "Overwrite it?", "a second end does not forget it")
		assert.Equal(t, "new", readFile(t, opts.Path))
		assert.Equal(t, "yxold", readFile(t, s.keys("y").file.Path))
		assert.Nil(t, editWith(t, opts).dialog, "no older text is left to offer")
	}
}

func TestATextWithNoNameIsRecovered(t *testing.T) {
	newFile(t, "other", "")
	editWith(t, Options{}).write("notes").kill()
	assert.Equal(t, "notes", editWith(t, Options{}).keys("y").text())
}

func TestSavedOrUndoneTextIsNotOffered(t *testing.T) {
	for _, keys := range []string{"Ctrl-S", "Ctrl-Z", "F12 End 2 Enter"} {
		s := edit(t, "a.txt", "old").keys("x")
		opts := Options{Path: s.file.Path}
		s.keeper.Flush()
		s.keys(keys).kill()
		assert.Nil(t, editWith(t, opts).dialog, keys)
	}
}
