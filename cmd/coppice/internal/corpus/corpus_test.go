package corpus

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/internal/textfile"
	"github.com/coppice-parser/coppice/structured"
)

// grammars has lists like "(a b)", and as the language "digits" lists like "(1 2)".
func grammars(language string) (*structured.Grammar, error) {
	item := `word = "a" / "b" ;`
	if language == "digits" {
		item = `word = "1" / "2" ;`
	}
	return structured.Load("list.peg", []byte(`list = nested("(", head:word (" " word)*, ")") ;`+item))
}

func write(t *testing.T, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "c.txt")
	require.NoError(t, os.WriteFile(path, []byte(content), 0o600))
	return path
}

func read(t *testing.T, content string) *File {
	t.Helper()
	f, err := Read(write(t, content), nil)
	require.NoError(t, err)
	return f
}

func runAll(t *testing.T, f *File) (results []Result) {
	t.Helper()
	for _, c := range f.Cases {
		result, err := c.Run(t.Context(), grammars)
		require.NoError(t, err)
		results = append(results, result)
	}
	return results
}

func TestInputs(t *testing.T) {
	for name, c := range map[string]struct {
		file   string
		inputs []string
	}{
		"blank lines are input":   {"===\na\n===\n\nx\n\n---\n\n(t)\n\n=====\nb\n=====\ny\n---\n(t)", []string{"\nx\n", "y"}},
		"empty input":             {"===\na\n===\n---\n(t)\n", []string{""}},
		"CRLF and a mark":         {"\ufeff===\r\na\r\n===\r\nx\r\ny\r\n---\r\n(t)\r\n", []string{"x\r\ny"}},
		"longest divider":         {"===\na\n===\n---\nx\n-----\n(t)\n", []string{"---\nx"}},
		"last of equal dividers":  {"===\na\n===\n---\nx\n---\n(t)\n", []string{"---\nx"}},
		"suffix":                  {"===|\na\n===|\n-----\n===\nb\n===\n---|\n(t)\n", []string{"-----\n===\nb\n==="}},
		"underlines in an input":  {"=====\na\n=====\nx\n===\ny\n===\n---\n(t)\n", []string{"x\n===\ny\n==="}},
		"text before the first":   {"About these.\n\n===\na\n===\nx\n---\n(t)\n", []string{"x"}},
		"gap before an attribute": {"===\na\n\n:skip\n===\nx\n---\n", []string{"x"}},
	} {
		t.Run(name, func(t *testing.T) {
			var inputs []string
			for _, c := range read(t, c.file).Cases {
				inputs = append(inputs, c.Input)
			}
			assert.Equal(t, c.inputs, inputs)
		})
	}
}

func TestMalformedTestFailsAlone(t *testing.T) {
	_, err := Read(write(t, ""), nil)
	require.ErrorContains(t, err, "c.txt:1: no test")

	const good = "===\nb\n===\n(a)\n---\n(list (word))\n"
	for bad, message := range map[string]string{
		"===\na\n===\n":                     `no line of "---"`,
		"===\na\n===\nx\n":                  `no line of "---"`,
		"===\na\n:skpi\n===\nx\n---\n(t)\n": "unknown attribute :skpi",
	} {
		cases := read(t, good+bad+good+bad).Cases
		require.Len(t, cases, 4, bad)
		for i, c := range cases {
			result, err := c.Run(t.Context(), grammars)
			require.NoError(t, err)
			if i%2 == 0 {
				assert.Empty(t, result.Failure)
			} else {
				assert.Contains(t, strings.Join(result.Failure, "\n"), message)
				assert.False(t, result.Updatable())
			}
		}
	}
}

func TestFindTakesAnyExtension(t *testing.T) {
	dir := t.TempDir()
	for _, name := range []string{"a.corpus", "b", "sub/c.txt", ".hidden", ".git/d.txt"} {
		require.NoError(t, os.MkdirAll(filepath.Dir(filepath.Join(dir, name)), 0o700))
		require.NoError(t, os.WriteFile(filepath.Join(dir, name), nil, 0o600))
	}
	found, err := Find(dir)
	require.NoError(t, err)
	assert.Equal(t, []string{filepath.Join(dir, "a.corpus"), filepath.Join(dir, "b"), filepath.Join(dir, "sub", "c.txt")}, found)
}

func TestVerdicts(t *testing.T) {
	const pass, fail, skip = "pass", "fail", "skip"
	for _, c := range []struct{ attribute, input, expected, verdict string }{
		{"", "(a b)", "(list head: (word) (word))", pass},
		{"", "(a b)", "; no fields\n( list (word) ; first\n(word)\n)", pass},
		{"", "(a b)", "(list (word) head: (word))", fail},
		{"", "(a b)", "(list (word))", fail},
		{"", "(a b)", "(list (word) (word)", fail},
		{"", "(a b)", "", fail},
		{"", "(a", `(list (word) (MISSING ")"))`, pass},
		{":error", "(a", "", pass},
		{":error", "(a)", "(list (word))", fail},
		{":skip", "(a)", "(other)", skip},
		{":platform(plan10)", "(a)", "(other)", skip},
		{":platform(plan10)\n:platform(" + runtime.GOOS + ")", "(a)", "(other)", fail},
		{":language(digits)", "(1)", "(list (word))", pass},
		{":language(digits)\n:language(letters)", "(1)", "(list (word))", fail},
	} {
		header := strings.TrimSpace("name\n" + c.attribute)
		result := runAll(t, read(t, fmt.Sprintf("===\n%s\n===\n%s\n---\n%s\n", header, c.input, c.expected)))[0]
		verdict := pass
		if result.Skipped {
			verdict = skip
		} else if result.Failure != nil {
			verdict = fail
		}
		assert.Equal(t, c.verdict, verdict, "%+v: %q", c, result.Failure)
		assert.Equal(t, "name", result.Case.Name)
	}
}

func TestQuotedTokens(t *testing.T) {
	assert.Equal(t,
		[]string{"(a", `  (MISSING ";")`, `  f: (MISSING "\"")`, `  (MISSING "\"")`, `  (UNEXPECTED ')'))`},
		readTree(`(a (MISSING ";") f:(MISSING """) (MISSING "\"") (UNEXPECTED ')'))`).lines())
}

func TestDiff(t *testing.T) {
	assert.Equal(t,
		[]string{"  ...", "  c", "  d", "  e", "- f", "+ X", "  g", "+ Y", "  h", "  i", "  j", "  ..."},
		diff(strings.Split("abcdefghijk", ""), strings.Split("abcdeXgYhijk", "")))
}

func TestUpdate(t *testing.T) {
	const before = "===\nkept\n===\n(a)\n---\n(list   (word))\n" +
		"===\nno fields\n===\n(a b)\n---\n(list) ; why\n" +
		"===\nnow broken\n===\n(a\n---\n(list (word))\n" +
		"===\nnew\n===\n(a)\n---"
	const after = "===\nkept\n===\n(a)\n---\n(list   (word))\n" +
		"===\nno fields\n===\n(a b)\n---\n\n; why\n(list\n  (word)\n  (word))\n\n" +
		"===\nnow broken\n===\n(a\n---\n(list (word))\n" +
		"===\nnew\n===\n(a)\n---\n\n(list\n  head: (word))\n"
	for name, save := range map[string]func(string) string{
		"LF": func(s string) string { return s },
		"CR": func(s string) string { return strings.ReplaceAll(s, "\n", "\r") },
		"UTF-16 CRLF": func(s string) string {
			return string(textfile.UTF16LE.Encode([]byte(strings.ReplaceAll(s, "\n", "\r\n"))))
		},
	} {
		t.Run(name, func(t *testing.T) {
			f := read(t, save(before))
			require.NoError(t, f.Update(runAll(t, f)))
			written, err := os.ReadFile(f.Path)
			require.NoError(t, err)
			assert.Equal(t, save(after), string(written))
			for _, result := range runAll(t, read(t, string(written))) {
				assert.Equal(t, result.Case.Name == "now broken", result.Failure != nil, result.Case.Name)
			}
		})
	}
}

func FuzzRead(f *testing.F) {
	f.Add("===|\na\n:error\n===|\nx\n---|\n(t f: (MISSING \";\")) ; c")
	f.Fuzz(func(t *testing.T, content string) {
		file := &File{text: content}
		if newReader(file).read() != nil {
			return
		}
		for _, c := range file.Cases {
			require.True(t, strings.HasPrefix(content[c.expectedAt:], c.Expected))
			require.Equal(t, len(readTree(c.Expected)) == 0, readTree(c.Expected).lines() == nil)
		}
	})
}
