/* Conversions to and from text. */
#include <string.h>

#include "ap/integer.h"
#include "base/fmt.h"

enum { DECIMAL = 10 };

/* Leading zeros are skipped so that they take no room. */
static AP_T from_numerals(AP_T z, const char *numerals, size_t count, int base, bool negative) {
    while (count > 1 && *numerals == '0') {
        numerals++;
        count--;
    }

    XP_digit *digits = AP_prepare(z, XP_fromstr_size(count, base));
    return AP_settle(z, XP_fromstr(digits, numerals, count, base), negative);
}

static bool is_sign(char c) {
    return c == '-' || c == '+';
}

/* White space in the C locale. */
static bool is_space(char c) {
    return c == ' ' || (c >= '\t' && c <= '\r');
}

AP_T AP_fromstr_to(AP_T z, const char *str, int base, char **end) {
    REQUIRE(z && str);

    const char *start = str;
    while (is_space(*start)) {
        start++;
    }

    const char *numerals = start + is_sign(*start);
    size_t count = XP_span(numerals, SIZE_MAX, base);
    if (end) {
        *end = (char *)(count > 0 ? numerals + count : str);
    }
    return count > 0 ? from_numerals(z, numerals, count, base, *start == '-') : NULL;
}

AP_T AP_fromtext_to(AP_T z, const char *text, size_t length, int base) {
    REQUIRE(z && text);

    size_t signs = length > 0 && is_sign(*text);
    size_t count = XP_span(text + signs, length - signs, base);
    if (count == 0 || signs + count < length) {
        return NULL;
    }
    return from_numerals(z, text + signs, count, base, *text == '-');
}

size_t AP_text_size(AP_const_T x, int base) {
    REQUIRE(x);
    return x->negative + XP_tostr_size(x->length, x->digits, base);
}

/* text has room for AP_text_size. Returns the length. */
static size_t write_text(char *text, int base, AP_const_T x) {
    *text = '-';
    return x->negative + XP_tostr(text + x->negative, x->length, x->digits, base);
}

size_t AP_totext(char *text, size_t size, int base, AP_const_T x) {
    REQUIRE(text);

    size_t estimate = AP_text_size(x, base);
    if (size >= estimate) {
        return write_text(text, base, x);
    }

    /* The estimate may be a little high, so only the text itself can tell. */
    Scope scope = Scope_open();
    char *trial = SCOPE_ARRAY(char, estimate);
    size_t length = write_text(trial, base, x);
    REQUIRE(length < size);
    memcpy(text, trial, length + 1);
    Scope_close(scope);
    return length;
}

static void free_string(void *string) {
    FREE(*(char **)string);
}

char *AP_tostr(char *str, int size, int base, AP_const_T x) {
    if (str) {
        REQUIRE(size > 0);
        AP_totext(str, (size_t)size, base, x);
        return str;
    }

    struct {
        Scope_record record;
        char *string;
    } guard = {.string = ALLOC((long)AP_text_size(x, base))};

    Scope_guard(&guard.record, free_string);
    write_text(guard.string, base, x);
    Scope_unguard(&guard.record);
    return guard.string;
}

void AP_fmt(int code, va_list *app, int put(int c, void *cl), void *cl, unsigned char flags[256],
            int width, int precision) {
    (void)code;
    REQUIRE(app);

    AP_const_T x = va_arg(*app, AP_T);
    Scope scope = Scope_open();
    char *text = SCOPE_ARRAY(char, AP_text_size(x, DECIMAL));
    Fmt_putd_size(text, write_text(text, DECIMAL, x), put, cl, flags, width, precision);
    Scope_close(scope);
}
