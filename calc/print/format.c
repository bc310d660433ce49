#include "calc/print/format.h"

#include <inttypes.h>
#include <stdio.h>

#include "ap/real/deferred.h"
#include "ap/real/replay.h"
#include "calc/print/group.h"
#include "calc/value/complex.h"
#include "calc/value/deferred.h"
#include "calc/value/fixed.h"
#include "calc/value/inexact.h"
#include "calc/value/number.h"
#include "calc/value/small.h"
#include "calc/value/system.h"

enum {
    OCTAL = 8,
    DECIMAL = 10,
    ENGINEERING_STEP = 3,
    WORD_TEXT = 24, /* room for a word in decimal, with its sign, point and a 0 */
    MOST_REPLAYED_BITS = 1 << 25,
    FULL_PLACES = 100,        /* a fraction that ends within these is printed in full */
    LEAST_PLAIN_EXPONENT = -6 /* below this, a rounded number is given an exponent */
};

static void add_ap(Buffer *buffer, AP_const_T n, int base) {
    size_t size = AP_text_size(n, base);
    char *text = Buffer_reserve(buffer, size);
    buffer->length += AP_totext(text, size, base, n);
}

/* word / 10^places, in full. */
static void add_small(Buffer *buffer, int64_t word, uint32_t places) {
    char text[WORD_TEXT];
    char *end = text + sizeof text;
    char *p = end;

    uint64_t magnitude = word < 0 ? -(uint64_t)word : (uint64_t)word;
    for (uint32_t i = 0; i < places; i++, magnitude /= DECIMAL) {
        *--p = (char)('0' + magnitude % DECIMAL);
    }
    if (places > 0) {
        *--p = '.';
    }
    do {
        *--p = (char)('0' + magnitude % DECIMAL);
        magnitude /= DECIMAL;
    } while (magnitude > 0);

    if (word < 0) {
        *--p = '-';
    }
    Buffer_add(buffer, p, (size_t)(end - p));
}

void Format_integer(Buffer *buffer, Value integer, int base) {
    AP_word room;
    if (integer.kind == VALUE_WORD && base == DECIMAL) {
        add_small(buffer, integer.word, 0);
    } else {
        add_ap(buffer, Number_integer(&room, integer), base);
    }
}

/* Puts a point before the last `places` of the digits that begin at start. */
static void insert_point(Buffer *buffer, size_t start, size_t places) {
    size_t digits = buffer->length - start;
    if (digits <= places) {
        Buffer_insert(buffer, start, '0', places + 1 - digits);
    }
    if (places > 0) {
        Buffer_insert(buffer, buffer->length - places, '.', 1);
    }
}

static void add_small_fixed(Buffer *buffer, Value number, size_t places) {
    Value rounded = Small_round(number, places);
    uint32_t given = Small_places(rounded);

    add_small(buffer, rounded.word, given);
    if (given == 0 && places > 0) {
        Buffer_add_byte(buffer, '.');
    }
    Buffer_insert(buffer, buffer->length, '0', places - given);
}

bool Format_fixed(Buffer *buffer, Value number, int base, int64_t places) {
    if (Value_is_small(number) && base == DECIMAL) {
        add_small_fixed(buffer, number, (size_t)places);
        return Small_places(number) <= places;
    }

    Scope scope = Scope_open();
    Heap_require((size_t)places);
    AP_T n = AP_temp();
    bool exact = Round_scaled(n, number, base, places);

    size_t start = buffer->length + n->negative;
    add_ap(buffer, n, base);
    insert_point(buffer, start, (size_t)places);
    Scope_close(scope);
    return exact;
}

static size_t add_digits(Buffer *buffer, Rounded rounded) {
    if (rounded.negative) {
        Buffer_add_byte(buffer, '-');
    }
    Buffer_add(buffer, rounded.digits, rounded.length);
    return buffer->length - rounded.length;
}

void Format_positional(Buffer *buffer, Rounded rounded) {
    size_t start = add_digits(buffer, rounded);
    int64_t places = (int64_t)rounded.length - 1 - rounded.exponent;
    if (places < 0) {
        Buffer_insert(buffer, buffer->length, '0', (size_t)-places);
    } else {
        insert_point(buffer, start, (size_t)places);
    }
}

void Format_mantissa(Buffer *buffer, Rounded rounded) {
    insert_point(buffer, add_digits(buffer, rounded), rounded.length - 1);
}

Rounded Format_trim(Rounded rounded) {
    while (rounded.length > 1 && rounded.digits[rounded.length - 1] == '0') {
        rounded.length--;
    }
    return rounded;
}

void Format_lower(Buffer *buffer, size_t offset) {
    for (char *p = buffer->bytes + offset; p < buffer->bytes + buffer->length; p++) {
        *p = (char)(*p >= 'A' && *p <= 'Z' ? *p - 'A' + 'a' : *p);
    }
}

void Format_prefixed(const Settings *settings, Buffer *buffer, Value integer, int base) {
    Scope scope = Scope_open();
    size_t start = buffer->length;
    Format_integer(buffer, Fixed_pattern(settings, integer), base);
    Format_lower(buffer, start);

    start += buffer->bytes[start] == '-';
    Buffer_insert(buffer, start, '0', 2);
    buffer->bytes[start + 1] = (char)(base == 2 ? 'b' : base == OCTAL ? 'o' : 'x');
    Scope_close(scope);
}

/* The digits that stand before the point of a number with an exponent. */
static int64_t leading_digits(const Style *style, int64_t exponent) {
    int64_t step = style->notation == NOTATION_ENGINEERING ? ENGINEERING_STEP : 1;
    return (exponent % step + step) % step + 1;
}

/* Rounds so that `scale` digits follow the point. In engineering notation, how many that makes
 * depends on the exponent, which a first rounding finds. If the second then carries, the result is
 * a power of the base, whose digits are those of 1. */
static Rounded round_to_scale(Value number, const Style *style) {
    if (style->notation != NOTATION_ENGINEERING) {
        return Round_significant(number, style->base, style->scale + 1);
    }

    int64_t exponent =
        Round_significant(number, style->base, style->scale + ENGINEERING_STEP).exponent;
    Rounded rounded =
        Round_significant(number, style->base, style->scale + leading_digits(style, exponent));
    if (rounded.exponent != exponent) {
        Rounded one = Round_significant(Value_word(1), style->base,
                                        style->scale + leading_digits(style, rounded.exponent));
        rounded.digits = one.digits;
        rounded.length = one.length;
    }
    return rounded;
}

/* In other bases `e` could be a digit, and would suggest ten. */
static bool add_rounded(Buffer *buffer, Value number, const Style *style) {
    bool has_places = style->scale != NO_SCALE;
    Rounded rounded = has_places ? round_to_scale(number, style)
                                 : Round_significant(number, style->base, style->digits);
    rounded = rounded.exact && !has_places ? Format_trim(rounded) : rounded;
    if (style->notation == NOTATION_PLAIN && rounded.exponent >= LEAST_PLAIN_EXPONENT &&
        rounded.exponent < style->digits) {
        Format_positional(buffer, rounded);
        return rounded.exact;
    }

    Rounded mantissa = rounded;
    mantissa.exponent = leading_digits(style, rounded.exponent) - 1;
    int64_t power = rounded.exponent - mantissa.exponent;

    char exponent[2 * WORD_TEXT];
    if (style->base == DECIMAL) {
        snprintf(exponent, sizeof exponent, "e%+" PRId64, power);
    } else {
        snprintf(exponent, sizeof exponent, "*%d^%" PRId64, style->base, power);
    }
    Format_positional(buffer, mantissa);
    Buffer_add_string(buffer, exponent);
    return rounded.exact;
}

static bool ends_soon(Fraction_const_T fraction, int base) {
    AP_word word;
    AP_T power = AP_powu_to(AP_temp(), AP_view_int(&word, base), FULL_PLACES);
    return AP_sign(AP_mod_to(power, power, &fraction->denominator)) == 0;
}

static bool add_fraction(Buffer *buffer, Value number, const Style *style) {
    Number_view view;
    Fraction_const_T fraction = Number_fraction(&view, number);

    if (style->fraction) {
        add_ap(buffer, &fraction->numerator, style->base);
        Buffer_add_byte(buffer, '/');
        add_ap(buffer, &fraction->denominator, style->base);
    } else if (!style->digits_chosen && ends_soon(fraction, style->base)) {
        Format_fixed(buffer, number, style->base, FULL_PLACES);
        while (buffer->bytes[buffer->length - 1] == '0') {
            buffer->length--;
        }
    } else {
        return add_rounded(buffer, number, style);
    }
    return true;
}

Value Format_resolve(Value number, const Style *style) {
    number = Value_known(number);
    if (!Value_has_steps(number) || !number.inexact->real->deferred ||
        style->notation != NOTATION_PLAIN || style->scale != NO_SCALE) {
        return number;
    }
    if (style->fraction && number.kind == VALUE_DEFERRED) {
        return Value_exact(number);
    }

    Real_T x = number.inexact->real;
    Fraction_const_T exact =
        style->fraction ? Replay_exactly(x, MOST_REPLAYED_BITS)
                        : Deferred_ending(x, style->base, style->digits_chosen ? 0 : FULL_PLACES);
    Value *result = Value_temp();
    Fraction_T view = Fraction_temp();
    if (exact) {
        *view = (struct Fraction_T){AP_view(&exact->numerator, exact->numerator.negative),
                                    AP_view(&exact->denominator, false)};
    }
    *result = exact ? Number_from_fraction(view) : Value_retain(number);
    return *result;
}

static bool add_ungrouped(Buffer *buffer, Value number, const Style *style) {
    if (style->notation != NOTATION_PLAIN) {
        return add_rounded(buffer, number, style);
    }
    if (style->scale != NO_SCALE) {
        return Format_fixed(buffer, number, style->base, style->scale);
    }

    if (Value_is_integer(number)) {
        Format_integer(buffer, number, style->base);
    } else if (number.kind == VALUE_DECIMAL && style->base == DECIMAL && !style->digits_chosen &&
               !style->fraction) {
        add_small(buffer, number.word, number.extent);
    } else {
        return (Value_has_steps(number) ? add_rounded : add_fraction)(buffer, number, style);
    }
    return true;
}

/* A part that is exactly 0 is left out. The sign of the second is written apart, since a part that
 * rounds to 0 has none. */
static bool add_complex(Buffer *buffer, Value number, const Style *style) {
    Scope scope = Scope_open();
    Value re = Complex_re(number);
    int up = Value_compare(Complex_im(number), Value_word(0));
    bool has_re = up == 0 || Value_truth(re);
    bool exact = !has_re || Format_number(buffer, re, style);

    if (up != 0) {
        Value *size = Value_temp();
        *size = up < 0 ? Exact_negate(Complex_im(number)) : Value_retain(Complex_im(number));
        Buffer_add_string(buffer, up < 0 ? "-" : has_re ? "+" : "");
        exact &= Format_number(buffer, *size, style);
        Buffer_add_byte(buffer, 'i');
    }
    Scope_close(scope);
    return exact;
}

static bool add_number(Buffer *buffer, Value number, const Style *style) {
    if (number.kind == VALUE_COMPLEX) {
        return add_complex(buffer, number, style);
    }

    size_t start = buffer->length;
    bool exact = add_ungrouped(buffer, number, style);
    if (style->group) {
        Group_digits(buffer, start, style->base, Group_separator(style->base));
    }
    return exact;
}

bool Format_result(const Settings *settings, Buffer *buffer, Value number) {
    const Style *style = &settings->style;
    Scope scope = Scope_open();
    number = Format_resolve(number, style);
    bool is_pattern = Fixed_is_pattern_base(style->base) && Value_is_integer(number);
    bool exact = add_number(buffer, is_pattern ? Fixed_pattern(settings, number) : number, style);
    Scope_close(scope);
    return exact;
}

bool Format_number(Buffer *buffer, Value number, const Style *style) {
    return add_number(buffer, Format_resolve(number, style), style);
}
