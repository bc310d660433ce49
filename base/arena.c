#include "base/arena.h"

#include <stdalign.h>
#include <string.h>

#include "base/heap.h"

const Except_T Arena_NewFailed = {"Arena creation failed"};
const Except_T Arena_Failed = {"Arena allocation failed"};

struct Arena_T {
    Chunks chunks;
    char *object; /* the growing object, which runs from here to chunks.next; or null */
};

Arena_T Arena_new(void) {
    Arena_T arena = Heap_try(sizeof *arena);
    if (!arena) {
        RAISE(Arena_NewFailed);
    }
    *arena = (struct Arena_T){0};
    return arena;
}

void Arena_dispose(Arena_T *ap) {
    REQUIRE(ap && *ap);

    Arena_free(*ap);
    Heap_free(*ap, sizeof **ap);
    *ap = NULL;
}

static void *allocate(Arena_T arena, size_t nbytes, size_t alignment, const char *file, int line) {
    REQUIRE(arena && !arena->object);

    void *block = Chunks_alloc(&arena->chunks, nbytes, alignment);
    if (!block) {
        Except_raise(&Arena_Failed, file, line);
    }
    return block;
}

void *Arena_alloc(Arena_T arena, long nbytes, const char *file, int line) {
    REQUIRE(nbytes > 0);
    return allocate(arena, (size_t)nbytes, alignof(max_align_t), file, line);
}

void *Arena_calloc(Arena_T arena, long count, long nbytes, const char *file, int line) {
    REQUIRE(count > 0 && nbytes > 0);

    long total;
    if (__builtin_mul_overflow(count, nbytes, &total)) {
        Except_raise(&Arena_Failed, file, line);
    }
    return memset(Arena_alloc(arena, total, file, line), 0, (size_t)total);
}

void *Arena_alloc_aligned(Arena_T arena, size_t nbytes, size_t alignment) {
    REQUIRE(nbytes > 0 && alignment > 0 && (alignment & (alignment - 1)) == 0);
    return allocate(arena, nbytes, alignment, __FILE__, __LINE__);
}

void Arena_free(Arena_T arena) {
    Arena_release(arena, (Arena_mark_T){NULL});
    Chunks_trim(&arena->chunks);
}

Arena_mark_T Arena_mark(Arena_T arena) {
    REQUIRE(arena && !arena->object);
    return (Arena_mark_T){arena->chunks.next};
}

void Arena_release(Arena_T arena, Arena_mark_T mark) {
    REQUIRE(arena);

    arena->object = NULL;
    Chunks_release(&arena->chunks, mark.position);
}

static void start_object(Arena_T arena) {
    REQUIRE(arena);
    if (!arena->object) {
        arena->object = allocate(arena, 0, alignof(max_align_t), __FILE__, __LINE__);
    }
}

/* Doubling the room at each move keeps the copying, and the space left behind, linear. */
static void move_object(Arena_T arena, size_t more) {
    size_t size = Arena_object_size(arena);
    if (more > PTRDIFF_MAX || !Chunks_grow(&arena->chunks, 2 * size + more)) {
        RAISE(Arena_Failed);
    }

    arena->object = memcpy(arena->chunks.next, arena->object, size);
    arena->chunks.next += size;
}

void Arena_append(Arena_T arena, const void *bytes, size_t nbytes) {
    REQUIRE(bytes || nbytes == 0);

    start_object(arena);
    if (nbytes > (size_t)(arena->chunks.limit - arena->chunks.next)) {
        move_object(arena, nbytes);
    }
    if (nbytes > 0) {
        memcpy(arena->chunks.next, bytes, nbytes);
        arena->chunks.next += nbytes;
    }
}

size_t Arena_object_size(Arena_T arena) {
    REQUIRE(arena);
    return arena->object ? (size_t)(arena->chunks.next - arena->object) : 0;
}

void *Arena_object(Arena_T arena) {
    REQUIRE(arena);
    return arena->object;
}

void *Arena_finish(Arena_T arena) {
    start_object(arena);

    void *object = arena->object;
    arena->object = NULL;
    return object;
}
