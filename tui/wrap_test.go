package tui

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/tui/internal/input"
)

const sentence = "The quick brown fox jumps over the lazy dog"

func TestProseWrapsAndCodeIsMarkedWhereItIsCut(t *testing.T) {
	for _, name := range []string{"a.md", "a.txt"} {
		s := edit(t, name, sentence+"\nend").resize(27, 10)
		assert.Equal(t, []string{"   1   The quick brown fox", "   ↪   jumps over the lazy", "   ↪   dog", "   2   end"},
			strings.Split(s.shown(), "\n")[:4])
		assert.Equal(t, "   1   The quick brown fox»", s.keys("Alt-W").line(0))
	}
	s := edit(t, "a.py", "# "+sentence+"\n# fits in its twenty\n#\n").resize(27, 10)
	assert.Equal(t, "   1   # The quick brown f»", s.line(0))
	assert.Equal(t, "   2   # fits in its twenty", s.line(1))
	assert.Equal(t, "   1  «r the lazy dog", s.keys("End").line(0))
	assert.Equal(t, "   3  «", s.line(2))
	assert.Equal(t, "   4", s.line(3))
	assert.Equal(t, "   ↪   lazy dog", s.keys("Alt-W").line(2))
}

func TestMovingThroughWrappedRows(t *testing.T) {
	s := edit(t, "a.txt", sentence+"\n"+sentence).resize(27, 10).goTo("1:7")
	for _, want := range [][2]int{{6, 1}, {3, 2}, {6, 3}} {
		assert.Equal(t, want, s.keys("Down").cursorCell())
	}
	assert.Equal(t, [2]int{3, 5}, s.keys("End").cursorCell(), "End and Home keep to the line")
	assert.Equal(t, [2]int{0, 3}, s.keys("Home").cursorCell())
	assert.Equal(t, "o", s.click(s.view.Gutter+6, 1).underCursor())
	assert.Equal(t, [2]int{19, 0}, s.click(26, 0).cursorCell())
	assert.Equal(t, [2]int{0, 1}, s.keys("Right").cursorCell())
}

func TestAWrappedLineLongerThanTheScreenScrollsByRows(t *testing.T) {
	s := edit(t, "a.txt", strings.Repeat("word 世界\t", 100_000)+"END").keys("End")
	assert.Contains(t, s.line(s.cursorCell()[1]), "END")
	window := s.view.Window()
	assert.Less(t, window[len(window)-1].End-window[0].Start, 80*24*3, "only what shows is read")

	s.goTo("1:300000")
	at, before := s.buffer.Cursor(), s.shown()
	for _, key := range []string{"PgDn", "Down", "Up", "PgUp"} {
		for range 30 {
			s.keys(key).cursorCell()
		}
	}
	require.Equal(t, at, s.buffer.Cursor())
	second := s.line(3)
	assert.Equal(t, second, s.button(0, 0, input.WheelDown).line(0))
	assert.NotEqual(t, before, s.shown())
}
