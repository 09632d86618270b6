package tui

// This file chooses the language, and reloads one that is being written.

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"os"
	"slices"
	"strings"

	"github.com/coppice-parser/coppice/internal/querykind"
	"github.com/coppice-parser/coppice/languages"
	"github.com/coppice-parser/coppice/tui/internal/task"
)

// headSize is how much of a text may tell its language.
const headSize = 1024

type languageSource struct {
	options Options
	base    *languages.Language // without a grammar file, the one that the queries are for
	good    loaded
	stamps  map[string]stamp // of the watched files, at the last attempt to load them
	task    task.Task
	mistake string // in those files; shown until it is mended
}

type loaded struct {
	language *languages.Language
	warnings []string         // the mistakes in its queries, whose other patterns work
	stamps   map[string]stamp // of its files
}

// A stamp tells one version of a file from another. It is zero for no file.
type stamp struct{ modified, size int64 }

func stampAll(paths []string) map[string]stamp {
	stamps := make(map[string]stamp, len(paths))
	for _, path := range paths {
		stamps[path] = stamp{}
		if info, err := os.Stat(path); err == nil {
			stamps[path] = stamp{info.ModTime().UnixNano(), info.Size()}
		}
	}
	return stamps
}

// detect returns the language that the text has under a name.
func (e *editor) detect(path string) (*languages.Language, error) {
	return e.source.options.Registry.Detect(path, []byte(e.buffer.Text().Slice(0, headSize)))
}

// named reports whether the user named the language, so that the file's name has no say.
func (s *languageSource) named() bool { return s.options.Grammar != "" || s.options.Language != "" }

func (e *editor) chooseLanguage() (err error) {
	s := &e.source
	opts := s.options
	switch {
	case opts.Grammar != "":
	case opts.Language != "":
		if s.base, err = opts.Registry.Get(opts.Language); err != nil {
			return err
		}
	default:
		detected, err := e.detect(e.file.Path)
		if err != nil && opts.Queries != "" {
			return err
		}
		s.base, s.mistake = detected, ""
		if err != nil {
			if !errors.Is(err, languages.ErrUnknown) {
				s.mistake = firstLine(err.Error())
			}
			e.parser.restart(nil)
			return nil
		}
	}
	if opts.Grammar == "" && opts.Queries == "" {
		e.parser.restart(s.base.EditionForQueries())
		return nil
	}
	good, err := load(opts, s.base)
	if err == nil {
		e.adopt(good)
		s.stamps = good.stamps
	}
	return err
}

// load reads the grammar and all the queries anew.
func load(opts Options, language *languages.Language) (l loaded, err error) {
	if opts.Grammar != "" {
		if language, err = opts.Registry.Load(opts.Grammar); err != nil {
			return l, err
		}
	}
	if opts.Queries != "" {
		if _, err := os.Stat(opts.Queries); err != nil {
			return l, err
		}
		language = language.WithQueries(opts.Queries)
	}
	language = language.EditionForQueries()
	l = loaded{language: language, stamps: stampAll(language.Files())}
	l.warnings, err = querykind.Warnings(language.Query)
	return l, err
}

func (e *editor) adopt(l loaded) {
	e.source.good, e.source.mistake = l, ""
	if len(l.warnings) > 0 {
		e.source.mistake = firstLine(l.warnings[0])
	}
	e.parser.restart(l.language)
}

func (e *editor) watchLanguage() {
	s := &e.source
	now := stampAll(slices.Collect(maps.Keys(s.stamps)))
	if maps.Equal(now, s.stamps) {
		return
	}
	s.stamps = now
	opts, base := s.options, s.base
	task.Start(&e.tasks, &s.task, func(context.Context) (loaded, error) { return load(opts, base) }, e.reloaded)
}

func (e *editor) reloaded(l loaded, err error) {
	s := &e.source
	for path, stamp := range l.stamps {
		if _, watched := s.stamps[path]; !watched {
			s.stamps[path] = stamp
		}
	}
	e.notice = notice{}
	if mistake := cmp.Or(err, l.regression(s.good)); mistake != nil {
		s.mistake = firstLine(mistake.Error()) + " (the last good version stays)"
		return
	}
	e.adopt(l)
	if s.mistake == "" {
		e.say("Reloaded %s", l.language.Name())
	}
}

// regression returns a mistake that l's queries have and good's had not. Under
// a changed grammar there is none, since the old queries cannot stay.
func (l loaded) regression(good loaded) error {
	if len(l.warnings) <= len(good.warnings) {
		return nil
	}
	for path, stamp := range l.stamps {
		if !strings.HasSuffix(path, ".scm") && stamp != good.stamps[path] {
			return nil
		}
	}
	novel := slices.IndexFunc(l.warnings, func(w string) bool { return !slices.Contains(good.warnings, w) })
	return errors.New(l.warnings[max(novel, 0)])
}

func firstLine(s string) string {
	line, _, _ := strings.Cut(s, "\n")
	return line
}
