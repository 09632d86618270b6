package walk

import (
	"context"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/internal/charset"
)

func write(t *testing.T, path, content string) {
	t.Helper()
	require.NoError(t, os.MkdirAll(filepath.Dir(path), 0o700))
	require.NoError(t, os.WriteFile(path, []byte(content), 0o600))
}

func found(t *testing.T, root string, o Options) (paths []string) {
	t.Helper()
	for path, err := range Files(t.Context(), root, o) {
		require.NoError(t, err)
		if !strings.HasPrefix(filepath.Base(path), ".") {
			paths = append(paths, filepath.ToSlash(path))
		}
	}
	return paths
}

func TestWhatIsLeftOut(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, path := range strings.Fields("a.go a.log .hidden/b.go build/c.go build/c.log src/d.go src/keep.log src/x.log vendor/m/e.go sub/.git sub/f.log") {
		write(t, path, "")
	}
	write(t, ".gitignore", "\uFEFF*.log\r\n# a.go\r\nbuild/\r\n/vendor/**\r\n")
	write(t, "src/.gitignore", "!keep.log")
	for _, c := range []struct {
		root string
		Options
		want string
	}{
		{".", Options{}, "a.go src/d.go src/keep.log sub/f.log"},
		{"src", Options{}, "src/d.go src/keep.log"},
		{"src", Options{NoIgnore: true}, "src/d.go src/keep.log src/x.log"},
		{"build", Options{}, "build/c.go"},
		{"vendor", Options{}, "vendor/m/e.go"},
		{".hidden", Options{}, ".hidden/b.go"},
		{".", Options{Exclude: []string{"sub", "src/*.go", "!a.log"}}, "a.go a.log src/keep.log"},
		{"src", Options{Exclude: []string{"src", "*.log"}}, "src/d.go"},
	} {
		assert.Equal(t, strings.Fields(c.want), found(t, c.root, c.Options), "%+v", c)
	}
}

func TestRandomRulesHideWhatGitDoes(t *testing.T) {
	t.Chdir(t.TempDir())
	git := func(args ...string) string {
		out, err := exec.CommandContext(t.Context(), "git", append([]string{"-c", "core.excludesFile=" + os.DevNull}, args...)...).Output()
		require.NoError(t, err)
		return string(out)
	}
	git("init")
	for _, dir := range []string{"", "a/", "b/", "a/b/", "a/b/a/", "b/c/"} {
		for _, name := range []string{"c.go", "x1", "{c}", "#d", "!e", "f g"} {
			write(t, dir+name, "")
		}
	}
	r := rand.New(rand.NewPCG(1, 2))
	pick := func(from ...string) string { return from[r.IntN(len(from))] }
	for range 120 {
		var all string
		for _, file := range []string{".git/info/exclude", ".gitignore", "a/.gitignore"} {
			var lines string
			for range r.IntN(4) {
				lines += pick("", "", "!") + pick("", "", "/", "a/", "*/", "**/", "a/**/", "b/") +
					pick("a", "b", "*", "**", "*.go", "?[[:digit:]]", "[!a-c]*", "{c}", `\#d`, "#d", `\!e`, `f\ g`, "[c") + pick("", "", "", "/", " ") + "\n"
			}
			write(t, file, lines)
			all += file + ":\n" + lines
		}
		var want []string
		for path := range strings.SplitSeq(git("ls-files", "-z", "--others", "--exclude-standard"), "\x00") {
			if path != "" && filepath.Base(path) != ignoreFile {
				want = append(want, path)
			}
		}
		require.ElementsMatch(t, want, found(t, ".", Options{}), all)
	}
}

func TestCancelledWalkEnds(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for path, err := range Files(ctx, ".", Options{}) {
		t.Errorf("found %s, %v", path, err)
	}
}

func TestWideTextIsNotBinary(t *testing.T) {
	for head, want := range map[string]bool{
		"": false, "caf\xe9": false, "\xff\xfe[\x001\x00]\x00": false, "[\x001\x00,\x002\x00]\x00": false, "\xff\xfe\x00\x00[\x00\x00\x00": false,
		"\x7fELF\x02\x01\x01\x00\x00\x00\x00\x00": true, "package p\x00": true, "\x00\x00\x00\x00\x00\x00\x00\x00": true,
	} {
		assert.Equal(t, want, IsBinary([]byte(head), charset.Options{}), "%q", head)
	}
}
