/* Scopes, caches and contexts. */
#include <pthread.h>

#include "base/cache.h"
#include "base/scope.h"
#include "tests/support/check.h"

static const Except_T Stop = {"Stop"};

static int released; /* a decimal digit for each release, in order */

static void note_release(void *object) {
    released = released * 10 + *(int *)object;
}

static void make_object(int name) {
    int *object = Scope_object(sizeof *object, note_release);
    CHECK(*object == 0);
    *object = name;
}

TEST(objects_are_released_newest_first) {
    released = 0;
    Scope outer = Scope_open();
    make_object(1);
    Scope inner = Scope_open();
    make_object(2);
    make_object(3);
    Scope_close(inner);
    CHECK(released == 32);

    Scope_open();
    make_object(4);
    Scope_close(outer);
    CHECK(released == 3241);
}

static void descend(int depth) {
    Scope scope = Scope_open();
    make_object(depth);
    memset(SCOPE_ARRAY(char, 50000), 0, 50000);
    if (depth == 5) {
        RAISE(Stop);
    }
    if (depth < 5) {
        descend(depth + 1);
    }
    Scope_close(scope);
}

TEST(a_raise_closes_only_the_scopes_inside_the_handler) {
    released = 0;
    Mem_trim();
    long before = Mem_in_use();

    Scope scope = Scope_open();
    make_object(1);
    const char *kept = memcpy(SCOPE_ARRAY(char, 5), "kept", 5);
    CHECK_RAISES(Stop, descend(2));
    CHECK(released == 5432);
    memset(SCOPE_ARRAY(char, 100), 0, 100);
    CHECK(strcmp(kept, "kept") == 0);

    Scope_close(scope);
    Mem_trim();
    CHECK(released == 54321 && Mem_in_use() == before);
}

static void guarded(bool raises) {
    struct {
        Scope_record record;
        int name;
    } guard = {.name = 7};

    Scope_guard(&guard.record, note_release);
    if (raises) {
        RAISE(Stop);
    }
    Scope_unguard(&guard.record);
}

TEST(a_guard_acts_only_on_a_raise) {
    released = 0;
    guarded(false);
    CHECK_RAISES(Stop, guarded(true));
    CHECK(released == 7);
}

TEST(scratch_sizes_are_checked) {
    CHECK_RAISES(Mem_Failed, (void)SCOPE_ARRAY(long, SIZE_MAX / 4));
    CHECK_RAISES(Mem_Failed, Scope_alloc_aligned(SIZE_MAX, 64));
    CHECK_RAISES(Mem_Failed, Heap_require(SIZE_MAX / 4));

    Scope scope = Scope_open();
    CHECK(SCOPE_ARRAY(char, 0));
    CHECK((uintptr_t)Scope_alloc_aligned(1, 4096) % 4096 == 0);
    Scope_close(scope);
}

static const Cache_kind counter = {sizeof(int), note_release};

static void *set_counter(void *value) {
    *(int *)Cache_get(&counter) += *(int *)value;
    return NULL;
}

TEST(a_cache_lasts_until_a_trim_or_the_end_of_its_thread) {
    released = 0;
    set_counter(&(int){1});
    set_counter(&(int){2});

    pthread_t thread;
    CHECK(pthread_create(&thread, NULL, set_counter, &(int){5}) == 0);
    pthread_join(thread, NULL);
    CHECK(released == 5);
    Mem_trim();
    CHECK(released == 53);
}

TEST(a_context_has_its_own_count_and_caches) {
    released = 0;
    long before = Mem_in_use();
    Context other;
    Context_init(&other);

    Context_swap(&other);
    set_counter(&(int){4});
    Context_swap(&other);
    Mem_trim();
    CHECK(released == 0 && Mem_in_use() <= before && other.taken > 0);

    Context_swap(&other);
    Context_end();
    Context_swap(&other);
    CHECK(released == 4 && other.taken == 0);
}
