package queries

// This file reads the query files of the bundled languages.

import "io/fs"

// Bundled returns the query file of a bundled language, such as "go", for a
// kind, such as "highlights" or "folds". The name is
// the one to give to [Compile]. Where there is no such file, the error is
// [fs.ErrNotExist]. A program that is built with the tag coppice_nobundle has none.
func Bundled(language, kind string) (name string, src []byte, err error) {
	name = language + "/" + kind + ".scm"
	src, err = fs.ReadFile(bundled, name)
	return name, src, err
}

// inheritBundled is Bundled, but gives an empty file for a language that only lacks this kind of query.
func inheritBundled(language, kind string) (name string, src []byte, err error) {
	name, src, err = Bundled(language, kind)
	if err == nil {
		return name, src, nil
	}
	_, unknown := fs.Stat(bundled, language)
	if others, _ := fs.Glob(bundled, "*/"+kind+".scm"); unknown == nil && len(others) > 0 { // a bad glob matches nothing
		return name, nil, nil
	}
	return name, nil, err
}
