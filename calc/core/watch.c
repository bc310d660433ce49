#include "calc/core/watch.h"

#include <stdint.h>

#include "base/system.h"
#include "calc/core/fault.h"

enum {
    UNCHECKED_DEPTH = 8,     /* finding the stack's end is slow, so shallow input never asks */
    STACK_RESERVE = 48 << 10 /* for whatever the deepest level calls */
};

_Thread_local unsigned Watch_ticks;

void Watch_depth(int depth) {
    static _Thread_local uintptr_t stack_end;
    if (depth <= UNCHECKED_DEPTH) {
        return;
    }
    if (depth > MOST_NESTING) {
        Fault_raise(CALC_LIMIT, "nested more than %d deep", MOST_NESTING);
    }

    if (stack_end == 0) {
        stack_end = System_stack_end() | 1; /* not 0, even if it is unknown */
    }
    if ((uintptr_t)__builtin_frame_address(0) - stack_end < STACK_RESERVE) {
        Fault_raise(CALC_LIMIT, "nested too deep for this thread's stack");
    }
}
