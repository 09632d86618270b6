package main

import (
	"github.com/spf13/cobra"

	"github.com/coppice-parser/coppice/cmd/coppice/internal/cli"
)

func editCommand(app *cli.App) *cobra.Command {
	return &cobra.Command{
		Use:   "edit [+LINE] [FILE]",
		Short: "Edit a file in the terminal",
		Example: `  coppice edit main.go
  coppice edit +12 main.go
  coppice edit main.go:12:5`,
		Args: arguments(func(_ *cobra.Command, args []string) error {
			_, err := cli.ParseTarget(args)
			return err
		}),
		RunE: func(cmd *cobra.Command, args []string) error {
			target, _ := cli.ParseTarget(args) // Args has passed them
			return app.Edit(cmd.Context(), target)
		},
	}
}
