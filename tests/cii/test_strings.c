/* Str against searches that try each place in turn, and the two ways of writing a conversion. */
#include <limits.h>
#include <stdbool.h>
#include <string.h>

#include "compat/cii/include/ap.h"
#include "compat/cii/include/mem.h"
#include "compat/cii/include/str.h"
#include "compat/cii/include/text.h"
#include "tests/support/check.h"

#define REFUSED(statement) CHECK_RAISES(Assert_Failed, statement)

enum { STEPS = 5000, MOST = 12, ROOM = 8 * MOST };

/* A string with two positions, and the offsets and bytes between them. */
typedef struct Sample {
    char s[MOST];
    int i, j, lo, hi;
    char part[MOST];
} Sample;

static int below(int bound) {
    return (int)Check_below((uint64_t)bound);
}

static Sample sample(int most) {
    Sample x = {0};
    int length = below(most);
    for (int k = 0; k < length; k++) {
        x.s[k] = "aab\xE9"[below(4)];
    }

    int one = below(length + 1);
    int other = below(length + 1);
    x.i = below(2) ? one + 1 : one - length;
    x.j = below(2) ? other + 1 : other - length;
    x.lo = one < other ? one : other;
    x.hi = one + other - x.lo;
    memcpy(x.part, x.s + x.lo, (size_t)(x.hi - x.lo));
    CHECK(Str_pos(x.s, x.i) == one + 1 && Str_len(x.s, x.i, x.j) == x.hi - x.lo);
    return x;
}

static bool gives(char *string, const char *expected) {
    bool same = strcmp(string, expected) == 0;
    FREE(string);
    return same;
}

static int sign(int n) {
    return (n > 0) - (n < 0);
}

TEST(new_strings) {
    Fmt_register('S', Str_fmt);
    for (int step = 0; step < STEPS; step++) {
        Sample x = sample(MOST);
        Sample y = sample(MOST);
        int length = x.hi - x.lo;
        char model[ROOM];
        CHECK(gives(Str_sub(x.s, x.i, x.j), x.part));
        CHECK(sign(Str_cmp(x.s, x.i, x.j, y.s, y.i, y.j)) == sign(strcmp(x.part, y.part)));

        int n = below(4);
        snprintf(model, (size_t)n * length + 1, "%s%s%s", x.part, x.part, x.part);
        CHECK(gives(Str_dup(x.s, x.i, x.j, n), model));
        snprintf(model, ROOM, "%s%s", x.part, y.part);
        CHECK(gives(Str_cat(x.s, x.i, x.j, y.s, y.i, y.j), model));
        snprintf(model, ROOM, "%s-%s", y.part, x.part);
        CHECK(gives(Str_catv(y.s, y.i, y.j, "-", 1, 0, x.s, x.i, x.j, NULL), model));
        snprintf(model, ROOM, "%-6.4s|%5s|", x.part, y.part);
        CHECK(gives(Fmt_string("%-6.4S|%5S|", x.s, x.i, x.j, y.s, y.i, y.j), model));

        char reversed[MOST] = {0};
        char mapped[MOST] = {0};
        for (int k = 0; k < length; k++) {
            reversed[k] = x.part[length - 1 - k];
            mapped[k] = (char)(x.part[k] == 'a' ? 'z' : x.part[k] == 'b' ? 'b' : 'a');
        }
        CHECK(gives(Str_reverse(x.s, x.i, x.j), reversed));
        CHECK(gives(Str_map(x.s, x.i, x.j,
                            "a\xE9"
                            "a",
                            "yaz"),
                    mapped));
    }
    CHECK(gives(Str_catv(NULL), ""));
}

static int first_and_last(const Sample *x, const char *sought, bool is_set, int *last) {
    int first = 0;
    int length = is_set ? 1 : (int)strlen(sought);
    *last = 0;
    for (int k = x->lo; k + length <= x->hi; k++) {
        if (is_set ? strchr(sought, x->s[k]) != NULL : strncmp(x->s + k, sought, length) == 0) {
            first = first ? first : k + 1;
            *last = k + 1;
        }
    }
    return first;
}

TEST(searches) {
    for (int step = 0; step < STEPS; step++) {
        Sample x = sample(MOST);
        Sample y = sample(4);
        int last;
        CHECK(Str_chr(x.s, x.i, x.j, 'b') == first_and_last(&x, "b", true, &last));
        CHECK(Str_rchr(x.s, x.i, x.j, 'b') == last);
        CHECK(Str_upto(x.s, x.i, x.j, y.s) == first_and_last(&x, y.s, true, &last));
        CHECK(Str_rupto(x.s, x.i, x.j, y.s) == last);

        int first = first_and_last(&x, y.s, false, &last);
        int length = (int)strlen(y.s);
        CHECK(Str_find(x.s, x.i, x.j, y.s) == first && Str_rfind(x.s, x.i, x.j, y.s) == last);
        CHECK(Str_match(x.s, x.i, x.j, y.s) == (first == x.lo + 1 ? first + length : 0));
        CHECK(Str_rmatch(x.s, x.i, x.j, y.s) == (last + length == x.hi + 1 ? last : 0));

        int run = (int)strspn(x.part, y.s);
        CHECK(Str_many(x.s, x.i, x.j, y.s) == (run ? x.lo + run + 1 : 0));
        CHECK(Str_any(x.s, x.lo + 1, y.s) == (strspn(x.s + x.lo, y.s) ? x.lo + 2 : 0));
        int start = x.hi;
        while (start > x.lo && strchr(y.s, x.s[start - 1])) {
            start--;
        }
        CHECK(Str_rmany(x.s, x.i, x.j, y.s) == (start < x.hi ? start + 1 : 0));
    }
}

TEST(str_and_text_each_remember_a_mapping) {
    REFUSED(Text_map(Text_null, NULL, NULL));
    CHECK(!Str_map(NULL, 0, 0, "ab", "xy"));
    Text_map(Text_null, &Text_lcase, &Text_ucase);
    REFUSED(Str_map("a", 1, 0, "ab", "x"));

    CHECK(gives(Str_map("abc", 1, 0, NULL, NULL), "xyc"));
    CHECK(gives(Text_get(NULL, 0, Text_map(Text_box("ab1", 3), NULL, NULL)), "AB1"));
}

TEST(errors) {
    REFUSED(Str_sub(NULL, 1, 0));
    REFUSED(Str_sub("abc", 5, 0));
    REFUSED(Str_pos("abc", -4));
    REFUSED(Str_len("abc", INT_MIN, 0));
    REFUSED(Str_dup("abc", 1, 0, -1));
    REFUSED(Str_cat("abc", 1, 0, NULL, 1, 0));
    REFUSED(Str_catv("abc", 1, 0, "d", 1, 3, NULL));
    REFUSED(Str_map(NULL, 1, 0, NULL, NULL));
    REFUSED(Str_map("a", 1, 0, "a", NULL));
    REFUSED(Str_map("a", 1, 0, NULL, "a"));
    REFUSED(Str_find("a", 1, 0, NULL));
    REFUSED(Str_any("a", 3, "a"));
}

static void twice_by_list(int code, va_list *app, int put(int c, void *cl), void *cl,
                          unsigned char flags[], int width, int precision) {
    AP_fmt(code, app, put, cl, flags, width, precision);
    Text_fmt(code, app, put, cl, flags, width, precision);
}

static void twice_by_box(int code, va_list_box *box, int put(int c, void *cl), void *cl,
                         unsigned char flags[], int width, int precision) {
    Fmt_puts(va_arg(box->ap, char *), 1, put, cl, flags, width, precision);
    Str_fmt(code, box, put, cl, flags, width, precision);
}

static char *format(bool boxed, const char *fmt, ...) {
    va_list_box box;
    va_start(box.ap, fmt);
    char *string = boxed ? Fmt_vstring(fmt, &box) : Fmt_vstring(fmt, box.ap);
    va_end(box.ap);
    return string;
}

TEST(conversions_of_both_kinds) {
    Fmt_register('L', twice_by_box);
    CHECK(Fmt_register('B', Fmt_register('L', twice_by_list)) == NULL);

    AP_T n = AP_new(-5);
    for (int boxed = 0; boxed < 2; boxed++) {
        CHECK(gives(format(boxed, "%3L %2B %d", n, &Text_digits, "xy", "abc", 2, 3, 7),
                    " -50123456789  x b 7"));
    }
    AP_free(&n);
}

static void inner_format(int code, va_list_box *box, int put(int c, void *cl), void *cl,
                         unsigned char flags[], int width, int precision) {
    CHECK(code == 'V');
    Fmt_puts(">", 1, put, cl, flags, width, precision);
    const char *fmt = va_arg(box->ap, const char *);
    Fmt_vfmt(put, cl, fmt, box);
}

TEST(a_format_within_a_format_uses_up_its_arguments) {
    Fmt_register('V', inner_format);
    CHECK(gives(Fmt_string("%V %d %g", "%d %V", 1, "%s %g", "two", 3.5, 4, 5.5),
                ">1 >two 3.5 4 5.5"));
    REFUSED(Fmt_consume(Fmt_sink_put, NULL, "", NULL));
}
