package main

import (
	"github.com/spf13/cobra"

	"github.com/coppice-parser/coppice/cmd/coppice/internal/cli"
)

func lspCommand(app *cli.App) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "lsp",
		Short: "Run the language server on standard input and output",
		Args:  arguments(cobra.NoArgs),
		RunE:  func(cmd *cobra.Command, _ []string) error { return app.Serve(cmd.Context(), buildVersion()) },
	}
	cmd.Flags().Bool("stdio", false, "change nothing; some clients pass it")
	return cmd
}
