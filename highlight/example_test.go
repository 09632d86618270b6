package highlight_test

import (
	"context"
	"fmt"
	"log"
	"os"

	"github.com/coppice-parser/coppice/highlight"
	"github.com/coppice-parser/coppice/incremental"
	"github.com/coppice-parser/coppice/languages"
	"github.com/coppice-parser/coppice/text"
)

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

// Renaming a parameter recolours the name that now refers to it.
func ExampleView_Repaint() {
	ctx := context.Background()
	lang := must(languages.Get("go"))
	doc := must(incremental.Parse(ctx, lang.Grammar(), []byte("func f(a int) int { return ab }")))
	view := must(highlight.New(lang, doc))

	view = must(view.Edit(ctx, text.Edit{Start: 8, End: 8, Text: "b"}))
	for _, r := range must(view.Repaint(ctx)) {
		fmt.Println(must(view.Spans(ctx, r)))
	}
	// Output:
	// [{8 9 variable.parameter}]
	// [{28 30 variable.parameter}]
}

func openGo(src string) *highlight.View {
	lang := must(languages.Get("go"))
	doc := must(incremental.Parse(context.Background(), lang.Grammar(), []byte(src)))
	return must(highlight.New(lang, doc))
}

// An editor asks only for the lines in its window.
func ExampleView_Spans() {
	view := openGo("package main\n\nvar s = \"hi\" // a greeting\n")
	src := view.Document().Text()
	for _, span := range must(view.Spans(context.Background(), src.Line(2))) {
		fmt.Println(span.Capture, src.Slice(span.Start, span.End))
	}
	// Output:
	// keyword.storage.type var
	// variable s
	// operator =
	// string "hi"
	// comment // a greeting
}

func ExampleView_Folds() {
	view := openGo(`func f() {
	if ready {
		run()
	}
}
`)
	for _, fold := range must(view.Folds(context.Background(), view.Document().Root().Range())) {
		fmt.Println("lines", fold.FirstLine+1, "to", fold.LastLine+1)
	}
	// Output:
	// lines 1 to 5
	// lines 2 to 4
}

func ExampleView_Outline() {
	view := openGo("type point struct{ x, y int }\n\nfunc origin() point\n")
	for _, symbol := range must(view.Outline(context.Background())) {
		fmt.Println(symbol.Kind, symbol.Name)
		for _, child := range symbol.Children {
			fmt.Println("-", child.Kind, child.Name)
		}
	}
	// Output:
	// struct point
	// - field x
	// - field y
	// function origin
}

// One call takes source to HTML, or to a terminal's escape sequences.
func ExampleRenderer_Render() {
	r := highlight.Renderer{Format: highlight.HTMLFragment}
	if err := r.Render(context.Background(), os.Stdout, "json", []byte("null")); err != nil {
		log.Fatal(err)
	}
	// Output:
	// <pre class="coppice"><code><span class="hl-constant hl-constant-builtin">null</span></code></pre>
}
