#include "ap/real/identities.h"

enum { MOST_TRIAL_DIVISOR = 300, MOST_TRIAL_DIGITS = 16, FACTORING_EFFORT = 16 };

static Quotient whole_number(int64_t n) {
    return Quotient_constant(Form_ratio(n, 1));
}

/* The letter that is written like this one, which is made if there is none. */
static const Letter *letter_like(Sheet *sheet, Letter wanted) {
    for (const Letter *old = sheet->newest; old && wanted.kind != LETTER_TERM; old = old->older) {
        if (old->kind == wanted.kind && old->function == wanted.function &&
            old->base == wanted.base &&
            (old->kind >= LETTER_PI || Quotient_equal(sheet, old->argument, wanted.argument))) {
            return old;
        }
    }

    Letter *letter = SCOPE_ARRAY(Letter, 1);
    *letter = wanted;
    letter->older = sheet->newest;
    letter->number = sheet->newest ? sheet->newest->number + 1 : 0;
    sheet->newest = sheet->failed ? sheet->newest : letter;
    return letter;
}

static const Letter *call_letter(Sheet *sheet, const Real_function *f, Quotient x) {
    return letter_like(sheet, (Letter){LETTER_CALL, f, x, .positive = f == &Function_exp});
}

static Quotient plain_call(Sheet *sheet, const Real_function *f, Quotient x) {
    return Quotient_letter(sheet, call_letter(sheet, f, x), &Form_one);
}

Quotient Identity_pi(Sheet *sheet) {
    return Quotient_letter(sheet, letter_like(sheet, (Letter){LETTER_PI, .positive = true}),
                           &Form_one);
}

Quotient Identity_term(Sheet *sheet, Real_T x) {
    struct Ball_T rough = Term_rough(x);
    const Letter *letter =
        letter_like(sheet, (Letter){LETTER_TERM, .positive = Ball_sign(&rough) > 0});
    Power *power = SCOPE_ARRAY(Power, 1);
    Monomial *monomial = SCOPE_ARRAY(Monomial, 1);
    *power = (Power){letter, &Form_one};
    *monomial = (Monomial){&Form_one, 1, power};
    return Quotient_of((Polynomial){1, monomial});
}

/* The letter that a monomial is a multiple of, or null. */
static const Letter *lone_letter(const Monomial *x) {
    return x->count == 1 && Form_is_one(x->powers->exponent) ? x->powers->letter : NULL;
}

/* Products */

/* Takes a positive number apart into powers of positive letters, and gathers either their
 * logarithms or their roots. */
typedef struct Gathering {
    Sheet *sheet;
    int64_t root; /* 0 for logarithms */
    int side;     /* -1 while in a denominator */
    Quotient result;
} Gathering;

static void gather(Gathering *all, const Letter *letter, Fraction_const_T exponent) {
    Sheet *sheet = all->sheet;
    if (all->root > 0) {
        Quotient root =
            Quotient_letter(sheet, letter, Form_product(exponent, Form_ratio(1, all->root)));
        all->result = Quotient_mul(sheet, all->result, root);
        return;
    }

    Letter call = {LETTER_LOGARITHM, .base = letter, .positive = letter->kind == LETTER_INTEGER};
    Quotient logarithm = letter->function == &Function_exp
                             ? letter->argument
                             : Quotient_letter(sheet, letter_like(sheet, call), &Form_one);
    all->result = Quotient_add(sheet, all->result, exponent, logarithm);
}

static void gather_integer(AP_const_T n, size_t exponent, void *closure) {
    Gathering *all = closure;
    Quotient value = Quotient_constant(Fraction_ratio_to(Fraction_temp(), n, &AP_one));
    gather(all, letter_like(all->sheet, (Letter){LETTER_INTEGER, NULL, value, .positive = true}),
           Form_ratio(all->side * (int64_t)exponent, 1));
}

/* The primes of a word, noted first: AP_factor frees what its caller makes meanwhile. */
typedef struct Primes {
    size_t count;
    XP_digit primes[XP_DIGIT_BITS];
    size_t exponents[XP_DIGIT_BITS];
} Primes;

static void note_prime(AP_const_T prime, size_t exponent, void *closure) {
    Primes *found = closure;
    found->primes[found->count] = AP_low_digit(prime);
    found->exponents[found->count++] = exponent;
}

/* What is left of a long number after its small primes stays in one piece. */
static void gather_factors(Gathering *all, AP_const_T n) {
    AP_word word;
    AP_T rest = AP_copy_to(AP_temp(), n);
    for (long p = 2;
         p < MOST_TRIAL_DIVISOR && rest->length > 1 && rest->length <= MOST_TRIAL_DIGITS; p++) {
        size_t exponent = 0;
        for (; AP_modi(rest, p) == 0; exponent++) {
            AP_divi_to(rest, rest, p);
        }
        if (exponent > 0) {
            gather_integer(AP_view_int(&word, p), exponent, all);
        }
    }

    if (rest->length > 1) {
        gather_integer(rest, 1, all);
    } else if (!AP_is_unit(rest) && Sheet_spend(all->sheet, FACTORING_EFFORT)) {
        Primes *found = SCOPE_ARRAY(Primes, 1);
        found->count = 0;
        AP_factor(rest, note_prime, found);
        for (size_t i = 0; i < found->count; i++) {
            gather_integer(AP_view_uint(&word, found->primes[i]), found->exponents[i], all);
        }
    }
}

static bool is_positive_product(Quotient x) {
    bool positive = Quotient_is_polynomial(x) && x.above.count == 1;
    for (size_t i = 0; positive && i < x.above.monomials->count; i++) {
        positive = x.above.monomials->powers[i].letter->positive;
    }
    return positive && Form_sign(x.above.monomials->coefficient) > 0;
}

static Quotient take_apart(Sheet *sheet, Quotient x, int64_t root) {
    Gathering all = {sheet, root, 1, whole_number(root > 0)};
    if (x.above.count == 0) {
        sheet->failed = true;
        return x;
    }

    const Monomial *first = x.above.monomials;
    struct Fraction_T size = {AP_view(&first->coefficient->numerator, false),
                              AP_view(&first->coefficient->denominator, false)};
    gather_factors(&all, &size.numerator);
    all.side = -1;
    gather_factors(&all, &size.denominator);

    if (is_positive_product(x)) {
        for (size_t i = 0; i < first->count; i++) {
            gather(&all, first->powers[i].letter, first->powers[i].exponent);
        }
    } else {
        Quotient base = Quotient_scale(sheet, Form_quotient(&Form_one, &size), x);
        gather(&all, letter_like(sheet, (Letter){LETTER_BASE, NULL, base, .positive = true}),
               &Form_one);
    }
    return all.result;
}

Quotient Identity_root(Sheet *sheet, Quotient x, int64_t n) {
    return take_apart(sheet, x, n);
}

static Quotient expand_monomial(Sheet *sheet, const Monomial *x) {
    Quotient result = Quotient_constant(x->coefficient);
    for (size_t i = 0; i < x->count; i++) {
        Power power = x->powers[i];
        int64_t whole = 0;
        if (power.letter->kind == LETTER_BASE &&
            AP_to_int64(Fraction_floor_to(AP_temp(), power.exponent), &whole)) {
            power.exponent = Fraction_sub_to(Fraction_temp(), power.exponent, Form_ratio(whole, 1));
            result =
                Quotient_mul(sheet, result, Quotient_power(sheet, power.letter->argument, whole));
        }
        result = Quotient_mul(sheet, result, Quotient_letter(sheet, power.letter, power.exponent));
    }
    return result;
}

static bool has_whole_power_of_base(const Monomial *x) {
    for (size_t i = 0; i < x->count; i++) {
        Fraction_const_T exponent = x->powers[i].exponent;
        if (x->powers[i].letter->kind == LETTER_BASE &&
            (Form_sign(exponent) < 0 || Fraction_cmp(exponent, &Form_one) >= 0)) {
            return true;
        }
    }
    return false;
}

Quotient Identity_expand_roots(Sheet *sheet, Quotient x) {
    size_t first = 0;
    while (first < x.above.count && !has_whole_power_of_base(&x.above.monomials[first])) {
        first++;
    }
    if (first == x.above.count) {
        return x;
    }

    Quotient sum = Quotient_of((Polynomial){first, x.above.monomials});
    for (size_t i = first; i < x.above.count; i++) {
        sum = Quotient_add(sheet, sum, &Form_one, expand_monomial(sheet, &x.above.monomials[i]));
    }
    return Quotient_mul(sheet, sum, Quotient_power(sheet, Quotient_of(x.below), -1));
}

/* exp(a + b) is exp(a) exp(b), and exp(c ln x) is x^c. */
static Quotient exponential(Sheet *sheet, Quotient x) {
    if (!Quotient_is_polynomial(x)) {
        return plain_call(sheet, &Function_exp, x);
    }

    Quotient result = whole_number(1);
    for (size_t i = 0; i < x.above.count; i++) {
        const Monomial *part = &x.above.monomials[i];
        const Letter *letter = lone_letter(part);
        Quotient plain = Quotient_scale(sheet, Form_quotient(&Form_one, part->coefficient),
                                        Quotient_of((Polynomial){1, part}));
        const Letter *base =
            letter && letter->base ? letter->base : call_letter(sheet, &Function_exp, plain);
        result = Quotient_mul(sheet, result, Quotient_letter(sheet, base, part->coefficient));
    }
    return result;
}

Quotient Identity_hyperbolic(Sheet *sheet, const Real_function *f, Quotient x) {
    Quotient rising = exponential(sheet, x);
    Quotient falling = Quotient_power(sheet, rising, -1);
    Quotient sum = Quotient_add(sheet, rising, &Form_one, falling);
    Quotient difference = Quotient_add(sheet, rising, Form_ratio(-1, 1), falling);
    return f == &Function_tanh
               ? Quotient_mul(sheet, difference, Quotient_power(sheet, sum, -1))
               : Quotient_scale(sheet, Form_ratio(1, 2), f == &Function_cosh ? sum : difference);
}

/* A constant comes first in the order of monomials. A base that is a sum
 * hides its factors, which only its product with the others can show. */
Quotient Identity_cancel_logarithms(Sheet *sheet, Quotient x) {
    size_t constants = x.above.count > 0 && x.above.monomials->count == 0;
    Polynomial logarithms = {x.above.count - constants,
                             constants ? x.above.monomials + 1 : x.above.monomials};
    AP_T multiple = AP_fromint_to(AP_temp(), 1);
    for (size_t i = 0; i < logarithms.count; i++) {
        const Letter *letter = lone_letter(&logarithms.monomials[i]);
        if (!letter || !letter->base) {
            return x;
        }
        AP_lcm_to(multiple, multiple, &logarithms.monomials[i].coefficient->denominator);
    }

    struct Fraction_T whole = Fraction_view(multiple);
    Quotient product = exponential(sheet, Quotient_scale(sheet, &whole, Quotient_of(logarithms)));
    bool cancel = Quotient_equal(sheet, Identity_expand_roots(sheet, product), whole_number(1));
    sheet->failed = false;
    return cancel ? (Quotient){{constants, x.above.monomials}, x.below} : x;
}

/* Angles */

static bool leads_with_minus(Quotient x) {
    return x.above.count > 0 &&
           Form_sign(x.above.monomials->coefficient) != Form_sign(x.below.monomials->coefficient);
}

static Fraction_const_T coefficient_of_pi(Quotient x) {
    for (size_t i = 0; Quotient_is_polynomial(x) && i < x.above.count; i++) {
        const Letter *letter = lone_letter(&x.above.monomials[i]);
        if (letter && letter->kind == LETTER_PI) {
            return x.above.monomials[i].coefficient;
        }
    }
    return &Form_zero;
}

/* sin(turn * pi), for a turn from 0 to 1. */
static Quotient sine_of_turn(Sheet *sheet, Fraction_const_T turn) {
    if (Fraction_cmp(turn, Form_ratio(1, 2)) > 0) {
        turn = Fraction_sub_to(Fraction_temp(), &Form_one, turn);
    }

    Real_T exact = Function_sin.exact(Form_real(&Form_zero, turn, Term_unary(TERM_PI, NULL, 0)));
    if (!exact) {
        return plain_call(sheet, &Function_sin, Quotient_scale(sheet, turn, Identity_pi(sheet)));
    }
    Quotient square = Quotient_constant(Real_exact(Algebra_mul(exact, exact)));
    return Form_is_zero(exact) ? square : Identity_root(sheet, square, 2);
}

/* sin(-x) and sin(x + pi) are -sin(x). So the rest of the angle can be made to lead with a plus,
 * and the multiple of pi can be brought between 0 and 1. */
static Quotient sine(Sheet *sheet, Quotient x, Fraction_const_T shift) {
    Quotient pi = Identity_pi(sheet);
    Fraction_const_T own = coefficient_of_pi(x);
    Quotient rest = Quotient_add(sheet, x, Fraction_neg_to(Fraction_temp(), own), pi);

    Fraction_const_T sign = Form_ratio(leads_with_minus(rest) ? -1 : 1, 1);
    Fraction_const_T turns = Form_product(Form_sum(own, shift), sign);
    struct Fraction_T whole = Fraction_view(Fraction_floor_to(AP_temp(), turns));
    Fraction_const_T turn = Fraction_sub_to(Fraction_temp(), turns, &whole);

    Quotient size =
        rest.above.count == 0
            ? sine_of_turn(sheet, turn)
            : plain_call(sheet, &Function_sin,
                         Quotient_add(sheet, Quotient_scale(sheet, sign, rest), turn, pi));
    return Quotient_scale(
        sheet, Form_product(sign, Form_ratio(AP_bit(&whole.numerator, 0) ? -1 : 1, 1)), size);
}

static Quotient call_with_parity(Sheet *sheet, const Real_function *f, Quotient x) {
    Fraction_const_T fraction = Quotient_fraction(sheet, x);
    Real_T exact = fraction && f->exact ? f->exact(Term_rational(fraction)) : NULL;
    if (exact && Real_exact(exact)) {
        return Quotient_constant(Real_exact(exact));
    }
    if (f->parity == PARITY_ODD && x.above.count == 0) {
        return x;
    }

    Fraction_const_T sign = Form_ratio(f->parity != PARITY_NONE && leads_with_minus(x) ? -1 : 1, 1);
    Quotient call = plain_call(sheet, f, Quotient_scale(sheet, sign, x));
    return f->parity == PARITY_ODD ? Quotient_scale(sheet, sign, call) : call;
}

Quotient Identity_call(Sheet *sheet, const Real_function *f, Quotient x) {
    if (f == &Function_exp) {
        return exponential(sheet, x);
    }
    if (f == &Function_ln) {
        return take_apart(sheet, x, 0);
    }
    if (f == &Function_sin || f == &Function_cos) {
        return sine(sheet, x, Form_ratio(f == &Function_cos, 2));
    }
    return call_with_parity(sheet, f, x);
}
