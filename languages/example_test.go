package languages_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"os"
	"testing/fstest"

	"github.com/coppice-parser/coppice/highlight"
	"github.com/coppice-parser/coppice/incremental"
	"github.com/coppice-parser/coppice/languages"
)

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

func ExampleForFile() {
	for _, path := range []string{"main.go", "tsconfig.json", "photo.jpeg"} {
		if lang, err := languages.ForFile(path); errors.Is(err, languages.ErrUnknown) {
			fmt.Println(path, "has no language")
		} else {
			fmt.Println(path, "is", must(lang, err).Name())
		}
	}
	// Output:
	// main.go is go
	// tsconfig.json is jsonc
	// photo.jpeg has no language
}

// A folder with a grammar and a query is a language. Pass [languages.UserDir] too for the user's own.
func ExampleNewRegistry() {
	dir := must(os.MkdirTemp("", "coppice"))
	defer func() { _ = os.RemoveAll(dir) }()
	if err := os.CopyFS(dir, fstest.MapFS{
		"languages/moves.peg":          {Data: []byte("@extensions \"moves\" ;\n@trivia \" \" ;\npath = ((\"up\" / \"down\") steps)* ;\nsteps = `[0-9]+` ;")},
		"queries/moves/highlights.scm": {Data: []byte(`["up" "down"] @keyword (steps) @number`)},
	}); err != nil {
		fmt.Println(err)
		return
	}

	ctx := context.Background()
	lang := must(languages.NewRegistry(dir).ForFile("walk.moves"))
	doc := must(incremental.Parse(ctx, lang.Grammar(), []byte("up 3 down 12")))
	view := must(highlight.New(lang, doc))
	fmt.Println(must(view.Spans(ctx, doc.Root().Range())))
	// Output: [{0 2 keyword} {3 4 number} {5 9 keyword} {10 12 number}]
}
