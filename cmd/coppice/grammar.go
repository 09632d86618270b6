package main

// This file wires the commands for the authors of grammars.

import (
	"github.com/spf13/cobra"

	"github.com/coppice-parser/coppice/internal/cli"
)

func grammarCommand(app *cli.App) *cobra.Command {
	cmd := group("grammar", "Check, test and trace a grammar")
	cmd.AddCommand(grammarTestCommand(app))
	return cmd
}

func grammarTestCommand(app *cli.App) *cobra.Command {
	var o cli.CorpusOptions
	cmd := &cobra.Command{
		Use:   "test [FILE.peg] [CORPUS...]",
		Short: "Run corpus files in tree-sitter's format",
		RunE:  func(cmd *cobra.Command, args []string) error { return app.GrammarTest(cmd.Context(), args, o) },
	}
	cmd.Flags().BoolVarP(&o.Update, "update", "u", false, "write the actual trees over the expected ones")
	cmd.Flags().StringVarP(&o.Include, "include", "i", "", "run only the tests whose names match `REGEXP`")
	cmd.Flags().BoolVarP(&o.Verbose, "verbose", "v", false, "list the tests that pass, too")
	return cmd
}
