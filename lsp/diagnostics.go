package lsp

// This file reports syntax errors.

import (
	"errors"
	"fmt"
	"strings"

	"go.lsp.dev/protocol"

	"github.com/coppice-parser/coppice/pegll"
	"github.com/coppice-parser/coppice/text"
)

// maxDiagnostics keeps a file in the wrong language from flooding the editor at each keystroke.
const maxDiagnostics = 1000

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
