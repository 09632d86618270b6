package inspect

import (
	"cmp"

	"github.com/coppice-parser/coppice/cmd/coppice/internal/cli"
	"github.com/coppice-parser/coppice/highlight"
)

const defaultTheme = "dark"

func theme(a *cli.App) (*highlight.Theme, error) {
	theme, err := highlight.LoadTheme(cmp.Or(a.Theme, defaultTheme), a.Registry().ThemeDirs()...)
	return theme, a.BlameEncoding(a.Theme, err)
}

// Themes lists the themes, or prints the style sheet of the chosen one.
func Themes(a *cli.App, css bool) error {
	out := a.Printer(a.Stdout)
	if !css {
		for _, name := range highlight.ThemeNames(a.Registry().ThemeDirs()...) {
			out.Line("", name)
		}
		return out.Flush()
	}
	theme, err := theme(a)
	if err != nil {
		return err
	}
	out.Printf("%s", theme.CSS())
	return out.Flush()
}
