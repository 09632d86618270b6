package tui

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/gdamore/tcell/v2"
	"github.com/stretchr/testify/require"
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
	e.tasks.patience = time.Minute
	e.attach(t.Context(), s.sim)
	e.frame()
	return s
}

func keyEvent(name string) *tcell.EventKey {
	var mods tcell.ModMask
	for prefix, mod := range map[string]tcell.ModMask{"Ctrl-": tcell.ModCtrl, "Alt-": tcell.ModAlt, "Shift-": tcell.ModShift} {
		if strings.Contains(name, prefix) {
			name, mods = strings.Replace(name, prefix, "", 1), mods|mod
		}
	}
	for key, known := range tcell.KeyNames {
		if known == name {
			return tcell.NewEventKey(key, 0, mods)
		}
	}
	if len(name) != 1 {
		panic("no key is named " + name)
	}
	return tcell.NewEventKey(tcell.KeyRune, rune(strings.ToLower(name)[0]), mods)
}

func (s *session) send(event tcell.Event) *session {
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
		s.send(tcell.NewEventKey(tcell.KeyRune, r, tcell.ModNone))
	}
	return s
}

func (s *session) goTo(place string) *session { return s.keys("Ctrl-G").write(place).keys("Enter") }

func (s *session) pasteText(pasted string) *session {
	s.handle(tcell.NewEventPaste(true))
	for _, r := range pasted {
		s.handle(tcell.NewEventKey(tcell.KeyRune, r, tcell.ModNone))
	}
	return s.send(tcell.NewEventPaste(false))
}

func (s *session) button(x, y int, buttons tcell.ButtonMask) *session {
	return s.send(tcell.NewEventMouse(x, y, buttons, tcell.ModNone))
}

func (s *session) click(x, y int) *session {
	return s.button(x, y, tcell.ButtonPrimary).button(x, y, tcell.ButtonNone)
}

func (s *session) resize(width, height int) *session {
	s.sim.SetSize(width, height)
	return s.send(tcell.NewEventResize(width, height))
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
	_, style, _ := s.sim.Get(s.view.gutter+x, y)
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
	n, ok := s.styles.style(capture).Foreground.Index()
	require.True(s.t, ok, capture)
	return tcell.PaletteColor(int(n))
}

// cursorCell returns where the terminal's cursor is, counted from the gutter.
func (s *session) cursorCell() [2]int {
	x, y, visible := s.sim.GetCursor()
	require.True(s.t, visible, "the cursor is out of sight:\n%s", s.shown())
	return [2]int{x - s.view.gutter, y}
}

// underCursor returns the glyph at the terminal's cursor.
func (s *session) underCursor() string {
	at := s.cursorCell()
	glyph, _, _ := s.sim.Get(s.view.gutter+at[0], at[1])
	return glyph
}
