package importer

// This file carries what is wrong with a grammar from the rule at hand up to [Import].

import "fmt"

// A fault is a message for the user. It is panicked with.
type fault string

func faultf(format string, args ...any) fault { return fault(fmt.Sprintf(format, args...)) }

// faultOf runs a step, and returns its fault, or "".
func faultOf(step func()) (wrong fault) {
	defer func() {
		switch f := recover().(type) {
		case nil:
		case fault:
			wrong = f
		default:
			panic(f)
		}
	}()
	step()
	return ""
}

// within runs a step, and has its fault say where it is.
func within(place string, step func()) {
	if wrong := faultOf(step); wrong != "" {
		panic(faultf("in %.60q: %s", place, wrong))
	}
}
