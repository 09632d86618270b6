package main

import (
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const wordsGrammar = `{"name": "words", "extras": [{"type": "PATTERN", "value": "\\s"}], "externals": [{"type": "SYMBOL", "name": "raw"}], "rules": {
	"text": {"type": "REPEAT", "content": {"type": "CHOICE", "members": [{"type": "SYMBOL", "name": "word"}, {"type": "SYMBOL", "name": "raw"}]}},
	"word": {"type": "PATTERN", "value": "\\w+"}}}`

func installed(t *testing.T) (paths []string) {
	t.Helper()
	_ = fs.WalkDir(os.DirFS("config/coppice"), ".", func(path string, entry fs.DirEntry, err error) error { // it need not exist
		if err == nil && !entry.IsDir() {
			paths = append(paths, path)
		}
		return err
	})
	return paths
}

func TestGrammarImport(t *testing.T) {
	inFolder(t, files{
		"p/src/grammar.json": wordsGrammar, "p/package.json": `{"name": "p"}`, "p/corpus/LICENSE": "no test",
		"p/corpus/a.words": "===\nbad\n===\nx\n===\ngood\n===\na b\n---\n(text (word) (word))\n",
	})
	r := coppice(t, "grammar import p/src/grammar.json")
	require.Zero(t, r.code)
	assert.Contains(t, r.stderr, "warning: the external token raw")
	assert.Equal(t, r.stdout, coppice(t, "grammar import p").stdout)
	assert.Equal(t, r.stdout, shell{stdin: wordsGrammar}.run(t, "grammar import -").stdout)

	write(t, files{"words.peg": r.stdout})
	r = coppice(t, "grammar test words.peg p/corpus")
	assert.Equal(t, 1, r.code)
	assert.Contains(t, r.stdout, "1 passed, 1 failed")

	r = coppice(t, "grammar import p/package.json")
	assert.Equal(t, 2, r.code)
	assert.Contains(t, r.stderr, "p/package.json: this is no tree-sitter grammar")
}

func TestLanguagesAdd(t *testing.T) {
	const p = "node_modules/p/"
	inFolder(t, files{
		p + "src/grammar.json": wordsGrammar, p + "queries/own.scm": "(word) @string", p + "queries/folds.scm": "(nothing) @fold",
		p + "tree-sitter.json":    `{"grammars": [{"file-types": ["wd", "Wordfile"], "highlights": ["node_modules/base/h.scm", "queries/own.scm"]}]}`,
		"node_modules/base/h.scm": "(raw) @comment",
		"a.wd":                    "one", "Wordfile": "two",
	})
	r := coppice(t, "languages add "+p)
	require.Zero(t, r.code, r.stderr)
	assert.Equal(t, []string{"languages/words.peg", "queries/words/folds.scm", "queries/words/highlights.scm"}, installed(t))
	assert.Equal(t, 3, strings.Count(r.stdout, "wrote "))
	assert.Contains(t, r.stderr, `unknown node kind "nothing"`)
	assert.Equal(t, "(raw) @comment\n(word) @string", contents(t, "config/coppice/queries/words/highlights.scm"))
	assert.Contains(t, output(t, "highlight --format html a.wd"), `hl-string">one`)
	assert.Equal(t, "(text (word))\n", output(t, "parse Wordfile"))

	require.NoError(t, os.Remove("config/coppice/languages/words.peg"))
	write(t, files{"config/coppice/queries/words/folds.scm": "; mine"})
	r = coppice(t, "languages add "+p)
	assert.Equal(t, 2, r.code)
	assert.Contains(t, r.stderr, "--force")
	assert.Len(t, installed(t), 2)
	assert.Equal(t, "; mine", contents(t, "config/coppice/queries/words/folds.scm"))
	require.Zero(t, coppice(t, "languages add --force "+p).code)
	assert.Equal(t, "(nothing) @fold", contents(t, "config/coppice/queries/words/folds.scm"))

	require.Zero(t, coppice(t, "languages add --config-dir new --name other --file-type ot "+p).code)
	assert.Contains(t, output(t, "languages --config-dir new"), "*.ot")
}

func TestLanguagesAddKeepsToItsFolders(t *testing.T) {
	inFolder(t, files{
		"private.scm": "; private", "outside/src/grammar.json": wordsGrammar, "kept": "kept",
		"named/src/grammar.json": strings.Replace(wordsGrammar, "words", "../../x", 1),
		"path/package.json":      `{"tree-sitter": [{"path": "../outside"}]}`,
		"odd/src/grammar.json":   wordsGrammar, "script/grammar.js": "",
		"odd/package.json": `{"tree-sitter": [{"file-types": ["a\" ; b", "../c"], "highlights": ["../private.scm", "link.scm", "node_modules/../../private.scm"]}]}`,
	})
	for folder, message := range map[string]string{"named": "--name", "path": "escapes", "script": "tree-sitter generate", "kept": "no folder"} {
		r := coppice(t, "languages add "+folder)
		assert.Equal(t, 2, r.code)
		assert.Contains(t, r.stderr, message)
	}
	assert.Empty(t, installed(t))

	kept, err := filepath.Abs("kept")
	require.NoError(t, err)
	require.NoError(t, os.MkdirAll("config/coppice/languages", 0o700))
	if os.Symlink("../private.scm", "odd/link.scm") != nil || os.Symlink(kept, "config/coppice/languages/words.peg") != nil {
		t.Skip("this system makes no links")
	}
	r := coppice(t, "languages add --force odd")
	require.Zero(t, r.code, r.stderr)
	assert.Equal(t, 5, strings.Count(r.stderr, "left out"), r.stderr)
	assert.Equal(t, []string{"languages/words.peg"}, installed(t))
	assert.Equal(t, "kept", contents(t, "kept"))
}
