#include "ap/real/polynomial.h"

#include "base/work.h"

enum {
    MOST_MONOMIALS = 64,
    DIGITS_PER_STEP = 64, /* of coefficients, that cost as much effort as one more monomial */
    MOST_POWER_BITS = 1 << 20
};

static const Monomial unit = {&Form_one, 0, NULL};
static const Polynomial zero = {0, NULL};
static const Polynomial one = {1, &unit};

bool Sheet_spend(Sheet *sheet, size_t effort) {
    sheet->effort -= sheet->failed ? 0 : (long)effort;
    sheet->failed |= sheet->effort < 0;
    return !sheet->failed;
}

static size_t digits_in(Fraction_const_T x) {
    return x->numerator.length + x->denominator.length;
}

static Polynomial alone(Monomial monomial) {
    Monomial *copy = SCOPE_ARRAY(Monomial, 1);
    *copy = monomial;
    return (Polynomial){Form_sign(monomial.coefficient) != 0, copy};
}

static int compare_letters(const Monomial *x, const Monomial *y) {
    for (size_t i = 0; i < x->count && i < y->count; i++) {
        Power a = x->powers[i];
        Power b = y->powers[i];
        int order = a.letter == b.letter                  ? Fraction_cmp(a.exponent, b.exponent)
                    : a.letter->number < b.letter->number ? -1
                                                          : 1;
        if (order != 0) {
            return order;
        }
    }
    return (x->count > y->count) - (x->count < y->count);
}

/* Moves the whole part of the power of an integer into the coefficient. */
static Power multiply_out(Sheet *sheet, Power power, Fraction_const_T *coefficient) {
    Fraction_const_T base = power.letter->argument.above.monomials->coefficient;
    AP_T whole = Fraction_floor_to(AP_temp(), power.exponent);
    struct AP_T size = AP_view(whole, false);
    if (AP_todouble(&size) * (double)AP_bit_length(&base->numerator) > MOST_POWER_BITS) {
        sheet->failed = true;
        return power;
    }

    struct Fraction_T view = Fraction_view(whole);
    *coefficient = Form_product(*coefficient, Fraction_pow_to(Fraction_temp(), base, whole));
    return (Power){power.letter, Fraction_sub_to(Fraction_temp(), power.exponent, &view)};
}

/* The powers of an integer in y may have any exponent. */
static Monomial multiply_monomials(Sheet *sheet, const Monomial *x, const Monomial *y) {
    Power *powers = SCOPE_ARRAY(Power, x->count + y->count);
    Monomial z = {Form_product(x->coefficient, y->coefficient), 0, powers};
    for (size_t i = 0, j = 0; i < x->count || j < y->count;) {
        size_t left = i < x->count ? x->powers[i].letter->number : SIZE_MAX;
        size_t right = j < y->count ? y->powers[j].letter->number : SIZE_MAX;
        Power power = left < right ? x->powers[i++] : y->powers[j++];
        if (i < x->count && left == right) {
            power.exponent = Form_sum(power.exponent, x->powers[i++].exponent);
        }
        if (left >= right && power.letter->kind == LETTER_INTEGER) {
            power = multiply_out(sheet, power, &z.coefficient);
        }
        powers[z.count] = power;
        z.count += Form_sign(power.exponent) != 0;
    }
    sheet->failed |= digits_in(z.coefficient) > sheet->longest;
    Sheet_spend(sheet, 1 + z.count + digits_in(z.coefficient) / DIGITS_PER_STEP);
    return z;
}

/* Adds a monomial to a sum that has room for it, and returns the new count. */
static size_t accumulate(Monomial *sum, size_t count, Monomial next) {
    size_t place = count;
    int order = 1;
    while (place > 0 && (order = compare_letters(&sum[place - 1], &next)) > 0) {
        place--;
    }

    if (order != 0) {
        memmove(sum + place + 1, sum + place, (count - place) * sizeof *sum);
        sum[place] = next;
        return count + 1;
    }

    Monomial *like = &sum[place - 1];
    like->coefficient = Form_sum(like->coefficient, next.coefficient);
    if (Form_sign(like->coefficient) != 0) {
        return count;
    }
    memmove(like, like + 1, (count - place) * sizeof *sum);
    return count - 1;
}

/* x + y z, the one operation that all the others come to. */
static Polynomial add_product(Sheet *sheet, Polynomial x, Polynomial y, Polynomial z) {
    if (!Sheet_spend(sheet, 1 + x.count / 8)) {
        return zero;
    }

    Monomial *sum =
        SCOPE_ARRAY(Monomial, Size_min(x.count + y.count * z.count, MOST_MONOMIALS + 1));
    size_t count = 0;
    for (; count < x.count; count++) {
        sum[count] = x.monomials[count];
    }
    for (size_t i = 0; i < y.count * z.count && !sheet->failed; i++) {
        count = accumulate(
            sum, count,
            multiply_monomials(sheet, &y.monomials[i / z.count], &z.monomials[i % z.count]));
        sheet->failed |= count > MOST_MONOMIALS;
    }
    Work_poll();
    return sheet->failed ? zero : (Polynomial){count, sum};
}

static Polynomial product(Sheet *sheet, Polynomial x, Polynomial y) {
    if (x.monomials == &unit || y.monomials == &unit) {
        return x.monomials == &unit ? y : x;
    }
    return add_product(sheet, zero, x, y);
}

static Polynomial constant(Fraction_const_T c) {
    return alone((Monomial){c, 0, NULL});
}

/* A divisor is not 0, so nor is any letter of one that is a single monomial. */
static Quotient divide(Sheet *sheet, Polynomial above, Polynomial below) {
    sheet->failed |= below.count == 0;
    if (below.count != 1 || below.monomials == &unit) {
        return (Quotient){above, below.count > 1 ? below : one};
    }

    const Monomial *divisor = below.monomials;
    Power *powers = SCOPE_ARRAY(Power, divisor->count);
    for (size_t i = 0; i < divisor->count; i++) {
        powers[i] = (Power){divisor->powers[i].letter,
                            Fraction_neg_to(Fraction_temp(), divisor->powers[i].exponent)};
    }
    Monomial inverse = {Form_quotient(&Form_one, divisor->coefficient), divisor->count, powers};
    return Quotient_of(add_product(sheet, zero, above, alone(inverse)));
}

Quotient Quotient_of(Polynomial x) {
    return (Quotient){x, one};
}

Quotient Quotient_constant(Fraction_const_T c) {
    return Quotient_of(constant(c));
}

Quotient Quotient_letter(Sheet *sheet, const Letter *letter, Fraction_const_T exponent) {
    Monomial power = {&Form_one, 1, &(Power){letter, exponent}};
    return Quotient_of(alone(multiply_monomials(sheet, &unit, &power)));
}

static bool are_same(Polynomial x, Polynomial y) {
    bool same = x.count == y.count;
    for (size_t i = 0; same && i < x.count; i++) {
        same = compare_letters(&x.monomials[i], &y.monomials[i]) == 0 &&
               Fraction_cmp(x.monomials[i].coefficient, y.monomials[i].coefficient) == 0;
    }
    return same;
}

Quotient Quotient_add(Sheet *sheet, Quotient x, Fraction_const_T factor, Quotient y) {
    if (are_same(x.below, y.below)) {
        return (Quotient){add_product(sheet, x.above, constant(factor), y.above), x.below};
    }

    Polynomial left = product(sheet, x.above, y.below);
    Polynomial above = add_product(sheet, left, product(sheet, constant(factor), y.above), x.below);
    return divide(sheet, above, product(sheet, x.below, y.below));
}

Quotient Quotient_scale(Sheet *sheet, Fraction_const_T factor, Quotient x) {
    return (Quotient){product(sheet, constant(factor), x.above), x.below};
}

Quotient Quotient_mul(Sheet *sheet, Quotient x, Quotient y) {
    Polynomial above = product(sheet, x.above, y.above);
    return divide(sheet, above, product(sheet, x.below, y.below));
}

Quotient Quotient_power(Sheet *sheet, Quotient x, int64_t n) {
    x = n < 0 ? divide(sheet, x.below, x.above) : x;

    Quotient power = Quotient_of(one);
    for (uint64_t rest = n < 0 ? -(uint64_t)n : (uint64_t)n; rest > 0; rest /= 2) {
        power = rest % 2 ? Quotient_mul(sheet, power, x) : power;
        x = rest > 1 ? Quotient_mul(sheet, x, x) : x;
    }
    return power;
}

bool Quotient_equal(Sheet *sheet, Quotient x, Quotient y) {
    Polynomial left = product(sheet, x.above, y.below);
    return are_same(left, product(sheet, y.above, x.below)) && !sheet->failed;
}

Fraction_const_T Quotient_fraction(Sheet *sheet, Quotient x) {
    Fraction_const_T ratio = x.above.count == 0 ? &Form_zero
                                                : Form_quotient(x.above.monomials->coefficient,
                                                                x.below.monomials->coefficient);
    return Quotient_equal(sheet, x, Quotient_constant(ratio)) ? ratio : NULL;
}

static int sign_of(Polynomial x) {
    int sign = x.count > 0 ? Form_sign(x.monomials->coefficient) : 0;
    for (const Monomial *part = x.monomials; sign != 0 && part < x.monomials + x.count; part++) {
        sign = Form_sign(part->coefficient) == sign ? sign : 0;
        for (size_t i = 0; i < part->count; i++) {
            sign = part->powers[i].letter->positive ? sign : 0;
        }
    }
    return sign;
}

int Quotient_sign(Quotient x) {
    return sign_of(x.above) * sign_of(x.below);
}
