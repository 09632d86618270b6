// Package startup tunes the Go runtime for a command that is over in
// milliseconds. It changes the whole process, so only main may call it, and it
// imports nothing of Coppice.
package startup

import (
	"os"
	"runtime"
	"runtime/debug"
)

// firstGCPercent moves the first collection from a heap of 4 MB to one of 56 MB, of which preferHugePages leaves 24 MB untouched.
const firstGCPercent = 1400

// DelayFirstCollection lets a short command do its work before the collector
// runs; loading one grammar would otherwise start it. The usual pace returns
// after the next collection. It does nothing if the user has set GOGC.
func DelayFirstCollection() {
	if os.Getenv("GOGC") == "" {
		usual := debug.SetGCPercent(firstGCPercent)
		preferHugePages()
		runtime.AddCleanup(new(*int), func(percent int) { debug.SetGCPercent(percent) }, usual)
	}
}
