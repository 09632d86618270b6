package main

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestGrammarCheck(t *testing.T) {
	const hiding = "s = op \"1\" ;\nop = \"<\" / \"<=\" ;\n"
	inFolder(t, files{"hiding.peg": hiding, "pairs.peg": `s = s s | "a" ;`})
	assert.Empty(t, output(t, "grammar check lists/lists.peg"))
	assert.Empty(t, output(t, "grammar check --lang json"))
	assert.Regexp(t, `^hiding.peg:2:\d+: warning: .*"<="`, output(t, "grammar check hiding.peg"))
	assert.Regexp(t, `^-:2:\d+: warning: `, shell{stdin: hiding}.run(t, "grammar check -").stdout)
	assert.Contains(t, output(t, "grammar check pairs.peg"), "pairs.peg:1:1: note: s takes the general path: ")
	assert.Regexp(t, `(?m)^op +1\.\.2 +stack +"<"`, output(t, "grammar check --rules hiding.peg"))
}

func TestGrammarTest(t *testing.T) {
	const wrong = "===\nTwo words\n===\na b\n---\n(document (word) (list))\n"
	inFolder(t, files{
		"wrong.txt": wrong, "fast.txt": strings.Replace(wrong, "words\n", "words\n:fail-fast\n", 1) + wrong,
		"json/a.txt": "===\nOne\n===\n1\n---\n(document (number))\n===\nLater\n:skip\n===\n---\n",
	})
	assert.Equal(t, "2 passed, 0 failed\n", output(t, "grammar test lists/lists.peg"))
	assert.Regexp(t, `lists.txt:9: ok An open list\n1 passed, 0 failed\n$`, output(t, "grammar test -v -i open"+lists))
	assert.Regexp(t, `: skipped Later\n1 passed, 0 failed, 1 skipped\n$`, output(t, "grammar test json"))
	assert.Contains(t, coppice(t, "grammar test"+lists+"fast.txt wrong.txt").stdout, "0 passed, 1 failed")

	assert.Equal(t, result{code: 1, stdout: `wrong.txt:2: FAIL Two words
      (document
        (word)
    -   (list))
    +   (word))
0 passed, 1 failed
`}, coppice(t, "grammar test"+lists+"wrong.txt"))
	assert.Equal(t, wrong, contents(t, "wrong.txt"))
	assert.Contains(t, output(t, "grammar test --update"+lists+"wrong.txt"), "1 updated")
	assert.Equal(t, "1 passed, 0 failed\n", output(t, "grammar test"+lists+"wrong.txt"))
}

const retries = `s = long / short ;
long = item item "!" ;
short = item item ;
item = "a" "b" ;`

func TestGrammarTrace(t *testing.T) {
	inFolder(t, files{"g.peg": retries, "a": "abab", "bad": "abb"})
	assert.Equal(t, `1:1      call long
1:1      fail long at 1:5
1:1      call short
1:1      match short [0, 4] "abab"
`, output(t, "grammar trace --rule long,short g.peg a"))
	assert.Contains(t, output(t, "grammar trace g.peg a"), "\n1:3          match item [2, 4] \"ab\"\n")
	assert.Equal(t, strings.Repeat("1:3      call item\n1:3      match item [2, 4] \"ab\"\n", 2),
		output(t, "grammar trace --range 2:4 g.peg a"))

	profile := output(t, "grammar trace --profile -g g.peg a")
	assert.Regexp(t, `^rule +steps +calls +failed +again +cached +backtracked\n`, profile)
	assert.Regexp(t, `(?m)^item +[1-9]\d* +4 +0 +2 +0 +0$`, profile)
	assert.Regexp(t, `(?m)^long +\d+ +1 +1 +0 +0 +4$`, profile)

	assert.Contains(t, coppice(t, "grammar trace --rule word"+lists+"a").stderr, "no call passed the filters")

	r := coppice(t, "grammar trace g.peg bad")
	assert.Equal(t, 1, r.code)
	assert.Contains(t, r.stderr, "bad:1:")
}

func TestGrammarTraceShowsCacheHits(t *testing.T) {
	inFolder(t, files{"g.peg": `a = "a" a "b" / "a" a "c" / "" ;`, "a": strings.Repeat("a", 60) + strings.Repeat("c", 60)})
	assert.Contains(t, output(t, "grammar trace g.peg a"), "cached a\n")
}

func TestGrammarTraceOfAnEdit(t *testing.T) {
	inFolder(t, files{"a": strings.Repeat("f(x y z)\n", 400), "e.jsonl": `{"start":1802,"end":1803,"text":"w"}`})
	trace := output(t, "grammar trace --edits e.jsonl"+lists+"a")
	assert.Regexp(t, `^edit 1: \[1802, 1803\] becomes "w"\n`, trace)
	assert.Regexp(t, `(?m)^\S+ +reused document \[\d+, \d+\]$`, trace)
	assert.Regexp(t, `(?m)^\S+ +not reused document \[\d+, \d+\]: the edit is inside it$`, trace)
	assert.NotContains(t, trace, "call")
	assert.Contains(t, output(t, "grammar trace --calls --edits e.jsonl"+lists+"a"), `"\nf(w y z)"`)
}

func TestForest(t *testing.T) {
	inFolder(t, files{"g.peg": `s = s s | "a" ;`, "one": "a", "three": "aaa", "many": strings.Repeat("a", 40), "bad": "ab"})
	forest := func(format, path string) string { return output(t, "parse -g g.peg --format "+format+" "+path) }
	assert.Equal(t, "1 derivation\n", forest("ambiguities", "one"))
	assert.Regexp(t, `^2 derivations\n1:1: s \[0, 3\] "aaa" has 2 alternatives\n  .+\n  .+\n$`, forest("ambiguities", "three"))
	assert.True(t, strings.HasPrefix(forest("ambiguities", "many"), "680425371729975800390 derivations\n"), "the 39th Catalan number")
	assert.ElementsMatch(t, []string{"(s (s (s) (s)) (s))", "(s (s) (s (s) (s)))", ""},
		strings.Split(forest("trees --limit 2", "three"), "\n"))
	assert.Regexp(t, `(?s)^digraph .*shape=point.*}\n$`, forest("dot", "three"))
	assert.Contains(t, forest("bsr", "three"), "s s •")

	r := coppice(t, "parse -g g.peg --format trees many")
	assert.Equal(t, 20, strings.Count(r.stdout, "\n"))
	assert.Contains(t, r.stderr, "raise --limit")

	r = coppice(t, "parse -g g.peg --format bsr bad")
	assert.Equal(t, result{1, "", r.stderr}, r)
	assert.Contains(t, r.stderr, "bad:1:2: ")
}
