package main

// This file prints progress, differences, and the table at the end.

import (
	"fmt"
	"os"
	"sync"
	"time"

	"github.com/coppice-parser/coppice/compare"
	"github.com/coppice-parser/coppice/internal/soak"
)

const progressEvery = 20 * time.Second

// A tally sums up shards.
type tally struct {
	soak.Counts
	time   time.Duration // of the workers' threads
	faults int
}

func (t *tally) add(other tally) {
	t.Add(other.Counts)
	t.time += other.time
	t.faults += other.faults
}

// A report is safe to share between the workers.
type report struct {
	wanted int // edits
	start  time.Time

	mu        sync.Mutex
	total     tally
	bySubject map[string]tally
	printed   time.Time
}

func newReport(wanted int) *report {
	return &report{wanted: wanted, start: time.Now(), printed: time.Now(), bySubject: map[string]tally{}}
}

func (r *report) add(name string, shard tally) {
	r.mu.Lock()
	defer r.mu.Unlock()
	sum := r.bySubject[name]
	sum.add(shard)
	r.bySubject[name] = sum
	r.total.add(shard)
	if time.Since(r.printed) > progressEvery {
		r.printed = time.Now()
		fmt.Fprintf(os.Stderr, "%v: %d of %d edits, %d differences\n", r.elapsed(), r.total.Edits, r.wanted, r.total.faults)
	}
}

func (r *report) elapsed() time.Duration { return time.Since(r.start).Round(time.Second) }

func (r *report) faults() int {
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.total.faults
}

func (r *report) printTable(subjects []subject) {
	fmt.Println("| Language | Edits | Fresh parses | With errors | Mean bytes | Reused | CPU an edit | Differences |\n|---|---|---|---|---|---|---|---|")
	for _, s := range subjects {
		if t, ran := r.bySubject[s.name]; ran {
			printRow(s.name, t)
		}
	}
	printRow("all", r.total)
	fmt.Printf("\n%d edits in %v, with %d differences\n", r.total.Edits, r.elapsed(), r.total.faults)
}

func printRow(name string, t tally) {
	edits := max(1, t.Edits)
	fmt.Printf("| %s | %d | %d | %.0f%% | %d | %.0f%% | %d µs | %d |\n", name, t.Edits, t.Parses,
		compare.Percent(t.Broken, edits), t.Bytes/edits, compare.Percent(t.Reused, max(1, t.Bytes)), t.time.Microseconds()/int64(edits), t.faults)
}
