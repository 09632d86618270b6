// Client is the program that install-check.sh builds in a module of its own.
// It parses a Go file, adds "oo" to the name of its first function, and prints the spans.
package main

import (
	"bytes"
	"context"
	"fmt"
	"log"
	"os"

	"github.com/coppice-parser/coppice/highlight"
	"github.com/coppice-parser/coppice/incremental"
	"github.com/coppice-parser/coppice/languages"
	"github.com/coppice-parser/coppice/text"
)

func main() {
	ctx := context.Background()
	src := must(os.ReadFile(os.Args[1]))
	lang := must(languages.ForFile(os.Args[1]))
	doc := must(incremental.Parse(ctx, lang.Grammar(), src))
	at := bytes.IndexByte(src, '(')
	doc = must(doc.Edit(ctx, text.Edit{Start: at, End: at, Text: "oo"}))
	view := must(highlight.New(lang, doc))
	for _, span := range must(view.Spans(ctx, doc.Root().Range())) {
		fmt.Println(span.Capture, doc.Text().Slice(span.Start, span.End))
	}
}

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}
