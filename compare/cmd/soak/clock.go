package main

// #include <time.h>
import "C"

import (
	"runtime"
	"time"
)

// threadTime returns the processor time that a function takes on its own thread. The collector's other threads take a little more.
func threadTime(run func()) time.Duration {
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	var began, ended C.struct_timespec
	C.clock_gettime(C.CLOCK_THREAD_CPUTIME_ID, &began)
	run()
	C.clock_gettime(C.CLOCK_THREAD_CPUTIME_ID, &ended)
	return time.Duration(ended.tv_sec-began.tv_sec)*time.Second + time.Duration(ended.tv_nsec-began.tv_nsec)
}
