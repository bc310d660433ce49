/* Continued fractions and best approximations of reals. What holds for the fractions at both ends
 * of a short interval holds for the real between them. */
#include "ap/fraction/convergents.h"
#include "ap/real/term.h"
#include "base/progress.h"
#include "base/require.h"

enum { GUARD_BITS = 64 };

/* Nearly every real needs 3.42 bits for a term. */
static const double bits_per_term = 3.5;

/* Sets low and scale = 2^bits, so that low <= x * scale < low + 1. */
static void enclose(AP_T low, AP_T scale, Real_T x, size_t bits) {
    Scope scope = Scope_open();
    Real_T *factor = Term_slot();
    Real_T *product = Term_slot();
    *factor = Real_frominteger(AP_lshift_to(scale, &AP_one, bits));
    *product = Real_mul(x, *factor);
    Real_floor_to(low, *product);
    Scope_close(scope);
}

static int compare(Real_T x, Fraction_const_T y) {
    Scope scope = Scope_open();
    Real_T *slot = Term_slot();
    *slot = Real_fromfraction(y);
    int order = Real_cmp(x, *slot);
    Scope_close(scope);
    return order;
}

/* One end of the interval: n / d is what remains of it after the terms so far. */
typedef struct End {
    AP_T n;
    AP_T d;
    AP_T term;
} End;

static End start_end(const Convergents *convergents, AP_const_T n, AP_const_T d) {
    End end = {AP_temp(), AP_temp(), AP_temp()};
    AP_sub_to(end.n, AP_mul_to(end.n, &convergents->older->numerator, d),
              AP_mul_to(end.term, &convergents->older->denominator, n));
    AP_sub_to(end.d, AP_mul_to(end.d, &convergents->newer->denominator, n),
              AP_mul_to(end.term, &convergents->newer->numerator, d));
    return end;
}

typedef struct Expansion {
    Real_T x;
    size_t count;
    size_t most;
    void (*visit)(AP_const_T term, void *cl);
    void *cl;
    Convergents convergents;
    Progress progress;
} Expansion;

/* Gives the terms that this precision proves, and returns whether those were the last. Where the
 * ends part, a fraction lies between them. If x is that fraction, no precision would do. */
static bool expand(Expansion *expansion, size_t bits) {
    const Convergents *convergents = &expansion->convergents;
    AP_T n = AP_temp();
    AP_T d = AP_temp();
    enclose(n, d, expansion->x, bits);
    End low = start_end(convergents, n, d);
    End high = start_end(convergents, AP_addi_to(n, n, 1), d);

    for (;;) {
        Convergents_divide(low.term, low.n, low.d);
        Convergents_divide(high.term, high.n, high.d);
        bool is_last = expansion->count + 1 == expansion->most;
        bool goes_on = low.d->length > 0 && high.d->length > 0;
        if (AP_cmp(low.term, high.term) != 0 || !(goes_on || is_last)) {
            break;
        }

        expansion->visit(low.term, expansion->cl);
        if (is_last) {
            return true;
        }
        Convergents_push(convergents, low.term);
        Progress_set(&expansion->progress, ++expansion->count, expansion->most);
    }

    AP_const_T term = AP_cmp(low.term, high.term) > 0 ? low.term : high.term;
    Fraction_T between = Fraction_temp();
    Convergents_peek(between, convergents, term);
    bool ends = compare(expansion->x, between) == 0;
    if (ends) {
        expansion->visit(term, expansion->cl);
    }
    return ends;
}

void Real_contfrac(Real_T x, size_t most, void visit(AP_const_T term, void *cl), void *cl) {
    REQUIRE(x && visit);
    if (Real_exact(x)) {
        Fraction_contfrac(Real_exact(x), most, visit, cl);
        return;
    }
    AP_require_bits(bits_per_term * (double)most);

    Scope scope = Scope_open();
    Expansion expansion = {x, 0, most, visit, cl, .convergents = Convergents_start()};
    Progress_begin(&expansion.progress);
    bool done = most == 0;
    for (size_t bits = (size_t)(bits_per_term * (double)most) + GUARD_BITS; !done; bits *= 2) {
        Scope round = Scope_open();
        done = expand(&expansion, bits);
        Scope_close(round);
    }
    Scope_close(scope);
}

/* The candidates are at least 1 / limit^2 apart, and the interval is far shorter. So if its ends
 * choose differently they choose neighbours, and the side of their midpoint decides. */
Fraction_T Real_bestappr_to(Fraction_T z, Real_T x, AP_const_T limit) {
    REQUIRE(z && x && AP_sign(limit) > 0);
    if (Real_exact(x)) {
        return Fraction_bestappr_to(z, Real_exact(x), limit);
    }

    Scope scope = Scope_open();
    AP_T n = AP_temp();
    AP_T d = AP_temp();
    enclose(n, d, x, 2 * AP_bit_length(limit) + GUARD_BITS);
    Fraction_T low = Fraction_ratio_to(Fraction_temp(), n, d);
    Fraction_T high = Fraction_ratio_to(Fraction_temp(), AP_addi_to(n, n, 1), d);
    Fraction_bestappr_to(low, low, limit);
    Fraction_bestappr_to(high, high, limit);

    Fraction_T best = low;
    if (Fraction_cmp(low, high) != 0) {
        Fraction_T middle = Fraction_add_to(Fraction_temp(), low, high);
        struct Fraction_T two = Fraction_view(AP_fromint_to(n, 2));
        int side = compare(x, Fraction_div_to(middle, middle, &two));
        best = side == 0 ? Fraction_bestappr_to(middle, middle, limit) : side < 0 ? low : high;
    }
    Fraction_swap(z, best);
    Scope_close(scope);
    return z;
}
