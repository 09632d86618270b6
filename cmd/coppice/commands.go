package main

// This file wires the commands for those who use a language.

import (
	"github.com/spf13/cobra"

	"github.com/coppice-parser/coppice/cmd/coppice/internal/cli"
	"github.com/coppice-parser/coppice/cmd/coppice/internal/inspect"
	"github.com/coppice-parser/coppice/cmd/coppice/internal/workbench"
)

func parseCommand(app *cli.App) *cobra.Command {
	var o inspect.ParseOptions
	cmd := &cobra.Command{
		Use:   "parse FILE...",
		Short: "Print a file's syntax tree, or its forest",
		Example: `  coppice parse --positions main.go
  echo '{"a": 1}' | coppice parse --lang json`,
		Args: filesOrPipe(app),
		RunE: func(cmd *cobra.Command, args []string) error {
			return inspect.Parse(cmd.Context(), app, orStdin(args), o)
		},
	}
	formatFlag(cmd, &o.Format, inspect.ParseFormats)
	cmd.Flags().BoolVar(&o.Layout.Ranges, "ranges", false, "give each node's range in bytes")
	cmd.Flags().BoolVar(&o.Positions, "positions", false, "give each node's range in lines and columns")
	cmd.Flags().UintVar(&o.Limit, "limit", 20, "with --format trees, stop after `N` trees; 0 is all")
	cmd.Flags().BoolVar(&o.Layout.Indent, "indent", app.Stdout.Terminal, "start a line for each node, as on a terminal")
	return cmd
}

func checkCommand(app *cli.App) *cobra.Command {
	var o inspect.CheckOptions
	cmd := &cobra.Command{
		Use:   "check PATH...",
		Short: "Print the syntax errors of files and folders",
		Example: `  coppice check --exclude testdata .
  zcat events.jsonl.gz | coppice check --stream --lang jsonl`,
		Args: filesOrPipe(app),
		RunE: func(cmd *cobra.Command, args []string) error {
			return inspect.Check(cmd.Context(), app, orStdin(args), o)
		},
	}
	formatFlag(cmd, &o.Format, cli.TextOrJSON)
	folderFlags(cmd, &o.FolderOptions)
	cmd.Flags().BoolVar(&o.Stream, "stream", false, "validate any length with no tree, and stop at a file's first error")
	return cmd
}

func searchCommand(app *cli.App) *cobra.Command {
	var o inspect.SearchOptions
	cmd := &cobra.Command{
		Use:   "search PATTERN [PATH...]",
		Short: "Print what a query captures in files and folders",
		Long: `Print what a query captures in files and folders, in every language in which it compiles.

With no PATH it searches piped input, or else the current folder. The exit code
is 0 if something was found, 1 if nothing was, and 2 after an error.`,
		Example: `  coppice search '(function_declaration name: (identifier) @name)' src
  coppice search '((comment) @todo (#match? @todo "TODO"))' --exclude vendor
  coppice search --file calls.scm --format json .`,
		Args: arguments(func(cmd *cobra.Command, args []string) error {
			if o.File != "" {
				return nil
			}
			return cobra.MinimumNArgs(1)(cmd, args)
		}),
		RunE: func(cmd *cobra.Command, args []string) error { return inspect.Search(cmd.Context(), app, args, o) },
	}
	formatFlag(cmd, &o.Format, cli.TextOrJSON)
	folderFlags(cmd, &o.FolderOptions)
	cmd.Flags().StringVar(&o.File, "file", "", "take the query from `QUERY.scm`, and give no PATTERN")
	must(cmd.MarkFlagFilename("file", "scm"))
	return cmd
}

func highlightCommand(app *cli.App) *cobra.Command {
	var o inspect.HighlightOptions
	cmd := &cobra.Command{
		Use:   "highlight FILE...",
		Short: "Print a file in colour",
		Example: `  coppice highlight -n --lines 10:40 main.go
  coppice highlight --format html-fragment --inline-styles --theme light main.go
  fzf --preview 'coppice highlight --color always -n {}'`,
		Args: filesOrPipe(app),
		RunE: func(cmd *cobra.Command, args []string) error {
			return inspect.Highlight(cmd.Context(), app, orStdin(args), o)
		},
	}
	formatFlag(cmd, &o.Format, inspect.HighlightFormats)
	cmd.Flags().Var(&o.Range, "range", "print only this part"+rangeHelp)
	cmd.Flags().Var(cli.Lines{Range: &o.Range}, "lines", "print only these lines")
	cmd.MarkFlagsMutuallyExclusive("range", "lines")
	cmd.Flags().BoolVarP(&o.LineNumbers, "line-numbers", "n", false, "number the lines")
	cmd.Flags().BoolVar(&o.InlineStyles, "inline-styles", false, "in HTML, write style attributes in place of classes")
	cmd.Flags().BoolVar(&o.Positions, "positions", false, "with --format spans, print lines and columns in place of offsets")
	return cmd
}

func foldsCommand(app *cli.App) *cobra.Command {
	var format string
	cmd := &cobra.Command{
		Use:     "folds FILE...",
		Short:   "Print the first and last line of each fold",
		Example: "  coppice folds --format json main.go",
		Args:    filesOrPipe(app),
		RunE: func(cmd *cobra.Command, args []string) error {
			return inspect.Folds(cmd.Context(), app, orStdin(args), format)
		},
	}
	formatFlag(cmd, &format, cli.TextOrJSON)
	return cmd
}

func outlineCommand(app *cli.App) *cobra.Command {
	var format string
	cmd := &cobra.Command{
		Use:     "outline FILE...",
		Short:   "Print a file's definitions",
		Example: "  coppice outline *.py",
		Args:    filesOrPipe(app),
		RunE: func(cmd *cobra.Command, args []string) error {
			return inspect.Outline(cmd.Context(), app, orStdin(args), format)
		},
	}
	formatFlag(cmd, &format, cli.TextOrJSON)
	return cmd
}

func queryCommand(app *cli.App) *cobra.Command {
	var o inspect.QueryOptions
	cmd := &cobra.Command{
		Use:     "query QUERY.scm FILE",
		Short:   "Print what a query captures in a file",
		Example: "  coppice query --positions --range 10-40 queries/highlights.scm main.go",
		Args:    fileOrPipeAfter(app, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			return inspect.Query(cmd.Context(), app, args[0], orStdin(args[1:])[0], o)
		},
	}
	formatFlag(cmd, &o.Format, cli.TextOrJSON)
	cmd.Flags().Var(&o.Range, "range", "search only this part"+rangeHelp)
	cmd.Flags().BoolVar(&o.Positions, "positions", false, "print lines and columns in place of offsets")
	cmd.Flags().BoolVar(&o.Lenient, "lenient", false, "drop a bad pattern with a warning")
	return cmd
}

func replayCommand(app *cli.App) *cobra.Command {
	var o workbench.ReplayOptions
	cmd := &cobra.Command{
		Use:     "replay --edits EDITS.jsonl FILE",
		Short:   "Apply edits in memory, and print what each cost",
		Example: "  coppice replay --verify --edits typing.jsonl main.go",
		Args:    fileOrPipeAfter(app, 0),
		RunE: func(cmd *cobra.Command, args []string) error {
			return workbench.Replay(cmd.Context(), app, orStdin(args)[0], o)
		},
	}
	formatFlag(cmd, &o.Format, cli.TextOrJSON)
	cmd.Flags().StringVar(&o.Edits, "edits", "", "apply the edits in `EDITS.jsonl`, lines like "+`{"start":0,"end":0,"text":"x"}`)
	must(cmd.MarkFlagRequired("edits"))
	cmd.Flags().BoolVar(&o.Verify, "verify", false, "compare tree and spans with a fresh parse after each edit")
	cmd.Flags().BoolVarP(&o.Quiet, "quiet", "q", false, "print only the summary")
	return cmd
}

func languagesCommand(app *cli.App) *cobra.Command {
	var format string
	cmd := &cobra.Command{
		Use:     "languages",
		Short:   "List the languages and the files that they claim",
		Example: "  coppice languages --format json",
		Args:    arguments(cobra.NoArgs),
		RunE:    func(*cobra.Command, []string) error { return inspect.Languages(app, format) },
	}
	formatFlag(cmd, &format, cli.TextOrJSON)
	cmd.AddCommand(languagesAddCommand(app), languagesExportCommand(app))
	return cmd
}

func languagesAddCommand(app *cli.App) *cobra.Command {
	var o workbench.AddOptions
	cmd := &cobra.Command{
		Use:     "add FOLDER",
		Short:   "Install the grammar, queries and file types of a tree-sitter checkout or npm package",
		Example: "  coppice languages add node_modules/tree-sitter-zig",
		Args:    arguments(cobra.ExactArgs(1)),
		PersistentPreRunE: func(*cobra.Command, []string) error {
			checked := *app
			checked.ConfigDir = "" // this command makes it
			return checked.Validate()
		},
		RunE: func(_ *cobra.Command, args []string) error { return workbench.AddLanguages(app, args[0], o) },
	}
	cmd.Flags().BoolVarP(&o.Force, "force", "f", false, "overwrite the files that exist")
	cmd.Flags().StringVar(&o.Name, "name", "", "call the language `NAME`, and not as its grammar does")
	cmd.Flags().StringSliceVar(&o.FileTypes, "file-type", nil, "claim the files with these extensions or `NAMES` too")
	return cmd
}

func languagesExportCommand(app *cli.App) *cobra.Command {
	var o workbench.ExportOptions
	cmd := &cobra.Command{
		Use:     "export --output DIR NAME...",
		Short:   "Copy the grammars and queries of bundled languages into a folder, to embed or to change",
		Example: "  coppice languages export --output syntax html css javascript",
		Args:    arguments(cobra.MinimumNArgs(1)),
		RunE:    func(_ *cobra.Command, args []string) error { return workbench.ExportLanguages(app, args, o) },
	}
	cmd.Flags().StringVarP(&o.Output, "output", "o", "", "write into `DIR`")
	cmd.Flags().BoolVarP(&o.Force, "force", "f", false, "overwrite the files that exist")
	must(cmd.MarkFlagRequired("output"))
	must(cmd.MarkFlagDirname("output"))
	return cmd
}

func themesCommand(app *cli.App) *cobra.Command {
	var css bool
	cmd := &cobra.Command{
		Use:     "themes",
		Short:   "List the themes",
		Example: "  coppice themes --css --theme light > coppice.css",
		Args:    arguments(cobra.NoArgs),
		RunE:    func(*cobra.Command, []string) error { return inspect.Themes(app, css) },
	}
	cmd.Flags().BoolVar(&css, "css", false, "print the style sheet of --theme instead, for HTML fragments")
	return cmd
}
