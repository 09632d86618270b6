package compare

// This file prints the measures that any language has, as rows of a Markdown table.

import (
	"fmt"
	"runtime"
	"strings"
	"time"

	sitter "github.com/smacker/go-tree-sitter"

	"github.com/coppice-parser/coppice/incremental"
)

// The largest files that are measured, in bytes.
const (
	AgreementLimit = 500_000
	SpeedLimit     = 200_000 // so that no generated table outweighs the rest
	RepairLimit    = 30_000
)

// PrintHeader starts the table.
func PrintHeader() { fmt.Println("| Measure | Coppice | Peer | Ratio |\n|---|---|---|---|") }

// PrintRow prints a row.
func PrintRow(measure, ours, theirs, ratio string) {
	fmt.Println("| " + strings.Join([]string{measure, ours, theirs, ratio}, " | ") + " |")
}

// Ratio prints how many times b goes into a.
func Ratio[T int | float64 | time.Duration](a, b T) string {
	ratio := float64(a) / float64(b)
	if ratio < 2 {
		return fmt.Sprintf("%.2f×", ratio)
	}
	return fmt.Sprintf("%.1f×", ratio)
}

// PrintTimes prints two times, and how many times faster the first is.
func PrintTimes(measure string, ours time.Duration, peer string, theirs time.Duration) {
	PrintRow(measure, Short(ours), peer+" "+Short(theirs), Ratio(theirs, ours))
}

// PrintPercentile prints a percentile of the times of edits, beside tree-sitter's if it has any.
func PrintPercentile(measure string, percent int, ours, theirs Times) {
	if percent != 50 {
		measure += fmt.Sprintf(", %dth percentile", percent)
	}
	if len(theirs) == 0 {
		PrintRow(measure, Short(ours.At(percent)), "", "")
		return
	}
	PrintTimes(measure, ours.At(percent), "tree-sitter", theirs.At(percent))
}

// A Rival is a parser to be timed.
type Rival struct {
	Name  string
	Parse func([]byte)
}

func over(files []File, parse func([]byte)) func() {
	return func() {
		for _, f := range files {
			parse(f.Src)
		}
	}
}

// Speeds returns median speeds in MB/s: Coppice's, then tree-sitter's if there is a binding, then those of other rivals.
func (p *Pair) Speeds(files []File, rounds int, rivals ...Rival) (rates []float64) {
	runs := []func(){over(files, func(src []byte) { p.Parse(src) })}
	for _, rival := range p.withPeer(rivals) {
		runs = append(runs, over(files, rival.Parse))
	}
	for _, taken := range Medians(rounds, runs...) {
		rates = append(rates, float64(Size(files))/1e6/taken.Seconds())
	}
	return rates
}

func (p *Pair) withPeer(rivals []Rival) []Rival {
	if p.Theirs == nil {
		return rivals
	}
	return append([]Rival{{"tree-sitter", func(src []byte) { p.ParsePeer(nil, src).Close() }}}, rivals...)
}

// PrintSpeed prints a row for tree-sitter, and for any other rivals.
func (p *Pair) PrintSpeed(title string, files []File, rounds int, rivals ...Rival) {
	rates := p.Speeds(files, rounds, rivals...)
	ours := fmt.Sprintf("%.1f MB/s", rates[0])
	if len(rates) == 1 {
		PrintRow("Speed, "+title, ours, "", "")
	}
	for i, rival := range p.withPeer(rivals) {
		PrintRow("Speed, "+title, ours, fmt.Sprintf("%s %.1f MB/s", rival.Name, rates[i+1]), Ratio(rates[0], rates[i+1]))
	}
}

// Heap returns the state of Go's heap, without its garbage.
func Heap() runtime.MemStats {
	var m runtime.MemStats
	runtime.GC()
	runtime.GC() // the second empties the pools
	runtime.ReadMemStats(&m)
	return m
}

// Memory returns the bytes that the files take as open documents, for each byte of source. Without a binding, theirs is 0.
func (p *Pair) Memory(files []File) (ours, theirs float64) {
	size := float64(Size(files))
	docs, trees := make([]*incremental.Document, 0, len(files)), make([]*sitter.Tree, 0, len(files))
	before, peerBefore := Heap().HeapAlloc, HeapOfC()
	over(files, func(src []byte) { docs = append(docs, p.Parse(src)) })()
	ours = float64(Heap().HeapAlloc-before) / size
	runtime.KeepAlive(docs)
	runtime.KeepAlive(files)
	if p.Theirs == nil {
		return ours, 0
	}
	over(files, func(src []byte) { trees = append(trees, p.ParsePeer(nil, src)) })()
	theirs = 1 + float64(HeapOfC()-peerBefore)/size
	for _, tree := range trees {
		tree.Close()
	}
	return ours, theirs
}

// PrintMemory prints the result of Memory.
func (p *Pair) PrintMemory(files []File) {
	ours, theirs := p.Memory(files)
	peer, ratio := "", ""
	if p.Theirs != nil {
		peer, ratio = fmt.Sprintf("tree-sitter %.1f B", theirs), fmt.Sprintf("1/%.1f", theirs/ours)
	}
	PrintRow("Memory per source byte, "+p.Title, fmt.Sprintf("%.1f B", ours), peer, ratio)
}

// PrintKeystrokes prints the times of n letters and n slips, shared among the files.
func (p *Pair) PrintKeystrokes(title string, set Set, n int, files ...File) {
	var letters, peerLetters, slips, peerSlips Times
	for _, f := range files {
		doc := p.Parse(f.Src)
		ours, theirs := p.Keystrokes(doc, Letters(set, doc, n/len(files)))
		letters, peerLetters = append(letters, ours...), append(peerLetters, theirs...)
		ours, theirs = p.Keystrokes(doc, SlipsIn(set, doc, n/len(files)))
		slips, peerSlips = append(slips, ours...), append(peerSlips, theirs...)
	}
	PrintPercentile("Letter, "+title, 50, letters, peerLetters)
	PrintPercentile("Slip, "+title, 50, slips, peerSlips)
	PrintPercentile("Slip, "+title, 99, slips, peerSlips)
}

// PrintDamage prints the result of a trial.
func (p *Pair) PrintDamage(title string, files []File, t Trial) {
	ours, theirs := p.Damage(files, t)
	share := func(measure string, count, peerCount int, withPeer bool) {
		peer := ""
		if withPeer {
			peer = fmt.Sprintf("tree-sitter %.1f%%", theirs.Percent(peerCount))
		}
		PrintRow(measure+", "+title, fmt.Sprintf("%.1f%%", ours.Percent(count)), peer, "")
	}
	share("Confinement", ours.Confined, theirs.Confined, p.Theirs != nil)
	share("Wrecks", ours.Wrecks, theirs.Wrecks, p.Theirs != nil)
	if t.Errors == 1 {
		share("One diagnostic", ours.Sparing, 0, false)
	} else {
		share(fmt.Sprintf("At most %d diagnostics", t.Errors), ours.Sparing, 0, false)
	}
}
