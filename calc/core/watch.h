/* What can stop a running program: an interrupt, the time limit, or the end of the C stack. */
#ifndef CALC_CORE_WATCH_H
#define CALC_CORE_WATCH_H

#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>

#include "base/work.h"
#include "calc/value/value.h"

enum {
    MOST_NESTING = 1000,
    TICKS_PER_POLL = 1024 /* steps that each take well under a microsecond */
};

typedef struct Watch {
    atomic_bool interrupted;
    double deadline; /* on the monotonic clock, in seconds; 0 for none */
    double next_flush;
    unsigned ticks;

    Calc_observer *observe;
    void *closure;
    double next_report;
} Watch;

/* Makes Work_poll, in the calculator's context, look at its watch. */
void Watch_install(Calc_T calc);

/* Starts the time limit afresh. */
void Watch_start(Calc_T calc);

bool Watch_expired(const Watch *watch);

static inline void Watch_clear_interrupt(Watch *watch) {
    watch->interrupted = false;
}

/* Counts a quick step, and polls now and then. */
static inline void Watch_tick(Watch *watch) {
    if (++watch->ticks % TICKS_PER_POLL == 0) {
        Work_poll();
    }
}

/* Counts a step that worked on this value, which may have been slow if it has an object. */
static inline void Watch_pace(Watch *watch, Value value) {
    if (Value_has_object(value)) {
        Work_poll();
    } else {
        Watch_tick(watch);
    }
}

/* Fails if depth passes the nesting limit, or the C stack is nearly used up. Every recursion whose
 * depth the input controls calls it. */
void Watch_depth(Calc_T calc, int depth);

#endif
