/* What every loop and every recursion must watch for: a request to stop, and the end of the C
 * stack. */
#ifndef CALC_CORE_WATCH_H
#define CALC_CORE_WATCH_H

#include "base/work.h"

enum {
    MOST_NESTING = 1000,
    TICKS_PER_POLL = 1024 /* steps that each take well under a microsecond */
};

extern _Thread_local unsigned Watch_ticks;

/* Counts a quick step, and polls now and then. */
static inline void Watch_tick(void) {
    if (++Watch_ticks % TICKS_PER_POLL == 0) {
        Work_poll();
    }
}

/* Fails if depth passes the nesting limit, or the C stack is nearly used up. Every recursion whose
 * depth the input controls calls it. */
void Watch_depth(int depth);

#endif
