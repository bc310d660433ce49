/* How a function that returns a new number is made from its _to twin:
 *
 *     Guard guard;
 *     return Guard_keep(&guard, AP_add_to(Guard_fresh(&guard), x, y));
 *
 * The twin runs on a fresh zero, which the guard frees if the twin raises. Guards nest. */
#ifndef AP_GUARD_H
#define AP_GUARD_H

#include "ap/integer.h"

typedef struct Guard {
    Scope_record record;
    AP_T number;
} Guard;

void Guard_release(void *number);

static inline AP_T Guard_fresh(Guard *guard) {
    AP_T z = Heap_alloc(sizeof *z);
    *z = (struct AP_T){0};

    guard->number = z;
    Scope_guard(&guard->record, Guard_release);
    return z;
}

/* Ends the guard, and returns what the twin did: the number, or null if there is none. */
static inline AP_T Guard_keep(Guard *guard, AP_T result) {
    Scope_unguard(&guard->record);
    if (UNLIKELY(!result)) {
        AP_free(&guard->number);
    }
    return result;
}

#endif
