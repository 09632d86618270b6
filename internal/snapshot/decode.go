package snapshot

// This file reads a snapshot. All slabs are allocated first, so that each can be filled without the others.

import (
	"reflect"
	"slices"
	"sync"
	"unsafe"
)

// A slab holds all the values of a type.
type slab struct {
	layout
	first   unsafe.Pointer
	count   int
	section string
	maps    []pendingMap
}

// A pendingMap is a map that is made once all slabs are filled. Its slices have the lengths of the keys and values, but not their types.
type pendingMap struct {
	at           reflect.Value
	keys, values []byte
}

type decoder struct {
	text  string
	slabs map[reflect.Type]*slab
}

// Decode returns the value of a snapshot, whose strings and large tables are parts of the data. It returns nil if the types have
// changed since [Encode] wrote it, or if this processor cannot read its tables. Data from anywhere else is not safe to read.
func Decode[T any](data string) *T {
	r := &reader{data: data}
	d := &decoder{text: r.section(), slabs: map[reflect.Type]*slab{}}
	var slabs []*slab // those that have columns
	for types, i := []reflect.Type{reflect.TypeFor[T]()}, 0; i < len(types); i++ {
		count := r.count()
		if count == 0 {
			continue
		}
		s := &slab{layout: layoutOf(types[i]), count: count}
		if r.uvarint() != s.fingerprint() {
			return nil
		}
		if verbatim := r.uvarint() != 0; verbatim {
			s.first = inPlace(r.section())
		} else {
			s.section, s.first, slabs = r.section(), reflect.MakeSlice(reflect.SliceOf(s.typ), count, count).UnsafePointer(), append(slabs, s)
		}
		if s.first == nil {
			return nil
		}
		d.slabs[s.typ], types = s, s.withTargets(types)
	}
	d.fillAll(slabs)
	for _, s := range slabs {
		for _, m := range s.maps {
			m.build()
		}
	}
	return (*T)(d.slabs[reflect.TypeFor[T]()].first)
}

// sharedSize is the size of the slabs from which a second goroutine helps. The first touch of fresh memory is most of the work.
const sharedSize = 256 << 10

// fillAll fills the slabs, the largest first.
func (d *decoder) fillAll(slabs []*slab) {
	todo, total := make(chan *slab, len(slabs)), 0
	for _, s := range slices.SortedFunc(slices.Values(slabs), func(a, b *slab) int { return b.size() - a.size() }) {
		todo <- s
		total += s.size()
	}
	close(todo)
	var unfilled sync.WaitGroup // counts slabs, so that nobody waits for a goroutine that has yet to start
	unfilled.Add(len(slabs))
	work := func() {
		for s := range todo {
			d.fill(s)
			unfilled.Done()
		}
	}
	if total >= sharedSize {
		go work()
	}
	work()
	unfilled.Wait()
}

func (s *slab) size() int { return s.count * int(s.typ.Size()) }

func (d *decoder) fill(s *slab) {
	r := &reader{data: s.section}
	for i := range s.leaves {
		leaf := &s.leaves[i]
		all := column{unsafe.Add(s.first, leaf.offset), s.typ.Size(), s.count}
		if leaf.repeat == 1 {
			d.read(r, s, leaf, all)
			continue
		}
		for j := range all.length {
			d.read(r, s, leaf, column{add(all.first, j, all.stride), leaf.typ.Size(), leaf.repeat})
		}
	}
}

func (d *decoder) read(r *reader, s *slab, leaf *leaf, c column) {
	switch leaf.form {
	case asNothing:
	case asUnsigned, asSigned:
		readNumbers(r, c, leaf.typ.Size())
	case asString:
		readColumn(r, c, func() string { return d.text[r.number():][:r.count()] })
	case asPointer:
		first, size := d.base(leaf.typ.Elem())
		readColumn(r, c, func() unsafe.Pointer {
			if n := r.number(); n != 0 {
				return add(first, int(n-1), size)
			}
			return nil
		})
	case asSlice:
		d.readSlices(r, c, leaf.typ.Elem())
	case asMap:
		maps := make([]pendingMap, c.length)
		d.readSlices(r, column{unsafe.Pointer(&maps[0].keys), unsafe.Sizeof(maps[0]), c.length}, leaf.typ.Key())
		d.readSlices(r, column{unsafe.Pointer(&maps[0].values), unsafe.Sizeof(maps[0]), c.length}, leaf.typ.Elem())
		for i := range maps {
			maps[i].at = reflect.NewAt(leaf.typ, add(c.first, i, c.stride)).Elem()
		}
		s.maps = append(s.maps, maps...)
	}
}

func readNumbers(r *reader, c column, size uintptr) {
	switch size {
	case 1:
		readColumn(r, c, func() uint8 { return uint8(r.number()) })
	case 2:
		readColumn(r, c, func() uint16 { return uint16(r.number()) })
	case 4:
		readColumn(r, c, func() uint32 { return uint32(r.number()) })
	default:
		readColumn(r, c, r.number)
	}
}

// readSlices reads slices of any type as slices of bytes, whose headers are the same. None has room to grow in place.
func (d *decoder) readSlices(r *reader, c column, element reflect.Type) {
	first, size := d.base(element)
	readColumn(r, c, func() []byte {
		switch n, length := r.number(), r.count(); {
		case n == 0:
			return nil
		case length == 0:
			return []byte{}
		default:
			return unsafe.Slice((*byte)(add(first, int(n-1), size)), length)
		}
	})
}

// base returns the start of a type's slab, if it has one, and the size of a value.
func (d *decoder) base(t reflect.Type) (first unsafe.Pointer, size uintptr) {
	if s := d.slabs[t]; s != nil {
		first = s.first
	}
	return first, t.Size()
}

func (m pendingMap) build() {
	if m.keys == nil {
		return
	}
	t := m.at.Type()
	keys := reflect.SliceAt(t.Key(), unsafe.Pointer(unsafe.SliceData(m.keys)), len(m.keys))
	values := reflect.SliceAt(t.Elem(), unsafe.Pointer(unsafe.SliceData(m.values)), len(m.values))
	m.at.Set(reflect.MakeMapWithSize(t, keys.Len()))
	for i := range keys.Len() {
		m.at.SetMapIndex(keys.Index(i), values.Index(i))
	}
}
