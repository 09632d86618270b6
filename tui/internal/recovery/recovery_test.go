//go:build unix

package recovery

import (
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/internal/charset"
	"github.com/coppice-parser/coppice/text"
	"github.com/coppice-parser/coppice/tui/internal/disk"
)

// stateFolder gives the test a folder for recovery files.
func stateFolder(t *testing.T) string {
	t.Setenv("XDG_STATE_HOME", t.TempDir())
	state := placeOf("").state
	require.NoError(t, os.Mkdir(state, 0o700))
	return state
}

func newKeeper(t *testing.T) *Keeper {
	k := new(Keeper)
	t.Cleanup(k.Close)
	return k
}

func mustRestore(t *testing.T, file *disk.File) string {
	found, ok := Find(file)
	require.True(t, ok)
	src, err := found.Restore(file, charset.Options{})
	require.NoError(t, err)
	return src.String()
}

// The copy in testdata was written by the first release, and the journal is of version 2.
func TestStoredFilesOpenWholeAndGoOnInAJournal(t *testing.T) {
	stored, err := filepath.Glob("testdata/notes.txt.*")
	require.NoError(t, err)
	require.Len(t, stored, 2)
	for _, path := range stored {
		raw, err := os.ReadFile(path)
		require.NoError(t, err)
		path = filepath.Join(stateFolder(t), filepath.Base(path))
		require.NoError(t, os.WriteFile(path, raw, 0o600))
		file := &disk.File{Path: "/no-such-folder/notes.txt"}
		restored := mustRestore(t, file)
		require.Equal(t, "Größe: 12\nnot saved", restored)

		k := newKeeper(t)
		k.Keep(Draft{*file, text.FromString(restored + "!"), true, path})
		k.Flush()
		assert.FileExists(t, path)
		require.NoError(t, k.journal.file.Close())
		assert.Equal(t, restored+"!", mustRestore(t, file))
		assert.NoFileExists(t, path)
	}
}

func TestAReleasedCopyGoesByTheTimes(t *testing.T) {
	state, path := stateFolder(t), filepath.Join(t.TempDir(), "a.txt")
	require.NoError(t, os.WriteFile(filepath.Join(state, placeOf(path).prefix+"123.recovery"), []byte("\xff\xfea\x00"), 0o600))
	for age, want := range map[time.Duration]error{-time.Hour: nil, time.Hour: disk.ErrChanged} {
		require.NoError(t, os.WriteFile(path, []byte("old"), 0o644))
		require.NoError(t, os.Chtimes(path, time.Time{}, time.Now().Add(age)))
		file, _, err := disk.Open(path, charset.Options{})
		require.NoError(t, err)
		assert.Equal(t, "a", mustRestore(t, file))
		assert.Equal(t, "UTF-16 LE", file.Format.String())
		assert.Equal(t, want, file.Save(text.FromString("a")))
	}
}

func TestAJournalThatIsCutAnywhereGivesItsLastWholeText(t *testing.T) {
	cut := filepath.Join(stateFolder(t), "cut")
	k, ends, texts := newKeeper(t), []int{}, []string{"one\n", "one two\n", "", "1 2 3 4\n\xff"}
	for _, s := range texts {
		k.Keep(Draft{Text: text.FromString(s), Unsaved: true})
		k.Flush()
		ends = append(ends, k.journal.size)
	}
	raw, err := os.ReadFile(k.journal.file.Name())
	require.NoError(t, err)
	for size, whole := 0, 0; size <= len(raw); size++ {
		if size == ends[whole] {
			whole++
		}
		for _, after := range []string{"", strings.Repeat("\x00", 40)} {
			require.NoError(t, os.WriteFile(cut, append(raw[:size:size], after...), 0o600))
			c, err := readJournal(cut)
			if whole == 0 {
				require.ErrorIs(t, err, errNoText)
				continue
			}
			require.NoError(t, err)
			require.Equal(t, texts[whole-1], c.text.String())
		}
	}
}

func TestAJournalFollowsEditsWithFewBytesAndStaysBounded(t *testing.T) {
	state := stateFolder(t)
	k, src := newKeeper(t), text.FromString(strings.Repeat("aaé\r\n", 50_000))
	keep := func(edits ...text.Edit) (written int) {
		var err error
		src, err = src.Apply(edits...)
		require.NoError(t, err)
		before := k.journal.size
		k.Keep(Draft{Text: src, Unsaved: true})
		k.Flush()
		c, err := readJournal(k.journal.file.Name())
		require.NoError(t, err)
		require.True(t, src.String() == c.text.String())
		return k.journal.size - before
	}
	k.Flush()
	keep()
	random := rand.New(rand.NewPCG(1, 1))
	for range 30 {
		at := random.IntN(src.Len() - 3)
		assert.Less(t, keep(text.Edit{Start: at, End: at + random.IntN(3), Text: "ab"[:random.IntN(3)]}), 40)
	}
	for range 8 {
		keep(text.Edit{Start: src.Len(), End: src.Len(), Text: "z"}, text.Edit{Text: "y"})
		assert.Less(t, k.journal.size, 3*src.Len()+slack)
	}
	assert.Len(t, placeOf("").list(state, ""), 1)
}

func TestAJournalOfALaterVersionIsLeftAlone(t *testing.T) {
	state := stateFolder(t)
	for content, stays := range map[string]bool{`{"coppice-recovery":3}` + "\n": true, "": false} {
		path := filepath.Join(state, placeOf("").prefix+"1"+journalSuffix)
		require.NoError(t, os.WriteFile(path, []byte(content), 0o600))
		require.NoError(t, os.Chtimes(path, time.Time{}, time.Now().Add(-time.Hour)))
		_, found := Find(&disk.File{})
		assert.False(t, found)
		_, err := os.Stat(path)
		assert.Equal(t, stays, err == nil)
	}
}

func TestFilesFallBackToTheFilesFolderAndReplaceNothing(t *testing.T) {
	dir := t.TempDir()
	blocked := filepath.Join(dir, "blocked")
	require.NoError(t, os.WriteFile(blocked, nil, 0o644))
	t.Setenv("XDG_STATE_HOME", blocked)
	file := disk.File{Path: filepath.Join(dir, "file")}
	var copies []string
	for _, s := range []string{"first", "second"} {
		k := newKeeper(t)
		k.Keep(Draft{File: file, Text: text.FromString(s), Unsaved: true})
		k.Flush()
		require.NoError(t, k.Failure())
		path, _, err := k.Rescue()
		require.NoError(t, err)
		copies = append(copies, path)
	}
	info, err := os.Stat(copies[1])
	require.NoError(t, err)
	assert.Equal(t, fs.FileMode(0o600), info.Mode())
	require.NoError(t, os.Remove(copies[1]))
	assert.Equal(t, "first", mustRestore(t, &file))
	_, ok := Find(&disk.File{Path: filepath.Join(dir, "other")})
	assert.False(t, ok)

	k := newKeeper(t)
	k.Keep(Draft{File: disk.File{Path: filepath.Join(blocked, "file")}, Unsaved: true})
	k.Flush()
	assert.Error(t, k.Failure())
}
