package inspect

// This file finds the files that check and search read. It holds no list of them.

import (
	"context"
	"errors"
	"iter"
	"path/filepath"
	"slices"
	"strings"

	"github.com/coppice-parser/coppice/cmd/coppice/internal/cli"
	"github.com/coppice-parser/coppice/internal/walk"
	"github.com/coppice-parser/coppice/languages"
	"github.com/coppice-parser/coppice/structured"
)

// A target is a file to read, or what there is to say about a folder.
type target struct {
	path  string
	named bool   // by the user, and not found in a folder
	err   error  // why the folder could not be read
	note  string // why nothing in it was
}

// chooser returns how to read the file. One that the user did not name is passed over if it is binary.
func (t target) chooser(c cli.Chooser) cli.Chooser {
	c.OnlyText = !t.named
	return c
}

// A finder expands folders into the files that have a language.
type finder struct {
	app     *cli.App
	chooser cli.Chooser
	walk.Options
	// takeAll has a forced language read all the files of a folder in which it claims none.
	takeAll bool
}

// targets yields the files at and below paths, each once.
func (f finder) targets(ctx context.Context, paths []string) iter.Seq[target] {
	return func(yield func(target) bool) {
		repeats := newRepeats(paths)
		for _, path := range paths {
			found := slices.Values([]target{{path: path, named: true}})
			if path != cli.StdinPath && cli.IsFolder(path) {
				found = f.inFolder(ctx, path)
			}
			for t := range found {
				if !repeats.has(t.path) && !yield(t) {
					return
				}
			}
		}
	}
}

func (f finder) inFolder(ctx context.Context, folder string) iter.Seq[target] {
	return func(yield func(target) bool) {
		wanted, found := f.wanted(ctx, folder), false
		for path, err := range walk.Files(ctx, folder, f.Options) {
			if err != nil || wanted(path) {
				found = true
				if !yield(target{path: path, err: err}) {
					return
				}
			}
		}
		switch {
		case found || ctx.Err() != nil:
		case f.NoIgnore || !anyFile(ctx, folder, walk.Options{NoIgnore: true}, f.hasLanguage):
			yield(target{path: folder, note: "no file in it is of a known language"})
		default:
			yield(target{path: folder, note: "each of its files is ignored or excluded; --no-ignore reads those that git ignores"})
		}
	}
}

func anyFile(ctx context.Context, folder string, o walk.Options, test func(path string) bool) bool {
	for path, err := range walk.Files(ctx, folder, o) {
		if err == nil && test(path) {
			return true
		}
	}
	return false
}

// wanted returns the test for the files of a folder. A forced language takes those that it claims by name.
func (f finder) wanted(ctx context.Context, folder string) func(path string) bool {
	if f.chooser.Forced == nil {
		return f.hasLanguage
	}
	globs := cli.FilePatterns(f.forcedHeader())
	claims := func(path string) bool {
		return slices.ContainsFunc(globs, func(glob string) bool {
			ok, _ := filepath.Match(strings.ToLower(filepath.Base(glob)), strings.ToLower(filepath.Base(path))) // a bad glob matches nothing
			return ok
		})
	}
	if globs == nil || f.takeAll && !anyFile(ctx, folder, walk.Options{NoIgnore: true}, claims) {
		return func(string) bool { return true }
	}
	return claims
}

func (f finder) hasLanguage(path string) bool {
	lang, err := f.chooser.Registry.ForFile(path)
	if forced := f.chooser.Forced; forced != nil {
		return err == nil && lang.Name() == forced.Name()
	}
	return !errors.Is(err, languages.ErrUnknown)
}

// forcedHeader returns what the forced language claims. An edition claims nothing itself, and reads the files of its language.
func (f finder) forcedHeader() structured.Header {
	if f.app.Grammar != "" {
		src, _ := f.app.ReadOwn(f.app.Grammar) // it has just been loaded
		return structured.ReadHeader(src)
	}
	list := f.chooser.Registry.List()
	plain, _, _ := strings.Cut(f.chooser.Forced.Name(), "@")
	for _, name := range []string{f.chooser.Forced.Name(), plain} {
		if i := slices.IndexFunc(list, func(info languages.Info) bool { return info.Name == name }); i >= 0 && cli.FilePatterns(list[i].Header) != nil {
			return list[i].Header
		}
	}
	return structured.Header{}
}

// repeats knows the files that have been given, of those that several arguments lead to.
type repeats struct {
	arguments map[string]int
	seen      map[string]bool
}

func newRepeats(paths []string) repeats {
	r := repeats{map[string]int{}, map[string]bool{}}
	for _, path := range paths {
		r.arguments[filepath.Clean(path)]++
	}
	return r
}

// has reports whether a path has been asked about before.
func (r repeats) has(path string) bool {
	path = filepath.Clean(path)
	ways := r.arguments[path]
	for below := path; filepath.Dir(below) != below; below = filepath.Dir(below) {
		ways += r.arguments[filepath.Dir(below)]
	}
	again := r.seen[path]
	if ways > 1 {
		r.seen[path] = true
	}
	return again
}
