package tui

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
	"unicode/utf8"

	"github.com/gdamore/tcell/v2"
	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/tui/internal/input"
	"github.com/coppice-parser/coppice/tui/internal/terminal"
)

// A session is an editor on a simulation screen. Its frames wait for every task.
type session struct {
	*editor
	t   *testing.T
	sim tcell.SimulationScreen
}

func writeFile(t testing.TB, path, content string) string {
	t.Helper()
	require.NoError(t, os.WriteFile(path, []byte(content), 0o644))
	return path
}

func readFile(t testing.TB, path string) string {
	t.Helper()
	raw, err := os.ReadFile(path)
	require.NoError(t, err)
	return string(raw)
}

// newFile writes a file in a new folder, and gives the test a folder of its own for recovery files.
func newFile(t testing.TB, name, content string) string {
	t.Setenv("XDG_STATE_HOME", t.TempDir())
	return writeFile(t, filepath.Join(t.TempDir(), name), content)
}

func newScreen(t *testing.T) tcell.SimulationScreen {
	sim := tcell.NewSimulationScreen("")
	require.NoError(t, sim.Init())
	t.Cleanup(sim.Fini)
	sim.SetSize(80, 24)
	return sim
}

func edit(t *testing.T, name, content string) *session {
	return editWith(t, Options{Path: newFile(t, name, content)})
}

func editWith(t *testing.T, opts Options) *session {
	e, err := open(opts)
	require.NoError(t, err)
	s := &session{e, t, newScreen(t)}
	e.tasks.Patience = time.Minute
	t.Cleanup(e.keeper.Close)
	e.attach(t.Context(), &terminal.Terminal{Screen: s.sim})
	e.frame()
	return s
}

// keyEvent takes one character for text, and anything longer for a name.
func keyEvent(name string) input.Key {
	switch {
	case name == "\r":
		return input.Key{Name: "Enter"}
	case utf8.RuneCountInString(name) == 1:
		return input.Key{Text: name}
	}
	return input.Key{Name: name}
}

func (s *session) send(event input.Event) *session {
	s.handle(event)
	s.frame()
	return s
}

// keys presses keys whose names are separated by blanks.
func (s *session) keys(names string) *session {
	for name := range strings.FieldsSeq(names) {
		s.send(keyEvent(name))
	}
	return s
}

func (s *session) write(typed string) *session {
	for _, r := range typed {
		s.send(keyEvent(string(r)))
	}
	return s
}

func (s *session) goTo(place string) *session { return s.keys("Ctrl-G").write(place).keys("Enter") }

func (s *session) pasteText(pasted string) *session { return s.send(input.Paste{Text: pasted}) }

func (s *session) button(x, y int, action input.Action) *session {
	return s.send(input.Mouse{Action: action, X: x, Y: y})
}

func (s *session) click(x, y int) *session {
	return s.button(x, y, input.Press).button(x, y, input.Release)
}

// look lets the editor look at the disk, as it does twice a second.
func (s *session) look() *session {
	s.watch.looked = time.Time{}
	s.poll()
	s.tasks.Await(&s.watch.task, 1)
	s.poll()
	s.frame()
	return s
}

func (s *session) resize(width, height int) *session {
	s.sim.SetSize(width, height)
	return s.send(input.Resize{})
}

func (s *session) text() string { return s.buffer.Text().String() }

// line returns a row of the screen; a negative one counts from the bottom.
func (s *session) line(y int) string {
	width, height := s.sim.Size()
	var row strings.Builder
	for x := 0; x < width; {
		glyph, _, cells := s.sim.Get(x, (y+height)%height)
		row.WriteString(glyph)
		x += cells
	}
	return strings.TrimRight(row.String(), " ")
}

func (s *session) status() string { return s.line(-2) }
func (s *session) bottom() string { return s.line(-1) }

func (s *session) shown() string {
	_, height := s.sim.Size()
	var rows []string
	for y := range height {
		rows = append(rows, s.line(y))
	}
	return strings.Join(rows, "\n")
}

// styleAt returns the style of a cell, counted from the gutter.
func (s *session) styleAt(x, y int) tcell.Style {
	_, style, _ := s.sim.Get(s.view.Gutter+x, y)
	return style
}

func (s *session) foreground(x, y int) tcell.Color {
	color, _, _ := s.styleAt(x, y).Decompose()
	return color
}

func (s *session) background(x, y int) tcell.Color {
	_, color, _ := s.styleAt(x, y).Decompose()
	return color
}

func (s *session) colorOf(capture string) tcell.Color {
	n, ok := s.styles.Style(capture).Foreground.Index()
	require.True(s.t, ok, capture)
	return tcell.PaletteColor(int(n))
}

// cursorCell returns where the terminal's cursor is, counted from the gutter.
func (s *session) cursorCell() [2]int {
	x, y, visible := s.sim.GetCursor()
	require.True(s.t, visible, "the cursor is out of sight:\n%s", s.shown())
	return [2]int{x - s.view.Gutter, y}
}

// underCursor returns the glyph at the terminal's cursor.
func (s *session) underCursor() string {
	at := s.cursorCell()
	glyph, _, _ := s.sim.Get(s.view.Gutter+at[0], at[1])
	return glyph
}
