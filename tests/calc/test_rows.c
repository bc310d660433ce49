/* A host reads rows with the options of the command. */
#include <string.h>

#include "calc/calc.h"
#include "tests/support/check.h"

/* A byte at a time, so that a block ends at every place. */
static long trickle(char *bytes, size_t size, void *closure) {
    const char **rest = closure;
    if (size == 0 || **rest == '\0') {
        return 0;
    }
    *bytes = *(*rest)++;
    return 1;
}

static void check_prints(Calc_T calc, const char *source, const char *wanted) {
    CHECKF(Calc_eval(calc, source) == CALC_OK, "%s: %s", source, Calc_error(calc));
    CHECKF(strcmp(Calc_output(calc), wanted) == 0, "%s printed %s", source, Calc_output(calc));
}

TEST(each_input_has_its_own_header_and_separator) {
    const char *inputs[] = {"May\r\nItem;Net\r\n\"a\r\nb\";1.200,50 €\r\nc;\r\nd;(0,25)",
                            "NET\tItem\n1.200\ta\n0,25\tb\n"};
    Calc_T calc = Calc_new();
    CHECK(Calc_option(calc, "csv", "1") == CALC_OK);
    CHECK(Calc_option(calc, "column", "net") == CALC_OK);
    CHECK(Calc_option(calc, "decimal-comma", "1") == CALC_OK);
    CHECK(Calc_option(calc, "skip-empty", "1") == CALC_OK);
    for (size_t i = 0; i < COUNT_OF(inputs); i++) {
        Calc_set_input(calc, trickle, &inputs[i]);
        check_prints(calc, "sum(readall())", "1200.25\n");
    }
    Calc_free(&calc);
}

TEST(a_text_runs_for_each_row_of_one_run) {
    const char *inputs[] = {"a b\n2 3\n4 x\n", "b c a\n5 0 7\n"};
    Calc_T calc = Calc_new();
    CHECK(Calc_option(calc, "header", "1") == CALC_OK);
    CHECK(Calc_option(calc, "set", "s=100") == CALC_OK);

    Calc_set_input(calc, trickle, &inputs[0]);
    CHECK(Calc_option(calc, "each", "s += $a*$b") == CALC_OK);
    CHECK(Calc_eval(calc, "s") != CALC_OK && strstr(Calc_error(calc), "line 3"));
    check_prints(calc, "s", "106\n");

    Calc_set_input(calc, trickle, &inputs[1]);
    CHECK(Calc_option(calc, "each", "s += $a*$b") == CALC_OK);
    check_prints(calc, "s", "141\n");
    Calc_free(&calc);
}

TEST(a_wrong_value_is_refused) {
    const char *options[][2] = {{"column", "0"}, {"column", NULL},  {"separator", "\""},
                                {"skip", "-1"},  {"from", "bytes"}, {"set", "n"}};
    Calc_T calc = Calc_new();
    for (size_t i = 0; i < COUNT_OF(options); i++) {
        CHECKF(Calc_option(calc, options[i][0], options[i][1]) == CALC_USAGE, "option %zu", i);
    }
    Calc_free(&calc);
}
