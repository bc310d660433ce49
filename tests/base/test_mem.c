/* Allocation, and its count and limit. */
#include <limits.h>
#include <pthread.h>
#include <stdalign.h>
#include <string.h>

#include "mem.h"
#include "tests/support/check.h"

TEST(blocks_are_aligned_and_apart) {
    enum { BLOCKS = 600 };
    unsigned char *blocks[BLOCKS];
    for (int i = 1; i < BLOCKS; i++) {
        blocks[i] = memset(ALLOC(i), i, i);
        CHECK((uintptr_t)blocks[i] % alignof(max_align_t) == 0);
    }
    for (int i = 1; i < BLOCKS; i++) {
        CHECK(blocks[i][0] == (unsigned char)i && blocks[i][i - 1] == (unsigned char)i);
        FREE(blocks[i]);
        CHECK(!blocks[i]);
    }
}

TEST(recycled_blocks_are_cleared_on_request) {
    struct {
        long first, second;
    } * pair;

    NEW(pair);
    pair->first = pair->second = -1;
    FREE(pair);
    NEW0(pair);
    CHECK(pair->first == 0 && pair->second == 0);
    FREE(pair);
    FREE(pair);
}

TEST(resize_keeps_the_contents) {
    long size = 1;
    unsigned char *block = CALLOC(1, 1);
    for (int round = 0; round < 500; round++) {
        long fresh = 1 + (long)Check_below(round % 3 ? 400 : 5000);
        RESIZE(block, fresh);
        for (long i = 0; i < fresh; i++) {
            CHECK(i >= size || block[i] == i % 251);
            block[i] = i % 251;
        }
        size = fresh;
    }
    FREE(block);
}

TEST(impossible_requests_fail_and_lose_nothing) {
    static char *block;
    block = memcpy(ALLOC(5), "kept", 5);
    CHECK_RAISES(Mem_Failed, ALLOC(LONG_MAX));
    CHECK_RAISES(Mem_Failed, CALLOC(1L << 32, 1L << 32));
    CHECK_RAISES(Mem_Failed, RESIZE(block, LONG_MAX));
    CHECK(strcmp(block, "kept") == 0);
    FREE(block);
}

TEST(checked_errors) {
    CHECK_RAISES(Assert_Failed, ALLOC(0));
    CHECK_RAISES(Assert_Failed, ALLOC(-1));
    CHECK_RAISES(Assert_Failed, CALLOC(0, 1));
    CHECK_RAISES(Assert_Failed, CALLOC(1, -1));
    CHECK_RAISES(Assert_Failed, Mem_resize(NULL, 1, __FILE__, __LINE__));
    CHECK_RAISES(Assert_Failed, Mem_leak(NULL, NULL));
}

TEST(bytes_in_use_are_counted) {
    long before = Mem_in_use();
    void *small = ALLOC(20);
    void *large = ALLOC(100000);
    long used = Mem_in_use() - before;
    CHECK(used >= 100020 && used < 100200);
    FREE(small);
    FREE(large);
    CHECK(Mem_in_use() == before);
}

static void *allocate_a_megabyte(void *unused) {
    (void)unused;
    return ALLOC(1000000);
}

TEST(the_limit_binds_this_thread_alone) {
    Mem_trim();
    size_t limit = (size_t)(Mem_in_use() + 100000);
    CHECK(Mem_limit(limit) == 0);

    void *first = ALLOC(60000);
    CHECK_RAISES(Mem_Failed, ALLOC(60000));
    Mem_free(first, __FILE__, __LINE__);
    void *second = ALLOC(60000);
    FREE(second);

    pthread_t thread;
    void *theirs = NULL;
    CHECK(pthread_create(&thread, NULL, allocate_a_megabyte, NULL) == 0);
    pthread_join(thread, &theirs);
    CHECK(theirs);
    FREE(theirs);
    CHECK(Mem_limit(0) == limit);
}
