package structured_test

import (
	"context"
	"errors"
	"fmt"
	"log"

	"github.com/coppice-parser/coppice/incremental"
	"github.com/coppice-parser/coppice/structured"
)

func ExampleLoad() {
	const settings = `
		@trivia " " "\n" ;

		file    = setting* ;
		setting = key:name "=" value:_value ";" ;
		_value  = name / array ;
		array   = nested("[", list(_value, ","), "]") ;
		name    = ` + "`[a-z]+` ;"

	g, err := structured.Load("settings.peg", []byte(settings))
	if err != nil {
		log.Fatal(err)
	}
	doc, err := incremental.Parse(context.Background(), g, []byte("colours = [red, green];"))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(doc.Root())
	// Output: (file (setting key: (name) value: (array (name) (name))))
}

// Each fault of a grammar has its place.
func ExampleErrors() {
	_, err := structured.Load("list.peg", []byte("items = iten* ;\nitem = \"x\" ;"))
	if faults, ok := errors.AsType[structured.Errors](err); ok {
		for _, fault := range faults {
			fmt.Printf("line %d, column %d: %s\n", fault.Line, fault.Column, fault.Message)
		}
	}
	// Output: line 1, column 9: rule iten is not defined; did you mean item?
}

// A matcher in Go reads what no pattern can: here a digit, and as many bytes as it says.
func ExampleWithMatcher() {
	counted := func(in structured.Input) (length int, ok bool) {
		digit, ok := in.Byte(0)
		if !ok || digit < '0' || digit > '9' {
			return 0, false
		}
		count := int(digit - '0')
		_, ok = in.Byte(count)
		return 1 + count, ok
	}
	g, err := structured.Load("records.peg", []byte(`@external counted ; records = record* ; record = "#" counted ;`),
		structured.WithMatcher("counted", counted))
	if err != nil {
		log.Fatal(err)
	}
	doc, err := incremental.Parse(context.Background(), g, []byte("#3a#b#1c"))
	if err != nil {
		log.Fatal(err)
	}
	for record := range doc.Root().Children() {
		fmt.Println(record.Text())
	}
	// Output:
	// #3a#b
	// #1c
}
