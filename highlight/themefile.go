package highlight

// This file reads Helix's theme format. Styles are resolved only after all
// inherited files are merged, so a palette recolours the theme that it inherits.

import (
	"bytes"
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/pelletier/go-toml/v2"

	"github.com/coppice-parser/coppice/internal/textfile"
)

// maxThemeSize is the largest theme file, in bytes. Real ones are under 20 kB.
const maxThemeSize = 1 << 18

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

func (f *themeFinder) parse(path string, src []byte) (*Theme, error) {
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
	theme := &Theme{name: strings.TrimSuffix(filepath.Base(path), ".toml"), styles: map[string]Style{}}
	for _, name := range slices.Sorted(maps.Keys(entries.styles)) {
		e := entries.styles[name]
		style, err := colors.style(e.value)
		if err != nil {
			return nil, e.errorf("%w", err)
		}
		theme.styles[name] = style
	}
	return theme, nil
}

// merge adds the entries of a file over those of the file that it inherits.
func (f *themeFinder) merge(into themeEntries, path string, src []byte) error {
	if len(src) > maxThemeSize {
		return fmt.Errorf("%s: a theme may have at most %d bytes", path, maxThemeSize)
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

type palette map[string]Color

func (p palette) color(value any) (Color, error) {
	if value == nil {
		return Color{}, nil
	}
	name, ok := value.(string)
	if !ok {
		return Color{}, errors.New("want a colour in quotes")
	}
	color, ok := p[name]
	if !ok {
		if color, ok = parseColor(name); !ok {
			return Color{}, fmt.Errorf("unknown colour %q: use #rrggbb, a name from [palette], "+
				"a terminal colour such as light-red, or 0 to 255", name)
		}
	}
	return color, nil
}

func (p palette) style(value any) (s Style, err error) {
	fields, ok := value.(table)
	if !ok {
		s.Foreground, err = p.color(value)
		return s, err
	}
	if s.Foreground, err = p.color(fields["fg"]); err != nil {
		return s, err
	}
	if s.Background, err = p.color(fields["bg"]); err != nil {
		return s, err
	}
	if err = s.setModifiers(fields["modifiers"]); err != nil || fields["underline"] == nil {
		return s, err
	}
	underline, ok := fields["underline"].(table)
	if !ok {
		return s, errors.New("underline must be a table with a color and a style")
	}
	if name := underline["style"]; name != nil {
		if s.Underline, err = named(underlineNames, "underline style", name); err != nil {
			return s, err
		}
	}
	s.UnderlineColor, err = p.color(underline["color"])
	return s, err
}

func (s *Style) setModifiers(value any) error {
	names, ok := value.([]any)
	if !ok && value != nil {
		return errors.New("modifiers must be a list")
	}
	for _, name := range names {
		modifier, err := named(modifierNames, "modifier", name)
		if err != nil {
			return err
		}
		if s.Modifiers |= modifier; name == "underlined" {
			s.Underline = SingleUnderline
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
	modifierNames = map[string]Modifiers{
		"bold": Bold, "dim": Dim, "italic": Italic, "underlined": 0, "slow_blink": Blink, "rapid_blink": Blink,
		"reversed": Reversed, "hidden": Hidden, "crossed_out": CrossedOut,
	}
	underlineNames = map[string]Underline{
		"reset": NoUnderline, "line": SingleUnderline, "double_line": DoubleUnderline,
		"curl": CurlyUnderline, "dotted": DottedUnderline, "dashed": DashedUnderline,
	}
)
