/* The library wherever a host may put it: on many threads, on small stacks, after a fork, and with
 * another locale or rounding mode. CI also runs this under ThreadSanitizer. */
#include <fenv.h>
#include <gmp.h>
#include <locale.h>
#include <mpfr.h>
#include <pthread.h>
#include <spawn.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "calc/calc.h"
#include "tests/support/check.h"

enum { THREADS = 8, SMALL_STACK = 256 << 10 };

/* Large enough for the transforms, for worker threads, and for every fast method. */
static const char program[] = "x = 3^2000000 + 1; x*x // 7^500000\n"
                              "gcd(fib(300000), fib(200000)); isqrt(20000!)\n"
                              "powmod(3, 5^900, 7^800); factor(2^101 - 1)[0]\n"
                              "floor((exp(pi) + ln(3) + atan(2) + sin(5))*10^5000)\n"
                              "PI = 1.5; printf(\"%.2f %.1e\\n\", PI, 1e-7); ndigits(10^300 - 1)";

static void find_real_sum(mpz_t z) {
    mpfr_t sum;
    mpfr_t term;
    mpfr_inits2(20000, sum, term, NULL);
    mpfr_const_pi(sum, MPFR_RNDN);
    mpfr_exp(sum, sum, MPFR_RNDN);

    int (*functions[])(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t) = {mpfr_log, mpfr_atan, mpfr_sin};
    unsigned long arguments[] = {3, 2, 5};
    for (size_t i = 0; i < COUNT_OF(functions); i++) {
        mpfr_set_ui(term, arguments[i], MPFR_RNDN);
        functions[i](term, term, MPFR_RNDN);
        mpfr_add(sum, sum, term, MPFR_RNDN);
    }
    mpz_ui_pow_ui(z, 10, 5000);
    mpfr_mul_z(sum, sum, z, MPFR_RNDN);
    mpfr_get_z(z, sum, MPFR_RNDD);
    mpfr_clears(sum, term, NULL);
}

static char *wanted;

__attribute__((constructor)) static void ask_the_oracles(void) {
    mpz_t quotient, divisor, root, power, sum, a, b;
    mpz_inits(quotient, divisor, root, power, sum, a, b, NULL);
    mpz_ui_pow_ui(a, 3, 2000000);
    mpz_add_ui(a, a, 1);
    mpz_mul(a, a, a);
    mpz_ui_pow_ui(b, 7, 500000);
    mpz_fdiv_q(quotient, a, b);
    mpz_fib_ui(divisor, 100000);
    mpz_fac_ui(root, 20000);
    mpz_sqrt(root, root);
    mpz_set_ui(power, 3);
    mpz_ui_pow_ui(a, 5, 900);
    mpz_ui_pow_ui(b, 7, 800);
    mpz_powm(power, power, a, b);
    find_real_sum(sum);

    gmp_asprintf(&wanted, "%Zd\n%Zd\n%Zd\n%Zd\n7432339208719\n%Zd\n1.50 1.0e-07\n300\n", quotient,
                 divisor, root, power, sum);
    mpz_clears(quotient, divisor, root, power, sum, a, b, NULL);
}

static Calc_T new_threaded(void) {
    Calc_T calc = Calc_new();
    Calc_option(calc, "threads", "3");
    CHECK(Calc_option(calc, "timeout", "1000.5") == CALC_OK);
    return calc;
}

/* Returns calc if it gets the right answers, and otherwise null. */
static void *compute(void *calc) {
    bool right = Calc_eval(calc, program) == CALC_OK && strcmp(Calc_output(calc), wanted) == 0;
    return right ? calc : NULL;
}

static pthread_t start(Calc_T calc, size_t stack) {
    pthread_t thread;
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    CHECK(stack == 0 || pthread_attr_setstacksize(&attributes, stack) == 0);
    CHECK(pthread_create(&thread, &attributes, compute, calc) == 0);
    pthread_attr_destroy(&attributes);
    return thread;
}

static bool ends_well(pthread_t thread) {
    void *result;
    return pthread_join(thread, &result) == 0 && result;
}

TEST(eight_calculators_on_eight_threads) {
    Calc_T calcs[THREADS];
    pthread_t threads[THREADS];
    for (int i = 0; i < THREADS; i++) {
        calcs[i] = new_threaded();
        threads[i] = start(calcs[i], 0);
    }
    for (int i = 0; i < THREADS; i++) {
        CHECK(ends_well(threads[i]));
        Calc_free(&calcs[i]);
    }
}

TEST(a_calculator_moves_between_threads) {
    Calc_T calc = new_threaded();
    CHECK(ends_well(start(calc, 0)) && compute(calc) && ends_well(start(calc, 0)));
    Calc_free(&calc);
}

TEST(a_small_stack) {
    Calc_T calc = new_threaded();
    CHECK(ends_well(start(calc, SMALL_STACK)));
    Calc_free(&calc);
}

static bool exits_well(pid_t child) {
    int status;
    return child > 0 && waitpid(child, &status, 0) == child && status == 0;
}

TEST(the_child_of_a_fork) {
    Calc_T calc = new_threaded();
    CHECK(compute(calc));
    pid_t child = fork();
    if (child == 0) {
        bool right = compute(calc);
        Calc_free(&calc);
        _exit(!right);
    }
    CHECK(exits_well(child) && compute(calc));
    Calc_free(&calc);
}

TEST(other_rounding_modes) {
    int modes[] = {FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO};
    for (size_t i = 0; i < COUNT_OF(modes); i++) {
        fesetround(modes[i]);
        Calc_T calc = new_threaded();
        bool right = compute(calc) && fegetround() == modes[i];
        fesetround(FE_TONEAREST);
        Calc_free(&calc);
        CHECKF(right, "mode %zu", i);
    }
}

/* Turkish has a decimal comma, and its own idea of the case of I. */
TEST(another_locale) {
    Check_enter_scratch();
    pid_t child;
    char *command[] = {"localedef", "-i", "tr_TR", "-f", "ISO-8859-9", "./other", NULL};
    CHECK(posix_spawnp(&child, command[0], NULL, NULL, command, environ) == 0 && exits_well(child));
    setenv("LOCPATH", ".", 1);
    CHECK(setlocale(LC_ALL, "other") && *localeconv()->decimal_point == ',');

    Calc_T calc = new_threaded();
    CHECK(compute(calc));
    CHECK(Calc_eval(calc, "obase = 36; 18") == CALC_OK && strchr(Calc_output(calc), 'I'));
    CHECK(Calc_option(calc, "timeout", "0.05") == CALC_OK);
    CHECK(Calc_eval(calc, "while (1) {}") == CALC_LIMIT);
    Calc_free(&calc);
    setlocale(LC_ALL, "C");
}
