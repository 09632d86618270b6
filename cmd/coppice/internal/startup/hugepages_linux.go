package startup

import (
	"syscall"
	"unsafe"
)

// heapStep is how much the runtime grows its heap by, or a multiple.
const heapStep = 4 << 20

// preferHugePages asks for the start of the heap in huge pages. Loading a grammar otherwise
// faults in a thousand small ones, which in a virtual machine takes longer than the work.
//
// The runtime gives no such advice, and advice holds only for memory that it has mapped. A block
// just over what is free makes it map a step more than the block needs. So three blocks, which
// nothing touches, leave three free steps behind them. If a runtime grows otherwise, only time is lost.
func preferHugePages() {
	const steps = 3
	var block []byte
	for n := 1; n <= steps; n++ {
		block = make([]byte, n*heapStep+1)
	}
	end := uintptr(unsafe.Pointer(&block[len(block)-1]))
	_, _, _ = syscall.Syscall(syscall.SYS_MADVISE, end&^(heapStep-1), (steps+2)*heapStep, syscall.MADV_HUGEPAGE)
}
