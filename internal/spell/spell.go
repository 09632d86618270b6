// Package spell suggests the name that was meant.
package spell

import (
	"fmt"
	"strings"
)

// Hint returns the end of a message about an unknown name, or "" if no known
// name is close. The format shows that name.
func Hint(name string, known []string, format string) string {
	if nearest := Nearest(name, known); nearest != "" {
		return "; did you mean " + fmt.Sprintf(format, nearest) + "?"
	}
	return ""
}

// Nearest returns the known name closest to name, or "" if none is close.
func Nearest(name string, known []string) string {
	best, least := "", max(1, len(name)/3)+1
	for _, candidate := range known {
		if candidate == "" || candidate == name || max(len(candidate)-len(name), len(name)-len(candidate)) > least || len(name) > 100 {
			continue
		}
		if d := distance(strings.ToLower(name), strings.ToLower(candidate)); d < least || d == least && best != "" && candidate < best {
			best, least = candidate, d
		}
	}
	return best
}

// distance counts the insertions, deletions, replacements and swaps between a and b.
func distance(a, b string) int {
	older, old, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range len(a) {
		older, old, row = old, row, older
		row[0] = i + 1
		for j := range len(b) {
			row[j+1] = min(old[j], old[j+1], row[j]) + 1
			if a[i] == b[j] {
				row[j+1] = old[j]
			} else if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
	}
	return row[len(b)]
}
