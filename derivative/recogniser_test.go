package derivative

import (
	"context"
	"errors"
	"fmt"
	"io"
	"runtime"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/languages"
	"github.com/coppice-parser/coppice/structured"
)

// load returns a bundled grammar by its name, or any other from its source.
func load(t testing.TB, src string) *structured.Grammar {
	t.Helper()
	if !strings.Contains(src, ";") {
		lang, err := languages.Get(src)
		require.NoError(t, err)
		return lang.Grammar()
	}
	g, err := structured.Load("test.peg", []byte(src))
	require.NoError(t, err)
	return g
}

func recogniser(t testing.TB, src string) *Recogniser {
	t.Helper()
	r, err := New(load(t, src))
	require.NoError(t, err)
	return r
}

const abc = `s = &(ab "c") "a"+ bc ; ab = "a" ab? "b" ; bc = "b" bc? "c" ;`

func TestVerdicts(t *testing.T) {
	for _, c := range []struct {
		grammar        string
		valid, invalid []string
	}{
		{"json", []string{"1", " [1, {\"a\": null}]\n", "\uFEFF{}", `"é\u00e9"`},
			[]string{"", "[1,]", "1 2", "truefalse", `" \x"`, "\"\n\"", "01", "[] \uFEFF"}},
		{"jsonc", []string{"", "// c", "[1, /* ] */ 2,] // c\n", `{"//": 1,}`}, []string{"/* c", "[,]", "[1] /"}},
		{"jsonl", []string{"", "1", "1\n2\n", "{}\r\n\r\n[1]\r2"}, []string{"1 2", "[1,\n2]", "{}{}\n"}},
		{abc, []string{"abc", "aaabbbccc"}, []string{"", "aabbc", "aabcc", "abbcc"}},
		{`s = ("a" / "ab") "c" ;`, []string{"ac"}, []string{"abc"}},
		{`s = "a"* "b" / "a"* "c" ;`, []string{"aaab", "aaac"}, []string{"aaa"}},
		{`s = "ask"i "é"i ;`, []string{"AsKÉ"}, []string{"as\u212Aé", "aske"}},
		{"@caseless ; @longest ; @trivia ' ' ; @reserved w 'if' ; s = 'if' w ; w = `[a-zA-Z]+` ;", []string{"IF a"}, []string{"IFa", "if If"}},
		{`s = "\uFFFD" ;`, []string{"\uFFFD"}, []string{"\xff"}},
		{`s = "\uFEFF" "a" ;`, []string{"\uFEFFa"}, []string{"a"}},
		{`e = cluster { left e "+" e ; right "-" e ; "1" / nested("(", e, ")") ; }`, []string{"1+-(1+1)"}, []string{"1+", "(1"}},
	} {
		r, g := recogniser(t, c.grammar), load(t, c.grammar)
		for i, text := range append(c.valid, c.invalid...) {
			err := r.Check(t.Context(), iotest.OneByteReader(strings.NewReader(text)))
			assert.Equal(t, i < len(c.valid), err == nil, "%s on %q: %v", c.grammar, text, err)
			assert.Equal(t, i < len(c.valid), machineAccepts(t, g, text), "the machine, %s on %q", c.grammar, text)
		}
	}
}

func TestPositionOfFailure(t *testing.T) {
	long := strings.Repeat("{\"é\": 1}\r\n", 20_000)
	for _, c := range []struct {
		language, text string
		want           SyntaxError
	}{
		{"json", "[1 2]", SyntaxError{3, 1, 4, `unexpected "2"; expected "," or "]"`}},
		{"json", "{\r\n\r\"é\" 1}", SyntaxError{9, 3, 5, `unexpected "1"; expected ":"`}},
		{"json", "\uFEFF[1\n", SyntaxError{6, 2, 1, `unexpected end of text; expected "," or "]"`}},
		{"json", "{} \xc3", SyntaxError{3, 1, 4, `unexpected byte 0xC3; expected end of text`}},
		{"json", "[tru\x1b]", SyntaxError{4, 1, 5, `unexpected "\x1b"; expected "true"`}},
		{"jsonl", "[1,\n2]", SyntaxError{4, 2, 1, `unexpected "2" after a line break that came too soon`}},
		{"jsonl", long + "1 2", SyntaxError{int64(len(long)) + 2, 20_001, 3, `unexpected "2"; expected a line break or end of text`}},
	} {
		for _, in := range []io.Reader{strings.NewReader(c.text), iotest.OneByteReader(strings.NewReader(c.text)),
			iotest.DataErrReader(strings.NewReader(c.text))} {
			var got *SyntaxError
			require.ErrorAs(t, recogniser(t, c.language).Check(t.Context(), in), &got)
			assert.Equal(t, c.want, *got)
		}
	}
}

func TestRefusalNamesTheRule(t *testing.T) {
	for src, want := range map[string]string{
		"s = t ;\nt = \"a\" | \"ab\" ;":     `test.peg:2:5: cannot stream this grammar: rule t uses the unordered choice "|"`,
		`s = t ; t = t "a" / "a" ;`:         "rule t is left-recursive",
		`s = "a"*? "a" ;`:                   `rule s uses the lazy repetition "*?"`,
		`s = "a" _b ; _b = indented("b") ;`: "rule _b uses indented()",
	} {
		_, err := New(load(t, src))
		require.ErrorAs(t, err, new(*UnsupportedError))
		assert.ErrorContains(t, err, want)
	}
	_, err := New(load(t, `s = "a" ; unused = "a" | "ab" ;`))
	assert.NoError(t, err)
}

// endless repeats its text for ever.
type endless struct {
	text string
	at   int
}

func (e *endless) Read(p []byte) (int, error) {
	n := copy(p, e.text[e.at:])
	e.at = (e.at + n) % len(e.text)
	return n, nil
}

// repeat returns a stream of about size bytes: item many times, between two ends.
func repeat(before, item, after string, size int) io.Reader {
	items := &endless{text: strings.Repeat(item, bufferSize/len(item)+1)}
	return io.MultiReader(strings.NewReader(before), io.LimitReader(items, int64(size-size%len(item))), strings.NewReader(after))
}

const record = `{"id": 12345, "name": "Zoë \"Z\" Example", "tags": ["alpha", "beta"], "place": {"lat": -12.5e3, "seen": true, "note": null}}`

func TestRoomDoesNotGrowWithLength(t *testing.T) {
	for _, c := range []struct{ grammar, before, item, after string }{
		{"json", "[", record + ",\n", "0]"},
		{"json", `"`, `text\n`, `"`},
		{"json", "[1", " ", "]"},
		{"json", "", "1", ""},
		{"jsonc", "[1, /*", "* ", "*/]"},
		{"jsonl", "", record + "\n", ""},
		{`s = "a"* "b" / "a"* "c" ;`, "", "a", "c"},
		{`s = "a" "," s / "a" ;`, "", "a,", "a"},
		{`s = "a" s / "" ;`, "", "a", ""},
	} {
		room := func(size int) [2]int {
			s := recogniser(t, c.grammar).newStream(maxCache)
			require.NoError(t, s.check(t.Context(), repeat(c.before, c.item, c.after, size)))
			return [2]int{s.cache.size, cap(s.stack)}
		}
		assert.Equal(t, room(2_000), room(200_000), "%s on %q", c.grammar, c.item)
	}
}

func TestDeepNesting(t *testing.T) {
	const depth = 100_000
	s := recogniser(t, "json").newStream(maxCache)
	require.NoError(t, s.check(t.Context(), strings.NewReader(strings.Repeat(`[{"a":`, depth)+"1"+strings.Repeat("}]", depth))))
	assert.Less(t, len(s.cache.states), 100)

	text := strings.Repeat("a", 5000) + strings.Repeat("b", 5000) + strings.Repeat("c", 5000)
	require.NoError(t, recogniser(t, abc).Check(t.Context(), strings.NewReader(text)))

	assert.ErrorAs(t, recogniser(t, "json").Check(t.Context(), &endless{text: "[[[["}), new(*LimitError))
	assert.ErrorAs(t, recogniser(t, `s = "a" s "b" / "a" s "c" / "x" ;`).Check(t.Context(), &endless{text: "a"}), new(*LimitError))
}

type readerFunc func([]byte) (int, error)

func (f readerFunc) Read(p []byte) (int, error) { return f(p) }

func TestStopsEarly(t *testing.T) {
	r := recogniser(t, "jsonl")
	require.ErrorAs(t, r.Check(t.Context(), &endless{text: "1\n]"}), new(*SyntaxError))

	broken := errors.New("broken pipe")
	require.ErrorIs(t, r.Check(t.Context(), io.MultiReader(strings.NewReader("1\n"), iotest.ErrReader(broken))), broken)
	require.ErrorIs(t, r.Check(t.Context(), readerFunc(func([]byte) (int, error) { return 0, nil })), io.ErrNoProgress)

	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	reads := 0
	require.ErrorIs(t, r.Check(ctx, readerFunc(func(p []byte) (int, error) {
		if reads++; reads == 10 {
			cancel()
		}
		return copy(p, "1\n"), nil
	})), context.Canceled)
}

// BenchmarkJSON reports speed, and as peak-B the most that the heap grew by while the stream was read.
func BenchmarkJSON(b *testing.B) {
	r := recogniser(b, "json")
	heap := func() int64 {
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		return int64(stats.HeapAlloc)
	}
	for _, megabytes := range []int{5, 50} {
		b.Run(fmt.Sprintf("%dMB", megabytes), func(b *testing.B) {
			size := megabytes * 1e6
			b.SetBytes(int64(size))
			b.ReportAllocs()
			for b.Loop() {
				require.NoError(b, r.Check(b.Context(), repeat("[", record+",\n", "0]", size)))
			}
			in, reads := repeat("[", record+",\n", "0]", size), 0
			heap() // pools take two collections to empty
			base, peak := heap(), int64(0)
			require.NoError(b, r.Check(b.Context(), readerFunc(func(p []byte) (int, error) {
				if reads++; reads%16 == 0 {
					peak = max(peak, heap()-base)
				}
				return in.Read(p)
			})))
			b.ReportMetric(float64(peak), "peak-B")
		})
	}
}
