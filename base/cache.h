/* Caches that last as long as the context, or until Mem_trim. */
#ifndef BASE_CACHE_H
#define BASE_CACHE_H

#include <stddef.h>

/* Describes one cache, and is its key: define it static const. */
typedef struct Cache_kind {
    size_t size;
    void (*release)(void *cache); /* frees what the cache owns; must not raise */
} Cache_kind;

/* Returns the current context's cache of this kind, which is all zeros at first and does not move.
 * Raises Mem_Failed. Keep a cache consistent wherever a raise can happen. */
void *Cache_get(const Cache_kind *kind);

/* Releases every cache. */
void Cache_trim(void);

#endif
