/* Arena: many allocations that are freed together.
 * A null arena, or a size that is not positive, is a checked error. */
#ifndef XPCALC_ARENA_H
#define XPCALC_ARENA_H

#include <stddef.h>

#include "except.h"

XPCALC_BEGIN_DECLS

typedef XPCALC_OPAQUE(Arena_T) *Arena_T;

/* A point in an arena's history. */
typedef struct Arena_mark_T {
    void *position;
} Arena_mark_T;

extern const Except_T Arena_NewFailed; /* Arena_new found no memory */
extern const Except_T Arena_Failed;    /* an allocation found no memory */

/* Returns an empty arena. */
Arena_T Arena_new(void);

/* Frees the arena and all that is in it, and clears *ap. */
void Arena_dispose(Arena_T *ap);

/* Returns nbytes of uninitialised memory, aligned for any type. */
void *Arena_alloc(Arena_T arena, long nbytes, const char *file, int line);

/* Returns count * nbytes zero bytes. */
void *Arena_calloc(Arena_T arena, long count, long nbytes, const char *file, int line);

/* Returns nbytes at a multiple of alignment, which must be a power of two. */
void *Arena_alloc_aligned(Arena_T arena, size_t nbytes, size_t alignment);

/* Frees all that is in the arena. */
void Arena_free(Arena_T arena);

/* Returns the present point, for Arena_release. */
Arena_mark_T Arena_mark(Arena_T arena);

/* Frees all that was allocated since the mark, and any growing object. Later marks become void. */
void Arena_release(Arena_T arena, Arena_mark_T mark);

/* Appends nbytes, which may be 0, to the arena's growing object, starting one if there is none. The
 * object may move. Until it is finished, to allocate or to take a mark is a checked error. */
void Arena_append(Arena_T arena, const void *bytes, size_t nbytes);

/* The size of the growing object; 0 if there is none. */
size_t Arena_object_size(Arena_T arena);

/* Where the growing object is, until the next append; null if there is none. */
void *Arena_object(Arena_T arena);

/* Ends the growing object, which may be empty, and returns its final address, aligned for any type.
 */
void *Arena_finish(Arena_T arena);

XPCALC_END_DECLS

#endif
