#include "base/cache.h"

#include <stdalign.h>
#include <string.h>

#include "base/heap.h"

typedef struct Cache_entry {
    struct Cache_entry *next;
    const Cache_kind *kind;
    alignas(max_align_t) char cache[];
} Cache_entry;

void *Cache_get(const Cache_kind *kind) {
    for (Cache_entry *entry = Context_current.caches; entry; entry = entry->next) {
        if (entry->kind == kind) {
            return entry->cache;
        }
    }

    Cache_entry *entry = Heap_alloc(sizeof *entry + kind->size);
    entry->next = Context_current.caches;
    entry->kind = kind;
    Context_current.caches = entry;
    return memset(entry->cache, 0, kind->size);
}

void Cache_trim(void) {
    while (Context_current.caches) {
        Cache_entry *entry = Context_current.caches;
        Context_current.caches = entry->next;
        entry->kind->release(entry->cache);
        Heap_free(entry, sizeof *entry + entry->kind->size);
    }
}
