#include "calc/syntax/literal.h"

#include <stdlib.h>

#include "calc/core/fault.h"
#include "calc/value/complex.h"
#include "calc/value/deferred.h"
#include "calc/value/number.h"
#include "calc/value/small.h"

enum { DECIMAL = 10, HEXADECIMAL = 16, HEXADECIMAL_BITS = 4, PREFIX_LENGTH = 2 };

/* The base that a prefix such as 0x announces, or 10. */
static int base_of(const char *p) {
    if (p[0] != '0') {
        return DECIMAL;
    }
    switch (p[1]) {
    case 'x':
    case 'X':
        return HEXADECIMAL;
    case 'o':
    case 'O':
        return 8;
    case 'b':
    case 'B':
        return 2;
    default:
        return DECIMAL;
    }
}

bool Literal_is_pattern(const char *p) {
    return base_of(p) != DECIMAL;
}

/* Passes digits, with what may stand between them: an underscore, or the backslash and newline with
 * which bc breaks a long number. */
static const char *skip_digits(const char *p, const char *limit, int base) {
    const char *start = p;
    for (;;) {
        while (Character_digit_value(*p) < base) {
            p++;
        }
        if (p[0] == '_' && p > start && Character_digit_value(p[1]) < base) {
            p++;
        } else if (p[0] == '\\' && p[1] == '\n' && p + 2 < limit &&
                   (Character_digit_value(p[2]) < base || p[2] == '.')) {
            p += 2;
        } else {
            return p;
        }
    }
}

static const char *skip_exponent(const char *p, const char *limit, char letter) {
    if (*p != letter && *p != letter - 'a' + 'A') {
        return p;
    }
    Character sign = Character_as_typed(p + 1);
    const char *digits = p + 1 + (sign.code == '+' || sign.code == '-' ? sign.length : 0);
    return Character_is_digit(*digits) ? skip_digits(digits, limit, DECIMAL) : p;
}

static bool is_point(const char *p) {
    return p[0] == '.' && p[1] != '.';
}

/* What follows the first digits of 0x1.8p3. */
static Literal scan_hexadecimal_float(const char *p, const char *limit) {
    const char *digits_end = is_point(p) ? skip_digits(p + 1, limit, HEXADECIMAL) : p;
    const char *end = skip_exponent(digits_end, limit, 'p');
    if (end == digits_end && end > p) {
        return (Literal){p, "a hexadecimal number with a point needs an exponent, as in 0x1.8p3"};
    }
    return (Literal){end, is_point(end) ? "an exponent cannot have a point" : NULL};
}

static Literal scan_prefixed(const char *p, const char *limit, int base) {
    const char *end = skip_digits(p + PREFIX_LENGTH, limit, base);
    bool has_fraction = base == HEXADECIMAL && *end == '.' && Character_digit_value(end[1]) < base;
    if ((end == p + PREFIX_LENGTH && !has_fraction) || Character_is_digit(*end)) {
        return (Literal){end, base == 2   ? "0b needs binary digits, 0 and 1"
                              : base == 8 ? "0o needs octal digits, 0 to 7"
                                          : "0x needs hexadecimal digits, 0 to 9 and A to F"};
    }
    if (base == HEXADECIMAL) {
        return scan_hexadecimal_float(end, limit);
    }
    return (Literal){end, is_point(end) ? "a binary or an octal number cannot have a point" : NULL};
}

Literal Literal_scan(const char *p, const char *limit) {
    int base = base_of(p);
    if (base != DECIMAL) {
        return scan_prefixed(p, limit, base);
    }

    p = skip_digits(p, limit, DECIMAL);
    if (is_point(p)) {
        p = skip_digits(p + 1, limit, DECIMAL);
    }
    const char *end = skip_exponent(p, limit, 'e');

    if (is_point(end)) {
        return (Literal){end, end > p ? "an exponent cannot have a point"
                                      : "a second point in one number: write groups as 1_000_000"};
    }
    return (Literal){end, *end == '_' ? "an underscore belongs between two digits" : NULL};
}

/* Reads digits with at most one point, and returns their end. *value is unset if they are many. */
static const char *read_short(const char *start, Value *value) {
    uint64_t word = 0;
    const char *p = start;
    for (; Character_is_digit(*p); p++) {
        word = word * DECIMAL + (uint64_t)(*p - '0');
    }

    uint32_t places = 0;
    if (*p == '.') {
        for (p++; Character_is_digit(*p); p++, places++) {
            word = word * DECIMAL + (uint64_t)(*p - '0');
        }
    }

    if (p - start > SMALL_PLACES) {
        *value = UNSET;
    } else {
        *value = places == 0 ? Value_word((int64_t)word) : Small_decimal((int64_t)word, places);
    }
    return p;
}

const char *Literal_scan_short(const char *p, Value *value) {
    const char *end = read_short(p, value);
    if (Character_in_name(*end) || *end == '.' || *end == '\\') {
        *value = UNSET;
    }
    return end;
}

/* Digits and a point that fit a word, or else an unset value. */
static Value short_decimal(const char *start, const char *end) {
    Value value;
    return end - start <= SMALL_PLACES && read_short(start, &value) == end ? value : UNSET;
}

/* Sets n to all the digits as one integer, and returns how many follow the point. */
static int64_t gather(AP_T n, const char *start, const char *end, int base) {
    if (AP_fromtext_to(n, start, (size_t)(end - start), base)) {
        return 0;
    }

    Scope scope = Scope_open();
    char *digits = SCOPE_ARRAY(char, (size_t)(end - start));
    size_t length = 0;
    size_t whole = SIZE_MAX;
    for (const char *p = start; p < end; p++) {
        if (*p == '.') {
            whole = length;
        } else if (Character_digit_value(*p) < base) {
            digits[length++] = *p;
        }
    }

    AP_fromtext_to(n, digits, length, base);
    Scope_close(scope);
    return whole == SIZE_MAX ? 0 : (int64_t)(length - whole);
}

/* Stands for any exponent of more than 18 digits. */
#define VAST_EXPONENT INT64_C(1000000000000000000)

/* The digits, times base^exponent. A hexadecimal float's exponent counts bits. */
static Value scaled(const char *start, const char *end, int base, int64_t exponent, bool in_bits) {
    Scope scope = Scope_open();
    AP_T n = AP_temp();
    bool is_vast = llabs(exponent) == VAST_EXPONENT;
    exponent -= gather(n, start, end, base) * (in_bits ? HEXADECIMAL_BITS : 1);
    base = in_bits ? 2 : base;
    if (is_vast && AP_sign(n) != 0) {
        Fault_raise(CALC_MEMORY, "not enough memory for an exponent of more than 18 digits");
    }

    Value value;
    if (exponent == 0 || AP_sign(n) == 0) {
        value = Number_from_integer(n);
    } else if (Deferred_is_due(OP_POWER, Value_word(base), Value_word(exponent)) &&
               llabs(exponent) > end - start) {
        Value *parts[] = {Value_temp(), Value_temp()};
        *parts[0] = Number_from_integer(n);
        *parts[1] = Deferred_operate(OP_POWER, Value_word(base), Value_word(exponent));
        value = Deferred_operate(OP_MULTIPLY, *parts[0], *parts[1]);
    } else {
        AP_word word;
        AP_T power = AP_powu_to(AP_temp(), AP_view_int(&word, base), (uint64_t)llabs(exponent));
        value = exponent > 0 ? Number_from_integer(AP_mul_to(n, n, power))
                             : Number_from_fraction(Fraction_ratio_to(Fraction_temp(), n, power));
    }
    Scope_close(scope);
    return value;
}

Value Literal_in_base(const char *start, const char *end, int base) {
    return scaled(start, end, base, 0, false);
}

static int64_t exponent_of(const char *start, const char *end) {
    int64_t exponent = 0;
    for (const char *p = start; p < end; p++) {
        if (Character_is_digit(*p) && exponent >= Small_powers_of_ten[SMALL_PLACES - 1]) {
            return Character_as_typed(start).code == '-' ? -VAST_EXPONENT : VAST_EXPONENT;
        }
        exponent = Character_is_digit(*p) ? exponent * DECIMAL + (*p - '0') : exponent;
    }
    return Character_as_typed(start).code == '-' ? -exponent : exponent;
}

static Value short_scientific(const char *start, const char *end, int64_t exponent) {
    Value mantissa = short_decimal(start, end);
    if (mantissa.kind == VALUE_UNSET || exponent < -SMALL_PLACES || exponent > SMALL_PLACES) {
        return UNSET;
    }
    Value power = exponent < 0 ? Small_decimal(1, (uint32_t)-exponent)
                               : Value_word(Small_powers_of_ten[exponent]);
    return Small_binary(OP_MULTIPLY, mantissa, power);
}

Value Literal_value(const char *start, const char *end) {
    Value value = short_decimal(start, end);
    if (value.kind != VALUE_UNSET) {
        return value;
    }

    int base = base_of(start);
    char letter = base == DECIMAL ? 'e' : 'p';
    const char *mark = start;
    while (mark < end && *mark != letter && *mark != letter - 'a' + 'A') {
        mark++;
    }
    int64_t exponent = mark < end ? exponent_of(mark + 1, end) : 0;
    if (base != DECIMAL) {
        return scaled(start + PREFIX_LENGTH, mark, base, exponent, mark < end);
    }

    value = short_scientific(start, mark, exponent);
    return value.kind != VALUE_UNSET ? value : scaled(start, mark, DECIMAL, exponent, false);
}

Value Literal_imaginary(const char *start, const char *end) {
    Scope scope = Scope_open();
    Value *size = Value_temp();
    *size = Literal_value(start, end - 1);
    Value value = Complex_new(Value_word(0), *size);
    Scope_close(scope);
    return value;
}
