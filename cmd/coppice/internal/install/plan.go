package install

// This file works out the files of a package's languages.

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/coppice-parser/coppice/structured"
)

// A Language is what is to be installed under one name.
type Language struct {
	Name     string
	Files    []File // the grammar first
	Warnings []string
}

// A File is a file of a configuration folder.
type File struct {
	Path string // inside that folder
	Text []byte
}

// Options change what a package says.
type Options struct {
	Name      string   // of its first language
	FileTypes []string // more for that one
}

const (
	plainName     = `^[a-z0-9_][a-z0-9_-]{0,63}$`
	plainFileType = `^[\pL\pN_.+~#@-]*[\pL\pN_+~#@-]$`
)

func matches(pattern, text string) bool { return regexp.MustCompile(pattern).MatchString(text) }

// Plan reads a checkout or an npm package, and returns its languages. It writes nothing.
func Plan(folder string, o Options) ([]Language, error) {
	info, err := os.Stat(folder)
	if err != nil {
		return nil, err
	}
	if !info.IsDir() {
		return nil, fmt.Errorf("%s is no folder; name a grammar's checkout, or its npm package once that is unpacked", folder)
	}
	entries, err := readEntries(folder)
	if err != nil {
		return nil, err
	}
	var all []Language
	names := map[string]string{} // by the path of the grammar
	for _, e := range entries {
		e.FileTypes = slices.Concat(e.FileTypes, o.FileTypes)
		source := grammarPath(e.Path)
		l, grammar, err := e.language(folder, names[source], o.Name)
		if err != nil {
			return nil, err
		}
		o, names[source] = Options{}, cmp.Or(names[source], l.Name)
		if slices.ContainsFunc(all, func(other Language) bool { return other.Name == l.Name }) {
			all[0].Warnings = append(all[0].Warnings, fmt.Sprintf("a second language called %s is left out", l.Name))
			continue
		}
		l.Files = []File{{filepath.Join("languages", l.Name+".peg"), append(l.header(e), grammar...)}}
		l.addQueries(folder, e)
		all = append(all, l)
	}
	return all, nil
}

// language names the language of an entry, and returns its grammar. If an earlier one has the same grammar, it extends that.
func (e entry) language(folder, earlier, name string) (l Language, grammar []byte, err error) {
	if earlier != "" {
		l.Name = earlier
		if len(e.FileTypes) > 0 && matches(plainName, earlier+"_"+e.FileTypes[0]) {
			l.Name += "_" + e.FileTypes[0]
		}
		return l, fmt.Appendf(nil, "@extends %q ;\n", earlier), nil
	}
	src, err := readIn(folder, grammarPath(e.Path))
	if errors.Is(err, fs.ErrNotExist) {
		return l, nil, fmt.Errorf("%w; where a grammar has only grammar.js, `tree-sitter generate` makes this file", err)
	}
	if err != nil {
		return l, nil, err
	}
	imported, err := structured.Import(src)
	if err != nil {
		return l, nil, fmt.Errorf("%s: %w", filepath.Join(folder, grammarPath(e.Path)), err)
	}
	l.Name, l.Warnings = strings.ToLower(cmp.Or(name, imported.Name)), imported.Warnings
	if !matches(plainName, l.Name) {
		return l, nil, fmt.Errorf("%.80q cannot be the name of a language, which has only letters, digits, _ and -; give one with --name", l.Name)
	}
	return l, imported.Source, nil
}

// header returns the declarations that claim files. To tree-sitter, a file type is an extension or a whole name.
func (l *Language) header(e entry) []byte {
	const longestExtension = 4 // a longer word may well be a name, such as makefile
	var extensions, names, aliases []string
	if len(e.FileTypes) == 0 {
		l.Warnings = append(l.Warnings, fmt.Sprintf("the package lists no file types, so it gets *.%s; give others with --file-type", l.Name))
		extensions = []string{l.Name}
	}
	for _, t := range e.FileTypes {
		if !matches(plainFileType, t) {
			l.Warnings = append(l.Warnings, fmt.Sprintf("the file type %.40q is left out", t))
			continue
		}
		if extension := strings.ToLower(strings.TrimPrefix(t, ".")); !slices.Contains(extensions, extension) {
			extensions = append(extensions, extension)
		}
		if len(t) > longestExtension || strings.Contains(t, ".") || t != strings.ToLower(t) && len(t) > 1 {
			names = append(names, t)
		}
	}
	for alias := range strings.SplitSeq(strings.TrimPrefix(strings.Trim(e.InjectionRegex, "^$()"), "?:"), "|") {
		if matches(plainName, alias) && alias != l.Name {
			aliases = append(aliases, alias)
		}
	}
	var b bytes.Buffer
	for i, words := range [][]string{extensions, names, aliases} {
		for j, word := range words {
			words[j] = strconv.Quote(word)
		}
		if len(words) > 0 {
			fmt.Fprintf(&b, "@%s %s ;\n", []string{"extensions", "filenames", "aliases"}[i], strings.Join(words, " "))
		}
	}
	return append(b.Bytes(), '\n')
}

// addQueries adds a file for each kind of query: those that the entry lists, joined, or else the one in a usual place.
func (l *Language) addQueries(folder string, e entry) {
	listed := e.queries()
	for _, kind := range slices.Sorted(maps.Keys(listed)) {
		var texts [][]byte
		for _, name := range listed[kind] {
			src, err := readQuery(folder, name)
			if err != nil {
				l.Warnings = append(l.Warnings, fmt.Sprintf("some %s are left out: %v", kind, err))
				continue
			}
			texts = append(texts, src)
		}
		for _, dir := range []string{path.Join(e.Path, "queries"), path.Join("queries", l.Name), path.Join("queries", path.Base(e.Path)), "queries"} {
			if src, err := readIn(folder, path.Join(dir, kind+".scm")); texts == nil && err == nil {
				texts = [][]byte{src}
			}
		}
		if texts != nil {
			l.Files = append(l.Files, File{filepath.Join("queries", l.Name, kind+".scm"), bytes.Join(texts, []byte("\n"))})
		} else if kind == "highlights" {
			l.Warnings = append(l.Warnings, "the package has no highlights.scm")
		}
	}
}
