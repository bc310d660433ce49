/* Text. */
#include "base/fmt.h"
#include "mp/signed.h"

/* Sets z[n] to the low digits of the value, and returns whether that is all of it. */
static bool gather(size_t n, XP_digit *z, const char *text, size_t length, int base) {
    bool whole = true;
    Digits_zero(n, z);

    for (size_t i = 0; i < length;) {
        XP_digit part = 0;
        XP_digit scale = 1;
        for (; i < length && scale <= XP_DIGIT_MAX / XP_BASE_MAX; i++, scale *= (XP_digit)base) {
            int numeral = text[i] <= '9' ? text[i] - '0' : (text[i] | ('a' - 'A')) - 'a' + 10;
            part = part * (XP_digit)base + (XP_digit)numeral;
        }
        whole &= XP_product(n, z, z, scale) == 0;
        whole &= XP_sum(n, z, z, part) == 0;
    }
    return whole;
}

/* A text far too long for the width goes by Horner's rule, which needs no more room for it. */
static bool store_text(MP_T z, const char *text, size_t length, int base) {
    Room room;
    Room_open(&room, &Width_current);
    size_t n = Width_current.top + 1;
    XP_digit *digits = Room_take(&room, 2 * n);

    bool whole = true;
    if (room.reserve && length > 0 && XP_fromstr_size(length, base) <= 2 * n) {
        n = XP_fromstr(digits, text, length, base);
    } else {
        whole = gather(n, digits, text, length, base);
    }

    bool fits = Signed_store(z, &Width_current, Signed_of(digits, n, false), AS_UNSIGNED);
    Room_close(&room);
    return fits && whole;
}

MP_T MP_fromstr(MP_T z, const char *str, int base, char **end) {
    REQUIRE(z && str);

    const char *text = str + strspn(str, " \t\n\v\f\r");
    size_t length = XP_span(text, SIZE_MAX, base);
    if (end) {
        *end = (char *)(length > 0 ? text + length : str);
    }

    size_t zeros = strspn(text, "0");
    Width_result(z, store_text(z, text + zeros, length - zeros, base));
    return length > 0 ? z : NULL;
}

/* Returns the text in the caller's scope. The room has the scratch space until it is closed, so the
 * text is given enough for any base first. */
static char *make_text(MP_const_T x, int base, Reading reading, size_t *length) {
    REQUIRE(x);
    char *text = SCOPE_ARRAY(char, Width_current.bits + sizeof "-00");

    Room room;
    Room_open(&room, &Width_current);
    Signed value = Signed_load(&room, &Width_current, x, reading);
    text[0] = '-';
    *length = value.negative + XP_tostr(text + value.negative, value.length, value.digits, base);
    Room_close(&room);
    return text;
}

char *MP_tostr(char *str, int size, int base, MP_const_T x) {
    Scope scope = Scope_open();
    size_t length;
    const char *text = make_text(x, base, AS_UNSIGNED, &length);

    REQUIRE(!str || (size > 0 && length < (size_t)size));
    str = memcpy(str ? str : ALLOC((long)length + 1), text, length + 1);
    Scope_close(scope);
    return str;
}

static void format(Reading reading, va_list *app, int put(int c, void *cl), void *cl,
                   unsigned char flags[256], int width, int precision) {
    REQUIRE(app);

    MP_const_T x = va_arg(*app, MP_T);
    int base = va_arg(*app, int);
    Scope scope = Scope_open();
    size_t length;
    const char *text = make_text(x, base, reading, &length);
    Fmt_putd_size(text, length, put, cl, flags, width, precision);
    Scope_close(scope);
}

void MP_fmt(int code, va_list *app, int put(int c, void *cl), void *cl, unsigned char flags[256],
            int width, int precision) {
    (void)code;
    format(AS_SIGNED, app, put, cl, flags, width, precision);
}

void MP_fmtu(int code, va_list *app, int put(int c, void *cl), void *cl, unsigned char flags[256],
             int width, int precision) {
    (void)code;
    format(AS_UNSIGNED, app, put, cl, flags, width, precision);
}
