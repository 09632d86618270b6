package highlight

// This file finds themes and looks styles up in them.

import (
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

//go:embed themes/*.toml
var bundledThemes embed.FS

// A Theme gives a style to each capture name, and to the parts of an editor
// ("ui.selection"). It is immutable and safe to share between goroutines.
type Theme struct {
	name   string
	styles map[string]Style
}

// LoadTheme reads a theme in Helix's format. The name is the path of a .toml
// file, or the name of a theme in one of dirs or, failing that, of a bundled
// one: "dark" or "light". A theme that it inherits is looked for beside it first.
func LoadTheme(name string, dirs ...string) (*Theme, error) {
	finder := themeFinder{dirs: dirs}
	var path string
	var src []byte
	var err error
	if strings.HasSuffix(name, ".toml") || filepath.Base(name) != name {
		finder.dirs = append([]string{filepath.Dir(name)}, dirs...)
		finder.seen = []string{filepath.Clean(name)}
		path = name
		src, err = os.ReadFile(path)
	} else {
		path, src, err = finder.find(name)
	}
	if err != nil {
		return nil, err
	}
	return finder.parse(path, src)
}

// ParseTheme reads a theme from src. The name is the file's, for messages. A
// theme that it inherits is looked for in dirs, then among the bundled ones.
func ParseTheme(name string, src []byte, dirs ...string) (*Theme, error) {
	return (&themeFinder{dirs: dirs}).parse(name, src)
}

// ThemeNames returns the names of the bundled themes and of those in dirs, sorted.
func ThemeNames(dirs ...string) []string {
	names := []string{"dark", "light"}
	for _, dir := range dirs {
		entries, _ := os.ReadDir(dir) // a folder that is not there has no themes
		for _, entry := range entries {
			if name, ok := strings.CutSuffix(entry.Name(), ".toml"); ok {
				names = append(names, name)
			}
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// A themeFinder never returns a file twice. That ends cycles, and lets a
// user's dark.toml inherit the bundled theme of its own name.
type themeFinder struct {
	dirs []string
	seen []string
}

func (f *themeFinder) find(name string) (path string, src []byte, err error) {
	if !filepath.IsLocal(name) {
		return "", nil, fmt.Errorf("%q is not the name of a theme", name)
	}
	cycle := false
	for _, dir := range f.dirs {
		path = filepath.Join(dir, name+".toml")
		if slices.Contains(f.seen, path) {
			cycle = true
		} else if src, err = os.ReadFile(path); !errors.Is(err, fs.ErrNotExist) {
			f.seen = append(f.seen, path)
			return path, src, err
		}
	}
	if name == "default" || name == "base16_default" { // the two that Helix has built in
		name = "dark"
	}
	if src, err = bundledThemes.ReadFile("themes/" + name + ".toml"); err == nil {
		f.dirs = nil // a bundled theme inherits only bundled ones
		return name + ".toml", src, nil
	}
	if cycle {
		return "", nil, fmt.Errorf("theme %q inherits itself", name)
	}
	return "", nil, fmt.Errorf("unknown theme %q: use %s, or the path of a .toml file", name, strings.Join(ThemeNames(f.dirs...), ", "))
}

// Name returns the name of the theme's file, without folder or extension.
func (t *Theme) Name() string { return t.name }

// Style returns the style of a capture, or the zero Style. It falls back from
// a.b.c to a.b and then a, and knows Helix's words for the captures of
// tree-sitter and Neovim, such as constant.numeric for number.
func (t *Theme) Style(capture string) Style {
	style, _ := t.lookup(capture)
	return style
}

// lookup is Style, and also reports whether the theme has one.
func (t *Theme) lookup(capture string) (Style, bool) {
	for name := capture; name != ""; name = broader(name) {
		if style, ok := t.styles[name]; ok {
			return style, true
		}
		// A synonym's own fallback must wait while the capture's is as close.
		for other := synonyms[name]; other != "" && other != broader(name); other = broader(other) {
			if style, ok := t.styles[other]; ok {
				return style, true
			}
			if broader(name) != "" && !strings.Contains(broader(other), ".") {
				break
			}
		}
	}
	return Style{}, false
}

// broader returns a.b for a.b.c, and "" for a.
func broader(name string) string { return name[:max(0, strings.LastIndexByte(name, '.'))] }

// synonyms gives Helix's scope for a capture that other editors name otherwise.
var synonyms = map[string]string{
	"boolean":               "constant.builtin.boolean",
	"character":             "constant.character",
	"conditional":           "keyword.control.conditional",
	"delimiter":             "punctuation.delimiter",
	"escape":                "constant.character.escape",
	"exception":             "keyword.control.exception",
	"field":                 "variable.other.member",
	"float":                 "constant.numeric.float",
	"include":               "keyword.control.import",
	"keyword.conditional":   "keyword.control.conditional",
	"keyword.exception":     "keyword.control.exception",
	"keyword.import":        "keyword.control.import",
	"keyword.modifier":      "keyword.storage.modifier",
	"keyword.repeat":        "keyword.control.repeat",
	"keyword.return":        "keyword.control.return",
	"keyword.type":          "keyword.storage.type",
	"markup.strong":         "markup.bold",
	"method":                "function.method",
	"module":                "namespace",
	"number":                "constant.numeric",
	"number.float":          "constant.numeric.float",
	"parameter":             "variable.parameter",
	"preproc":               "keyword.directive",
	"property":              "variable.other.member",
	"repeat":                "keyword.control.repeat",
	"storageclass":          "keyword.storage",
	"string.escape":         "constant.character.escape",
	"string.regex":          "string.regexp",
	"string.special.key":    "variable.other.member",
	"string.special.regex":  "string.regexp",
	"tag.attribute":         "attribute",
	"tag.delimiter":         "punctuation.bracket",
	"text.emphasis":         "markup.italic",
	"text.literal":          "markup.raw",
	"text.reference":        "markup.link.text",
	"text.strike":           "markup.strikethrough",
	"text.strong":           "markup.bold",
	"text.title":            "markup.heading",
	"text.uri":              "markup.link.url",
	"variable.member":       "variable.other.member",
	"comment.documentation": "comment.block.documentation",
}
