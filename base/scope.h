/* Scopes: why a raise leaks nothing.
 *
 *     Scope scope = Scope_open();
 *     XP_digit *t = SCOPE_ARRAY(XP_digit, n);
 *     ...anything that may raise...
 *     Scope_close(scope);
 *
 * Scratch space and temporary objects live on one stack in the context. Each TRY notes its height,
 * and a raise closes every scope opened since. So the rule for the whole library is: while anything
 * can raise, each block is owned by a scope or by an object that the caller can free. Scopes close
 * in reverse order, and closing one also closes those inside it. */
#ifndef BASE_SCOPE_H
#define BASE_SCOPE_H

#include <stdalign.h>
#include <string.h>

#include "base/heap.h"

typedef struct Scope {
    char *position;
    struct Scope_record *records;
} Scope;

/* The header of an object from Scope_object. */
typedef struct Scope_record {
    struct Scope_record *older;
    void (*release)(void *object);
} Scope_record;

static inline Scope Scope_open(void) {
    return (Scope){Context_current.scratch.next, Context_current.records};
}

/* Releases the objects made since the scope was opened, newest first, and frees its scratch. */
static inline void Scope_close(Scope scope) {
    while (Context_current.records != scope.records) {
        Scope_record *record = Context_current.records;
        Context_current.records = record->older;
        record->release(record + 1);
    }
    Chunks_release(&Context_current.scratch, scope.position);
}

/* Returns nbytes of scratch, which may be 0, at a multiple of alignment. Raises Mem_Failed. */
static inline void *Scope_alloc_aligned(size_t nbytes, size_t alignment) {
    return Heap_or_raise(Chunks_alloc(&Context_current.scratch, nbytes, alignment));
}

#define SCOPE_ARRAY(type, count)                                                                   \
    ((type *)Scope_alloc_aligned(Heap_size(count, sizeof(type)), alignof(type)))

/* Arranges for a raise to call release on the object that follows record, which may be on the C
 * stack. This is cheaper than a scope, but must be undone by Scope_unguard. */
static inline void Scope_guard(Scope_record *record, void release(void *object)) {
    record->older = Context_current.records;
    record->release = release;
    Context_current.records = record;
}

/* Forgets the newest record, without releasing its object. */
static inline void Scope_unguard(const Scope_record *record) {
    Context_current.records = record->older;
}

/* Returns a zeroed object of nbytes. When the scope closes, release(object) frees whatever the
 * object then owns; it must not raise. */
static inline void *Scope_object(size_t nbytes, void release(void *object)) {
    Scope_record *record = Scope_alloc_aligned(sizeof *record + nbytes, alignof(max_align_t));
    Scope_guard(record, release);
    return memset(record + 1, 0, nbytes);
}

#endif
