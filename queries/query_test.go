package queries_test

import (
	"io/fs"
	"maps"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/queries"
)

func TestConstructs(t *testing.T) {
	for _, c := range []struct{ query, src, want string }{
		{`(word) @w`, `a 1 b`, `w=a | w=b`},
		{`"," @c`, `a , b`, `c=,`},
		{`(pair key: (word) @k value: (word) @v)`, `a: b c: 1`, `k=a v=b`},
		{`(pair !value) @p`, `a: b c:;`, `p=c:;`},
		{`(list (_) @n)`, `(a , 1)`, `n=a | n=1`},
		{`(list _ @n)`, `(a)`, `n=( | n=a | n=)`},
		{`(_value) @v`, `a: b`, `v=b`},
		{`(value) @v (value/number) @n`, `a: 1`, `v=1 | n=1`},
		{`(_value/word) @v`, `a: b 1 c`, `v=b | v=c`},
		{`(_value (number) @n)`, `(1) a: 2`, `n=1`},
		{`(ERROR) @e`, `a $ b`, `e=$`},
		{`(MISSING) @m`, `(a`, `m=`},
		{`(MISSING ")") @m`, `() (a`, `m=`},
		{`(MISSING word) @m`, `(a`, ``},
		{`((word) @w (number) @n)`, `a 1 b 2`, `w=a n=1 | w=a n=2 | w=b n=2`},
		{`((word) (number)) @first`, `a 1`, `first=a`},
		{`[(word) @w (number) @n] @any`, `a 1`, `w=a any=a | n=1 any=1`},
		{`(word)+ @w`, `a b 1 c , d`, `w=a w=b | w=c | w=d`},
		{`((comment)* @doc . (word) @w)`, "#x\n#y\na b", `doc=#x doc=#y w=a | w=b`},
		{`(list (number)? @n) @l`, `(1) (a)`, `l=(1) n=1 | l=(a)`},
		{`(list (word) @w ("," (word) @w)*)`, `(a, b, c)`, `w=a w=b w=c`},
		{`(list . (_) @first)`, `(, a b)`, `first=a`},
		{`(list (_) @last .)`, `(a b ,)`, `last=b`},
		{`((word) @a . (word) @b)`, `a , b 1 c`, `a=a b=b`},
		{`(list (comment)* @doc . (word) @w)`, "(1 a #x\nb)", `w=a | doc=#x w=b`},
		{`(list (word) @a . (comment)? . (word) @b)`, `(a 1 b c)`, `a=b b=c`},
		{`(list (word) @a (comment)? . (word) @b)`, `(a 1 b)`, `a=a b=b`},
		{`(list . (comment)* (word) @w)`, `(1 a) (b c)`, `w=b`},
		{`(list (word) @w (comment)? .)`, "(a 1) (b c) (d #x\n)", `w=c | w=d`},
		{`(list ((word) @w (number)? @n) .)`, `(a 1) (b c)`, `w=a n=1 | w=c`},
		{`(word) @a @b.c @_`, `x`, `a=x b.c=x _=x`},
		{`(pair value: [(word) (number)] @v)`, `a: b c: 1`, `v=b | v=1`},
		{`(word)`, `a`, ``},
		{"\ufeff; note\r\n(word) ; note\r\n@w", `a`, `w=a`},
	} {
		assert.Equal(t, c.want, run(t, compile(t, c.query), c.src), c.query)
	}
}

func TestCapturesComeInPreorderThenByPattern(t *testing.T) {
	root := parse(t, "(a 1 2)").Root()
	q := compile(t, `(list (word) @before (number)) (word) @word (list) @list (number) @number`)
	assert.Equal(t, "list=(a 1 2) before=a word=a number=1 number=2", show(captures(t, q, root, root.Range())))
	assert.Equal(t, []string{"before", "word", "list", "number"}, q.CaptureNames())
}

func TestMistakes(t *testing.T) {
	for query, want := range map[string]string{
		"(word)\n  (wrod) @w":                 `2:4: unknown node kind "wrod"; did you mean "word"?`,
		`"word"`:                              `1:1: unknown token "word"; did you mean (word)?`,
		`(pair kye: (word))`:                  `1:7: unknown field "kye"; did you mean "key"?`,
		`(pair !valeu)`:                       `1:8: unknown field "valeu"; did you mean "value"?`,
		`(_valu/word)`:                        `1:2: unknown supertype "_valu"; did you mean "_value"?`,
		`(_value/pair)`:                       `1:9: "pair" is not a subtype of "_value"`,
		`((word) @name (#eq? @nome "é"))`:     `1:21: this pattern has no capture @nome; did you mean @name?`,
		`((word) @é (#mtach? @é "a"))`:        `1:13: unknown predicate #mtach?; did you mean "#match?"?`,
		`((word) @w (#eq? @w))`:               `1:13: #eq? takes 2 arguments, not 1`,
		`((word) @w (#eq? "a" @w))`:           `1:18: expected a capture, found the string "a"`,
		`((word) @w (#any-of? @w @w))`:        `1:25: expected a string, found "@w"`,
		`((word) @w (#match? @w "("))`:        `1:24: bad pattern for #match?: missing closing ) in "("`,
		`((word) @w (#match? @w "\\v(a)@!"))`: `1:24: bad pattern for #match?: this use of Vim's "@" is not supported`,
		`((word) @w (#lua-match? @w "[a"))`:   `1:28: bad pattern for #lua-match?: a "[" is never closed`,
		`((word) @w (#offset! @w 0 x 0 0))`:   `1:27: expected a number of lines or bytes, found "x"`,
		`((word) @w (#set!))`:                 `1:13: #set! takes an optional capture, a key and an optional value`,
		`(list (word)`:                        `1:1: this "(" is never closed`,
		`(list "a)`:                           `1:7: this string is not closed on its line`,
		`(list (word)]`:                       `1:13: expected ")", found "]"`,
		`(word))`:                             `1:7: expected a pattern, found ")"`,
		`(word) @`:                            `1:8: expected a capture name after "@"`,
		`word`:                                `1:1: expected a pattern, found "word"; write (word) for a node or word: for a field`,
		`[]`:                                  `1:2: expected a pattern, found "]"`,
		`(list .)`:                            `1:7: an anchor needs a pattern beside it`,
		"; inherits: klingon":                 `1:1: cannot inherit from "klingon": it has no such query file`,
		strings.Repeat("[", 300) + "_" + strings.Repeat("]", 300): `1:202: patterns nest more than 200 deep`,
		"[" + strings.Repeat("_ ", 2000) + "]+":                   `1:1: the query is too large`,
	} {
		_, err := queries.Compile(toy().Vocabulary(), "q.scm", []byte(query))
		var mistake *queries.Error
		require.ErrorAs(t, err, &mistake, query)
		assert.Equal(t, "q.scm:"+want, mistake.Error())
	}
}

func TestLenientModeDropsOnlyTheBadPattern(t *testing.T) {
	for _, bad := range []string{
		`(wrod) @bad`, `((word) @bad (#nope? @bad))`, `(list (word) @bad`, `(list "x) @bad`, `)`, `$`, `key: $`,
		"[\n(word)\n$\n(number)\n] @bad", `(list !) @bad`, `((word) @bad (#match? @bad "("))`, "; inherits: klingon", `(word) @`,
	} {
		q := compile(t, "(word) @w\n"+bad+"\n(number) @n", queries.Lenient())
		assert.Len(t, q.Warnings(), 1, bad)
		assert.Equal(t, []string{"w", "n"}, q.CaptureNames(), bad)
		assert.Equal(t, 1, q.Patterns()[1].Index, bad)
		assert.Equal(t, "w=a | n=1", run(t, q, "a 1"), bad)
	}
}

func TestWarnings(t *testing.T) {
	q := compile(t, `(word) @w (#eq? @w "a") ((word) @v (#has-parent? @v lsit list))`)
	require.Len(t, q.Warnings(), 2)
	assert.Contains(t, q.Warnings()[0].Error(), "1:11: this has no effect outside a pattern")
	assert.Contains(t, q.Warnings()[1].Error(), `did you mean "list"?`)
	assert.Equal(t, "w=b | v=b", run(t, q, "(b)"))
}

func TestInherits(t *testing.T) {
	files := map[string]string{
		"base": "(word) @base", "private": "(word) @private", "bad": "\n(wrod)", "loop": "; inherits: loop",
		"left": ";; inherits: base,(private)\n(word) @left", "right": "; inherits base\n(word) @right",
	}
	find := queries.Inherits(func(language string) (string, []byte, error) {
		if src, ok := files[language]; ok {
			return language + ".scm", []byte(src), nil
		}
		return "", nil, fs.ErrNotExist
	})
	q := compile(t, "; inherits: left, right\n; inherits nothing from prose\n(word) @own", find)
	assert.Equal(t, "base=a | left=a | right=a | own=a", run(t, q, "a"))
	assert.Equal(t, "left.scm", q.Patterns()[1].File)
	assert.Equal(t, 2, q.Patterns()[1].Line)
	assert.Equal(t, "private=a", run(t, compile(t, "; inherits: (private)", find), "a"))
	for language, want := range map[string]string{"bad": "bad.scm:2:2: unknown node kind", "loop": "makes a cycle: q.scm, loop.scm, loop"} {
		_, err := queries.Compile(toy().Vocabulary(), "q.scm", []byte("; inherits: "+language), find)
		assert.ErrorContains(t, err, want)
	}
}

func TestPropertiesAndDirectives(t *testing.T) {
	p := compile(t, `((word) @w (#set! priority 105) (#set! "injection.combined") (#set! @w conceal "")
		(#set! @w url @w) (#is-not? local) (#strip! @w "^a"))`).Patterns()[0]
	assert.Equal(t, []queries.Property{
		{Key: "priority", Value: "105"}, {Key: "injection.combined"}, {Capture: "w", Key: "conceal"}, {Capture: "w", Key: "url", Value: "@w"},
	}, p.Properties)
	assert.Equal(t, []queries.Property{{Key: "local", Negated: true}}, p.Assertions)
	assert.Equal(t, []queries.Directive{{Name: "strip!", Arguments: []queries.Argument{{Text: "w", IsCapture: true}, {Text: "^a"}}}},
		p.Directives)
}

func FuzzQuery(f *testing.F) {
	for _, seed := range []string{
		`(list . (_value/word)+ @w ("," _)* !key .) @l`, `((comment)* @c . [(pair key: _ @k) (MISSING ")")] (#any-eq? @c @k))`,
		`((_) @n (#match? @n "\\v^(a|b){-1,}$") (#lua-match? @n "%f[%a](.)%1%b()") (#offset! @n 1 1 0 -1))`,
		"; inherits: json\n((word) @w (#has-ancestor? @w list) (#set! a b) (#is? c))",
	} {
		f.Add(seed, "#c\na: (b, 1 (\"aa()\" c:;) $ (")
	}
	f.Fuzz(func(t *testing.T, query, src string) {
		q, root := compile(t, query, queries.Lenient()), parse(t, src).Root()
		if _, err := queries.Compile(toy().Vocabulary(), "q.scm", []byte(query)); err != nil {
			require.NotEmpty(t, q.Warnings())
		}
		q.Affected(root, root.LastChild().Range())
		captured := map[queries.Capture]bool{}
		for c, err := range q.Captures(t.Context(), root, root.Range(), queries.MaxWork(100_000)) {
			if err != nil {
				return
			}
			require.False(t, captured[c], "a capture comes once")
			captured[c] = true
		}
		matched := map[queries.Capture]bool{}
		for m, err := range q.Matches(t.Context(), root, root.Range(), queries.MaxWork(100_000)) {
			if err != nil {
				return
			}
			for _, c := range m.Captures {
				matched[c] = true
			}
		}
		require.True(t, maps.Equal(captured, matched), "captures are those of the matches")
	})
}
