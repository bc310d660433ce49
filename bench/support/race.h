/* The benchmarks' harness: races of our code against a rival's, one row of output for each. */
#ifndef BENCH_RACE_H
#define BENCH_RACE_H

#include <stdbool.h>

typedef void Race_runner(void *closure);

typedef struct Race {
    const char *work;
    const char *rival_name;
    double target; /* the most that our time may be, as a fraction of the rival's; or 0 */
    Race_runner *ours;
    Race_runner *rival;
    bool (*agree)(void *closure); /* compares the results of the last runs */
    void *closure;
} Race;

/* Seconds since some fixed time. */
double Race_now(void);

/* Seconds for one call. */
typedef struct Race_times {
    double first;
    double second;
} Race_times;

/* Runs the two by turns for about so many seconds, and returns the best time of each. */
Race_times Race_time(Race_runner *first, Race_runner *second, void *closure, double seconds);

/* Prints the names of the columns. */
void Race_heading(void);

/* Runs a race and prints its row. A missed target is only reported, since timings are noisy.
 * Results that differ end the program with a failure. */
void Race_run(const Race *race);

/* Defines our_NAME and gmp_NAME, in which o points to the file's own Operands. */
#define CONTEST(name, ours, theirs)                                                                \
    static void our_##name(void *closure) {                                                        \
        Operands *o = closure;                                                                     \
        ours;                                                                                      \
    }                                                                                              \
    static void gmp_##name(void *closure) {                                                        \
        Operands *o = closure;                                                                     \
        theirs;                                                                                    \
    }

#endif
