// Command matcher lists the netstrings in its argument, such as `5:hello,3:a,b,`.
// Each starts with its own length, which no grammar can count, so the grammar
// calls a matcher written in Go.
package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/coppice-parser/coppice/incremental"
	"github.com/coppice-parser/coppice/structured"
)

const grammar = `
@external counted ;

stream    = netstring* ;
netstring = counted "," ;
`

// maxDigits keeps a length from overflowing.
const maxDigits = 9

// counted matches a length, a colon, and that many bytes.
func counted(in structured.Input) (int, bool) {
	length := 0
	for i := 0; i <= maxDigits; i++ {
		switch b, _ := in.Byte(i); {
		case '0' <= b && b <= '9':
			length = 10*length + int(b-'0')
		case b == ':' && i > 0:
			_, ok := in.Byte(i + length)
			return i + length + 1, ok
		default:
			return 0, false
		}
	}
	return 0, false
}

func load() (*structured.Grammar, error) {
	return structured.Load("netstring.peg", []byte(grammar), structured.WithMatcher("counted", counted))
}

func main() {
	if err := list(context.Background(), os.Stdout, strings.Join(os.Args[1:], " ")); err != nil {
		fmt.Fprintln(os.Stderr, "matcher:", err)
		os.Exit(1)
	}
}

func list(ctx context.Context, out io.Writer, input string) error {
	g, err := load()
	if err != nil {
		return err
	}
	doc, err := incremental.Parse(ctx, g, []byte(input))
	if err != nil {
		return err
	}
	if faults := doc.Diagnostics(); len(faults) > 0 {
		return fmt.Errorf("at byte %d: %s", faults[0].Range.Start, faults[0].Message)
	}
	for n := range doc.Root().NamedChildren() {
		_, payload, _ := strings.Cut(n.FirstChild().Text(), ":")
		if _, err := fmt.Fprintf(out, "%q\n", payload); err != nil {
			return err
		}
	}
	return nil
}
