// Package graph finds the cycles of a directed graph.
package graph

import "slices"

// Cycles returns the strongly connected components that hold a cycle, among
// the nodes that roots lead to. It calls next once for each node.
func Cycles[T comparable](roots []T, next func(T) []T) [][]T {
	const finished = int(^uint(0) >> 1)
	var cycles [][]T
	var stack []T
	order := make(map[T]int, len(roots))
	var visit func(T) int
	visit = func(node T) int {
		if n, seen := order[node]; seen {
			return n
		}
		own := len(stack)
		order[node] = own
		stack = append(stack, node)
		low := finished
		for _, to := range next(node) {
			low = min(low, visit(to))
		}
		if low < own {
			return low
		}
		if low == own {
			cycles = append(cycles, slices.Clone(stack[own:]))
		}
		for _, member := range stack[own:] {
			order[member] = finished
		}
		stack = stack[:own]
		return finished
	}
	for _, root := range roots {
		visit(root)
	}
	return cycles
}
