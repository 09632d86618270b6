package lsp

// This file reads a client's changes to a text. A change that is lost spoils
// every later answer, so it takes whatever has only one meaning.

import (
	"encoding/json"
	"errors"
	"fmt"
	"unicode/utf8"

	"go.lsp.dev/jsonrpc2"

	"github.com/coppice-parser/coppice/internal/textdiff"
	"github.com/coppice-parser/coppice/text"
)

// A change has no union, so that a malformed range cannot pass for a change of the whole text.
type change struct {
	Range *struct{ Start, End *changePosition }
	Text  *string
}

// A changePosition takes any number, also as 1.0 or "1". One that is out of range means the nearest end.
type changePosition struct{ Line, Character json.Number }

func (p *changePosition) offset(src text.Rope, unit text.Unit) (int, error) {
	if p == nil {
		return 0, errors.New(`its range needs a "start" and an "end"`)
	}
	line, badLine := p.Line.Float64()
	column, badColumn := p.Character.Float64()
	if badLine != nil || badColumn != nil {
		return 0, errors.New(`a position needs a "line" and a "character"`)
	}
	return offsetAt(src, line, column, unit), nil
}

func (c change) edit(src text.Rope, unit text.Unit) (text.Edit, error) {
	switch {
	case c.Text == nil:
		return text.Edit{}, errors.New(`it has no "text"`)
	case c.Range == nil:
		return textdiff.Edit(src.String(), *c.Text), nil // a client that sends whole texts still gets incremental parses
	}
	start, badStart := c.Range.Start.offset(src, unit)
	end, badEnd := c.Range.End.offset(src, unit)
	return text.Edit{Start: min(start, end), End: max(start, end), Text: *c.Text}, errors.Join(badStart, badEnd)
}

// applyChanges returns the text after all the changes of a notification, and the edits that
// make it. It is whole if one of them gave the whole text, which makes up for any fault before it.
func applyChanges(src text.Rope, raw jsonrpc2.RawMessage, unit text.Unit) (_ text.Rope, edits []text.Edit, whole bool, err error) {
	list := member[json.RawMessage](raw, "contentChanges")
	var changes []json.RawMessage
	if json.Unmarshal(list, &changes) != nil && string(list) != "{}" { // Lua's empty table may come as either
		changes = []json.RawMessage{list}
	}
	for i, raw := range changes {
		var c change
		var e text.Edit
		fault := json.Unmarshal(raw, &c)
		if fault == nil {
			e, fault = c.edit(src, unit)
		}
		if fault == nil {
			src, fault = src.Apply(e)
		}
		if fault != nil {
			err = fmt.Errorf("change %d: %w", i+1, fault)
			continue
		}
		edits = append(edits, e)
		if c.Range == nil {
			whole, err = true, nil
		}
	}
	return src, edits, whole, err
}

// validUTF8 replaces each byte that is no part of a character, as an editor sends for a file in the wrong encoding.
// A decoder's U+FFFD would take three bytes, and move the columns after it.
func validUTF8(body []byte) []byte {
	if utf8.Valid(body) {
		return body
	}
	for i := 0; i < len(body); {
		r, width := utf8.DecodeRune(body[i:])
		if r == utf8.RuneError && width == 1 {
			body[i] = '_'
		}
		i += width
	}
	return body
}
