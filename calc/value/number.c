#include "calc/value/number.h"

#include "ap/gcd/digit.h"
#include "calc/value/small.h"

/* A decimal's word does not end in 0, so it shares twos or fives with 10^places, but not both. */
static void reduce_decimal(Value decimal, int64_t *numerator, int64_t *denominator) {
    int64_t prime = decimal.word % 2 == 0 ? 2 : 5;
    *numerator = decimal.word;
    *denominator = Small_powers_of_ten[decimal.extent];
    while (*numerator % prime == 0 && *denominator % prime == 0) {
        *numerator /= prime;
        *denominator /= prime;
    }
}

Fraction_const_T Number_fraction(Number_view *room, Value value) {
    if (value.kind == VALUE_FRACTION) {
        return &value.ratio->fraction;
    }

    if (value.kind == VALUE_DECIMAL) {
        int64_t numerator;
        int64_t denominator;
        reduce_decimal(value, &numerator, &denominator);
        room->fraction = (struct Fraction_T){*AP_view_int(&room->numerator, numerator),
                                             *AP_view_int(&room->denominator, denominator)};
    } else {
        room->fraction = Fraction_view(Number_integer(&room->numerator, value));
    }
    return &room->fraction;
}

Value Number_from_integer(AP_T temporary) {
    int64_t word;
    if (AP_to_int64(temporary, &word)) {
        return Value_word(word);
    }

    Integer *integer = Heap_alloc(sizeof *integer);
    *integer = (Integer){.header = {1}};
    AP_swap(&integer->number, temporary);
    return (Value){.kind = VALUE_INTEGER, .integer = integer};
}

Value Number_from_fraction(Fraction_T temporary) {
    if (Fraction_is_integer(temporary)) {
        return Number_from_integer(&temporary->numerator);
    }

    int64_t numerator;
    int64_t denominator;
    if (AP_to_int64(&temporary->numerator, &numerator) &&
        AP_to_int64(&temporary->denominator, &denominator)) {
        Value decimal = Small_ratio(numerator, denominator);
        if (decimal.kind != VALUE_UNSET) {
            return decimal;
        }
    }

    Ratio *ratio = Heap_alloc(sizeof *ratio);
    *ratio = (Ratio){.header = {1}};
    Fraction_swap(&ratio->fraction, temporary);
    return (Value){.kind = VALUE_FRACTION, .ratio = ratio};
}

Value Number_ratio(int64_t numerator, int64_t denominator) {
    Value small = Small_ratio(numerator, denominator);
    if (small.kind != VALUE_UNSET) {
        return small;
    }

    XP_digit above = (XP_digit)(numerator < 0 ? -numerator : numerator);
    XP_digit common = above == 1 ? 1 : Digit_gcd(above, (XP_digit)denominator);
    Ratio *ratio = Heap_alloc(sizeof *ratio);
    ratio->header.references = 1;
    ratio->words[0] = above / common;
    ratio->words[1] = (XP_digit)denominator / common;
    ratio->fraction = (struct Fraction_T){{&ratio->words[0], 1, 0, numerator < 0},
                                          {&ratio->words[1], 1, 0, false}};
    return (Value){.kind = VALUE_FRACTION, .ratio = ratio};
}

int Number_sign(Value value) {
    if (Value_is_small(value)) {
        return (value.word > 0) - (value.word < 0);
    }
    return AP_sign(value.kind == VALUE_INTEGER ? &value.integer->number
                                               : &value.ratio->fraction.numerator);
}

int Number_compare(Value a, Value b) {
    if (Value_is_small(a) && Value_is_small(b)) {
        return Small_compare(a, b);
    }

    Number_view x;
    Number_view y;
    return Fraction_cmp(Number_fraction(&x, a), Number_fraction(&y, b));
}

void Number_destroy(Value value) {
    if (value.kind == VALUE_INTEGER) {
        Integer *integer = value.integer;
        if (integer->number.digits == integer->digits) {
            Heap_free(integer, sizeof *integer + integer->number.length * sizeof(XP_digit));
            return;
        }
        AP_clear(&integer->number);
        Heap_free(integer, sizeof *integer);
    } else {
        Fraction_clear(&value.ratio->fraction);
        Heap_free(value.ratio, sizeof *value.ratio);
    }
}
