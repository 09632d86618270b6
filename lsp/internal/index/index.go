// Package index keeps the symbols of the files in some folders, and searches them.
// It reads files and writes none. It knows nothing of the protocol.
package index

import (
	"bytes"
	"context"
	"fmt"
	"iter"
	"maps"
	"os"
	"strings"
	"sync"

	"github.com/coppice-parser/coppice/highlight"
	"github.com/coppice-parser/coppice/incremental"
	"github.com/coppice-parser/coppice/internal/charset"
	"github.com/coppice-parser/coppice/internal/textfile"
	"github.com/coppice-parser/coppice/internal/walk"
	"github.com/coppice-parser/coppice/languages"
	"github.com/coppice-parser/coppice/text"
)

// These bound the cost of a workspace that turns out to be someone's whole disk.
const (
	maxFiles       = 200_000
	maxFileBytes   = 4 << 20
	maxFileSymbols = 20_000
)

// An Index is safe to share between goroutines, but only one may refresh it at a time.
type Index struct {
	Unit text.Unit // of columns

	mu    sync.Mutex
	files map[string]file // by path
}

type file struct {
	stamp   string // of the file and of its language's files, when it was read
	symbols []Symbol
}

// A Symbol is a definition of tags.scm.
type Symbol struct {
	Name, Kind string
	Container  string // the name of the symbol around it, if any
	Start, End text.Position
}

// Stamps holds, for each plain file among some paths, a text that changes when that file does.
type Stamps map[string]string

// StampsOf returns the stamps that some files have now.
func StampsOf(paths ...string) Stamps {
	stamps := Stamps{}
	for _, path := range paths {
		if stamp := fileStamp(path); stamp != "" {
			stamps[path] = stamp
		}
	}
	return stamps
}

// fileStamp returns the stamp of a plain file, and otherwise "".
func fileStamp(path string) string {
	if info, err := os.Stat(path); err == nil && info.Mode().IsRegular() {
		return fmt.Sprintln(path, info.Size(), info.ModTime().UnixNano())
	}
	return ""
}

// languageStamp returns a text that changes with a language's files. A language keeps what it has read, so it
// may be older than its files are now: the stamps from when it was loaded count too.
func languageStamp(lang *languages.Language, loaded Stamps) string {
	var stamp strings.Builder
	stamp.WriteString(lang.Name())
	for _, path := range lang.Files() {
		now := fileStamp(path)
		if loaded[path] != now {
			fmt.Fprint(&stamp, "was ", loaded[path], "is ")
		}
		stamp.WriteString(now)
	}
	return stamp.String()
}

// A Stale is a file that is to be read.
type Stale struct {
	path, stamp string
	lang        *languages.Language
}

// Survey forgets the files that are no longer below the roots, and returns those that are new or have
// changed. It leaves out what git ignores, and files for which languageOf gives nil.
// loaded has the stamps of the languages' files from before those were read.
func (x *Index) Survey(ctx context.Context, roots []string, languageOf func(path string) *languages.Language, loaded Stamps) (stale []Stale, err error) {
	x.mu.Lock()
	known := maps.Clone(x.files)
	x.mu.Unlock()
	stamps, present, count := map[*languages.Language]string{}, map[string]bool{}, 0
	for path := range filesBelow(ctx, roots) {
		count++
		if count > maxFiles {
			err = fmt.Errorf("the workspace has more than %d files; the symbols of the others are left out", maxFiles)
			break
		}
		lang := languageOf(path)
		if lang == nil || present[path] {
			continue
		}
		if _, ok := stamps[lang]; !ok {
			stamps[lang] = languageStamp(lang, loaded)
		}
		present[path] = true
		if stamp := fileStamp(path) + stamps[lang]; stamp != known[path].stamp {
			stale = append(stale, Stale{path, stamp, lang})
		}
	}
	x.mu.Lock()
	defer x.mu.Unlock()
	maps.DeleteFunc(x.files, func(path string, _ file) bool { return !present[path] })
	return stale, err
}

func filesBelow(ctx context.Context, roots []string) iter.Seq[string] {
	return func(yield func(string) bool) {
		for _, root := range roots {
			for path, err := range walk.Files(ctx, root, walk.Options{Exclude: []string{"node_modules/"}}) {
				if err == nil && !yield(path) { // a folder that cannot be read has no symbols
					return
				}
			}
		}
	}
}

// Read reads a file's symbols. One that is too large, or no text, has none. So has one that gives an error.
func (x *Index) Read(ctx context.Context, f Stale) error {
	symbols, err := x.symbolsOf(ctx, f)
	x.mu.Lock()
	defer x.mu.Unlock()
	if x.files == nil {
		x.files = map[string]file{}
	}
	x.files[f.path] = file{f.stamp, symbols}
	if err != nil {
		return fmt.Errorf("the symbols of %s: %w", f.path, err)
	}
	return nil
}

func (x *Index) symbolsOf(ctx context.Context, f Stale) ([]Symbol, error) {
	if q, err := f.lang.Query("tags"); q == nil {
		return nil, err
	}
	if info, err := os.Stat(f.path); err != nil || info.Size() > maxFileBytes {
		return nil, err
	}
	raw, err := os.ReadFile(f.path)
	encoding := charset.Options{Rules: f.lang.Grammar()}
	if err != nil || walk.IsBinary(raw, encoding) {
		return nil, err
	}
	src := bytes.TrimPrefix(charset.Decode(raw, encoding).Text, []byte(textfile.ByteOrderMark)) // an editor's columns leave it out
	doc, err := incremental.Parse(ctx, f.lang.Grammar(), src)
	if err != nil {
		return nil, err
	}
	view, err := highlight.New(f.lang, doc)
	if err != nil {
		return nil, err
	}
	return Symbols(ctx, view, x.Unit)
}

// Symbols returns those of a view, the outer ones first. Their ranges are those of their names.
func Symbols(ctx context.Context, view *highlight.View, unit text.Unit) (symbols []Symbol, err error) {
	outline, err := view.Outline(ctx)
	src := view.Document().Text()
	for queue := []highlight.Symbol{{Children: outline}}; len(queue) > 0; queue = queue[1:] {
		for _, s := range queue[0].Children[:min(len(queue[0].Children), maxFileSymbols-len(symbols))] {
			symbols = append(symbols, Symbol{
				Name: s.Name, Kind: s.Kind, Container: queue[0].Name,
				Start: src.Position(s.NameRange.Start, unit), End: src.Position(s.NameRange.End, unit),
			})
			queue = append(queue, s)
		}
	}
	return symbols, err
}
