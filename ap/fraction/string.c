/* Fractions to and from text. */
#include <limits.h>
#include <string.h>

#include "ap/fraction/parts.h"
#include "base/fmt.h"

enum { DECIMAL = 10 };

Fraction_T Fraction_fromstr_to(Fraction_T z, const char *str, int base, char **end) {
    REQUIRE(z);

    Scope scope = Scope_open();
    char *rest;
    AP_const_T numerator = AP_fromstr_to(AP_temp(), str, base, &rest);
    AP_const_T denominator = &AP_one;
    if (numerator && *rest == '/' && XP_span(rest + 1, 1, base) == 1) {
        denominator = AP_fromstr_to(AP_temp(), rest + 1, base, &rest);
    }

    bool is_number = numerator && denominator->length > 0;
    if (is_number) {
        Fraction_ratio_to(z, numerator, denominator);
    }
    if (end) {
        *end = is_number ? rest : (char *)str;
    }
    Scope_close(scope);
    return is_number ? z : NULL;
}

/* Returns the text of x in scratch space. */
static const char *scratch_text(int base, Fraction_const_T x) {
    REQUIRE(x);

    size_t size = AP_text_size(&x->numerator, base) + AP_text_size(&x->denominator, base);
    char *text = SCOPE_ARRAY(char, size);
    size_t length = AP_totext(text, size, base, &x->numerator);
    if (!Fraction_is_integer(x)) {
        text[length++] = '/';
        AP_totext(text + length, size - length, base, &x->denominator);
    }
    return text;
}

char *Fraction_tostr(char *str, int size, int base, Fraction_const_T x) {
    Scope scope = Scope_open();
    const char *text = scratch_text(base, x);
    size_t needed = strlen(text) + 1;
    REQUIRE(!str || (long)needed <= size);

    char *copy = memcpy(str ? str : ALLOC((long)needed), text, needed);
    Scope_close(scope);
    return copy;
}

void Fraction_fmt(int code, va_list *app, int put(int c, void *cl), void *cl,
                  unsigned char flags[256], int width, int precision) {
    (void)code;
    (void)precision;
    REQUIRE(app);

    Scope scope = Scope_open();
    const char *text = scratch_text(DECIMAL, va_arg(*app, Fraction_T));
    Fmt_putd_size(text, strlen(text), put, cl, flags, width, INT_MIN);
    Scope_close(scope);
}
