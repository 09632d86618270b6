package table_test

import (
	"maps"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/pegll/internal/table"
)

func TestATableAgreesWithAMap(t *testing.T) {
	rng, want := rand.New(rand.NewPCG(1, 1)), map[uint32]int{}
	var got table.Table[uint32, int]
	hash := func(key uint32) uint32 { return key / 3 } // so that some collide
	for i := range 20_000 {
		key := rng.Uint32N(2000)
		value, known := want[key]
		if found := got.Get(hash(key), key); known {
			require.Equal(t, &value, found)
		} else {
			require.Nil(t, found)
		}
		want[key] = i
		got.Put(hash(key), key, i)
		if rng.IntN(1000) == 0 {
			maps.DeleteFunc(want, func(k uint32, _ int) bool { return k < key })
			got.DeleteFunc(func(k uint32) bool { return k < key })
		}
		require.Len(t, want, got.Len())
	}
}
