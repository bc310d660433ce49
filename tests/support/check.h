/* The test harness. A test program defines cases, and needs no main:
 *
 *     TEST(sum_carries) {
 *         CHECK(z[1] == 1);
 *         CHECKF(equal, "n = %zu", n);
 *         CHECK_RAISES(Mem_Failed, ALLOC(LONG_MAX));
 *     }
 *
 * A failed check or a stray exception ends its case. Arguments name the cases to run. */
#ifndef TESTS_CHECK_H
#define TESTS_CHECK_H

#include <stddef.h>
#include <stdint.h>

#include "base/except.h"

void Check_register(const char *name, void run(void));
__attribute__((noreturn, format(printf, 3, 4))) void Check_fail(const char *file, int line,
                                                                const char *format, ...);

/* Random numbers. Each case starts from the same seed, which TEST_SEED changes. */
uint64_t Check_random(void);
uint64_t Check_below(uint64_t bound);

/* Fills n words with uniform bits, long runs of 0 and 1, or all ones. The top word is not 0. */
void Check_fill(size_t n, uint64_t *words);

/* Calls run(closure) again and again, failing its first allocation, then its second and so on,
 * until it ends unharmed. Checks that each failure raises Mem_Failed or Arena_Failed and leaks
 * nothing. For tests/memory only. */
void Check_each_allocation(void run(void *closure), void *closure);

/* The same, interrupting it at each poll in turn. Checks that it polls at all. */
void Check_each_poll(void run(void *closure), void *closure);

/* Makes a new empty directory the current one, until the program ends. */
void Check_enter_scratch(void);

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

#define TEST(name)                                                                                 \
    static void test_##name(void);                                                                 \
    __attribute__((constructor)) static void register_##name(void) {                               \
        Check_register(#name, test_##name);                                                        \
    }                                                                                              \
    static void test_##name(void)

#define CHECKF(condition, ...) ((condition) ? (void)0 : Check_fail(__FILE__, __LINE__, __VA_ARGS__))
#define CHECK(condition) CHECKF(condition, "%s", #condition)

#define CHECK_RAISES(e, statement)                                                                 \
    TRY {                                                                                          \
        statement;                                                                                 \
        Check_fail(__FILE__, __LINE__, "%s did not raise %s", #statement, #e);                     \
    }                                                                                              \
    EXCEPT(e) {                                                                                    \
    }                                                                                              \
    END_TRY

#endif
