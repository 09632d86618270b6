// Package queryopt has the options of queries.Compile that only Coppice's own packages
// need, and that are therefore no part of the API. It imports nothing.
//
// Each function is instantiated with the type queries.Option, as in Reversed[queries.Option](f).
package queryopt

// Settings are what the options set. The compiler of queries embeds them.
type Settings struct {
	DefaultCapture string                             // "" for none
	Reversed       func(name string, src []byte) bool // nil for no file
}

func (s *Settings) settings() *Settings { return s }

type compiler interface{ settings() *Settings }

// DefaultCapture captures the node at the top of each pattern that has no capture
// of its own, or only ones whose names start with "_". Such a pattern then shows what it matches.
func DefaultCapture[Option ~func(C), C compiler](name string) Option {
	return func(c C) { c.settings().DefaultCapture = name }
}

// Reversed takes the patterns of some files from last to first, for a program in
// which the last pattern wins and files that expect the first to. It asks about
// the query's own file, and about each that is inherited.
func Reversed[Option ~func(C), C compiler](is func(name string, src []byte) bool) Option {
	return func(c C) { c.settings().Reversed = is }
}
