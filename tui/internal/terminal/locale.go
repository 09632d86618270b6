package terminal

// This file finds the terminal's encoding.

import (
	"cmp"
	"os"
	"strings"

	"github.com/gdamore/tcell/v2"
	"golang.org/x/text/encoding"

	"github.com/coppice-parser/coppice/internal/charset"
)

// plainSigns stand for the editor's own signs where the encoding lacks them.
var plainSigns = map[rune]string{
	'▾': "v", '▸': ">", '●': "!", '◂': "<", '⋯': ".", '…': "~", '↪': "\\", '«': "<", '»': ">", '‹': "<", '›': ">", 'µ': "u", '–': "-",
}

// useLocale lets tcell draw in the locale's encoding, and returns the encoding
// of the keys, or nil to take them as UTF-8. That is also the best guess for the
// C locale, and for an encoding that is unknown; there the screen keeps to ASCII.
func useLocale() encoding.Encoding {
	locale, _, _ := strings.Cut(cmp.Or(os.Getenv("LC_ALL"), os.Getenv("LC_CTYPE"), os.Getenv("LANG")), "@")
	_, name, named := strings.Cut(locale, ".")
	if !named || tcell.GetEncoding(name) == tcell.GetEncoding("utf-8") {
		return nil
	}
	switch known, err := charset.Lookup(name); {
	case err != nil || known.String() == "US-ASCII":
		tcell.RegisterEncoding(name, tcell.GetEncoding("us-ascii"))
		return nil
	default:
		tcell.RegisterEncoding(name, cmp.Or(known.Codec(), tcell.GetEncoding("utf-8")))
		return known.Codec()
	}
}
