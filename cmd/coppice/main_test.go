package main

import (
	"bytes"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/cmd/coppice/internal/cli"
	"github.com/coppice-parser/coppice/cmd/coppice/internal/console"
)

// asCommand, in the environment, makes the test binary act as coppice.
const asCommand = "COPPICE_TEST_AS_COMMAND"

func TestMain(m *testing.M) {
	if os.Getenv(asCommand) != "" {
		main()
	}
	os.Exit(m.Run())
}

// files are the contents of a folder, by path.
type files map[string]string

// inFolder moves the test to a new folder that holds content and the language of testdata/lists.
func inFolder(t *testing.T, content files) {
	t.Helper()
	dir := t.TempDir()
	require.NoError(t, os.CopyFS(dir, os.DirFS("testdata")))
	t.Chdir(dir)
	t.Setenv("XDG_CONFIG_HOME", filepath.Join(dir, "config"))
	t.Setenv("TERM", "xterm")
	t.Setenv("NO_COLOR", "")
	write(t, content)
}

func write(t *testing.T, content files) {
	t.Helper()
	for path, text := range content {
		require.NoError(t, os.MkdirAll(filepath.Dir(path), 0o700))
		require.NoError(t, os.WriteFile(path, []byte(text), 0o600))
	}
}

func contents(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	require.NoError(t, err)
	return string(text)
}

// lists chooses the language of testdata/lists.
const lists = " -g lists/lists.peg "

// A shell is how a command is connected.
type shell struct {
	stdin    string
	terminal bool
}

type result struct {
	code           int
	stdout, stderr string
}

// run runs a command line, which is split at spaces.
func (s shell) run(t *testing.T, line string) result {
	t.Helper()
	var stdout, stderr bytes.Buffer
	app := &cli.App{
		Stdin:  strings.NewReader(s.stdin),
		Piped:  s.stdin != "",
		Stdout: console.Output{Writer: &stdout, Terminal: s.terminal},
		Stderr: console.Output{Writer: &stderr, Terminal: s.terminal},
	}
	code := run(t.Context(), app, append([]string{}, strings.Fields(line)...))
	return result{code, stdout.String(), stderr.String()}
}

func coppice(t *testing.T, line string) result {
	t.Helper()
	return shell{}.run(t, line)
}

// output returns what a command prints, which must succeed without complaint.
func output(t *testing.T, line string) string {
	t.Helper()
	r := coppice(t, line)
	require.Equal(t, result{stdout: r.stdout}, r, line)
	return r.stdout
}

func TestMistakesExitWithTwo(t *testing.T) {
	inFolder(t, files{
		"a.json": "[1]", "a.what": "", "deep.json": strings.Repeat("[", 10_001) + strings.Repeat("]", 10_001),
		"bad.peg": "a = wrod ;\nword = \"w\" ;\n", "bad.scm": "\n(nmber) @n", "bad.toml": "keyword = [",
		"far.jsonl": "\n" + `{"start":0,"end":9,"text":""}`, "typo.jsonl": `{"start":0,"end":1,"txet":"x"}`,
		"half.jsonl": `{"start":0,"text":"x"}`, "torn.jsonl": `{"start":0,`, "list.jsonl": `[0,1]`,
		"either.peg": `s = "a" | "a" "b" ;`,
	})
	for line, message := range map[string]string{
		"":                                           "coppice needs a command",
		"prase a.json":                               "did you mean parse?",
		"grammar":                                    "coppice grammar needs a command",
		"grammar nothing":                            `unknown command "nothing"`,
		"completion nothing":                         `unknown command "nothing"`,
		"parse":                                      "usage: coppice parse FILE",
		"parse --fast a.json":                        "unknown flag: --fast; see coppice parse --help",
		"parse --format xml a.json":                  `--format is "xml", but must be one of sexp, json`,
		"parse --color blue a.json":                  `--color is "blue"`,
		"parse missing.json":                         "coppice: missing.json: ",
		"parse lists":                                "coppice: lists: ",
		"parse a.what":                               "a.what: unknown language",
		"parse -":                                    "standard input; name one with --lang",
		"parse --lang jsno a.json":                   "did you mean json?",
		"parse -l json -g bad.peg a.json":            "not both",
		"parse -g missing.peg a.json":                "missing.peg: ",
		"parse -g bad.peg a.json":                    "bad.peg:1:5: ",
		"parse deep.json":                            "deep.json: the text passes the nesting limit",
		"check a.what":                               "a.what: unknown language",
		"check --stream -g either.peg a.json":        "rule s ",
		"highlight --theme nothing a.json":           "nothing",
		"highlight --theme bad.toml a.json":          "bad.toml",
		"highlight --queries nowhere a.json":         "--queries: nowhere: ",
		"highlight --queries a.what a.json":          "neither a folder nor a .scm file",
		"highlight --range 5:2 a.json":               "two byte offsets in order",
		"languages --config-dir nowhere":             "--config-dir: nowhere: ",
		"query bad.scm a.json":                       "bad.scm:2:2: ",
		"query -l json - -":                          "cannot both be standard input",
		"replay a.json":                              `"edits" not set`,
		"replay -l json --edits - -":                 "cannot both be standard input",
		"replay --edits far.jsonl a.json":            "far.jsonl:2: ",
		"replay --edits typo.jsonl a.json":           `typo.jsonl:1: "text" must be a string`,
		"replay --edits half.jsonl a.json":           `half.jsonl:1: "start" and "end"`,
		"replay --edits torn.jsonl a.json":           "torn.jsonl:1: unexpected end",
		"replay --edits list.jsonl a.json":           "list.jsonl:1: the line is not an object",
		"grammar check":                              "name a .peg file",
		"grammar check bad.peg":                      "did you mean word?",
		"grammar test either.peg":                    "name the corpus files",
		"grammar test lists/corpus":                  "not named after a language",
		"grammar test lists/lists.peg -i nothing":    "no test's name matches",
		"grammar test lists/lists.peg lists/queries": "no corpus file",
		"grammar trace --rule piar a.json":           "did you mean pair?",
		"edit -":                                     "cannot edit standard input",
		"edit a.json":                                "needs a terminal",
		"lsp --lang jsno":                            "did you mean json?",
	} {
		r := coppice(t, line)
		assert.Equal(t, 2, r.code, line)
		assert.Empty(t, r.stdout, line)
		assert.Contains(t, r.stderr, message, line)
	}
}

func TestFileOverTheSizeLimitIsNotRead(t *testing.T) {
	inFolder(t, files{"big.json": ""})
	require.NoError(t, os.Truncate("big.json", 1<<30+1))
	assert.Equal(t, result{2, "", "coppice: big.json: the text passes the size limit of 1 GiB\n"}, coppice(t, "parse big.json"))
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, fs.ErrClosed }

func TestFailedWriteExitsWithTwo(t *testing.T) {
	inFolder(t, files{"a.go": "package p\nfunc f() {\n\t)\n}\n", "q.scm": "(_) @n", "e.jsonl": ""})
	for _, line := range []string{
		"parse a.go", "check a.go", "highlight a.go", "folds a.go", "query q.scm a.go", "replay --edits e.jsonl a.go",
		"grammar trace a.go", "grammar test lists/lists.peg", "languages", "themes",
	} {
		app := &cli.App{Stdout: console.Output{Writer: fullDisk{}}, Stderr: console.Output{Writer: io.Discard}}
		assert.Equal(t, 2, run(t.Context(), app, strings.Fields(line)), line)
	}
}

func TestProcess(t *testing.T) {
	self, err := os.Executable()
	require.NoError(t, err)
	inFolder(t, nil)
	for _, c := range []struct {
		lang, stdin, stdout string
		code                int
	}{
		{"json", "[1]", "^$", 0},
		{"json", "[1", `^-:1:3: expected .*\n$`, 1},
		{"nothing", "", "^$", 2},
	} {
		cmd := exec.CommandContext(t.Context(), self, "check", "--lang", c.lang, "-")
		cmd.Env, cmd.Stdin = append(os.Environ(), asCommand+"=1", "GORACE=atexit_sleep_ms=0"), strings.NewReader(c.stdin)
		stdout, _ := cmd.Output()
		assert.Equal(t, c.code, cmd.ProcessState.ExitCode())
		assert.Regexp(t, c.stdout, string(stdout))
	}
}

func TestVersionHelpAndCompletion(t *testing.T) {
	inFolder(t, nil)
	assert.Regexp(t, `^coppice version \S+\n$`, output(t, "--version"))
	assert.Contains(t, output(t, "grammar trace --help"), "--profile")
	for _, shell := range []string{"bash", "zsh", "fish", "powershell"} {
		assert.Contains(t, output(t, "completion "+shell), "coppice")
	}
	for line, want := range map[string]string{
		"hi": "highlight", "parse --lang=": "json\n", "highlight --format=": "spans\n", "highlight --theme=": "light\n",
	} {
		assert.Contains(t, coppice(t, "__complete "+line).stdout, want)
	}
}

func TestOwnLanguagesAndThemes(t *testing.T) {
	inFolder(t, files{"a.lists": "f(x)", "config/coppice/themes/mine.toml": `function = "#010203"`})
	assert.NotContains(t, output(t, "languages"), "lists")
	write(t, files{
		"config/coppice/languages/lists.peg":          contents(t, "lists/lists.peg"),
		"config/coppice/queries/lists/highlights.scm": "(list name: (word) @function)",
	})
	assert.Regexp(t, `(?m)^go +bundled +\*\.go$(?s:.*)^lists +\S+lists\.peg +\*\.lists$`, output(t, "languages"))
	assert.Contains(t, output(t, "languages --format json"), `{"name":"go","aliases":["golang"],"extensions":["go"]}`)
	assert.Equal(t, "birch\ncontrast\ndark\nember\nfjord\nlight\nmine\nterminal\n", output(t, "themes"))
	assert.Contains(t, output(t, "themes --css --theme mine"), "#010203")
	assert.Equal(t, "0 1 function\n", output(t, "highlight -f spans a.lists"))
	assert.Equal(t, 2, coppice(t, "parse --config-dir lists a.lists").code, "--config-dir replaces the user's folder")
}

// BenchmarkStart is a whole highlight process on a small file, but for the runtime's own start.
func BenchmarkStart(b *testing.B) {
	for lang, src := range map[string]string{
		"json": `{"a": [1]}`, "go": "package p\n\nfunc f(x int) int { return x + 1 }\n", "python": "def f(x):\n    return x + 1\n",
		"javascript": "function f(x) { return x + 1 }\n", "markdown": "# Title\n\nSome *text*.\n",
	} {
		b.Run(lang, func(b *testing.B) {
			b.ReportAllocs()
			args := []string{"highlight", "--color", "always", "--config-dir", b.TempDir(), "--lang", lang, "-"}
			for b.Loop() {
				app := &cli.App{Stdin: strings.NewReader(src), Stdout: console.Output{Writer: io.Discard}, Stderr: console.Output{Writer: os.Stderr}}
				require.Zero(b, run(b.Context(), app, args))
			}
		})
	}
}

func TestHelpNamesAnUnknownTopicAndStillSucceeds(t *testing.T) {
	inFolder(t, nil)
	assert.Equal(t, result{0, output(t, "help"), "coppice: unknown command \"prase\"; did you mean parse?\n"}, shell{}.run(t, "help prase"))
	assert.Contains(t, shell{}.run(t, "help grammar nope").stderr, "see coppice grammar --help")
	assert.Empty(t, shell{}.run(t, "help grammar check").stderr)
}
