package languages_test

// This file finds real texts to test on.

import (
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/require"
)

func output(name string, args ...string) string {
	out, _ := exec.Command(name, args...).Output() // without the program there are no such files
	return strings.TrimSpace(string(out))
}

var (
	goRoot     = sync.OnceValue(func() string { return output("go", "env", "GOROOT") })
	npmRoot    = sync.OnceValue(func() string { return output("npm", "root", "-g") })
	pythonRoot = sync.OnceValue(func() string {
		return output("python3", "-c", "import sysconfig; print(sysconfig.get_path('stdlib'))")
	})
)

// filesUnder returns the texts of up to 40 files of moderate size.
func filesUnder(root, extension string, least int64) (texts []string) {
	_ = filepath.WalkDir(root, func(path string, d fs.DirEntry, err error) error {
		if err != nil || len(texts) == 40 {
			return fs.SkipAll
		}
		if info, err := d.Info(); err == nil && strings.HasSuffix(path, extension) && least <= info.Size() && info.Size() < 16_000 {
			if src, err := os.ReadFile(path); err == nil {
				texts = append(texts, string(src))
			}
		}
		return nil
	})
	return texts
}

// samples returns valid texts of a language, and skips the test if the machine has none.
func samples(t testing.TB, language string) (texts []string) {
	t.Helper()
	switch language {
	case "go":
		texts = filesUnder(filepath.Join(goRoot(), "src", "go"), ".go", 3000)
	case "python":
		texts = filesUnder(pythonRoot(), ".py", 3000)
	case "javascript":
		texts = filesUnder(npmRoot(), ".js", 3000)
	case "json", "jsonc":
		texts = filesUnder(npmRoot(), "package.json", 1500)
	case "jsonl":
		for _, src := range filesUnder(npmRoot(), "package.json", 1500) {
			texts = append(texts, strings.Repeat(strings.Join(strings.Fields(src), " ")+"\n[1, 2]\n", 3))
		}
	case "markdown", "markdown_inline":
		texts = filesUnder(npmRoot(), ".md", 3000)
	case "toml":
		for _, src := range filesUnder("../../shared/data/toml", ".toml", 250) {
			texts = append(texts, strings.Repeat(src+"\n", 5))
		}
	case "peg":
		texts = filesUnder("grammars", ".peg", 500)
	case "scm":
		texts = filesUnder("../queries", ".scm", 500)
	default:
		require.Fail(t, "a bundled language needs samples", language)
	}
	if len(texts) == 0 {
		t.Skipf("there is no %s on this machine to test on", language)
	}
	return texts
}
