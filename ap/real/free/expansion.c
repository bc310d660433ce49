/* What the shape of a formula tells: that it is a polynomial, or odd. */
#include "ap/real/form.h"
#include "ap/real/free/tape.h"
#include "base/work.h"

enum { MOST_OPERATIONS = 20000 }; /* on coefficients */

static const Expansion NONE = {0, NULL};

static Expansion zeros(size_t count, size_t cost, size_t *operations) {
    *operations += cost;
    if (*operations > MOST_OPERATIONS) {
        return NONE;
    }

    Expansion z = {count, SCOPE_ARRAY(Real_T, count)};
    Real_T zero = Algebra_ratio(0, 1);
    for (size_t i = 0; i < count; i++) {
        z.coefficients[i] = zero;
    }
    return z;
}

static Expansion add(Term_kind kind, Expansion x, Expansion y, size_t *operations) {
    size_t count = Size_max(x.count, y.count);
    Expansion z = x.count > 0 && y.count > 0 ? zeros(count, count, operations) : NONE;
    for (size_t i = 0; i < z.count; i++) {
        Real_T a = i < x.count ? x.coefficients[i] : z.coefficients[i];
        z.coefficients[i] =
            i < y.count ? (kind == TERM_ADD ? Algebra_add : Algebra_sub)(a, y.coefficients[i]) : a;
    }
    return z;
}

static Expansion multiply(Expansion x, Expansion y, size_t *operations) {
    size_t count = x.count + y.count - 1;
    Expansion z = x.count > 0 && y.count > 0 ? zeros(count, count, operations) : NONE;
    for (size_t i = 0; z.count > 0 && i < x.count; i++) {
        if (Form_is_zero(x.coefficients[i])) {
            continue;
        }
        *operations += y.count;
        if (*operations > MOST_OPERATIONS) {
            return NONE;
        }
        for (size_t j = 0; j < y.count; j++) {
            z.coefficients[i + j] = Algebra_add(z.coefficients[i + j],
                                                Algebra_mul(x.coefficients[i], y.coefficients[j]));
        }
        Work_poll();
    }
    return z;
}

static Expansion raise(Expansion x, int64_t n, size_t *operations) {
    if (n == 1) {
        return x;
    }
    Expansion half = raise(x, n / 2, operations);
    Expansion square = multiply(half, half, operations);
    return n % 2 ? multiply(x, square, operations) : square;
}

static Expansion constant(Real_T value, size_t *operations) {
    Expansion z = value ? zeros(1, 0, operations) : NONE;
    if (z.count > 0) {
        z.coefficients[0] = value;
    }
    return z;
}

static Expansion expand_step(const Step *step, const Expansion *done, size_t *operations) {
    if (step->count == 0) {
        Expansion z = step->varies ? zeros(2, 0, operations) : constant(step->term, operations);
        if (z.count == 2) {
            z.coefficients[1] = Algebra_ratio(1, 1);
        }
        return z;
    }

    Expansion x = done[step->operands[0]];
    Expansion y = done[step->operands[step->count > 1]];
    switch (step->term->kind) {
    case TERM_AFFINE:
        return add(TERM_ADD, multiply(y, x, operations), done[step->operands[2]], operations);
    case TERM_POWER:
        return raise(x, step->term->n, operations);
    case TERM_ADD:
    case TERM_SUB:
        return add(step->term->kind, x, y, operations);
    case TERM_MUL:
        return multiply(x, y, operations);
    case TERM_DIV: {
        Real_T inverse = y.count == 1 ? Algebra_div(Algebra_ratio(1, 1), y.coefficients[0]) : NULL;
        return multiply(constant(inverse, operations), x, operations);
    }
    default:
        return NONE;
    }
}

static bool is_arithmetic(const Step *step) {
    Term_kind kind = step->term->kind;
    return step->count == 0 || kind == TERM_AFFINE || kind == TERM_POWER ||
           (kind >= TERM_ADD && kind <= TERM_DIV);
}

Expansion Tape_expand(const Tape *tape) {
    for (size_t i = 0; i < tape->count; i++) {
        if (!is_arithmetic(&tape->steps[i])) {
            return NONE;
        }
    }

    Expansion *done = SCOPE_ARRAY(Expansion, tape->count);
    size_t operations = 0;
    for (size_t i = 0; i < tape->count; i++) {
        done[i] = expand_step(&tape->steps[i], done, &operations);
        if (done[i].count == 0) {
            return NONE;
        }
    }
    return done[tape->count - 1];
}

static Parity parity_of_product(Parity x, Parity y) {
    return x == PARITY_NONE || y == PARITY_NONE ? PARITY_NONE : x == y ? PARITY_EVEN : PARITY_ODD;
}

static bool is_size(const Tape *tape, const Step *step) {
    return Step_is_choice(step) && step->operands[0] == step->operands[2] &&
           Form_is_zero(Algebra_add(step->term->left, tape->steps[step->operands[1]].term));
}

/* For a step with an operand that is not even. */
static Parity parity_of_step(const Tape *tape, const Step *step, Parity x, Parity y) {
    Real_T term = step->term;
    if (term->kind == TERM_MUL || term->kind == TERM_DIV) {
        return parity_of_product(x, y);
    }
    if (x != PARITY_ODD) {
        return PARITY_NONE;
    }

    switch (term->kind) {
    case TERM_AFFINE:
        return Form_sign(&term->fractions[0]) == 0 ? PARITY_ODD : PARITY_NONE;
    case TERM_POWER:
        return term->n % 2 ? PARITY_ODD : PARITY_EVEN;
    case TERM_ROOT:
        return term->n % 2 ? PARITY_ODD : PARITY_NONE;
    case TERM_CALL:
        return term->function->parity;
    case TERM_ADD:
    case TERM_SUB:
        return y == PARITY_ODD ? PARITY_ODD : PARITY_NONE;
    default:
        return is_size(tape, step) && term->row != PIECE_ZERO ? PARITY_EVEN : PARITY_NONE;
    }
}

bool Tape_is_odd(const Tape *tape) {
    Parity *parities = SCOPE_ARRAY(Parity, tape->count);
    for (size_t i = 0; i < tape->count; i++) {
        const Step *step = &tape->steps[i];
        bool is_even = !step->varies || step->count > 0;
        for (size_t j = 0; j < step->count; j++) {
            is_even &= parities[step->operands[j]] == PARITY_EVEN;
        }
        parities[i] = is_even ? PARITY_EVEN
                      : step->count == 0
                          ? PARITY_ODD
                          : parity_of_step(tape, step, parities[step->operands[0]],
                                           parities[step->operands[step->count > 1]]);
    }
    return parities[tape->count - 1] == PARITY_ODD;
}
