/* Spread and quantiles, exactly. Only a result has to suit the number system. */
#include "calc/builtin/builtin.h"
#include "calc/core/fault.h"
#include "calc/value/inexact.h"
#include "calc/value/number.h"
#include "calc/value/order.h"
#include "calc/value/small.h"
#include "calc/value/system.h"

/* a op b, in the built-in's scope. */
static Value exactly(const Call *call, Operator op, Value a, Value b) {
    Value *result = Value_temp();
    *result = System_exact.binary(call->settings, op, a, b);
    return *result;
}

/* The sums of some numbers and of their squares. */
typedef struct Moments {
    Value *sum;
    Value *squares;
} Moments;

/* The same for the words of short decimals that have equally many places. There are fewer than
 * 2^60 of them, so only the sum of squares can overflow. */
typedef struct Tally {
    XP_wide sum; /* in two's complement */
    XP_wide squares;
    XP_digit overflows;
} Tally;

static AP_T from_digits(XP_digit high, XP_wide low) {
    AP_T z = AP_fromuint_to(AP_temp(), high);
    AP_T digit = AP_temp();
    for (int shift = XP_DIGIT_BITS; shift >= 0; shift -= XP_DIGIT_BITS) {
        AP_lshift_to(z, z, XP_DIGIT_BITS);
        AP_add_to(z, z, AP_fromuint_to(digit, (XP_digit)(low >> shift)));
    }
    return z;
}

static void add_ratio(const Call *call, Value *total, AP_const_T above, AP_const_T below) {
    Value *part = Value_temp();
    *part = Number_from_fraction(Fraction_ratio_to(Fraction_temp(), above, below));
    Value_set(total, System_exact.binary(call->settings, OP_ADD, *total, *part));
}

static void add_tally(const Call *call, Moments moments, const Tally *tally, uint32_t places) {
    bool negative = tally->sum >> (2 * XP_DIGIT_BITS - 1);
    AP_T sum = from_digits(0, negative ? -tally->sum : tally->sum);
    AP_T unit = AP_fromint_to(AP_temp(), Small_powers_of_ten[places]);
    add_ratio(call, moments.sum, negative ? AP_neg_to(sum, sum) : sum, unit);
    add_ratio(call, moments.squares, from_digits(tally->overflows, tally->squares),
              AP_mul_to(unit, unit, unit));
}

/* Returns false, having set nothing, unless all the items are small. */
static bool find_small_moments(const Call *call, Moments moments, size_t count,
                               const Value *items) {
    Tally tallies[SMALL_PLACES + 1] = {{0}};
    for (size_t i = 0; i < count; i++) {
        if (!Value_is_small(items[i])) {
            return false;
        }
        Tally *tally = &tallies[Small_places(items[i])];
        int64_t word = items[i].word;
        XP_digit size = word < 0 ? -(XP_digit)word : (XP_digit)word;
        XP_wide square = (XP_wide)size * size;
        tally->sum = word < 0 ? tally->sum - size : tally->sum + size;
        tally->squares += square;
        tally->overflows += tally->squares < square;
        Watch_tick();
    }

    *moments.sum = Value_word(0);
    *moments.squares = Value_word(0);
    for (uint32_t places = 0; places <= SMALL_PLACES; places++) {
        if (tallies[places].squares > 0 || tallies[places].overflows > 0) {
            add_tally(call, moments, &tallies[places], places);
        }
    }
    return true;
}

/* The moments of the items' distances from an origin, by halves, so that operands are alike in
 * size. count > 0. */
static void find_moments(const Call *call, Moments moments, size_t count, const Value *items,
                         Value origin) {
    const Settings *settings = call->settings;
    if (count == 1) {
        Value item = Argument_number(*items, "each item");
        *moments.sum = System_exact.binary(settings, OP_SUBTRACT, item, origin);
        *moments.squares = System_exact.binary(settings, OP_MULTIPLY, *moments.sum, *moments.sum);
        return;
    }

    Scope scope = Scope_open();
    Moments left = {Value_temp(), Value_temp()};
    Moments right = {Value_temp(), Value_temp()};
    find_moments(call, left, count / 2, items, origin);
    find_moments(call, right, count - count / 2, items + count / 2, origin);
    *moments.sum = System_exact.binary(settings, OP_ADD, *left.sum, *right.sum);
    *moments.squares = System_exact.binary(settings, OP_ADD, *left.squares, *right.squares);
    Value_pace(*moments.squares);
    Scope_close(scope);
}

typedef enum Extent { POPULATION, SAMPLE } Extent;

typedef struct Quotient {
    Value above;
    Value below;
} Quotient;

/* The variance is (n squares - sum^2) / n^2, or for a sample over n (n - 1), from any origin. To
 * measure reals from one of them gives an exact 0 if all are alike. */
static Quotient find_variance(const Call *call, Extent extent) {
    size_t count = call->count;
    const Value *items = Arguments_spread(&count, call->arguments);
    if (count == 0) {
        Fault_raise(CALC_MATH, "the array is empty");
    }

    Moments moments = {Value_temp(), Value_temp()};
    if (!find_small_moments(call, moments, count, items)) {
        find_moments(call, moments, count, items, Value_has_steps(*items) ? *items : Value_word(0));
    }
    if (count == 1 && extent == SAMPLE) {
        Fault_raise(CALC_MATH, "a sample needs at least two items");
    }

    Value n = Value_word((int64_t)count);
    Value scaled = exactly(call, OP_MULTIPLY, n, *moments.squares);
    Value square = exactly(call, OP_MULTIPLY, *moments.sum, *moments.sum);
    Value above = exactly(call, OP_SUBTRACT, scaled, square);
    return (Quotient){above,
                      exactly(call, OP_MULTIPLY, n, Value_word(n.word - (extent == SAMPLE)))};
}

/* Among integers it rounds down, as the mean does. */
static Value variance(const Call *call, Extent extent) {
    Quotient quotient = find_variance(call, extent);
    return Value_binary(call->settings, OP_DIVIDE, quotient.above, quotient.below);
}

static Value deviation(const Call *call, Extent extent) {
    Quotient quotient = find_variance(call, extent);
    Real_T square = Inexact_real(exactly(call, OP_DIVIDE, quotient.above, quotient.below));
    Real_T *root = Term_slot();
    *root = Real_sqrt(square);
    if (!*root) {
        Inexact_refuse("the variance cannot be negative");
    }
    return Value_admit(call->settings, Inexact_value(*root));
}

static Value sample_variance(const Call *call) {
    return variance(call, SAMPLE);
}

static Value sample_deviation(const Call *call) {
    return deviation(call, SAMPLE);
}

static Value population_variance(const Call *call) {
    return variance(call, POPULATION);
}

static Value population_deviation(const Call *call) {
    return deviation(call, POPULATION);
}

/* In order and counted from 0, the items stand at whole places, and the quantile at (n - 1) q. */
static Value quantile(const Call *call) {
    size_t count = call->count - 1;
    Value q = Argument_number(call->arguments[count], "q");
    if (Value_compare(q, Value_word(0)) < 0 || Value_compare(q, Value_word(1)) > 0) {
        Fault_raise(CALC_MATH, "q must be from 0 to 1, such as 0.9 for the 90th percentile");
    }
    const Value *items = Arguments_spread(&count, call->arguments);
    if (count == 0) {
        Fault_raise(CALC_MATH, "the array is empty");
    }

    Value place = exactly(call, OP_MULTIPLY, Value_word((int64_t)count - 1), q);
    Value whole = exactly(call, OP_QUOTIENT, place, Value_word(1));
    Value share = exactly(call, OP_SUBTRACT, place, whole);
    size_t first = (size_t)Argument_word(whole, "the place", 0, (int64_t)count - 1);
    bool between = !Value_is_zero(share) && first + 1 < count;

    const Value *near = Order_range(count, items, first, first + 1 + between);
    Value result = Argument_number(near[0], "each item");
    if (between) {
        Value step = exactly(call, OP_SUBTRACT, near[1], result);
        result = exactly(call, OP_ADD, result, exactly(call, OP_MULTIPLY, share, step));
    }
    return Value_admit(call->settings, Value_retain(result));
}

static const Builtin rows[] = {
    {sample_variance,
     {ONE_OR_MORE},
     {"variance", "(a)", "The variance of a sample, which divides by n - 1.", "variance([1, 2, 6])",
      "7"}},
    {sample_deviation,
     {ONE_OR_MORE},
     {"stdev", "(a)", "The standard deviation of a sample.", "stdev([1, 3, 5])", "2"}},
    {population_variance,
     {ONE_OR_MORE},
     {"pvariance", "(a)", "The variance of a whole population, which divides by n.",
      "pvariance([1, 2])", "0.25"}},
    {population_deviation,
     {ONE_OR_MORE},
     {"pstdev", "(a)", "The standard deviation of a whole population.", "pstdev([1, 2])", "0.5"}},
    {quantile,
     {BETWEEN(2, ANY_NUMBER)},
     {"quantile", "(a, q)", "The quantile for q from 0 to 1, as a spreadsheet's PERCENTILE.",
      "quantile([10, 20, 30], 0.75)", "25"}},
};

const Builtin_group Builtins_statistics = BUILTIN_GROUP("Statistics", rows);
