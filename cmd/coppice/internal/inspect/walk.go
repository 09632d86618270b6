package inspect

// This file finds the files that check reads.

import (
	"context"
	"errors"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"github.com/coppice-parser/coppice/cmd/coppice/internal/cli"
	"github.com/coppice-parser/coppice/languages"
	"github.com/coppice-parser/coppice/structured"
)

// A target is a file to check, or the reason why a folder could not be read.
type target struct {
	path string
	err  error
}

// targets expands the folders among paths, and gives each file once.
func targets(ctx context.Context, a *cli.App, c cli.Chooser, paths []string) ([]target, error) {
	var all []target
	for _, path := range paths {
		if path == cli.StdinPath || !cli.IsFolder(path) {
			all = append(all, target{path: path})
			continue
		}
		found, err := walk(ctx, path)
		if err != nil {
			return nil, err
		}
		found = wanted(a, c, found)
		if len(found) == 0 {
			a.Notef("%s: no file in it is of a known language", path)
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
		case entry.Type().IsRegular(), entry.Type() == fs.ModeSymlink && cli.IsRegular(path):
			found = append(found, target{path: path})
		}
		return ctx.Err()
	})
	return found, err
}

// wanted keeps the files of a folder that have a language. A forced language
// takes those that it claims by name, or all if it claims none of them.
func wanted(a *cli.App, c cli.Chooser, found []target) []target {
	if c.Forced == nil {
		return slices.DeleteFunc(found, func(t target) bool {
			_, err := c.Registry.ForFile(t.path)
			return t.err == nil && errors.Is(err, languages.ErrUnknown)
		})
	}
	header := forcedHeader(a, c)
	if !slices.ContainsFunc(found, func(t target) bool { return claims(header, t.path) }) {
		return found
	}
	return slices.DeleteFunc(found, func(t target) bool { return t.err == nil && !claims(header, t.path) })
}

func forcedHeader(a *cli.App, c cli.Chooser) structured.Header {
	if a.Grammar != "" {
		src, _ := a.ReadOwn(a.Grammar) // it has just been loaded
		return structured.ReadHeader(src)
	}
	list := c.Registry.List()
	return list[slices.IndexFunc(list, func(info languages.Info) bool { return info.Name == c.Forced.Name() })].Header
}

func claims(h structured.Header, path string) bool {
	name := strings.ToLower(filepath.Base(path))
	return slices.ContainsFunc(cli.FilePatterns(h), func(glob string) bool {
		ok, _ := filepath.Match(strings.ToLower(filepath.Base(glob)), name) // a bad glob matches nothing
		return ok
	})
}
