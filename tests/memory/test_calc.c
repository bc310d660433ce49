/* Fails each allocation of a script in turn. */
#include <stdbool.h>
#include <string.h>

#include "base/mem.h"
#include "calc/calc.h"
#include "tests/support/check.h"

static void count_block(const void *ptr, long size, const char *file, int line, void *count) {
    (void)ptr;
    (void)size;
    (void)file;
    (void)line;
    ++*(long *)count;
}

static long live_blocks(void) {
    long count = 0;
    Mem_leak(count_block, &count);
    return count;
}

static long read_numbers(char *buffer, size_t size, void *closure) {
    static const char numbers[] = "1.5 -123456789012345678901234567890\n1e-30\n";
    bool *done = closure;
    CHECK(size >= sizeof numbers);
    memcpy(buffer, numbers, sizeof numbers);
    long length = *done ? 0 : (long)strlen(numbers);
    *done = true;
    return length;
}

/* Returns whether the script ran to its end. */
static bool survives(const char *option, const char *script, long allocation) {
    bool input_done = false;
    Calc_T calc = Calc_new();
    Calc_set_input(calc, read_numbers, &input_done);
    Calc_option(calc, "files", "1");
    CHECK(Calc_eval(calc, "kept = [2^64, \"s\"]; twice(x) = 2*x") == CALC_OK);
    CHECK(Calc_option(calc, option, strcmp(option, "bits") == 0 ? "96" : "1") == CALC_OK);

    CHECK(Mem_fail_after(allocation));
    Calc_status status = Calc_eval(calc, script);
    Mem_fail_after(-1);
    CHECKF(status == CALC_OK || status == CALC_MEMORY, "%ld: %s", allocation, Calc_error(calc));

    CHECK(Calc_option(calc, option, "0") == CALC_OK);
    CHECK(Calc_eval(calc, "kept == [twice(2^63), \"s\"] ? \"ok\" : 0") == CALC_OK);
    CHECK(strcmp(Calc_output(calc), "ok\n") == 0);
    Calc_free(&calc);
    return status == CALC_OK;
}

/* The live blocks are counted once, since that is slow and a leak stays. */
static void fail_each_allocation(const char *option, const char *script) {
    long before = live_blocks();
    long allocation = 0;
    while (!survives(option, script, allocation)) {
        allocation++;
    }
    CHECKF(allocation > 0 && live_blocks() == before, "%s leaks", script);
}

TEST(making_a_calculator) {
    long before = live_blocks();
    Calc_T calc = NULL;
    for (long allocation = 0; !calc; allocation++) {
        CHECK(live_blocks() == before);
        CHECK(Mem_fail_after(allocation));
        calc = Calc_new();
    }
    Mem_fail_after(-1);
    Calc_free(&calc);
}

TEST(arithmetic) {
    fail_each_allocation("int", "x = 3^5000; x*x/(x + 1) % 30! << 70 & -x; ~0x123456789abcdef012");
    fail_each_allocation("fraction", "x = 2^70/3; x^-2 + x // 0.7 - x % 1e-30; x < 1/7");
    fail_each_allocation("keep-going", "2^-70; 1/3; scale = 30; 10^30/7; obase = 3; 2^70");
}

TEST(programs) {
    fail_each_allocation("int", "define f(n) { auto t = 100000000000000000000, a[]\n"
                                "a[n] = t; return n ? f(n - 1) : a }\n"
                                "for (i = 0; i < 2; i++) if (i) f(20) else print \"a\" + \"b\"\n"
                                "f(n) = n; b = kept; b[3][1] = b; b[0] += 1; b");
}

TEST(rpn) {
    fail_each_allocation("rpn",
                         "2 70 ^ dup =x -100000000000000000000 / twice abs \"s\" swap f c x");
}

TEST(builtins) {
    Check_enter_scratch();
    for (size_t i = 0; Calc_builtin_at(i, NULL); i++) {
        const char *group;
        const char *example = Calc_builtin_at(i, &group)->example;
        fail_each_allocation(strstr(group, "--bits") ? "bits" : "fraction", example);
    }
    fail_each_allocation("fraction",
                         "a = readall(); x = a[1]/7; [sum(a), prod(a), median(a), rem(x, 3)]"
                         "; round(x, 2); printf(\"%f %e %s\", x, x, a)");
}
