/* The checking implementation of Mem. One table, shared by all threads, has a record for each
 * address handed out. A record outlives its block, so a second free can name the first. It is used
 * for another only when its bucket is crowded, as under an allocator that reuses no address. */
#include "base/mem.h"

#include <pthread.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/heap.h"

enum { BUCKETS = 1 << 16, MOST_DEAD = 2 /* in a bucket */ };

typedef struct Place {
    const char *file;
    int line;
} Place;

typedef struct Record {
    struct Record *next;
    uintptr_t address;
    size_t nbytes;
    bool live;
    Place allocated;
    Place freed;
} Record;

static Record *buckets[BUCKETS];
static pthread_mutex_t table_lock = PTHREAD_MUTEX_INITIALIZER;

/* One more than the allocations that are still to succeed; 0 if none is to fail. */
static _Thread_local long countdown;

static void lock_table(void) {
    pthread_mutex_lock(&table_lock);
}

static void unlock_table(void) {
    pthread_mutex_unlock(&table_lock);
}

__attribute__((constructor)) static void survive_fork(void) {
    pthread_atfork(lock_table, unlock_table, unlock_table);
}

static Record **bucket_of(const void *ptr) {
    return &buckets[(uintptr_t)ptr / HEAP_GRAIN % BUCKETS];
}

/* Returns the link that points to the record for ptr, or the null one where it would go. */
static Record **find(const void *ptr) {
    Record **link = bucket_of(ptr);
    while (*link && (*link)->address != (uintptr_t)ptr) {
        link = &(*link)->next;
    }
    return link;
}

/* The record for a new block, which is null if there is no memory for it. */
static Record *record_for(const void *ptr) {
    Record **link = find(ptr);
    if (*link) {
        return *link;
    }

    size_t dead = 0;
    for (Record *record = *bucket_of(ptr); record; record = record->next) {
        if (!record->live && ++dead == MOST_DEAD) {
            return record;
        }
    }
    return *link = calloc(1, sizeof **link);
}

static const char *file_of(Place place) {
    return place.file ? place.file : "?";
}

/* Returns the size of the live block at ptr. Anything else is reported, and raises. */
static size_t live_size(const void *ptr, const char *action, Place place) {
    lock_table();
    const Record *found = *find(ptr);
    Record record = found ? *found : (Record){0};
    unlock_table();
    if (record.live) {
        return record.nbytes;
    }

    fprintf(stderr, "%s:%d: %s of %p, ", file_of(place), place.line, action, ptr);
    if (found) {
        fprintf(stderr, "allocated at %s:%d and already freed at %s:%d\n",
                file_of(record.allocated), record.allocated.line, file_of(record.freed),
                record.freed.line);
    } else {
        fputs("which was never allocated\n", stderr);
    }
    Except_raise(&Assert_Failed, place.file, place.line);
}

void *Heap_try_at(size_t nbytes, const char *file, int line) {
    if (countdown > 0 && --countdown == 0) {
        return NULL;
    }
    void *block = Heap_take(NULL, 0, nbytes);
    if (!block) {
        return NULL;
    }

    lock_table();
    Record *record = record_for(block);
    if (record) {
        *record = (Record){record->next, (uintptr_t)block, nbytes, true, {file, line}, {NULL, 0}};
    }
    unlock_table();

    if (!record) {
        Heap_give(block, nbytes);
        return NULL;
    }
    return block;
}

void Heap_free_at(void *block, size_t nbytes, const char *file, int line) {
    REQUIRE(!block || live_size(block, "free", (Place){file, line}) == nbytes);
    Mem_free(block, file, line);
}

void *Heap_resize_at(void *block, size_t old, size_t nbytes, const char *file, int line) {
    void *fresh = Heap_try_at(nbytes, file, line);
    if (!fresh) {
        Except_raise(&Mem_Failed, file, line);
    }
    if (block) {
        memcpy(fresh, block, old < nbytes ? old : nbytes);
        Heap_free_at(block, old, file, line);
    }
    return fresh;
}

void *Mem_alloc(long nbytes, const char *file, int line) {
    REQUIRE(nbytes > 0);
    return Heap_resize_at(NULL, 0, (size_t)nbytes, file, line);
}

void *Mem_calloc(long count, long nbytes, const char *file, int line) {
    REQUIRE(count > 0 && nbytes > 0);

    size_t total = Heap_size((size_t)count, (size_t)nbytes);
    return memset(Mem_alloc((long)total, file, line), 0, total);
}

void Mem_free(void *ptr, const char *file, int line) {
    if (!ptr) {
        return;
    }
    size_t nbytes = live_size(ptr, "free", (Place){file, line});

    lock_table();
    Record *record = *find(ptr);
    if (record) {
        record->live = false;
        record->freed = (Place){file, line};
    }
    unlock_table();

    Heap_give(ptr, nbytes);
}

void *Mem_resize(void *ptr, long nbytes, const char *file, int line) {
    REQUIRE(ptr && nbytes > 0);

    size_t old = live_size(ptr, "resize", (Place){file, line});
    return Heap_resize_at(ptr, old, (size_t)nbytes, file, line);
}

void Mem_leak(void apply(const void *ptr, long size, const char *file, int line, void *cl),
              void *cl) {
    REQUIRE(apply);

    lock_table();
    for (size_t i = 0; i < BUCKETS; i++) {
        for (const Record *record = buckets[i]; record; record = record->next) {
            if (record->live) {
                apply((const void *)record->address, (long)record->nbytes, record->allocated.file,
                      record->allocated.line, cl);
            }
        }
    }
    unlock_table();
}

int Mem_fail_after(long count) {
    countdown = count < 0 ? 0 : count + 1;
    return 1;
}
