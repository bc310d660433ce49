/* What a running program attends to when it polls: an interrupt, the time limit, output that has
 * waited too long, and the host's observer. */
#ifndef CALC_HOST_TIMER_H
#define CALC_HOST_TIMER_H

#include <stdatomic.h>
#include <stdbool.h>

#include "calc/calc.h"

typedef struct Timer {
    atomic_bool interrupted;
    double deadline; /* on the monotonic clock, in seconds; 0 for none */
    double next_flush;
    Calc_observer *observe;
    void *closure;
    double next_report;
} Timer;

/* Makes Work_poll, in the calculator's context, look at its timer. */
void Timer_install(Calc_T calc);

/* Starts the time limit afresh. */
void Timer_start(Calc_T calc);
bool Timer_expired(const Timer *timer);

#endif
