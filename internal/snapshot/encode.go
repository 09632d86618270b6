package snapshot

// This file numbers all that a value reaches, breadth first, and writes the slabs.

import (
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"unsafe"
)

// A draft is a slab that is being written.
type draft struct {
	layout
	flat     bool // it holds only numbers
	verbatim bool
	count    int                       // of values
	columns  [][2][]cell               // by leaf; the second is for the values of a map
	indices  map[unsafe.Pointer]uint64 // of the values that pointers lead to
	starts   map[sliceKey]uint64       // of the slices
}

// A sliceKey is a slice's place, or if it is flat, its bytes.
type sliceKey struct {
	first  unsafe.Pointer
	length int
	bytes  string
}

// An extent is some values that lie together in memory.
type extent struct {
	*draft
	first     unsafe.Pointer
	length    int
	isPointed bool // it is one value, and keeps its identity
}

// A lateMap is a map that waits until its keys have numbers, which give it an order.
type lateMap struct {
	reflect.Value
	column *[2][]cell
	index  int
}

type encoder struct {
	drafts  map[reflect.Type]*draft
	extents []extent
	maps    []lateMap
	strings map[string]uint64 // by their offset in text
	text    []byte
	errs    []error
}

// Encode returns the snapshot of a value. Equal values give equal bytes.
func Encode[T any](root *T) (string, error) {
	e := &encoder{drafts: map[reflect.Type]*draft{}, strings: map[string]uint64{}}
	e.pointer(reflect.ValueOf(root))
	for done := 0; done < len(e.extents) || len(e.maps) > 0; {
		if done < len(e.extents) {
			e.visit(e.extents[done])
			done++
		} else {
			e.entries(e.maps[0])
			e.maps = e.maps[1:]
		}
	}
	e.checkOverlap()
	if len(e.errs) > 0 {
		return "", e.errs[0]
	}
	return string(e.write(reflect.TypeFor[T]())), nil
}

func (e *encoder) fail(format string, args ...any) {
	e.errs = append(e.errs, errors.New("a snapshot cannot hold "+fmt.Sprintf(format, args...)))
}

func (e *encoder) draftOf(t reflect.Type) *draft {
	if e.drafts[t] == nil {
		d := &draft{layout: layoutOf(t), indices: map[unsafe.Pointer]uint64{}, starts: map[sliceKey]uint64{}}
		d.columns = make([][2][]cell, len(d.leaves))
		d.flat = !isCompound(t) && (formOf(t) == asUnsigned || formOf(t) == asSigned)
		e.drafts[t] = d
	}
	return e.drafts[t]
}

// place gives an extent the next indices of its slab, and returns the number of the first.
func (e *encoder) place(x extent) uint64 {
	e.extents = append(e.extents, x)
	x.count += x.length
	return uint64(x.count-x.length) + 1
}

func (e *encoder) pointer(v reflect.Value) cell {
	d, p := e.draftOf(v.Type().Elem()), v.UnsafePointer()
	if d.indices[p] == 0 {
		d.indices[p] = e.place(extent{d, p, 1, true})
	}
	return cell{number: d.indices[p]}
}

func (e *encoder) slice(v reflect.Value) cell {
	if v.Len() == 0 {
		return cell{number: 1}
	}
	d, key := e.draftOf(v.Type().Elem()), sliceKey{first: v.UnsafePointer(), length: v.Len()}
	if d.flat {
		key = sliceKey{bytes: unsafe.String((*byte)(key.first), key.length*int(d.typ.Size()))}
	}
	if d.starts[key] == 0 {
		d.starts[key] = e.place(extent{d, v.UnsafePointer(), v.Len(), false})
	}
	return cell{d.starts[key], uint64(v.Len())}
}

func (e *encoder) string(s string) cell {
	if _, known := e.strings[s]; !known {
		e.strings[s], e.text = uint64(len(e.text)), append(e.text, s...)
	}
	return cell{e.strings[s], uint64(len(s))}
}

// values calls visit for each leaf of the value at p, and for each element of a leaf that is an array.
func (l layout) values(p unsafe.Pointer, visit func(leaf int, v reflect.Value)) {
	for i, leaf := range l.leaves {
		for j := range leaf.repeat {
			visit(i, reflect.NewAt(leaf.typ, add(unsafe.Add(p, leaf.offset), j, leaf.typ.Size())).Elem())
		}
	}
}

// visit appends the cells of an extent to its slab's columns. Extents are visited in the order of their indices.
func (e *encoder) visit(x extent) {
	for i := range x.length {
		x.values(add(x.first, i, x.typ.Size()), func(index int, v reflect.Value) {
			leaf, column := &x.leaves[index], &x.columns[index]
			var c cell
			switch {
			case v.IsZero():
			case leaf.form == asNothing:
				e.fail("the %v in field %s of %v", leaf.typ, leaf.name, x.typ)
			case leaf.form == asMap:
				e.maps = append(e.maps, lateMap{v, column, len(column[0])})
			default:
				c = e.cell(v)
			}
			column[0] = append(column[0], c)
			if leaf.form == asMap {
				column[1] = append(column[1], c)
			}
		})
	}
}

func (e *encoder) cell(v reflect.Value) cell {
	switch {
	case v.Kind() == reflect.Pointer:
		return e.pointer(v)
	case v.Kind() == reflect.Slice:
		return e.slice(v)
	case v.Kind() == reflect.String:
		return e.string(v.String())
	case v.CanInt():
		return cell{number: uint64(v.Int())}
	case v.CanUint():
		return cell{number: v.Uint()}
	}
	return cell{number: 1} // true
}

// entries stores a map as two slices, in the order of the keys.
func (e *encoder) entries(m lateMap) {
	for _, t := range []reflect.Type{m.Type().Key(), m.Type().Elem()} {
		if slices.ContainsFunc(e.draftOf(t).leaves, func(l leaf) bool { return l.form == asMap }) {
			e.fail("the map inside a %v", m.Type())
		}
	}
	byOrder := map[string]reflect.Value{}
	for key := range m.Seq() {
		byOrder[e.order(key)] = key
	}
	keys, values := reflect.Zero(reflect.SliceOf(m.Type().Key())), reflect.Zero(reflect.SliceOf(m.Type().Elem()))
	for _, order := range slices.Sorted(maps.Keys(byOrder)) {
		keys, values = reflect.Append(keys, byOrder[order]), reflect.Append(values, m.MapIndex(byOrder[order]))
	}
	m.column[0][m.index], m.column[1][m.index] = e.slice(keys), e.slice(values)
}

// order returns a string by which a key is sorted.
func (e *encoder) order(key reflect.Value) (order string) {
	addressable := reflect.New(key.Type())
	addressable.Elem().Set(key)
	e.draftOf(key.Type()).values(addressable.UnsafePointer(), func(_ int, v reflect.Value) {
		if v.Kind() != reflect.Pointer {
			order += fmt.Sprintf("%#20v ", v.Interface())
			return
		}
		number := e.draftOf(v.Type().Elem()).indices[v.UnsafePointer()]
		if number == 0 && !v.IsNil() {
			e.fail("a %v that is nothing but the key of a map", v.Type())
		}
		order += fmt.Sprintf("%20d ", number)
	})
	return order
}

// checkOverlap refuses a pointer into another value or into a slice, since it would be read back as one to a copy.
func (e *encoder) checkOverlap() {
	extents := slices.SortedFunc(slices.Values(e.extents), func(a, b extent) int {
		return cmp.Or(cmp.Compare(uintptr(a.first), uintptr(b.first)), cmp.Compare(b.end(), a.end()))
	})
	outer := extents[0]
	for _, x := range extents[1:] {
		if x.end() > outer.end() && uintptr(x.first) >= outer.end() {
			outer = x
		} else if x.isPointed || outer.isPointed && x.typ == outer.typ {
			e.fail("a pointer to a %v inside a %v", x.typ, outer.typ)
		}
	}
}

func (x extent) end() uintptr { return uintptr(x.first) + uintptr(x.length)*x.typ.Size() }

// write returns the text of the strings, and then the slabs in the order in which their types are met from the root.
// A slab is its count of values, and unless that is 0, its fingerprint, whether it is verbatim, and its section.
func (e *encoder) write(root reflect.Type) []byte {
	var drafts []*draft
	for types := []reflect.Type{root}; len(drafts) < len(types); {
		d := e.draftOf(types[len(drafts)])
		drafts = append(drafts, d)
		if d.count > 0 {
			types = d.withTargets(types)
		}
	}
	chooseVerbatim(drafts)
	out := appendSection(nil, e.text)
	for _, d := range drafts {
		out = binary.AppendUvarint(out, uint64(d.count))
		switch {
		case d.count == 0:
		case d.verbatim:
			out = appendSection(append(binary.AppendUvarint(out, d.fingerprint()), 1), d.bytes())
		default:
			out = appendSection(append(binary.AppendUvarint(out, d.fingerprint()), 0), d.section())
		}
	}
	return out
}

func appendSection(out, section []byte) []byte {
	return append(binary.AppendUvarint(out, uint64(len(section))), section...)
}

// section returns the columns of a slab.
func (d *draft) section() (out []byte) {
	for i, leaf := range d.leaves {
		if leaf.form == asNothing {
			continue
		}
		length := d.count
		if leaf.repeat > 1 {
			length = leaf.repeat
		}
		for start := 0; start < len(d.columns[i][0]); start += length {
			out = appendColumn(out, d.columns[i][0][start:][:length], leaf.form == asString || leaf.form >= asSlice)
			if leaf.form == asMap {
				out = appendColumn(out, d.columns[i][1][start:][:length], true)
			}
		}
	}
	return out
}
