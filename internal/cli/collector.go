package cli

import (
	"os"
	"runtime"
	"runtime/debug"
)

// firstGCPercent moves the first collection from a heap of 4 MB to one of 32 MB.
const firstGCPercent = 800

// DelayFirstCollection lets a short command end before the collector ever
// runs; loading one grammar would otherwise start it. The usual pace returns
// after the first collection. It does nothing if the user has set GOGC.
func DelayFirstCollection() {
	if os.Getenv("GOGC") == "" {
		usual := debug.SetGCPercent(firstGCPercent)
		runtime.AddCleanup(new(*int), func(percent int) { debug.SetGCPercent(percent) }, usual)
	}
}
