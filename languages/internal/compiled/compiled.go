// Package compiled holds the bundled grammars as the compiler leaves them, so that they load in a few milliseconds.
// It may touch the loader of grammars, and no file. `make snapshots` writes its .snapshot files and embed.go.
//
// A file's first line names what it was made from: a checksum of the grammar's files, and the
// grammars that it extends. Where a text has changed since, the language is compiled as a user's is.
package compiled

//go:generate go test -run TestSnapshotsAreCurrent -update

import (
	"hash/crc32"
	"strconv"
	"strings"

	"github.com/coppice-parser/coppice/internal/snapshot"
	"github.com/coppice-parser/coppice/structured"
)

// Find returns the options that load a bundled grammar from its snapshot, and the grammars that it extends, nearest first.
// The options are nil if no snapshot was made from src, and from what read gives for those grammars.
func Find(name string, src []byte, read func(name string) ([]byte, error)) (bases []string, options []structured.Option) {
	line, data, _ := strings.Cut(embedded(name), "\n")
	if data == "" {
		return nil, nil
	}
	bases = strings.Fields(line)[1:]
	if line != firstLine(src, bases, read) {
		return nil, nil
	}
	return bases, []structured.Option{structured.WithImports(read), snapshot.From[structured.Option](data)}
}

func firstLine(src []byte, bases []string, read func(name string) ([]byte, error)) string {
	sum := crc32.ChecksumIEEE(src)
	for _, base := range bases {
		text, _ := read(base) // one that is gone changes the sum
		sum = crc32.Update(sum, crc32.IEEETable, text)
	}
	return strings.Join(append([]string{strconv.FormatUint(uint64(sum), 16)}, bases...), " ")
}
