package compact_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/internal/compact"
)

func TestWhatASlabHandsOutNeverOverlaps(t *testing.T) {
	var slab compact.Slab[int]
	var all [][]int
	for n := range 600 {
		items := slab.Make(n)
		require.Equal(t, make([]int, n), append([]int{}, items...))
		for i := range items {
			items[i] = n
		}
		_ = append(items, -1)
		all = append(all, items)
	}
	for n, items := range all {
		for _, item := range items {
			require.Equal(t, n, item)
		}
	}
}

func TestATableNumbersEachListOnce(t *testing.T) {
	var table compact.Table[int32]
	for round := range 2 {
		list := []int32{}
		for i := range int32(300) {
			number, fresh := table.Number(list)
			require.Equal(t, i, number)
			require.Equal(t, round == 0, fresh)
			require.Equal(t, list, table.List(number))
			list = append(list, i%3)
		}
	}
	require.Equal(t, 300, table.Len())
}
