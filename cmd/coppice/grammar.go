package main

// This file wires the commands for the authors of grammars.

import (
	"os"

	"github.com/spf13/cobra"

	"github.com/coppice-parser/coppice/cmd/coppice/internal/cli"
	"github.com/coppice-parser/coppice/cmd/coppice/internal/workbench"
)

func grammarCommand(app *cli.App) *cobra.Command {
	cmd := group("grammar", "Check, test, trace and import a grammar, or generate Go from it")
	cmd.Example = "  coppice grammar check mine.peg"
	cmd.AddCommand(grammarCheckCommand(app), grammarTestCommand(app), grammarTraceCommand(app), grammarImportCommand(app), grammarGenerateCommand(app))
	return cmd
}

func grammarCheckCommand(app *cli.App) *cobra.Command {
	var rules bool
	cmd := &cobra.Command{
		Use:     "check FILE.peg...",
		Short:   "Print a grammar's faults and warnings, and which rules take the general path",
		Example: "  coppice grammar check --rules mine.peg",
		RunE:    func(_ *cobra.Command, args []string) error { return workbench.GrammarCheck(app, args, rules) },
	}
	cmd.Flags().BoolVar(&rules, "rules", false, "list each rule's size bounds, path and first tokens")
	return cmd
}

func grammarTestCommand(app *cli.App) *cobra.Command {
	var o workbench.CorpusOptions
	cmd := &cobra.Command{
		Use:     "test [FILE.peg] [CORPUS...]",
		Short:   "Run corpus files in tree-sitter's format",
		Example: "  coppice grammar test --update mine.peg test/corpus",
		RunE: func(cmd *cobra.Command, args []string) error {
			return workbench.GrammarTest(cmd.Context(), app, args, o)
		},
	}
	cmd.Flags().BoolVarP(&o.Update, "update", "u", false, "write the actual trees over the expected ones")
	cmd.Flags().StringVarP(&o.Include, "include", "i", "", "run only the tests whose names match `REGEXP`")
	cmd.Flags().BoolVarP(&o.Verbose, "verbose", "v", false, "list the tests that pass, too")
	return cmd
}

func grammarTraceCommand(app *cli.App) *cobra.Command {
	var o workbench.TraceOptions
	cmd := &cobra.Command{
		Use:     "trace [FILE.peg] FILE",
		Short:   "Print the calls, matches, failures and cache hits of a parse",
		Example: "  coppice grammar trace --profile mine.peg sample.txt",
		Args:    arguments(cobra.RangeArgs(1, 2)),
		RunE: func(cmd *cobra.Command, args []string) error {
			return workbench.GrammarTrace(cmd.Context(), app, args, o)
		},
	}
	cmd.Flags().StringSliceVar(&o.Rules, "rule", nil, "show only the rules of these `NAMES`")
	cmd.Flags().Var(&o.Range, "range", "show only the calls that start in this part"+rangeHelp)
	cmd.Flags().StringVar(&o.Edits, "edits", "", "show what each edit in `EDITS.jsonl` reuses, and why not the rest")
	cmd.Flags().BoolVar(&o.Calls, "calls", false, "with --edits, show the calls too")
	cmd.Flags().BoolVar(&o.Profile, "profile", false, "sum steps and backtracking by rule")
	return cmd
}

func grammarImportCommand(app *cli.App) *cobra.Command {
	return &cobra.Command{
		Use:     "import GRAMMAR.json",
		Short:   "Print a tree-sitter grammar's src/grammar.json as a .peg file",
		Example: "  coppice grammar import tree-sitter-zig/src/grammar.json > zig.peg",
		Args:    arguments(cobra.ExactArgs(1)),
		RunE:    func(_ *cobra.Command, args []string) error { return workbench.GrammarImport(app, args[0]) },
	}
}

func grammarGenerateCommand(app *cli.App) *cobra.Command {
	var o workbench.GenerateOptions
	cmd := &cobra.Command{
		Use:   "generate --package NAME FILE.peg",
		Short: "Print a Go package with the grammar, and a type for each kind of node",
		Example: `  coppice grammar generate --package settings settings.peg > settings/settings.go
  //go:generate coppice grammar generate --output syntax.go settings.peg`,
		Args: arguments(cobra.MaximumNArgs(1)),
		RunE: func(_ *cobra.Command, args []string) error { return workbench.GrammarGenerate(app, args, o) },
	}
	cmd.Flags().StringVarP(&o.Package, "package", "p", os.Getenv("GOPACKAGE"), "call the package `NAME`; under go generate, the current one is the default")
	cmd.Flags().StringVarP(&o.Output, "output", "o", "", "write to `FILE.go`, and not to standard output")
	return cmd
}
