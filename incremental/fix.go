package incremental

// This file turns the patches that repair read a text with into edits of that text.

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/coppice-parser/coppice/internal/packed"
	"github.com/coppice-parser/coppice/pegll"
	"github.com/coppice-parser/coppice/syntax"
	"github.com/coppice-parser/coppice/text"
)

// A Fix is a way to mend a syntax error.
type Fix struct {
	Title string      // for the user, such as `Insert ")"`
	Edits []text.Edit // last first, as [Document.Edit] takes them
}

// Fixes returns what the parser did to get past one of the document's diagnostics, as edits.
// A fix is offered only if it leaves fewer errors. There is none where the parser assumed
// a token of no fixed spelling, such as a name, or gave up more than one line.
func (d *Document) Fixes(ctx context.Context, diagnostic syntax.Diagnostic) ([]Fix, error) {
	notes := notesAt(d.root, diagnostic.Range.Start)
	for _, tidy := range []bool{true, false} {
		fix, ok := d.fixOf(notes, diagnostic.Range.Start, tidy)
		if !ok {
			break
		}
		fixed, err := d.Edit(ctx, fix.Edits...)
		if _, limited := errors.AsType[*pegll.LimitError](err); err != nil && !limited {
			return nil, err
		}
		if err == nil && len(fixed.Diagnostics()) < len(d.Diagnostics()) {
			return []Fix{fix}, nil
		}
	}
	return nil, nil
}

// notesAt returns the notes that start at an offset, those of inner regions first.
func notesAt(root *packed.Chunk, offset int) (notes []packed.Note) {
	for note := range root.AllNotes() {
		if note.Start == offset {
			notes = append(notes, note)
		}
	}
	slices.SortFunc(notes, func(a, b packed.Note) int { return b.OpenerEnd - a.OpenerEnd })
	return notes
}

// fixOf spells the patches of notes. If tidy, a closer goes on a line of its own where its opener ends one.
func (d *Document) fixOf(notes []packed.Note, offset int, tidy bool) (fix Fix, ok bool) {
	var removed, inserted []string
	for _, note := range notes {
		for _, p := range note.Patches {
			e := text.Edit{Start: offset + p.Start, End: offset + p.End}
			skipped, tokens := d.Text().Slice(e.Start, min(e.End, e.Start+maxRemoved+1)), p.Insert
			if len(tokens) == 1 && tokens[0] == "" && strings.IndexAny(skipped, quotes) == 0 {
				e.Start, tokens, skipped = e.End, []string{skipped[:1]}, "" // the token is a string that lacks its last quote
			}
			if slices.Contains(tokens, "") || len(skipped) > maxRemoved || strings.ContainsAny(skipped, "\r\n") {
				return fix, false
			}
			if skipped != "" {
				removed = append(removed, skipped)
			}
			inserted = append(inserted, tokens...)
			if e.Start == e.End && (p.Below || tidy && d.endsLine(note)) {
				e = d.lineBelow(e.Start, note, tokens)
			} else {
				e = d.spaced(e, tokens)
			}
			fix.Edits = append(fix.Edits, e)
		}
	}
	slices.SortStableFunc(fix.Edits, func(a, b text.Edit) int { return a.Start - b.Start })
	slices.Reverse(fix.Edits)
	fix.Title = title(strings.Join(removed, " "), strings.Join(inserted, " "))
	return fix, len(fix.Edits) > 0
}

const (
	maxRemoved = 120 // bytes, so that the title can show them all
	quotes     = "\"'`"
)

func title(removed, inserted string) string {
	quoted := func(s string) string {
		s = strings.ToValidUTF8(s, "\uFFFD")
		if strings.Contains(s, `"`) {
			return "'" + s + "'"
		}
		return `"` + s + `"`
	}
	switch {
	case removed == "":
		return "Insert " + quoted(inserted)
	case inserted == "":
		return "Remove " + quoted(removed)
	}
	return fmt.Sprintf("Replace %s with %s", quoted(removed), quoted(inserted))
}

func (d *Document) lineOf(offset int) text.Range {
	return d.Text().Line(d.Text().Position(offset, text.Bytes).Line)
}

// endsLine reports whether a note is of an unclosed region whose body starts on a later line than its opener.
func (d *Document) endsLine(note packed.Note) bool {
	if note.OpenerStart == note.OpenerEnd {
		return false
	}
	line, first := d.lineOf(note.OpenerStart), d.Root().NodeAt(note.OpenerEnd-1).NextSibling()
	for first.IsTrivia() {
		first = first.NextSibling()
	}
	return note.Start > line.End && first.Start() > line.End
}

// lineBelow puts tokens on a new line after that of an offset, as far in as the note's opener, or else as that line.
func (d *Document) lineBelow(offset int, note packed.Note, tokens []string) text.Edit {
	src, line := d.Text(), d.lineOf(offset)
	model := line
	if note.OpenerStart != note.OpenerEnd {
		model = d.lineOf(note.OpenerStart)
	}
	margin := src.Slice(model.Start, model.End)
	margin = margin[:len(margin)-len(strings.TrimLeft(margin, " \t"))]
	lineEnd := cmp.Or(src.Slice(src.Line(0).End, src.Line(1).Start), "\n")
	return text.Edit{Start: line.End, End: line.End, Text: lineEnd + margin + joined("", tokens, "")}
}

// spaced gives an edit its tokens, and leaves one space where people write one.
func (d *Document) spaced(e text.Edit, tokens []string) text.Edit {
	before, after := d.Text().Slice(e.Start-utf8.UTFMax, e.Start), d.Text().Slice(e.End, e.End+utf8.UTFMax)
	switch {
	case len(tokens) > 0:
		e.Text = joined(before, tokens, after)
	case areWords(before, after):
		e.Text = " "
	case strings.HasPrefix(after, " ") && strings.TrimRight(before, " \t\r\n([") != before:
		e.End++
	}
	return e
}

// joined returns tokens as they are written between two texts.
func joined(before string, tokens []string, after string) (s string) {
	for _, token := range tokens {
		s, before = s+gap(before, token)+token, token
	}
	return s + gap(before, after)
}

// gap returns the space between two tokens, if they take one.
func gap(before, after string) string {
	const tightBefore, tightAfter = " \t\r\n,;:.)]([" + quotes, " \t\r\n.([" + quotes
	if before == "" || after == "" || strings.ContainsAny(after[:1], tightBefore) || strings.ContainsAny(before[len(before)-1:], tightAfter) {
		return ""
	}
	if after[0] == '}' || after[0] == '>' || before[len(before)-1] == '<' {
		return ""
	}
	return " "
}

// areWords reports whether a word ends one text, and another starts the next.
func areWords(before, after string) bool {
	last, _ := utf8.DecodeLastRuneInString(before)
	first, _ := utf8.DecodeRuneInString(after)
	return isWord(last) && isWord(first)
}
