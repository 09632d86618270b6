package languages

// This file serves programs that stay open while files change: editors and language servers.

import (
	"errors"
	"path/filepath"
	"slices"
	"strings"
)

// Reload returns a registry that reads its files anew, with more folders before its own.
func (r *Registry) Reload(dirs ...string) *Registry {
	next := *r
	next.dirs = slices.Concat(dirs, r.dirs)
	return newRegistry(next)
}

// Files returns the grammar and query files that are now in the registry's folders.
func (r *Registry) Files() (files []string) {
	add := func(dir, suffix string) {
		for _, file := range r.store.list(dir) {
			if strings.HasSuffix(file.Name(), suffix) {
				files = append(files, filepath.Join(dir, file.Name()))
			}
		}
	}
	for _, dir := range r.subdirs("languages") {
		add(dir, grammarSuffix)
	}
	for _, dir := range r.subdirs("queries") {
		for _, folder := range r.store.list(dir) {
			add(filepath.Join(dir, folder.Name()), querySuffix)
		}
	}
	return files
}

// Reload returns the same language as another registry has it, or as its grammar file now is.
func (l *Language) Reload(r *Registry) (next *Language, err error) {
	if e := l.registry.named(l.name); len(l.files) > 0 && (e == nil || e.Path != l.files[0]) {
		next, err = r.Load(l.files[0])
	} else {
		next, err = r.Get(l.name)
	}
	if err != nil {
		return nil, err
	}
	for _, path := range l.given {
		next = next.WithQueries(path)
	}
	return next, nil
}

// Choose returns the language of a file that starts with head, and that an editor
// takes for the language id. Editors know fewer languages than files do, and some
// name one after the mode that shows it. So where the two differ, id wins only if
//
//   - it extends the file's language, as cpp does for a.h; or
//   - it is the very name of a language that the file's does not extend, and only the extension says otherwise.
func (r *Registry) Choose(id, path string, head []byte) (*Language, error) {
	said, badName := r.Get(id)
	if errors.Is(badName, ErrUnknown) {
		return r.Detect(path, head)
	}
	e := r.byName(path)
	if e == nil || badName != nil {
		return said, badName
	}
	if slices.Contains(said.bases, e.Name) {
		return said, nil
	}
	own, err := e.load()
	wellKnown := r.byName("file"+filepath.Ext(path)) != e
	if err == nil && !wellKnown && !slices.Contains(own.bases, said.name) && strings.EqualFold(id, said.name) {
		return said, nil
	}
	return own, err
}
