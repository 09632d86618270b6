package lsp

// This file reports syntax errors, and the faults of grammar files.

import (
	"errors"
	"fmt"
	"strings"

	"go.lsp.dev/protocol"

	"github.com/coppice-parser/coppice/pegll"
	"github.com/coppice-parser/coppice/structured"
	"github.com/coppice-parser/coppice/text"
)

const (
	// grammarLanguage is the language of grammar files.
	grammarLanguage = "peg"
	// maxDiagnostics keeps a file in the wrong language from flooding the editor at each keystroke.
	maxDiagnostics = 1000
)

func (d *document) publish(snap *snapshot, diagnostics []protocol.Diagnostic) {
	d.publishing.Lock()
	defer d.publishing.Unlock()
	if d.closed.Load() || snap.serial < d.published {
		return
	}
	d.published = snap.serial
	notify(d.server, protocol.MethodTextDocumentPublishDiagnostics, &protocol.PublishDiagnosticsParams{
		URI: d.uri, Version: protocol.NewOptional(snap.version), Diagnostics: diagnostics,
	})
}

func (s *snapshot) diagnostic(r text.Range, severity protocol.DiagnosticSeverity, message string) protocol.Diagnostic {
	return protocol.Diagnostic{
		Range: s.positions(r), Severity: severity, Source: protocol.NewOptional("coppice"),
		Message: protocol.String(strings.ToValidUTF8(message, "\uFFFD")),
	}
}

func (s *snapshot) syntaxErrors() []protocol.Diagnostic {
	all := s.view.Document().Diagnostics()
	found := make([]protocol.Diagnostic, 0, min(len(all), maxDiagnostics+1))
	for i, e := range all {
		if i == maxDiagnostics {
			note := fmt.Sprintf("errors from here on are not shown: %d more", len(all)-i)
			return append(found, s.diagnostic(e.Range, protocol.DiagnosticSeverityInformation, note))
		}
		d := s.diagnostic(e.Range, protocol.DiagnosticSeverityError, e.Message)
		if s.doc.client.relatedInformation && e.Opener.Start < e.Opener.End {
			d.RelatedInformation = []protocol.DiagnosticRelatedInformation{{
				Location: protocol.Location{URI: s.doc.uri, Range: s.positions(e.Opener)}, Message: "opened here",
			}}
		}
		found = append(found, d)
	}
	return found
}

// parseFailure says why a text has no tree.
func (s *snapshot) parseFailure(err error) []protocol.Diagnostic {
	var at text.Range
	if limit, ok := errors.AsType[*pegll.LimitError](err); ok {
		at = text.Range{Start: limit.Offset, End: limit.Offset}
	}
	return []protocol.Diagnostic{s.diagnostic(at, protocol.DiagnosticSeverityError, err.Error())}
}

// checkGrammar publishes what the grammar checker says of a grammar file, syntax errors included.
func (d *document) checkGrammar(snap *snapshot) {
	d.checking.Lock()
	defer d.checking.Unlock()
	if snap.superseded() || d.ctx.Err() != nil {
		return
	}
	faults, severity, err := snap.grammarFaults()
	if err != nil {
		d.publish(snap, snap.parseFailure(err))
		return
	}
	found := []protocol.Diagnostic{}
	for _, fault := range faults[:min(len(faults), maxDiagnostics)] {
		if fault.File == d.path {
			found = append(found, snap.diagnostic(fault.Range, severity, fault.Message))
		} else if severity == protocol.DiagnosticSeverityError { // in a grammar that this one extends
			found = append(found, snap.diagnostic(snap.text.Line(0), severity, fault.Error()))
		}
	}
	d.publish(snap, found)
}

// grammarFaults returns a grammar's errors, or its warnings if it has none.
func (s *snapshot) grammarFaults() (_ structured.Errors, _ protocol.DiagnosticSeverity, err error) {
	defer s.doc.contain(&err)
	lang, err := s.doc.Registry.LoadSource(s.doc.path, []byte(s.text.String()))
	if faults, ok := errors.AsType[structured.Errors](err); ok {
		return faults, protocol.DiagnosticSeverityError, nil
	}
	if err != nil {
		return nil, 0, err
	}
	return lang.Grammar().Warnings(), protocol.DiagnosticSeverityWarning, nil
}
