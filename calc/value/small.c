#include "calc/value/small.h"

enum { TEN = 10, FIVE = 5, WORD_BITS = 64 };

const int64_t Small_powers_of_ten[SMALL_PLACES + 1] = {1,
                                                       10,
                                                       100,
                                                       1000,
                                                       10000,
                                                       100000,
                                                       1000000,
                                                       10000000,
                                                       100000000,
                                                       1000000000,
                                                       10000000000,
                                                       100000000000,
                                                       1000000000000,
                                                       10000000000000,
                                                       100000000000000,
                                                       1000000000000000,
                                                       10000000000000000,
                                                       100000000000000000,
                                                       1000000000000000000};

Value Small_decimal(int64_t word, uint32_t places) {
    for (; places > 0 && word % TEN == 0; places--) {
        word /= TEN;
    }
    if (places == 0) {
        return Value_word(word);
    }
    return places <= SMALL_PLACES ? (Value){.kind = VALUE_DECIMAL, .extent = places, .word = word}
                                  : UNSET;
}

/* With the denominator as 2^twos 5^fives rest, the decimals end only if rest divides the numerator,
 * and then within max(twos, fives) places. */
Value Small_ratio(int64_t numerator, int64_t denominator) {
    if (denominator == 0 || denominator == INT64_MIN || numerator == INT64_MIN) {
        return UNSET;
    }
    int64_t word = denominator < 0 ? -numerator : numerator;
    int64_t rest = denominator < 0 ? -denominator : denominator;
    if (word % rest == 0) {
        return Value_word(word / rest);
    }

    uint32_t twos = (uint32_t)__builtin_ctzll((uint64_t)rest);
    uint32_t fives = 0;
    for (rest >>= twos; rest % FIVE == 0; rest /= FIVE) {
        fives++;
    }
    if (word % rest != 0) {
        return UNSET;
    }

    word /= rest;
    bool overflow = false;
    for (; twos < fives; twos++) {
        overflow |= __builtin_mul_overflow(word, 2, &word);
    }
    for (; fives < twos; fives++) {
        overflow |= __builtin_mul_overflow(word, FIVE, &word);
    }
    return overflow ? UNSET : Small_decimal(word, twos);
}

static Value power(Value base, int64_t exponent) {
    if (exponent < 0 || exponent >= WORD_BITS) {
        return UNSET;
    }

    int64_t result = 1;
    for (int64_t i = 0; i < exponent; i++) {
        if (__builtin_mul_overflow(result, base.word, &result)) {
            return UNSET;
        }
    }
    return Small_decimal(result, Small_places(base) * (uint32_t)exponent);
}

Value Small_bits(Operator op, int64_t a, int64_t b) {
    int64_t shifted;
    switch (op) {
    case OP_AND:
        return Value_word(a & b);
    case OP_XOR:
        return Value_word(a ^ b);
    case OP_OR:
        return Value_word(a | b);
    case OP_MATRIX_PRODUCT:
        return UNSET;
    case OP_SHIFT_RIGHT:
        return b < 0 ? UNSET : Value_word(a >> (b < WORD_BITS ? b : WORD_BITS - 1));
    default:
        if (b < 0 || b >= WORD_BITS || __builtin_mul_overflow(a, UINT64_C(1) << b, &shifted)) {
            return UNSET;
        }
        return Value_word(shifted);
    }
}

static Value divide_down(Operator op, int64_t a, int64_t b, uint32_t places) {
    if (b == 0 || a == INT64_MIN) {
        return UNSET;
    }

    int64_t remainder = a % b;
    bool rounded_up = remainder != 0 && (remainder < 0) != (b < 0);
    if (op == OP_QUOTIENT) {
        return Value_word(a / b - rounded_up);
    }
    return Small_decimal(rounded_up ? remainder + b : remainder, places);
}

/* For a / 10^places and b / 10^places. */
static Value on_aligned(Operator op, int64_t a, int64_t b, uint32_t places) {
    int64_t result;
    switch (op) {
    case OP_ADD:
        return __builtin_add_overflow(a, b, &result) ? UNSET : Small_decimal(result, places);
    case OP_SUBTRACT:
        return __builtin_sub_overflow(a, b, &result) ? UNSET : Small_decimal(result, places);
    case OP_DIVIDE:
        return Small_ratio(a, b);
    default:
        return divide_down(op, a, b, places);
    }
}

Value Small_binary(Operator op, Value a, Value b) {
    uint32_t a_places = Small_places(a);
    uint32_t b_places = Small_places(b);
    int64_t x;
    int64_t y;

    if (op == OP_MULTIPLY) {
        return __builtin_mul_overflow(a.word, b.word, &x) ? UNSET
                                                          : Small_decimal(x, a_places + b_places);
    }
    if (op == OP_POWER) {
        return b_places == 0 ? power(a, b.word) : UNSET;
    }

    uint32_t places = a_places > b_places ? a_places : b_places;
    if (op >= OP_SHIFT_LEFT) {
        return places == 0 ? Small_bits(op, a.word, b.word) : UNSET;
    }
    if (__builtin_mul_overflow(a.word, Small_powers_of_ten[places - a_places], &x) ||
        __builtin_mul_overflow(b.word, Small_powers_of_ten[places - b_places], &y)) {
        return UNSET;
    }
    return on_aligned(op, x, y, places);
}

Value Small_round(Value value, uint64_t places) {
    if (Small_places(value) <= places) {
        return value;
    }
    int64_t unit = Small_powers_of_ten[value.extent - places];
    return Small_decimal(value.word / unit + 2 * (value.word % unit) / unit, (uint32_t)places);
}

int Small_compare(Value a, Value b) {
    __int128 x = (__int128)a.word * Small_powers_of_ten[Small_places(b)];
    __int128 y = (__int128)b.word * Small_powers_of_ten[Small_places(a)];
    return (x > y) - (x < y);
}
