/* XP leaks nothing when an allocation fails or a poll interrupts it, and needs little stack. */
#include <pthread.h>
#include <string.h>

#include "base/mem.h"
#include "base/work.h"
#include "tests/support/check.h"
#include "xp/mul/mul.h"
#include "xp/xp.h"

enum { MOST = 40000, SMALL_STACK = 256 * 1024 };

static XP_digit x[MOST];
static XP_digit y[MOST];
static XP_digit z[2 * MOST];
static char text[20 * MOST];

typedef struct Lengths {
    size_t n;
    size_t m;
} Lengths;

static void multiply(void *closure) {
    const Lengths *lengths = closure;
    XP_mul(z, lengths->n, x, lengths->m, y);
}

static void divide(void *closure) {
    const Lengths *lengths = closure;
    XP_div(lengths->n, z, x, lengths->m, y, z + MOST);
}

static void convert(void *closure) {
    size_t n = ((const Lengths *)closure)->n;
    size_t length = XP_tostr(text, n, x, 10);
    CHECK(XP_fromstr(z, text, length, 10) == n && XP_cmp(n, z, x) == 0);
}

static Lengths fill(size_t n, size_t m) {
    for (size_t i = 0; i < MOST; i++) {
        x[i] = Check_random();
        y[i] = Check_random();
    }
    return (Lengths){n, m};
}

static void check_both(void run(void *closure), size_t n, size_t m) {
    Lengths lengths = fill(n, m);
    Check_each_allocation(run, &lengths);
    Check_each_poll(run, &lengths);
}

TEST(products) {
    size_t past_schoolbook = Mul_karatsuba_threshold(false) + 12;
    check_both(multiply, 5 * past_schoolbook, past_schoolbook);
    check_both(multiply, 9000, 3000);
    check_both(multiply, 5000, 300);

    Lengths lengths = fill(160, 160);
    Check_each_allocation(multiply, &lengths);
    lengths = fill(9000, 3);
    Check_each_poll(multiply, &lengths);
}

TEST(products_on_threads) {
    Work_set_threads(2);
    check_both(multiply, 4000, 4000);
    Work_set_threads(1);
}

TEST(divisions) {
    check_both(divide, 400, 100);
    check_both(divide, 2400, 1200);
}

TEST(conversions) {
    check_both(convert, 1200, 0);
}

static void *run_everything(void *lengths) {
    multiply(lengths);
    divide(lengths);
    convert(lengths);
    return lengths;
}

TEST(conversions_on_threads) {
    Work_set_threads(2);
    Lengths lengths = fill(4500, 0);
    Check_each_allocation(convert, &lengths);
    Work_set_threads(1);
}

TEST(small_stack) {
    Lengths lengths = fill(MOST, MOST / 2);
    pthread_attr_t attributes;
    pthread_t thread;
    void *result = NULL;

    CHECK(pthread_attr_init(&attributes) == 0);
    CHECK(pthread_attr_setstacksize(&attributes, SMALL_STACK) == 0);
    CHECK(pthread_create(&thread, &attributes, run_everything, &lengths) == 0);
    CHECK(pthread_join(thread, &result) == 0 && result == &lengths);
    pthread_attr_destroy(&attributes);
}
