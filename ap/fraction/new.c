/* The life of a fraction. A function that returns a new one runs its _to twin on a temporary, and
 * then moves the parts to the heap. */
#include "ap/fraction/parts.h"

static void clear_temp(void *z) {
    Fraction_clear(z);
}

Fraction_T Fraction_temp(void) {
    Fraction_T z = Scope_object(sizeof *z, clear_temp);
    z->denominator = AP_one;
    return z;
}

/* Closes the scope, and returns what the temporary held; or null if it is null. */
static Fraction_T keep(Scope scope, Fraction_T temporary) {
    Fraction_T z = NULL;
    if (temporary) {
        z = Heap_alloc(sizeof *z);
        *z = *temporary;
        *temporary = (struct Fraction_T){0};
    }
    Scope_close(scope);
    return z;
}

void Fraction_free(Fraction_T *z) {
    REQUIRE(z && *z);

    Fraction_clear(*z);
    Heap_free(*z, sizeof **z);
    *z = NULL;
}

AP_const_T Fraction_numerator(Fraction_const_T x) {
    REQUIRE(x);
    return &x->numerator;
}

AP_const_T Fraction_denominator(Fraction_const_T x) {
    REQUIRE(x);
    return &x->denominator;
}

AP_T Fraction_floor(Fraction_const_T x) {
    REQUIRE(x);
    return AP_div(&x->numerator, &x->denominator);
}

Fraction_T Fraction_new(long numerator, long denominator) {
    AP_word top;
    AP_word bottom;
    return Fraction_ratio(AP_view_int(&top, numerator), AP_view_int(&bottom, denominator));
}

Fraction_T Fraction_ratio(AP_const_T numerator, AP_const_T denominator) {
    Scope scope = Scope_open();
    return keep(scope, Fraction_ratio_to(Fraction_temp(), numerator, denominator));
}

Fraction_T Fraction_copy(Fraction_const_T x) {
    Scope scope = Scope_open();
    return keep(scope, Fraction_copy_to(Fraction_temp(), x));
}

Fraction_T Fraction_neg(Fraction_const_T x) {
    Scope scope = Scope_open();
    return keep(scope, Fraction_neg_to(Fraction_temp(), x));
}

Fraction_T Fraction_add(Fraction_const_T x, Fraction_const_T y) {
    Scope scope = Scope_open();
    return keep(scope, Fraction_add_to(Fraction_temp(), x, y));
}

Fraction_T Fraction_sub(Fraction_const_T x, Fraction_const_T y) {
    Scope scope = Scope_open();
    return keep(scope, Fraction_sub_to(Fraction_temp(), x, y));
}

Fraction_T Fraction_mul(Fraction_const_T x, Fraction_const_T y) {
    Scope scope = Scope_open();
    return keep(scope, Fraction_mul_to(Fraction_temp(), x, y));
}

Fraction_T Fraction_div(Fraction_const_T x, Fraction_const_T y) {
    Scope scope = Scope_open();
    return keep(scope, Fraction_div_to(Fraction_temp(), x, y));
}

Fraction_T Fraction_pow(Fraction_const_T x, AP_const_T y) {
    Scope scope = Scope_open();
    return keep(scope, Fraction_pow_to(Fraction_temp(), x, y));
}

Fraction_T Fraction_fromstr(const char *str, int base, char **end) {
    Scope scope = Scope_open();
    return keep(scope, Fraction_fromstr_to(Fraction_temp(), str, base, end));
}
