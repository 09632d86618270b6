package tui

import (
	"context"
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/gdamore/tcell/v2"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/highlight"
	"github.com/coppice-parser/coppice/languages"
	"github.com/coppice-parser/coppice/text"
	"github.com/coppice-parser/coppice/tui/internal/task"
)

const program = `package main

func first(n int) int {
	if n > 1 {
		return n * 2
	} else {
		return 0
	}
}

func second() string {
	return "two"
}
`

func TestHighlightingFollowsEditsInBothThemes(t *testing.T) {
	var pages []tcell.Color
	for _, theme := range []string{"dark", "light"} {
		s := editWith(t, Options{Path: newFile(t, "a.go", program), Theme: theme})
		assert.Equal(t, s.colorOf("keyword"), s.foreground(0, 2))
		assert.Equal(t, s.colorOf("string"), s.foreground(12, 11))
		assert.Equal(t, s.colorOf("comment"), s.goTo("12").write("//").foreground(12, 11))
		pages = append(pages, s.background(0, 20))
	}
	assert.NotEqual(t, pages[0], pages[1])
}

func TestInjectionsAreHighlighted(t *testing.T) {
	s := edit(t, "a.md", "# Title\n\n```go\nfunc f() {}\n```\n")
	assert.Equal(t, s.colorOf("keyword"), s.foreground(0, 3))
}

func TestFoldsSurviveEditsElsewhere(t *testing.T) {
	s := edit(t, "a.go", program)
	assert.Equal(t, "  11 ▾ func second() string {", s.line(10))
	assert.Equal(t, "  11 ▸ func second() string {  ⋯ 2 lines", s.goTo("12").keys("Ctrl-T").line(10))
	assert.Equal(t, "  12 ▸ func second() string {  ⋯ 2 lines", s.goTo("2").keys("Enter").line(11))
	assert.Equal(t, "  11 ▸ func second() string {  ⋯ 2 lines", s.keys("Ctrl-Z").line(10))
	assert.Contains(t, s.goTo("11").keys("Down").status(), "14:1")
	assert.Contains(t, s.keys("Up Ctrl-T").shown(), `"two"`)
	assert.NotContains(t, s.click(5, 10).shown(), `"two"`)
	assert.Contains(t, s.keys("Ctrl-F").write("two").keys("Enter").line(11), `"two"`, "a match opens its fold")
	assert.Equal(t, program, s.text())
}

func TestAFoldLeavesElseInView(t *testing.T) {
	s := edit(t, "a.go", program).goTo("5").keys("Ctrl-T")
	assert.Contains(t, s.line(3), "⋯ 1 line")
	assert.Contains(t, s.line(4), "} else {")
}

func TestFoldAll(t *testing.T) {
	s := edit(t, "a.go", program).goTo("5").keys("F6")
	assert.NotContains(t, s.shown(), "return")
	assert.Equal(t, 2, s.cursorCell()[1])
	assert.Contains(t, s.line(4), "func second")
	assert.Equal(t, 3, strings.Count(s.keys("F7").shown(), "return"))
}

func TestBrackets(t *testing.T) {
	s := edit(t, "a.go", program)
	plain := s.styleAt(0, 12)
	assert.NotEqual(t, plain, s.goTo("11:22").styleAt(0, 12))
	assert.Equal(t, [2]int{0, 12}, s.keys("Ctrl-B").cursorCell())
	assert.Equal(t, [2]int{21, 10}, s.keys("Ctrl-B").cursorCell())
}

func TestIndentationByTheTree(t *testing.T) {
	s := edit(t, "a.go", "package p\n").keys("Ctrl-End").write("func f() {\rif x {\ry()\r}\r}")
	assert.Equal(t, "package p\nfunc f() {\n\tif x {\n\t\ty()\n\t}\n}", s.text())
	assert.Equal(t, "[\n  1\n]", edit(t, "a.json", "[]").keys("Right Enter 1").text())
}

func TestSelectionGrowsAndShrinksByNode(t *testing.T) {
	s := edit(t, "a.go", program).goTo("5:10")
	for _, want := range []string{"n", "n * 2", "return n * 2"} {
		assert.Equal(t, want, s.keys("Alt-Up").selected())
	}
	for _, want := range []string{"n * 2", "n", ""} {
		assert.Equal(t, want, s.keys("Alt-Down").selected())
	}
	assert.Equal(t, "package main", s.keys("Ctrl-A Alt-Up Alt-Down").selected())
}

func TestOutline(t *testing.T) {
	s := edit(t, "a.go", program).keys("Ctrl-O")
	assert.Regexp(t, `first +function +3`, s.shown())
	assert.Contains(t, s.write("sec").keys("Enter").status(), "11:6")
}

func TestErrorsAreUnderlinedAndVisited(t *testing.T) {
	s := edit(t, "a.json", "[\n[1 2],\n[3],\n[4 5]\n]\n")
	all := s.parser.last.Diagnostics
	require.Len(t, all, 2)
	assert.Contains(t, s.status(), "2 errors")
	assert.Contains(t, s.line(1), "●")
	assert.Contains(t, s.line(1), "◂ "+all[0].Message)
	at := s.keys("F8").cursorCell()
	assert.Equal(t, 1, at[1])
	assert.NotEqual(t, tcell.UnderlineStyleNone, s.styleAt(at[0], at[1]).GetUnderlineStyle())
	assert.Equal(t, tcell.UnderlineStyleNone, s.styleAt(1, 2).GetUnderlineStyle())
	assert.Contains(t, s.bottom(), all[0].Message)
	for _, step := range []struct {
		key string
		row int
	}{{"F8", 3}, {"F8", 1}, {"Shift-F8", 3}, {"Shift-F8", 1}} {
		assert.Equal(t, step.row, s.keys(step.key).cursorCell()[1])
	}
	assert.Contains(t, s.goTo("2:3").write(",").status(), "1 error")
}

func TestTheEngineIsInSight(t *testing.T) {
	s := edit(t, "a.go", program+strings.Repeat(program[12:], 500)).goTo("12:10").write("x")
	stats := s.parser.last.View.Document().Stats()
	assert.Less(t, stats.Reparsed, stats.Reused/10)
	assert.Regexp(t, `\d [µm]?s  re-parsed `+size(stats.Reparsed)+`  reused `+size(stats.Reused)+`$`, s.status())

	plain := s.background(12, 11)
	assert.NotEqual(t, plain, s.keys("F4").background(12, 11))
	assert.Equal(t, s.background(70, 10), s.keys("Ctrl-End").background(0, 2), "far text is not tinted")
}

func TestPanelShowsTheTreeAndElements(t *testing.T) {
	s := edit(t, "a.go", program).resize(120, 30).goTo("5:12").keys("F2")
	tree, elements, _ := strings.Cut(s.shown(), "BSR elements")
	assert.Regexp(t, `(?s)return_statement.*binary_expression +\d+–\d+.*left: identifier`, tree)
	at := strings.Index(program, "n * 2")
	assert.Contains(t, elements, "•")
	assert.Contains(t, elements, fmt.Sprintf("%d, %d, %d", at, at, at+1))
	assert.Contains(t, s.keys("End").shown(), fmt.Sprintf("%d, %d, %d", at, at+4, at+5), "a token shows the element that it completes")
	assert.NotContains(t, s.keys("F2").shown(), "binary_expression")
}

func TestPastALimitIsPlainText(t *testing.T) {
	deep := strings.Repeat("[", 20_000) + strings.Repeat("]", 20_000)
	s := edit(t, "a.json", deep)
	assert.Contains(t, s.status(), "plain text")
	assert.Contains(t, s.bottom(), "nesting limit")
	assert.Contains(t, s.keys("Ctrl-T").bottom(), "plain text")
	assert.Contains(t, s.keys("Ctrl-A 1").status(), "  json")
	assert.Contains(t, s.keys("Ctrl-Z").status(), "plain text")
	assert.Equal(t, deep, s.text())
}

// stall makes parses last until they are cancelled, and frames impatient. It yields each parse's context.
func (s *session) stall() <-chan context.Context {
	contexts := make(chan context.Context, 100)
	s.tasks.Patience = 0
	s.reparse = func(ctx context.Context, _ *languages.Language, _ *highlight.View, _ []text.Edit, _ text.Rope) (parse, error) {
		contexts <- ctx
		<-ctx.Done()
		return parse{}, ctx.Err()
	}
	return contexts
}

func TestTypingDoesNotWaitForALongParse(t *testing.T) {
	s := edit(t, "a.go", program)
	parses := s.stall()
	s.write("/")
	first := <-parses
	s.pasteText("/ new\n")
	second := <-parses
	require.ErrorIs(t, first.Err(), context.Canceled, "an edit replaces a re-parse")
	assert.Equal(t, "   1   // new", s.line(0))
	assert.Contains(t, s.status(), "parsing…")
	assert.Equal(t, s.colorOf("keyword"), s.foreground(0, 3), "the old colours move with the text")
	assert.Contains(t, s.goTo("4").keys("Ctrl-T").bottom(), "Waiting")

	require.NoError(t, second.Err())
	assert.Contains(t, s.keys("Esc").status(), "cancelled")
	require.ErrorIs(t, second.Err(), context.Canceled)
	s.reparse, s.tasks.Patience = reparse, time.Minute
	assert.Contains(t, s.write(" ").status(), "re-parsed")
	assert.Equal(t, s.colorOf("comment"), s.foreground(0, 0))
}

func TestEditsDuringAFreshParseAreCaughtUp(t *testing.T) {
	s := edit(t, "a.go", program)
	release := make(chan struct{})
	s.tasks.Patience = 0
	s.reparse = func(ctx context.Context, l *languages.Language, old *highlight.View, edits []text.Edit, src text.Rope) (parse, error) {
		<-release
		return reparse(ctx, l, old, edits, src)
	}
	s.keys("F5").write("//\r").goTo("12").keys("Ctrl-T")
	close(release)
	s.tasks.Patience = time.Minute
	s.tasks.Await(&s.parser.task, 1)
	s.frame()
	assert.Contains(t, s.status(), "re-parsed")
	assert.Contains(t, s.line(11), "▸ func second", "the command that waited has run")
}

func TestATreeThatArrivesWhileAFrameWaitsIsPainted(t *testing.T) {
	s := edit(t, "a.json", "[1 2]")
	require.Contains(t, s.line(0), "●")

	// The parse for the mending key is held back, so that it is the first result that the frame's wait for colours gets.
	release := make(chan struct{})
	s.reparse = func(ctx context.Context, l *languages.Language, old *highlight.View, edits []text.Edit, src text.Rope) (parse, error) {
		<-release
		return reparse(ctx, l, old, edits, src)
	}
	s.tasks.Patience = 0
	s.buffer.Replace(text.Range{Start: 2, End: 2}, ",")
	s.catchUp()
	close(release)
	parsed := <-s.tasks.Results
	s.tasks.Results, s.tasks.Patience = make(chan task.Result, 1), time.Minute
	s.tasks.Results <- parsed

	s.frame()
	assert.Equal(t, "   1   [1, 2]", s.line(0))
}

func TestAPanicInATaskIsOnlyAMessage(t *testing.T) {
	s := edit(t, "a.json", "1")
	var got error
	task.Start(&s.tasks, &s.command, func(context.Context) (int, error) { panic("a bug") }, func(_ int, err error) { got = err })
	s.tasks.Await(&s.command, 1)
	assert.ErrorContains(t, got, "a bug")
}

// rewrite saves a watched file as another program would, and lets the editor notice.
func (s *session) rewrite(path, content string) *session {
	writeFile(s.t, path, content)
	s.poll()
	s.tasks.Await(&s.source.task, 1)
	s.frame()
	return s
}

func TestGrammarAndQueriesReload(t *testing.T) {
	dir := t.TempDir()
	grammar := writeFile(t, filepath.Join(dir, "ab.peg"), `all = a+ ; a = "a" ;`)
	query := writeFile(t, filepath.Join(dir, "colours.scm"), `(a) @string`)
	s := editWith(t, Options{Path: newFile(t, "text", "aab"), Grammar: grammar, Queries: query})
	assert.Contains(t, s.status(), "1 error")

	assert.NotContains(t, s.rewrite(grammar, `all = (a / b)+ ; a = "a" ; b = "b" ;`).status(), "error")
	assert.Equal(t, s.colorOf("string"), s.foreground(0, 0))
	assert.Equal(t, s.colorOf("keyword"), s.rewrite(query, `(a) @keyword`).foreground(0, 0))

	for _, mistake := range []string{`(a @string`, `(typo) @string`} {
		assert.Contains(t, s.rewrite(query, mistake).shown(), "colours.scm:1:")
		assert.Equal(t, s.colorOf("keyword"), s.foreground(0, 0))
	}
	assert.NotContains(t, s.rewrite(query, `(b) @type`).shown(), "colours.scm")

	assert.Contains(t, s.rewrite(grammar, `all = missing ;`).write("b").shown(), "ab.peg:1:7")
	assert.Equal(t, s.colorOf("type"), s.foreground(0, 0))
}

// Frames that never wait, and frames that always do, must come to the same screen as a fresh start.
func TestRandomKeysEndAsAFreshStartWould(t *testing.T) {
	keys := strings.Fields(`a b 1 ( ) { } " / Enter Enter Tab Shift-Tab Backspace Backspace Delete Left Right Up Down Down End Home
		Shift-Down Shift-Right Ctrl-Right Ctrl-Left Ctrl-X Ctrl-C Ctrl-V Ctrl-Z Ctrl-Y Ctrl-T Ctrl-T F6 F7 F8 Ctrl-B Alt-Up Alt-Down PgDn F2
		Ctrl-D Ctrl-Up Ctrl-Down Alt-W`)
	for seed := range uint64(8) {
		random := rand.New(rand.NewPCG(seed, 0))
		s := edit(t, "a.go", program)
		s.tasks.Patience *= time.Duration(seed % 2)
		for range 150 {
			s.keys(keys[random.IntN(len(keys))]).cursorCell()
		}
		s.tasks.Patience, s.panel.open, s.wrapChosen = time.Minute, false, false
		s.interrupt()
		s.tasks.Await(&s.parser.task, 1)
		s.keys("F7 Ctrl-Home")
		require.Equal(t, s.text(), s.parser.last.View.Document().Text().String())
		fresh := edit(t, "a.go", s.text())
		for y := range s.view.Height {
			require.Equal(t, fresh.line(y), s.line(y), "seed %d", seed)
			for x := range s.view.Width {
				if fresh.styleAt(x, y) != s.styleAt(x, y) {
					require.Failf(t, "styles differ", "seed %d, cell %d of row %d:\n%s", seed, x, y, s.shown())
				}
			}
		}
		for s.buffer.Undo() {
		}
		assert.Equal(t, program, s.text())
	}
}
