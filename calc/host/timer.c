#include "calc/host/timer.h"

#include <time.h>

#include "calc/host/state.h"

static const double NANOSECOND = 1e-9;
static const double FLUSH_INTERVAL = 0.05;
static const double REPORT_INTERVAL = 0.1;

/* The coarse clock is a few nanoseconds' work, and good to a few milliseconds. */
static double now(void) {
    struct timespec time;
#ifdef CLOCK_MONOTONIC_COARSE
    clock_gettime(CLOCK_MONOTONIC_COARSE, &time);
#else
    clock_gettime(CLOCK_MONOTONIC, &time);
#endif
    return (double)time.tv_sec + (double)time.tv_nsec * NANOSECOND;
}

bool Timer_expired(const Timer *timer) {
    return timer->deadline > 0 && now() >= timer->deadline;
}

static void report_progress(Calc_T calc) {
    Timer *timer = &calc->timer;
    double fraction = Context_current.has_progress ? Context_current.progress : -1;
    timer->next_report = now() + REPORT_INTERVAL;

    Context_swap(&calc->context);
    timer->observe(fraction, timer->closure);
    Context_swap(&calc->context);
}

/* Output that waits in the buffer is written from here, so slow programs show it as they go. */
static int should_stop(void *closure) {
    Calc_T calc = closure;
    Timer *timer = &calc->timer;

    if (calc->session.output.pending.length > 0 && now() >= timer->next_flush) {
        Output_try_flush(&calc->session.output);
        timer->next_flush = now() + FLUSH_INTERVAL;
    }
    if (timer->observe && now() >= timer->next_report) {
        report_progress(calc);
    }
    return timer->interrupted || calc->session.output.error != 0 || Timer_expired(timer);
}

void Timer_install(Calc_T calc) {
    Work_set_poll(should_stop, calc);
}

void Timer_start(Calc_T calc) {
    double timeout = calc->session.settings.timeout;
    calc->timer.deadline = timeout > 0 ? now() + timeout : 0;
}
