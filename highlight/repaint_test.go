package highlight

import (
	"flag"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"testing"
	"weak"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/highlight/internal/ranges"
	"github.com/coppice-parser/coppice/text"
)

var seeds = flag.Int("seeds", 4, "the number of random editing sessions for each text")

// A screen is what an editor remembers: the capture of each byte.
type screen []string

const unpainted = "unpainted"

func (s screen) paint(t *testing.T, v *View, r text.Range) {
	clear(s[r.Start:r.End])
	for _, span := range spansIn(t, v, r) {
		for i := span.Start; i < span.End; i++ {
			s[i] = span.Capture
		}
	}
}

func screenOf(t *testing.T, v *View) screen {
	s := make(screen, whole(v).End)
	s.paint(t, v, whole(v))
	return s
}

// randomEdit types a letter or a mark, deletes, or pastes from elsewhere in the text.
func randomEdit(random *rand.Rand, src text.Rope) text.Edit {
	at := random.IntN(src.Len() + 1)
	upTo := func(n int) int { return min(src.Len(), at+1+random.IntN(n)) }
	from := random.IntN(src.Len() + 1)
	switch random.IntN(8) {
	case 0, 1:
		return text.Edit{Start: at, End: at, Text: string(rune('a' + random.IntN(3)))}
	case 2:
		marks := []string{"{", "}", "}{", "(", ")", "[", "]", `"`, "`", "```\n", "\n", "\n\n", "  ", "> ", "#", "//", "*", ";", ","}
		return text.Edit{Start: at, End: at, Text: marks[random.IntN(len(marks))]}
	case 3, 4:
		return text.Edit{Start: at, End: upTo(2)}
	case 5:
		return text.Edit{Start: at, End: upTo(40), Text: src.Slice(from, from+random.IntN(40))}
	}
	line := src.Line(src.Position(at, text.Bytes).Line)
	if random.IntN(2) == 0 {
		return text.Edit{Start: line.Start, End: min(line.End+1, src.Len())}
	}
	other := src.Line(src.Position(from, text.Bytes).Line)
	return text.Edit{Start: line.Start, End: line.Start, Text: src.Slice(other.Start, other.End+1)}
}

// checkSession edits at random. It keeps one screen up to date from Repaint alone.
// With an odd seed it undoes each syntax error, so that they do not pile up.
func checkSession(t *testing.T, v *View, seed, steps int) {
	random := rand.New(rand.NewPCG(uint64(seed), 7))
	shown := screenOf(t, v)
	for step := range steps {
		var edits []text.Edit
		before, shownBefore := v, slices.Clone(shown)
		src := v.Document().Text()
		for range 1 + random.IntN(5)/3 {
			e := randomEdit(random, src)
			src, _ = src.Apply(e)
			edits, shown = append(edits, e), slices.Replace(shown, e.Start, e.End, slices.Repeat(screen{unpainted}, len(e.Text))...)
		}
		v = edited(t, v, edits...)
		list, err := v.Repaint(t.Context())
		require.NoError(t, err)
		for _, r := range list {
			shown.paint(t, v, r)
		}
		fresh := viewWith(t, v.lang, src.String())
		for i, want := range screenOf(t, fresh) {
			if shown[i] != want {
				require.Failf(t, "stale colour", "seed %d, step %d, edits %+v: byte %d is %q, not %q, after repainting %v in\n%s‸%s",
					seed, step, edits, i, shown[i], want, list, src.Slice(i-300, i), src.Slice(i, i+100))
			}
		}
		checkWindow(t, random, v, fresh)
		if seed%2 == 1 && v.Document().Root().HasError() {
			v, shown = before, shownBefore
		}
	}
}

// checkWindow compares what an edited view says of a range with that part of a fresh view's whole answer.
func checkWindow(t *testing.T, random *rand.Rand, v, fresh *View) {
	start := random.IntN(whole(v).End + 1)
	r := ranges.Clamp(text.Range{Start: start, End: start + random.IntN(200)}, whole(v).End)
	var spans []Span
	for _, s := range spansIn(t, fresh, whole(v)) {
		if part := ranges.Intersect(text.Range{Start: s.Start, End: s.End}, r); !ranges.IsEmpty(part) {
			spans = append(spans, Span{part.Start, part.End, s.Capture})
		}
	}
	require.Equal(t, spans, append([]Span(nil), spansIn(t, v, r)...), "%v in %q", r, v.Document().Text().Slice(r.Start-200, r.End))
	folds, err := v.Folds(t.Context(), r)
	require.NoError(t, err)
	all, err := fresh.Folds(t.Context(), whole(v))
	require.NoError(t, err)
	for _, f := range all {
		if f.Range.Start <= r.End && r.Start <= f.Range.End {
			require.Contains(t, folds, f, "%v in %q", r, v.Document().Text().Slice(r.Start-200, r.End))
		}
	}
	v.MatchBracket(start)
	require.Empty(t, strings.Trim(v.Indentation(start, "\t"), " \t"))
}

func TestRepaintingEqualsHighlightingAfresh(t *testing.T) {
	for _, info := range registry.List() {
		t.Run(info.Name, func(t *testing.T) {
			t.Parallel()
			for seed := range *seeds {
				checkSession(t, viewOf(t, info.Name, sample(t, info.Name)), seed, 15)
			}
		})
	}
}

// These texts are long enough for definitions to cross the horizon and the end of a scope's head.
func TestRepaintingLongScopes(t *testing.T) {
	filler := func(line string) string { return strings.Repeat(line+strings.Repeat(" ", 150)+"\n", 13) }
	body := filler("a; b; c; print(1);") + "const a = 1;\nconst print = 2;\n" + filler("a; b; print(1);") + "const b = 1;\n"
	goBody := filler("len(a); cap(b)") + "var len, a int\n" + filler("len(a); cap(b)") + "var cap, b int\n"
	for name, src := range map[string]string{
		"lets": body + "fn f(b, c) {\n" + body + filler("a; b; c;") + "};\n" + filler("a; b; print(1);"),
		"go":   "package p\nfunc min() {}\n" + filler("var _ = min(max(1))") + "func max(a, b int) {\n" + goBody + filler("max(a)") + "}\n" + filler("func f() { max(min(1)) }"),
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			for seed := range *seeds {
				checkSession(t, viewOf(t, name, src), seed, 12)
			}
		})
	}
}

func TestRepaintIsOnlyWhatChanged(t *testing.T) {
	for _, c := range []struct {
		name, language, src, typed string
		want                       []string
	}{
		{"a letter in a name", "go", "package p\nfunc f‸() { g(1) }\nfunc h() {}\n", "x", []string{"x"}},
		{"a parameter is renamed", "go", "package p\nfunc f(a‸ int) { g(a, b, ab) }\nvar c = a\n", "b", []string{"b", "a", "ab"}},
		{"a built-in is shadowed", "go", "package p\nfunc f() { le‸ := 1; len(x) }\nfunc g() { len(x) }\n", "n", []string{"n", "len"}},
		{"a name loses its start", "go", "package p\nfunc f(check int) {\n\t\xf0\x9d‸\x91\xa5check\n}\n", "\n", []string{"\xf0\x9d\n\x91\xa5check"}},
		{"a comment opens", "go", "package p\n‸var a = 1\nvar b = 2\n", "//", []string{"//var a = 1"}},
		{"a fence's language", "page", "<?jso‸ [1]?> <?json [2]?>", "n", []string{"n", "[1]"}},
		{"another part of a combined injection", "page", "<% const a‸ = 1; %> ab <% ab; %>", "b", []string{"b", "ab"}},
	} {
		t.Run(c.name, func(t *testing.T) {
			v, at := marked(t, c.language, c.src)
			v = edited(t, v, text.Edit{Start: at, End: at, Text: c.typed})
			list, err := v.Repaint(t.Context())
			require.NoError(t, err)
			var got []string
			for _, r := range list {
				got = append(got, v.Document().Text().Slice(r.Start, r.End))
			}
			assert.Equal(t, c.want, got)
		})
	}
}

func TestRepaintWithoutASmallEdit(t *testing.T) {
	v := viewOf(t, "json", `["`+strings.Repeat("a", 2*maxRemoved)+`"]`)
	cut := edited(t, v, text.Edit{Start: 2, End: 2 + 2*maxRemoved})
	for view, want := range map[*View][]text.Range{v: {whole(v)}, edited(t, v): nil, cut: {whole(cut)}} {
		got, err := view.Repaint(t.Context())
		require.NoError(t, err)
		assert.Equal(t, want, got)
	}
}

func TestAViewKeepsNoOlderDocumentAlive(t *testing.T) {
	v := viewOf(t, "page", sample(t, "page"))
	spansIn(t, v, whole(v))
	doc, tree := weak.Make(v.Document()), weak.Make(v.Document().Tree())
	v = edited(t, v, text.Edit{Text: "x"})
	_, err := v.Repaint(t.Context())
	require.NoError(t, err)
	runtime.GC()
	runtime.GC() // a pool lets go of its scratch only in the second
	assert.True(t, doc.Value() == nil && tree.Value() == nil)
	assert.NotEmpty(t, spansIn(t, v, whole(v)))
}
