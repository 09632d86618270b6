//go:build unix

package disk

import (
	"io/fs"
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/internal/charset"
	"github.com/coppice-parser/coppice/text"
)

func mustOpen(t *testing.T, path string) (*File, string) {
	f, src, err := Open(path, charset.Options{})
	require.NoError(t, err)
	return f, src.String()
}

func TestSaveReplacesTheFileAtTheEndOfLinksAndKeepsItsMode(t *testing.T) {
	t.Chdir(t.TempDir())
	require.NoError(t, os.Mkdir("real", 0o755))
	require.NoError(t, os.WriteFile("real/file", []byte("old"), 0o600))
	require.NoError(t, os.Chmod("real/file", 0o751))
	require.NoError(t, os.Symlink("file", "real/near"))
	require.NoError(t, os.Symlink("real/near", "far"))
	require.NoError(t, os.Link("real/file", "reader"))

	f, _ := mustOpen(t, "far")
	require.NoError(t, f.Save(text.FromString("new")))
	_, content := mustOpen(t, "real/file")
	assert.Equal(t, "new", content)
	_, content = mustOpen(t, "reader")
	assert.Equal(t, "old", content, "the old file is never written to")
	info, err := os.Lstat("real/file")
	require.NoError(t, err)
	assert.Equal(t, fs.FileMode(0o751), info.Mode())
	link, err := os.Readlink("far")
	require.NoError(t, err)
	assert.Equal(t, "real/near", link)
	entries, err := os.ReadDir("real")
	require.NoError(t, err)
	assert.Len(t, entries, 2, "no temporary file is left")
}

func TestSaveCreatesTheTargetOfADanglingLink(t *testing.T) {
	t.Chdir(t.TempDir())
	require.NoError(t, os.Symlink("target", "link"))
	f, _ := mustOpen(t, "link")
	require.NoError(t, f.Save(text.FromString("new")))
	_, content := mustOpen(t, "target")
	assert.Equal(t, "new", content)
}

func TestAChangeIsSeenByContent(t *testing.T) {
	t.Chdir(t.TempDir())
	f, _ := mustOpen(t, "file")
	require.NoError(t, os.WriteFile("file", []byte("one"), 0o644))
	require.ErrorIs(t, f.Save(text.Rope{}), ErrChanged, "it appeared")

	f, _ = mustOpen(t, "file")
	info, err := os.Stat("file")
	require.NoError(t, err)
	require.NoError(t, os.WriteFile("file", []byte("two"), 0o644))
	require.NoError(t, os.Chtimes("file", info.ModTime(), info.ModTime()))
	require.ErrorIs(t, f.Save(text.Rope{}), ErrChanged, "same size, same time")

	require.NoError(t, os.WriteFile("file", []byte("one"), 0o644))
	assert.NoError(t, f.Save(text.Rope{}), "only touched")
}

func TestAReadOnlyFileIsNotReplaced(t *testing.T) {
	if os.Geteuid() == 0 {
		t.Skip("root may write any file")
	}
	t.Chdir(t.TempDir())
	require.NoError(t, os.WriteFile("file", nil, 0o444))
	f, _ := mustOpen(t, "file")
	assert.ErrorIs(t, f.Save(text.FromString("new")), fs.ErrPermission)
}
