// Package languages finds the grammar and the queries for a language or a file.
//
// The bundled languages need no set-up, come compiled, and cost nothing until they are used.
// A [Registry] adds folders of the user's own, laid out as
//
//	languages/NAME.peg
//	queries/NAME/highlights.scm, locals.scm, and the other kinds of [Language.Query]
//	themes/NAME.toml
//
// The build tag coppice_nobundle leaves the bundled languages out of a program; see [Export].
package languages

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/coppice-parser/coppice/internal/spell"
	"github.com/coppice-parser/coppice/structured"
)

// ErrUnknown is in the error for a name or a file that no language has.
var ErrUnknown = errors.New("unknown language")

// UserDir returns the user's own folder: "coppice" under $XDG_CONFIG_HOME, or
// else under the system's configuration directory. It is "" if there is neither.
func UserDir() string {
	dir := os.Getenv("XDG_CONFIG_HOME")
	if !filepath.IsAbs(dir) {
		var err error
		if dir, err = os.UserConfigDir(); err != nil {
			return ""
		}
	}
	return filepath.Join(dir, "coppice")
}

// A Registry is a set of languages. It reads each file at most once, when it
// is first needed, and is safe to share between goroutines.
type Registry struct {
	store     store
	dirs      []string
	firstWins bool            // in the highlights that are not bundled
	entries   func() []*entry // the user's first
}

// An Info describes a language without loading it.
type Info struct {
	Name string
	Path string // of its grammar; "" if it is bundled
	structured.Header
}

type entry struct {
	Name, Path string // as in Info
	header     func() structured.Header
	load       func() (*Language, error)
}

// NewRegistry returns the languages in dirs, and the bundled ones. An earlier
// folder overrides a later one, file by file. A folder need not exist.
func NewRegistry(dirs ...string) *Registry {
	return newRegistry(Registry{dirs: slices.DeleteFunc(slices.Clone(dirs), func(dir string) bool { return dir == "" })})
}

// NewRegistryFS is [NewRegistry] for folders in fsys, such as an [embed.FS]. With
// no dirs, the one folder is the root of fsys. The paths of [Registry.Load],
// [Language.WithQueries] and [Language.Files] are in fsys too.
func NewRegistryFS(fsys fs.FS, dirs ...string) *Registry {
	if len(dirs) == 0 {
		dirs = []string{"."}
	}
	return newRegistry(Registry{store: store{fsys}, dirs: slices.Clone(dirs)})
}

// WithFirstPatternWinning returns a registry of the same folders, for highlights
// that expect the first of the patterns on a node to colour it, and not the last.
// The bundled queries are read as they were written. One file can ask for the
// same with the line "; precedence: first", or keep out with "; precedence: last".
func (r *Registry) WithFirstPatternWinning() *Registry {
	return newRegistry(Registry{store: r.store, dirs: r.dirs, firstWins: true})
}

func newRegistry(r Registry) *Registry {
	r.entries = sync.OnceValue(r.scan)
	return &r
}

func (r *Registry) scan() (entries []*entry) {
	add := func(name, path string, header func() structured.Header, read func() ([]byte, error)) {
		if i := slices.IndexFunc(entries, func(e *entry) bool { return e.Name == name }); i >= 0 {
			// An override that claims no files keeps those of the language that it replaces.
			if h := entries[i].header(); len(h.Extensions)+len(h.Filenames)+len(h.Interpreters) == 0 {
				kept := header()
				kept.Aliases = append(kept.Aliases, h.Aliases...)
				entries[i].header = func() structured.Header { return kept }
			}
			return
		}
		entries = append(entries, &entry{name, path, sync.OnceValue(header), sync.OnceValues(func() (*Language, error) {
			src, err := read()
			if err != nil {
				return nil, err
			}
			return r.load(name, path, src)
		})})
	}
	for _, dir := range r.subdirs("languages") {
		for _, file := range r.store.list(dir) {
			if name, ok := strings.CutSuffix(file.Name(), grammarSuffix); ok && !file.IsDir() {
				path := filepath.Join(dir, file.Name())
				src, err := r.store.read(path)
				add(name, path, func() structured.Header { return structured.ReadHeader(src) }, func() ([]byte, error) { return src, err })
			}
		}
	}
	for _, name := range bundledNames() {
		add(name, "", func() structured.Header { return bundledHeader(name) }, func() ([]byte, error) { return bundledGrammar(name) })
	}
	return entries
}

func (r *Registry) subdirs(name string) []string {
	dirs := make([]string, len(r.dirs))
	for i, dir := range r.dirs {
		dirs[i] = filepath.Join(dir, name)
	}
	return dirs
}

// ThemeDirs returns the folders on disk that hold the user's themes. A registry over an [fs.FS] has none.
func (r *Registry) ThemeDirs() []string {
	if r.store.fsys != nil {
		return nil
	}
	return r.subdirs("themes")
}

// List returns the languages in the order of their names.
func (r *Registry) List() []Info {
	var list []Info
	for _, e := range r.entries() {
		info := Info{e.Name, e.Path, e.header()}
		for _, names := range []*[]string{&info.Extensions, &info.Filenames, &info.Interpreters, &info.Aliases} {
			*names = slices.Clone(*names)
		}
		list = append(list, info)
	}
	slices.SortFunc(list, func(a, b Info) int { return strings.Compare(a.Name, b.Name) })
	return list
}

func (r *Registry) find(fits func(*entry) bool) *entry {
	entries := r.entries()
	if i := slices.IndexFunc(entries, fits); i >= 0 {
		return entries[i]
	}
	return nil
}

func holds(names []string, name string) bool {
	return slices.ContainsFunc(names, func(n string) bool { return strings.EqualFold(n, name) })
}

// spellings returns a name as editors write it: what is c_sharp in one is c-sharp
// or c.sharp in another. The first is the name itself. An edition has no other.
func spellings(name string) []string {
	all := []string{name}
	if !strings.ContainsAny(name, "_-.") || name != plainName(name) {
		return all
	}
	for _, joint := range []string{"_", "-", "."} {
		if other := strings.NewReplacer("_", joint, "-", joint, ".", joint).Replace(name); other != name {
			all = append(all, other)
		}
	}
	return all
}

// named returns the entry that Get would load, or nil.
func (r *Registry) named(name string) *entry {
	for _, name := range spellings(name) {
		if e := r.find(func(e *entry) bool { return strings.EqualFold(e.Name, name) }); e != nil {
			return e
		}
		if e := r.find(func(e *entry) bool { return holds(e.header().Aliases, name) || holds(e.header().Extensions, name) }); e != nil {
			return e
		}
	}
	return nil
}

// Get returns the language with a name, an alias or an extension, in any letter
// case. A "-" or a "." may stand for a "_", as in Helix's markdown.inline.
func (r *Registry) Get(name string) (*Language, error) {
	if e := r.named(name); e != nil {
		return e.load()
	}
	var names []string
	for _, e := range r.entries() {
		names = append(names, e.Name)
	}
	if names == nil {
		return nil, fmt.Errorf("%w %q%s", ErrUnknown, name, whyUnknown)
	}
	if nearest := spell.Nearest(name, names); nearest != "" {
		return nil, fmt.Errorf("%w %q; did you mean %s?", ErrUnknown, name, nearest)
	}
	slices.Sort(names)
	return nil, fmt.Errorf("%w %q; the languages are %s%s", ErrUnknown, name, strings.Join(names, ", "), whyUnknown)
}

// Load returns the language of a grammar file, reading it anew each time. Its
// queries may also lie beside the file: in queries/NAME, in queries, or in the same folder.
func (r *Registry) Load(path string) (*Language, error) {
	src, err := r.store.read(path)
	if err != nil {
		return nil, err
	}
	return r.LoadSource(path, src)
}

// LoadSource is [Registry.Load] for a text that stands for the file at path, such as an unsaved one.
func (r *Registry) LoadSource(path string, src []byte) (*Language, error) {
	name, dir := strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)), filepath.Dir(path)
	l, err := r.load(name, path, src)
	if err != nil {
		return nil, err
	}
	beside := []string{filepath.Join(dir, "queries", name), filepath.Join(dir, "queries"), dir}
	if filepath.Base(dir) == "languages" {
		beside = append(beside, filepath.Join(dir, "..", "queries", name))
	}
	l.queryDirs = append(beside, l.queryDirs...)
	return l, nil
}
