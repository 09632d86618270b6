package structured_test

// This file changes grammars for the fuzz targets. Few grammars survive a random byte,
// so the fuzzer also gets to put a whole form in place of a part of one.

import (
	"context"
	"regexp"
	"strings"

	"github.com/coppice-parser/coppice/incremental"
	"github.com/coppice-parser/coppice/languages"
	"github.com/coppice-parser/coppice/text"
)

// A dialect is a way to write grammars. In its forms X stands for the part that is replaced, and Y for another.
type dialect struct {
	parts        func(grammar string) []text.Range
	forms        []string
	declarations []string // forms that are added by declare
	declare      func(grammar, declaration string) string
}

// maxChanges and maxChanged keep a grammar quick to load.
const maxChanges, maxChanged = 12, 8000

// changed makes a change for every three bytes: they choose X, Y and the form. It leaves out those that give no grammar.
func (d dialect) changed(grammar string, changes []byte, isGrammar func(string) bool) string {
	for changes = changes[:min(len(changes), 3*maxChanges)]; len(changes) >= 3 && len(grammar) < maxChanged; changes = changes[3:] {
		parts := d.parts(grammar)
		if len(parts) == 0 {
			break
		}
		x, y := parts[int(changes[0])%len(parts)], parts[int(changes[1])%len(parts)]
		fill := func(form string) string {
			return placeholder.ReplaceAllStringFunc(form, func(name string) string {
				if strings.Contains(name, "X") {
					return grammar[x.Start:x.End]
				}
				return grammar[y.Start:y.End]
			})
		}
		var next string
		if i := int(changes[2]) % (len(d.forms) + len(d.declarations)); i < len(d.forms) {
			next = grammar[:x.Start] + fill(d.forms[i]) + grammar[x.End:]
		} else {
			next = d.declare(grammar, fill(d.declarations[i-len(d.forms)]))
		}
		if isGrammar(next) {
			grammar = next
		}
	}
	return grammar
}

var placeholder = regexp.MustCompile(`\{"type":"[XY]"\}|\b[XY]\b`)

var notationDialect = dialect{
	parts: expressions,
	forms: listed(`Y; (X Y); (Y X); (X / Y); (Y / X); (X | Y); (Y | X); (X | ""); (X?); (X*); (X+); (X*?); (&Y X); (!Y X); (X $); (~X)
		left(X); right(X); left(1, X); left(2, X); right(2, X); none(1, X); priority(3, X); left(1, X "+" Y); right(2, X "^" Y); left("p", X)
		prefer(X); avoid(X); prefer(2, X); longest(X); shortest(X); lexical(1, X); scan(X); alone(X)
		(f:X); (g:X); (X -> k); (X -> "k"); (X -> _); "a"i; ´[a-z]+´; ´(?s).´; "\n"
		nested("(", X, ")"); nested("{", X*, "}"); nested(Y, X, Y); sep(X, ","); list(X, Y); ((X ";")*)
		(X newline); (sameline X); (aligned X); (deeper X); indented(X); indented((aligned X)+); hanging(Y, X)
		with(flag, X); without(flag, X); (when(flag) X); (behind(Y) X); bind(Y, X); bind(X, X Y bound); bound; caseless_bound; any_bound
		margin("> ", X); hang(Y, X); (margins X); (some_margins X); below(X); (X heredocs?); invalid("wrong", X); (X / invalid("wrong", Y))`),
	declarations: listed(`@longest; @contextual; @eager; @caseless; @newline; @newline outside; @newline after X; @continuation X
		@trivia ´[ \n]+´; @trivia X; @directives X; @hide X before Y; @word X; @reserved X Y; @keywords X; @inline X; @recursive X
		@priorities "p" X; @supertypes X; @subtypes X Y; @flags flag; @lasting flag; @sync X; @cache X; @nocache X; @label X "label"; @heredocs X`),
	declare: func(grammar, declaration string) string { return grammar + "\n" + declaration + " ;" },
}

var listSeparator = regexp.MustCompile(`; |\n\s*`)

func listed(forms string) []string { return listSeparator.Split(string(backquoted(forms)), -1) }

// expressions finds the expressions in the rules of a grammar, with the bundled grammar of the notation.
func expressions(grammar string) (parts []text.Range) {
	peg, err := languages.Get("peg")
	if err != nil {
		panic(err)
	}
	doc, err := incremental.Parse(context.Background(), peg.Grammar(), []byte(grammar))
	if err != nil {
		return nil
	}
	for c := doc.Root().Cursor(); c.Next(); {
		n := c.Node()
		switch n.Kind() {
		case "identifier", "literal", "pattern", "application", "group", "repetition", "sequence":
			if n.Field() != "name" && n.Parent().Kind() != "declaration" {
				parts = append(parts, n.Range())
			}
		}
	}
	return parts
}

var jsonLeaf = regexp.MustCompile(`\{"type":"(STRING|PATTERN|SYMBOL)","(value|name)":"([^"\\]|\\.)*"\}`)

// These are parts that hold a place.
const anX, aY = `{"type":"X"}`, `{"type":"Y"}`

var treeSitterDialect = dialect{
	parts: func(grammar string) (parts []text.Range) {
		for _, at := range jsonLeaf.FindAllStringIndex(grammar, -1) {
			parts = append(parts, text.Range{Start: at[0], End: at[1]})
		}
		return parts
	},
	forms: []string{
		aY, seq(anX, aY), seq(aY, anX), seq(anX, aY, anX), choice(anX, aY), choice(aY, anX), optional(anX), repeat(anX), repeat1(anX), seq("(", anX, ")"), seq("{", repeat(anX), "}"),
		seq("begin", repeat(anX), "end"), seq(anX, repeat(seq(",", anX)), optional(",")), token(anX), token(seq(anX, aY)), wrap("IMMEDIATE_TOKEN", "", anX), token(prec("", "1", anX)),
		field("f", anX), alias(anX, "k"), alias(anX, "_k"), wrap("ALIAS", `"named":false,"value":"k",`, anX), wrap("RESERVED", `"context_name":"members",`, anX),
		prec("", "1", anX), prec("", `"plus"`, anX), prec("_LEFT", "0", seq(anX, aY)), prec("_LEFT", "1", seq(anX, "+", aY)), prec("_RIGHT", "2", seq(aY, anX)),
		prec("_DYNAMIC", "1", anX), prec("_DYNAMIC", "-1", anX), part("/a*/"), part(lower), part(`/\s/`), part("\n"), part("\x00"), part(""), part("$file"),
	},
	declarations: []string{
		`"extras":[]`, `"extras":` + parts(`/\s/`, anX), `"externals":` + parts(anX), `"word":` + anX, `"inline":` + parts(anX, aY), `"supertypes":` + parts(anX),
		`"precedences":[` + parts(anX, aY) + `]`, `"reserved":{"global":` + parts(anX, aY) + `,"members":` + parts(aY) + `}`,
	},
	// Of two members with one name the last counts.
	declare: func(grammar, member string) string { return strings.TrimSuffix(grammar, "}") + "," + member + "}" },
}
