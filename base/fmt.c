/* The interpreter of format strings, and the conversions that it starts with. */
#include "base/fmt.h"

#include <float.h>
#include <limits.h>
#include <math.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#include "base/require.h"

enum {
    CODES = UCHAR_MAX + 1,
    OCTAL = 8,
    DECIMAL = 10,
    HEX = 16,
    USUAL_PRECISION = 6,
    MOST_PRECISION = 99,
    DOUBLE_ROOM = sizeof "-1" + DBL_MAX_10_EXP + MB_LEN_MAX + MOST_PRECISION
};

const char *Fmt_flags = "-+ 0";

static const char decimal_digits[] = "0123456789";

static void convert_char(int code, va_list *app, int put(int c, void *cl), void *cl,
                         unsigned char flags[256], int width, int precision) {
    (void)code;
    (void)precision;
    char c = (char)va_arg(*app, int);
    Fmt_puts_size(&c, 1, put, cl, flags, width, INT_MIN);
}

static void convert_string(int code, va_list *app, int put(int c, void *cl), void *cl,
                           unsigned char flags[256], int width, int precision) {
    (void)code;
    const char *str = va_arg(*app, const char *);
    REQUIRE(str);

    size_t length = precision < 0 ? strlen(str) : strnlen(str, (size_t)precision);
    Fmt_puts_size(str, length, put, cl, flags, width, precision);
}

/* Writes the digits of n so that they stop at end, and returns where they start. */
static char *digits_before(char *end, uintptr_t n, unsigned base) {
    do {
        *--end = "0123456789abcdef"[n % base];
        n /= base;
    } while (n > 0);
    return end;
}

static void convert_integer(int code, va_list *app, int put(int c, void *cl), void *cl,
                            unsigned char flags[256], int width, int precision) {
    char text[sizeof(uintptr_t) * CHAR_BIT];
    char *end = text + sizeof text;
    char *start;

    if (code == 'd') {
        int n = va_arg(*app, int);
        start = digits_before(end, n < 0 ? -(uintptr_t)n : (uintptr_t)n, DECIMAL);
        if (n < 0) {
            *--start = '-';
        }
    } else if (code == 'p') {
        start = digits_before(end, (uintptr_t)va_arg(*app, void *), HEX);
        precision = INT_MIN;
    } else {
        unsigned base = code == 'o' ? OCTAL : code == 'x' ? HEX : DECIMAL;
        start = digits_before(end, va_arg(*app, unsigned), base);
    }
    Fmt_putd_size(start, (size_t)(end - start), put, cl, flags, width, precision);
}

/* In a finite number, whatever lies between the first two runs of digits is an exponent's mark or
 * the locale's decimal point, which may be several bytes. */
static void use_plain_point(char *text) {
    char *point = text + strspn(text, "-0123456789");
    if (*point && *point != 'e') {
        const char *fraction = point + strcspn(point, decimal_digits);
        *point = '.';
        memmove(point + 1, fraction, strlen(fraction) + 1);
    }
}

static void convert_double(int code, va_list *app, int put(int c, void *cl), void *cl,
                           unsigned char flags[256], int width, int precision) {
    REQUIRE(precision <= MOST_PRECISION);

    double x = va_arg(*app, double);
    char text[DOUBLE_ROOM];
    const char *format = code == 'e' ? "%.*e" : code == 'f' ? "%.*f" : "%.*g";
    snprintf(text, sizeof text, format, precision < 0 ? USUAL_PRECISION : precision, x);

    if (isfinite(x)) {
        use_plain_point(text);
    } else {
        flags['0'] = 0;
    }
    Fmt_putd_size(text, strlen(text), put, cl, flags, width, INT_MIN);
}

static _Atomic(Fmt_T) conversions[CODES] = {
    ['c'] = convert_char,    ['s'] = convert_string,  ['d'] = convert_integer,
    ['o'] = convert_integer, ['u'] = convert_integer, ['x'] = convert_integer,
    ['p'] = convert_integer, ['e'] = convert_double,  ['f'] = convert_double,
    ['g'] = convert_double,
};

Fmt_T Fmt_register(int code, Fmt_T cvt) {
    REQUIRE(code > 0 && code < CODES);
    return atomic_exchange(&conversions[code], cvt);
}

/* Scans a width or a precision. Returns INT_MIN if there is none. */
static int scan_count(const char **fmt, va_list *app) {
    if (**fmt == '*') {
        ++*fmt;
        int count = va_arg(*app, int);
        REQUIRE(count != INT_MIN);
        return count;
    }

    const char *end = *fmt + strspn(*fmt, decimal_digits);
    int count = *fmt == end ? INT_MIN : 0;
    for (; *fmt < end; ++*fmt) {
        int digit = **fmt - '0';
        REQUIRE(count <= (INT_MAX - digit) / DECIMAL);
        count = count * DECIMAL + digit;
    }
    return count;
}

/* Carries out the specifier that follows a percent sign, and returns its end. */
static const char *convert(const char *fmt, va_list *app, int put(int c, void *cl), void *cl) {
    unsigned char flags[CODES] = {0};
    for (; *fmt && Fmt_flags && strchr(Fmt_flags, *fmt); fmt++) {
        REQUIRE(flags[(unsigned char)*fmt] < UCHAR_MAX);
        flags[(unsigned char)*fmt]++;
    }

    int width = scan_count(&fmt, app);
    int precision = INT_MIN;
    if (*fmt == '.') {
        fmt++;
        precision = scan_count(&fmt, app);
    }

    unsigned char code = (unsigned char)*fmt;
    Fmt_T conversion = conversions[code];
    REQUIRE(conversion);
    conversion(code, app, put, cl, flags, width, precision);
    return fmt + 1;
}

void Fmt_consume(int put(int c, void *cl), void *cl, const char *fmt, va_list *app) {
    REQUIRE(put && fmt && app);

    while (*fmt) {
        if (fmt[0] != '%') {
            size_t length = strcspn(fmt, "%");
            Fmt_write(fmt, length, put, cl);
            fmt += length;
        } else if (fmt[1] == '%') {
            put('%', cl);
            fmt += 2;
        } else {
            fmt = convert(fmt + 1, app, put, cl);
        }
    }
}

/* Where va_list is an array, the parameter is a pointer, and its address no va_list *. */
void Fmt_vfmt(int put(int c, void *cl), void *cl, const char *fmt, va_list ap) {
    va_list arguments;
    va_copy(arguments, ap);
    Fmt_consume(put, cl, fmt, &arguments);
    va_end(arguments);
}

void Fmt_fmt(int put(int c, void *cl), void *cl, const char *fmt, ...) {
    va_list arguments;
    va_start(arguments, fmt);
    Fmt_vfmt(put, cl, fmt, arguments);
    va_end(arguments);
}
