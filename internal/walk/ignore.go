package walk

// This file reads and applies the patterns of .gitignore files. It takes paths
// in slashed form: absolute, with "/" between their parts and after a folder.

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"

	"github.com/coppice-parser/coppice/internal/textfile"
)

const (
	gitFolder  = ".git"
	ignoreFile = ".gitignore"
)

// A rule is one line of a .gitignore.
type rule struct {
	base       string // the folder of its file
	glob       string
	anchored   bool // it matches the path from base, and not the name alone
	negated    bool
	onlyFolder bool
}

// rules are in the order of their files, outermost first. The last that matches decides.
type rules []rule

func slashed(folder string) string { return strings.TrimSuffix(filepath.ToSlash(folder), "/") + "/" }

// dialect turns git's globs into doublestar's, which has braces and no named classes.
var dialect = strings.NewReplacer(
	`\\`, `\\`, `\{`, `\{`, `\}`, `\}`, "{", `\{`, "}", `\}`, "[]", `[\]`, "[!]", `[!\]`, `\[`, `\[`,
	"[:alnum:]", "a-zA-Z0-9", "[:alpha:]", "a-zA-Z", "[:blank:]", " \t", "[:digit:]", "0-9", "[:lower:]", "a-z",
	"[:space:]", " \t-\r", "[:upper:]", "A-Z", "[:xdigit:]", "0-9a-fA-F",
)

func newRule(base, line string) rule {
	r := rule{base: base}
	glob := strings.TrimRight(line, " ")
	if escapes := len(glob) - len(strings.TrimRight(glob, `\`)); escapes%2 == 1 && glob != line {
		glob += " "
	}
	glob, r.negated = strings.CutPrefix(glob, "!")
	glob, r.onlyFolder = strings.CutSuffix(glob, "/")
	r.anchored = strings.Contains(glob, "/")
	if strings.HasSuffix(glob, "/**") {
		glob += "/*" // what is in a folder, and not the folder itself
	}
	r.glob = dialect.Replace(strings.TrimPrefix(glob, "/"))
	return r
}

// CheckPattern reports a pattern for [Options.Exclude] that can match nothing.
func CheckPattern(pattern string) error {
	if r := newRule("", pattern); r.glob == "" || !doublestar.ValidatePattern(r.glob) {
		return fmt.Errorf("%q is not a pattern of a .gitignore", pattern)
	}
	return nil
}

// with adds the rules of some lines. As in git, a malformed one matches nothing.
func (rs rules) with(base string, lines []string) rules {
	rs = slices.Clip(rs)
	for _, line := range lines {
		if r := newRule(base, line); r.glob != "" && doublestar.ValidatePattern(r.glob) {
			rs = append(rs, r)
		}
	}
	return rs
}

func (rs rules) withFile(base, path string) rules {
	if !isRegular(path) {
		return rs
	}
	src, _ := os.ReadFile(path) // git, too, goes on without it
	lines := strings.FieldsFunc(string(textfile.Decode(src).Text), func(r rune) bool { return r == '\n' || r == '\r' || r == '\uFEFF' })
	return rs.with(base, slices.DeleteFunc(lines, func(line string) bool { return line[0] == '#' }))
}

// entering returns the rules inside a folder. A repository has only its own.
func (rs rules) entering(dir, place string) rules {
	if isRepository(dir) {
		rs = rules(nil).withFile(place, filepath.Join(dir, gitFolder, "info", "exclude"))
	}
	return rs.withFile(place, filepath.Join(dir, ignoreFile))
}

func isRepository(dir string) bool {
	_, err := os.Lstat(filepath.Join(dir, gitFolder))
	return err == nil
}

func (r rule) matches(path string, folder bool) bool {
	name := path[len(r.base):]
	if !r.anchored {
		name = name[strings.LastIndexByte(name, '/')+1:]
	}
	return (folder || !r.onlyFolder) && doublestar.MatchUnvalidated(r.glob, name)
}

// hide reports whether the rules leave a path out, or gives otherwise if none matches it.
func (rs rules) hide(path string, folder, otherwise bool) bool {
	for _, r := range slices.Backward(rs) {
		if r.matches(path, folder) {
			return !r.negated
		}
	}
	return otherwise
}

// rulesAbove returns the rules that a folder, by its absolute path, gets from those around it.
// It was asked for by name, so a rule that would hide all that is in it is left out.
func rulesAbove(folder string) (rs rules) {
	hidden := false
	for _, dir := range foldersAround(folder) {
		hidden = hidden || rs.hide(filepath.ToSlash(dir), true, false)
		rs = rs.entering(dir, slashed(dir))
	}
	hidden = hidden || rs.hide(filepath.ToSlash(folder), true, false)
	anyFile := slashed(folder) + "\x00" // only a wildcard matches that name
	return slices.DeleteFunc(rs, func(r rule) bool { return (hidden || r.anchored) && r.matches(anyFile, false) })
}

// foldersAround returns the folders from the top of a repository down to the parent of
// one in it. Outside any repository, the working directory counts as such a top.
func foldersAround(folder string) []string {
	var around []string
	for dir := folder; !isRepository(dir); {
		parent := filepath.Dir(dir)
		if parent == dir {
			working, _ := os.Getwd() // without it there is no top
			around = around[:slices.Index(around, working)+1]
			break
		}
		dir, around = parent, append(around, parent)
	}
	slices.Reverse(around)
	return around
}
