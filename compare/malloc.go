package compare

/*
#include <stdlib.h>
#ifdef __GLIBC__
#include <malloc.h>
static size_t in_use(void) { struct mallinfo2 m = mallinfo2(); return m.uordblks + m.hblkhd; }
#elif defined(__APPLE__)
#include <malloc/malloc.h>
static size_t in_use(void) { return mstats().bytes_used; }
#else
static size_t in_use(void) { return 0; }
#endif
*/
import "C"

// HeapOfC returns the bytes that C code has allocated and not freed, or 0 where the C library does not say.
func HeapOfC() int64 { return int64(C.in_use()) }
