//go:build ignore

// Type anywhere: the status line tells how much was re-parsed.
// F4 tints those bytes, F2 shows the tree, and Ctrl-T folds.
package main

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
)

// A Stool is a tree that is cut to the ground, and grows back.
type Stool struct {
	Species string
	Cycle   int // years between cuts
	Age     int // years since the last one
	Poles   []float64
}

// Due reports whether the stool is ready to be cut.
func (s *Stool) Due() bool {
	return s.Age >= s.Cycle
}

// Grow adds a year to the stool, and to each of its poles.
func (s *Stool) Grow() {
	s.Age++
	for i := range s.Poles {
		s.Poles[i] += 1.5 / float64(s.Age)
	}
	if len(s.Poles) < 12 {
		s.Poles = append(s.Poles, 0.4, 0.3)
	}
}

// Cut takes the poles and leaves the roots.
func (s *Stool) Cut() (metres float64) {
	for _, pole := range s.Poles {
		metres += pole
	}
	s.Age, s.Poles = 0, nil
	return metres
}

func filter[T any](all []T, keep func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(all), func(x T) bool {
		return !keep(x)
	})
}

// Stage is how far a stool has come since it was cut.
type Stage int

const (
	Stump Stage = iota
	Thicket
	Standing
	Overstood
)

func (s Stage) String() string {
	return [...]string{"stump", "thicket", "standing", "overstood"}[s]
}

// Stage tells what a walker would see.
func (s *Stool) Stage() Stage {
	switch {
	case s.Age == 0:
		return Stump
	case s.Age < s.Cycle/2:
		return Thicket
	case s.Age <= s.Cycle:
		return Standing
	default:
		return Overstood
	}
}

// A Use is something to make of poles that are long enough.
type Use struct {
	Name     string
	Shortest float64
}

var uses = []Use{
	{"rafters", 4.5},
	{"hop poles", 3.5},
	{"bean rods", 2.4},
	{"hurdles", 1.5},
	{"pea sticks", 0.9},
}

// Grade sorts the poles by their best use.
func (s *Stool) Grade() map[string]int {
	piles := make(map[string]int)
poles:
	for _, pole := range s.Poles {
		for _, use := range uses {
			if pole >= use.Shortest {
				piles[use.Name]++
				continue poles
			}
		}
		piles["kindling"]++
	}
	return piles
}

// Check finds the stools that could not be worked.
func Check(wood []*Stool) error {
	var problems []error
	for i, stool := range wood {
		if stool.Species == "" {
			problems = append(problems, fmt.Errorf("%d: no name", i))
		} else if stool.Cycle < 1 {
			problems = append(problems, fmt.Errorf("%d: no cycle", i))
		}
	}
	return errors.Join(problems...)
}

const survey = `
Survey
======
`

func report(wood []*Stool) {
	fmt.Print(survey)
	for _, stool := range wood {
		fmt.Printf("%s (%v)\n", stool.Species, stool.Stage())
		piles := stool.Grade()
		for _, use := range slices.Sorted(maps.Keys(piles)) {
			fmt.Printf("\t%2d × %s\n", piles[use], use)
		}
	}
}

func main() {
	wood := []*Stool{
		{Species: "hazel 🌰", Cycle: 7},
		{Species: "châtaignier", Cycle: 15},
		{Species: "クヌギ", Cycle: 10},
	}
	if err := Check(wood); err != nil {
		panic(err)
	}
	defer report(wood)
	for year := 1; year <= 34; year++ {
		for _, stool := range wood {
			stool.Grow()
		}
		// Delete a bracket below: the error stays put, F8 finds it.
		for _, stool := range filter(wood, (*Stool).Due) {
			metres := stool.Cut()
			bar := strings.Repeat("▇", int(metres/4))
			fmt.Printf("%2d\t%s %s\n", year, bar, stool.Species)
		}
	}
}
