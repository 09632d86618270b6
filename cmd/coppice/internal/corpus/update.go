package corpus

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/coppice-parser/coppice/cmd/coppice/internal/atomicfile"
	"github.com/coppice-parser/coppice/text"
)

// Update writes the actual trees of the updatable results, which are of this
// file's cases and in their order. Every other byte of the file stays.
func (f *File) Update(results []Result) error {
	if !slices.ContainsFunc(results, Result.Updatable) {
		return nil
	}
	src := text.FromString(f.text)
	newline := src.Slice(src.Line(0).End, src.Line(1).Start)
	var b strings.Builder
	at := 0
	for _, r := range results {
		if !r.Updatable() {
			continue
		}
		c := r.Case
		b.WriteString(f.text[at:c.expectedAt])
		if last := f.text[c.expectedAt-1]; last != '\n' && last != '\r' {
			b.WriteString(newline)
		}
		b.WriteString(newline + strings.Join(append(comments(c.Expected), r.update...), newline) + newline)
		at = c.expectedAt + len(c.Expected)
		if at < len(f.text) {
			b.WriteString(newline)
		}
	}
	b.WriteString(f.text[at:])
	raw, err := f.format.Encode([]byte(b.String()))
	if err != nil {
		return fmt.Errorf("%s: %w", f.Path, err)
	}
	return replaceFile(f.Path, raw)
}

// comments returns the comments of an expected tree, which an update moves above the new one.
func comments(expected string) []string {
	var found []string
	for _, token := range tokenPattern().FindAllString(expected, -1) {
		if token[0] == ';' {
			found = append(found, strings.TrimSpace(token))
		}
	}
	return found
}

// replaceFile follows symbolic links, and keeps the mode.
func replaceFile(path string, content []byte) error {
	path, err := filepath.EvalSymlinks(path)
	if err != nil {
		return err
	}
	info, err := os.Stat(path)
	if err != nil {
		return err
	}
	return atomicfile.Write(path, content, info.Mode())
}
