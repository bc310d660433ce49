/* The library's own scopes, for its callers. */
#include "ap/integer.h"

AP_scope AP_scope_open(void) {
    Scope scope = Scope_open();
    return (AP_scope){{scope.position, scope.records}};
}

static void clear_word(void *word) {
    AP_clear(&((AP_word *)word)->number);
}

/* It is a view until it changes, and so needs no digits from the heap. */
AP_T AP_scope_number(unsigned long n) {
    AP_word *word = Scope_object(sizeof *word, clear_word);
    AP_view_uint(word, n);
    return &word->number;
}

void *AP_scope_bytes(size_t size) {
    return Scope_alloc_aligned(size, alignof(max_align_t));
}

void AP_scope_close(AP_scope scope) {
    Scope_close((Scope){scope.marks[0], scope.marks[1]});
}
