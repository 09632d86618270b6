package tui

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/tui/internal/input"
)

func numbered(lines int) string {
	var all strings.Builder
	for n := 1; n <= lines; n++ {
		fmt.Fprintf(&all, "line %d\n", n)
	}
	return all.String()
}

func TestTypingGoesStraightIntoTheText(t *testing.T) {
	s := edit(t, "notes.unknown", "world\n").write("hello ")
	assert.Equal(t, "   1   hello world", s.line(0))
	assert.Equal(t, " notes.unknown*  1:7  plain text", s.status())
	assert.Equal(t, [2]int{6, 0}, s.cursorCell())
}

func TestKeys(t *testing.T) {
	for _, c := range []struct{ text, keys, want string }{
		{"one two", "Ctrl-Right x", "onex two"},
		{"one.two", "End Ctrl-Left x", "one.xtwo"},
		{"long line\na\nlong line", "End Down Down x", "long line\na\nlong linex"},
		{"  a", "End Home x Home Home y", "y  xa"},
		{"a\nb", "Ctrl-End x Ctrl-Home y", "ya\nbx"},
		{"one two", "Ctrl-Shift-Right Ctrl-X End Ctrl-V", " twoone"},
		{"one two", "Shift-Right Shift-Right Ctrl-C Right Ctrl-V", "onone two"},
		{"a\nb\n", "Ctrl-X Down Ctrl-V", "b\na\n"},
		{"a\nb", "Ctrl-A x", "x"},
		{"one two", "End Ctrl-W", "one "},
		{"one two", "Ctrl-Delete", " two"},
		{"a\r\nb", "End Delete", "ab"},
		{"a\r\nb", "Down Backspace", "ab"},
		{"  a\r\n", "End Enter b", "  a\r\n  b\r\n"},
		{"  a", "Enter x", "\nx  a"},
		{"  a", "End Enter Enter b", "  a\n\n  b"},
		{"\f\u2028a", "Ctrl-Right x", "\f\u2028xa"},
		{"a\n  b\n", "Ctrl-A Tab", "  a\n    b\n"},
		{"a\n\tb\n", "Ctrl-A Shift-Tab", "a\nb\n"},
		{"a\n  b\n    c", "Ctrl-End Home Backspace", "a\n  b\n  c"},
		{"e\u0301👨‍👩‍👧🇳🇱", "Delete End Backspace", "👨‍👩‍👧"},
		{"a\n  b\n", "Shift-End Tab", "  a\n  b\n"},
		{"a\n  b\n", "Shift-Down Tab Tab Shift-Tab", "  a\n  b\n"},
		{"abc", "Right Shift-Right Tab x", "\taxc"},
		{"a\nb", "Down Ctrl-C Ctrl-V", "a\nb\nb"},
		{"a\r\nb", "Down Ctrl-C Up End Ctrl-V x", "b\r\nax\r\nb"},
		{"a\nb", "Down Ctrl-X Ctrl-V", "a\nb"},
		{"a\nb", "Down Ctrl-X Ctrl-V Ctrl-V", "a\nb\nb"},
		{"ab\r\nc", "Right Ctrl-D x", "ab\r\naxb\r\nc"},
		{"a\nb", "Ctrl-A Ctrl-D x", "a\nb\nx"},
		{"a\nb\nc", "Shift-Down Ctrl-D x", "a\nxb\nc"},
		{"ab\r\nc", "Right Ctrl-Down Ctrl-Down x", "c\r\naxb"},
		{"a\nb\nc", "Ctrl-End Alt-Shift-Up Ctrl-Up Ctrl-Up x", "cx\na\nb"},
		{"a\nb\nc\n", "Shift-Down Shift-Down Ctrl-Down Ctrl-Down x", "c\nx"},
		{"a\nb\nc", "Shift-Down Ctrl-Down Ctrl-Down Ctrl-Up", "b\na\nc"},
		{"a\nb", "Ctrl-Down Ctrl-Z x", "xa\nb"},
		{"", "a b Left c Ctrl-Z", "ab"},
		{"", "a b Left c Ctrl-Z Ctrl-Z Ctrl-Z Ctrl-Y", "ab"},
	} {
		assert.Equal(t, c.want, edit(t, "a.txt", c.text).keys(c.keys).text(), "%q: %s", c.text, c.keys)
	}
}

func TestCopyReachesTheTerminalsClipboard(t *testing.T) {
	s := edit(t, "a.txt", "one two").keys("Ctrl-Shift-Right Ctrl-C")
	assert.Equal(t, "one", string(s.sim.GetClipboardData()))
}

func TestPasteIsOneEditAndRunsNoCommand(t *testing.T) {
	s := edit(t, "a.txt", "\tx\r\n").keys("End").pasteText("a\r\tb\x11\x13\nc")
	assert.Equal(t, "\txa\r\n\tb\x11\x13\r\nc\r\n", s.text())
	assert.Nil(t, s.dialog)
	assert.Equal(t, "\tx\r\n", s.keys("Ctrl-Z").text())
	assert.False(t, s.modified())

	s.write("z").keys("Ctrl-Q").pasteText("n")
	assert.False(t, s.quitting, "pasted text answers no question")
}

func TestFind(t *testing.T) {
	s := edit(t, "a.txt", "cat Cat\ndog cat\n").keys("Right Ctrl-F").write("cat")
	assert.Equal(t, "Cat", s.selected())
	assert.NotEqual(t, s.background(0, 1), s.background(4, 1), "other matches are marked")
	assert.Equal(t, [2]int{7, 1}, s.keys("Down Enter").cursorCell())
	assert.Contains(t, s.keys("F3").bottom(), "Wrapped")
	assert.Equal(t, [2]int{7, 1}, s.keys("Shift-F3").cursorCell())
	assert.Equal(t, [2]int{7, 0}, s.keys("Ctrl-F").write("Cat").keys("Enter F3").cursorCell())
	assert.Contains(t, s.keys("Ctrl-F").write("bird").bottom(), "Not found")
}

func TestReplaceGoesRoundOnce(t *testing.T) {
	begin := func() *session {
		return edit(t, "a.txt", "a A a a a").keys("Right Right Right Ctrl-R a Enter a a Enter")
	}
	s := begin().keys("y n y y")
	assert.Equal(t, "aa A aa a aa", s.text())
	assert.Contains(t, s.bottom(), "3 replacements")

	s = begin().keys("n a")
	assert.Equal(t, "aa A a aa aa", s.text())
	assert.Equal(t, "a A a a a", s.keys("Ctrl-Z").text())
}

func TestGoToLineAndPages(t *testing.T) {
	s := edit(t, "a.txt", numbered(200)).goTo("120:3")
	assert.Equal(t, " 120   line 120", s.line(s.cursorCell()[1]))
	assert.Equal(t, [2]int{2, 11}, s.cursorCell())
	assert.Equal(t, " 141   line 141", s.keys("PgDn").line(11))
	assert.Equal(t, " 120   line 120", s.keys("PgUp").line(11))
	assert.Contains(t, s.goTo("9999").status(), "201:1")
	assert.Contains(t, s.goTo("ten").bottom(), `"ten" is not a line`)
}

func TestMouse(t *testing.T) {
	s := edit(t, "a.txt", "\t世界 word\n"+numbered(50))
	gutter := s.view.Gutter
	assert.Equal(t, "界", s.click(gutter+7, 0).underCursor())
	assert.Equal(t, "word", s.click(gutter+10, 0).click(gutter+10, 0).selected())
	assert.Equal(t, "\t世界 word\n", s.click(gutter+10, 0).selected())
	s.button(gutter+2, 1, input.Press).button(gutter+4, 2, input.Drag).button(gutter+4, 2, input.Release)
	assert.Equal(t, "ne 1\nline", s.selected())
	assert.Equal(t, "   4   line 3", s.button(0, 0, input.WheelDown).line(0))
	assert.Equal(t, "ne 1\nline", s.selected())
}

func TestGlyphsTakeTheirCells(t *testing.T) {
	s := edit(t, "a.txt", "a\t世e\u0301👩‍🚀\x1b\xff\u202e\u009bz")
	assert.Equal(t, "   1   a   世e\u0301👩‍🚀␛‹FF›‹U+202E›‹U+009B›z", s.line(0))
	for _, x := range []int{1, 4, 6, 7, 9, 10, 14, 22, 30, 31} {
		assert.Equal(t, [2]int{x, 0}, s.keys("Right").cursorCell())
	}
}

func TestAListCutsNoWideGlyphInHalf(t *testing.T) {
	for _, indent := range []string{"", " "} {
		s := edit(t, "a.txt", strings.Repeat(indent+strings.Repeat("世", 60)+"\n", 5)).resize(100, 24)
		before := s.shown()
		assert.Equal(t, 2, strings.Count(s.keys("F1").line(1), "│"))
		assert.Equal(t, before, s.keys("Esc").shown())
	}
}

func TestALongMessageIsShownWhole(t *testing.T) {
	s := edit(t, "a.txt", "").goTo(strings.Repeat("word ", 20))
	assert.Contains(t, s.line(-3), "a.txt")
	assert.Contains(t, s.bottom(), "from 1")
}

func TestAFileNameIsOnlyText(t *testing.T) {
	assert.Contains(t, edit(t, "a\x1b[2J.txt", "").status(), "a␛[2J.txt")
}

func TestTheCursorStaysInSightOnALongLine(t *testing.T) {
	line := strings.Repeat("ab\t世界é", 20_000) + "END"
	s := edit(t, "a.txt", line+"\n"+line+"\nshort").keys("Alt-W End")
	assert.True(t, strings.HasSuffix(s.line(0), "END"), s.line(0))
	assert.Equal(t, "D", s.keys("Down Left").underCursor())
	for _, column := range []int{1000, 100_000} { // across the end of the measured part, and far beyond it
		s.goTo(fmt.Sprintf("1:%d", column))
		for _, key := range []string{"Right", "Left"} {
			for range 150 {
				s.keys(key)
				want := []rune(strings.ReplaceAll(s.buffer.Text().Slice(s.buffer.Cursor(), s.buffer.Cursor()+3), "\t", " "))[0]
				require.Equal(t, string(want), s.underCursor())
			}
		}
	}
	assert.LessOrEqual(t, s.view.Window()[0].End-s.view.Window()[0].Start, 4*80, "only what shows is read")
}

func TestAnySizeOfScreen(t *testing.T) {
	s := edit(t, "a.txt", numbered(100)).goTo("60")
	for _, size := range [][2]int{{0, 0}, {1, 1}, {5, 2}, {9, 3}, {200, 60}, {30, 8}} {
		s.resize(size[0], size[1]).keys("F2 F1 PgDn Esc Ctrl-F l Esc F2 Ctrl-Q")
		s.quitting = false
	}
	assert.Contains(t, s.goTo("60").line(s.cursorCell()[1]), "line 60")
}

func TestHelpAndManualListEveryKey(t *testing.T) {
	s := edit(t, "a.txt", "").resize(80, 60).keys("F1")
	manual := readFile(t, "../docs/editor.md")
	for _, b := range bindings() {
		assert.Contains(t, s.shown(), b.help)
		for _, key := range b.keys {
			assert.Contains(t, manual, "`"+key+"`")
		}
	}
	assert.NotContains(t, s.write("fold").shown(), "Quit")
	assert.Empty(t, s.keys("Esc").text())
}

func (s *session) selected() string {
	r := s.buffer.Selection().Range()
	return s.buffer.Text().Slice(r.Start, r.End)
}
