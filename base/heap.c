/* Where memory comes from: the system's allocator, behind the context's count and limit. */
#include "base/heap.h"

#include <stdint.h>
#include <stdlib.h>

#include "base/system.h"

enum { HUGE_PAGE = 2 << 20, GIGABYTE = 1 << 30 };

const Except_T Mem_Failed = {"Allocation failed"};

static bool within_limit(size_t nbytes) {
    size_t limit = Context_current.limit;
    size_t taken = Context_current.taken > 0 ? (size_t)Context_current.taken : 0;
    return limit == 0 || (nbytes <= limit && taken <= limit - nbytes);
}

/* The system may promise more memory than it has, and kill the process when it is used. */
static bool within_machine(size_t nbytes) {
    return nbytes < GIGABYTE || (nbytes <= PTRDIFF_MAX && nbytes <= System_memory());
}

/* Caches stay, since the operation under way may be using them. */
static void free_idle_memory(void) {
    Chunks_free_spares(&Context_current.scratch);
    Heap_trim();
}

static bool has_room(size_t nbytes) {
    if (!within_limit(nbytes)) {
        free_idle_memory();
    }
    return within_limit(nbytes) && within_machine(nbytes);
}

void Heap_require(size_t nbytes) {
    if (!has_room(nbytes)) {
        RAISE(Mem_Failed);
    }
}

/* Huge pages spare a large block most of its page faults and TLB misses. */
static void prefer_huge_pages(char *block, size_t nbytes) {
    if (nbytes >= 2 * (size_t)HUGE_PAGE) {
        System_prefer_huge_pages(block, nbytes);
    }
}

static void *ask_system(void *block, size_t old, size_t nbytes) {
    if (UNLIKELY(Context_current.allocate)) {
        return Context_current.allocate(block, old, nbytes, Context_current.allocate_closure);
    }

    void *fresh = block ? realloc(block, nbytes) : malloc(nbytes);
    if (fresh) {
        prefer_huge_pages(fresh, nbytes);
    }
    return fresh;
}

void *Heap_take(void *block, size_t old, size_t nbytes) {
    if (UNLIKELY(!Context_current.started)) {
        Context_start();
    }
    if (nbytes > old && !has_room(nbytes - old)) {
        return NULL;
    }

    void *fresh = ask_system(block, old, nbytes);
    if (UNLIKELY(!fresh)) {
        free_idle_memory();
        fresh = ask_system(block, old, nbytes);
    }
    if (fresh) {
        Context_current.taken += (long)nbytes - (long)old;
    }
    return fresh;
}

void Heap_give(void *block, size_t nbytes) {
    Context_current.taken -= (long)nbytes;
    if (UNLIKELY(Context_current.allocate)) {
        Context_current.allocate(block, nbytes, 0, Context_current.allocate_closure);
    } else {
        free(block);
    }
}

void Heap_trim(void) {
    for (size_t size_class = 0; size_class < HEAP_CLASSES; size_class++) {
        while (Context_current.free_lists[size_class]) {
            void **block = Context_current.free_lists[size_class];
            Context_current.free_lists[size_class] = *block;
            Context_current.free_room += Heap_class_size(size_class);
            Heap_give(block, Heap_class_size(size_class));
        }
    }
}

long Mem_in_use(void) {
    long bytes = Context_current.taken;
    for (size_t size_class = 0; size_class < HEAP_CLASSES; size_class++) {
        for (void **block = Context_current.free_lists[size_class]; block; block = *block) {
            bytes -= (long)Heap_class_size(size_class);
        }
    }
    return bytes;
}

size_t Mem_limit(size_t nbytes) {
    size_t old = Context_current.limit;
    Context_current.limit = nbytes;
    return old;
}
