package main

import (
	"github.com/spf13/cobra"

	"github.com/coppice-parser/coppice/cmd/coppice/internal/cli"
)

func lspCommand(app *cli.App) *cobra.Command {
	var client int
	cmd := &cobra.Command{
		Use:   "lsp",
		Short: "Run the language server on standard input and output",
		Example: `  coppice lsp                       # as an editor starts it
  coppice lsp --grammar mine.peg    # every document is in this language`,
		Args: arguments(cobra.NoArgs),
		RunE: func(cmd *cobra.Command, _ []string) error { return app.Serve(cmd.Context(), buildVersion(), client) },
	}
	cmd.Flags().Bool("stdio", false, "change nothing; some clients pass it")
	cmd.Flags().IntVar(&client, "clientProcessId", 0, "exit when the process with this `ID` has ended")
	return cmd
}
