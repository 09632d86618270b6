package tui

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const latinPython = "# coding: latin-1\ncaf\xe9 = 1\n"

func TestADeclaredEncodingIsReadAndWritten(t *testing.T) {
	s := edit(t, "a.py", latinPython)
	assert.Contains(t, s.text(), "café")
	assert.Contains(t, s.status(), "python  ISO-8859-1")
	s.goTo("2").write("à").keys("Ctrl-S")
	assert.Equal(t, "# coding: latin-1\n\xe0caf\xe9 = 1\n", readFile(t, s.file.Path))

	assert.Contains(t, s.write("ж").keys("Ctrl-S").shown(), "ISO-8859-1 has no character 'ж', which is at 2:2")
	assert.True(t, s.modified())
	s.goTo("1").keys("End Backspace Backspace Backspace Backspace Backspace Backspace Backspace").write("utf-8").keys("Ctrl-S")
	assert.Equal(t, "# coding: utf-8\nàжcafé = 1\n", readFile(t, s.file.Path), "a save follows the declaration")
}

func TestTextThatIsNotUTF8IsReportedAndKept(t *testing.T) {
	s := edit(t, "a.py", "\ns = '\xe9\xc3\xa9'\n")
	assert.Contains(t, s.shown(), "2:6: the text is not UTF-8")
	s.write("# coding: latin-1").keys("Ctrl-S")
	assert.Equal(t, "# coding: latin-1\ns = '\xe9\xc3\xa9'\n", readFile(t, s.file.Path))
}

func TestANamedEncodingCanGiveWayToUTF8(t *testing.T) {
	s := editWith(t, Options{Path: newFile(t, "a.txt", "\xe9"), Encoding: "latin-1"})
	assert.Equal(t, "é", s.text())
	assert.Contains(t, s.write("ж").keys("Ctrl-S").shown(), "Save it as UTF-8?")
	s.keys("n")
	assert.Equal(t, "\xe9", readFile(t, s.file.Path))
	s.keys("Ctrl-S y")
	assert.Equal(t, "жé", readFile(t, s.file.Path))
}

func TestRecoveryKeepsWhatTheEncodingCannot(t *testing.T) {
	for _, typed := range []string{"à", "ж"} {
		s := edit(t, "a.py", latinPython).goTo("2").write(typed)
		require.ErrorContains(t, rescue(s.keeper), "the unsaved text is in")
		again := editWith(t, Options{Path: s.file.Path}).keys("y")
		assert.Equal(t, s.text(), again.text())
		again.goTo("2").keys("Delete Ctrl-S")
		assert.Equal(t, latinPython, readFile(t, s.file.Path))
	}
}
