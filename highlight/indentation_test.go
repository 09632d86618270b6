package highlight

import (
	"context"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/highlight/internal/indent"
	"github.com/coppice-parser/coppice/internal/slip"
	"github.com/coppice-parser/coppice/languages"
	"github.com/coppice-parser/coppice/text"
)

func TestIndentation(t *testing.T) {
	for _, c := range []struct {
		language, src string
		levels        int
	}{
		{"go", "func f() {‸\n}", 1},
		{"go", "func f() {‸", 1},
		{"go", "func f() { // why‸\n}", 1},
		{"go", "func f() {‸}", 0},
		{"go", "func f() {\n\tif a {‸\n}", 2},
		{"go", "func f() {\n\tg()‸\n}", 1},
		{"go", "func f() {\n\tg(func() {‸\n\t})\n}", 2},
		{"go", "func f() {\n\tg(a,‸ b)\n}", 2},
		{"go", "func f() {\n\tg(a,\n\t\tb,‸\n\t)\n}", 2},
		{"go", "func f() {\n\tg(a,\n\t\tb)‸\n}", 1},
		{"go", "func f(a,\n\t\tb int) {‸\n}", 1},
		{"go", "func f() {\n\tg()‸ }", 0},
		{"go", "func f() {\n\t‸\n}", 1},
		{"go", "func f() {\n‸\tg()\n}", 1},
		{"go", "func f() {\n}‸", 0},
		{"go", "var s = \"{\"‸", 0},
		{"go", "// {‸", 0},
		{"json", "{\r\n\t\"a\": [‸\r\n}", 2},
		{"json", "‸", 0},
		{"json", "[" + strings.Repeat("1,", 5000) + "‸" + strings.Repeat("1,", 5000) + "1]", 1},
		{"json", "[\n\t" + strings.Repeat("1,", 5000) + "1‸]", 0},
		{"python", "def f():‸", 1},
		{"python", "def f():\n\tif a:  # why‸\n\tb\n", 2},
		{"python", "def f(a,\n\t\tb):‸\n\tpass\n", 1},
		{"python", "if a:‸ b\n", 1},
		{"python", "if a:\n\tb‸\n", 1},
		{"python", "try:‸\n", 1},
		{"python", "def f():\n\ttry:‸\n\ty = 1\n", 2},
		{"python", "try:\n\ta‸\n", 1},
		{"python", "try:\n\ta\nexcept E:‸", 1},
		{"python", "if a:\n\tb\nelse:‸\nc\n", 1},
		{"python", "@decorate‸\n", 0},
		{"python", "match a:‸\n", 1},
		{"python", "a = [‸", 1},
		{"python", "a = 1  # b:‸\n", 0},
		{"markdown", "```go\nfunc f() {‸\n}\n```\n", 1},
	} {
		t.Run(c.language, func(t *testing.T) {
			v, at := marked(t, c.language, c.src)
			assert.Equal(t, strings.Repeat("\t", c.levels), v.Indentation(at, "\t"), "%q", c.src)
		})
	}
}

// strokes are single keys, but for long stretches after the start of a line, which are pasted to save time.
var strokes = regexp.MustCompile(`[ ,(][^\n:]{8,}|(?s:.)`)

// typed returns the text that comes of typing another into an empty file, key by key and without its margins.
func typed(t *testing.T, lang *languages.Language, src, unit string) string {
	t.Helper()
	v := viewWith(t, lang, "")
	for _, keys := range strokes.FindAllString(regexp.MustCompile(`(?m)^[ \t]+`).ReplaceAllString(src, ""), -1) {
		end := v.Document().Text().Len()
		if keys == "\n" {
			keys += v.Indentation(end, unit)
		}
		v = edited(t, v, text.Edit{Start: end, End: end, Text: keys})
		move, ok, err := v.Reindent(t.Context(), end+len(keys), unit)
		require.NoError(t, err)
		if ok {
			v = edited(t, v, move)
		}
	}
	return regexp.MustCompile(`(?m)^[ \t]+$`).ReplaceAllString(v.Document().Text().String(), "")
}

// eachLayout runs a test on each text in testdata/indent, which is named after its language.
func eachLayout(t *testing.T, test func(t *testing.T, lang *languages.Language, src, unit string)) {
	t.Helper()
	paths, err := filepath.Glob("testdata/indent/*.txt")
	require.NoError(t, err)
	for _, path := range paths {
		name := strings.TrimSuffix(filepath.Base(path), ".txt")
		t.Run(name, func(t *testing.T) {
			src, err := os.ReadFile(path)
			require.NoError(t, err)
			test(t, language(t, name), string(src), regexp.MustCompile(`(?m)^(\t| {2,})`).FindString(string(src)))
		})
	}
}

func TestTypingGivesTheLayout(t *testing.T) {
	eachLayout(t, func(t *testing.T, lang *languages.Language, src, unit string) {
		got := typed(t, lang, src, unit)
		assert.True(t, got == src, "typing gave\n%s", got)
	})
}

func TestLinesOfALayoutStayWhereTheyAre(t *testing.T) {
	eachLayout(t, func(t *testing.T, lang *languages.Language, src, unit string) {
		v, start := viewWith(t, lang, src), 0
		for line := range strings.Lines(src) {
			if code := strings.TrimLeft(line, " \t"); code != "\n" {
				margin, err := v.LineIndentation(t.Context(), start, unit)
				require.NoError(t, err)
				assert.Equal(t, line, margin+code)
			}
			start += len(line)
		}
	})
}

// The queries here are written as each editor's own are.
func TestTypingWithTheCapturesOfBothEditors(t *testing.T) {
	const (
		braces = "func f() {\n\tif a &&\n\t\tb {\n\t\tswitch c {\n\t\tcase 1:\n\t\t\tg(func() {\n\t\t\t\th()\n\t\t\t})\n\t\tcase 2:\n\t\t}\n\t}\n}\n"
		blocks = "def f(a,\n      b):\n    while a:\n        if b:\n            g([\n                1,\n            ])\n" +
			"        else:\n            break\n        return a\n    h()\n"
	)
	for name, c := range map[string]struct{ language, unit, query, src string }{
		"Helix, braces": {"go", "\t", `
			[(block) (func_literal) (argument_list) (binary_expression) (expression_switch_statement)] @indent
			(expression_case) @indent @extend
			["}" ")" "case"] @outdent`, braces},
		"Neovim, braces": {"go", "\t", `
			[(block) (func_literal) (call_expression) (binary_expression)] @indent.begin
			((expression_case) @indent.begin (#set! indent.immediate 1))
			(block "}" @indent.branch)
			["}" ")"] @indent.end`, braces},
		"Helix, blocks": {"python", "    ", `
			[(function_definition) (while_statement) (if_statement)] @indent @extend
			[(list) (argument_list)] @indent
			(parameters . (_) @anchor) @align
			[(break_statement) (return_statement)] @extend.prevent-once
			["]" ")" "else"] @outdent`, blocks},
		"Neovim, blocks": {"python", "    ", `
			([(function_definition) (while_statement) (if_statement)] @indent.begin (#set! indent.immediate 1))
			([(parameters) (argument_list)] @indent.align (#set! indent.open_delimiter "(") (#set! indent.close_delimiter ")"))
			(list) @indent.begin
			(break_statement) @indent.dedent
			(return_statement (_) @indent.end .)
			["]" ")" (else_clause)] @indent.branch`, blocks},
		"Helix, a right side that starts a line": {"rust", "  ", `
			(block) @indent
			"}" @outdent
			(let_declaration "let" @_let value: (_) @indent (#not-same-line? @_let @indent) (#set! "scope" "all"))`,
			"fn f() {\n  let a =\n    g(|| {\n      b\n    });\n  c\n}\n"},
		"Helix, levels that stack": {"json", "  ", `(array) @indent.always "]" @outdent`, "[[\n    1,\n    2\n  ]]\n"},
		"Neovim, an else that is taken out": {"c", "  ", `
			(compound_statement "}" @indent.branch @indent.end) @indent.begin
			(if_statement consequence: (_ ";" @indent.end)) @indent.begin
			(else_clause "else" @indent.branch (compound_statement)? @indent.dedent)
			["#if" "#endif"] @indent.zero`,
			"void f() {\n  if (a)\n    b();\n  else {\n#if A\n    c();\n#endif\n  }\n  d();\n}\n"},
	} {
		t.Run(name, func(t *testing.T) {
			got := typed(t, withQuery(t, c.language, "indents", c.query), c.src, c.unit)
			assert.True(t, got == c.src, "typing gave\n%s", got)
		})
	}
}

// broken returns a text with a line break at its "‸", and the indentation that the new line gets.
func broken(t *testing.T, lang *languages.Language, src string) string {
	t.Helper()
	before, after, _ := strings.Cut(src, "‸")
	margin, err := viewWith(t, lang, before+after).IndentationContext(t.Context(), len(before), "  ")
	require.NoError(t, err)
	return margin
}

func TestMarginsFollowTheText(t *testing.T) {
	for _, c := range []struct{ why, language, src, want string }{
		{"the construct's line, as it stands", "javascript", "function f() {\n       if (a) {‸\n       }\n}", "         "},
		{"the statement before", "javascript", "function f() {\n\ta();‸\n}", "\t"},
		{"not a comment in the first column", "javascript", "{\n  a();\n// b‸\n}", "  "},
		{"a closer, however deep the body is", "javascript", " {\n         a();‸}", " "},
		{"a blank line with no margin", "javascript", "{\n  a();\n‸\n}", "  "},
		{"a block that the writer has left", "python", "if a:\n  b\n‸\n", ""},
		{"code in a conditional directive", "c", "#if A\nint a;\n#else\nint f() {‸\n}\n#endif\n", "  "},
		{"an opener that ends a long header", "proto", "service A {\n  rpc B(C)\n      returns (D) {‸\n  }\n}", "    "},
		{"a string", "go", "var a = `\n     b‸\n`", "     "},
		{"the second line of a string", "rust", "const A: &str = \"a \\‸\n         b\";", "         "},
		{"a comment", "go", "func f() {\n  /*\n     a‸\n  */\n}", "     "},
		{"a byte-order mark", "json", "\ufeff  [‸\r\n]", "    "},
		{"alignment after a tab", "python", "if a:\n\tf('é', g(b,‸ c))\n", "\t         "},
		{"an error further up", "go", "func f( {\n}\nfunc g() {\n  a.\n    b()‸\n}", "  "},
		{"a fence in a list", "markdown", "- a\n\n  ```js\n  switch (a) {\n    case 1:‸\n  ```\n", "      "},
		{"a script", "html", "<p>\n  <script>\n    if (a) {‸\n    }\n  </script>\n</p>", "      "},
		{"the start of a style", "html", "<p>\n  <style>‸\n  </style>\n</p>", "    "},
		{"the host, before the end of a script", "html", "<p>\n  <script>\n    a();‸</script>\n</p>", "  "},
		{"the host, after a fence", "markdown", "```go\nfunc f() {\n```‸\n", ""},
		{"the host, in a comment that is injected", "rust", "mod a {\n  /// [‸\n  fn f() {}\n}", "  "},
	} {
		assert.Equal(t, c.want, broken(t, language(t, c.language), c.src), c.why)
	}
	assert.Empty(t, broken(t, withQuery(t, "go", "indents", "(comment) @indent.ignore"), "  /* a‸\n  */"))
}

func TestReindent(t *testing.T) {
	for _, c := range []struct{ language, src, want string }{
		{"go", "func f() {\n\tif a {\n\t\tfor {\n\t\t\tg()\n}‸", "\t\t}"},
		{"go", "func f() {\n\tif a {\n\t\t}‸\n}\n\nfunc g() {}\n", "\t}"},
		{"go", "func f() {\n\tswitch {\n\tcase a:\n\t\tcase b:‸\n\t}\n}", "\tcase b:"},
		{"go", "func f() {\n\t\t\t\ta‸\n}", ""},
		{"go", "func f() {\n\t\t\t\tif‸\n}", ""},
		{"go", "func f() {\n\t\t\t\tg(a, b)‸\n}", ""},
		{"go", "var a = `\n\t\t}‸`", ""},
		{"go", "/*\n\t\t}‸*/", ""},
		{"python", "if a:\n\tif b:\n\t\tc\n\t\telse:‸\nd\n", "\telse:"},
		{"python", "if a:\n\tif b:\n\t\tc\nelse:‸", ""},
		{"python", "match a:\n\tcase 1:\n\t\tb\n\t\tcase 2:‸", "\tcase 2:"},
		{"markdown", "- a\n\n  ```go\n  func f() {\n  \tg()\n  \t}‸\n  ```\n", "  }"},
		{"markdown", "> ```go\n> func f() {\n> \t}‸\n> ```\n", ""},
	} {
		v, at := marked(t, c.language, c.src)
		edit, ok, err := v.Reindent(t.Context(), at, "\t")
		require.NoError(t, err)
		if assert.Equal(t, c.want != "", ok, "%q", c.src) && ok {
			assert.Equal(t, c.want, edit.Text+v.Document().Text().Slice(edit.End, at), "%q", c.src)
		}
	}
}

func TestIndentationEndsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	v, at := marked(t, "go", "func f() {\n\t\t}‸")
	_, err := v.IndentationContext(ctx, at, "\t")
	require.ErrorIs(t, err, context.Canceled)
	_, _, err = v.Reindent(ctx, at, "\t")
	require.ErrorIs(t, err, context.Canceled)
}

func TestIndentationReadsLittleOfALongText(t *testing.T) {
	work := func(copies int) int {
		filler := strings.Repeat("\tif a {\n\t\tb()\n\t}\n", copies)
		v, at := marked(t, "go", "func f() {\n"+filler+"\tg(a,\n\t\tb)‸\n"+filler+"}\n")
		rq := newRequest(t.Context())
		margin, err := v.indentation(rq, at, "\t", (*indent.Indenter).NewLine)
		require.NoError(t, err)
		assert.Equal(t, "\t", margin)
		return rq.work
	}
	assert.Less(t, work(5000), 2*work(50))
}

func TestIndentationOfBrokenTextsIsWhiteSpace(t *testing.T) {
	for _, info := range registry.List() {
		t.Run(info.Name, func(t *testing.T) {
			t.Parallel()
			rng, src := rand.New(rand.NewPCG(1, 2)), sample(t, info.Name)
			v := viewOf(t, info.Name, src[:min(len(src), 300)])
			for _, away := range []int{0, 1, 1000, -1000} {
				e := slip.Any(rng, v.Document().Text())
				v = edited(t, v, e)
				margin, err := v.LineIndentation(t.Context(), e.Start+away, "  ")
				require.NoError(t, err)
				move, _, err := v.Reindent(t.Context(), e.Start+away, "  ")
				require.NoError(t, err)
				require.Empty(t, strings.Trim(margin+move.Text+v.Document().Text().Slice(move.Start, move.End), " \t"))
			}
		})
	}
}
