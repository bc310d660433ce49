/* The longest time between two polls, which bounds how long an interruption waits. */
#include <math.h>
#include <stdio.h>

#include "ap/ball/ball.h"
#include "base/mem.h"
#include "base/work.h"
#include "bench/support/race.h"

enum { DIGITS = 100000000, DECIMAL = 10, MILLISECONDS = 1000, TARGET = 200 };

static double last_poll;
static double longest_gap;

static int note_poll(void *unused) {
    (void)unused;
    double now = Race_now();
    longest_gap = fmax(longest_gap, now - last_poll);
    last_poll = now;
    return 0;
}

static void report(const char *work) {
    note_poll(NULL);
    double wait = longest_gap * MILLISECONDS;
    printf("%-40s %6.0f ms %7d  %s\n", work, wait, TARGET, wait <= TARGET ? "met" : "MISSED");
    longest_gap = 0;
}

int main(void) {
    AP_T x = AP_new(DECIMAL + 1);
    AP_T z = AP_new(0);
    Ball_T pi = Ball_new();
    printf("%-40s %9s %7s\n", "interruption at 10^8 digits, 2 threads", "longest", "target");
    Work_set_threads(2);
    Work_set_poll(note_poll, NULL);
    last_poll = Race_now();

    AP_powu_to(x, x, DIGITS);
    report("power");
    AP_mul_to(z, x, AP_addi_to(z, x, 2));
    report("multiply");
    AP_div_to(z, z, x);
    report("divide");
    AP_isqrt_to(z, x);
    report("square root");
    char *text = AP_tostr(NULL, 0, DECIMAL, x);
    report("print");
    AP_fromstr_to(z, text, DECIMAL, NULL);
    report("parse");
    Ball_pi(pi, AP_bit_length(x));
    report("pi");

    int status = AP_cmp(x, z) != 0;
    FREE(text);
    Ball_free(&pi);
    AP_free(&z);
    AP_free(&x);
    return status;
}
