package input

// This file reads the reports of the mouse.

import "strings"

// A Mouse is what the left button or the wheel did, at a cell counted from 0. A drag may leave the screen.
type Mouse struct {
	Action Action
	X, Y   int
	Shift  bool
}

// An Action is what the mouse did.
type Action uint8

// The actions. Release also stands for all that the other buttons do.
const (
	Release Action = iota
	Press
	Drag
	WheelUp
	WheelDown
)

func (q sequence) mouse() (m Mouse, ok bool) {
	const shifted, otherModifiers, moved, wheel = 4, 8 | 16, 32, 64
	var button int
	switch {
	case q.kind != '[' || q.final != 'M' && q.final != 'm':
		return m, false
	case q.tail != "":
		button, m.X, m.Y = int(q.tail[0])-' ', int(q.tail[1])-'!', int(q.tail[2])-'!'
	case strings.HasPrefix(q.parameters, "<") && strings.Count(q.parameters, ";") == 2:
		button, m.X, m.Y = q.number(0, 0), q.number(1, 0)-1, q.number(2, 0)-1
	default:
		return m, false
	}
	m.X, m.Y, m.Shift = max(m.X, 0), max(m.Y, 0), button&shifted != 0
	if q.final == 'M' {
		m.Action = map[int]Action{0: Press, moved: Drag, wheel: WheelUp, wheel + 1: WheelDown}[button&^(shifted|otherModifiers)]
	}
	return m, true
}
