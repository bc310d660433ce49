/* Mem: allocation that never returns null.
 *
 * A request that cannot be met raises Mem_Failed. A size that is not positive is a checked error.
 * Any thread may free a block. The count and the limit below are the calling thread's; a calculator
 * has its own.
 *
 * A library built with `make CHECK=1` has a second implementation, which reports a bad or double
 * free on standard error, with both places, and raises Assert_Failed. */
#ifndef XPCALC_MEM_H
#define XPCALC_MEM_H

#include <stddef.h>

#include "except.h"

XPCALC_BEGIN_DECLS

extern const Except_T Mem_Failed;

/* Returns nbytes of uninitialised memory, aligned for any type. */
void *Mem_alloc(long nbytes, const char *file, int line);

/* Returns count * nbytes zero bytes. A product that overflows raises Mem_Failed. */
void *Mem_calloc(long count, long nbytes, const char *file, int line);

/* Frees a block from this interface. A null pointer is ignored. */
void Mem_free(void *ptr, const char *file, int line);

/* Changes the size of a block, which must not be null and may move. After Mem_Failed the old block
 * is intact. */
void *Mem_resize(void *ptr, long nbytes, const char *file, int line);

/* The bytes that this thread has allocated, less those that it has freed. The library's numbers,
 * caches and scratch space count too. */
long Mem_in_use(void);

/* Makes allocations on this thread fail rather than take Mem_in_use past nbytes; 0 means no limit.
 * Returns the old limit. */
size_t Mem_limit(size_t nbytes);

/* Hands this thread's free lists, caches, scratch space and worker threads back to the system.
 * The end of a thread does the same. */
void Mem_trim(void);

/* Calls apply for each live block of any thread, with the place that allocated it. apply must not
 * call the library. Only the checking implementation knows of any block. */
void Mem_leak(void apply(const void *ptr, long size, const char *file, int line, void *cl),
              void *cl);

/* Lets count more allocations on this thread succeed and fails the next one; a negative count
 * cancels that. Returns 1 in the checking implementation. The other does nothing and returns 0. */
int Mem_fail_after(long count);

XPCALC_END_DECLS

#define ALLOC(nbytes) Mem_alloc((nbytes), __FILE__, __LINE__)
#define CALLOC(count, nbytes) Mem_calloc((count), (nbytes), __FILE__, __LINE__)
#define NEW(p) ((p) = ALLOC((long)sizeof *(p)))
#define NEW0(p) ((p) = CALLOC(1, (long)sizeof *(p)))
#define RESIZE(ptr, nbytes) ((ptr) = Mem_resize((ptr), (nbytes), __FILE__, __LINE__))
#define FREE(ptr) ((void)(Mem_free((ptr), __FILE__, __LINE__), (ptr) = 0))

#endif
