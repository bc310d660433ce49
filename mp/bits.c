/* Logic and shifts. */
#include "mp/signed.h"

typedef enum Logic { AND, OR, XOR } Logic;

static inline XP_digit decide(Logic logic, XP_digit a, XP_digit b) {
    return logic == AND ? a & b : logic == OR ? a | b : a ^ b;
}

static inline MP_T with_number(Logic logic, MP_T z, MP_const_T x, MP_const_T y) {
    REQUIRE(z && x && y);

    Width width = Width_current;
    for (size_t i = 0; i < width.top; i++) {
        Width_put(z, i, decide(logic, Width_get(x, i), Width_get(y, i)));
    }
    Width_put_top(&width, z, decide(logic, Width_get_top(&width, x), Width_get_top(&width, y)));
    return z;
}

/* The other operand has `low` as its first digit, and `rest` as all the others. */
static MP_T with_pattern(Logic logic, MP_T z, MP_const_T x, XP_digit low, XP_digit rest) {
    REQUIRE(z && x);

    Width width = Width_current;
    for (size_t i = 0; i < width.top; i++, low = rest) {
        Width_put(z, i, decide(logic, Width_get(x, i), low));
    }
    Width_put_top(&width, z, decide(logic, Width_get_top(&width, x), low));
    return z;
}

MP_T MP_and(MP_T z, MP_const_T x, MP_const_T y) {
    return with_number(AND, z, x, y);
}

MP_T MP_or(MP_T z, MP_const_T x, MP_const_T y) {
    return with_number(OR, z, x, y);
}

MP_T MP_xor(MP_T z, MP_const_T x, MP_const_T y) {
    return with_number(XOR, z, x, y);
}

MP_T MP_not(MP_T z, MP_const_T x) {
    return with_pattern(XOR, z, x, XP_DIGIT_MAX, XP_DIGIT_MAX);
}

MP_T MP_andi(MP_T z, MP_const_T x, unsigned long y) {
    return with_pattern(AND, z, x, y, 0);
}

MP_T MP_ori(MP_T z, MP_const_T x, unsigned long y) {
    return with_pattern(OR, z, x, y, 0);
}

MP_T MP_xori(MP_T z, MP_const_T x, unsigned long y) {
    return with_pattern(XOR, z, x, y, 0);
}

typedef void Shift(size_t n, XP_digit *z, size_t m, const XP_digit *x, size_t shift, int fill);

static MP_T shift(Shift *move, MP_T z, MP_const_T x, int s) {
    REQUIRE(z && x && s >= 0);

    Room room;
    Room_open(&room, &Width_current);
    size_t n = Width_current.top + 1;
    Signed value = Signed_load(&room, &Width_current, x, AS_UNSIGNED);
    XP_digit *moved = Room_take(&room, n);
    Digits_zero(n, moved);
    move(n, moved, value.length, value.digits, (size_t)s, 0);
    Signed_store(z, &Width_current, Signed_of(moved, n, false), AS_UNSIGNED);
    Room_close(&room);
    return z;
}

MP_T MP_lshift(MP_T z, MP_const_T x, int s) {
    return shift(XP_lshift, z, x, s);
}

MP_T MP_rshift(MP_T z, MP_const_T x, int s) {
    return shift(XP_rshift, z, x, s);
}

/* To fill with ones is to fill the complement with zeros. */
MP_T MP_ashift(MP_T z, MP_const_T x, int s) {
    REQUIRE(x && s >= 0);

    if (!Width_is_negative(&Width_current, Width_get_top(&Width_current, x))) {
        return MP_rshift(z, x, s);
    }
    return MP_not(z, MP_rshift(z, MP_not(z, x), s));
}
