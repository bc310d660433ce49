/* Arenas: blocks, marks and the growing object. */
#include <limits.h>
#include <stdalign.h>
#include <string.h>

#include "arena.h"
#include "mem.h"
#include "tests/support/check.h"

static void *take(Arena_T arena, long nbytes) {
    return Arena_alloc(arena, nbytes, __FILE__, __LINE__);
}

TEST(blocks_are_aligned_apart_and_freed_together) {
    enum { BLOCKS = 1000 };
    unsigned char *blocks[BLOCKS];
    long sizes[BLOCKS];
    long before = Mem_in_use();
    Arena_T arena = Arena_new();
    long empty = Mem_in_use();

    for (int round = 0; round < 2; round++) {
        for (int i = 0; i < BLOCKS; i++) {
            sizes[i] = 1 + (long)Check_below(i % 100 ? 500 : 200000);
            blocks[i] = memset(take(arena, sizes[i]), i, sizes[i]);
            CHECK((uintptr_t)blocks[i] % alignof(max_align_t) == 0);
        }
        for (int i = 0; i < BLOCKS; i++) {
            CHECK(blocks[i][0] == (unsigned char)i && blocks[i][sizes[i] - 1] == (unsigned char)i);
        }
        Arena_free(arena);
        CHECK(Mem_in_use() == empty);
    }

    Arena_dispose(&arena);
    CHECK(!arena && Mem_in_use() == before);
}

TEST(any_alignment) {
    Arena_T arena = Arena_new();
    for (size_t alignment = 1; alignment <= 1 << 20; alignment *= 2) {
        char *block = memset(Arena_alloc_aligned(arena, 3, alignment), 1, 3);
        CHECK((uintptr_t)block % alignment == 0);
    }
    Arena_dispose(&arena);
}

TEST(release_keeps_what_came_before_the_mark) {
    Arena_T arena = Arena_new();
    const char *kept = memcpy(take(arena, 5), "kept", 5);
    long settled = 0;

    for (int round = 0; round < 20; round++) {
        Arena_mark_T mark = Arena_mark(arena);
        for (int i = 0; i < 100; i++) {
            char *block = Arena_calloc(arena, 100, 30, __FILE__, __LINE__);
            CHECK(block[0] == 0 && block[2999] == 0);
            memset(block, 'x', 3000);
        }
        Arena_release(arena, mark);
        CHECK(round == 0 || Mem_in_use() == settled);
        settled = Mem_in_use();
    }
    CHECK(strcmp(kept, "kept") == 0);
    Arena_dispose(&arena);
}

TEST(objects_grow_across_chunks) {
    enum { OBJECTS = 8 };
    const int *objects[OBJECTS];
    Arena_T arena = Arena_new();

    for (int k = 0; k < OBJECTS; k++) {
        CHECK(Arena_object_size(arena) == 0 && !Arena_object(arena));
        for (int i = 0; i < k * 7001; i++) {
            Arena_append(arena, &(int){i + k}, sizeof i);
        }
        CHECK(Arena_object_size(arena) == k * 7001 * sizeof(int));
        objects[k] = Arena_finish(arena);
        CHECK(objects[k] && (uintptr_t)objects[k] % alignof(max_align_t) == 0);
        take(arena, 1);
    }
    for (int k = 0; k < OBJECTS; k++) {
        for (int i = 0; i < k * 7001; i++) {
            CHECK(objects[k][i] == i + k);
        }
    }
    Arena_dispose(&arena);
}

TEST(release_drops_a_growing_object) {
    Arena_T arena = Arena_new();
    Arena_mark_T mark = Arena_mark(arena);
    Arena_append(arena, "half", 4);
    CHECK(memcmp(Arena_object(arena), "half", 4) == 0);
    Arena_release(arena, mark);
    Arena_append(arena, "whole", 6);
    CHECK(strcmp(Arena_finish(arena), "whole") == 0);
    Arena_dispose(&arena);
}

TEST(errors) {
    Arena_T arena = Arena_new();
    CHECK_RAISES(Arena_Failed, take(arena, LONG_MAX));
    CHECK_RAISES(Arena_Failed, Arena_calloc(arena, LONG_MAX, 2, __FILE__, __LINE__));
    CHECK_RAISES(Assert_Failed, take(arena, 0));
    CHECK_RAISES(Assert_Failed, take(NULL, 1));
    CHECK_RAISES(Assert_Failed, Arena_alloc_aligned(arena, 1, 24));

    Arena_append(arena, "x", 1);
    CHECK_RAISES(Assert_Failed, take(arena, 1));
    CHECK_RAISES(Assert_Failed, Arena_mark(arena));
    Arena_dispose(&arena);
    CHECK_RAISES(Assert_Failed, Arena_dispose(&arena));
}
