/* What a host shares with a calculator: variables, functions, memory and news of its work. */
#include <gmp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "ap/ball/ball.h"
#include "base/mem.h"
#include "calc/calc.h"
#include "tests/support/check.h"
#include "tests/support/oracle.h"

static void check_prints(Calc_T calc, const char *source, const char *wanted) {
    CHECKF(Calc_eval(calc, source) == CALC_OK, "%s: %s", source, Calc_error(calc));
    CHECKF(strcmp(Calc_output(calc), wanted) == 0, "%s printed %s", source, Calc_output(calc));
}

TEST(numbers_go_in_and_out) {
    Calc_T calc = Calc_new();
    mpq_t wanted;
    mpq_init(wanted);
    for (int i = 0; i < 300; i++) {
        Oracle_random(mpq_numref(wanted), 4);
        mpz_ui_pow_ui(mpq_denref(wanted), 2 + Check_below(9), Check_below(30));
        AP_T top = Oracle_integer(mpq_numref(wanted));
        CHECK(Calc_set_integer(calc, "top", top) == CALC_OK);
        CHECK(Calc_eval(calc, "top*3") == CALC_OK && Calc_get_integer(calc, "ans", top) == CALC_OK);
        mpz_mul_ui(mpq_numref(wanted), mpq_numref(wanted), 3);
        CHECK(Oracle_equal(top, mpq_numref(wanted)));

        mpq_canonicalize(wanted);
        Fraction_T x = Oracle_fraction(wanted);
        CHECK(Calc_set_fraction(calc, "x", x) == CALC_OK && Calc_eval(calc, "y = x*x") == CALC_OK);
        CHECK(Calc_get_fraction(calc, "y", x) == CALC_OK);
        mpq_mul(wanted, wanted, wanted);
        CHECK(Oracle_equal_fraction(x, wanted));
        Fraction_free(&x);
        AP_free(&top);
    }
    mpq_clear(wanted);
    Calc_free(&calc);
}

TEST(a_variable_of_the_wrong_kind_is_refused) {
    Calc_T calc = Calc_new();
    AP_T z = AP_new(7);
    Fraction_T q = Fraction_new(1, 2);
    CHECK(Calc_set_string(calc, "s", "%n\") + 1") == CALC_OK);
    check_prints(calc, "half = 1/2; p = pi; len(s)", "8\n");

    const char *names[] = {"s", "half", "p", "unset"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        CHECK(Calc_get_integer(calc, names[i], z) == CALC_MATH && AP_cmpi(z, 7) == 0);
    }
    CHECK(Calc_get_fraction(calc, "p", q) == CALC_MATH);

    const char *bad_names[] = {"", "1x", "a b", "while", "x;y", NULL};
    for (size_t i = 0; i < COUNT_OF(bad_names); i++) {
        CHECKF(Calc_set_integer(calc, bad_names[i], z) == CALC_USAGE, "name %zu", i);
    }
    CHECK(Calc_set_integer(calc, "x", NULL) == CALC_USAGE);
    CHECK(Calc_set_integer(NULL, "x", z) == CALC_USAGE);
    AP_free(&z);
    Fraction_free(&q);
    Calc_free(&calc);
}

TEST(a_real_is_read_as_a_ball) {
    Calc_T calc = Calc_new();
    Ball_T ball = Ball_new();
    AP_T whole = AP_new(0);
    check_prints(calc, "x = pi*10^15; s = \"\"", "");
    CHECK(Calc_get_ball(calc, "x", ball, 200) == CALC_OK && Ball_accuracy(ball) > 190);
    CHECK(Ball_floor(whole, ball) && AP_cmpi(whole, 3141592653589793) == 0);
    AP_free(&whole);
    CHECK(Calc_get_ball(calc, "s", ball, 200) == CALC_MATH);
    Ball_free(&ball);
    Calc_free(&calc);
}

static const char *ratio(Fraction_T result, const Fraction_const_T *arguments, void *calls) {
    ++*(int *)calls;
    if (AP_sign(Fraction_numerator(arguments[1])) == 0) {
        return "no ratio to %s";
    }
    Fraction_div_to(result, arguments[0], arguments[1]);
    return NULL;
}

static const char *too_large(Fraction_T result, const Fraction_const_T *arguments, void *calc) {
    (void)result;
    (void)arguments;
    CHECK(Calc_eval(calc, "1") == CALC_USAGE);
    RAISE(Mem_Failed);
}

TEST(functions_in_c) {
    int calls = 0;
    Calc_T calc = Calc_new();
    CHECK(Calc_define(calc, "ratio", 2, ratio, &calls) == CALC_OK);
    CHECK(Calc_define(calc, "large", 0, too_large, calc) == CALC_OK);
    check_prints(calc, "f(n) = ratio(n, 8); f(2); ratio(2^70, 2^69)", "0.25\n2\n");

    CHECK(Calc_eval(calc, "ratio(1, 0)") == CALC_MATH && strstr(Calc_error(calc), "to %s"));
    CHECK(Calc_eval(calc, "ratio(1)") != CALC_OK && Calc_eval(calc, "ratio(pi, 1)") == CALC_MATH);
    CHECK(Calc_eval(calc, "large()") == CALC_MEMORY);
    CHECK(calls == 3);

    CHECK(Calc_option(calc, "rpn", "1") == CALC_OK);
    check_prints(calc, "6 4 ratio", "1.5\n");
    CHECK(Calc_define(calc, "wide", 256, ratio, NULL) == CALC_USAGE);
    CHECK(Calc_forget(calc, "ratio") == CALC_OK);
    CHECK(Calc_forget(calc, "ratio") == CALC_MATH);
    CHECK(Calc_eval(calc, "6 4 ratio") != CALC_OK);
    Calc_free(&calc);
}

TEST(options_can_be_read_back) {
    Calc_T calc = Calc_new();
    long long value = 0;
    CHECK(Calc_get_option(calc, "scale", &value) == CALC_OK && value == -1);
    CHECK(Calc_eval(calc, "scale = 3") == CALC_OK);
    CHECK(Calc_get_option(calc, "scale", &value) == CALC_OK && value == 3);

    CHECK(Calc_option(calc, "sci", "1") == CALC_OK && Calc_option(calc, "eng", "1") == CALC_OK);
    CHECK(Calc_get_option(calc, "sci", &value) == CALC_OK && value == 0);
    CHECK(Calc_get_option(calc, "eng", &value) == CALC_OK && value == 1);

    CHECK(Calc_get_option(calc, "speed", &value) == CALC_USAGE && value == 1);
    CHECK(Calc_get_option(calc, NULL, &value) == CALC_USAGE);
    CHECK(Calc_get_option(calc, "rpn", NULL) == CALC_USAGE);
    Calc_free(&calc);
}

static void append(const char *name, const char *description, void *list) {
    char *end = strchr(list, '\0');
    snprintf(end, 50, "%s|", description ? description : name);
}

TEST(names_are_listed_in_order) {
    char list[200] = "";
    Calc_T calc = Calc_new();
    check_prints(calc, "b = 2; a = 1; f(x) = x", "");
    CHECK(Calc_list(calc, CALC_VARIABLES, 1, append, list) == CALC_OK);
    CHECK(Calc_list(calc, CALC_FUNCTIONS, 0, append, list) == CALC_OK);
    CHECKF(strcmp(list, "a = 1|b = 2|f|") == 0, "%s", list);
    Calc_free(&calc);
}

TEST(a_warning_lasts_for_one_call) {
    Calc_T calc = Calc_new();
    CHECK(Calc_option(calc, "bits", "8") == CALC_OK);
    check_prints(calc, "100 + 100", "-56\n");
    CHECK(strstr(Calc_warning(calc), "overflow"));
    check_prints(calc, "1", "1\n");
    CHECK(*Calc_warning(calc) == '\0');
    Calc_free(&calc);
}

static void stop_once_under_way(double fraction, void *calc) {
    CHECK(fraction == -1 || (0 <= fraction && fraction <= 1));
    if (fraction > 0) {
        Calc_interrupt(calc);
    }
}

TEST(an_observer_hears_of_progress) {
    Calc_T calc = Calc_new();
    Calc_set_observer(calc, stop_once_under_way, calc);
    CHECK(Calc_eval(calc, "powmod(3, 7^100000, 5^100000 + 2)") == CALC_INTERRUPTED);
    Calc_free(&calc);
}

typedef struct Account {
    size_t bytes;
    long allowed; /* allocations, before one fails */
} Account;

static void *allocate(void *block, size_t old, size_t nbytes, void *closure) {
    Account *account = closure;
    if (nbytes == 0) {
        account->bytes -= old;
        free(block);
        return NULL;
    }
    if (account->allowed-- <= 0) {
        return NULL;
    }
    account->bytes += nbytes - old;
    return realloc(block, nbytes);
}

TEST(a_host_allocator_gives_all_and_gets_all_back) {
    long before = Mem_in_use();
    Calc_status status = CALC_MEMORY;
    long allowed = 0;
    for (; status != CALC_OK; allowed++) {
        Account account = {0, allowed};
        Calc_T calc = Calc_new_with(allocate, &account);
        if (calc) {
            status = Calc_eval(calc, "x = 3^100000; a[99] = x*x; len(str(a[99])); ln(2) < 1");
            CHECK(status == CALC_MEMORY || strcmp(Calc_output(calc), "95425\n1\n") == 0);
            CHECK(status == CALC_MEMORY || account.bytes > 59000);
        }
        Calc_free(&calc);
        CHECK(account.bytes == 0);
    }
    CHECK(allowed > 10 && Mem_in_use() == before);
}
