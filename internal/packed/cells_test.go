package packed_test

import (
	"math/rand/v2"
	"testing"
	"unsafe"

	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/internal/packed"
)

func TestCellsKeepNumbersOfAnySize(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 2000 {
		fields, sizes, offsets := 1<<rng.IntN(9), 1<<rng.IntN(31), 1<<rng.IntN(32)
		cells := make([]packed.Cell, 1+rng.IntN(5))
		for i := range cells {
			cells[i] = packed.Cell{
				Symbol: uint16(rng.Uint32()), Field: uint8(rng.IntN(fields)),
				Size: rng.IntN(sizes), Start: rng.IntN(offsets), End: rng.IntN(offsets),
			}
		}
		var c packed.Chunk
		c.SetCells(cells)
		require.Equal(t, len(cells), c.Len())
		for i, cell := range cells {
			require.Equal(t, cell, c.Cell(i))
		}
	}
}

func TestMovedCellsAreCountedUpToTheFirstThatDiffers(t *testing.T) {
	chunk := func(moved, lastEnd int) *packed.Chunk {
		c := new(packed.Chunk)
		c.SetCells([]packed.Cell{
			{Symbol: 5, Field: 1, Size: 1, Start: 70 + moved, End: 90 + moved},
			{Symbol: 6, Start: 70 + moved, End: 80 + moved},
			{Symbol: 7, Start: 95 + moved, End: lastEnd},
		})
		return c
	}
	require.Equal(t, 3, packed.CountMoved(chunk(0, 100), 0, chunk(-3, 97), 0, -3, 200))
	require.Equal(t, 2, packed.CountMoved(chunk(0, 100), 0, chunk(4, 105), 0, 4, 200))
	require.Equal(t, 1, packed.CountMoved(chunk(0, 100), 1, chunk(4, 104), 1, 4, 104))
	require.Zero(t, packed.CountMoved(chunk(0, 100), 0, chunk(4, 104), 0, 3, 200))
}

func TestAChunkFitsItsSizeClass(t *testing.T) {
	require.LessOrEqual(t, int(unsafe.Sizeof(packed.Chunk{})), 96)
}
