package tui

import (
	"math"
	"testing"

	"github.com/gdamore/tcell/v2"
	"github.com/stretchr/testify/assert"

	"github.com/coppice-parser/coppice/highlight"
	"github.com/coppice-parser/coppice/tui/internal/palette"
)

func TestFindCountsAndTakesRegularExpressions(t *testing.T) {
	s := edit(t, "a.txt", "cat c.t\r\nCut cot\r\n").keys("Ctrl-F").write("c.t")
	assert.Contains(t, s.bottom(), "1 of 1")
	assert.Regexp(t, `Find \(regex\): c.t +1 of 4`, s.keys("Alt-R").bottom())
	assert.Contains(t, s.keys("Down Down Enter").bottom(), "3 of 4")
	assert.Contains(t, s.keys("F3 F3").bottom(), "Wrapped around: 1 of 4")
	assert.Contains(t, s.keys("Ctrl-F").bottom(), ": c.t", "a match does not replace the expression that found it")
	assert.Contains(t, s.write("(").bottom(), "missing closing )")
	assert.Contains(t, s.keys("Ctrl-U").write("$").keys("Enter F3").status(), "2:8")
	assert.Contains(t, s.keys("Shift-F3").status(), "1:8")
}

func TestReplaceByRegularExpression(t *testing.T) {
	for _, c := range []struct{ text, old, with, answers, want string }{
		{"a=1\nbb=22\n", `(\w+)=(?P<n>\d+)`, `${n}x$1\1$9`, "a", "1xaa$9\n22xbbbb$9\n"},
		{"a\r\nb", `^`, "> ", "y y", "> a\r\n> b"},
		{"a\r\nb", `$`, `;\n`, "a", "a;\r\n\r\nb;\r\n"},
		{"aaa aa", `\ba`, "", "y a", "aa a"},
		{"a1 b22 c333", `\d+`, "-", "y n y", "a- b22 c-"},
	} {
		s := edit(t, "a.txt", c.text).keys("Ctrl-R Alt-R").write(c.old).keys("Enter").write(c.with).keys("Enter").keys(c.answers)
		assert.Equal(t, c.want, s.text())
		assert.Nil(t, s.dialog)
	}
}

func contrast(a, b highlight.Color) float64 {
	luminance := func(c highlight.Color) float64 {
		linear := func(n uint8) float64 { return math.Pow((float64(n)/255+0.055)/1.055, 2.4) }
		r, g, b := c.RGB()
		return 0.2126*linear(r) + 0.7152*linear(g) + 0.0722*linear(b) + 0.05
	}
	return max(luminance(a)/luminance(b), luminance(b)/luminance(a))
}

func TestTheTintIsQuietAndTheCurrentMatchStrongest(t *testing.T) {
	for _, name := range []string{"dark", "light"} {
		s := editWith(t, Options{Path: newFile(t, "a.txt", "cat cat"), Theme: name}).keys("Ctrl-F c")
		assert.Len(t, map[tcell.Color]bool{s.background(0, 0): true, s.background(2, 0): true, s.background(4, 0): true}, 3)
		for _, colors := range []int{256, 1 << 24} {
			p := palette.New(s.theme, colors)
			assert.GreaterOrEqual(t, contrast(p.Style("comment").Foreground, p.Dirtied.Background), 4.5, "%s in %d colours", name, colors)
			assert.GreaterOrEqual(t, contrast(p.CurrentMatch.Foreground, p.CurrentMatch.Background), 4.5)
			for _, other := range []highlight.Style{p.Match, p.Selection, p.Dirtied, p.Bracket} {
				assert.Greater(t, contrast(p.CurrentMatch.Background, p.Page.Background), 2*contrast(other.Background, p.Page.Background))
			}
		}
	}
}
