package cli

// This file starts the editor.

import (
	"context"
	"errors"
	"math"
	"os"
	"regexp"
	"strconv"
	"sync"
	"time"

	"github.com/coppice-parser/coppice/tui"
)

// complaintPatience is how long the editor's last words wait for a terminal that takes no output.
const complaintPatience = 500 * time.Millisecond

// A Target is a file to edit, or "" for none, and a place in it from 1, or 0 for its start.
type Target struct {
	Path         string
	Line, Column int
}

var (
	placeArgument = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^\+(?:(\d+)(?:[:,](\d+))?)?$`) })
	placeSuffix   = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`:(\d+):?$`) })
)

// ParseTarget reads "+LINE FILE", in either order, and "FILE:LINE:COLUMN". A
// name is taken as it stands if such a file exists, or if no shorter one does.
func ParseTarget(args []string) (t Target, err error) {
	isPlace := func(arg string) bool { return placeArgument().MatchString(arg) && (len(args) > 1 || !exists(arg)) }
	switch {
	case len(args) == 0:
		return t, nil
	case len(args) == 1 && isPlace(args[0]):
		return placed("", args[0]), nil
	case len(args) == 1:
		return splitPlace(args[0]), nil
	case len(args) == 2 && isPlace(args[0]):
		return placed(args[1], args[0]), nil
	case len(args) == 2 && isPlace(args[1]):
		return placed(args[0], args[1]), nil
	}
	return t, errors.New("the editor opens one file")
}

// placed takes a bare + for the last line.
func placed(path, place string) Target {
	m := placeArgument().FindStringSubmatch(place)
	if m[1] == "" {
		return Target{Path: path, Line: math.MaxInt}
	}
	return Target{path, digits(m[1]), digits(m[2])}
}

func splitPlace(arg string) Target {
	t := Target{Path: arg}
	for range 2 {
		if m := placeSuffix().FindStringSubmatch(t.Path); m != nil && !exists(t.Path) {
			t = Target{t.Path[:len(t.Path)-len(m[0])], digits(m[1]), t.Line}
		}
	}
	if !exists(t.Path) {
		return Target{Path: arg}
	}
	return t
}

// digits gives 0 for none, and the largest number for too many.
func digits(s string) int {
	n, _ := strconv.Atoi(s)
	return n
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}

// Edit opens the terminal editor.
func (a *App) Edit(ctx context.Context, t Target) error {
	if t.Path == StdinPath {
		return errors.New("cannot edit standard input, which there is no way to save; name a file")
	}
	if !a.Stdout.Terminal {
		return errors.New("edit needs a terminal on standard output")
	}
	err := tui.Run(ctx, tui.Options{
		Path: t.Path, Line: t.Line, Column: t.Column,
		Registry: a.Registry(), Language: a.Language, Grammar: a.Grammar, Queries: a.Queries, Theme: a.Theme, Encoding: a.Encoding,
	})
	if err == nil {
		return nil
	}
	told := make(chan struct{})
	go func() {
		defer close(told)
		a.complain(err)
	}()
	select {
	case <-told:
	case <-time.After(complaintPatience):
	}
	return Reported(ExitError)
}
