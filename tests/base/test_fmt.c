/* The oracle is the C library's printf. */
#include <float.h>
#include <limits.h>
#include <math.h>
#include <string.h>

#include "fmt.h"
#include "mem.h"
#include "tests/support/check.h"

static void check_like_printf(const char *format, ...) {
    char expected[600];
    char actual[600];
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(expected, sizeof expected, format, arguments);
    va_end(arguments);

    va_start(arguments, format);
    int actual_length = Fmt_vsfmt(actual, sizeof actual, format, arguments);
    va_end(arguments);
    CHECKF(actual_length == length && strcmp(actual, expected) == 0, "%s gave [%s], not [%s]",
           format, actual, expected);
}

/* Returns a specifier for code with random flags from the given ones, a width and a precision. */
static const char *random_format(const char *flags, char code) {
    static const char *const widths[] = {"", "1", "4", "13", "300"};
    static const char *const precisions[] = {"", "", ".0", ".1", ".5", ".17", ".99"};
    static char format[20];

    char *next = format;
    *next++ = '%';
    for (; *flags; flags++) {
        *next = *flags;
        next += Check_below(3) == 0;
    }
    sprintf(next, "%s%s%c", widths[Check_below(COUNT_OF(widths))],
            precisions[Check_below(COUNT_OF(precisions))], code);
    return format;
}

TEST(conversions_match_printf) {
    static const int ints[] = {0, 1, -1, 42, -98765, INT_MAX, INT_MIN};
    static const double doubles[] = {0, -0.0, 1, 0.5, -2.75, 1e-7, 1e21, -DBL_MAX, INFINITY, NAN};

    for (int round = 0; round < 5000; round++) {
        int n = ints[Check_below(COUNT_OF(ints))];
        check_like_printf(random_format("-+ 0", 'd'), n);
        check_like_printf(random_format("-0", "oux"[round % 3]), n);
        check_like_printf(random_format("-+ 0", "efg"[round % 3]),
                          doubles[Check_below(COUNT_OF(doubles))]);
        check_like_printf(random_format("-", 's'), &"some text"[round % 10]);
    }
    check_like_printf("100%% %c|%3c|%-3c|", 'a', 0xE9, 'c');
    check_like_printf("%*d|%*d|%.*s|%0*.*d", 5, 1, -5, 2, 2, "abc", 6, -1, 3);
    check_like_printf("%.3s", (char[]){'a', 'b', 'c'});
    check_like_printf("");
}

TEST(pointers_are_hex) {
    char text[40];
    Fmt_sfmt(text, sizeof text, "%p %4p", (void *)0x123456789abc, NULL);
    CHECK(strcmp(text, "123456789abc    0") == 0);
}

TEST(a_buffer_is_never_overrun) {
    static char text[] = "#######";
    CHECK(Fmt_sfmt(text, 4, "%d", 123) == 3 && strcmp(text, "123") == 0);
    CHECK_RAISES(Fmt_Overflow, Fmt_sfmt(text, 4, "%d", 4567));
    CHECK(memcmp(text, "456\0###", sizeof text) == 0);
}

TEST(strings_grow) {
    for (int width = 1; width < 1000; width++) {
        char *string = Fmt_string("<%*s>", width, "x");
        CHECK(strlen(string) == (size_t)width + 2 && strcmp(string + width, "x>") == 0);
        FREE(string);
    }
}

TEST(streams) {
    char text[20] = "";
    FILE *stream = fmemopen(text, sizeof text, "w");
    CHECK(stream);
    Fmt_fprint(stream, "%s ", "one");

    FILE *standard = stdout;
    stdout = stream;
    Fmt_print("%d", 2);
    stdout = standard;
    fclose(stream);
    CHECK(strcmp(text, "one 2") == 0);
}

static int add_byte(int c, void *sum) {
    *(int *)sum += c;
    return c;
}

TEST(put_gets_unsigned_bytes) {
    int sum = 0;
    Fmt_fmt(add_byte, &sum, "\xFF%s%c", "\x80", 0);
    CHECK(sum == 0xFF + 0x80);
}

static void describe(int code, va_list *app, int put(int c, void *cl), void *cl,
                     unsigned char flags[], int width, int precision) {
    Fmt_fmt(put, cl, "%c:%s:%d:%d:%d:%d", code, va_arg(*app, char *), flags['-'], flags['#'], width,
            precision);
}

TEST(new_conversions_and_flags) {
    char text[80];
    CHECK(!Fmt_register('@', describe));
    Fmt_sfmt(text, sizeof text, "%--7@ %d", "a", 9);
    CHECK(strcmp(text, "@:a:2:0:7:-2147483648 9") == 0);

    const char *usual = Fmt_flags;
    Fmt_flags = "#";
    Fmt_sfmt(text, sizeof text, "%#.3@", "b");
    Fmt_flags = usual;
    CHECK(strcmp(text, "@:b:0:1:-2147483648:3") == 0);
    CHECK(Fmt_register('@', NULL) == describe);
}

static void note_block(const char *bytes, size_t length, void *cl) {
    (void)bytes;
    size_t *calls_and_bytes = cl;
    calls_and_bytes[0]++;
    calls_and_bytes[1] += length;
}

TEST(a_million_digits_reach_a_sink_in_one_call) {
    static char digits[1000000];
    memset(digits, '7', sizeof digits);
    unsigned char flags[256] = {0};
    size_t seen[2] = {0};
    Fmt_sink_T sink = {note_block, seen};

    Fmt_putd_size(digits, sizeof digits, Fmt_sink_put, &sink, flags, INT_MIN, INT_MIN);
    Fmt_puts(digits, sizeof digits, Fmt_sink_put, &sink, flags, 10, INT_MIN);
    CHECK(seen[0] == 2 && seen[1] == 2 * sizeof digits);
}

TEST(checked_errors) {
    static const char *const formats[] = {"%", "%q", "%5", "%99999999999d", "%.100f", NULL};
    static char text[300];
    for (volatile size_t i = 0; i < COUNT_OF(formats); i++) {
        CHECK_RAISES(Assert_Failed, Fmt_string(formats[i], 1.0));
    }

    memset(text, '-', sizeof text - 1);
    text[0] = '%';
    text[sizeof text - 2] = 'd';
    CHECK_RAISES(Assert_Failed, Fmt_string(text, 1));
    CHECK_RAISES(Assert_Failed, Fmt_string("%s", NULL));
    CHECK_RAISES(Assert_Failed, Fmt_string("%*d", INT_MIN, 1));
    CHECK_RAISES(Assert_Failed, Fmt_sfmt(text, 0, ""));
    CHECK_RAISES(Assert_Failed, Fmt_fmt(NULL, NULL, ""));
    CHECK_RAISES(Assert_Failed, Fmt_register(0, describe));
    CHECK_RAISES(Assert_Failed, Fmt_register(256, describe));
}
