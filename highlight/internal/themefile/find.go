package themefile

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// This file finds the file of a theme, and of those that it inherits.

// Load reads the theme at a path, or of a name in dirs or among the bundled ones, which are themes/NAME.toml.
func Load(bundled fs.FS, name string, dirs []string) (*Theme, error) {
	f := finder{bundled: bundled, dirs: dirs}
	var path string
	var src []byte
	var err error
	if strings.HasSuffix(name, ".toml") || filepath.Base(name) != name {
		f.dirs = append([]string{filepath.Dir(name)}, dirs...)
		f.seen = []string{filepath.Clean(name)}
		path = name
		src, err = os.ReadFile(path)
	} else {
		path, src, err = f.find(name)
	}
	if err != nil {
		return nil, err
	}
	return f.parse(path, src)
}

// Parse reads a theme from src. The name is the file's, for messages.
func Parse(bundled fs.FS, name string, src []byte, dirs []string) (*Theme, error) {
	return (&finder{bundled: bundled, dirs: dirs}).parse(name, src)
}

// Names returns the names of the bundled themes and of those in dirs, sorted.
func Names(bundled fs.FS, dirs []string) (names []string) {
	entries, _ := fs.ReadDir(bundled, "themes") // it is embedded
	for _, dir := range dirs {
		own, _ := os.ReadDir(dir) // a folder that is not there has no themes
		entries = append(entries, own...)
	}
	for _, entry := range entries {
		if name, ok := strings.CutSuffix(entry.Name(), ".toml"); ok {
			names = append(names, name)
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// A finder never returns a file twice. That ends cycles, and lets a
// user's dark.toml inherit the bundled theme of its own name.
type finder struct {
	bundled fs.FS
	dirs    []string
	seen    []string
}

func (f *finder) find(name string) (path string, src []byte, err error) {
	if !filepath.IsLocal(name) {
		return "", nil, fmt.Errorf("%q is not the name of a theme", name)
	}
	cycle := false
	for _, dir := range f.dirs {
		path = filepath.Join(dir, name+".toml")
		if slices.Contains(f.seen, path) {
			cycle = true
			continue
		}
		if src, err := os.ReadFile(path); !errors.Is(err, fs.ErrNotExist) {
			f.seen = append(f.seen, path)
			return path, src, err
		}
	}
	if name == "default" || name == "base16_default" { // the two that Helix has built in
		name = "dark"
	}
	if src, err := fs.ReadFile(f.bundled, "themes/"+name+".toml"); err == nil {
		f.dirs = nil // a bundled theme inherits only bundled ones
		return name + ".toml", src, nil
	}
	if cycle {
		return "", nil, fmt.Errorf("theme %q inherits itself", name)
	}
	return "", nil, fmt.Errorf("unknown theme %q: use %s, or the path of a .toml file", name, strings.Join(Names(f.bundled, f.dirs), ", "))
}
