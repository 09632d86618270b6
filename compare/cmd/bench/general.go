package main

// This file measures context-free grammars as manuals have them.

import (
	"bytes"
	"context"
	"fmt"
	"regexp"
	"slices"

	"github.com/coppice-parser/coppice/compare"
	"github.com/coppice-parser/coppice/internal/slip"
	"github.com/coppice-parser/coppice/languages"
)

const megabyte = 1 << 20

func manual(language, grammar string) *compare.Pair {
	ours := must(languages.NewRegistry().Load("../languages/testdata/cases/grammars/" + grammar + ".peg"))
	return must(compare.Lookup(language)).Beside(ours)
}

func general() {
	for _, grammar := range []string{"lua-ordered", "lua-manual-nested", "lua-manual"} {
		if p := manual("lua", grammar); isChosen("lua") {
			files := p.Sample(options.Set, options.Files, compare.SpeedLimit)
			p.PrintSpeed(grammar, files, rounds)
			large := joined(files, "", "do\n", "\nend\n", "", megabyte)
			peak(grammar+", 1 MB", p, large)
			reparsed(grammar, p, large)
			small := p.Sample(options.Set, options.Files, compare.RepairLimit)
			p.PrintDamage(grammar, small, options.Trial(slip.One, 1))
			missingEnds(grammar, p, small)
		}
	}
	if p, bundled := manual("json", "json-bnf"), compare.NewPair("json"); isChosen("json") {
		files := compare.LargeJSON()
		p.PrintSpeed("json-bnf", slices.Repeat(files, 5), rounds, compare.Rival{Name: "the bundled JSON", Parse: func(src []byte) { bundled.Parse(src) }})
		peak("json-bnf, 100 MB", p, joined(files, "[", "", ",", "0]", 100*megabyte))
		reparsed("json-bnf", p, joined(files[:1], "[", "", ",", "0]", megabyte))
	}
}

// joined returns one text of at least a size, with the files in turn, each between an opener and a closer.
func joined(files []compare.File, start, opener, closer, end string, size int) compare.File {
	src := []byte(start)
	for i := 0; len(src) < size; i++ {
		src = append(append(append(src, opener...), files[i%len(files)].Src...), closer...)
	}
	return compare.File{Src: append(src, end...)}
}

// reparsed reports the text that is read again for a letter, after the first of a word.
func reparsed(title string, p *compare.Pair, f compare.File) {
	doc := p.Parse(f.Src)
	words := slices.Concat(slip.Tokens(doc.Root(), "Name"), slip.Tokens(doc.Root(), "string"))
	var sizes []int
	for i := 0; i < len(words); i += len(words)/200 + 1 {
		e := slip.Letter(words[i])
		e.Start, e.End = words[i].Start+1, words[i].Start+1
		sizes = append(sizes, must(doc.Edit(context.Background(), e)).Stats().Reparsed)
	}
	slices.Sort(sizes)
	compare.PrintRow("Re-parsed for a letter, "+title+", 1 MB", fmt.Sprintf("%.1f kB", float64(sizes[len(sizes)/2])/1e3),
		fmt.Sprintf("at most %.1f kB", float64(sizes[len(sizes)-1])/1e3), "")
}

var endOnItsOwn = regexp.MustCompile(`(?m)^[ \t]*end$`)

// missingEnds deletes up to three ends of each file, one at a time, and reports how many are missed within a line of their place.
func missingEnds(title string, p *compare.Pair, files []compare.File) {
	near, all := 0, 0
	for _, f := range files {
		ends := endOnItsOwn.FindAllIndex(f.Src, -1)
		for i := 0; i < len(ends); i += len(ends)/3 + 1 {
			at := ends[i][1] - len("end")
			broken := slices.Concat(f.Src[:at], f.Src[ends[i][1]:])
			found := p.Parse(broken).Diagnostics()
			if len(found) == 0 {
				continue // it was in a comment or a string
			}
			from, to := min(at, found[0].Range.Start), max(at, found[0].Range.Start)
			all++
			if bytes.Count(broken[from:to], []byte("\n")) <= 1 {
				near++
			}
		}
	}
	compare.PrintRow("A deleted `end` is reported at its place, "+title, fmt.Sprintf("%.1f%%", compare.Percent(near, all)), "", "")
}
