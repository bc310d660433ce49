/* The functions that return new numbers. */
#include "ap/guard.h"

void Guard_release(void *number) {
    AP_free(number);
}

void AP_free(AP_T *z) {
    REQUIRE(z && *z);

    AP_T number = *z;
    *z = NULL;
    AP_clear(number);
    Heap_free(number, sizeof *number);
}

static void divide_anew(void divide(AP_T q, AP_T r, AP_const_T x, AP_const_T y), AP_T *q, AP_T *r,
                        AP_const_T x, AP_const_T y) {
    REQUIRE(q && r && q != r);

    Guard outer;
    Guard inner;
    AP_T quotient = Guard_fresh(&outer);
    AP_T remainder = Guard_fresh(&inner);
    divide(quotient, remainder, x, y);
    *r = Guard_keep(&inner, remainder);
    *q = Guard_keep(&outer, quotient);
}

void AP_divmod(AP_T *q, AP_T *r, AP_const_T x, AP_const_T y) {
    divide_anew(AP_divmod_to, q, r, x, y);
}

void AP_quorem(AP_T *q, AP_T *r, AP_const_T x, AP_const_T y) {
    divide_anew(AP_quorem_to, q, r, x, y);
}

AP_T AP_lshift(AP_const_T x, int s) {
    REQUIRE(s >= 0);
    return AP_lshift_size(x, (size_t)s);
}

AP_T AP_rshift(AP_const_T x, int s) {
    REQUIRE(s >= 0);
    return AP_rshift_size(x, (size_t)s);
}

AP_T AP_new(long n) {
    Guard guard;
    return Guard_keep(&guard, AP_fromint_to(Guard_fresh(&guard), n));
}

AP_T AP_fromuint(unsigned long n) {
    Guard guard;
    return Guard_keep(&guard, AP_fromuint_to(Guard_fresh(&guard), n));
}

AP_T AP_copy(AP_const_T x) {
    Guard guard;
    return Guard_keep(&guard, AP_copy_to(Guard_fresh(&guard), x));
}

AP_T AP_neg(AP_const_T x) {
    Guard guard;
    return Guard_keep(&guard, AP_neg_to(Guard_fresh(&guard), x));
}

AP_T AP_abs(AP_const_T x) {
    Guard guard;
    return Guard_keep(&guard, AP_abs_to(Guard_fresh(&guard), x));
}

AP_T AP_add(AP_const_T x, AP_const_T y) {
    Guard guard;
    return Guard_keep(&guard, AP_add_to(Guard_fresh(&guard), x, y));
}

AP_T AP_addi(AP_const_T x, long y) {
    Guard guard;
    return Guard_keep(&guard, AP_addi_to(Guard_fresh(&guard), x, y));
}

AP_T AP_sub(AP_const_T x, AP_const_T y) {
    Guard guard;
    return Guard_keep(&guard, AP_sub_to(Guard_fresh(&guard), x, y));
}

AP_T AP_subi(AP_const_T x, long y) {
    Guard guard;
    return Guard_keep(&guard, AP_subi_to(Guard_fresh(&guard), x, y));
}

AP_T AP_mul(AP_const_T x, AP_const_T y) {
    Guard guard;
    return Guard_keep(&guard, AP_mul_to(Guard_fresh(&guard), x, y));
}

AP_T AP_muli(AP_const_T x, long y) {
    Guard guard;
    return Guard_keep(&guard, AP_muli_to(Guard_fresh(&guard), x, y));
}

AP_T AP_div(AP_const_T x, AP_const_T y) {
    Guard guard;
    return Guard_keep(&guard, AP_div_to(Guard_fresh(&guard), x, y));
}

AP_T AP_divi(AP_const_T x, long y) {
    Guard guard;
    return Guard_keep(&guard, AP_divi_to(Guard_fresh(&guard), x, y));
}

AP_T AP_mod(AP_const_T x, AP_const_T y) {
    Guard guard;
    return Guard_keep(&guard, AP_mod_to(Guard_fresh(&guard), x, y));
}

AP_T AP_quo(AP_const_T x, AP_const_T y) {
    Guard guard;
    return Guard_keep(&guard, AP_quo_to(Guard_fresh(&guard), x, y));
}

AP_T AP_rem(AP_const_T x, AP_const_T y) {
    Guard guard;
    return Guard_keep(&guard, AP_rem_to(Guard_fresh(&guard), x, y));
}

AP_T AP_pow(AP_const_T x, AP_const_T y, AP_const_T p) {
    Guard guard;
    return Guard_keep(&guard, AP_pow_to(Guard_fresh(&guard), x, y, p));
}

AP_T AP_powu(AP_const_T x, unsigned long y) {
    Guard guard;
    return Guard_keep(&guard, AP_powu_to(Guard_fresh(&guard), x, y));
}

AP_T AP_lshift_size(AP_const_T x, size_t s) {
    Guard guard;
    return Guard_keep(&guard, AP_lshift_to(Guard_fresh(&guard), x, s));
}

AP_T AP_rshift_size(AP_const_T x, size_t s) {
    Guard guard;
    return Guard_keep(&guard, AP_rshift_to(Guard_fresh(&guard), x, s));
}

AP_T AP_ashift(AP_const_T x, size_t s) {
    Guard guard;
    return Guard_keep(&guard, AP_ashift_to(Guard_fresh(&guard), x, s));
}

AP_T AP_and(AP_const_T x, AP_const_T y) {
    Guard guard;
    return Guard_keep(&guard, AP_and_to(Guard_fresh(&guard), x, y));
}

AP_T AP_or(AP_const_T x, AP_const_T y) {
    Guard guard;
    return Guard_keep(&guard, AP_or_to(Guard_fresh(&guard), x, y));
}

AP_T AP_xor(AP_const_T x, AP_const_T y) {
    Guard guard;
    return Guard_keep(&guard, AP_xor_to(Guard_fresh(&guard), x, y));
}

AP_T AP_not(AP_const_T x) {
    Guard guard;
    return Guard_keep(&guard, AP_not_to(Guard_fresh(&guard), x));
}

AP_T AP_fromdouble(double d) {
    Guard guard;
    return Guard_keep(&guard, AP_fromdouble_to(Guard_fresh(&guard), d));
}

AP_T AP_frombytes(const void *bytes, size_t size, AP_order order) {
    Guard guard;
    return Guard_keep(&guard, AP_frombytes_to(Guard_fresh(&guard), bytes, size, order));
}

AP_T AP_fromstr(const char *str, int base, char **end) {
    Guard guard;
    return Guard_keep(&guard, AP_fromstr_to(Guard_fresh(&guard), str, base, end));
}

AP_T AP_fromtext(const char *text, size_t length, int base) {
    Guard guard;
    return Guard_keep(&guard, AP_fromtext_to(Guard_fresh(&guard), text, length, base));
}
