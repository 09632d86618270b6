package match

// This file lets a search end in the middle of a step that is as long as a row, such as copying one.
// None of it counts as work.

import "slices"

// goesOnAfter polls once in so many rounds of a loop, and reports whether the search goes on.
func (s *search) goesOnAfter(rounds int) bool { return rounds%pollInterval != 0 || s.poll() }

// push is append, but polls while it copies a long list. If that ends the search, the item takes the place of the last.
func push[T any](s *search, list []T, item T) []T {
	if len(list) == cap(list) && len(list) >= pollInterval {
		list = enlarged(s, list)
	}
	return append(list, item)
}

func enlarged[T any](s *search, list []T) []T {
	if s.err == nil {
		if larger := appendAll(s, make([]T, 0, 2*len(list)), list); s.err == nil {
			return larger
		}
	}
	return list[:len(list)-1]
}

// appendAll appends items to a list that has room for them. It stops short if the search ends.
func appendAll[T any](s *search, list, items []T) []T {
	for part := range slices.Chunk(items, pollInterval) {
		if len(part) == pollInterval && !s.poll() {
			break
		}
		list = append(list, part...)
	}
	return list
}
