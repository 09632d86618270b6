// Coppice parses, checks, highlights and edits text with grammars that are
// loaded at run time. Run "coppice help", or see docs/cli.md.
package main

import (
	"context"
	"os"
	"runtime/debug"

	"github.com/coppice-parser/coppice/cmd/coppice/internal/cli"
	"github.com/coppice-parser/coppice/cmd/coppice/internal/startup"
)

// version is set by the linker in a release.
var version string

func main() {
	startup.DelayFirstCollection()
	os.Exit(run(context.Background(), cli.NewApp(), os.Args[1:]))
}

// run carries out a command line and returns its exit code.
func run(ctx context.Context, app *cli.App, args []string) int {
	root := newRoot(app)
	root.SetArgs(args)
	return app.Exit(root.ExecuteContext(ctx))
}

func buildVersion() string {
	if info, ok := debug.ReadBuildInfo(); version == "" && ok {
		return info.Main.Version
	}
	return version
}
