package main

// This file has the flags and the checks of arguments that several commands have.

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/coppice-parser/coppice/cmd/coppice/internal/cli"
	"github.com/coppice-parser/coppice/cmd/coppice/internal/inspect"
	"github.com/coppice-parser/coppice/internal/walk"
)

const rangeHelp = ": bytes as 120:400, lines as 3-8, or lines and columns as 3:5-8:1"

// formatFlag adds --format, whose default is the first choice.
func formatFlag(cmd *cobra.Command, format *string, choices []string) {
	cmd.Flags().StringVarP(format, "format", "f", choices[0], "print as `FORMAT`: "+strings.Join(choices, ", "))
	cmd.PreRunE = func(*cobra.Command, []string) error { return cli.Choose("--format", *format, choices) }
	complete(cmd, "format", func() []string { return choices })
}

// folderFlags adds the flags of a command that walks folders.
func folderFlags(cmd *cobra.Command, o *inspect.FolderOptions) {
	cmd.Flags().IntVarP(&o.Jobs, "jobs", "j", 0, cmd.Name()+" `N` files at once (default one for each processor)")
	cmd.Flags().BoolVar(&o.NoIgnore, "no-ignore", false, "in folders, read the files that a .gitignore leaves out")
	cmd.Flags().Func("exclude", "in folders, leave out what matches `PATTERN`, written as in a .gitignore; may be repeated", func(pattern string) error {
		o.Exclude = append(o.Exclude, pattern)
		return walk.CheckPattern(pattern)
	})
}

// arguments gives the usage line when the arguments do not pass a check.
func arguments(check cobra.PositionalArgs) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if check(cmd, args) != nil {
			return fmt.Errorf("wrong number of arguments; usage: %s", cmd.UseLine())
		}
		return nil
	}
}

// filesOrPipe takes any number of files, or none if the input is piped.
func filesOrPipe(app *cli.App) cobra.PositionalArgs {
	if app.Piped {
		return cobra.ArbitraryArgs
	}
	return arguments(cobra.MinimumNArgs(1))
}

// fileOrPipeAfter takes one file after some other arguments, or none if the input is piped.
func fileOrPipeAfter(app *cli.App, others int) cobra.PositionalArgs {
	if app.Piped {
		return arguments(cobra.RangeArgs(others, others+1))
	}
	return arguments(cobra.ExactArgs(others + 1))
}

func orStdin(paths []string) []string {
	if len(paths) == 0 {
		return []string{cli.StdinPath}
	}
	return paths
}
