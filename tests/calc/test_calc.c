/* calc.h, as a host uses it. */
#include <errno.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/mem.h"
#include "calc/calc.h"
#include "tests/support/check.h"

static void check_prints(Calc_T calc, const char *source, const char *wanted) {
    CHECKF(Calc_eval(calc, source) == CALC_OK, "%s: %s", source, Calc_error(calc));
    CHECKF(strcmp(Calc_output(calc), wanted) == 0, "%s printed %s", source, Calc_output(calc));
    CHECK(*Calc_error(calc) == '\0');
}

TEST(calculators_are_independent) {
    long before = Mem_in_use();
    Calc_T one = Calc_new();
    Calc_T other = Calc_new();
    CHECK(Calc_option(one, "digits", "3") == CALC_OK);

    check_prints(one, "x = 2/3", "");
    check_prints(one, "x; x + 1", "0.667\n1.67\n");
    CHECK(Calc_eval(other, "x") == CALC_MATH);
    CHECK(Mem_in_use() == before);

    Calc_free(&one);
    Calc_free(&other);
    CHECK(!one);
}

TEST(statuses_tell_errors_apart) {
    static const struct {
        const char *source;
        Calc_status status;
    } cases[] = {{"1 2", CALC_SYNTAX},         {"1 +", CALC_INCOMPLETE},
                 {"(1", CALC_INCOMPLETE},      {"if (1) {", CALC_INCOMPLETE},
                 {"1/0", CALC_MATH},           {"read()", CALC_MATH},
                 {"2^10^15", CALC_MEMORY},     {"f() = f(); f()", CALC_LIMIT},
                 {"while (1) {}", CALC_LIMIT}, {NULL, CALC_USAGE}};
    Calc_T calc = Calc_new();
    Calc_option(calc, "timeout", "0.2");
    check_prints(calc, "kept = 2^64", "");

    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        CHECKF(Calc_eval(calc, cases[i].source) == cases[i].status, "%zu: %s", i, Calc_error(calc));
        CHECK(strstr(Calc_error(calc), "error: "));
        check_prints(calc, "kept", "18446744073709551616\n");
    }

    CHECK(Calc_eval(calc, "1; 1/0") == CALC_MATH && strcmp(Calc_output(calc), "1\n") == 0);
    CHECK(strcmp(Calc_error(calc), "<eval>:1:5: error: division by zero\n  1; 1/0\n      ^") == 0);
    CHECK(Calc_option(calc, "colour", "1") == CALC_USAGE);
    CHECK(Calc_option(calc, "rpn", "yes") == CALC_USAGE);
    CHECK(Calc_eval(NULL, "1") == CALC_USAGE);
    Calc_free(&calc);
}

TEST(exit_ends_only_the_program) {
    Calc_T calc = Calc_new();
    check_prints(calc, "1; exit(3); 2", "1\n");
    CHECK(Calc_exit_status(calc) == 3);
    check_prints(calc, "2", "2\n");
    CHECK(Calc_exit_status(calc) == -1);
    Calc_free(&calc);
}

TEST(each_rpn_program_prints_its_top) {
    Calc_T calc = Calc_new();
    Calc_option(calc, "rpn", NULL);
    check_prints(calc, "1 2", "2\n");
    check_prints(calc, "+", "3\n");
    check_prints(calc, "p 1 +", "3\n");
    Calc_free(&calc);
}

typedef struct Bytes {
    const char *next;
    size_t length;
} Bytes;

static long read_one_byte(char *buffer, size_t size, void *closure) {
    Bytes *bytes = closure;
    if (bytes->length == 0 || size == 0) {
        return 0;
    }
    *buffer = *bytes->next++;
    bytes->length--;
    return 1;
}

TEST(reads_may_end_anywhere) {
    static const char utf8[] = "\xEF\xBB\xBF"
                               "6 \xC3\x97\r\n7\r\n\"\xF0\x9D\x9B\x91\"\r1/0";
    static const char utf16[] = "\xFF\xFE"
                                "6\0\xD7\0\r\0\n\0"
                                "7\0\r\0\n\0\"\0\x35\xD8\xD1\xDE\"\0\r\0"
                                "1\0/\0"
                                "0\0";
    Bytes texts[] = {{utf8, sizeof utf8 - 1}, {utf16, sizeof utf16 - 1}};

    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        Calc_T calc = Calc_new();
        CHECK(Calc_run(calc, "text", read_one_byte, &texts[i]) == CALC_MATH);
        CHECK(strcmp(Calc_output(calc), "42\n\xF0\x9D\x9B\x91\n") == 0);
        CHECK(strncmp(Calc_error(calc), "text:4:2: ", strlen("text:4:2: ")) == 0);
        Calc_free(&calc);
    }
}

static int count_write(const char *bytes, size_t length, void *writes) {
    (void)bytes;
    (void)length;
    ++*(int *)writes;
    return 0;
}

static int fail_write(const char *bytes, size_t length, void *calc) {
    (void)bytes;
    (void)length;
    errno = Calc_eval(calc, "1") == CALC_USAGE ? ENOSPC : EINVAL;
    return -1;
}

TEST(output_is_written_in_blocks) {
    Calc_T calc = Calc_new();
    int writes = 0;
    Calc_set_output(calc, count_write, &writes);
    check_prints(calc, "for (i = 0; i < 100000; i++) i", "");
    CHECK(writes > 0 && writes < 1000);

    Calc_set_output(calc, fail_write, calc);
    CHECK(Calc_eval(calc, "while (1) 1") == CALC_IO && strstr(Calc_error(calc), strerror(ENOSPC)));
    Calc_set_output(calc, NULL, NULL);
    check_prints(calc, "i", "100000\n");
    Calc_free(&calc);
}

static atomic_bool finished;

static void *keep_interrupting(void *calc) {
    while (!finished) {
        Calc_interrupt(calc);
    }
    return NULL;
}

TEST(another_thread_interrupts) {
    Calc_T calc = Calc_new();
    check_prints(calc, "x = 5", "");

    pthread_t thread;
    CHECK(pthread_create(&thread, NULL, keep_interrupting, calc) == 0);
    Calc_status looping = Calc_eval(calc, "while (1) {}");
    Calc_status multiplying = Calc_eval(calc, "x = 3^(10^9) | 1");
    finished = true;
    pthread_join(thread, NULL);

    CHECK(looping == CALC_INTERRUPTED && multiplying == CALC_INTERRUPTED);
    check_prints(calc, "x", "5\n");
    Calc_free(&calc);
}

static void *nest_deeply(void *calc) {
    static char source[20000];
    char *end = source;
    for (int i = 0; i < 1000; i++) {
        end = stpcpy(end, "0||1&&1|1&1+1*(");
    }
    *end++ = '1';
    memset(end, ')', 1000);
    return Calc_eval(calc, source) == CALC_LIMIT ? calc : NULL;
}

TEST(a_small_stack_is_a_limit_and_not_a_crash) {
    Calc_T calc = Calc_new();
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, 128 << 10);

    pthread_t thread;
    void *result;
    CHECK(pthread_create(&thread, &attributes, nest_deeply, calc) == 0);
    pthread_join(thread, &result);
    pthread_attr_destroy(&attributes);

    CHECKF(result == calc, "%s", Calc_error(calc));
    check_prints(calc, "1", "1\n");
    Calc_free(&calc);
}

TEST(each_builtin_prints_its_example) {
    Check_enter_scratch();
    size_t count = 0;
    for (; Calc_builtin_at(count, NULL); count++) {
        const char *group;
        const Calc_builtin *builtin = Calc_builtin_at(count, &group);
        char wanted[1000];
        snprintf(wanted, sizeof wanted, "%s%s", builtin->result, *builtin->result ? "\n" : "");

        Calc_T calc = Calc_new();
        Calc_set_input(calc, read_one_byte, &(Bytes){"", 0});
        Calc_option(calc, "files", "1");
        Calc_option(calc, "bits", strstr(group, "--bits 32") ? "32" : "0");
        CHECK(strstr(builtin->example, builtin->name));
        check_prints(calc, builtin->example, wanted);
        Calc_free(&calc);
    }
    CHECK(count > 0);
}
