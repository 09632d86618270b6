// Command bench prints one table of Coppice's speed, memory and repair beside
// its peers, all measured in this run. docs/performance.md has the method.
package main

import (
	"flag"
	"fmt"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"time"
)

var sections = []struct {
	name string
	run  func()
}{
	{"speed", speed}, {"memory", memory}, {"keystroke", keystrokes}, {"repair", repair}, {"highlight", highlighting}, {"start", startUp},
}

func main() {
	only := flag.String("only", "", "a regular expression for the sections to run: speed, memory, keystroke, repair, highlight, start")
	language := flag.String("load", "", "only print the time that it takes to load this language")
	if flag.Parse(); *language != "" {
		fmt.Print(load(*language))
		return
	}
	// With one thread, the collector's time is in the figures.
	runtime.GOMAXPROCS(1)
	fmt.Println("| Measure | Coppice | Peer | Ratio |\n|---|---|---|---|")
	for _, s := range sections {
		if must(regexp.MatchString(*only, s.name)) {
			s.run()
		}
	}
}

func row(cells ...string) { fmt.Println("| " + strings.Join(cells, " | ") + " |") }

// timeRow prints two times, and how many times faster the first is.
func timeRow(measure string, ours time.Duration, peer string, theirs time.Duration) {
	row(measure, short(ours), peer+" "+short(theirs), times(float64(theirs)/float64(ours)))
}

func times(ratio float64) string { return fmt.Sprintf("%.1f×", ratio) }

func short(d time.Duration) string {
	if d < time.Millisecond {
		return fmt.Sprintf("%.0f µs", d.Seconds()*1e6)
	}
	return fmt.Sprintf("%.1f ms", d.Seconds()*1e3)
}

// medians runs the functions in turn, so many rounds, and returns the median time of each.
func medians(rounds int, runs ...func()) []time.Duration {
	taken := make([][]time.Duration, len(runs))
	for range rounds {
		for i, run := range runs {
			began := time.Now()
			run()
			taken[i] = append(taken[i], time.Since(began))
		}
	}
	middle := make([]time.Duration, len(runs))
	for i := range runs {
		slices.Sort(taken[i])
		middle[i] = taken[i][rounds/2]
	}
	return middle
}

// must is for errors that leave nothing to measure.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}
