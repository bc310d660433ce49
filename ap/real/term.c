/* Making, comparing and freeing terms. */
#include "ap/real/term.h"

#include "ap/real/addends.h"
#include "ap/real/facts.h"
#include "ap/real/method.h"

enum { SAME_DEPTH = 6 };

static long digit_bytes(Fraction_const_T x) {
    return (long)((x->numerator.capacity + x->denominator.capacity) * sizeof(XP_digit));
}

static void clear_fraction(Fraction_T x) {
    Context_current.history -= digit_bytes(x);
    Fraction_clear(x);
}

/* Frees all that it holds but its operands and its fine ball. */
static void clear(Real_T x) {
    if (x->kind == TERM_SUM) {
        Addends_free(x->addends);
    } else if (x->kind == TERM_RATIONAL && x->exact != x->fractions) {
        clear_fraction(x->exact);
        Heap_free(x->exact, sizeof *x->exact);
    } else {
        for (size_t i = 0; i < Term_fraction_count(x->kind); i++) {
            clear_fraction(&x->fractions[i]);
        }
    }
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

static void bury(Real_T dead) {
    while (dead) {
        Real_T x = dead;
        dead = let_go_of_operand(x->left, let_go_of_operand(Term_right(x), x->next_dead));
        clear(x);
        Context_current.history -= (long)x->grains * HEAP_GRAIN;
        Heap_free(x, (size_t)x->grains * HEAP_GRAIN);
    }
}

static void release(Real_T x) {
    bury(let_go(x, NULL));
}

void Term_detach(Real_T operand) {
    bury(let_go_of_operand(operand, NULL));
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

Real_T *Term_slot(void) {
    return Scope_object(sizeof(Real_T), release_held);
}

static Real_T allocate(Term_kind kind, size_t more_bytes) {
    size_t bytes =
        sizeof(struct Real_T) + Term_fraction_count(kind) * sizeof(struct Fraction_T) + more_bytes;
    size_t grains = Size_ceil_div(bytes, HEAP_GRAIN);
    Real_T *slot = Term_slot();
    Real_T x = *slot = Heap_alloc(grains * HEAP_GRAIN);
    Context_current.history += (long)grains * HEAP_GRAIN;

    /* In two parts, since compilers clear a longer block with an instruction that is slow to start.
     */
    memset(x, 0, offsetof(struct Real_T, digits));
    memset(&x->scale, 0, sizeof *x - offsetof(struct Real_T, scale));
    x->references = 1;
    x->kind = (uint8_t)kind;
    x->grains = (uint8_t)grains;
    for (size_t i = 0; i < Term_fraction_count(kind); i++) {
        x->fractions[i] = (struct Fraction_T){0};
    }
    return x;
}

/* One that is put off if it is rational. */
static Real_T allocate_operation(Term_kind kind, bool rational) {
    Real_T x = allocate(kind, rational ? sizeof(Facts) : 0);
    x->rational = x->deferred = rational;
    return x;
}

static Real_T finish(Real_T x) {
    if (x->rational) {
        Facts_note(x);
    }
    Term_start(x);
    return x;
}

static uint32_t larger(uint32_t x, size_t y) {
    return (uint32_t)Size_min(Size_max(x, y), UINT32_MAX);
}

static Real_T attach(Real_T x, Real_T operand) {
    Real_copy(operand)->uses++;
    x->depth = larger(x->depth, (size_t)operand->depth + 1);
    x->leaf_bits = larger(x->leaf_bits, operand->leaf_bits);
    x->deferred |= operand->deferred;
    x->dropped |= operand->dropped;
    x->free |= operand->free;
    x->searched |= operand->searched;
    x->laborious |= operand->laborious;
    return operand;
}

static void note_length(Real_T x, Fraction_const_T value) {
    x->leaf_bits =
        larger(x->leaf_bits, AP_bit_length(&value->numerator) + AP_bit_length(&value->denominator));
}

/* Both parts are made apart, so that the count of history is right after a raise. */
static void set_fraction(Real_T x, size_t index, Fraction_const_T value) {
    Scope scope = Scope_open();
    Fraction_T copy = Fraction_temp();
    AP_copy_to(&copy->numerator, &value->numerator);
    if (!Fraction_is_integer(value)) {
        AP_copy_to(&copy->denominator, &value->denominator);
    }

    Fraction_swap(&x->fractions[index], copy);
    Context_current.history += digit_bytes(&x->fractions[index]);
    note_length(x, value);
    Scope_close(scope);
}

/* Parts of one digit are held in the term's own block. */
Real_T Term_rational(Fraction_const_T value) {
    bool is_short = value->numerator.length <= 1 && value->denominator.length == 1;
    Real_T x = allocate(TERM_RATIONAL, is_short ? 2 * sizeof(XP_digit) : 0);
    x->exact = x->fractions;
    x->rational = true;
    x->integer = Fraction_is_integer(value);

    if (is_short) {
        XP_digit *digits = (XP_digit *)&x->fractions[1];
        digits[0] = AP_low_digit(&value->numerator);
        digits[1] = value->denominator.digits[0];
        *x->exact =
            (struct Fraction_T){{digits, value->numerator.length, 0, value->numerator.negative},
                                {digits + 1, 1, 0, false}};
        note_length(x, value);
    } else {
        set_fraction(x, 0, value);
    }
    Term_start(x);
    return x;
}

Real_T Term_affine(Fraction_const_T offset, Fraction_const_T factor, Real_T core) {
    Real_T x = allocate_operation(TERM_AFFINE, core->rational);
    x->left = attach(x, core);
    set_fraction(x, 0, offset);
    set_fraction(x, 1, factor);
    return finish(x);
}

Real_T Term_unary(Term_kind kind, Real_T left, int64_t n) {
    Real_T x =
        allocate_operation(kind, kind == TERM_FACTORIAL || (kind == TERM_POWER && left->rational));
    x->left = left ? attach(x, left) : NULL;
    x->n = n;
    x->free |= kind == TERM_VARIABLE;
    return finish(x);
}

Real_T Term_call(const struct Real_function *function, Real_T left) {
    Real_T x = allocate_operation(TERM_CALL, false);
    x->left = attach(x, left);
    x->function = function;
    return finish(x);
}

Real_T Term_binary(Term_kind kind, Real_T left, Real_T right) {
    Real_T x = allocate_operation(kind, left->rational && right->rational);
    x->left = attach(x, left);
    x->right = attach(x, right);
    return finish(x);
}

static Real_T join(Term_kind kind, unsigned row, Real_T left, Real_T right) {
    Real_T x = allocate_operation(kind, false);
    x->left = attach(x, left);
    x->right = attach(x, right);
    x->row = (uint8_t)row;
    x->free |= kind != TERM_APPLY;
    return finish(x);
}

Real_T Term_apply(unsigned row, Real_T left, Real_T right) {
    return join(TERM_APPLY, row, left, right);
}

Real_T Term_piece(unsigned row, Real_T left, Real_T right) {
    return join(TERM_PIECE, row, left, right);
}

Real_T Term_pair(Real_T left, Real_T right) {
    return join(TERM_PAIR, 0, left, right);
}

Real_T Term_method(const Real_method *method, Real_T definition, Ball_const_T first_ball) {
    Real_T x = allocate_operation(TERM_METHOD, false);
    x->left = attach(x, definition);
    x->method = method;
    x->free = false;
    x->searched = true;
    x->laborious |= method->laborious;
    Term_set_rough(x, first_ball);
    return x;
}

Real_T Term_vast_power(Real_T left, Fraction_const_T exponent) {
    Real_T x = allocate_operation(TERM_VAST_POWER, true);
    x->left = attach(x, left);
    set_fraction(x, 0, exponent);
    return finish(x);
}

Real_T Term_sum(Real_T left, Addends **addends) {
    bool rational = left->rational;
    for (size_t i = 0; i < (*addends)->count; i++) {
        rational &= Addend_tag(&(*addends)->items[i]) == 0;
    }

    Real_T x = allocate_operation(TERM_SUM, rational);
    x->left = attach(x, left);
    x->depth = larger(x->depth, left->depth + (*addends)->count);
    x->addends = *addends;
    *addends = NULL;
    return finish(x);
}

Real_T Term_ball(Ball_const_T ball, bool rational, bool integer, Residue residue) {
    Real_T x = allocate(TERM_BALL, sizeof(Facts));
    x->dropped = true;
    x->rational = x->deferred = rational;
    x->integer = integer;
    x->n = ball->scale;
    *Term_facts(x) = (Facts){residue, {ball->radius}};

    struct Fraction_T mantissa = Fraction_view(&ball->mantissa);
    set_fraction(x, 0, &mantissa);
    Term_start(x);
    return x;
}

void Term_become(Real_T x, Fraction_T value) {
    Fraction_T exact = Heap_alloc(sizeof *exact);
    *exact = (struct Fraction_T){0};
    Fraction_swap(exact, value);
    Context_current.history += digit_bytes(exact);

    Real_T dead = let_go_of_operand(x->left, let_go_of_operand(Term_right(x), NULL));
    clear(x);
    Term_drop_fine(x);
    x->kind = TERM_RATIONAL;
    x->exact = exact;
    x->left = NULL;
    x->integer = Fraction_is_integer(exact);
    x->depth = x->leaf_bits = x->gap = 0;
    x->hopeless = false;
    note_length(x, exact);
    bury(dead);
    Term_start(x);
}

static bool same_within(Real_T x, Real_T y, int depth) {
    if (x == y) {
        return true;
    }
    if (depth == 0 || x->kind != y->kind || x->row != y->row || x->depth != y->depth ||
        x->kind == TERM_BALL || x->kind == TERM_VARIABLE ||
        (x->kind != TERM_RATIONAL && x->kind < TERM_ADD && x->n != y->n)) {
        return false;
    }

    for (size_t i = 0; i < Term_fraction_count(x->kind); i++) {
        if (AP_cmp(&Term_fraction(x, i)->numerator, &Term_fraction(y, i)->numerator) != 0 ||
            AP_cmp(&Term_fraction(x, i)->denominator, &Term_fraction(y, i)->denominator) != 0) {
            return false;
        }
    }
    return same_within(x->left, y->left, depth - 1) &&
           same_within(Term_right(x), Term_right(y), depth - 1);
}

bool Term_same(Real_T x, Real_T y) {
    return same_within(x, y, SAME_DEPTH);
}
