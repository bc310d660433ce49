/* Making, comparing and freeing terms. */
#include "ap/real/term.h"

enum { SAME_DEPTH = 6 };

static size_t size_of(Term_kind kind) {
    return sizeof(struct Real_T) + Term_fraction_count(kind) * sizeof(struct Fraction_T);
}

void Term_drop_fine(Real_T x) {
    if (x->fine) {
        AP_clear(&x->fine->ball.mantissa);
        Heap_free(x->fine, sizeof *x->fine);
        x->fine = NULL;
    }
}

/* Gives up a reference. A term that loses its last one joins the list of the dead. */
static Real_T let_go(Real_T x, Real_T dead) {
    if (--x->references > 0) {
        return dead;
    }
    Term_drop_fine(x);
    x->next_dead = dead;
    return x;
}

/* The dead term may have been among those served. To assume so only keeps a fine ball longer. */
static Real_T let_go_of_operand(Real_T operand, Real_T dead) {
    if (!operand) {
        return dead;
    }
    operand->uses--;
    operand->served -= operand->served > 0;
    return let_go(operand, dead);
}

static void release(Real_T x) {
    for (Real_T dead = let_go(x, NULL); dead;) {
        x = dead;
        dead = let_go_of_operand(x->left, let_go_of_operand(Term_right(x), x->next_dead));
        for (size_t i = 0; i < Term_fraction_count(x->kind); i++) {
            Fraction_clear(&x->fractions[i]);
        }
        Heap_free(x, size_of(x->kind));
    }
}

void Real_free(Real_T *x) {
    REQUIRE(x && *x);

    release(*x);
    *x = NULL;
}

Real_T Real_copy(Real_T x) {
    REQUIRE(x);

    if (x->references == UINT32_MAX) {
        RAISE(Mem_Failed);
    }
    x->references++;
    return x;
}

Real_T Term_keep(Scope scope, Real_T x) {
    x = x ? Real_copy(x) : NULL;
    Scope_close(scope);
    return x;
}

static void release_held(void *slot) {
    if (*(Real_T *)slot) {
        release(*(Real_T *)slot);
    }
}

static Real_T allocate(Term_kind kind) {
    Real_T *slot = Scope_object(sizeof(Real_T), release_held);
    *slot = memset(Heap_alloc(size_of(kind)), 0, size_of(kind));
    (*slot)->references = 1;
    (*slot)->kind = (uint8_t)kind;
    return *slot;
}

static uint32_t larger(uint32_t x, size_t y) {
    return (uint32_t)Size_min(Size_max(x, y), UINT32_MAX);
}

static Real_T attach(Real_T x, Real_T operand) {
    Real_copy(operand)->uses++;
    x->depth = larger(x->depth, (size_t)operand->depth + 1);
    x->leaf_bits = larger(x->leaf_bits, operand->leaf_bits);
    return operand;
}

static void set_fraction(Real_T x, size_t index, Fraction_const_T value) {
    Fraction_T own = &x->fractions[index];
    AP_copy_to(&own->numerator, &value->numerator);
    if (Fraction_is_integer(value)) {
        own->denominator = AP_one;
    } else {
        AP_copy_to(&own->denominator, &value->denominator);
    }
    x->leaf_bits =
        larger(x->leaf_bits, AP_bit_length(&own->numerator) + AP_bit_length(&own->denominator));
}

Real_T Term_rational(Fraction_const_T value) {
    Real_T x = allocate(TERM_RATIONAL);
    set_fraction(x, 0, value);
    Term_start(x);
    return x;
}

Real_T Term_affine(Fraction_const_T offset, Fraction_const_T factor, Real_T core) {
    Real_T x = allocate(TERM_AFFINE);
    x->left = attach(x, core);
    set_fraction(x, 0, offset);
    set_fraction(x, 1, factor);
    Term_start(x);
    return x;
}

Real_T Term_unary(Term_kind kind, Real_T left, int64_t n) {
    Real_T x = allocate(kind);
    x->left = left ? attach(x, left) : NULL;
    x->n = n;
    Term_start(x);
    return x;
}

Real_T Term_call(const struct Real_function *function, Real_T left) {
    Real_T x = allocate(TERM_CALL);
    x->left = attach(x, left);
    x->function = function;
    Term_start(x);
    return x;
}

Real_T Term_binary(Term_kind kind, Real_T left, Real_T right) {
    Real_T x = allocate(kind);
    x->left = attach(x, left);
    x->right = attach(x, right);
    Term_start(x);
    return x;
}

static bool same_within(Real_T x, Real_T y, int depth) {
    if (x == y) {
        return true;
    }
    if (depth == 0 || x->kind != y->kind || x->depth != y->depth ||
        (x->kind < TERM_ADD && x->n != y->n)) {
        return false;
    }

    for (size_t i = 0; i < Term_fraction_count(x->kind); i++) {
        if (AP_cmp(&x->fractions[i].numerator, &y->fractions[i].numerator) != 0 ||
            AP_cmp(&x->fractions[i].denominator, &y->fractions[i].denominator) != 0) {
            return false;
        }
    }
    return same_within(x->left, y->left, depth - 1) &&
           same_within(Term_right(x), Term_right(y), depth - 1);
}

bool Term_same(Real_T x, Real_T y) {
    return same_within(x, y, SAME_DEPTH);
}
