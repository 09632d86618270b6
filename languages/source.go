package languages

// This file reads grammar and query files as editors save them.

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"syscall"
	"unicode/utf16"
)

// maxSource is far above any real grammar or query file.
const maxSource = 16 << 20

func readSource(path string) ([]byte, error) {
	f, err := os.Open(path)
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
