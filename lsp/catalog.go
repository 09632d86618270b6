package lsp

// This file says which language a file has, and reads the languages again when their files change.

import (
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/coppice-parser/coppice/internal/querykind"
	"github.com/coppice-parser/coppice/languages"
	"github.com/coppice-parser/coppice/lsp/internal/index"
	"github.com/coppice-parser/coppice/structured"
)

const (
	// workspaceFolder holds a workspace's own languages, laid out as the user's folder is.
	workspaceFolder = ".coppice"

	grammarLanguage, grammarSuffix = "peg", ".peg"
	queryLanguage, querySuffix     = "scm", ".scm"
)

// A catalog is the languages, as their files were at one time. It is immutable.
type catalog struct {
	registry *languages.Registry
	forced   *languages.Language // if not nil, the language of every document
	claimed  []string            // the extensions in its grammar file
	roots    []string            // the folders of the workspace
	stamps   index.Stamps
}

func (c *catalog) currentStamps() index.Stamps {
	files := c.registry.Files()
	if c.forced != nil {
		files = append(files, c.forced.Files()...)
	}
	return index.StampsOf(files...)
}

// loadLanguages makes a new catalog the current one, and has all that depends on it worked out again.
func (s *server) loadLanguages() {
	var dirs []string
	for _, root := range s.roots {
		dirs = append(dirs, filepath.Join(root, workspaceFolder))
	}
	c := &catalog{registry: s.Registry.Reload(dirs...), forced: s.Language, roots: slices.Clone(s.roots)}
	old := s.catalog.Load()
	if old != nil {
		c.forced = old.forced
	}
	c.stamps = c.currentStamps() // before the files are read, so that no change is missed
	// A workspace is anyone's work. A link in it must not have the server read a device, such as its own input.
	for _, path := range c.registry.Files() {
		if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() && !info.IsDir() {
			s.warn(fmt.Errorf("%s is no plain file, so the languages of the workspace are left out", path))
			c.registry = s.Registry.Reload()
			c.stamps = c.currentStamps()
			break
		}
	}
	if c.forced != nil && old != nil {
		if next, err := c.forced.Reload(c.registry); err != nil {
			s.warn(err)
		} else {
			c.forced = next
		}
	}
	c.claimed = extensionsOf(c.forced)
	s.catalog.Store(c)
	if old == nil {
		return
	}
	for _, doc := range s.documents {
		doc.refresh()
	}
	s.indexer.wake()
	for _, method := range s.client.refreshes {
		s.ask(method, nil)
	}
}

// extensionsOf returns those that a language claims, if it is not nil and has a grammar file.
func extensionsOf(lang *languages.Language) []string {
	if lang == nil || len(lang.Files()) == 0 || filepath.Ext(lang.Files()[0]) != grammarSuffix {
		return nil
	}
	src, _ := os.ReadFile(lang.Files()[0]) // if it is gone, it claims none
	return structured.ReadHeader(src).Extensions
}

// checkLanguages loads the languages again if any program has changed their files.
func (s *server) checkLanguages() {
	if c := s.catalog.Load(); !maps.Equal(c.stamps, c.currentStamps()) {
		s.loadLanguages()
	}
}

// languageOf returns the language of an open document, which its client takes for id.
func (c *catalog) languageOf(id, path string, head []byte) (*languages.Language, error) {
	if c.forced != nil {
		return c.forced, nil
	}
	lang, err := c.registry.Choose(id, path, head)
	if err == nil && lang.Name() == queryLanguage && !slices.Contains(queryIDs, id) && !isPlacedAsQuery(path) {
		return nil, fmt.Errorf("%s: %w: it is %s, and no query", path, languages.ErrUnknown, id)
	}
	return lang, err
}

// queryIDs are what clients call a query file, or a file that they do not know. Scheme has the same extension.
var queryIDs = []string{"", "plaintext", "text", queryLanguage, "query", "tsq"}

func isPlacedAsQuery(path string) bool {
	dir := filepath.Dir(path)
	return slices.Contains(querykind.All, strings.TrimSuffix(filepath.Base(path), querySuffix)) ||
		filepath.Base(dir) == "queries" || filepath.Base(filepath.Dir(dir)) == "queries"
}

// languageOnDisk returns the language in which a file of the workspace is indexed, or nil.
func (c *catalog) languageOnDisk(path string) *languages.Language {
	if slices.Contains(c.claimed, strings.TrimPrefix(filepath.Ext(path), ".")) {
		return c.forced
	}
	lang, err := c.registry.Detect(path, nil)
	if filepath.Ext(path) == "" && errors.Is(err, languages.ErrUnknown) {
		lang, err = c.registry.ForFile(path) // a script
	}
	switch {
	case err != nil, lang.Name() == queryLanguage && !isPlacedAsQuery(path):
		return nil
	case c.forced == nil:
		return lang.EditionForQueries()
	case lang.Name() == c.forced.Name():
		return c.forced
	}
	return nil
}

// loadQueries fails for a file that cannot be read. A bad pattern is only logged.
func (s *server) loadQueries(lang *languages.Language) error {
	warnings, err := querykind.Warnings(lang.Query)
	for _, warning := range warnings {
		s.log.Print(warning)
	}
	return err
}
