package languages

// This file reads grammar and query files as editors save them, from the disk or from an fs.FS.

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
	"unicode/utf16"
)

// maxSource is far above any real grammar or query file.
const maxSource = 16 << 20

// A store is where a registry's folders lie. Paths in it are written as the system's are.
type store struct {
	fsys fs.FS // nil for the disk
}

func (s store) open(path string) (fs.File, error) {
	if s.fsys == nil {
		return os.Open(path)
	}
	name := filepath.ToSlash(filepath.Clean(path))
	if !fs.ValidPath(name) {
		return nil, &fs.PathError{Op: "open", Path: path, Err: fs.ErrNotExist}
	}
	return s.fsys.Open(name)
}

func (s store) has(path string) bool {
	f, err := s.open(path)
	if err == nil {
		_ = f.Close()
	}
	return !errors.Is(err, fs.ErrNotExist) && !errors.Is(err, syscall.ENOTDIR)
}

// list returns what is in a folder, in order. The folder need not exist.
func (s store) list(dir string) (entries []fs.DirEntry) {
	if s.fsys == nil {
		entries, _ = os.ReadDir(dir)
	} else {
		entries, _ = fs.ReadDir(s.fsys, filepath.ToSlash(dir))
	}
	return entries
}

func (s store) read(path string) ([]byte, error) {
	f, err := s.open(path)
	if errors.Is(err, syscall.ENOTDIR) {
		err = &fs.PathError{Op: "open", Path: path, Err: fs.ErrNotExist}
	}
	if err != nil {
		return nil, err
	}
	defer func() { _ = f.Close() }()
	src, err := io.ReadAll(io.LimitReader(f, maxSource+1))
	if len(src) > maxSource {
		return nil, fmt.Errorf("%s passes the size limit of %d MiB", path, maxSource>>20)
	}
	return decode(src), err
}

// decode turns UTF-16 with a byte-order mark into UTF-8, and leaves all else.
func decode(src []byte) []byte {
	var order binary.ByteOrder = binary.LittleEndian
	if bytes.HasPrefix(src, []byte{0xFE, 0xFF}) {
		order = binary.BigEndian
	} else if !bytes.HasPrefix(src, []byte{0xFF, 0xFE}) {
		return src
	}
	units := make([]uint16, len(src)/2-1)
	for i := range units {
		units[i] = order.Uint16(src[2+2*i:])
	}
	return []byte(string(utf16.Decode(units)))
}
