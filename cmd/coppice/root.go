package main

// This file has what all commands share: the global flags, usage errors and completion.

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/coppice-parser/coppice/cmd/coppice/internal/cli"
	"github.com/coppice-parser/coppice/cmd/coppice/internal/console"
	"github.com/coppice-parser/coppice/highlight"
)

func newRoot(app *cli.App) *cobra.Command {
	root := group("coppice", "Parse, check, search, highlight and edit text with an incremental parser")
	root.Long = root.Short + `.

A FILE of "-" is standard input, and piped input needs no FILE. The exit code is
0 if all is well; 1 for syntax errors, a search that finds nothing, a failed test
or a failed --verify; and 2 for anything else.`
	root.Example = `  coppice highlight main.go
  coppice search '(call_expression function: (identifier) @callee)' src`
	root.Version = buildVersion()
	root.SilenceErrors, root.SilenceUsage = true, true
	root.PersistentPreRunE = func(*cobra.Command, []string) error { return app.Validate() }
	root.SetIn(app.Stdin)
	root.SetOut(app.Stdout)
	root.SetErr(app.Stderr)
	root.SetFlagErrorFunc(usageError)
	addGlobalFlags(root, app)
	root.AddCommand(
		parseCommand(app), checkCommand(app), highlightCommand(app), foldsCommand(app), outlineCommand(app),
		queryCommand(app), searchCommand(app), replayCommand(app), editCommand(app), lspCommand(app),
		grammarCommand(app), languagesCommand(app), themesCommand(app),
	)
	root.InitDefaultCompletionCmd()
	root.InitDefaultHelpCmd()
	for _, cmd := range root.Commands() {
		if cmd.Name() == "completion" {
			cmd.Example = "  source <(coppice completion bash)"
		}
		if cmd.Name() == "help" {
			cmd.Example, cmd.PostRun = "  coppice help grammar check", noteUnknownTopic
		}
		if cmd.HasSubCommands() && cmd.Name() != "languages" { // which also lists them
			cmd.Args, cmd.RunE = cobra.ArbitraryArgs, needCommand
		}
	}
	return root
}

func addGlobalFlags(root *cobra.Command, app *cli.App) {
	flags := root.PersistentFlags()
	flags.StringVarP(&app.Language, "lang", "l", "", "read files as the language of this `NAME`")
	flags.StringVarP(&app.Grammar, "grammar", "g", "", "read files with the grammar in `FILE.peg`")
	flags.StringVar(&app.Encoding, "encoding", "", "read files in the encoding of this `NAME`, unless they have a byte-order mark")
	flags.StringVar(&app.Queries, "queries", "", "take queries first from `PATH`, a folder or one .scm file")
	flags.BoolVar(&app.FirstWins, "first-pattern-wins", false, "in your own highlights, let the first pattern on a node colour it, not the last")
	flags.StringVar(&app.Theme, "theme", "", "colour with the theme of this `NAME`, or a .toml file (default dark)")
	flags.StringVar(&app.ConfigDir, "config-dir", "", "take your own languages, queries and themes from `DIR`")
	flags.StringVar(&app.Color, "color", console.ColorChoices[0], "`WHEN` to colour: "+strings.Join(console.ColorChoices, ", "))
	must(root.MarkPersistentFlagFilename("grammar", "peg"))
	must(root.MarkPersistentFlagDirname("config-dir"))
	complete(root, "color", func() []string { return console.ColorChoices })
	complete(root, "encoding", func() []string { return cli.CommonEncodings })
	complete(root, "theme", func() []string { return highlight.ThemeNames(app.Registry().ThemeDirs()...) })
	complete(root, "lang", func() (names []string) {
		for _, info := range app.Registry().List() {
			names = append(names, info.Name)
		}
		return names
	})
}

// must stops at a mistake in this package's own wiring, such as a misspelt flag.
func must(err error) {
	if err != nil {
		panic(err)
	}
}

func complete(cmd *cobra.Command, flag string, values func() []string) {
	must(cmd.RegisterFlagCompletionFunc(flag, func(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
		return values(), cobra.ShellCompDirectiveNoFileComp
	}))
}

// group returns a command that only holds others.
func group(name, short string) *cobra.Command {
	return &cobra.Command{Use: name, Short: short, Args: cobra.ArbitraryArgs, RunE: needCommand, SuggestionsMinimumDistance: 2}
}

// needCommand makes a missing or unknown command an error, where cobra would print help and succeed.
func needCommand(cmd *cobra.Command, args []string) error {
	if len(args) == 0 {
		cmd.PrintErr(cmd.UsageString())
		return fmt.Errorf("%s needs a command", cmd.CommandPath())
	}
	return unknownCommand(cmd, args[0])
}

func unknownCommand(parent *cobra.Command, name string) error {
	if near := parent.SuggestionsFor(name); len(near) > 0 {
		return fmt.Errorf("unknown command %q; did you mean %s?", name, near[0])
	}
	return usageError(parent, fmt.Errorf("unknown command %q", name))
}

// noteUnknownTopic says why help has shown a group, and not the command that was asked for. Help still succeeds.
func noteUnknownTopic(help *cobra.Command, args []string) {
	if shown, rest, err := help.Root().Find(args); err == nil && len(rest) > 0 && shown.HasSubCommands() {
		help.PrintErrln("coppice:", unknownCommand(shown, rest[0]))
	}
}

func usageError(cmd *cobra.Command, err error) error {
	return fmt.Errorf("%w; see %s --help", err, cmd.CommandPath())
}
