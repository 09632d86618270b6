package lsp

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

type tokenResult struct {
	ResultID string
	Data     []int
	Edits    []struct {
		Start, DeleteCount int
		Data               []int
	}
}

func (e *editor) tokens(method string, params object) (result tokenResult) {
	e.t.Helper()
	e.call("textDocument/semanticTokens/"+method, e.about(params), &result)
	return result
}

// applyDelta asks for a delta, which it must get, and applies it.
func (e *editor) applyDelta(held tokenResult) tokenResult {
	delta := e.tokens("full/delta", object{"previousResultId": held.ResultID})
	require.NotNil(e.t, delta.Edits)
	for _, edit := range slices.Backward(delta.Edits) {
		held.Data = slices.Replace(held.Data, edit.Start, edit.Start+edit.DeleteCount, edit.Data...)
	}
	held.ResultID = delta.ResultID
	return held
}

// spell writes tokens as "line:column+length type.modifiers".
func (e *editor) spell(result tokenResult) (tokens []string) {
	var line, column int
	for t := range slices.Chunk(result.Data, tokenSize) {
		if line += t[0]; t[0] > 0 {
			column = 0
		}
		column += t[1]
		name := e.legend.TokenTypes[t[3]]
		for bit, modifier := range e.legend.TokenModifiers {
			if t[4]>>bit&1 == 1 {
				name += "." + modifier
			}
		}
		tokens = append(tokens, fmt.Sprintf("%d:%d+%d %s", line, column, t[2], name))
	}
	return tokens
}

func TestTokensFollowCapabilities(t *testing.T) {
	const src = "task é { run \"😀\r\n\rb\"; run yes; }"
	for capabilities, want := range map[string][]string{
		`{}`: {
			"0:0+4 keyword", "0:5+1 method", "0:9+3 keyword", "0:13+3 string", "2:0+2 string",
			"2:4+3 keyword", "2:8+3 variable.readonly.defaultLibrary",
		},
		`{"general":{"positionEncodings":["utf-8"]},"textDocument":{"semanticTokens":{"tokenTypes":["string","function"]}}}`: {
			"0:5+2 function", "0:14+5 string", "2:0+2 string",
		},
		`{"textDocument":{"semanticTokens":{"multilineTokenSupport":true,"tokenTypes":["string","variable"],"tokenModifiers":["readonly"]}}}`: {
			"0:13+8 string", "2:8+3 variable.readonly",
		},
	} {
		e := start(t, ownLanguage(), capabilities)
		e.open("a.plan", src)
		assert.Equal(t, want, e.spell(e.tokens("full", object{})), capabilities)
	}
}

func TestRangeGivesWholeTokensThatTouchIt(t *testing.T) {
	e := start(t, ownLanguage(), `{}`)
	e.open("a.plan", "/* a\nb */ run 1; run \"😀😀\"; run 22;\nrun 3;")
	in := func(r span) []string { return e.spell(e.tokens("range", object{"range": r})) }
	assert.Equal(t, []string{"1:0+4 comment", "1:5+3 keyword"}, in(between(1, 0, 1, 6)))
	assert.Equal(t, []string{"1:16+6 string", "1:24+3 keyword", "1:28+2 number"}, in(between(1, 19, 2, 0)))
	assert.Equal(t, e.spell(e.tokens("full", object{})), in(between(0, 0, 99, 0)))
	assert.JSONEq(t, `{"data":[]}`, e.ask("semanticTokens/range", object{"range": between(50, 0, 99, 0)}))
}

func TestDelta(t *testing.T) {
	e := start(t, ownLanguage(), `{}`)
	e.open("a.plan", "")
	held := e.applyDelta(e.tokens("full", object{}))
	assert.Empty(t, held.Data)

	e.replace(span{}, "run 1;")
	unknown := e.tokens("full/delta", object{"previousResultId": "other"})
	assert.Equal(t, []string{"0:0+3 keyword", "0:4+1 number"}, e.spell(unknown), "an unknown result gets all tokens")

	for range 2 * maxJournal {
		e.replace(between(0, 6, 0, 6), "\nrun 2;")
		e.diagnostics()
	}
	held = e.applyDelta(unknown)
	assert.Len(t, held.Data, (2*maxJournal+1)*2*tokenSize)

	e.change(object{"text": ""})
	assert.Empty(t, e.applyDelta(held).Data)
}

func TestDeltaHighlightsOnlyNearTheChange(t *testing.T) {
	for _, separator := range []string{"\n", " "} {
		e := start(t, ownLanguage(), `{}`)
		src := strings.Repeat("task t { run 1; }"+separator, 5000)
		e.open("a.plan", src)
		held := e.tokens("full", object{})
		at := positionAt(src, len(src)/2, e.encoding)
		e.replace(span{at, at}, "run 2;")
		e.diagnostics()

		store := &e.snapshot().doc.tokens
		stale := store.stale(store.sinceAnswer())
		assert.LessOrEqual(t, stale.last-stale.first, 4, "of %d blocks", len(store.blocks))
		delta := e.tokens("full/delta", object{"previousResultId": held.ResultID})
		require.Len(t, delta.Edits, 1)
		assert.LessOrEqual(t, len(delta.Edits[0].Data), 3*tokenSize)
	}
}
