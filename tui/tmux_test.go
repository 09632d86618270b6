//go:build unix

package tui

import (
	"math/rand/v2"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestInTmux(t *testing.T) {
	for _, tool := range []string{"tmux", "ps"} {
		if _, err := exec.LookPath(tool); err != nil {
			t.Skip(tool + " is not installed")
		}
	}
	binary := filepath.Join(t.TempDir(), "coppice")
	out, err := exec.Command("go", "build", "-buildvcs=false", "-o", binary, "../cmd/coppice").CombinedOutput()
	require.NoError(t, err, "%s", out)
	for name, test := range map[string]func(*testing.T, *pane){
		"a session": aSession, "odd keys": oddKeys, "random bytes": randomBytes, "pastes": pastes, "a kill": aKill,
		"a signal in a paste": aSignalInAPaste, "a stuck terminal": aStuckTerminal, "suspending": suspending,
		"both ways to draw": bothWaysToDraw,
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			test(t, newPane(t, binary))
		})
	}
}

func aSession(t *testing.T, p *pane) {
	path := writeFile(t, p.path("a.go"), program)
	p.launch("", "a.go", "3 ▾ func first")
	p.keys("// 世界", "Enter", "Down", "Down", "C-t")
	p.waitFor("4 ▸ func first(n int) int {  ⋯ 6 lines")
	p.waitFor("re-parsed")
	p.keys("C-End", "@")
	p.waitFor("1 error")
	p.tmux("set-buffer", "var v = [2]int{\n1,\n2}\n")
	p.keys("BSpace")
	p.tmux("paste-buffer", "-p")
	p.tmux("resize-window", "-x", "100", "-y", "30")
	saved := "// 世界\n" + program + "var v = [2]int{\n1,\n2}\n"
	p.save("a.go", saved)

	p.keys("//unsaved")
	p.waitFor("//unsaved")
	p.signal(syscall.SIGHUP)
	p.waitFor("the unsaved text is in")
	p.assertRestored()

	p.launch("", "a.go:4:6", "Restore it?")
	p.keys("y")
	p.waitFor("4:6")
	p.keys("C-q")
	p.waitFor("unsaved changes")
	p.keys("y")
	p.waitForExit(0)
	assert.Equal(t, saved+"//unsaved", readFile(t, path))
	assert.Empty(t, p.recovered("*"))
}

// bothWaysToDraw compares the frames that the editor writes itself with tcell's, in what both types of terminal can show.
func bothWaysToDraw(t *testing.T, p *pane) {
	panes := map[string]*pane{"xterm-256color": p, "screen-256color": newPane(t, p.binary)}
	for term, p := range panes {
		writeFile(t, p.path("a.json"), "[\n"+strings.Repeat(`  {"世界 é": [1.5, true, "a longer string than the row has room for"]},`+"\n", 40)+"null]")
		p.launch("COLORTERM= TERM="+term, "a.json", "parsed")
		p.tmux("resize-window", "-x", "50", "-y", "20")
		p.waitFor("»")
		p.keys("M-w", "PgDn", "Right", "x", "BSpace", "S-Down", "S-Down", "C-s")
		p.waitFor("Saved")
	}
	textRows := func(term string) string { return panes[term].tmux("capture-pane", "-p", "-e", "-E", "17") }
	p.waitUntil(func(c *assert.CollectT) {
		assert.Contains(c, textRows("xterm-256color"), "\x1b[38;5;")
		assert.Equal(c, textRows("screen-256color"), textRows("xterm-256color"))
	})
}

func oddKeys(_ *testing.T, p *pane) {
	p.launch("", "a.txt", "New file")
	for _, step := range []struct{ sent, want string }{
		{"a\xffb\xe9", "a\xffb\xe9"},
		{"\x1b]a\x1b_b\x1b^c\x1bXd\x1b\x1be", "abcde"},
		{"1\x1bOk2\x1bOM3\x1bOj\x1bOm\x1bOo", "1+2\n3*-/"},
		{"one two\x1b[27;5;8~x\x1b[27;5;104~\x1b[27;5;109~\x1b[27;5;105~", "one \n\t"},
		{"a\x1b[115;9u\x1b[57427u\x1b[57441;2u\x1b[57413u", "a+"},
	} {
		p.send("\x01\x7f" + step.sent)
		p.save("a.txt", step.want)
	}
}

func randomBytes(_ *testing.T, p *pane) {
	p.launch("", "a.txt", "New file")
	random := rand.New(rand.NewPCG(1, 1))
	var sent []byte
	for len(sent) < 4000 {
		// These would quit, suspend, or save under a random name.
		if c := byte(random.IntN(256)); strings.IndexByte("\x11\x13zZsS~", c) < 0 {
			sent = append(sent, c, "\x1b[O;1a"[random.IntN(6)])
		}
	}
	p.send(string(sent) + "a\x1b[27u\x1b[27u\x01alive")
	p.save("a.txt", "alive")
}

func pastes(_ *testing.T, p *pane) {
	const odd = "é世\uFFFD \x1b[31m\x1b]0;x\x07\x1b\x7f\x00\x11\xff\n\tend"
	for _, c := range []struct{ locale, sent, want string }{
		{"C.UTF-8", odd, odd}, {"C", odd, odd}, {"xx_XX.unheard-of", odd, odd},
		{"de_DE.ISO-8859-1", "caf\xe9", "café"}, {"ja_JP.eucJP", "\xc0\xa4", "世"},
	} {
		p.launch("LC_ALL="+c.locale, c.locale, "New file")
		p.send("\x1b[200~" + c.sent + "\x1b[201~" + c.sent[:2])
		p.keys("C-z")
		p.save(c.locale, c.want)
		p.keys("C-q")
		p.waitForExit(0)
	}
}

func aKill(t *testing.T, p *pane) {
	big := strings.Repeat("a line of text\n", 20_000)
	writeFile(t, p.path("a.txt"), big)
	p.launch("", "+2 a.txt", "2:1")
	for _, typed := range []string{"¹", "²"} {
		p.keys(typed)
		p.waitUntil(func(c *assert.CollectT) { assert.True(c, strings.Contains(p.recovered("journal"), typed)) })
	}
	assert.Less(t, len(p.recovered("journal")), len(big)+200, "the text is written once")
	p.signal(syscall.SIGKILL)
	p.waitForEnd()

	writeFile(t, p.path("a.txt"), "changed")
	p.tmux("respawn-pane", "-k")
	p.launch("", "a.txt", "Restore it?")
	p.keys("y", "C-s")
	p.waitFor("Overwrite it?")
	p.keys("y", "C-q")
	p.waitForExit(0)
	assert.True(t, strings.Replace(big, "\n", "\n¹²", 1) == readFile(t, p.path("a.txt")))
}

func aSignalInAPaste(t *testing.T, p *pane) {
	p.launch("", "a.txt", "New file")
	p.keys("typed")
	p.waitFor("typed")
	p.send("\x1b[200~" + strings.Repeat("# pasted\n", 300_000))
	p.signal(syscall.SIGTERM)
	p.waitForEnd()
	assert.True(t, strings.HasPrefix(p.recovered("recovery"), "typed"))
}

// aStuckTerminal has the editor draw more than fits in the terminal's buffers while the server is stopped.
func aStuckTerminal(t *testing.T, p *pane) {
	p.launch("", "a.txt", "New file")
	server, err := strconv.Atoi(p.tmux("display-message", "-p", "#{pid}"))
	require.NoError(t, err)
	p.keys("typed")
	p.waitFor("typed")
	require.NoError(t, syscall.Kill(server, syscall.SIGSTOP))
	defer func() { assert.NoError(t, syscall.Kill(server, syscall.SIGCONT)) }()
	for range 100 {
		p.signal(syscall.SIGWINCH)
		require.NoError(t, exec.Command("true").Run()) // gives it a moment
	}
	p.signal(syscall.SIGTERM)
	p.waitForEnd()
	assert.Equal(t, "typed", p.recovered("recovery"))
}

func suspending(t *testing.T, p *pane) {
	p.launch("", "a.txt", "New file")
	p.keys("one", "M-z")
	p.waitFor("run 1: exit 1")
	p.assertRestored()
	p.keys("fg", "Enter")
	p.waitFor("1   one")
	p.keys(" two")
	p.save("a.txt", "one two")

	p.keys(" three", "M-z")
	p.waitUntil(func(c *assert.CollectT) { assert.Equal(c, "0", p.tmux("display-message", "-p", "#{alternate_on}")) })
	p.keys("echo back $((1+1))", "Enter")
	p.waitFor("back 2")
	p.signal(syscall.SIGTERM)
	p.signal(syscall.SIGCONT)
	p.waitForEnd()
	assert.Equal(t, "one two three", p.recovered("recovery"))
}
