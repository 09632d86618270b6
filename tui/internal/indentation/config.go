package indentation

// This file reads .editorconfig files.

import (
	"bytes"
	"cmp"
	"errors"
	"io/fs"
	"os"
	"regexp"
	"strconv"
	"strings"

	"github.com/editorconfig/editorconfig-core-go/v2"

	"github.com/coppice-parser/coppice/internal/charset"
)

// maxSize is the widest indentation or tab that is believed.
const maxSize = 32

// A Config is what .editorconfig files say of one file. What they do not say is zero.
type Config struct {
	style          string
	size, tabWidth int
}

// Configure returns the configuration of a file, which need not exist.
func Configure(path string) (c Config, err error) {
	if path == "" {
		return c, nil
	}
	definition, _, err := (&editorconfig.Config{Parser: parser{}}).LoadGraceful(path) // its warnings are about other keys
	if inFile := (*fs.PathError)(nil); errors.As(err, &inFile) {
		return c, inFile // the library's own words add nothing
	} else if err != nil {
		return c, err
	}
	number := func(key string) int {
		if n, err := strconv.Atoi(definition.Raw[key]); err == nil && n > 0 && n <= maxSize {
			return n
		}
		return 0
	}
	c = Config{strings.ToLower(definition.Raw["indent_style"]), number("indent_size"), number("tab_width")}
	if strings.EqualFold(definition.Raw["indent_size"], "tab") {
		c.size = c.tabWidth
	}
	return c, nil
}

// A parser stands between the library and files that it would stumble on.
type parser struct{}

func (p parser) ParseIni(path string) (*editorconfig.Editorconfig, error) {
	parsed, _, err := p.ParseIniGraceful(path)
	return parsed, err
}

// ParseIniGraceful takes only regular files, in any encoding that has a mark.
func (parser) ParseIniGraceful(path string) (parsed *editorconfig.Editorconfig, warning, err error) {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return nil, nil, os.ErrNotExist
	}
	raw, err := os.ReadFile(path)
	if err != nil {
		return nil, nil, err
	}
	body, _, _ := charset.Open(raw, charset.Options{})
	parsed, warning, err = editorconfig.ParseGraceful(bytes.NewReader(body))
	if err != nil {
		return nil, nil, &fs.PathError{Op: "read", Path: path, Err: cmp.Or(errors.Unwrap(err), err)}
	}
	return parsed, warning, nil
}

// The library spells out every number of a range, and reads past the end of a pattern that ends in [.
var unsafePattern = regexp.MustCompile(`\{[-+]?\d{5,}\.\.|\.\.[-+]?\d{5,}\}|\[$`)

// FnmatchCase lets a section with a bad pattern match nothing.
func (parser) FnmatchCase(pattern, name string) (bool, error) {
	if unsafePattern.MatchString(pattern) {
		return false, nil
	}
	matches, _ := editorconfig.FnmatchCase(pattern, name)
	return matches, nil
}
