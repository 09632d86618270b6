package main

import (
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/coppice-parser/coppice/internal/textfile"
)

func unmarked(s string) string { return string(textfile.UTF16LE.Encode([]byte(s))[2:]) }

func TestTextThatMustBeUTF8GetsOneError(t *testing.T) {
	inFolder(t, files{
		"a.json": "[\"caf\xe9\",\n\"\xe0\"]", "a.jsonl": "1\n\"\xe9\"\n", "a.toml": "a = 'caf\xe9'\n", "a.go": "package a\n// caf\xe9\n",
		"a.py": "caf\xe9 = 1\nd\xe9j\xe0 = 2\n", "a.js": "let caf\xe9 = 1;\n",
	})
	for path, place := range map[string]string{"a.json": "1:6", "a.jsonl": "2:2", "a.toml": "1:9", "a.go": "2:7", "a.py": "1:4", "a.js": "1:8"} {
		message := path + ":" + place + ": the text is not UTF-8: byte 0xE9 is invalid; save it as UTF-8, or name its encoding with --encoding\n"
		assert.Equal(t, result{code: 1, stdout: message}, coppice(t, "check "+path))
		r := coppice(t, "parse "+path)
		assert.Equal(t, result{1, r.stdout, message}, r)
		assert.Equal(t, result{0, contents(t, path), "coppice: warning: " + message}, coppice(t, "highlight "+path))
		assert.Empty(t, output(t, "check --encoding latin-1 "+path))
	}
	assert.Equal(t, coppice(t, "check -f json a.json a.jsonl"), coppice(t, "check -f json --stream a.json a.jsonl"))
}

func TestOtherTextGetsOneWarningAndKeepsItsErrors(t *testing.T) {
	inFolder(t, files{"a.js": "// caf\xe9 \xe9\n", "b.js": "f('\xe9' 1);\n", "c.json": "[1 2,\n\"\xe9\",\n3 4]"})
	r := coppice(t, "check a.js")
	assert.Equal(t, result{stderr: r.stderr}, r)
	assert.Regexp(t, `^coppice: warning: a.js:1:7: the text is not UTF-8[^\n]*\n$`, r.stderr)
	r = coppice(t, "check b.js")
	assert.Len(t, places(r.stdout), 1)
	assert.Contains(t, r.stderr, "not UTF-8")
	assert.Regexp(t, `^c.json:1:.*\nc.json:2:2: the text is not UTF-8.*\nc.json:3:.*\n$`, coppice(t, "check c.json").stdout)
}

func TestUTF16WithNoMarkGetsOneMessageFromEveryCommand(t *testing.T) {
	inFolder(t, files{
		"a": unmarked(sample), "q.scm": "(word) @w", "e.jsonl": `{"start":0,"end":0,"text":"x"}`,
		"wide.peg": unmarked(`a = "a" ;`), "wide.scm": unmarked("(word) @w\n(word) @x"), "wide.toml": unmarked(`a = "red"`),
		"wide.txt": unmarked("===\nname\n===\nx\n---\n(document (word))\n"), "plain": sample,
	})
	once := func(line, fix string) {
		r := coppice(t, line)
		assert.Regexp(t, `^[^\n]*it looks like UTF-16LE with no byte-order mark; save it as UTF-8`+fix+`\n$`, r.stderr, line)
	}
	const fix = ", or pass --encoding utf-16le"
	for _, command := range []string{"parse", "highlight", "folds", "outline", "query q.scm", "replay --edits e.jsonl", "grammar trace"} {
		once(command+lists+"a", fix)
		assert.Equal(t, result{}, result{stderr: coppice(t, command+" --encoding utf-16"+lists+"a").stderr}, command)
	}
	for _, command := range []string{"check", "check --stream"} {
		r := coppice(t, command+lists+"a")
		assert.Equal(t, result{code: 1, stdout: r.stdout}, r)
		assert.Regexp(t, `^a:1:1: [^\n]*`+fix+`\n$`, r.stdout)
		assert.Empty(t, output(t, command+" --encoding utf-16le"+lists+"a"))
	}
	once("grammar test"+lists+"wide.txt", fix)
	assert.Contains(t, output(t, "grammar test --encoding utf-16le"+lists+"wide.txt"), "1 passed")
	for _, line := range []string{
		"grammar check wide.peg", "parse -g wide.peg plain", "query wide.scm" + lists + "plain",
		"highlight --queries wide.scm" + lists + "plain", "highlight --theme wide.toml" + lists + "plain",
	} {
		once(line, "")
	}
}

func TestPythonDeclaresItsEncoding(t *testing.T) {
	inFolder(t, files{})
	const latin = "\ncaf\xe9 = 1\n"
	for src, want := range map[string]string{
		"# -*- coding: latin-1 -*-" + latin:                               "",
		"#!/usr/bin/python\r\n# vim: set fileencoding=cp1252 :\r" + latin: "",
		"\n  # coding=iso8859_15" + latin:                                 "",
		"# coding: sjis\ns = '\x95\x5c'\n":                                "",
		"# coding: latin-1\n# coding: ascii" + latin:                      "",
		"x = 1\n# coding: latin-1" + latin:                                "3:4: the text is not UTF-8",
		"\n\n# coding: latin-1" + latin:                                   "4:4: the text is not UTF-8",
		"x = 1 # coding: latin-1" + latin:                                 "2:4: the text is not UTF-8",
		"# coding: ascii" + latin:                                         "2:4: the text is not US-ASCII: byte 0xE9",
		"# coding: uft-8\n":                                               `1:11: the text declares the unknown encoding "uft-8"`,
		"# coding: utf-16\n":                                              "1:11: the text declares utf-16, but is not in that encoding",
	} {
		r := shell{stdin: src}.run(t, "check -l python -")
		if want == "" {
			assert.Equal(t, result{}, r, src)
		} else {
			assert.Equal(t, 1, r.code, src)
			assert.Regexp(t, "^-:"+want+"[^\n]*\n$", r.stdout)
		}
		assert.Equal(t, src, shell{stdin: src}.run(t, "highlight -l python -").stdout, "a plain copy keeps every byte")
	}
	assert.Equal(t, result{}, shell{stdin: "# coding: ascii" + latin}.run(t, "check --encoding latin-1 -l python -"))
	r := shell{stdin: "\ufeff# coding: latin-1\ncafé = 1\n"}.run(t, "check -l python -")
	assert.Zero(t, r.code)
	assert.Contains(t, r.stderr, "1:11: the text declares latin-1, but its byte-order mark says UTF-8")
}

func TestAnyGrammarCanSayHowAnEncodingIsDeclared(t *testing.T) {
	inFolder(t, files{
		"tags.peg": "@encoding utf8 `<\\?xml[^>]*encoding=(?:\"([^\"]+)\"|'([^']+)')` ;\ntext = `[ -~\\pL]`* ;",
		"lax.peg":  "@extends \"tags\" ;\n@encoding ;\ntext = `.`* ;",
		"bad.peg":  "@encoding `coding` ;\ntext = `.`* ;", "worse.peg": "@encoding latin1 ;\ntext = `.`* ;",
		"a": "<?xml encoding='KOI8-R'?>\xc4\xc1", "b": "\xc4\xc1", "c": "<?xml encoding=\"KOI8-R\"?>\xc4\xc1\n",
	})
	assert.Contains(t, output(t, "highlight -f html -g tags.peg a"), "да")
	for _, check := range []string{"check", "check --stream"} {
		assert.Empty(t, output(t, check+" -g tags.peg a"))
		assert.Equal(t, 1, coppice(t, check+" -g tags.peg b").code)
		assert.Contains(t, coppice(t, check+" -f json -g tags.peg c").stdout, `"column":28,"start":27,`)
		r := coppice(t, check+" -g lax.peg a")
		assert.Zero(t, r.code)
		assert.Contains(t, r.stderr, "warning: a:1:26: the text is not UTF-8")
	}
	assert.Contains(t, coppice(t, "grammar check bad.peg").stderr, "bad.peg:1:11: this pattern needs parentheses")
	assert.Contains(t, coppice(t, "grammar check worse.peg").stderr, "worse.peg:1:11: @encoding takes the word utf8")
	r := coppice(t, "check --encoding klingon a")
	assert.Equal(t, 2, r.code)
	assert.Contains(t, r.stderr, `--encoding: unknown encoding "klingon"`)
}

// A Latin-1 file has the offsets of an ASCII one with other letters.
func TestOffsetsAreThoseOfTheFile(t *testing.T) {
	const src = "# coding: latin-1\ndef fZZ(aZ):\n    return 'ZZZ' + aZ\nclass CZ: pass\n"
	inFolder(t, files{"q.scm": "(identifier) @i", "e.jsonl": `{"start":43,"end":45,"text":"ZZ Z"}` + "\n" + `{"start":49,"end":49,"text":"+'Z'"}`})
	edits := contents(t, "e.jsonl")
	for _, text := range []string{src, src + "x = ['Z', (\n"} {
		for _, command := range []string{
			"parse --ranges", "parse -f json", "parse -f bsr", "parse -f dot", "parse -f ambiguities", "parse -f trees --ranges", "check -f json",
			"highlight -f spans", "highlight -f spans --range 24:46", "highlight -f html --range 44:", "folds", "outline -f json",
			"query q.scm", "query -f json --range 50:52 q.scm", "grammar trace --range 40:60", "grammar trace --calls --edits e.jsonl",
		} {
			write(t, files{"a.py": text, "e.jsonl": edits})
			want := coppice(t, command+" a.py")
			want.stdout = strings.ReplaceAll(want.stdout, "Z", "É")
			write(t, files{"a.py": strings.ReplaceAll(text, "Z", "\xc9"), "e.jsonl": strings.ReplaceAll(edits, "Z", "É")})
			got := coppice(t, command+" a.py")
			if strings.HasPrefix(command, "grammar trace") { // a long quotation is cut by its size in UTF-8
				want.stdout, got.stdout = quotation.ReplaceAllString(want.stdout, ""), quotation.ReplaceAllString(got.stdout, "")
			}
			assert.Equal(t, want, got, command)
		}
	}
	assert.Contains(t, output(t, "replay --verify --edits e.jsonl a.py"), "verified")
}

var quotation = regexp.MustCompile(`".*`)
