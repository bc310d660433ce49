/* One program for GMP and for xpcalc-gmp, which must print the same: driver ROUNDS SEED.
 *
 * It tries each call on many operands. They are drawn from a few variables, so every aliasing comes
 * up. A line of output has the place of the call, all the variables before it, its result, and them
 * after it. */
#ifndef TESTS_GMP_DRIVER_H
#define TESTS_GMP_DRIVER_H

#include <limits.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <gmp.h>

/* z, r and t are results, which differ from each other. Any other may be the same as any. */
extern mpz_ptr z, r, t, x, y, m;
extern mpq_ptr f, g, h;
extern unsigned long u, v;
extern long n;
extern unsigned long small, bit; /* below 12; and within a few words, often at the edge of one */
extern double d;                 /* any but a NaN, and often near x */

uint64_t below(uint64_t bound);

/* Draws the variables for another round of a call, or returns false after the last. */
bool next_round(void);

void show_call(const char *file, int line);
void show_result(long result);

/* Each shows more of a result, and returns 0. */
int show_text(const char *text);
int show_bytes(const void *bytes, size_t size);
int show_double(double value);

#define GET_IF(condition, call)                                                                    \
    while (next_round()) {                                                                         \
        (condition) ? (show_call(__FILE__, __LINE__), show_result((long)(call))) : (void)0;        \
    }
#define GET(call) GET_IF(true, call)
#define DO_IF(condition, call) GET_IF(condition, ((call), 0))
#define DO(call) DO_IF(true, call)

static inline int sign(int order) {
    return (order > 0) - (order < 0);
}

#define PICK(array) ((array)[below(sizeof(array) / sizeof((array)[0]))])

void try_integers(void);
void try_fractions(void);
void try_text(void);
void try_formats(void);
void try_large_numbers(void);
void try_random_numbers(void);

#endif
