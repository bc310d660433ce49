/* The powers add in a product. A sum has the lesser of two that differ. */
#include "ap/real/valuation.h"

#include "ap/real/addends.h"
#include "ap/real/walk.h"

enum { MOST_PRIMES = 8, MOST_FACTORED = 16, MOST_DIVISIONS = 1 << 12 };

#define UNKNOWN INT64_MIN
#define OF_ZERO INT64_MAX

typedef struct Primes {
    int64_t items[MOST_PRIMES];
    size_t count;
} Primes;

static void note_prime(AP_const_T prime, size_t exponent, void *closure) {
    (void)exponent;
    Primes *primes = closure;
    int64_t p = AP_tolong(prime);
    for (size_t i = 0; i < primes->count; i++) {
        p = primes->items[i] == p ? 0 : p;
    }
    if (p > 0 && primes->count < MOST_PRIMES) {
        primes->items[primes->count++] = p;
    }
}

/* Those of the usual denominators, and of the first few short divisors in the graph. */
static Primes choose_primes(const Walk *walk) {
    Primes primes = {{2, 5, 3}, 3};
    size_t factored = 0;
    for (size_t i = 0; i < walk->order->count && factored < MOST_FACTORED; i++) {
        Real_T x = walk->order->items[i];
        Real_T divisor = x->kind == TERM_DIV                 ? x->right
                         : x->kind == TERM_POWER && x->n < 0 ? x->left
                                                             : NULL;
        AP_const_T n = Real_exact(x)                    ? &x->exact->denominator
                       : divisor && Real_exact(divisor) ? &divisor->exact->numerator
                                                        : &AP_one;
        if (!AP_is_unit(n) && AP_fits_long(n) && n->length > 0) {
            AP_factor(n, note_prime, &primes);
            factored++;
        }
    }
    return primes;
}

static int64_t in_integer(AP_const_T n, int64_t p) {
    if (n->length == 0 || p == 2) {
        return n->length == 0 ? OF_ZERO : (int64_t)AP_trailing_zeros(n);
    }

    Scope scope = Scope_open();
    AP_T rest = AP_temp();
    int64_t count = 0;
    for (; count < MOST_DIVISIONS && AP_modi(n, p) == 0; count++) {
        n = AP_divi_to(rest, n, p);
    }
    Scope_close(scope);
    return count < MOST_DIVISIONS ? count : UNKNOWN;
}

/* Of x * y^n. */
static int64_t in_product(int64_t x, int64_t y, int64_t n) {
    int64_t sum;
    bool known = x != UNKNOWN && y != UNKNOWN && x != OF_ZERO && y != OF_ZERO &&
                 !__builtin_mul_overflow(y, n, &sum) && !__builtin_add_overflow(x, sum, &sum);
    return known && sum != OF_ZERO ? sum : UNKNOWN;
}

static int64_t in_sum(int64_t x, int64_t y) {
    return x == y ? UNKNOWN : x < y ? x : y;
}

static int64_t in_fraction(Fraction_const_T x, int64_t p) {
    int64_t above = in_integer(&x->numerator, p);
    return above == OF_ZERO ? above : in_product(above, in_integer(&x->denominator, p), -1);
}

static int64_t in_term(Real_T x, int64_t left, int64_t right, int64_t p) {
    Addend_view view;
    switch (x->kind) {
    case TERM_RATIONAL:
        return in_fraction(x->exact, p);
    case TERM_FACTORIAL:
        for (int64_t n = x->n / p; n > 0; n /= p) {
            left += n;
        }
        return left;
    case TERM_AFFINE:
        return in_sum(in_fraction(&x->fractions[0], p),
                      in_product(in_fraction(&x->fractions[1], p), left, 1));
    case TERM_POWER:
        return in_product(0, left, x->n);
    case TERM_SUM:
        for (size_t i = 0; i < x->addends->count; i++) {
            left = in_sum(left, in_fraction(Addend_fraction(&view, &x->addends->items[i]), p));
        }
        return left;
    case TERM_ADD:
    case TERM_SUB:
        return in_sum(left, right);
    case TERM_MUL:
    case TERM_DIV:
        return in_product(left, right, x->kind == TERM_MUL ? 1 : -1);
    default:
        return UNKNOWN;
    }
}

bool Valuation_rules_out(Real_T x, int base, int64_t places) {
    Scope scope = Scope_open();
    const Walk *walk = Walk_graph(x);
    Primes primes = choose_primes(walk);
    int64_t *powers = SCOPE_ARRAY(int64_t, walk->order->count);

    bool ruled_out = false;
    for (const int64_t *p = primes.items; !ruled_out && p < primes.items + primes.count; p++) {
        int64_t power = UNKNOWN;
        for (size_t i = 0; i < walk->order->count; i++) {
            Real_T term = walk->order->items[i];
            power = powers[i] =
                in_term(term, term->left ? powers[Walk_place(walk, term->left)] : 0,
                        Term_right(term) ? powers[Walk_place(walk, term->right)] : 0, *p);
        }

        AP_word word;
        ruled_out = power != UNKNOWN && power < -places * in_integer(AP_view_int(&word, base), *p);
    }
    Scope_close(scope);
    return ruled_out;
}
