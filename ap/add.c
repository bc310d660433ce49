/* Sums and differences. An operand's digits are read only after z has its room, since z may be that
 * operand and its digits may move. */
#include "ap/integer.h"

/* Like AP_reserve, but it does not copy a value that no one will read. */
static XP_digit *room_for(AP_T z, AP_const_T x, AP_const_T y, size_t capacity) {
    return z == x || z == y ? AP_reserve(z, capacity) : AP_prepare(z, capacity);
}

static AP_T add_magnitudes(AP_T z, AP_const_T longer, AP_const_T shorter, bool negative) {
    size_t n = longer->length;
    XP_digit *sum = room_for(z, longer, shorter, n + 1);

    sum[n] = XP_add_short(sum, n, longer->digits, shorter->length, shorter->digits);
    return AP_settle(z, n + sum[n], negative);
}

static AP_T subtract_magnitudes(AP_T z, AP_const_T larger, AP_const_T smaller, bool negative) {
    size_t n = larger->length;
    XP_digit *difference = room_for(z, larger, smaller, n);

    XP_sub_short(difference, n, larger->digits, smaller->length, smaller->digits);
    return AP_settle(z, n, negative);
}

/* Adds to x the magnitude of y, with the given sign. */
static AP_T add_signed(AP_T z, AP_const_T x, AP_const_T y, bool negative) {
    if (x->negative == negative) {
        bool in_order = x->length >= y->length;
        return add_magnitudes(z, in_order ? x : y, in_order ? y : x, negative);
    }
    if (AP_cmpabs(x, y) >= 0) {
        return subtract_magnitudes(z, x, y, x->negative);
    }
    return subtract_magnitudes(z, y, x, negative);
}

AP_T AP_add_to(AP_T z, AP_const_T x, AP_const_T y) {
    REQUIRE(z && x && y);
    return add_signed(z, x, y, y->negative);
}

AP_T AP_sub_to(AP_T z, AP_const_T x, AP_const_T y) {
    REQUIRE(z && x && y);
    return add_signed(z, x, y, !y->negative);
}

AP_T AP_addi_to(AP_T z, AP_const_T x, long y) {
    AP_word word;
    return AP_add_to(z, x, AP_view_int(&word, y));
}

AP_T AP_subi_to(AP_T z, AP_const_T x, long y) {
    AP_word word;
    return AP_sub_to(z, x, AP_view_int(&word, y));
}
