#include "base/chunks.h"

#include <stdalign.h>
#include <stdatomic.h>

#include "base/heap.h"

enum { USUAL_SPACE = 64 << 10, MOST_SPARE_BYTES = 128 << 20 };

typedef struct Chunk {
    struct Chunk *below;
    size_t size; /* of space */
    alignas(HEAP_GRAIN) char space[];
} Chunk;

static void free_chunk(Chunk *chunk) {
    Heap_free(chunk, sizeof *chunk + chunk->size);
}

static void set_top(Chunks *chunks, Chunk *chunk) {
    chunks->top = chunk;
    chunks->start = chunk ? chunk->space : NULL;
    chunks->next = chunks->start;
    chunks->limit = chunk ? chunk->space + chunk->size : NULL;
}

/* Spares are listed in the order that they were last needed, so the first that fits is usually the
 * one that served the same request before. */
static Chunk *take_spare(Chunks *chunks, size_t nbytes) {
    for (Chunk **link = &chunks->spares; *link; link = &(*link)->below) {
        Chunk *chunk = *link;
        if (chunk->size >= nbytes) {
            *link = chunk->below;
            chunks->spare_bytes -= chunk->size;
            return chunk;
        }
    }
    return NULL;
}

void Chunks_free_spares(Chunks *chunks) {
    while (chunks->spares) {
        free_chunk(take_spare(chunks, 0));
    }
}

bool Chunks_grow(Chunks *chunks, size_t nbytes) {
    Chunk *chunk = take_spare(chunks, nbytes);
    if (!chunk) {
        Chunks_free_spares(chunks);
        size_t size = HEAP_RECYCLES && nbytes < USUAL_SPACE ? USUAL_SPACE : nbytes;
        chunk = size < PTRDIFF_MAX ? Heap_try(sizeof *chunk + size) : NULL;
        if (!chunk) {
            return false;
        }
        chunk->size = size;
    }

    chunk->below = chunks->top;
    set_top(chunks, chunk);
    return true;
}

void *Chunks_alloc_fresh(Chunks *chunks, size_t nbytes, size_t alignment) {
    size_t slack = alignment > HEAP_GRAIN ? alignment - HEAP_GRAIN : 0;
    if (nbytes > SIZE_MAX - slack || !Chunks_grow(chunks, nbytes + slack)) {
        return NULL;
    }

    char *block = chunks->next + Chunks_padding(chunks->next, alignment);
    chunks->next = block + nbytes;
    return block;
}

/* A small last chunk stays on the stack, so that later marks fall inside it and need no call. */
void Chunks_pop_to(Chunks *chunks, char *position) {
    while (chunks->top && !Chunks_top_holds(chunks, position)) {
        Chunk *chunk = chunks->top;
        if (HEAP_RECYCLES && !chunk->below && chunk->size == USUAL_SPACE) {
            chunks->next = chunks->start;
            return;
        }

        set_top(chunks, chunk->below);
        if (HEAP_RECYCLES && chunks->spare_bytes + chunk->size <= MOST_SPARE_BYTES) {
            chunk->below = chunks->spares;
            chunks->spares = chunk;
            chunks->spare_bytes += chunk->size;
        } else {
            free_chunk(chunk);
        }
    }
    chunks->next = chunks->top ? position : NULL;
}

bool Chunks_holds(const Chunks *chunks, const void *address) {
    for (const Chunk *chunk = chunks->top; chunk; chunk = chunk->below) {
        size_t used = chunk == chunks->top ? (size_t)(chunks->next - chunks->start) : chunk->size;
        if ((uintptr_t)address - (uintptr_t)chunk->space < used) {
            return true;
        }
    }
    return false;
}

void Chunks_trim(Chunks *chunks) {
    Chunks_free_spares(chunks);

    Chunk *last = chunks->top;
    if (last && !last->below && chunks->next == chunks->start) {
        set_top(chunks, NULL);
        free_chunk(last);
    }
}

/* The chunks stay on a list, so that a leak checker can tell that they are kept on purpose. */
void Chunks_abandon(Chunks *chunks) {
    static _Atomic(Chunk *) abandoned;

    Chunks_trim(chunks);
    Chunk *bottom = chunks->top;
    if (bottom) {
        while (bottom->below) {
            bottom = bottom->below;
        }
        bottom->below = atomic_exchange(&abandoned, chunks->top);
        set_top(chunks, NULL);
    }
}
