package languages

// This file tells a file's language by its name, its extension or its #! line.

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
)

// headSize is how much of a file is read to find its #! line.
const headSize = 512

// ForFile returns the language of a file. It opens the file only if the name
// does not tell, so the file need not exist.
func (r *Registry) ForFile(path string) (*Language, error) {
	if e := r.byName(path); e != nil {
		return e.load()
	}
	return r.Detect(path, readHead(path))
}

// readHead returns the start of a regular file. Reading a pipe would take its text.
func readHead(path string) []byte {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return nil
	}
	f, err := os.Open(path)
	if err != nil {
		return nil
	}
	defer func() { _ = f.Close() }()
	head, _ := io.ReadAll(io.LimitReader(f, headSize)) // what could be read will do
	return head
}

// Detect returns the language of a file that starts with head: by a well-known
// name, then by its extension in any letter case, then by its #! line.
func (r *Registry) Detect(path string, head []byte) (*Language, error) {
	e := r.byName(path)
	if name := interpreter(head); e == nil && name != "" {
		e = r.find(func(e *entry) bool {
			return holds(e.header().Interpreters, name) || holds(e.header().Interpreters, strings.TrimRight(name, "0123456789."))
		})
	}
	if e == nil {
		return nil, fmt.Errorf("%s: %w: neither its name nor its first line tells which%s", path, ErrUnknown, whyUnknown)
	}
	return e.load()
}

func (r *Registry) byName(file string) *entry {
	parts := strings.Split(strings.ToLower(filepath.ToSlash(file)), "/")
	base := parts[len(parts)-1]
	named := func(glob string) bool {
		if !strings.ContainsAny(glob, `/*?[\`) {
			return strings.EqualFold(glob, base)
		}
		tail := parts[max(0, len(parts)-1-strings.Count(glob, "/")):]
		ok, _ := path.Match(strings.ToLower(glob), strings.Join(tail, "/")) // a bad glob matches nothing
		return ok
	}
	// A pattern that leaves the extension open must match in letter case to win over one: dockerfile.go is Go.
	surely := func(glob string) bool {
		stem, open := strings.CutSuffix(path.Base(glob), "*")
		return named(glob) && (!open || strings.HasPrefix(filepath.Base(file), stem))
	}
	extends := func(extension string) bool {
		stem, ok := strings.CutSuffix(base, strings.ToLower(strings.TrimPrefix(extension, ".")))
		return ok && strings.HasSuffix(stem, ".")
	}
	return cmp.Or(
		r.find(func(e *entry) bool { return slices.ContainsFunc(e.header().Filenames, surely) }),
		r.find(func(e *entry) bool { return slices.ContainsFunc(e.header().Extensions, extends) }),
		r.find(func(e *entry) bool { return slices.ContainsFunc(e.header().Filenames, named) }),
	)
}

// interpreter returns the program that a #! line runs, looking through env and its options.
func interpreter(head []byte) string {
	line, ok := strings.CutPrefix(strings.TrimPrefix(string(decode(head[:min(len(head), headSize)])), "\uFEFF"), "#!")
	if !ok {
		return ""
	}
	if end := strings.IndexAny(line, "\r\n"); end >= 0 {
		line = line[:end]
	}
	for _, word := range strings.Fields(line) {
		if name := path.Base(word); name != "env" && word[0] != '-' && !strings.Contains(word, "=") {
			return name
		}
	}
	return ""
}
