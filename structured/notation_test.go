package structured_test

import (
	"fmt"
	"io/fs"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/incremental"
	"github.com/coppice-parser/coppice/structured"
	"github.com/coppice-parser/coppice/syntax"
)

// Grammars here write ´ for the backquote, which a raw string cannot hold.
func backquoted(src string) []byte { return []byte(strings.ReplaceAll(src, "´", "`")) }

// imports serves grammars from memory.
func imports(files map[string]string) structured.Option {
	return structured.WithImports(func(name string) ([]byte, error) {
		if src, ok := files[name]; ok {
			return backquoted(src), nil
		}
		return nil, fs.ErrNotExist
	})
}

func parseWith(t *testing.T, grammar, src string, options ...structured.Option) *incremental.Document {
	t.Helper()
	g, err := structured.Load("g.peg", backquoted(grammar), options...)
	require.NoError(t, err)
	doc, err := incremental.Parse(t.Context(), g, []byte(src))
	require.NoError(t, err)
	return doc
}

// sketch writes a tree with its anonymous nodes, as field:kind(children).
func sketch(n syntax.Node) string {
	head := n.Kind()
	if !n.Named() {
		head = "'" + head + "'"
	}
	if n.Field() != "" {
		head = n.Field() + ":" + head
	}
	var children []string
	for child := range n.Children() {
		children = append(children, sketch(child))
	}
	if children == nil {
		return head
	}
	return head + "(" + strings.Join(children, " ") + ")"
}

// rejected stands for the tree of a text that has an error.
const rejected = "an error"

// trees gives the sketch of each text.
type trees map[string]string

func (want trees) check(t *testing.T, grammar string, options ...structured.Option) {
	t.Helper()
	for src, tree := range want {
		got := rejected
		if root := parseWith(t, grammar, src, options...).Root(); !root.HasError() {
			got = sketch(root)
		}
		assert.Equal(t, tree, got, "%q", src)
	}
}

const (
	spaced     = "@longest ; @trivia ´[ \\t\\r\\n]+´ ; "
	word       = " w = ´[a-z]+´ ;"
	arithmetic = spaced + `s = _e ;
		_e = cluster { right set ; left sum = op("+" / "-") ; left op("*") ; right neg ; call ; w / tight ; }
		op(o) = (_e o _e) -> op ; set = _e "=" _e ; neg = "-" _e ; call = _e "!" ; tight = "[" _e.sum "]" ;` + word
)

var features = []struct {
	name, grammar string
	trees         trees
}{
	{"literals", `s = "\x61\u00e9" '"' "" ; // a comment`, trees{`aé"`: `s('aé' '"')`, "\uFEFFaé\"": `s('aé' '"')`, `a`: rejected}},
	{"hidden rules", `s = _h v ; _h = "a" v ; v = "b" "c" ;`, trees{"abcbc": "s('a' v('b' 'c') v('b' 'c'))"}},
	{"ordered choice", `s = ("a" / "ab") "c" ;`, trees{"ac": "s('a' 'c')", "abc": rejected}},
	{"unordered choice", `s = ("a" | "ab") "c" ;`, trees{"ac": "s('a' 'c')", "abc": "s('ab' 'c')"}},
	{"first derivation", `s = (x | y) ; x = "a" ; y = "a" ;`, trees{"a": "s(x)"}},
	{"option", `s = "a"? "a" ;`, trees{"aa": "s('a' 'a')", "a": rejected}},
	{"star", `s = "a"* "b"+ ;`, trees{"b": "s('b')", "aabb": "s('a' 'a' 'b' 'b')", "a": rejected}},
	{"a star gives nothing back", `s = "a"* "a" ;`, trees{"aa": rejected}},
	{"any number", `s = "a"*? x ; x = "a" ;`, trees{"a": "s(x)", "aaa": "s('a' 'a' x)"}},
	{"lookahead", `s = &"a" !"ab" w ;` + word, trees{"ac": "s(w)", "ab": rejected, "c": rejected}},
	{"the end", `s = (x $ / "a")+ ; x = "a" ;`, trees{"aa": "s('a' x)"}},
	{"a region takes its longest end", `s = nested("(", "a"*?, "a") "a"? ;`, trees{"(aa": "s('(' 'a' 'a')"}},
	{"a region gives nothing back", `s = nested("(", "a"*?, "a") "a" ;`, trees{"(aa": rejected}},
	{"fields", `s = f:("a" g:"b" _h) ; _h = "c" ;`, trees{"abc": "s(f:'a' g:'b' f:'c')"}},
	{"renaming", `s = "a" -> x w -> "t" r -> y ("1" "2") -> z "3" -> _ r -> _ ; r = "." "." ;` + word,
		trees{"ab..123..": "s(x 't' y('.' '.') z('1' '2') '.' '.')"}},
	{"suffixes bind tighter than prefixes", `s = f:"a" -> x* !"b"+ "c" ;`, trees{"aac": "s(f:x f:x 'c')"}},
	{"ordered left recursion", `s = s "a" / "b" ;`, trees{"baa": "s(s(s('b') 'a') 'a')"}},
	{"unordered left recursion", `s = l "a" ; l = l "a" | "b" ;`, trees{"baa": "s(l(l('b') 'a') 'a')"}},
	{"indirect left recursion", `s = x "a" / "b" ; x = s "c" ;`, trees{"bca": "s(x(s('b') 'c') 'a')"}},

	{"a node over a literal", `s = leaf over ; leaf = "a" ; over = ("b") ;`, trees{"ab": "s(leaf over('b'))"}},
	{"patterns", "s = n ´ [ ] \\x60 ´ ; n = ´{_d}+ (\\. {_d}{2})?´ ; _d = ´[0-9]´ ;", trees{"1.25 `": "s(n)", "1.2 `": rejected}},
	{"longest match", `s = t ; t = ´a|ab´ ;`, trees{"ab": "s(t)"}},
	{"shortest match", `s = t+ ; t = ´< .*? >´ ;`, trees{"<a><b>": "s(t t)"}},
	{"invalid UTF-8", `s = t+ ; t = ´\x{FFFD}´ ;`, trees{"\xff\uFFFD": "s(t t)"}},
	{"nothing is skipped", `s = "if" w ;` + word, trees{"iffy": "s('if' w)", "if fy": rejected}},
	{"trivia", `@trivia " " note _gap ; s = "a" "b" ; note = "#" ; _gap = ´-´ ;`, trees{" a#- b#": "s('a' note 'b' note)"}},
	{"tokens compete", spaced + `s = "if" w / "<" "=" / "<=" ;` + word,
		trees{"if fy": "s('if' w)", "iffy": rejected, "if if": "s('if' w)", "<=": "s('<=')", "< =": "s('<' '=')"}},
	{"reserved words", spaced + `@reserved w "if" ; s = w ;` + word, trees{"iffy": "s(w)", "if": rejected}},
	{"alone", spaced + `s = w "/" w "/" w / alone(re) ; re = ´/[a-z]/´ ;` + word,
		trees{"a/b/c": "s(w '/' w '/' w)", "/b/": "s(re)", "\n\n/c/": "s(re)"}},
	{"tight", spaced + `s = "<" ~("a" w) ;` + word, trees{"<ab": "s('<' 'a' w)", "< ab": rejected, "<a b": rejected}},
	{"tight reaches arguments, not rules", spaced + `s = ~two("a") ~r ; two(x) = x x ; r = "." "." ;`,
		trees{"aa . .": "s('a' 'a' r('.' '.'))", "a a..": rejected}},

	{"templates", `s = pair("a", pair(w, "1")) ; pair(k, v) = key:k ":" v ;` + word, trees{"a:b:1": "s(key:'a' ':' key:w ':' '1')"}},
	{"sep", `s = sep(w, ",") ;` + word, trees{"a,b": "s(w ',' w)", "a,": rejected, "": rejected}},
	{"list", `s = list(w, ",") ;` + word, trees{"a,": "s(w ',')", "": "s", ",": rejected}},
	{"a grammar's own names win", `s = list newline ; list = "a" ; newline = "b" ;`, trees{"ab": "s(list newline)"}},
	{"clusters", arithmetic, trees{
		"a+b*c":  "s(op(w '+' op(w '*' w)))",
		"a-b+c":  "s(op(op(w '-' w) '+' w))",
		"a=b=c":  "s(set(w '=' set(w '=' w)))",
		"--a!*b": "s(op(neg('-' neg('-' call(w '!'))) '*' w))",
		"[a+b]":  "s(tight('[' op(w '+' w) ']'))",
		"[a=b]":  rejected,
	}},
	{"a level with neither word", `s = _e ; _e = cluster { left sum ; let ; w ; } sum = _e "+" _e ; let = "$" _e ;` + word,
		trees{"a+$b+c": "s(sum(w '+' let('$' sum(w '+' w))))"}},

	{"newline and sameline", spaced + `s = w sameline w newline w newline ;` + word,
		trees{"a b\rc": "s(w w w)", "a\nb\nc": rejected, "a b c": rejected}},
	{"@newline", spaced + `@newline ; s = (nested("(", w w, ")") newline)* ;` + word,
		trees{"(a b)\n": "s('(' w w ')')", "(a\nb)": rejected}},
	{"@newline outside", spaced + `@newline outside ; s = w nested("(", w w, ")") ;` + word,
		trees{"a(b\nc\n)": "s(w '(' w w ')')", "a\n(b c)": rejected}},
	{"@newline after", spaced + `@newline after w ; s = w "+" w ;` + word, trees{"a +\nb": "s(w '+' w)", "a\n+ b": rejected}},
	{"@continuation", spaced + `@trivia _join ; @newline ; @continuation _join "," ; s = w ","? w ; _join = ´\\\n´ ;` + word,
		trees{"a\\\nb": "s(w w)", "a,\nb": "s(w ',' w)", "a\nb": rejected}},
	{"indentation", spaced + `@newline ; s = (aligned i)* ; i = w (":" indented((aligned i)+))? ;` + word, trees{
		"a:\n b\n c\nd":      "s(i(w ':' i(w) i(w)) i(w))",
		"a:\n\tb\n        c": "s(i(w ':' i(w) i(w)))",
		"a:\nb":              rejected,
		"a:\n  b\n c":        rejected,
	}},

	{"flags", `@flags f ; s = _t with(f, _t without(f, _t) nested("(", _t, ")")) ; _t = when(f) on / off ; on = "a" ; off = "a" ;`,
		trees{"aaa(a)": "s(off on off '(' off ')')"}},
	{"behind", `s = (behind(´\n´) first / ´[a\n]´)* ; first = "a" ;`, trees{"aa\naa": "s(first first)"}},
	{"bind", `s = bind(´#+´, bound w bound -> closer) ;` + word, trees{"##a##": "s(w closer)", "##a#": rejected}},
	{"the innermost bound text", `s = e ; e = "<" bind(w, w ">" e* "</" bound ">") ;` + word,
		trees{"<a><b></b></a>": "s(e('<' w '>' e('<' w '>' '</' '>') '</' '>'))", "<a><b></a></b>": rejected}},
	{"hanging", spaced + `s = (aligned i)* ; i = hanging(alone(´- [ ]+´), "-" sep(i / w, aligned)) ;` + word, trees{
		"- a\n  b\n-  c\n   d": "s(i('-' w w) i('-' w w))", "- - a\n  - b": "s(i('-' i('-' w) i('-' w)))", "- a\n b": rejected, "-a": rejected}},
	{"named keywords", spaced + `@keywords "k_" ; s = f:"a_1" "b" -> c "1a" "d" -> "d" e "+" ; e = "e" ;`,
		trees{"a_1 b 1a d e +": "s(f:k_a_1 c '1a' 'd' e '+')"}},
	{"margins", `s = q ; q = ">" margin(">", (q / w) ("\n" margins w)*) ;` + word,
		trees{">>a\n>>b\n>c": "s(q('>' q('>' w '\n' w) '\n' w))", ">a\nb": rejected}},
	{"some margins", `s = margin(">", margin("|", w "\n" some_margins w)) ;` + word,
		trees{"a\nb": "s(w '\n' w)", "a\n>b": "s(w '\n' w)", "a\n|b": rejected}},
	{"hang", `s = hang(´-+´, ´-+´ w (´\n´ margins w?)*) ;` + word,
		trees{"--a\n  b\n\n  c": "s(w w w)", "----a\n\tb": "s(w w)", "--a\n b": rejected}},
	{"caching changes no tree", `@cache x ; @nocache y ; s = x y "1" / x y "2" ; x = "a"+ ; y = "b"+ ;`,
		trees{"ab2": "s(x('a') y('b') '2')"}},
}

func TestNotation(t *testing.T) {
	for _, f := range features {
		t.Run(f.name, func(t *testing.T) { f.trees.check(t, f.grammar) })
	}
}

func TestExternalMatchers(t *testing.T) {
	// A digit, and that many bytes.
	counted := structured.WithMatcher("counted", func(in structured.Input) (int, bool) {
		digit, _ := in.Byte(0)
		_, ok := in.Byte(int(digit - '0'))
		return int(digit-'0') + 1, ok && digit-'0' <= 9
	})
	trees{"2a,,0,1c": "s(x ',' x ',' x)", "3ab": rejected}.check(t, `@external counted ; s = sep(counted -> x, ",") ;`, counted)
}

func TestExtends(t *testing.T) {
	bases := imports(map[string]string{
		"base":   spaced + `s = _item* ; _item = w / group(w) ; group(x) = "(" x ")" ;` + word,
		"middle": `@extends "base" ; _item = super / n ; n = ´[0-9]´ ;`,
	})
	for grammar, want := range map[string]trees{
		`@extends "base" ; extra = "x" ;`:                 {"a (b)": "s(w '(' w ')')"},
		`@extends "base" ; w = ´[A-Z]´ ;`:                 {"A": "s(w)", "a": rejected},
		`@extends "base" ; w = super / "?" ;`:             {"a ?": "s(w(w) w('?'))"},
		`@extends "base" ; s = super "." ;`:               {"a .": "s(w '.')", "a": rejected},
		`@extends "base" ; group(x) = "[" x "]" ;`:        {"[a]": "s('[' w ']')", "(a)": rejected},
		`@extends "base" ; @trivia note ; note = "#" ;`:   {"a # b": "s(w note w)"},
		`@extends "middle" ; _item = "-" super / super ;`: {"a -1": "s(w '-' n)"},
	} {
		t.Run(grammar, func(t *testing.T) { want.check(t, grammar, bases) })
	}
}

func TestLabelsNameRulesInMessages(t *testing.T) {
	const rules = spaced + `s = "=" some_value ; some_value = w / "1" ;` + word
	for declarations, want := range map[string]string{"": "expected some value", `@label some_value "a thing" ;`: "expected a thing"} {
		diagnostics := parseWith(t, declarations+rules, "=").Diagnostics()
		require.Len(t, diagnostics, 1)
		assert.Contains(t, diagnostics[0].Message, want)
	}
}

func TestVocabulary(t *testing.T) {
	g := parseWith(t, `@supertypes _v ; @kinds old "gone" ; s = name:w value:_v ; _v = w / yes ; yes = "!" ;`+word, "").Grammar()
	v := g.Vocabulary()
	kind := func(name string, named bool) syntax.KindID {
		id, ok := v.Kind(name, named)
		require.True(t, ok, name)
		require.Equal(t, fmt.Sprint(name, named), fmt.Sprint(v.KindName(id), v.KindNamed(id)))
		return id
	}
	assert.NotEqual(t, kind("old", true), kind("gone", false))
	assert.Equal(t, []string{"_v"}, v.Supertypes())
	for name, want := range map[string]bool{"name": false, "value": true} {
		field, _ := v.Field(name)
		assert.Equal(t, want, v.IsSubtype("_v", kind("s", true), field, kind("w", true)), name)
	}
	literal, _ := g.Literal(kind("yes", true))
	assert.Equal(t, "!", literal)
	_, ok := g.Literal(kind("w", true))
	assert.False(t, ok)
}

func TestReadHeader(t *testing.T) {
	src := "\uFEFF@extensions \"a\"\r\n  'b' ;\n// @aliases \"no\" ;\n@filenames \"*.c\" ;\n@interpreters \"d\" ;\n@aliases \"e\" ;\nbroken = = ;"
	want := structured.Header{Extensions: []string{"a", "b"}, Filenames: []string{"*.c"}, Interpreters: []string{"d"}, Aliases: []string{"e"}}
	assert.Equal(t, want, structured.ReadHeader([]byte(src)))
}
