package pegll_test

// Heredocs, whose bodies the lexer finds by searching the line before them.

import (
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/structured"
	"github.com/coppice-parser/coppice/syntax"
	"github.com/coppice-parser/coppice/text"
)

const heredocRules = `@heredocs _heredoc string ; @continuation _join ; @flags raw ;
	call = name nested("(", list(_value, ","), ")") ;
	block = nested("{", _items, "}") ;
	_heredoc = alone("<<") ~(bind(name, name below(body)) / "'" bind(name, name "'" with(raw, below(body)))) ;
	body = ~((!_last (!when(raw) hole / "${" / _break / _text))* _break bound -> end) ;
	hole = nested(~"${", _value, "}") ;
	_last = ~(_break bound (_break / $)) ;
	input = "from" opener name? heredocs? ;` +
	"name = `[a-zA-Z]+` ; string = `\"[^\"\\n]*\"` ; opener = `<<{name} | <<'{name}'` ; comment = `#[^\\r\\n]*` ;" +
	"_join = `\\\\\\r?\\n` ; _break = `\\r?\\n` ; _text = `[^$\\r\\n]+ | [$\\r]` ;"

// heredocGrammars are one language, in each way of reading tokens and line breaks, and in both gaits.
var heredocGrammars = map[string]string{
	"longest": "@longest ; @trivia `\\s+` comment _join ; file = _items ; _items = (block / input / call)* ;" +
		`_value = call / name / string / opener ;` + heredocRules,
	"tables": "@longest ; @trivia `\\s+` comment _join ; file = _items ; _items = (block | input | call)*? ;" +
		`_value = name | call | string | &_heredoc opener ;` + heredocRules,
	"contextual": "@contextual ; @word name ; @trivia `\\s` comment _join ; file = _items ; _items = (block / input / call)* ;" +
		`_value = call / name / string / opener ;` + strings.Replace(heredocRules, `"${" / _break / _text`, `"${" / _break / lexical(1, _plain) / _text`, 1) +
		"_plain = `#[^$\\r\\n]*` ;",
	"breaks as tokens": "@longest ; @trivia `[ ]+` comment _join ; file = _items ; _items = (block / input / call / _break)* ;" +
		`_value = _break* (call / name / string / opener) _break* ;` + heredocRules,
}

func TestHeredocs(t *testing.T) {
	for name, grammar := range heredocGrammars {
		g := load(t, grammar)
		for src, want := range map[string]string{
			"f(<<A)\n${x}(\nA":                    `(call (name) (opener)) (body (hole (name)) (end))`,
			"f(<<'A', <<B,\n${x}\nA\nA\nB\nc)":    `(call (name) (opener) (opener) (body (end)) (body (end)) (name))`,
			"f(<<A) g() # <<B\nA\n# c\nB()":       `(call (name) (opener)) (call (name)) (comment) (body (end)) (comment) (call (name))`,
			"f(\"<<A\")\nA()":                     `(call (name) (string)) (call (name))`,
			"f(<<A, \\\nb)\n# c\nA\n":             `(call (name) (opener) (name)) (body (end))`,
			"f(<<A)\n${g(<<B\n}\nB\n)}\nA":        `(call (name) (opener)) (body (hole (call (name) (opener) (body (end)))) (end))`,
			"from <<A b # c\nA\n{}":               `(input (opener) (name) (comment) (body (end))) (block)`,
			"{ from <<A }\ntext\nA\nf(<<A)\nA\n ": `(block (input (opener))) (body (end)) (call (name) (opener)) (body (end))`,
		} {
			for _, src := range []string{src, "\uFEFF" + strings.ReplaceAll(src, "\n", "\r\n")} {
				tree := parse(t, g, src).Tree()
				assert.Equal(t, "(file "+want+")", tree.Root().String(), "%s: %q", name, src)
				if name != "contextual" { // there the gait decides which tokens are acceptable
					assert.Empty(t, syntax.Difference(tree, parseGenerally(t, g, src)), "%s: %q", name, src)
				}
			}
		}
	}
}

func TestABodySurvivesAnErrorOnItsLine(t *testing.T) {
	for name, grammar := range heredocGrammars {
		g := load(t, grammar)
		for _, line := range []string{"f(<<A", "f(a <<A)", "f(<<A))", "f(<<A) % %"} {
			doc := parse(t, g, "a()\n"+line+"\n) } (\nA\n{ b() }\n")
			assert.Len(t, doc.Diagnostics(), 1, "%s: %s", name, line)
			assert.Contains(t, doc.Root().String(), "(body (end))", "%s: %s", name, line)
		}
	}
	assert.True(t, parse(t, load(t, heredocGrammars["tables"]), "f(<<A)\ng()").Root().HasError())
}

func TestEditsOfHeredocsEqualFresh(t *testing.T) {
	item := "f(<<A, \"<<C\", <<'B') # c\none ${g(x)}\nA\n${\nB\n{\n  from <<C d\n  two\nC\n  h(<<D, \\\n  e)\nD\n}\n"
	wide := "f(<<A, " + strings.Repeat("g(a, b), ", 150) + "c)\n" + strings.Repeat("line ${x}\n", 80) + "A\n"
	pieces := []string{"", "", "", "<<A", "<", "\nA\n", "\n", "A", "\"", "'", "\\", "#", "(", ")", "${", "}"}
	for name, grammar := range heredocGrammars {
		t.Run(name, func(t *testing.T) {
			requireEditsEqualFresh(t, load(t, grammar), strings.Repeat(item, 12)+wide+strings.Repeat(item, 12), pieces, 150**scale)
		})
	}
}

func TestWorkOnHeredocs(t *testing.T) {
	g := load(t, heredocGrammars["longest"])
	for _, piece := range []string{"f(<<A)\nb\nA\n", "f(\"<<A\") "} {
		steps := func(n int) int { return parse(t, g, strings.Repeat(piece, n)).Stats().Steps }
		assert.Less(t, steps(1000), 3*steps(500), piece)
	}
	for _, piece := range []string{"f(<<A)\n", "f(<<A)\n${f(<<A\n", "f(<<A№)\n", "f(<<A№) ${b}\n"} {
		steps := func(n int) int { return parse(t, g, lettered(piece, n)).Stats().Steps }
		assert.Less(t, steps(2000), 6*steps(500), "heredocs that never end: %q", piece)
	}

	doc := parse(t, g, strings.Repeat("f(<<A)\nb\nA\n", 4000))
	edited, err := doc.Edit(t.Context(), text.Edit{Start: 22_007, End: 22_007, Text: "c"})
	require.NoError(t, err)
	assert.Less(t, edited.Stats().Steps, doc.Stats().Steps/50)

	doc = parse(t, g, "f(<<A)\n"+strings.Repeat("text ${b}\n", 5000)+"A\n")
	edited, err = doc.Edit(t.Context(), text.Edit{Start: 22_008, End: 22_008, Text: "c"})
	require.NoError(t, err)
	assert.Less(t, edited.Stats().Reparsed, 2000, "an edit inside a body")
}

// lettered repeats a piece, with other letters for "№" in each copy.
func lettered(piece string, n int) string {
	var src strings.Builder
	for i := range n {
		letters := strings.Map(func(digit rune) rune { return 'a' + digit - '0' }, strconv.Itoa(i))
		src.WriteString(strings.ReplaceAll(piece, "№", letters))
	}
	return src.String()
}

// A string takes the runs that an unclosed one has left only as far as its own tag does not occur.
func TestAStringEndsAtItsTagAfterManyUnclosedOnes(t *testing.T) {
	g := load(t, "file = (string / `(?s).`)* ; string = \"<\" bind(tag, tag (!(\">\" bound \";\") (tag / `(?s).`))* \">\" bound \";\") ; tag = `[a-z]+` ;")
	unclosed := lettered("<x№ >x \n", 1500)
	src := unclosed + "<y " + unclosed + ">yy; >y;" + unclosed
	doc := parse(t, g, src)
	assert.Less(t, doc.Stats().Steps, 100*len(src))
	var found []text.Range
	for n := range doc.Root().NamedChildren() {
		found = append(found, n.Range())
	}
	assert.Equal(t, []text.Range{{Start: len(unclosed), End: len(src) - len(unclosed)}}, found)
	requireEditsEqualFresh(t, g, src[len(unclosed)-1500:len(unclosed)+1500]+">y;", []string{"", "y", ";", ">xb;", ">xbd;", ">xbeg;", "<"}, 30**scale)
}

func TestFaultsOfHeredocs(t *testing.T) {
	for grammar, want := range map[string]string{
		`s = below("a") ;`:                           "below() needs @heredocs",
		`s = heredocs ;`:                             "heredocs needs @heredocs",
		`@heredocs s ; s = "<" below("a") ;`:         "@heredocs needs @trivia",
		`@trivia " " ; @heredocs s ; s = "<" "<" ;`:  "with below(body)",
		`@continuation t ; s = "a" ; t = "b" "\n" ;`: "a rule that @trivia lists",
	} {
		_, err := structured.Load("g", []byte(grammar))
		assert.ErrorContains(t, err, want)
	}
}

func TestATriviaRuleContinuesALine(t *testing.T) {
	for _, tokens := range []string{"@longest ;", "@contextual ;"} {
		g := load(t, tokens+"@trivia `[ \\n]` _more ; @newline ; @continuation _more ; file = (line newline)* ; line = name+ ;"+
			"_more = \"\\\\\\n\" ~(note \"\\n\")* ; note = `#.*` ; name = `[a-z]+` ;")
		assert.Equal(t, `(file (line (name) (note) (name)) (line (name)))`, parse(t, g, "a \\\n#b\n c\nd").Root().String(), tokens)
	}
}
