package main

import (
	"github.com/spf13/cobra"

	"github.com/coppice-parser/coppice/cmd/coppice/internal/cli"
)

func editCommand(app *cli.App) *cobra.Command {
	return &cobra.Command{
		Use:   "edit FILE",
		Short: "Edit a file in the terminal",
		Args:  oneFile,
		RunE:  func(cmd *cobra.Command, args []string) error { return app.Edit(cmd.Context(), args[0]) },
	}
}
