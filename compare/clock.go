package compare

// This file takes times, and prints them.

// #include <pthread.h>
// #include <stdint.h>
// #include <time.h>
// static uintptr_t thread(void) { return (uintptr_t)pthread_self(); }
import "C"

import (
	"fmt"
	"time"
)

// CountCPUTime makes every measure count the process's processor time, which a busy machine disturbs less than the time that passes.
var CountCPUTime bool

func cpuTime() time.Duration { return read(C.CLOCK_PROCESS_CPUTIME_ID) }

// ThreadTime returns the processor time that the calling thread has taken.
func ThreadTime() time.Duration { return read(C.CLOCK_THREAD_CPUTIME_ID) }

// Thread tells the calling thread from others.
func Thread() uintptr { return uintptr(C.thread()) }

func read(clock C.clockid_t) time.Duration {
	var t C.struct_timespec
	C.clock_gettime(clock, &t)
	return time.Duration(t.tv_sec)*time.Second + time.Duration(t.tv_nsec)
}

// Time returns how long a function takes.
func Time(run func()) time.Duration {
	if CountCPUTime {
		began := cpuTime()
		run()
		return cpuTime() - began
	}
	began := time.Now()
	run()
	return time.Since(began)
}

// Medians runs the functions in turn, so many rounds, and returns the median time of each.
func Medians(rounds int, runs ...func()) (medians []time.Duration) {
	taken := make([]Times, len(runs))
	for range rounds {
		for i, run := range runs {
			taken[i] = append(taken[i], Time(run))
		}
	}
	for _, times := range taken {
		medians = append(medians, times.At(50))
	}
	return medians
}

// Short prints a time to about three digits.
func Short(d time.Duration) string {
	if d < time.Millisecond {
		return fmt.Sprintf("%.0f µs", d.Seconds()*1e6)
	}
	return fmt.Sprintf("%.1f ms", d.Seconds()*1e3)
}
