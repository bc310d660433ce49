#include "calc/scaled/numeral.h"

#include "calc/core/characters.h"
#include "calc/scaled/scaled.h"

enum { DECIMAL = 10, MOST_EXPONENT = 1000000000 };

bool Numeral_is_digit(Numerals numerals, char byte) {
    return Character_is_digit(byte) ||
           (byte >= 'A' && byte <= (numerals == NUMERALS_DC ? 'F' : 'Z'));
}

/* A backslash and a newline may break a number anywhere. */
static const char *skip_digits(Numerals numerals, const char *p, const char *limit) {
    for (;;) {
        while (p < limit && Numeral_is_digit(numerals, *p)) {
            p++;
        }
        if (limit - p < 3 || p[0] != '\\' || p[1] != '\n' ||
            !(Numeral_is_digit(numerals, p[2]) || p[2] == '.')) {
            return p;
        }
        p += 2;
    }
}

/* GNU's programs have no exponents, and would refuse what this takes as one. */
static const char *skip_exponent(const char *p, const char *limit) {
    if (limit - p < 2 || *p != 'e') {
        return p;
    }
    const char *first = p + 1 + (p[1] == '+' || p[1] == '-');
    const char *end = first;
    while (end < limit && Character_is_digit(*end)) {
        end++;
    }
    return end > first ? end : p;
}

const char *Numeral_end(Numerals numerals, const char *p, const char *limit) {
    const char *end = skip_digits(numerals, p, limit);
    if (end < limit && *end == '.') {
        end = skip_digits(numerals, end + 1, limit);
    }
    return end > p ? skip_exponent(end, limit) : p;
}

/* In dc each digit has its own value, whatever the base. */
static void read_unbounded(AP_T z, const char *digits, size_t length, int base) {
    AP_fromint_to(z, 0);
    for (size_t i = 0; i < length; i++) {
        AP_addi_to(z, AP_muli_to(z, z, base), Character_digit_value(digits[i]));
        Work_poll();
    }
}

/* In bc a digit that is too large for the base counts as the largest, unless it may stand alone. */
static AP_T read_digits(Numerals numerals, char *digits, size_t length, int base,
                        bool may_stand_alone) {
    static const char names[] = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ";
    AP_T z = AP_temp();
    while (may_stand_alone && length > 1 && *digits == '0') {
        digits++;
        length--;
    }
    if (length == 0 || AP_fromtext_to(z, digits, length, base)) {
        return z;
    }

    if (numerals == NUMERALS_DC || (may_stand_alone && length == 1)) {
        read_unbounded(z, digits, length, base);
        return z;
    }
    for (size_t i = 0; i < length; i++) {
        digits[i] = (char)(Character_digit_value(digits[i]) < base ? digits[i] : names[base - 1]);
    }
    return AP_fromtext_to(z, digits, length, base);
}

static int64_t read_exponent(const char *p, const char *end) {
    int64_t exponent = 0;
    bool negative = false;
    for (; p < end; p++) {
        negative |= *p == '-';
        if (Character_is_digit(*p) && exponent < MOST_EXPONENT) {
            exponent = exponent * DECIMAL + (*p - '0');
        }
    }
    return negative ? -exponent : exponent;
}

/* The fraction keeps as many decimal places as it has digits, whatever their base. */
Value Numeral_value(Numerals numerals, const char *start, const char *end, int base) {
    Scope scope = Scope_open();
    char *digits = SCOPE_ARRAY(char, (size_t)(end - start));
    size_t length = 0;
    size_t whole = SIZE_MAX;
    for (; start < end && *start != 'e'; start++) {
        if (*start == '.') {
            whole = length;
        } else if (Character_in_name(*start)) {
            digits[length++] = *start;
        }
    }

    whole = whole < length ? whole : length;
    int64_t places = (int64_t)(length - whole);
    AP_T z = read_digits(numerals, digits, whole, base, places == 0 || base != DECIMAL);
    if (places > 0) {
        AP_T fraction = read_digits(numerals, digits + whole, length - whole, base, false);
        if (base != DECIMAL) {
            AP_word word;
            AP_T unit = AP_powu_to(AP_temp(), AP_view_int(&word, base), (size_t)places);
            AP_quo_to(fraction, Scaled_shift(fraction, fraction, places), unit);
        }
        AP_add_to(z, Scaled_shift(z, z, places), fraction);
    }

    places -= read_exponent(start, end);
    Value value =
        places >= 0 ? Scaled_new(z, (size_t)places) : Scaled_new(Scaled_shift(z, z, -places), 0);
    Scope_close(scope);
    return value;
}
