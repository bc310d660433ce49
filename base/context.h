/* The context: all the changing state that the library keeps between calls.
 *
 * Each thread has one, which starts as zeros. A calculator has one of its own, and swaps it with
 * the thread's while it runs. So a calculator has its own limits and caches, and can move between
 * threads, yet the fast paths reach the state without following a pointer. */
#ifndef BASE_CONTEXT_H
#define BASE_CONTEXT_H

#include <stdbool.h>
#include <stddef.h>

#include "base/chunks.h"

enum { HEAP_CLASSES = 16 };

typedef struct Context {
    /* base/heap.h */
    void *free_lists[HEAP_CLASSES];
    size_t free_room; /* the bytes that the free lists may still take */
    long taken;       /* the bytes held from the system, free lists included */
    void *(*allocate)(void *block, size_t old, size_t nbytes, void *closure); /* null for malloc */
    void *allocate_closure;
    size_t limit; /* on taken; 0 for none */

    /* base/scope.h */
    Chunks scratch;
    struct Scope_record *records;

    /* base/text.h */
    Chunks strings;

    /* base/cache.h */
    struct Cache_entry *caches;

    /* base/work.h */
    int (*stop)(void *closure);
    void *stop_closure;
    int workers; /* threads beside this one */

    /* base/progress.h */
    bool has_progress;
    double progress;

    /* ap/real/real.h */
    size_t patience; /* 0 for the default */
    unsigned long doubts;

    /* ap/real/deferred.h, history.h and question.h */
    size_t longest_fraction; /* in bits, that is worked out at once; 0 for any */
    size_t longest_integer;
    size_t kept_bits;   /* that a value must be good for when it drops its history */
    long history;       /* the bytes in terms */
    size_t raised_bits; /* the precision, while a question has had to raise it; else 0 */

    bool started; /* someone will call Context_end */
} Context;

extern _Thread_local Context Context_current;

/* Prepares a context that belongs to no thread. */
void Context_init(Context *context);

/* Exchanges *other with the current context. No raise may pass a swap. */
void Context_swap(Context *other);

/* Arranges for the end of this thread to call Context_end, unless the context has another owner. */
void Context_start(void);

/* Frees all that the current context holds. */
void Context_end(void);

#endif
