package cli

// This file finds the files that check reads.

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/coppice-parser/coppice/languages"
	"github.com/coppice-parser/coppice/structured"
)

// A target is a file to check, or the reason why a folder could not be read.
type target struct {
	path string
	err  error
}

// targets expands the folders among paths, and gives each file once.
func (a *App) targets(ctx context.Context, c chooser, paths []string) ([]target, error) {
	var all []target
	for _, path := range paths {
		if path == stdinPath || !isFolder(path) {
			all = append(all, target{path: path})
			continue
		}
		found, err := walk(ctx, path)
		if err != nil {
			return nil, err
		}
		found = a.wanted(c, found)
		if len(found) == 0 {
			a.notef("%s: no file in it is of a known language", path)
		}
		all = append(all, found...)
	}
	seen := map[string]bool{}
	return slices.DeleteFunc(all, func(t target) bool {
		key := filepath.Clean(t.path)
		again := seen[key]
		seen[key] = true
		return again
	}), nil
}

// walk returns the regular files below root, sorted by name. It enters no
// hidden folder, and follows links to files but not to folders.
func walk(ctx context.Context, root string) ([]target, error) {
	var found []target
	root += string(filepath.Separator) // so that root itself may be a link
	err := filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			found = append(found, target{path, err})
		case entry.IsDir() && path != root && strings.HasPrefix(entry.Name(), "."):
			return fs.SkipDir
		case entry.Type().IsRegular(), entry.Type() == fs.ModeSymlink && isRegular(path):
			found = append(found, target{path: path})
		}
		return ctx.Err()
	})
	return found, err
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

func isRegular(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular()
}

// wanted keeps the files of a folder that have a language. A forced language
// takes those that it claims by name, or all if it claims none of them.
func (a *App) wanted(c chooser, found []target) []target {
	if c.forced == nil {
		return slices.DeleteFunc(found, func(t target) bool {
			_, err := c.registry.ForFile(t.path)
			return t.err == nil && errors.Is(err, languages.ErrUnknown)
		})
	}
	header := a.forcedHeader(c)
	if !slices.ContainsFunc(found, func(t target) bool { return claims(header, t.path) }) {
		return found
	}
	return slices.DeleteFunc(found, func(t target) bool { return t.err == nil && !claims(header, t.path) })
}

func (a *App) forcedHeader(c chooser) structured.Header {
	if a.Grammar != "" {
		src, _ := a.readOwn(a.Grammar) // it has just been loaded
		return structured.ReadHeader(src)
	}
	list := c.registry.List()
	return list[slices.IndexFunc(list, func(info languages.Info) bool { return info.Name == c.forced.Name() })].Header
}

func claims(h structured.Header, path string) bool {
	name := strings.ToLower(filepath.Base(path))
	return slices.ContainsFunc(filePatterns(h), func(glob string) bool {
		ok, _ := filepath.Match(strings.ToLower(filepath.Base(glob)), name) // a bad glob matches nothing
		return ok
	})
}

// filePatterns returns the globs for a language's files.
func filePatterns(h structured.Header) []string {
	var globs []string
	for _, extension := range h.Extensions {
		globs = append(globs, "*."+strings.TrimPrefix(extension, "."))
	}
	return append(globs, h.Filenames...)
}
