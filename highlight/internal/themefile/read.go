package themefile

// This file reads Helix's theme format. Styles are resolved only after all
// inherited files are merged, so a palette recolours the theme that it inherits.

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/pelletier/go-toml/v2"

	"github.com/coppice-parser/coppice/highlight/internal/style"
	"github.com/coppice-parser/coppice/internal/textfile"
)

// MaxSize is the largest theme file, in bytes. Real ones are under 20 kB.
const MaxSize = 1 << 18

// A table is a TOML table. A key's value may be a string, a table or an array,
// so its type is known only once it is read.
type table = map[string]any

// An entry is a key of a theme file.
type entry struct {
	path  string
	src   []byte
	key   string
	value any
}

// errorf names the key, and the line on which it is set if that is plain to see.
func (e entry) errorf(format string, args ...any) error {
	place, number := e.path, 0
	for line := range bytes.Lines(e.src) {
		number++
		if key, _, _ := bytes.Cut(line, []byte("=")); string(bytes.Trim(key, " \t\r\n\"'[]")) == e.key {
			place = fmt.Sprintf("%s:%d", e.path, number)
			break
		}
	}
	return fmt.Errorf("%s: %q: %w", place, e.key, fmt.Errorf(format, args...))
}

type themeEntries struct{ styles, palette map[string]entry }

func (f *finder) parse(path string, src []byte) (*Theme, error) {
	entries := themeEntries{map[string]entry{}, map[string]entry{}}
	if err := f.merge(entries, path, src); err != nil {
		return nil, err
	}
	colors := palette{}
	for _, name := range slices.Sorted(maps.Keys(entries.palette)) {
		e := entries.palette[name]
		color, err := palette(nil).color(e.value)
		if err != nil {
			return nil, e.errorf("%w", err)
		}
		colors[name] = color
	}
	theme := &Theme{Name: strings.TrimSuffix(filepath.Base(path), ".toml"), Styles: map[string]style.Style{}}
	for _, name := range slices.Sorted(maps.Keys(entries.styles)) {
		e := entries.styles[name]
		resolved, err := colors.style(e.value)
		if err != nil {
			return nil, e.errorf("%w", err)
		}
		theme.Styles[name] = resolved
	}
	return theme, nil
}

// merge adds the entries of a file over those of the file that it inherits.
func (f *finder) merge(into themeEntries, path string, src []byte) error {
	if len(src) > MaxSize {
		return fmt.Errorf("%s: a theme may have at most %d bytes", path, MaxSize)
	}
	src = textfile.Decode(src).Text
	var top table
	if err := toml.Unmarshal(src, &top); err != nil {
		if bad, ok := errors.AsType[*toml.DecodeError](err); ok {
			line, column := bad.Position()
			return fmt.Errorf("%s:%d:%d: %w", path, line, column, err)
		}
		return fmt.Errorf("%s: %w", path, err)
	}
	if value, ok := top["inherits"]; ok {
		e := entry{path, src, "inherits", value}
		name, ok := value.(string)
		if !ok {
			return e.errorf("want the name of a theme")
		}
		parent, parentSrc, err := f.find(name)
		if err != nil {
			return e.errorf("%w", err)
		}
		if err := f.merge(into, parent, parentSrc); err != nil {
			return err
		}
	}
	if value, ok := top["palette"]; ok {
		colors, ok := value.(table)
		if !ok {
			return entry{path, src, "palette", value}.errorf("want a table of colours")
		}
		for name, color := range colors {
			into.palette[name] = entry{path, src, name, color}
		}
	}
	for _, key := range slices.Sorted(maps.Keys(top)) {
		// Helix's rainbow is a list of colours for brackets, not a style.
		if key != "inherits" && key != "palette" && key != "rainbow" {
			entry{path, src, key, top[key]}.flatten(into.styles)
		}
	}
	return nil
}

// maxKeyParts is more than any capture name has.
const maxKeyParts = 8

// flatten adds e. TOML reads an unquoted a.b as a table in a table; it means "a.b".
func (e entry) flatten(into map[string]entry) {
	fields, ok := e.value.(table)
	if !ok || len(fields) == 0 || strings.Count(e.key, ".") >= maxKeyParts {
		into[e.key] = e
		return
	}
	own := table{}
	for _, name := range slices.Sorted(maps.Keys(fields)) {
		if name == "fg" || name == "bg" || name == "modifiers" || name == "underline" {
			own[name] = fields[name]
		} else {
			entry{e.path, e.src, e.key + "." + name, fields[name]}.flatten(into)
		}
	}
	if len(own) > 0 {
		into[e.key] = entry{e.path, e.src, e.key, own}
	}
}

type palette map[string]style.Color

func (p palette) color(value any) (style.Color, error) {
	if value == nil {
		return style.Color{}, nil
	}
	name, ok := value.(string)
	if !ok {
		return style.Color{}, errors.New("want a colour in quotes")
	}
	if color, ok := p[name]; ok {
		return color, nil
	}
	if color, ok := style.ParseColor(name); ok {
		return color, nil
	}
	return style.Color{}, fmt.Errorf("unknown colour %q: use #rrggbb, a name from [palette], "+
		"a terminal colour such as light-red, or 0 to 255", name)
}

func (p palette) style(value any) (s style.Style, err error) {
	fields, ok := value.(table)
	if !ok {
		s.Foreground, err = p.color(value)
		return s, err
	}
	var badForeground, badBackground error
	s.Foreground, badForeground = p.color(fields["fg"])
	s.Background, badBackground = p.color(fields["bg"])
	badModifiers := setModifiers(&s, fields["modifiers"])
	badUnderline := p.setUnderline(&s, fields["underline"])
	return s, cmp.Or(badForeground, badBackground, badModifiers, badUnderline)
}

func (p palette) setUnderline(s *style.Style, value any) error {
	if value == nil {
		return nil
	}
	fields, ok := value.(table)
	if !ok {
		return errors.New("underline must be a table with a color and a style")
	}
	var badStyle, badColor error
	if name := fields["style"]; name != nil {
		s.Underline, badStyle = named(underlineNames, "underline style", name)
	}
	s.UnderlineColor, badColor = p.color(fields["color"])
	return cmp.Or(badStyle, badColor)
}

func setModifiers(s *style.Style, value any) error {
	names, ok := value.([]any)
	if !ok && value != nil {
		return errors.New("modifiers must be a list")
	}
	for _, name := range names {
		modifier, err := named(modifierNames, "modifier", name)
		if err != nil {
			return err
		}
		s.Modifiers |= modifier
		if name == "underlined" {
			s.Underline = style.SingleUnderline
		}
	}
	return nil
}

func named[T any](names map[string]T, what string, value any) (T, error) {
	found, ok := names[fmt.Sprint(value)]
	if !ok {
		return found, fmt.Errorf("unknown %s %q: use %s", what, fmt.Sprint(value), strings.Join(slices.Sorted(maps.Keys(names)), ", "))
	}
	return found, nil
}

var (
	modifierNames = map[string]style.Modifiers{
		"bold": style.Bold, "dim": style.Dim, "italic": style.Italic, "underlined": 0, "slow_blink": style.Blink, "rapid_blink": style.Blink,
		"reversed": style.Reversed, "hidden": style.Hidden, "crossed_out": style.CrossedOut,
	}
	underlineNames = map[string]style.Underline{
		"reset": style.NoUnderline, "line": style.SingleUnderline, "double_line": style.DoubleUnderline,
		"curl": style.CurlyUnderline, "dotted": style.DottedUnderline, "dashed": style.DashedUnderline,
	}
)
