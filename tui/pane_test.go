//go:build unix

package tui

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// A pane is a shell in a tmux server of the test's own, in a folder of its own.
type pane struct {
	t        *testing.T
	dir      string
	binary   string
	launches int
}

func newPane(t *testing.T, binary string) *pane {
	dir, err := os.MkdirTemp("", "tmux") //nolint:usetesting // t.TempDir can be too long for a socket
	require.NoError(t, err)
	p := &pane{t: t, dir: dir, binary: binary}
	t.Cleanup(func() {
		_ = p.command("kill-server").Run()
		_ = os.RemoveAll(dir)
	})
	p.tmux("new-session", "-d", "-x", "80", "-y", "24", "sh")
	return p
}

func (p *pane) command(args ...string) *exec.Cmd {
	cmd := exec.Command("tmux", append([]string{"-u", "-f", os.DevNull, "-L", "test"}, args...)...)
	home := p.path("home")
	cmd.Dir = p.dir
	cmd.Env = append(os.Environ(), "TMUX=", "TMUX_TMPDIR="+p.dir, "LC_ALL=C.UTF-8", "XDG_STATE_HOME="+home, "XDG_CONFIG_HOME="+home)
	return cmd
}

func (p *pane) tmux(args ...string) string {
	p.t.Helper()
	out, err := p.command(args...).CombinedOutput()
	require.NoError(p.t, err, "%s", out)
	return strings.TrimSpace(string(out))
}

func (p *pane) path(name string) string { return filepath.Join(p.dir, name) }

func (p *pane) keys(keys ...string) { p.tmux(append([]string{"send-keys"}, keys...)...) }

// send gives the editor some bytes, just as they are.
func (p *pane) send(raw string) {
	p.tmux("load-buffer", writeFile(p.t, p.path("bytes"), raw), ";", "paste-buffer", "-r")
}

func (p *pane) waitUntil(check func(*assert.CollectT)) {
	p.t.Helper()
	require.EventuallyWithT(p.t, check, 30*time.Second, 30*time.Millisecond)
}

func (p *pane) waitFor(shown string) {
	p.t.Helper()
	p.waitUntil(func(c *assert.CollectT) {
		out, _ := p.command("capture-pane", "-p", "-J").CombinedOutput()
		assert.Contains(c, string(out), shown)
	})
}

// launch starts the editor, with some variables and arguments, and waits for it to show something.
func (p *pane) launch(variables, arguments, shown string) {
	p.t.Helper()
	p.launches++
	p.keys(fmt.Sprintf(`%s sh -c 'echo $$ >pid; exec %s edit %s'; echo "run %d: exit $?"`, variables, p.binary, arguments, p.launches), "Enter")
	p.waitFor(shown)
}

func (p *pane) waitForExit(status int) {
	p.t.Helper()
	p.waitFor(fmt.Sprintf("run %d: exit %d", p.launches, status))
}

// save presses Ctrl-S, and waits for a file to have some content.
func (p *pane) save(name, want string) {
	p.t.Helper()
	p.keys("C-s")
	p.waitUntil(func(c *assert.CollectT) {
		got, _ := os.ReadFile(p.path(name))
		assert.Equal(c, want, string(got))
	})
}

func (p *pane) pid() int {
	pid, err := strconv.Atoi(strings.TrimSpace(readFile(p.t, p.path("pid"))))
	require.NoError(p.t, err)
	return pid
}

func (p *pane) signal(sig syscall.Signal) { require.NoError(p.t, syscall.Kill(p.pid(), sig)) }

// waitForEnd also takes a process that has ended, and that its shell has not asked about yet.
func (p *pane) waitForEnd() {
	p.t.Helper()
	pid := strconv.Itoa(p.pid())
	p.waitUntil(func(c *assert.CollectT) {
		state, _ := exec.Command("ps", "-o", "stat=", "-p", pid).Output()
		assert.Regexp(c, `^\s*(Z|$)`, string(state))
	})
}

// recovered returns the content of all the recovery files with an extension.
func (p *pane) recovered(extension string) (all string) {
	paths, _ := filepath.Glob(p.path("home/coppice/*." + extension))
	for _, path := range paths {
		raw, _ := os.ReadFile(path) // it may have just been replaced
		all += string(raw)
	}
	return all
}

func (p *pane) assertRestored() {
	p.t.Helper()
	assert.Equal(p.t, "0 0 1", p.tmux("display-message", "-p", "#{alternate_on} #{mouse_any_flag} #{cursor_flag}"), "the terminal is restored")
}
