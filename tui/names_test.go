package tui

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

const shadowing = `package p

var total, totally int

func f(total int) int {
	return total + totally
}
`

func TestGoToDefinitionAndBack(t *testing.T) {
	s := edit(t, "a.go", shadowing).goTo("6:11")
	assert.Contains(t, s.keys("Ctrl-]").status(), "5:8")
	assert.Contains(t, s.goTo("2").keys("Enter").goTo("6:10").keys("Alt-.").status(), "7:11", "the way back follows edits")
	assert.Contains(t, s.goTo("4:5").keys("Ctrl-]").bottom(), "This is the definition")
	assert.Contains(t, s.goTo("7:3").keys("Ctrl-]").bottom(), "No definition")
	assert.Contains(t, edit(t, "a.md", "```go\n"+shadowing+"```\n").goTo("7:20").keys("Ctrl-]").status(), "4:12")
}

func TestRenameIsOneEditOrARefusal(t *testing.T) {
	s := edit(t, "a.go", shadowing).goTo("6:11").keys("F9")
	assert.Contains(t, s.bottom(), "Rename total to: total")
	assert.Contains(t, s.write("n").keys("Enter").bottom(), "2 places")
	assert.Contains(t, s.text(), "var total, totally int\n\nfunc f(n int) int {\n\treturn n + totally")
	assert.Equal(t, shadowing, s.keys("Ctrl-Z").text())
	for _, name := range []string{"totally", "for", "a b"} {
		assert.True(t, s.keys("F9").write(name).keys("Enter").notice.failure, name)
		assert.Equal(t, shadowing, s.text())
	}
}

func TestCompletion(t *testing.T) {
	begin := func(typed string) *session {
		return edit(t, "a.go", shadowing).goTo("5").keys("End Enter").write(typed)
	}
	assert.Equal(t, "   6       return", begin("ret").keys("Ctrl-Space").line(5))

	s := begin("to").keys("Ctrl-N")
	assert.Regexp(t, `^.{11}total +parameter`, s.line(6), "the menu lines up under the word")
	assert.Contains(t, s.line(7), "totally")
	assert.Equal(t, [2]int{6, 5}, s.cursorCell())
	assert.Equal(t, "   6       totally = 1", s.keys("Down Tab").write(" = 1").line(5))

	assert.Contains(t, begin("to").keys("Ctrl-N").write("tall").keys("Enter").text(), "{\n\ttotally\n\treturn")
	assert.Contains(t, begin("to").keys("Ctrl-N t Backspace Enter").text(), "{\n\ttotal\n\treturn")
	for _, keys := range []string{"Esc", "x", "Left", "Backspace"} {
		assert.Nil(t, begin("to").keys("Ctrl-N").keys(keys).dialog, keys)
	}
	assert.Contains(t, begin("zz").keys("Ctrl-N").bottom(), "Nothing to complete")
}
