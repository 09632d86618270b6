//go:build ignore

// Type anywhere: the status line tells how much was re-parsed.
// F4 tints those bytes, F2 shows the tree, and Ctrl-T folds.
package main

import (
	"fmt"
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

func main() {
	wood := []*Stool{
		{Species: "hazel 🌰", Cycle: 7},
		{Species: "châtaignier", Cycle: 15},
		{Species: "クヌギ", Cycle: 10},
	}
	for year := 1; year <= 30; year++ {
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
