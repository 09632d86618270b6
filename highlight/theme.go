package highlight

// This file finds themes and looks styles up in them.

import (
	"embed"

	"github.com/coppice-parser/coppice/highlight/internal/themefile"
	"github.com/coppice-parser/coppice/highlight/internal/writer"
)

//go:embed themes/*.toml
var bundledThemes embed.FS

// A Theme gives a style to each capture name, and to the parts of an editor
// ("ui.selection"). It is immutable and safe to share between goroutines.
type Theme struct {
	file themefile.Theme
}

// LoadTheme reads a theme in Helix's format. The name is the path of a .toml
// file, or the name of a theme in one of dirs or, failing that, of a bundled
// one, such as "dark" or "light". A theme that it inherits is looked for beside it first.
func LoadTheme(name string, dirs ...string) (*Theme, error) {
	return wrapTheme(themefile.Load(bundledThemes, name, dirs))
}

// ParseTheme reads a theme from src. The name is the file's, for messages. A
// theme that it inherits is looked for in dirs, then among the bundled ones.
func ParseTheme(name string, src []byte, dirs ...string) (*Theme, error) {
	return wrapTheme(themefile.Parse(bundledThemes, name, src, dirs))
}

func wrapTheme(t *themefile.Theme, err error) (*Theme, error) {
	if err != nil {
		return nil, err
	}
	return &Theme{*t}, nil
}

// ThemeNames returns the names of the bundled themes and of those in dirs, sorted.
func ThemeNames(dirs ...string) []string {
	return themefile.Names(bundledThemes, dirs)
}

// Name returns the name of the theme's file, without folder or extension.
func (t *Theme) Name() string { return t.file.Name }

// Style returns the style of a capture, or the zero Style. It falls back from
// a.b.c to a.b and then a, and knows Helix's words for the captures of
// tree-sitter and Neovim, such as constant.numeric for number.
func (t *Theme) Style(capture string) Style {
	return styleOf(t.file.Style(capture))
}

// CSS returns a style sheet for the classes that [HTML] writes.
func (t *Theme) CSS() string { return writer.CSS(&t.file) }

// orNil returns the file of a theme that may be nil.
func (t *Theme) orNil() *themefile.Theme {
	if t == nil {
		return nil
	}
	return &t.file
}
