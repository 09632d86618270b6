package workbench

// This file reads lists of edits, as JSON Lines.

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"unicode/utf8"

	"github.com/coppice-parser/coppice/cmd/coppice/internal/cli"
	"github.com/coppice-parser/coppice/internal/textfile"
	"github.com/coppice-parser/coppice/text"
)

// An edit is an entry of a list, with its place there.
type edit struct {
	text.Edit
	origin string // as in "edits.jsonl:3"
}

// readEdits reads the edits that are to be applied to the file at target.
func readEdits(a *cli.App, path, target string) ([]edit, error) {
	if path == cli.StdinPath && target == cli.StdinPath {
		return nil, errors.New("the edits and the file cannot both be standard input")
	}
	src, err := a.ReadOwn(path)
	if err != nil {
		return nil, err
	}
	var edits []edit
	for lines, n := text.New(bytes.TrimPrefix(src, []byte(textfile.ByteOrderMark))), 0; n < lines.LineCount(); n++ {
		r := lines.Line(n)
		line := bytes.TrimSpace([]byte(lines.Slice(r.Start, r.End)))
		if len(line) == 0 {
			continue
		}
		e := edit{origin: fmt.Sprintf("%s:%d", path, n+1)}
		e.Edit, err = decodeEdit(line)
		if err != nil {
			return nil, fmt.Errorf(`%s: %w; an edit is a line like {"start":0,"end":0,"text":"x"}`, e.origin, err)
		}
		edits = append(edits, e)
	}
	return edits, nil
}

// decodeEdit allows other keys, unless "text" is absent: a misspelt "text" must not pass for a deletion.
func decodeEdit(line []byte) (text.Edit, error) {
	if !utf8.Valid(line) {
		return text.Edit{}, errors.New("the line is not UTF-8")
	}
	var fields map[string]json.RawMessage
	if err := json.Unmarshal(line, &fields); errors.As(err, new(*json.SyntaxError)) {
		return text.Edit{}, err
	} else if err != nil {
		return text.Edit{}, errors.New("the line is not an object")
	}
	start, hasStart := field[int](fields, "start")
	end, hasEnd := field[int](fields, "end")
	inserted, hasText := field[string](fields, "text")
	switch {
	case !hasStart, !hasEnd:
		return text.Edit{}, errors.New(`"start" and "end" must be whole numbers`)
	case !hasText && len(fields) > 2:
		return text.Edit{}, errors.New(`"text" must be a string`)
	}
	return text.Edit{Start: start, End: end, Text: inserted}, nil
}

func field[T int | string](fields map[string]json.RawMessage, key string) (value T, ok bool) {
	var found *T
	if json.Unmarshal(fields[key], &found) != nil || found == nil {
		return value, false
	}
	return *found, true
}
