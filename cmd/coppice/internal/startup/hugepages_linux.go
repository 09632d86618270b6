package startup

import (
	"runtime"
	"syscall"
)

// startHeap is room for loading several grammars, and too little to start the first collection.
const startHeap = 20 << 20

// preferHugePages asks for the start of the heap in huge pages. Loading a
// grammar otherwise faults in a thousand small ones, which in a virtual machine
// takes as long as the work. The runtime gives no such advice, so this advises
// on a block that it never touches, and frees it for what follows to reuse.
func preferHugePages() {
	if syscall.Madvise(make([]byte, startHeap), syscall.MADV_HUGEPAGE) == nil {
		defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1)) // waking other threads would cost more than the collection
		runtime.GC()
	}
}
