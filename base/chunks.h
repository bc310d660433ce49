/* A stack of memory chunks: the allocator behind Arena and behind scratch space.
 * All zeros is an empty stack. */
#ifndef BASE_CHUNKS_H
#define BASE_CHUNKS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct Chunks {
    char *start; /* the top chunk's space runs from start to limit, and is free from next on */
    char *next;
    char *limit;
    struct Chunk *top;
    struct Chunk *spares; /* released chunks, kept so that their pages need no faulting in again */
    size_t spare_bytes;
} Chunks;

/* Puts on top a chunk with at least nbytes free. Returns false if there is no memory. */
bool Chunks_grow(Chunks *chunks, size_t nbytes);

/* Chunks_alloc, in a new chunk. */
void *Chunks_alloc_fresh(Chunks *chunks, size_t nbytes, size_t alignment);

/* Chunks_release, to a position below the top chunk. */
void Chunks_pop_to(Chunks *chunks, char *position);

/* Whether the byte at address is in one of the chunks, and below the top of the stack. */
bool Chunks_holds(const Chunks *chunks, const void *address);

/* Frees the spare chunks, and the last one too if nothing is allocated. */
void Chunks_trim(Chunks *chunks);

/* Empties the stack, and leaves what was allocated in it to last as long as the process. */
void Chunks_abandon(Chunks *chunks);

/* Frees the spare chunks alone. */
void Chunks_free_spares(Chunks *chunks);

/* The bytes from address up to a multiple of alignment, a power of two. */
static inline size_t Chunks_padding(const char *address, size_t alignment) {
    return -(uintptr_t)address & (alignment - 1);
}

/* Returns nbytes, which may be 0, at a multiple of alignment; or null if there is no memory. */
static inline void *Chunks_alloc(Chunks *chunks, size_t nbytes, size_t alignment) {
    size_t padding = Chunks_padding(chunks->next, alignment);
    size_t room = (uintptr_t)chunks->limit - (uintptr_t)chunks->next;
    if (room <= padding || room - padding < nbytes) {
        return Chunks_alloc_fresh(chunks, nbytes, alignment);
    }

    char *block = chunks->next + padding;
    chunks->next = block + nbytes;
    return block;
}

static inline bool Chunks_top_holds(const Chunks *chunks, const char *position) {
    return (uintptr_t)position >= (uintptr_t)chunks->start &&
           (uintptr_t)position <= (uintptr_t)chunks->limit;
}

/* Frees all that was allocated since chunks->next was position. */
static inline void Chunks_release(Chunks *chunks, char *position) {
    if (Chunks_top_holds(chunks, position)) {
        chunks->next = position;
    } else {
        Chunks_pop_to(chunks, position);
    }
}

#endif
