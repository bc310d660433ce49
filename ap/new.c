/* The functions that return new numbers. Each runs its _to twin on a fresh zero, which a guard on
 * the C stack frees if the twin raises. */
#include "ap/integer.h"

typedef struct Guard {
    Scope_record record;
    AP_T number;
} Guard;

static void free_guarded(void *number) {
    AP_free(number);
}

static inline AP_T fresh(Guard *guard) {
    AP_T z = Heap_alloc(sizeof *z);
    *z = (struct AP_T){0};

    guard->number = z;
    Scope_guard(&guard->record, free_guarded);
    return z;
}

/* Ends the guard, and returns what the twin did: the number, or null for text that is not one. */
static inline AP_T keep(Guard *guard, AP_T result) {
    Scope_unguard(&guard->record);
    if (UNLIKELY(!result)) {
        AP_free(&guard->number);
    }
    return result;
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
    AP_T quotient = fresh(&outer);
    AP_T remainder = fresh(&inner);
    divide(quotient, remainder, x, y);
    *r = keep(&inner, remainder);
    *q = keep(&outer, quotient);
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
    return keep(&guard, AP_fromint_to(fresh(&guard), n));
}

AP_T AP_fromuint(unsigned long n) {
    Guard guard;
    return keep(&guard, AP_fromuint_to(fresh(&guard), n));
}

AP_T AP_copy(AP_const_T x) {
    Guard guard;
    return keep(&guard, AP_copy_to(fresh(&guard), x));
}

AP_T AP_neg(AP_const_T x) {
    Guard guard;
    return keep(&guard, AP_neg_to(fresh(&guard), x));
}

AP_T AP_abs(AP_const_T x) {
    Guard guard;
    return keep(&guard, AP_abs_to(fresh(&guard), x));
}

AP_T AP_add(AP_const_T x, AP_const_T y) {
    Guard guard;
    return keep(&guard, AP_add_to(fresh(&guard), x, y));
}

AP_T AP_addi(AP_const_T x, long y) {
    Guard guard;
    return keep(&guard, AP_addi_to(fresh(&guard), x, y));
}

AP_T AP_sub(AP_const_T x, AP_const_T y) {
    Guard guard;
    return keep(&guard, AP_sub_to(fresh(&guard), x, y));
}

AP_T AP_subi(AP_const_T x, long y) {
    Guard guard;
    return keep(&guard, AP_subi_to(fresh(&guard), x, y));
}

AP_T AP_mul(AP_const_T x, AP_const_T y) {
    Guard guard;
    return keep(&guard, AP_mul_to(fresh(&guard), x, y));
}

AP_T AP_muli(AP_const_T x, long y) {
    Guard guard;
    return keep(&guard, AP_muli_to(fresh(&guard), x, y));
}

AP_T AP_div(AP_const_T x, AP_const_T y) {
    Guard guard;
    return keep(&guard, AP_div_to(fresh(&guard), x, y));
}

AP_T AP_divi(AP_const_T x, long y) {
    Guard guard;
    return keep(&guard, AP_divi_to(fresh(&guard), x, y));
}

AP_T AP_mod(AP_const_T x, AP_const_T y) {
    Guard guard;
    return keep(&guard, AP_mod_to(fresh(&guard), x, y));
}

AP_T AP_quo(AP_const_T x, AP_const_T y) {
    Guard guard;
    return keep(&guard, AP_quo_to(fresh(&guard), x, y));
}

AP_T AP_rem(AP_const_T x, AP_const_T y) {
    Guard guard;
    return keep(&guard, AP_rem_to(fresh(&guard), x, y));
}

AP_T AP_pow(AP_const_T x, AP_const_T y, AP_const_T p) {
    Guard guard;
    return keep(&guard, AP_pow_to(fresh(&guard), x, y, p));
}

AP_T AP_powu(AP_const_T x, unsigned long y) {
    Guard guard;
    return keep(&guard, AP_powu_to(fresh(&guard), x, y));
}

AP_T AP_lshift_size(AP_const_T x, size_t s) {
    Guard guard;
    return keep(&guard, AP_lshift_to(fresh(&guard), x, s));
}

AP_T AP_rshift_size(AP_const_T x, size_t s) {
    Guard guard;
    return keep(&guard, AP_rshift_to(fresh(&guard), x, s));
}

AP_T AP_ashift(AP_const_T x, size_t s) {
    Guard guard;
    return keep(&guard, AP_ashift_to(fresh(&guard), x, s));
}

AP_T AP_and(AP_const_T x, AP_const_T y) {
    Guard guard;
    return keep(&guard, AP_and_to(fresh(&guard), x, y));
}

AP_T AP_or(AP_const_T x, AP_const_T y) {
    Guard guard;
    return keep(&guard, AP_or_to(fresh(&guard), x, y));
}

AP_T AP_xor(AP_const_T x, AP_const_T y) {
    Guard guard;
    return keep(&guard, AP_xor_to(fresh(&guard), x, y));
}

AP_T AP_not(AP_const_T x) {
    Guard guard;
    return keep(&guard, AP_not_to(fresh(&guard), x));
}

AP_T AP_gcd(AP_const_T x, AP_const_T y) {
    Guard guard;
    return keep(&guard, AP_gcd_to(fresh(&guard), x, y));
}

AP_T AP_factorial(unsigned long n) {
    Guard guard;
    return keep(&guard, AP_factorial_to(fresh(&guard), n));
}

AP_T AP_fromdouble(double d) {
    Guard guard;
    return keep(&guard, AP_fromdouble_to(fresh(&guard), d));
}

AP_T AP_frombytes(const void *bytes, size_t size, AP_order order) {
    Guard guard;
    return keep(&guard, AP_frombytes_to(fresh(&guard), bytes, size, order));
}

AP_T AP_fromstr(const char *str, int base, char **end) {
    Guard guard;
    return keep(&guard, AP_fromstr_to(fresh(&guard), str, base, end));
}

AP_T AP_fromtext(const char *text, size_t length, int base) {
    Guard guard;
    return keep(&guard, AP_fromtext_to(fresh(&guard), text, length, base));
}
