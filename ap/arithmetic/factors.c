#include "ap/arithmetic/factors.h"

#include "base/require.h"
#include "xp/digit.h"

/* A visitor cannot take scratch that outlasts AP_factor. So the factors wait in the digits of a
 * temporary, each as its exponent, its length and its digits. */
enum { EXPONENT, LENGTH, HEADER };

typedef struct Packed {
    AP_T list;
    size_t count;
} Packed;

static void pack(AP_const_T prime, size_t exponent, void *closure) {
    Packed *packed = closure;
    AP_T list = packed->list;
    size_t length = list->length + HEADER + prime->length;
    XP_digit *entry =
        AP_reserve(list, length > list->capacity ? 2 * length : length) + list->length;
    entry[EXPONENT] = exponent;
    entry[LENGTH] = prime->length;
    Digits_copy(prime->length, entry + HEADER, prime->digits);
    list->length = length;
    packed->count++;
}

Factors Factors_of(AP_const_T n) {
    REQUIRE(AP_sign(n) > 0);

    Packed packed = {AP_temp(), 0};
    AP_factor(n, pack, &packed);

    Factors factors = {packed.count, SCOPE_ARRAY(Factor, packed.count)};
    XP_digit *entry = packed.list->digits;
    for (size_t i = 0; i < factors.count; i++) {
        factors.items[i] = (Factor){{entry + HEADER, entry[LENGTH], 0, false}, entry[EXPONENT]};
        entry += HEADER + entry[LENGTH];
    }
    return factors;
}
