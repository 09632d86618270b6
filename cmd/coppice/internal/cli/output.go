package cli

import (
	"fmt"

	"github.com/coppice-parser/coppice/cmd/coppice/internal/console"
	"github.com/coppice-parser/coppice/text"
)

// This file has what the output of several commands shares.

// The names of the formats that several commands have.
const (
	formatText = "text"
	formatJSON = "json"
)

// TextOrJSON are the formats of most commands, the default first.
var TextOrJSON = []string{formatText, formatJSON}

func whole(src text.Rope) text.Range { return text.Range{End: src.Len()} }

// count returns a number with its noun, as in "2 files".
func count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

func (a *App) printer(to console.Output) *console.Printer { return console.NewPrinter(to, a.Color) }
