// Package sealed lets Coppice's packages make and open the values of a public
// type, without that type exporting a name for it. It touches nothing else.
//
// A public package declares `type T sealed.Box[contents]`. T then has none of
// Box's methods and no exported field, so only those who may import this
// package can reach the contents.
package sealed

// A Box holds the contents of a public type.
type Box[T any] struct{ contents T }

// Contents returns what is in the box, in place.
func (b *Box[T]) Contents() *T { return &b.contents }

// New returns a value of the public type B.
func New[B ~struct{ contents T }, T any](contents T) *B { return &B{contents} }

// Open returns a copy of what a value of a public type holds.
func Open[B ~struct{ contents T }, T any](b *B) T { return Box[T](*b).contents }
