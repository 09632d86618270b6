package examples_test

// This file follows pages of the manual as a reader would. A code block after
// a paragraph that ends in a `path`: is that file, or more of it if the
// paragraph starts with "Add". A console block is commands and all that they print.
//
// In the reference of the notation, each peg block is a whole grammar, which
// the commands after it know as example.peg. notation_test.go checks the rest.

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var (
	codeBlock = regexp.MustCompile("(?s)```(\\w*)\n(.*?)```")
	fileName  = regexp.MustCompile("`([\\w/]+\\.\\w+)`:$")

	// What go prints depends on what its cache holds.
	downloading = regexp.MustCompile("(?m)^go: downloading .*\n")
)

// A reader has a folder to work in, and coppice on their path.
type reader struct {
	dir string
	env []string
}

func (r reader) follow(t *testing.T, page string) {
	t.Helper()
	commands := 0
	between := codeBlock.Split(page, -1)
	for i, block := range codeBlock.FindAllStringSubmatch(page, -1) {
		paragraphs := strings.Split(strings.TrimSpace(between[i]), "\n\n")
		paragraph, kind, code := paragraphs[len(paragraphs)-1], block[1], block[2]
		if kind == "console" {
			for _, step := range strings.Split("\n"+code, "\n$ ")[1:] {
				command, want, _ := strings.Cut(step, "\n")
				assert.Equal(t, strings.TrimSpace(want), r.run(t, command), "$ %s", command)
				commands++
			}
		} else if name := fileName.FindStringSubmatch(paragraph); name != nil {
			r.write(t, name[1], code, strings.HasPrefix(paragraph, "Add"))
		} else if kind == "peg" {
			r.write(t, "example.peg", code, false)
		}
	}
	assert.Equal(t, strings.Count(page, "\n$ "), commands, "a command was passed over")
}

func (r reader) run(t *testing.T, command string) string {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), "sh", "-c", command)
	cmd.Dir, cmd.Env = r.dir, r.env
	out, err := cmd.CombinedOutput()
	if err != nil {
		require.ErrorAs(t, err, new(*exec.ExitError))
	}
	return strings.TrimSpace(downloading.ReplaceAllString(string(out), ""))
}

func (r reader) write(t *testing.T, name, code string, appends bool) {
	t.Helper()
	if appends {
		code = read(t, r.dir, name) + "\n" + code
	}
	require.NoError(t, os.WriteFile(filepath.Join(r.dir, name), []byte(code), 0o600))
}

func read(t *testing.T, path ...string) string {
	t.Helper()
	src, err := os.ReadFile(filepath.Join(path...))
	require.NoError(t, err)
	return string(src)
}

func TestManual(t *testing.T) {
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("the manual's commands need sh")
	}
	bin := t.TempDir()
	out, err := exec.CommandContext(t.Context(), "go", "build", "-o", bin, "../cmd/coppice").CombinedOutput()
	require.NoError(t, err, "%s", out)
	newReader := func(t *testing.T) reader {
		t.Helper()
		home := t.TempDir()
		return reader{t.TempDir(), []string{"HOME=" + home, "PATH=" + bin + string(os.PathListSeparator) + os.Getenv("PATH")}}
	}

	t.Run("tutorial", func(t *testing.T) {
		r := newReader(t)
		r.follow(t, read(t, "../docs/tutorial.md"))
		for _, name := range []string{"sprig.peg", "factorial.sprig", "queries/highlights.scm", "queries/folds.scm", "queries/tags.scm"} {
			assert.Equal(t, read(t, "sprig", name), read(t, r.dir, name), "the tutorial ends with another %s", name)
		}
	})
	for _, page := range append(notationPages(t), "../docs/importing.md") {
		t.Run(filepath.Base(page), func(t *testing.T) { newReader(t).follow(t, read(t, page)) })
	}
	t.Run("embedding", func(t *testing.T) {
		checkout, err := filepath.Abs("..")
		require.NoError(t, err)
		// The page's checkout is ours. Under its own path, Go need not compile it again.
		page := strings.ReplaceAll(read(t, "../docs/embedding.md"), "=../coppice", `="$CHECKOUT"`)
		// The modules are those of our go.sum, so no server need vouch for them.
		r := reader{t.TempDir(), append(os.Environ(), "CHECKOUT="+checkout, "GOSUMDB=off", "GOWORK=off")}
		r.follow(t, page)
	})
	t.Run("workbench", func(t *testing.T) {
		r := newReader(t)
		require.NoError(t, os.CopyFS(filepath.Join(r.dir, "examples"), os.DirFS(".")))
		r.follow(t, read(t, "../docs/workbench.md"))
	})
}
