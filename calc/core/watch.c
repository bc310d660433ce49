#include "calc/core/watch.h"

#include <pthread.h>
#include <time.h>

#include "calc/host/state.h"

enum {
    UNCHECKED_DEPTH = 8,     /* finding the stack's end is slow, so shallow input never asks */
    STACK_RESERVE = 48 << 10 /* for whatever the deepest level calls */
};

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

bool Watch_expired(const Watch *watch) {
    return watch->deadline > 0 && now() >= watch->deadline;
}

static void report_progress(Calc_T calc) {
    Watch *watch = &calc->watch;
    double fraction = Context_current.has_progress ? Context_current.progress : -1;
    watch->next_report = now() + REPORT_INTERVAL;

    Context_swap(&calc->context);
    watch->observe(fraction, watch->closure);
    Context_swap(&calc->context);
}

/* Output that waits in the buffer is written from here, so slow programs show it as they go. */
static int should_stop(void *closure) {
    Calc_T calc = closure;
    Watch *watch = &calc->watch;

    if (calc->output.pending.length > 0 && now() >= watch->next_flush) {
        Output_try_flush(calc);
        watch->next_flush = now() + FLUSH_INTERVAL;
    }
    if (watch->observe && now() >= watch->next_report) {
        report_progress(calc);
    }
    return watch->interrupted || calc->output.error != 0 || Watch_expired(watch);
}

void Watch_install(Calc_T calc) {
    Work_set_poll(should_stop, calc);
}

void Watch_start(Calc_T calc) {
    double timeout = calc->settings.timeout;
    calc->watch.deadline = timeout > 0 ? now() + timeout : 0;
}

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

void Watch_depth(Calc_T calc, int depth) {
    static _Thread_local uintptr_t stack_end;
    if (depth <= UNCHECKED_DEPTH) {
        return;
    }
    if (depth > MOST_NESTING) {
        Fault_raise(calc, CALC_LIMIT, "nested more than %d deep", MOST_NESTING);
    }

    if (stack_end == 0) {
        stack_end = find_stack_end();
    }
    if ((uintptr_t)__builtin_frame_address(0) - stack_end < STACK_RESERVE) {
        Fault_raise(calc, CALC_LIMIT, "nested too deep for this thread's stack");
    }
}
