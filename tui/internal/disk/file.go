// Package disk reads, watches and saves the file being edited.
// A file on disk is always whole: the old version or the new.
package disk

import (
	"crypto/rand"
	"errors"
	"fmt"
	"hash/crc32"
	"io/fs"
	"os"
	"os/user"
	"path/filepath"
	"strings"

	"github.com/coppice-parser/coppice/internal/charset"
	"github.com/coppice-parser/coppice/text"
)

// maxLinks is where a chain of symbolic links is taken for a loop.
const maxLinks = 40

var (
	// ErrChanged reports that the file on disk is not the one that was read or last saved.
	ErrChanged = errors.New("changed on disk")

	errIrregular = errors.New("not a regular file")
	errLinkLoop  = errors.New("too many levels of symbolic links")
)

// A Sum tells one content of a file from another, in any process; times are too coarse for that. It is "" for no file.
type Sum string

// Unknown is the sum of no content that a file can have.
const Unknown Sum = "unknown"

// sumOf joins two checksums that processors have instructions for, so that it adds little to opening a large file.
func sumOf(raw []byte) Sum {
	return Sum(fmt.Sprintf("%08x%08x%x", crc32.ChecksumIEEE(raw), crc32.Checksum(raw, crc32.MakeTable(crc32.Castagnoli)), len(raw)))
}

// A File is a path, and what is known to be there. The path is "" until a new text has a name.
type File struct {
	Path    string
	Base    Sum // of what a save may replace: what was read, or last saved
	Format  charset.Format
	Rules   charset.Rules    // of its language, if it has one: a save follows what the text declares
	Problem *charset.Problem // with its encoding, when it was read
}

// Open reads a file, in the encoding that its mark, the user or its own text names. One that does not exist is empty.
func Open(path string, o charset.Options) (*File, text.Rope, error) {
	raw, sum, err := read(path)
	if err != nil {
		return nil, text.Rope{}, err
	}
	body, format, problem := charset.Open(raw, o)
	return &File{path, sum, format, o.Rules, problem}, text.New(body), nil
}

// read refuses pipes and devices, which could block and cannot be replaced.
func read(path string) ([]byte, Sum, error) {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return nil, "", &fs.PathError{Op: "open", Path: path, Err: errIrregular}
	}
	switch raw, err := os.ReadFile(path); {
	case path == "" || errors.Is(err, fs.ErrNotExist):
		return nil, "", nil
	case err != nil:
		return nil, "", err
	default:
		return raw, sumOf(raw), nil
	}
}

// Exists reports whether the file was there when it was read or last saved.
func (f *File) Exists() bool { return f.Base != "" }

// Save is [File.Overwrite], but fails with [ErrChanged] rather than lose what another program wrote.
func (f *File) Save(src text.Rope) error {
	switch _, sum, err := read(f.Path); {
	case err != nil:
		return err
	case sum != "" && sum != f.Base:
		return ErrChanged
	}
	return f.Overwrite(src)
}

// Overwrite replaces the file, at the end of any symbolic links, and keeps its mode and owner.
func (f *File) Overwrite(src text.Rope) error {
	target, err := resolve(f.Path)
	if err != nil {
		return err
	}
	old, err := writable(target)
	if err != nil {
		return err
	}
	raw, format, err := f.Encode(src)
	if err != nil {
		return err
	}
	if err := replace(target, raw, old); err != nil {
		return err
	}
	f.Format, f.Base = format, sumOf(raw)
	return nil
}

// Encode returns the bytes that a save would write, and their format.
func (f *File) Encode(src text.Rope) ([]byte, charset.Format, error) {
	all := make([]byte, 0, src.Len())
	for chunk := range src.Chunks(0, src.Len()) {
		all = append(all, chunk...)
	}
	format := f.Format.Following(all, f.Rules)
	raw, err := format.Encode(all)
	if err != nil {
		return nil, format, &EncodingError{err}
	}
	return raw, format, nil
}

// An EncodingError says which character of a text the file's encoding does not have.
type EncodingError struct{ error }

// RealPath returns the one name that all the ways to a file share, as far as it can be found.
func RealPath(path string) string {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	if target, err := resolve(path); err == nil {
		path = target
	}
	return path
}

// ExpandHome replaces a leading ~ or ~user as a shell does. Any other path stays as it is.
func ExpandHome(path string) string {
	first, rest, _ := strings.Cut(filepath.ToSlash(path), "/")
	name, tilde := strings.CutPrefix(first, "~")
	if home, err := os.UserHomeDir(); tilde && name == "" && err == nil {
		return filepath.Join(home, rest)
	}
	if tilde && name != "" {
		if account, err := user.Lookup(name); err == nil {
			return filepath.Join(account.HomeDir, rest)
		}
	}
	return path
}

// resolve follows symbolic links, even to a file that is not there yet.
func resolve(path string) (string, error) {
	for range maxLinks {
		dir, name := filepath.Split(path)
		dir, err := filepath.EvalSymlinks(dir + ".")
		if err != nil {
			return "", err
		}
		path = filepath.Join(dir, name)
		if info, err := os.Lstat(path); err != nil || info.Mode()&fs.ModeSymlink == 0 {
			return path, nil //nolint:nilerr // a missing file is one to create
		}
		if path, err = os.Readlink(path); err != nil {
			return "", err
		}
		if !filepath.IsAbs(path) {
			path = dir + string(filepath.Separator) + path // Join would drop "link/.."
		}
	}
	return "", &fs.PathError{Op: "open", Path: path, Err: errLinkLoop}
}

// writable describes the file to be replaced, or gives nil if there is none. It
// checks the file's own permission, which a rename would pass over.
func writable(path string) (fs.FileInfo, error) {
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil, nil
	case err != nil:
		return nil, err
	case !info.Mode().IsRegular():
		return nil, &fs.PathError{Op: "open", Path: path, Err: errIrregular}
	}
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return nil, err
	}
	return info, file.Close()
}

func replace(path string, raw []byte, old fs.FileInfo) error {
	dir, mode := filepath.Dir(path), fs.FileMode(0o666) // less the umask
	if old != nil {
		mode = 0o600 // private until it has the old file's owner
	}
	temporary, err := os.OpenFile(filepath.Join(dir, ".coppice-"+rand.Text()), os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return fmt.Errorf("cannot write in %s: %w", dir, errors.Unwrap(err))
	}
	if err = Fill(temporary, raw, old); err == nil {
		err = os.Rename(temporary.Name(), path)
	}
	if err != nil {
		_ = os.Remove(temporary.Name()) // the first error is the one to tell
		if cause := errors.Unwrap(err); cause != nil {
			return cause // the temporary name would only confuse
		}
		return err
	}
	SyncFolder(dir)
	return nil
}

// SyncFolder makes the names in a folder last through a power cut, on the systems that can.
func SyncFolder(dir string) {
	if folder, err := os.Open(dir); err == nil {
		_ = folder.Sync()
		_ = folder.Close()
	}
}

// Fill writes a new file through to the disk and closes it. It takes the mode and owner of like, if there is one.
func Fill(file *os.File, raw []byte, like fs.FileInfo) error {
	_, err := file.Write(raw)
	if err == nil && like != nil {
		keepOwner(file, like)
		err = file.Chmod(like.Mode())
	}
	if err == nil {
		err = file.Sync()
	}
	if closing := file.Close(); err == nil {
		return closing
	}
	return err
}
