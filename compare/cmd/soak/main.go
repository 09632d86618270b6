// Command soak makes seeded edits in every language, and compares each result with a fresh parse.
//
//	soak [flags]
//
// The edits come in shards of a thousand, which take the languages in turn. What a shard does depends
// only on the seed, its number and its language. Run it in the folder compare, as make soak does.
package main

import (
	"context"
	"flag"
	"fmt"
	"log"
	"math/rand/v2"
	"os"
	"os/signal"
	"runtime"
	"runtime/debug"
	"strconv"
	"strings"
	"sync"
	"syscall"
	"time"

	"github.com/coppice-parser/coppice/internal/soak"
)

const (
	shardEdits = 1000
	patience   = 5 * time.Minute // a shard that takes longer has hung
)

func main() {
	log.SetFlags(0)
	edits := flag.Int("edits", 10_000_000, "how many edits to make")
	seed := flag.Uint64("seed", 1, "their seed")
	shards := flag.String("shards", "", "run only the shard `N`, or the shards N-M, in place of -edits")
	only := flag.String("language", "", "only these `languages`, such as go,lua-manual,imported-c")
	repairSteps := flag.Int("repair", 1200, "the parser's `steps` that broken texts may take for each edit, or 0 for any; more give more mistakes, and take longer")
	faults := flag.Int("faults", 10, "stop after so many differences")
	flag.Parse()
	if flag.NArg() > 0 {
		log.Fatalf("soak takes only flags, not %q", flag.Arg(0))
	}
	first, last := 0, (*edits+shardEdits-1)/shardEdits-1
	if *shards != "" {
		first, last = shardRange(*shards)
	}
	debug.SetGCPercent(400) // nearly all that is allocated dies at once
	subjects, r := chosen(*only), newReport((last-first+1)*shardEdits)
	next := make(chan int)
	var workers sync.WaitGroup
	for range runtime.GOMAXPROCS(0) {
		workers.Go(func() {
			for shard := range next {
				s := subjects[shard%len(subjects)]
				r.add(s.name, runShard(s, *seed, shard, *repairSteps))
			}
		})
	}
	interrupted, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(interrupted, stop) // a second signal ends the process
	for shard := first; shard <= last && r.faults() < *faults && interrupted.Err() == nil; shard++ {
		next <- shard
	}
	close(next)
	workers.Wait()
	if r.printTable(subjects); r.faults() > 0 || interrupted.Err() != nil {
		os.Exit(1)
	}
}

func shardRange(s string) (first, last int) {
	from, to, isRange := strings.Cut(s, "-")
	if !isRange {
		to = from
	}
	first, badFirst := strconv.Atoi(from)
	last, badLast := strconv.Atoi(to)
	if badFirst != nil || badLast != nil || last < first {
		log.Fatalf("-shards takes a number, or a range such as 100-199, not %q", s)
	}
	return first, last
}

// runShard prints the shard's difference, if it meets one.
func runShard(s subject, seed uint64, shard, repairSteps int) (t tally) {
	plan := soak.Plan{Edits: shardEdits, RepairSteps: repairSteps}
	plan.Language, plan.Texts = s.load()
	replay := fmt.Sprintf("make soak ARGS='-language %s -seed %d -repair %d -shards %d'", s.name, seed, repairSteps, shard)
	ctx, cancel := context.WithTimeout(context.Background(), patience)
	defer cancel()
	watchdog := time.AfterFunc(2*patience, func() {
		debug.SetTraceback("all")
		panic("a shard hangs, and does not look at its context: " + replay)
	})
	defer watchdog.Stop()
	var err error
	t.time = threadTime(func() {
		t.Counts, err = plan.Run(ctx, rand.New(rand.NewPCG(seed, uint64(shard))))
	})
	if err != nil {
		t.faults++
		fmt.Printf("%s: %v\n\tTo see it again: %s\n\n", s.name, err, replay)
	}
	return t
}

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}
