package lsp

// This file checks the files that make a language, while their author has them open.

import (
	"errors"
	"os"
	"path/filepath"
	"strings"

	"go.lsp.dev/protocol"

	"github.com/coppice-parser/coppice/languages"
	"github.com/coppice-parser/coppice/queries"
	"github.com/coppice-parser/coppice/structured"
	"github.com/coppice-parser/coppice/text"
)

// checkers give, by the name of a language, all the faults of a file in it, syntax errors included.
var checkers = map[string]func(*snapshot) ([]protocol.Diagnostic, error){
	grammarLanguage: (*snapshot).grammarFaults,
	queryLanguage:   (*snapshot).queryFaults,
}

// check publishes what a checker says of a snapshot, unless there is a later one by the time that its turn comes.
func (d *document) check(snap *snapshot, checker func(*snapshot) ([]protocol.Diagnostic, error)) {
	d.checking.Lock()
	defer d.checking.Unlock()
	if snap.superseded() || d.ctx.Err() != nil {
		return
	}
	var found []protocol.Diagnostic
	err := func() (err error) {
		defer d.contain(&err)
		found, err = checker(snap)
		return err
	}()
	if err != nil {
		found = snap.parseFailure(err)
	}
	d.publish(snap, found[:min(len(found), maxDiagnostics)])
}

// grammarFaults returns a grammar's errors, or its warnings if it has none.
func (s *snapshot) grammarFaults() ([]protocol.Diagnostic, error) {
	severity := protocol.DiagnosticSeverityError
	lang, err := s.catalog.registry.LoadSource(s.doc.path, []byte(s.text.String()))
	faults, faulty := errors.AsType[structured.Errors](err)
	if err == nil {
		faults, severity = lang.Grammar().Warnings(), protocol.DiagnosticSeverityWarning
	} else if !faulty {
		return nil, err
	}
	found := []protocol.Diagnostic{}
	for _, fault := range faults {
		if fault.File == s.doc.path {
			found = append(found, s.diagnostic(fault.Range, severity, fault.Message))
		} else if faulty { // in a grammar that this one extends
			found = append(found, s.diagnostic(s.text.Line(0), severity, fault.Error()))
		}
	}
	return found, nil
}

// queryFaults returns the mistakes of a query in the language that it is for. Without one, it has only syntax errors.
func (s *snapshot) queryFaults() ([]protocol.Diagnostic, error) {
	d := s.doc
	if d.subject.catalog != s.catalog {
		d.subject = subject{s.catalog, s.catalog.subjectOf(d.path)}
	}
	lang, src := d.subject.lang, []byte(s.text.String())
	if lang == nil {
		return s.syntaxErrors(), nil
	}
	severity := protocol.DiagnosticSeverityWarning
	q, err := lang.CompileQuery(d.path, src)
	if err != nil {
		severity = protocol.DiagnosticSeverityError
		q, err = lang.CompileQuery(d.path, src, queries.Lenient())
	}
	if err != nil {
		return nil, err
	}
	found := []protocol.Diagnostic{}
	for _, fault := range q.Warnings() {
		if fault.File != d.path {
			continue // it is in an inherited file
		}
		r := text.Range{Start: s.text.Offset(text.Position{Line: fault.Line - 1, Column: fault.Column - 1}, text.Runes)}
		r.End = max(r.Start, min(s.view.Document().Root().NodeAt(r.Start).End(), s.text.Line(fault.Line-1).End))
		found = append(found, s.diagnostic(r, severity, fault.Message))
	}
	return found, nil
}

// A subject is the language that a query file is for in a catalog, or nil.
type subject struct {
	catalog *catalog
	lang    *languages.Language
}

// subjectOf finds the language that would read a query file: that of a grammar near it, or the one that its folder is named after.
func (c *catalog) subjectOf(path string) *languages.Language {
	dir := filepath.Dir(path)
	name, top := filepath.Base(dir), filepath.Join(dir, "..", "..")
	grammars := []string{filepath.Join(top, "languages", name+grammarSuffix), filepath.Join(top, name+grammarSuffix)}
	if name == "queries" {
		grammars = onlyGrammarIn(filepath.Dir(dir))
	}
	load := func() (*languages.Language, error) { return c.registry.Get(name) }
	for _, grammar := range append(grammars, onlyGrammarIn(dir)...) {
		if info, err := os.Stat(grammar); err == nil && info.Mode().IsRegular() {
			load = func() (*languages.Language, error) { return c.registry.Load(grammar) }
			break
		}
	}
	lang, err := load()
	if err != nil {
		return nil // the grammar's own document shows why
	}
	return lang.WithQueries(dir).EditionForQueries()
}

// onlyGrammarIn returns the grammar file of a folder that has just one.
func onlyGrammarIn(dir string) (paths []string) {
	entries, _ := os.ReadDir(dir) // a folder that cannot be read has none
	for _, entry := range entries {
		if strings.HasSuffix(entry.Name(), grammarSuffix) {
			paths = append(paths, filepath.Join(dir, entry.Name()))
		}
	}
	if len(paths) > 1 {
		return nil
	}
	return paths
}
