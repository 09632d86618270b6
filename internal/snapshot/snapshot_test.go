package snapshot_test

import (
	"math"
	"math/rand/v2"
	"runtime"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/internal/snapshot"
)

type node struct {
	name     string
	next     *node
	subs     []*node
	small    int8
	large    uint64
	flag     bool
	pair     [2]struct{ a, b int16 }
	table    [40]uint16
	links    [12]*node
	byNode   map[*node][]string
	byName   map[string]int
	mutex    sync.Mutex
	anything any
	left     func() `snapshot:"-"`
}

func roundTrip[T any](t *testing.T, value *T) *T {
	t.Helper()
	data, err := snapshot.Encode(value)
	require.NoError(t, err)
	read := snapshot.Decode[T](data)
	require.NotNil(t, read)
	runtime.GC()
	again, err := snapshot.Encode(read)
	require.NoError(t, err)
	require.Equal(t, []byte(data), []byte(again))
	return read
}

func TestAGraphComesBackEqual(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 50 {
		nodes := make([]*node, 1+rng.IntN(30))
		for i := range nodes {
			nodes[i] = new(node)
		}
		pick := func() *node { return nodes[rng.IntN(len(nodes))] }
		for _, n := range nodes {
			n.name, n.small, n.large, n.flag = "name"[rng.IntN(5):], int8(rng.Int()), math.MaxUint64>>rng.IntN(65), rng.IntN(2) == 0
			n.pair[1].b, n.links[rng.IntN(12)] = int16(rng.Int()), pick()
			for i := range n.table {
				n.table[i] = uint16(rng.IntN(3) * rng.IntN(2))
			}
			if rng.IntN(3) > 0 {
				n.next, n.subs = pick(), nodes[rng.IntN(len(nodes)+1):]
				n.byName = map[string]int{"a": -1, "": 2, "b": rng.IntN(9)}
			}
		}
		assert.Equal(t, nodes, *roundTrip(t, &nodes))
	}
}

func TestPointersKeepTheirIdentity(t *testing.T) {
	a, b := &node{name: "a", left: func() {}}, &node{name: "b", byName: map[string]int{}}
	a.next, b.next, a.subs, a.byNode = b, a, []*node{b, b, nil}, map[*node][]string{a: {"x"}, b: {"y", "z"}}
	read := roundTrip(t, a)
	assert.Same(t, read, read.next.next)
	assert.Same(t, read.next, read.subs[1])
	assert.Equal(t, []string{"y", "z"}, read.byNode[read.next])
	assert.Equal(t, len(read.subs), cap(read.subs))
	assert.Equal(t, map[string]int{}, read.next.byName)
	assert.Nil(t, read.left)
}

func TestLargeTablesAreReadInPlace(t *testing.T) {
	type row struct {
		op   uint8
		next int32
	}
	type tables struct {
		rows  []row
		words []uint64
		ints  []int // whose size depends on the platform
	}
	var want tables
	for i := range 200_000 {
		want.rows, want.words, want.ints = append(want.rows, row{uint8(i), int32(-i)}), append(want.words, uint64(i)<<40), append(want.ints, -7)
	}
	data, err := snapshot.Encode(&want)
	require.NoError(t, err)
	assert.InDelta(t, 16*len(want.rows), len(data), 200)
	assert.Equal(t, &want, snapshot.Decode[tables](data))
}

func TestWhatCannotBeStoredIsAnError(t *testing.T) {
	locked, values := new(node), make([]node, 2)
	locked.mutex.Lock()
	for message, value := range map[string]*node{
		"the sync.Mutex in field mutex of snapshot_test.node":        locked,
		"the interface {} in field anything of snapshot_test.node":   {anything: 1},
		"a *snapshot_test.node that is nothing but the key of a map": {byNode: map[*node][]string{{}: nil}},
	} {
		_, err := snapshot.Encode(value)
		require.EqualError(t, err, "a snapshot cannot hold "+message)
	}
	_, err := snapshot.Encode(&struct {
		all []node
		one *node
	}{values, &values[1]})
	require.ErrorContains(t, err, "a pointer to a snapshot_test.node inside")
	_, err = snapshot.Encode(&map[int]map[int]int{1: {2: 3}})
	require.ErrorContains(t, err, "the map inside")
	count := new(struct{ n atomic.Int32 })
	count.n.Add(1)
	_, err = snapshot.Encode(count)
	require.ErrorContains(t, err, "atomic.Int32")
}

func TestOtherTypesReadNothing(t *testing.T) {
	data, err := snapshot.Encode(&struct{ a, b int32 }{1, 2})
	require.NoError(t, err)
	assert.NotNil(t, snapshot.Decode[struct{ a, b int32 }](data))
	assert.Nil(t, snapshot.Decode[struct{ b, a int32 }](data))
	assert.Nil(t, snapshot.Decode[struct{ a, b uint32 }](data))
	assert.Nil(t, snapshot.Decode[struct{ a, b, c int32 }](data))
	assert.Nil(t, snapshot.Decode[struct {
		a, b  int32
		later func() // which would be nil
	}](data))
}
