package tui

import (
	"flag"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/tui/internal/input"
)

var monkeys = flag.Uint64("monkeys", 4, "how many runs of random input to make")

func TestNoInputPanicsOrLosesTheWayBack(t *testing.T) {
	keys := strings.Fields("a t y n ( } : . * $ 世 \xff \u0301 Enter Enter Esc Left Right Up Down Shift-Down Shift-Up Shift-Left PgDn PgUp End Ctrl-End Alt-R")
	for _, b := range bindings() {
		keys = append(keys, b.keys[:min(2, len(b.keys))]...)
	}
	keys = slices.DeleteFunc(keys, func(k string) bool { return slices.Contains([]string{"Ctrl-S", "F12", "Alt-S", "Ctrl-Q", "Alt-Z"}, k) })
	const markdown = "# Title\r\n\r\n> " + sentence + "\n\n```go\n" + program + "```\r<!-- a\n\tb -->"
	for seed := range *monkeys {
		random := rand.New(rand.NewPCG(seed, 1))
		file := [][2]string{{"a.go", program}, {"a.md", markdown}}[seed%2]
		s := edit(t, file[0], file[1])
		for range 300 {
			switch random.IntN(20) {
			case 0:
				s.resize(random.IntN(60), random.IntN(20))
			case 1, 2:
				s.button(random.IntN(70), random.IntN(22), input.Action(random.IntN(5)))
			case 3:
				s.pasteText("\t世界 \r\n\r\xe4")
			default:
				s.keys(keys[random.IntN(len(keys))])
			}
		}
		s.resize(80, 24).keys("Esc Esc Left").cursorCell()
		require.Equal(t, s.text(), s.parser.last.View.Document().Text().String(), "seed %d", seed)
		for s.buffer.Undo() {
		}
		require.Equal(t, file[1], s.text(), "seed %d", seed)
	}
}
