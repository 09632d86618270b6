package queries_test

import (
	"context"
	"fmt"
	"go/token"
	"log"

	"github.com/coppice-parser/coppice/incremental"
	"github.com/coppice-parser/coppice/languages"
	"github.com/coppice-parser/coppice/queries"
	"github.com/coppice-parser/coppice/syntax"
)

func parseGo(src string) syntax.Node {
	lang, err := languages.Get("go")
	if err != nil {
		log.Fatal(err)
	}
	doc, err := incremental.Parse(context.Background(), lang.Grammar(), []byte(src))
	if err != nil {
		log.Fatal(err)
	}
	return doc.Root()
}

// A match holds the captures that belong together.
func ExampleQuery_Matches() {
	root := parseGo("func TestA(t *T) {}\nfunc helper() {}\nfunc TestB(b *B) {}\n")
	q, err := queries.Compile(root.Tree().Vocabulary(), "tests.scm", []byte(`
		(function_declaration name: (identifier) @name parameters: (_) @parameters
			(#match? @name "^Test"))`))
	if err != nil {
		log.Fatal(err)
	}
	for m, err := range q.Matches(context.Background(), root, root.Range()) {
		if err != nil {
			log.Fatal(err)
		}
		name, _ := m.Capture("name")
		parameters, _ := m.Capture("parameters")
		fmt.Println(name.Node.Text(), parameters.Node.Text())
	}
	// Output:
	// TestA (t *T)
	// TestB (b *B)
}

// A search costs in proportion to its range, here one line.
func ExampleQuery_Captures() {
	root := parseGo("var a = 1\nvar b = 2\nvar c = 3\n")
	q, err := queries.Compile(root.Tree().Vocabulary(), "values.scm", []byte(`(identifier) @name (int_literal) @value`))
	if err != nil {
		log.Fatal(err)
	}
	for c, err := range q.Captures(context.Background(), root, root.Tree().Text().Line(1)) {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(c.Name, c.Range, c.Node.Text())
	}
	// Output:
	// name {14 15} b
	// value {18 19} 2
}

func ExampleWithPredicate() {
	exported := queries.WithPredicate("exported?", func(m queries.Match, arguments []queries.Argument) bool {
		c, ok := m.Capture(arguments[0].Text)
		return ok && token.IsExported(c.Node.Text())
	})
	root := parseGo("func Open() {}\nfunc seek() {}\n")
	q, err := queries.Compile(root.Tree().Vocabulary(), "api.scm",
		[]byte(`(function_declaration name: (_) @name (#exported? @name))`), exported)
	if err != nil {
		log.Fatal(err)
	}
	for c, err := range q.Captures(context.Background(), root, root.Range()) {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(c.Node.Text())
	}
	// Output: Open
}
