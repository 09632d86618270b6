package highlight_test

import (
	"context"
	"fmt"
	"log"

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
