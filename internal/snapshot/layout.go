// Package snapshot stores a value with all that it points to, and reads it back into a few large slices.
// It knows types only by reflection, so it cannot miss a field: what it is unable to store is an error.
// It imports nothing of Coppice, and reads only what it wrote itself, never a user's file.
//
// All the values of one type lie in one slab, so a pointer is an index, and a slice an index and a length.
// A slab is stored field by field, as columns of numbers (column.go), unless it is a large table (verbatim.go).
// The bytes are the same on every platform.
//
// Pointers keep their identity. Slices may come to share memory, so what is read must not be changed through them.
// A field with the tag `snapshot:"-"` is left out. Functions, interfaces, locks and atomic values must be zero.
package snapshot

import (
	"reflect"
	"slices"
	"strings"
	"sync"
	"unsafe"
)

// A form is how a leaf is stored.
type form uint8

const (
	asNothing form = iota // it must be zero
	asUnsigned
	asSigned
	asString
	asPointer
	asSlice
	asMap // as a slice of keys and a slice of values
)

// A leaf is a part of a type that is no struct, or a long array of such parts.
type leaf struct {
	name   string // of the innermost field
	typ    reflect.Type
	form   form
	offset uintptr
	repeat int // 1, or the length of the array
}

// maxSpread is the longest array that has a column for each index. A longer one is a column itself.
const maxSpread = 8

// appendLeaves appends the leaves of a type that lies at an offset.
func appendLeaves(leaves []leaf, name string, t reflect.Type, offset uintptr) []leaf {
	switch {
	case !isCompound(t):
		return append(leaves, leaf{name, t, formOf(t), offset, 1})
	case t.Kind() == reflect.Struct:
		for i := range t.NumField() {
			if f := t.Field(i); f.Tag.Get("snapshot") != "-" {
				leaves = appendLeaves(leaves, f.Name, f.Type, offset+f.Offset)
			}
		}
	case t.Len() > maxSpread && !isCompound(t.Elem()):
		return append(leaves, leaf{name, t.Elem(), formOf(t.Elem()), offset, t.Len()})
	default:
		for i := range uintptr(t.Len()) {
			leaves = appendLeaves(leaves, name, t.Elem(), offset+i*t.Elem().Size())
		}
	}
	return leaves
}

func isCompound(t reflect.Type) bool {
	return t.Kind() == reflect.Array || t.Kind() == reflect.Struct && t.PkgPath() != "sync" && !strings.HasPrefix(t.PkgPath(), "sync/")
}

func formOf(t reflect.Type) form {
	switch t.Kind() {
	case reflect.Bool, reflect.Uint, reflect.Uint8, reflect.Uint16, reflect.Uint32, reflect.Uint64:
		return asUnsigned
	case reflect.Int, reflect.Int8, reflect.Int16, reflect.Int32, reflect.Int64:
		return asSigned
	case reflect.String:
		return asString
	case reflect.Pointer:
		return asPointer
	case reflect.Slice:
		return asSlice
	case reflect.Map:
		return asMap
	default:
		return asNothing
	}
}

// A layout is the leaves of a type.
type layout struct {
	typ    reflect.Type
	leaves []leaf
}

// layouts holds the leaves by type. A program that loads one language mostly loads those that it embeds, too.
var layouts sync.Map

func layoutOf(t reflect.Type) layout {
	leaves, known := layouts.Load(t)
	if !known {
		var room [64]leaf
		leaves, _ = layouts.LoadOrStore(t, slices.Clone(appendLeaves(room[:0], "", t, 0)))
	}
	return layout{t, leaves.([]leaf)}
}

// withTargets appends to types those that the leaves point to, unless it has them.
func (l layout) withTargets(types []reflect.Type) []reflect.Type {
	for _, leaf := range l.leaves {
		if leaf.form == asMap && !slices.Contains(types, leaf.typ.Key()) {
			types = append(types, leaf.typ.Key())
		}
		if leaf.form >= asPointer && !slices.Contains(types, leaf.typ.Elem()) {
			types = append(types, leaf.typ.Elem())
		}
	}
	return types
}

// fingerprint returns a number that changes with the names, types or order of the leaves. It is their FNV-1a hash.
func (l layout) fingerprint() uint64 {
	hash := uint32(2166136261)
	mix := func(n uint32) { hash = (hash ^ n) * 16777619 }
	for _, leaf := range l.leaves {
		for _, s := range [...]string{leaf.name, leaf.typ.String()} {
			for i := range len(s) {
				mix(uint32(s[i]))
			}
		}
		mix(uint32(leaf.typ.Kind()))
		mix(uint32(leaf.repeat))
	}
	return uint64(hash)
}

// add returns the address of the element with an index, among those of a size.
func add(base unsafe.Pointer, index int, size uintptr) unsafe.Pointer {
	return unsafe.Add(base, uintptr(index)*size)
}
