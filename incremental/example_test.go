package incremental_test

import (
	"context"
	"fmt"
	"log"
	"strings"
	"sync"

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

func ExampleParse() {
	lang := must(languages.Get("json"))
	doc := must(incremental.Parse(context.Background(), lang.Grammar(), []byte(`{"a": [1, true]}`)))
	fmt.Println(doc.Root())

	pair := doc.Root().NodeAt(4).Parent()
	for n := range pair.Children() {
		fmt.Printf("%s %q %d-%d %s\n", n.Kind(), n.Field(), n.Start(), n.End(), n.Text())
	}
	// Output:
	// (document (object (pair key: (string (string_content)) value: (array (number) (true)))))
	// string "key" 1-4 "a"
	// : "" 4-5 :
	// array "value" 6-15 [1, true]
}

// An edit leaves the old document valid, so undo is a matter of keeping it.
func ExampleDocument_Edit() {
	ctx := context.Background()
	lang := must(languages.Get("json"))
	before := must(incremental.Parse(ctx, lang.Grammar(), []byte("[1, 2, 3]")))
	after := must(before.Edit(ctx, text.Edit{Start: 4, End: 5, Text: "null"}))

	fmt.Println(before.Text(), before.Root())
	fmt.Println(after.Text(), after.Root())
	// Output:
	// [1, 2, 3] (document (array (number) (number) (number)))
	// [1, null, 3] (document (array (number) (null) (number)))
}

// Editors often count columns in UTF-16. The document's text converts both ways.
func ExampleDocument_Edit_positions() {
	ctx := context.Background()
	lang := must(languages.Get("json"))
	doc := must(incremental.Parse(ctx, lang.Grammar(), []byte("[\n\"😀\"]")))

	at := doc.Text().Offset(text.Position{Line: 1, Column: 4}, text.UTF16)
	doc = must(doc.Edit(ctx, text.Edit{Start: at, End: at, Text: ", 7"}))
	number := doc.Root().NodeAt(at + 2)
	fmt.Println(number.Kind(), "at byte", number.Start(), "or", doc.Text().Position(number.Start(), text.UTF16))
	// Output: number at byte 10 or {1 6}
}

// A syntax error is part of the document, not an error of the call.
func ExampleDocument_Diagnostics() {
	lang := must(languages.Get("json"))
	doc := must(incremental.Parse(context.Background(), lang.Grammar(), []byte("{\n  \"a\" 1\n}")))
	for _, d := range doc.Diagnostics() {
		fmt.Printf("line %d: %s\n", doc.Text().Position(d.Range.Start, text.Runes).Line+1, d.Message)
	}
	// Output: line 2: expected ":" after "\"a\""
}

// Each reader keeps the version that it was given, with no lock and no copy, while the edits go on.
func Example_backgroundReaders() {
	ctx := context.Background()
	lang := must(languages.Get("json"))
	doc := must(incremental.Parse(ctx, lang.Grammar(), []byte("[0]")))

	var readers sync.WaitGroup
	reports := make([]string, 3)
	for i := range reports {
		doc = must(doc.Edit(ctx, text.Edit{Start: 1, End: 1, Text: "1,"}))
		version := doc
		readers.Go(func() {
			numbers := 0
			for c := version.Root().Cursor(); c.Next(); {
				if c.Node().Kind() == "number" {
					numbers++
				}
			}
			reports[i] = fmt.Sprintf("%s has %d numbers", version.Text(), numbers)
		})
	}
	readers.Wait()
	fmt.Println(strings.Join(reports, "\n"))
	// Output:
	// [1,0] has 2 numbers
	// [1,1,0] has 3 numbers
	// [1,1,1,0] has 4 numbers
}
