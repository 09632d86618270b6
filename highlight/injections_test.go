package highlight

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/highlight/internal/injection"
	"github.com/coppice-parser/coppice/text"
)

func TestInjections(t *testing.T) {
	for _, c := range []struct {
		name, src, word string
		want            []string
	}{
		{"the language from a capture", "<?JSON null?>", "null", []string{"constant.builtin"}},
		{"an unknown language", "<?nothing null?>", "null", []string{"embedded"}},
		{"the host shows between captures", "<?json [ ]?>", " ", []string{"embedded"}},
		{"nested", "<?page <'null'>?>", "null", []string{"constant.builtin"}},
		{"combined", "<% fn f(a) { %> text <% a; }; a; %>", "a", []string{"variable.parameter", "variable.parameter", "variable"}},
		{"a token over two pieces", "<'nu|ll'>", "ll", []string{"constant.builtin"}},
		{"children are left out", `<'"a|b"'>`, "|", []string{"punctuation"}},
		{"or included", `<!"a|b"!>`, `"a|b"`, []string{"string"}},
	} {
		assert.Equal(t, c.want, capturesOf(t, viewOf(t, "page", c.src), c.word), c.name)
	}
}

func TestInjectionsByFileNameAndOffset(t *testing.T) {
	lang := withQuery(t, "json", "injections", `((pair key: (string) @injection.filename value: (string) @injection.content)
		(#offset! @injection.content 0 1 0 -1) (#set! injection.include-children))`)
	v := viewWith(t, lang, `{"a/b.go": "var x", "c.txt": "var x"}`)
	assert.Equal(t, []string{"keyword.storage.type"}, capturesOf(t, v, "var"))
}

// parsesFor returns how many injections the spans of r needed parsed, and how many bytes that read.
func parsesFor(t *testing.T, v *View, r text.Range) (parses, bytes int) {
	rq := newRequest(t.Context())
	_, err := v.spans(rq, r)
	require.NoError(t, err)
	return rq.parses, rq.reparsed
}

func TestInjectionsHaveADepthLimit(t *testing.T) {
	v := viewOf(t, "loop", "ab")
	parses, _ := parsesFor(t, v, whole(v))
	assert.Equal(t, injection.MaxDepth, parses)

	v = viewOf(t, "loop", strings.Repeat("(", 100)+"ab"+strings.Repeat(")", 100))
	parses, _ = parsesFor(t, v, whole(v))
	assert.Less(t, parses, 2<<injection.MaxDepth)
	assert.Equal(t, []string{"ab=word"}, described(t, v))
}

func TestAnInjectionPastALimitKeepsItsHostsColours(t *testing.T) {
	deep := strings.Repeat("[", 20_000) + strings.Repeat("]", 20_000)
	assert.Equal(t, []string{"embedded"}, capturesOf(t, viewOf(t, "page", "<?json "+deep+"?>"), deep))
}

func TestTypingInOneOfManyFencesParsesOnlyThatOne(t *testing.T) {
	const fence, count = "```go\nvar a = f(1)\n```\n\n", 2000
	v := viewOf(t, "markdown", strings.Repeat(fence, count))
	last := text.Range{Start: (count - 1) * len(fence), End: count * len(fence)}
	parses, _ := parsesFor(t, v, last)
	assert.Equal(t, 1, parses, "a block is parsed only when it is in view")
	parses, _ = parsesFor(t, v, whole(v))
	assert.Equal(t, count-1, parses)

	for i := range 2 * injection.MaxPendingChanges {
		at := last.Start - i*len(fence) + strings.Index(fence, "a =")
		v = edited(t, v, text.Edit{Start: at, End: at, Text: "x"})
		r := text.Range{Start: at - len(fence), End: at + len(fence)}
		if i%injection.MaxPendingChanges == 0 {
			r = whole(v)
		}
		parses, _ = parsesFor(t, v, r)
		assert.Equal(t, 1, parses)
	}
	v = edited(t, v, text.Edit{Text: "\n\n"})
	parses, _ = parsesFor(t, v, whole(v))
	assert.Zero(t, parses, "moving a block does not parse it")
}

func TestALargeInjectionIsParsedIncrementally(t *testing.T) {
	for _, start := range []string{"<?lets ", "<% "} {
		src := start + strings.Repeat("let a = f(1, 2);\n", 5000) + start[1:2] + ">"
		v := viewOf(t, "page", src)
		at := len(start) + 2500*17 + len("let a")
		here := text.Range{Start: at, End: at + 1}
		_, all := parsesFor(t, v, here)
		parses, again := parsesFor(t, edited(t, v, text.Edit{Start: at, End: at, Text: "x"}), here)
		assert.Equal(t, 1, parses)
		assert.Less(t, again, all/20)
	}
}
