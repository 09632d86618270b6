package structured_test

import (
	"encoding/json"
	"fmt"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/incremental"
	"github.com/coppice-parser/coppice/structured"
	"github.com/coppice-parser/coppice/text"
)

// These write grammar.json much as grammar.js does. A part is JSON, $name, /pattern/ or a string.
func part(s string) string {
	text, _ := json.Marshal(s)
	switch {
	case strings.HasPrefix(s, `{"type"`):
		return s
	case len(s) > 1 && s[0] == '$':
		return `{"type":"SYMBOL","name":"` + s[1:] + `"}`
	case len(s) > 2 && s[0] == '/' && strings.HasSuffix(s, "/"):
		text, _ = json.Marshal(s[1 : len(s)-1])
		return `{"type":"PATTERN","value":` + string(text) + `}`
	}
	return `{"type":"STRING","value":` + string(text) + `}`
}

func parts(list ...string) string {
	out := make([]string, len(list))
	for i, s := range list {
		out[i] = part(s)
	}
	return "[" + strings.Join(out, ",") + "]"
}

func wrap(kind, keys, s string) string {
	return `{"type":"` + kind + `",` + keys + `"content":` + part(s) + `}`
}
func seq(list ...string) string         { return `{"type":"SEQ","members":` + parts(list...) + `}` }
func choice(list ...string) string      { return `{"type":"CHOICE","members":` + parts(list...) + `}` }
func optional(s string) string          { return choice(s, `{"type":"BLANK"}`) }
func repeat(s string) string            { return wrap("REPEAT", "", s) }
func repeat1(s string) string           { return wrap("REPEAT1", "", s) }
func token(s string) string             { return wrap("TOKEN", "", s) }
func field(name, s string) string       { return wrap("FIELD", `"name":"`+name+`",`, s) }
func alias(s, name string) string       { return wrap("ALIAS", `"named":true,"value":"`+name+`",`, s) }
func prec(kind, value, s string) string { return wrap("PREC"+kind, `"value":`+value+`,`, s) }

// grammarJSON returns a grammar with some keys, and rules given as name and body in turn. Unless the keys say otherwise, it skips white space.
func grammarJSON(keys string, rules ...string) []byte {
	var members []string
	for i := 0; i < len(rules); i += 2 {
		members = append(members, strconv.Quote(rules[i])+":"+part(rules[i+1]))
	}
	if !strings.Contains(keys, `"extras"`) {
		keys += `"extras":` + parts(`/\s/`) + ","
	}
	return []byte(`{` + keys + `"name":"test","rules":{` + strings.Join(members, ",") + `}}`)
}

const lower = "/[a-z]+/"

func operator(level, op string) string {
	return prec("_LEFT", level, seq(field("left", "$_value"), op, field("right", "$_value")))
}

var sums = grammarJSON(`"inline":["group"],"word":"name",`,
	"file", repeat(choice("$let", "$call")),
	"let", seq("let", "$name", "=", "$_value", ";"),
	"call", seq("$name", "[", optional(seq("$_value", repeat(seq(",", "$_value")), optional(","))), "]"),
	"_value", choice("$name", "$binary", "$group"),
	"group", seq("(", "$_value", ")"),
	"binary", choice(operator("1", "+"), operator("2", "*"), operator("1", "-")),
	"name", lower)

func TestImportIsReadable(t *testing.T) {
	imported, err := structured.Import(sums)
	require.NoError(t, err)
	assert.Empty(t, imported.Warnings)
	_, rules, _ := strings.Cut(strings.ReplaceAll(string(imported.Source), "\n\n", "\n"), "\nfile")
	assert.Equal(t, ` = (let | call)*? ;
let = "let" name "=" _value ";" ;
call = name nested("[", list(_value, ","), "]") ;
_value = name | binary | group ;
group = nested("(", _value, ")") ;
binary =
    left(1, left:_value ("+" | "-") right:_value)
  | left(2, left:_value "*" right:_value) ;
name = `+"`[a-z]+` ;\n", rules)
}

func TestAnEditInAnImportedListIsLocal(t *testing.T) {
	pair := seq("$name", "=", "$name")
	for name, items := range map[string]string{
		"a last item that may stand alone": choice(seq(repeat1(choice(seq("$pair", ";"), "$block")), optional("$pair")), "$pair"),
		"a list that associates":           prec("_LEFT", "0", seq("$pair", repeat(seq(";", choice("$pair", "$block"))), repeat(";"))),
	} {
		imported, err := structured.Import(grammarJSON("", "file", optional("$items"), "items", items, "block", seq("{", "$items", "}"), "pair", pair, "name", lower))
		require.NoError(t, err, name)
		g, err := structured.Load("test.peg", imported.Source)
		require.NoError(t, err, name)
		long := strings.Repeat("a = b;\n", 2000) + "c = d"
		for _, src := range []string{long, "a = b; {" + long + "}"} {
			doc, err := incremental.Parse(t.Context(), g, []byte(src))
			require.NoError(t, err, name)
			at := len(src)/2 + strings.Index(src[len(src)/2:], "b")
			doc, err = doc.Edit(t.Context(), text.Edit{Start: at, End: at, Text: "e; f = "})
			require.NoError(t, err, name)
			assert.Less(t, doc.Stats().Reparsed, len(src)/4, name)
			assert.Empty(t, doc.Diagnostics(), name)
		}
	}
}

var importCases = map[string]struct {
	grammar    []byte
	text, want string
}{
	"priorities, with a field over inlined brackets": {sums, "let let = a - (b) * c;",
		"(file (let (name) (binary left: (name) right: (binary left: (name) right: (name)))))"},
	"named levels": {grammarJSON(`"precedences":[`+parts("times", "plus")+`],`,
		"file", "$_value", "_value", choice("$name", "$sum", "$product"), "sum", operator(`"plus"`, "+"), "product", operator(`"times"`, "*"), "name", lower),
		"a+b*c", "(file (sum left: (name) right: (product left: (name) right: (name))))"},
	"dynamic precedence":           {grammarJSON("", "file", choice("$a", "$b"), "a", seq("x", "y"), "b", prec("_DYNAMIC", "1", seq("x", "y"))), "x y", "(file (b))"},
	"a tie goes to fewer children": {grammarJSON("", "file", choice(seq("x", "$b"), "$a"), "a", seq("x", "y"), "b", seq("y")), "x y", "(file (a))"},
	"a tie goes to the longer repetition": {grammarJSON("", "file", "$_item", "_item", choice("$marked", ";"), "marked", seq(repeat1("$mark"), "$_item"), "mark", "@"),
		"@ @ ;", "(file (marked (mark) (mark)))"},
	"an alias goes to each member": {grammarJSON("", "file", alias(seq("x", choice("$name", "$_pair")), "to"), "_pair", seq("1", "$name"), "name", lower),
		"x 1 y", "(file (to) (to (name)))"},
	"an alias and a field override those of an inlined rule": {grammarJSON(`"inline":["both"],`,
		"file", field("outer", alias("$both", "to")), "both", seq(field("inner", alias("1", "one")), "$name"), "name", lower),
		"1 x", "(file outer: (to) outer: (to))"},
	"an alias takes a whole repetition": {grammarJSON("", "file", seq(alias(repeat("$name"), "to"), ";", alias(repeat("$name"), "to")), "name", lower),
		"a b;", "(file (to (name) (name)))"},
	"a supertype is hidden": {grammarJSON(`"supertypes":["value"],`, "file", repeat("$value"), "value", choice("$name", "1"), "name", lower), "a 1", "(file (name))"},
	"rules share a pattern": {grammarJSON("", "file", choice(seq("$key", "="), seq("$use", ";")), "key", lower, "use", lower), "a;", "(file (use))"},
	"a keyword wins across brackets": {grammarJSON(`"word":"name",`,
		"file", choice("$group", "$cast"), "group", prec("_DYNAMIC", "1", seq("(", "$name", ")")), "cast", seq("(", "int", ")"), "name", lower), "(int)", "(file (cast))"},
	"keywords of any case": {grammarJSON(`"word":"name",`, "file", repeat(choice("$select", "$name")), "name", `/\w+/`,
		"select", token(prec("", "1", `{"type":"PATTERN","value":"select","flags":"i"}`))), "Select selected", "(file (select) (name))"},
	"reserved words": {grammarJSON(`"word":"name","reserved":{"global":`+parts("if")+`,"members":[]},`,
		"file", seq("if", "$name", ".", wrap("RESERVED", `"context_name":"members",`, "$name")), "name", lower), "if a.if", "(file (name) (name))"},
	"a reserved word": {grammarJSON(`"word":"name","reserved":{"global":`+parts("if")+`},`, "file", seq("if", "$name"), "name", lower), "if if", "error"},
	"lines, with no extras": {grammarJSON(`"extras":[],`, "file", repeat(seq("$key", "=", "$value", "\n")), "key", lower, "value", "/.*/"),
		"a=\nb= c\n", "(file (key) (value) (key) (value))"},
	"an empty token takes no spacing, and has no rival": {grammarJSON("", "file", repeat(choice("$note", "$name")), "name", lower, "note", seq("#", "/.*/")),
		"#a\n#\nb", "(file (note) (note) (name))"},
	"empty tokens in repetition and recursion": {grammarJSON(`"extras":[],`, "file", seq(repeat("$text"), ";", "$rest"), "text", "/a*/", "rest", seq("/b*/", optional("$rest"))),
		"aa;b", "(file (text) (rest))"},
	"zero is the end": {grammarJSON(`"extras":[],`, "file", repeat("$line"), "line", seq(lower, repeat1(choice("\n", "\x00")))), "a\nb", "(file (line) (line))"},
	"an extra with structure": {grammarJSON(`"extras":`+parts(`/\s/`, "$note")+`,`,
		"file", repeat(choice("$name", "$string")), "note", seq("<", field("by", "$name"), ">"), "name", lower,
		"string", seq("'", wrap("IMMEDIATE_TOKEN", "", prec("", "1", "/[^']+/")), "'")), "a < b > '<c>'", "(file (name) (note by: (name)) (string))"},
	"rules named like forms": {grammarJSON("", "file", repeat1(choice("$some", "$left", "$list", "$optional", "$nested", "$super")),
		"some", seq("s", optional("?")), "left", prec("_LEFT", "0", repeat1("l")), "list", seq("[", optional(seq("x", repeat(seq(",", "x")), optional(","))), "]"),
		"optional", "o", "nested", "n", "super", "u"), "s l [x,] o n u", "(file (some) (left) (list) (optional) (nested) (super))"},
	"an old file": {[]byte("\uFEFF// a comment\n" + `{"name":"old","word":null,"rules":{"file":{"type":"PREC_LEFT","content":` + part("$a") + `},"a":` + part("a") + `}}`),
		"a", "(file (a))"},
}

func TestImportGivesTheSameTrees(t *testing.T) {
	for why, c := range importCases {
		imported, err := structured.Import(c.grammar)
		require.NoError(t, err, "%s:\n%s", why, imported.Source)
		got := treeOf(t, imported.Source, c.text)
		if strings.Contains(got, "ERROR") || strings.Contains(got, "MISSING") {
			got = "error"
		}
		assert.Equal(t, c.want, got, "%s:\n%s", why, imported.Source)
	}
}

func treeOf(t *testing.T, src []byte, text string, options ...structured.Option) string {
	t.Helper()
	g, err := structured.Load("test.peg", src, options...)
	require.NoError(t, err)
	doc, err := incremental.Parse(t.Context(), g, []byte(text))
	require.NoError(t, err)
	return doc.Root().String()
}

func TestExternalTokensCanBeSupplied(t *testing.T) {
	imported, err := structured.Import(grammarJSON(`"externals":`+parts("$raw", "$digits", "$name")+`,`, "file", repeat(choice("$raw", "$digits", "$name")), "name", lower))
	require.NoError(t, err)
	require.Len(t, imported.Warnings, 3)
	assert.Contains(t, imported.Warnings[0], "external token raw")
	assert.Contains(t, string(imported.Source), "// External: supply digits.")
	assert.Equal(t, "(file (name))", treeOf(t, imported.Source, "a"))

	digit := func(in structured.Input) (int, bool) {
		b, _ := in.Byte(0)
		return 1, '0' <= b && b <= '9'
	}
	assert.Equal(t, "(file (raw) (digits) (name))", treeOf(t, []byte(`@extends "test" ; @external digit ; raw = scan("<" raw* ">") ; digits = scan(digit) ;`), "<<>> 1 a",
		structured.WithImports(func(string) ([]byte, error) { return imported.Source, nil }), structured.WithMatcher("digit", digit)))
}

func TestWhatIsNoGrammarGetsAClearError(t *testing.T) {
	for src, message := range map[string]string{
		"":                                  "it is not JSON",
		"{\n  \"rules\": ,":                 "at line 2, column 12",
		"{\"name\":\n\"caf\xe9\"}":          "not UTF-8, at line 2, column 5",
		"module.exports = grammar({})":      "import src/grammar.json",
		"[]":                                "the whole file is a JSON array",
		`{"name": "package"}`:               `it has no "rules"`,
		`{"rules": {"a": 1}}`:               `"a" is not written as`,
		`{"rules": {"a": null}}`:            "is missing",
		`{"rules": {"a": {"type": ""}}}`:    "no type of rule",
		string(grammarJSON("", "a", "$b")):  `in "a": rule "b" is not defined`,
		string(grammarJSON("", "a", "/(/")): `cannot read the pattern "("`,
		string(grammarJSON("", "a", token(seq("x", "$a")))):                                                                   "names a rule that holds it",
		string(grammarJSON(`"word":"b",`, "a", "x")):                                                                          `in "word"`,
		fmt.Sprintf(`{"rules": {"a": %s}}`, strings.Repeat(`{"type":"REPEAT","content":`, 300)+"{}"+strings.Repeat("}", 300)): "deep",
	} {
		_, err := structured.Import([]byte(src))
		assert.ErrorContains(t, err, message, "%.80s", src)
	}
}
