//go:build unix

package tui

import (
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

// A terminal is a tmux server on a socket of the test's own.
type terminal struct {
	t   *testing.T
	dir string
}

func (term terminal) command(args ...string) *exec.Cmd {
	cmd := exec.Command("tmux", append([]string{"-u", "-f", os.DevNull, "-S", filepath.Join(term.dir, "socket")}, args...)...)
	home := filepath.Join(term.dir, "home")
	cmd.Dir, cmd.Env = term.dir, append(os.Environ(), "TMUX=", "LC_ALL=C.UTF-8", "XDG_STATE_HOME="+home, "XDG_CONFIG_HOME="+home)
	return cmd
}

func (term terminal) tmux(args ...string) string {
	term.t.Helper()
	out, err := term.command(args...).CombinedOutput()
	require.NoError(term.t, err, "%s", out)
	return strings.TrimSpace(string(out))
}

func (term terminal) keys(keys ...string) { term.tmux(append([]string{"send-keys"}, keys...)...) }

func (term terminal) waitFor(shown string) {
	term.t.Helper()
	require.EventuallyWithT(term.t, func(c *assert.CollectT) {
		out, _ := term.command("capture-pane", "-p", "-J").CombinedOutput()
		assert.Contains(c, string(out), shown)
	}, 20*time.Second, 20*time.Millisecond)
}

func TestEndToEndInTmux(t *testing.T) {
	if _, err := exec.LookPath("tmux"); err != nil {
		t.Skip("tmux is not installed")
	}
	dir, err := os.MkdirTemp("", "tmux") //nolint:usetesting // t.TempDir can be too long for a socket
	require.NoError(t, err)
	t.Cleanup(func() { _ = os.RemoveAll(dir) })
	out, err := exec.Command("go", "build", "-buildvcs=false", "-o", dir, "../cmd/coppice").CombinedOutput()
	require.NoError(t, err, "%s", out)
	path := writeFile(t, filepath.Join(dir, "a.go"), program)

	term := terminal{t, dir}
	term.tmux("new-session", "-d", "-x", "80", "-y", "24", "sh")
	t.Cleanup(func() { _ = term.command("kill-server").Run() })
	const launch = `sh -c 'echo $$ >pid; exec ./coppice edit a.go'; echo "exit $?"`
	term.keys(launch, "Enter")
	term.waitFor("3 ▾ func first")

	term.keys("// 世界", "Enter", "Down", "Down", "C-t")
	term.waitFor("4 ▸ func first(n int) int {  ⋯ 6 lines")
	term.waitFor("re-parsed")
	term.keys("C-End", "@")
	term.waitFor("1 error")
	term.tmux("set-buffer", "var v = [2]int{\n1,\n2}\n")
	term.keys("BSpace")
	term.tmux("paste-buffer", "-p")
	term.tmux("resize-window", "-x", "100", "-y", "30")
	term.keys("C-s")
	term.waitFor("Saved a.go")
	saved := "// 世界\n" + program + "var v = [2]int{\n1,\n2}\n"
	assert.Equal(t, saved, readFile(t, path))

	term.keys("//unsaved")
	term.waitFor("//unsaved")
	pid, err := strconv.Atoi(strings.TrimSpace(readFile(t, filepath.Join(dir, "pid"))))
	require.NoError(t, err)
	require.NoError(t, syscall.Kill(pid, syscall.SIGHUP))
	term.waitFor("the unsaved text is in")
	assert.Equal(t, "0 0 1", term.tmux("display-message", "-p", "#{alternate_on} #{mouse_any_flag} #{cursor_flag}"),
		"the terminal is restored")

	term.keys(launch, "Enter")
	term.waitFor("Restore it?")
	term.keys("y", "C-q")
	term.waitFor("unsaved changes")
	term.keys("y")
	term.waitFor("exit 0")
	assert.Equal(t, saved+"//unsaved", readFile(t, path))
}
