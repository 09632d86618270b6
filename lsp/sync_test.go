package lsp

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var lineEnd = regexp.MustCompile("\r\n|\r|\n")

func width(s, encoding string) int {
	switch encoding {
	case "utf-8":
		return len(s)
	case "utf-32":
		return utf8.RuneCountInString(s)
	}
	return len(utf16.Encode([]rune(s)))
}

func positionAt(src string, offset int, encoding string) position {
	lines := lineEnd.Split(src[:offset], -1)
	return position{len(lines) - 1, width(lines[len(lines)-1], encoding)}
}

// boundary moves an offset back to where a position can point.
func boundary(src string, at int) int {
	at = min(at, len(src))
	for at > 0 && at < len(src) && (!utf8.RuneStart(src[at]) || src[at-1:at+1] == "\r\n") {
		at--
	}
	return at
}

var snippets = []string{"", "", "x", "é", "😀", "\n", "\r", "\r\n", " ", "\"", "`", "{", "}", "(", "/*", "*/", "#", "// ", "12",
	"run 1;", "```\n"}

// randomChange returns a change and the text after it.
func randomChange(rng *rand.Rand, src, encoding string) (object, string) {
	from := boundary(src, rng.IntN(len(src)+1))
	to := boundary(src, from+[]int{0, 0, 1, 4, 40}[rng.IntN(5)])
	with := snippets[rng.IntN(len(snippets))]
	next := src[:from] + with + src[to:]
	if rng.IntN(10) == 0 {
		return object{"text": next}, next
	}
	r := span{positionAt(src, from, encoding), positionAt(src, to, encoding)}
	if to == len(src) || src[to] == '\n' || src[to] == '\r' {
		r.End.Character += rng.IntN(1000) // past the end of the line
	}
	return object{"range": r, "text": with}, next
}

var samples = map[string]string{
	"a.plan": strings.Repeat("task é {\r\n  let x = \"😀\r\nz\"; /* a\n\n b */ run yes;\r} # 😀\n", 80),
	"a.go":   "package p\n" + strings.Repeat("\n// é😀\nfunc f(a int) string {\r\n\tb := a + 1\n\treturn g(b, \"😀\\n\", `x\ny`)\n}\n", 40),
	"a.md":   strings.Repeat("# é😀\n\n- a *b* `c` [d](e)\n\n```go\nvar x = f(1, \"😀\")\n```\n\n", 60),
	"a.json": "[" + strings.Repeat(`{"é😀":[1,true,"x"]},`, 200) + "0]",
}

func TestRandomChanges(t *testing.T) {
	seed := uint64(0)
	for _, name := range []string{"a.plan", "a.go", "a.md", "a.json"} {
		for i, encoding := range []string{"utf-16", "utf-8", "utf-32"} {
			seed++
			rng := rand.New(rand.NewPCG(seed, 7))
			capabilities := fmt.Sprintf(`{"general":{"positionEncodings":[%q]},"textDocument":{"semanticTokens":{"multilineTokenSupport":%t}}}`,
				encoding, i == 1)
			t.Run(name+"/"+encoding, func(t *testing.T) {
				t.Parallel()
				checkRandomChanges(t, rng, name, capabilities)
			})
		}
	}
}

// checkRandomChanges compares an edited document with the same text opened anew on a second server.
func checkRandomChanges(t *testing.T, rng *rand.Rand, name, capabilities string) {
	e, fresh := start(t, ownLanguage(), capabilities), start(t, ownLanguage(), capabilities)
	src := samples[name]
	e.open(name, src)
	held := e.tokens("full", object{})
	require.Greater(t, len(held.Data), 4*blockTokens*tokenSize)
	for round := range 16 {
		for range 1 + rng.IntN(3)/2 {
			changes := make([]object, 1+rng.IntN(4)/3)
			for i := range changes {
				changes[i], src = randomChange(rng, src, e.encoding)
			}
			e.change(changes...)
		}
		require.Equal(t, src, e.snapshot().text.String(), "round %d", round)
		held = e.applyDelta(held)
		fresh.open(name, src)
		require.Equal(t, fresh.tokens("full", object{}).Data, held.Data, "round %d", round)
		require.Equal(t, fresh.diagnostics().Diagnostics, e.diagnostics().Diagnostics, "round %d", round)
		require.Equal(t, fresh.ask("foldingRange", object{}), e.ask("foldingRange", object{}), "round %d", round)
		fresh.unread = nil
	}
	assert.Equal(t, held.Data, e.tokens("full", object{}).Data)
}

func TestPositions(t *testing.T) {
	for name, c := range map[string]struct {
		encodings, src string
		r              span
		want           string
	}{
		"UTF-16 by default":    {`[]`, "a😀b", between(0, 3, 0, 4), "a😀_"},
		"unknown encoding":     {`["latin-1"]`, "a😀b", between(0, 1, 0, 3), "a_b"},
		"UTF-8":                {`["utf-8","utf-16"]`, "a😀b", between(0, 5, 0, 6), "a😀_"},
		"inside a pair":        {`[]`, "a😀b", between(0, 2, 0, 2), "a_😀b"},
		"past a CRLF":          {`[]`, "ab\r\ncd", between(0, 3, 0, 99), "ab_\r\ncd"},
		"lone CR":              {`[]`, "ab\rcd\ne", between(1, 1, 2, 0), "ab\rc_e"},
		"past the last line":   {`[]`, "ab\n", between(0, 1, 9, 0), "a_"},
		"the largest position": {`[]`, "ab\nc", between(0, 1<<31-1, 1<<31-1, 0), "ab_"},
		"reversed":             {`[]`, "abc", between(0, 2, 0, 1), "a_c"},
	} {
		e := start(t, Options{}, `{"general":{"positionEncodings":`+c.encodings+`}}`)
		e.open("a.txt", c.src)
		e.replace(c.r, "_")
		assert.Equal(t, c.want, e.snapshot().text.String(), name)
	}
}

func TestLoneSurrogateKeepsItsColumn(t *testing.T) {
	e := start(t, Options{}, `{}`)
	e.uri = "file:///a.txt"
	e.write(framed(`{"jsonrpc":"2.0","method":"textDocument/didOpen","params":{"textDocument":{"uri":"file:///a.txt","text":"a\ud83db\u0000"}}}`))
	e.replace(between(0, 2, 0, 3), "_")
	assert.Equal(t, "a\uFFFD_\x00", e.snapshot().text.String())
}

func TestWholeTextsAreParsedIncrementally(t *testing.T) {
	e := start(t, Options{}, `{}`)
	half := strings.Repeat("{\"a\": [1, 2]},\n", 5000)
	e.open("a.json", "["+half+half+"0]")
	e.diagnostics()
	e.change(object{"text": "[" + half + "true," + half + "0]"})
	assert.Empty(t, e.diagnostics().Diagnostics)
	assert.Less(t, e.snapshot().view.Document().Stats().Reparsed, len(half)/10)
}
