/* An integer as the array of its digits, the highest first, and back. A base that has numerals goes
 * through the library's text. A larger one is split in two at base^(2^k), again and again. */
#include "calc/builtin/builtin.h"
#include "calc/core/characters.h"
#include "calc/core/fault.h"
#include "calc/value/array.h"
#include "calc/value/number.h"
#include "calc/value/operators.h"

enum { DECIMAL = 10, MOST_LEVELS = 64 };

static Value base_of(const Call *call) {
    Value base =
        call->count > 1 ? Argument_integer(call->arguments[1], "base") : Value_word(DECIMAL);
    if (Number_compare(base, Value_word(2)) < 0) {
        Fault_raise(CALC_MATH, "base must be at least 2");
    }
    return base;
}

static bool has_numerals(Value base) {
    return base.kind == VALUE_WORD && base.word <= XP_BASE_MAX;
}

/* The k for which 2^k < count <= 2^(k + 1). */
static int level_of(size_t count) {
    return MOST_LEVELS - 1 - __builtin_clzll(count - 1);
}

/* base^(2^k), for each k that a number of so many digits needs. */
static const AP_const_T *powers_of(Value base, size_t count) {
    AP_const_T *powers = SCOPE_ARRAY(AP_const_T, MOST_LEVELS);
    powers[0] = Number_integer(SCOPE_ARRAY(AP_word, 1), base);
    for (int k = 0; count > 1 && k < level_of(count); k++) {
        powers[k + 1] = AP_mul_to(AP_temp(), powers[k], powers[k]);
    }
    return powers;
}

static void append_digits(Value *array, AP_T temporary, size_t count, const AP_const_T *powers) {
    if (count == 1) {
        Value digit = Number_from_integer(temporary);
        array->array->items[array->array->length++] = digit;
        Value_pace(digit);
        return;
    }

    Scope scope = Scope_open();
    int level = level_of(count);
    AP_T high = AP_temp();
    AP_divmod_to(high, temporary, temporary, powers[level]);
    append_digits(array, high, count - ((size_t)1 << level), powers);
    append_digits(array, temporary, (size_t)1 << level, powers);
    Scope_close(scope);
}

static void append_numerals(Value *slot, AP_const_T n, int base) {
    size_t size = AP_text_size(n, base);
    Array *array = Array_own(slot, size);
    char *text = SCOPE_ARRAY(char, size);
    size_t count = AP_totext(text, size, base, n);
    for (size_t i = 0; i < count; i++) {
        array->items[array->length++] = Value_word(Character_digit_value(text[i]));
        Watch_tick();
    }
}

static Value to_digits(const Call *call) {
    AP_word room[2];
    AP_T n =
        AP_abs_to(AP_temp(), Number_integer(&room[0], Argument_integer(*call->arguments, "n")));
    Value base = base_of(call);

    Value *all = Value_temp();
    if (has_numerals(base)) {
        append_numerals(all, n, (int)base.word);
    } else {
        size_t count = AP_sign(n) == 0 ? 1 : AP_ilog(n, Number_integer(&room[1], base)) + 1;
        Array_own(all, count);
        append_digits(all, n, count, powers_of(base, count));
    }

    for (size_t i = 0; call->settings->width.bits > 0 && i < all->array->length; i++) {
        Value *item = &all->array->items[i];
        Value_set(item, Value_admit(call->settings, Value_retain(*item)));
        Watch_tick();
    }
    return Value_take(all);
}

static Value checked_digit(Value item, Value base) {
    item = Argument_integer(item, "each digit");
    if (Number_sign(item) < 0 || Number_compare(item, base) >= 0) {
        Fault_raise(CALC_MATH, "each digit must be at least 0, and less than the base");
    }
    Value_pace(item);
    return item;
}

static void read_numerals(AP_T z, const Array *array, Value base) {
    static const char numerals[] = "0123456789abcdefghijklmnopqrstuvwxyz";
    char *text = SCOPE_ARRAY(char, array->length);
    for (size_t i = 0; i < array->length; i++) {
        text[i] = numerals[checked_digit(array->items[i], base).word];
    }
    AP_fromtext_to(z, text, array->length, (int)base.word);
}

static void read_digits(AP_T z, size_t count, const Value *items, Value base,
                        const AP_const_T *powers) {
    if (count == 1) {
        AP_word room;
        AP_copy_to(z, Number_integer(&room, checked_digit(*items, base)));
        return;
    }

    Scope scope = Scope_open();
    int level = level_of(count);
    size_t higher = count - ((size_t)1 << level);
    AP_T low = AP_temp();
    read_digits(z, higher, items, base, powers);
    read_digits(low, count - higher, items + higher, base, powers);
    AP_add_to(z, AP_mul_to(z, z, powers[level]), low);
    Scope_close(scope);
}

static Value from_digits(const Call *call) {
    if (call->arguments->kind != VALUE_ARRAY) {
        Value_refuse(call->arguments[0], "a", "an array");
    }
    const Array *array = call->arguments->array;
    Value base = base_of(call);
    if (array->length == 0) {
        return Value_word(0);
    }

    AP_T z = AP_temp();
    if (has_numerals(base)) {
        read_numerals(z, array, base);
    } else {
        read_digits(z, array->length, array->items, base, powers_of(base, array->length));
    }
    return Value_admit(call->settings, Number_from_integer(z));
}

static const Builtin rows[] = {
    {to_digits,
     {BETWEEN(1, 2), .counts = SECOND},
     {"digits", "(n[, base])", "The digits of abs(n), the highest first, in any base from 2 up.",
      "digits(3725, 60)", "[1, 2, 5]"}},
    {from_digits,
     {BETWEEN(1, 2), .counts = SECOND},
     {"fromdigits", "(a[, base])", "The integer that has these digits.", "fromdigits([1, 0, 1], 2)",
      "5"}},
};

const Builtin_group Builtins_digits = BUILTIN_GROUP("Digits", rows);
