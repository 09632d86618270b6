package workbench

// This file reports the analysis of grammars.

import (
	"errors"
	"fmt"
	"strconv"

	"github.com/coppice-parser/coppice/cmd/coppice/internal/cli"
	"github.com/coppice-parser/coppice/cmd/coppice/internal/console"
	"github.com/coppice-parser/coppice/languages"
	"github.com/coppice-parser/coppice/structured"
)

// GrammarCheck prints the warnings of the grammar files at paths, or with none of
// the chosen language, and which rules take the general path. With rules it adds a table of all.
func GrammarCheck(a *cli.App, paths []string, rules bool) error {
	c, err := a.Chooser()
	if err != nil {
		return err
	}
	if c.Forced == nil && len(paths) == 0 {
		return errors.New("name a .peg file, or a language with --lang")
	}
	if c.Forced != nil {
		if err := analyse(a, c.Forced.Grammar(), rules); err != nil {
			return err
		}
	}
	var faults []error
	for _, path := range paths {
		g, err := loadGrammar(a, c.Registry, path)
		if err == nil {
			err = analyse(a, g, rules)
		}
		faults = append(faults, err)
	}
	return errors.Join(faults...)
}

func loadGrammar(a *cli.App, registry *languages.Registry, path string) (*structured.Grammar, error) {
	if path == cli.StdinPath {
		src, err := a.ReadOwn(path)
		if err != nil {
			return nil, err
		}
		return structured.Load(path, src)
	}
	lang, err := registry.Load(path)
	if err != nil {
		return nil, a.BlameEncoding(path, err)
	}
	if p := a.ProblemOfOwn(path); p != nil {
		a.Notef("warning: %v", cli.OwnProblem(path, p))
	}
	return lang.Grammar(), nil
}

func analyse(a *cli.App, g *structured.Grammar, rules bool) error {
	out, analysis := a.Printer(a.Stdout), g.Analysis()
	say := func(file string, line, column int, level, message string) {
		origin := fmt.Sprintf("%s:%d:%d:", file, line, column)
		out.Printf("%s %s %s\n", out.Paint(console.Bold, origin), out.Paint(console.Amber, level+":"), out.To.Safe(message))
	}
	for _, w := range analysis.Warnings {
		say(w.File, w.Line, w.Column, "warning", w.Message)
	}
	for _, r := range analysis.Rules {
		if r.General != "" {
			say(r.File, r.Line, r.Column, "note", r.Name+" takes the general path: "+r.General)
		}
	}
	for _, c := range analysis.Choices {
		say(c.File, c.Line, c.Column, "note", c.Message)
	}
	if rules {
		out.Table(ruleTable(analysis.Rules))
	}
	return out.Flush()
}

func ruleTable(rules []structured.RuleAnalysis) [][]string {
	rows := [][]string{{"rule", "size", "path", "starts with"}}
	for _, r := range rules {
		size, path := strconv.Itoa(r.MinSize), "stack"
		if r.MaxSize < 0 {
			size += ".."
		} else if r.MaxSize != r.MinSize {
			size += ".." + strconv.Itoa(r.MaxSize)
		}
		if r.General != "" {
			path = "general"
		}
		rows = append(rows, []string{r.Name, size, path, r.First})
	}
	return rows
}
