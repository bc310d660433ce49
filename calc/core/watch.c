#include "calc/core/watch.h"

#include <pthread.h>
#include <stdint.h>

#include "calc/core/fault.h"

enum {
    UNCHECKED_DEPTH = 8,     /* finding the stack's end is slow, so shallow input never asks */
    STACK_RESERVE = 48 << 10 /* for whatever the deepest level calls */
};

_Thread_local unsigned Watch_ticks;

/* The lowest address of this thread's stack, or 1 if that is unknown. */
static uintptr_t find_stack_end(void) {
    void *end = NULL;
#ifdef __linux__
    pthread_attr_t attributes;
    if (pthread_getattr_np(pthread_self(), &attributes) == 0) {
        size_t size;
        pthread_attr_getstack(&attributes, &end, &size);
        pthread_attr_destroy(&attributes);
    }
#endif
    return end ? (uintptr_t)end : 1;
}

void Watch_depth(int depth) {
    static _Thread_local uintptr_t stack_end;
    if (depth <= UNCHECKED_DEPTH) {
        return;
    }
    if (depth > MOST_NESTING) {
        Fault_raise(CALC_LIMIT, "nested more than %d deep", MOST_NESTING);
    }

    if (stack_end == 0) {
        stack_end = find_stack_end();
    }
    if ((uintptr_t)__builtin_frame_address(0) - stack_end < STACK_RESERVE) {
        Fault_raise(CALC_LIMIT, "nested too deep for this thread's stack");
    }
}
