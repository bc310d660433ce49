/* Noise only ever adds time, so the best of several turns is the fairest figure. Taking turns gives
 * both sides the same weather. */
#include "bench/support/race.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { FEWEST_TURNS = 3 };

static const double SHORTEST_TURN = 2e-4;
static const double RACE_SECONDS = 0.25;
static const double NANOSECOND = 1e-9;
static const double MICROSECOND = 1e-6;

double Race_now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec * NANOSECOND;
}

static double time_turn(Race_runner *runner, void *closure, long calls) {
    double start = Race_now();
    for (long i = 0; i < calls; i++) {
        runner(closure);
    }
    return (Race_now() - start) / (double)calls;
}

Race_times Race_time(Race_runner *first, Race_runner *second, void *closure, double seconds) {
    /* The first call fills caches, and is no guide to the length of a turn. */
    first(closure);
    long calls = 1;
    while (time_turn(first, closure, calls) * (double)calls < SHORTEST_TURN) {
        calls *= 2;
    }

    Race_times best = {INFINITY, INFINITY};
    double end = Race_now() + seconds;
    for (int turn = 0; turn < FEWEST_TURNS || Race_now() < end; turn++) {
        best.first = fmin(best.first, time_turn(first, closure, calls));
        best.second = fmin(best.second, time_turn(second, closure, calls));
    }
    return best;
}

void Race_heading(void) {
    printf("%-40s %-6s %14s %14s %6s %7s\n", "work", "rival", "ours (us)", "rival's (us)", "ratio",
           "target");
}

void Race_run(const Race *race) {
    Race_times times = Race_time(race->ours, race->rival, race->closure, RACE_SECONDS);
    if (!race->agree(race->closure)) {
        fprintf(stderr, "%s: our result differs from %s's\n", race->work, race->rival_name);
        exit(EXIT_FAILURE);
    }

    double ratio = times.first / times.second;
    printf("%-40s %-6s %14.4f %14.4f %6.2f", race->work, race->rival_name,
           times.first / MICROSECOND, times.second / MICROSECOND, ratio);
    if (race->target > 0) {
        printf(" %7.2f  %s", race->target, ratio <= race->target ? "met" : "MISSED");
    }
    putchar('\n');
    fflush(stdout);
}
