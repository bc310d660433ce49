/* Between widths, and to and from machine words. */
#include "mp/signed.h"

static MP_T from_word(MP_T z, uint64_t word, Reading reading) {
    REQUIRE(z);

    XP_digit digit;
    return Width_result(
        z, Signed_store(z, &Width_current, Signed_of_word(&digit, word, reading), reading));
}

MP_T MP_fromint(MP_T z, long v) {
    return from_word(z, (uint64_t)v, AS_SIGNED);
}

MP_T MP_fromintu(MP_T z, unsigned long u) {
    return from_word(z, u, AS_UNSIGNED);
}

MP_T MP_new(unsigned long u) {
    Width_result(NULL, Width_current.top > 0 || u <= Width_current.top_mask);
    return MP_fromintu(ALLOC((long)Size_ceil_div(Width_current.bits, CHAR_BIT)), u);
}

static MP_T convert(size_t bits, MP_T z, MP_const_T x, Reading reading, bool negate) {
    REQUIRE(z && x);

    Room room;
    Room_open(&room, &Width_current);
    Width width = Width_of(bits);
    Signed value = Signed_load(&room, &Width_current, x, reading);
    value.negative ^= negate;
    bool fits = Signed_store(z, &width, value, reading);
    Room_close(&room);
    return Width_result(z, fits);
}

MP_T MP_neg(MP_T z, MP_const_T x) {
    return convert(Width_current.bits, z, x, AS_SIGNED, true);
}

MP_T MP_cvt(int m, MP_T z, MP_const_T x) {
    REQUIRE(m >= 2);
    return convert((size_t)m, z, x, AS_SIGNED, false);
}

MP_T MP_cvtu(int m, MP_T z, MP_const_T x) {
    REQUIRE(m >= 2);
    return convert((size_t)m, z, x, AS_UNSIGNED, false);
}

long MP_toint(MP_const_T x) {
    long word;
    MP_cvt(XP_DIGIT_BITS, (MP_T)&word, x);
    return word;
}

unsigned long MP_tointu(MP_const_T x) {
    unsigned long word;
    MP_cvtu(XP_DIGIT_BITS, (MP_T)&word, x);
    return word;
}
