/* The library's own allocator. Its callers know the sizes of their blocks, so blocks need no
 * header, and small ones are recycled through a free list for each size.
 *
 *     void *Heap_alloc(size_t nbytes)                            raises Mem_Failed; nbytes > 0
 *     void *Heap_try(size_t nbytes)                              returns null instead
 *     void *Heap_resize(void *block, size_t old, size_t nbytes)  block may be null if old is 0
 *     void Heap_free(void *block, size_t nbytes)                 block may be null
 */
#ifndef BASE_HEAP_H
#define BASE_HEAP_H

#include <stddef.h>

#include "base/context.h"
#include "base/mem.h"
#include "base/require.h"

/* In these builds each block, of scratch space too, comes from the system at its exact size. */
#if defined(XPCALC_CHECK) || defined(XPCALC_SANITIZE)
enum { HEAP_RECYCLES = 0 };
#else
enum { HEAP_RECYCLES = 1 };
#endif

enum {
    HEAP_GRAIN = 16, /* the step between size classes, and every block's alignment */
    HEAP_SMALL = HEAP_GRAIN * HEAP_CLASSES,
    HEAP_FREE_ROOM = 64 * 1024 /* the most that a context's free lists hold */
};

/* Raises Mem_Failed now if nbytes more would pass the limit or the address space. Call it with an
 * estimate before long work. */
void Heap_require(size_t nbytes);

/* Returns count * size, or raises Mem_Failed if no block can be so large. */
static inline size_t Heap_size(size_t count, size_t size) {
    ptrdiff_t product;
    if (UNLIKELY(__builtin_mul_overflow(count, size, &product))) {
        RAISE(Mem_Failed);
    }
    return (size_t)product;
}

static inline size_t Heap_class_size(size_t size_class) {
    return (size_class + 1) * HEAP_GRAIN;
}

/* Empties the free lists. */
void Heap_trim(void);

/* For the two implementations of Mem: blocks straight from the system, counted and limited.
 * Heap_take resizes block, which may be null; when it fails it returns null and block is intact. */
void *Heap_take(void *block, size_t old, size_t nbytes);
void Heap_give(void *block, size_t nbytes);

static inline void *Heap_or_raise(void *block) {
    if (UNLIKELY(!block)) {
        RAISE(Mem_Failed);
    }
    return block;
}

#define Heap_alloc(nbytes) Heap_or_raise(Heap_try(nbytes))

#ifdef XPCALC_CHECK
#include "base/heap_check.h"
#else
#include "base/heap_fast.h"
#endif

#endif
