package languages_test

import (
	"bytes"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/languages"
)

func TestExportHasALanguageAndItsBases(t *testing.T) {
	files, err := languages.Export("C++")
	require.NoError(t, err)
	paths := slices.Sorted(maps.Keys(files))
	assert.Equal(t, []string{"languages/c.peg", "languages/cpp.peg"}, paths[:2])
	assert.Subset(t, paths, []string{"queries/c/highlights.scm", "queries/cpp/highlights.scm"})
	for _, path := range paths[2:] {
		assert.Regexp(t, `^queries/(c|cpp)/\w+\.scm$`, path)
	}
	_, err = languages.Export("pyton")
	require.ErrorIs(t, err, languages.ErrUnknown)
}

func TestAProgramWithoutTheBundleRunsOnExportedFiles(t *testing.T) {
	dir := t.TempDir()
	binary := filepath.Join(dir, "unbundled.exe")
	out, err := exec.CommandContext(t.Context(), "go", "build", "-tags", "coppice_nobundle", "-o", binary, "./testdata/unbundled").CombinedOutput()
	require.NoError(t, err, "%s", out)
	built, err := os.ReadFile(binary)
	require.NoError(t, err)

	var folders []string
	var want strings.Builder
	for _, info := range languages.NewRegistry().List() {
		files, err := languages.Export(info.Name)
		require.NoError(t, err)
		folder := fstest.MapFS{}
		for path, src := range files {
			folder[path] = &fstest.MapFile{Data: src}
			assert.False(t, len(src) > 0 && bytes.Contains(built, src), "the program holds %s", path)
		}
		folders = append(folders, filepath.Join(dir, info.Name))
		require.NoError(t, os.CopyFS(folders[len(folders)-1], folder))
		l, err := languages.Get(info.Name)
		require.NoError(t, err)
		for _, kind := range []string{"highlights", "locals", "folds", "tags", "injections", "indents", "textobjects", "names"} {
			q, err := l.Query(kind)
			require.NoError(t, err)
			if q != nil {
				fmt.Fprintln(&want, l.Name(), kind, len(q.Patterns()), len(q.Warnings()))
			}
		}
	}
	want.WriteString(`unknown language "go" (this program was built with the tag coppice_nobundle, and has no bundled language)` + "\n")
	out, err = exec.CommandContext(t.Context(), binary, folders...).CombinedOutput()
	require.NoError(t, err, "%s", out)
	assert.Equal(t, want.String(), string(out))
}
