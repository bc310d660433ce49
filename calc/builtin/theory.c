/* Divisors, congruences, the sequence of primes, and continued fractions. Each checks its
 * arguments, and calls the library. */
#include <limits.h>
#include <math.h>

#include "calc/builtin/builtin.h"
#include "calc/builtin/integers.h"
#include "calc/core/fault.h"
#include "calc/value/array.h"
#include "calc/value/deferred.h"
#include "calc/value/number.h"

/* An array that the library fills. */
typedef struct Listing {
    const Settings *settings;
    Value *array;
    AP_T copy;
} Listing;

/* It fails now if so many items of so many bits would not fit. */
static Listing start_listing(const Call *call, double count, double bits) {
    AP_require_bits(count * (sizeof(Value) * CHAR_BIT + (bits < XP_DIGIT_BITS ? 0 : bits)));
    Listing listing = {call->settings, Value_temp(), AP_temp()};
    Array_own(listing.array, 0);
    return listing;
}

static void list(AP_const_T number, void *closure) {
    const Listing *listing = closure;
    Value *item = Array_push(listing->array);
    *item = Integer_result(listing->settings, AP_copy_to(listing->copy, number));
}

static Value word_result(const Call *call, int64_t n) {
    return Value_admit(call->settings, Value_word(n));
}

static AP_const_T positive_n(const Call *call) {
    return Integer_at_least(call->arguments[0], "n", 1);
}

static Value totient(const Call *call) {
    return Integer_result(call->settings, AP_totient_to(AP_temp(), positive_n(call)));
}

static Value divisors(const Call *call) {
    Listing listing = start_listing(call, 0, 0);
    AP_divisors(positive_n(call), list, &listing);
    return Value_take(listing.array);
}

static Value sigma(const Call *call) {
    AP_const_T n = positive_n(call);
    long k = call->count > 1 ? Integer_saturate(Integer_at_least(call->arguments[1], "k", 0)) : 1;
    return Integer_result(call->settings, AP_sigma_to(AP_temp(), n, (unsigned long)k));
}

static Value moebius(const Call *call) {
    return word_result(call, AP_moebius(positive_n(call)));
}

static const Array *array_argument(Value argument, const char *what) {
    if (argument.kind != VALUE_ARRAY) {
        Value_refuse(argument, what, "an array");
    }
    return argument.array;
}

/* Congruences that agree in pairs have a solution. So the first that spoils it, which bisection
 * finds, disagrees with one before it. */
static XPCALC_NORETURN void refuse_congruences(size_t count, const AP_const_T *residues,
                                               const AP_const_T *moduli) {
    AP_T z = AP_temp();
    size_t good = 1;
    while (count - good > 1) {
        size_t middle = good + (count - good) / 2;
        *(AP_crt_to(z, middle, residues, moduli) ? &good : &count) = middle;
    }

    size_t i = 0;
    while (AP_crt_to(z, 2, (AP_const_T[]){residues[i], residues[good]},
                     (AP_const_T[]){moduli[i], moduli[good]})) {
        i++;
    }
    Fault_raise(CALC_MATH,
                "there is no solution, since the residues at index %zu and %zu differ modulo a "
                "factor that their moduli share",
                i, good);
}

static Value crt(const Call *call) {
    const Array *given = array_argument(call->arguments[0], "the residues");
    const Array *bases = array_argument(call->arguments[1], "the moduli");
    size_t count = given->length;
    if (bases->length != count) {
        Fault_raise(CALC_MATH, "each residue needs one modulus, but the lengths are %zu and %zu",
                    count, bases->length);
    }

    AP_const_T *residues = SCOPE_ARRAY(AP_const_T, count);
    AP_const_T *moduli = SCOPE_ARRAY(AP_const_T, count);
    for (size_t i = 0; i < count; i++) {
        moduli[i] = Integer_at_least(bases->items[i], "each modulus", 1);
        residues[i] =
            Integer_argument(Integer_reduced(given->items[i], bases->items[i]), "each residue");
    }
    AP_T z = AP_crt_to(AP_temp(), count, residues, moduli);
    if (!z) {
        refuse_congruences(count, residues, moduli);
    }
    return Integer_result(call->settings, z);
}

/* An argument that matters only modulo the last one, which must have been checked. */
static AP_const_T residue(const Call *call, size_t index, const char *what) {
    Value modulus = call->arguments[call->count - 1];
    return Integer_argument(Integer_reduced(call->arguments[index], modulus), what);
}

static AP_const_T prime_modulus(const Call *call) {
    AP_const_T p = Integer_argument(call->arguments[call->count - 1], "p");
    if (!AP_isprime(p)) {
        Fault_raise(CALC_MATH, "p must be prime");
    }
    return p;
}

static Value if_found(const Call *call, AP_T temporary, const char *otherwise) {
    if (!temporary) {
        Fault_raise(CALC_MATH, "%s", otherwise);
    }
    return Integer_result(call->settings, temporary);
}

static Value sqrtmod(const Call *call) {
    AP_const_T p = prime_modulus(call);
    return if_found(call, AP_sqrtmod_to(AP_temp(), residue(call, 0, "a"), p),
                    "a is not a square modulo p");
}

static Value order(const Call *call) {
    AP_const_T m = Integer_at_least(call->arguments[1], "m", 1);
    AP_const_T a = residue(call, 0, "a");
    return if_found(call, AP_multorder_to(AP_temp(), a, m),
                    "no power of a is 1, since it has a factor in common with m");
}

static Value primroot(const Call *call) {
    return if_found(call, AP_primroot_to(AP_temp(), Integer_at_least(call->arguments[0], "p", 2)),
                    "there is none, since p is not 2, 4, a power of an odd prime or twice such a "
                    "power");
}

static Value dlog(const Call *call) {
    AP_const_T p = prime_modulus(call);
    AP_const_T x = residue(call, 0, "x");
    AP_const_T g = residue(call, 1, "g");
    return if_found(call, AP_dlog_to(AP_temp(), x, g, p), "x is not a power of g modulo p");
}

/* About one number in ln(to) is prime. */
static Value primes(const Call *call) {
    AP_const_T from = Integer_argument(call->arguments[0], "from");
    AP_const_T to = Integer_argument(call->arguments[1], "to");
    double width = AP_todouble(from->negative ? to : AP_sub_to(AP_temp(), to, from));
    double bits = (double)AP_bit_length(to) + 1;
    Listing listing = start_listing(call, fmax(width, 0) / (bits * log(2)), bits);
    AP_primes(from, to, list, &listing);
    return Value_take(listing.array);
}

static Value primepi(const Call *call) {
    AP_const_T n = Integer_argument(call->arguments[0], "n");
    if (AP_cmpi(n, AP_PRIMEPI_MAX) > 0) {
        Fault_raise(CALC_MATH, "n must be at most %ld", AP_PRIMEPI_MAX);
    }
    return word_result(call, n->negative ? 0 : (int64_t)AP_primepi(AP_low_digit(n)));
}

static Value prime(const Call *call) {
    int64_t n = Argument_word(call->arguments[0], "n", 1, AP_PRIME_MAX);
    return word_result(call, (int64_t)AP_prime((uint64_t)n));
}

static Value issquare(const Call *call) {
    return Value_word(AP_issquare(Integer_argument(call->arguments[0], "n")));
}

static Value ispower(const Call *call) {
    return word_result(call, (int64_t)AP_ispower(Integer_argument(call->arguments[0], "n")));
}

/* A value that is put off need not be worked out for its first terms. */
static Value contfrac(const Call *call) {
    enum { FEW_TERMS = 10000 };
    Value x = Argument_number(call->arguments[0], "x");
    long most = call->count > 1 ? Integer_saturate(Integer_at_least(call->arguments[1], "terms", 0))
                                : LONG_MAX;
    x = most <= FEW_TERMS ? Value_known(x) : Value_exact(x);
    bool is_real = Value_has_steps(x);
    if (is_real && call->count == 1) {
        Fault_raise(CALC_MATH, "x is not known to be rational, so its terms may never end: say how "
                               "many, as in contfrac(x, 20)");
    }

    Listing listing = start_listing(call, is_real ? (double)most : 0, 0);
    Real_contfrac(Inexact_real(x), (size_t)most, list, &listing);
    return Value_take(listing.array);
}

static Value bestappr(const Call *call) {
    Value x = Value_known(Argument_number(call->arguments[0], "x"));
    AP_const_T limit = Integer_at_least(call->arguments[1], "the largest denominator", 1);
    Fraction_T best = Real_bestappr_to(Fraction_temp(), Inexact_real(x), limit);
    return Value_admit(call->settings, Number_from_fraction(best));
}

static const Builtin rows[] = {
    {totient,
     {EXACTLY(1)},
     {"totient", "(n)", "How many numbers from 1 to n have no factor in common with n.",
      "totient(12)", "4"}},
    {divisors,
     {EXACTLY(1)},
     {"divisors", "(n)", "The positive divisors of n, in order.", "divisors(6)", "[1, 2, 3, 6]"}},
    {sigma,
     {BETWEEN(1, 2), .counts = SECOND},
     {"sigma", "(n[, k])", "The sum of the divisors of n, or of their k-th powers.", "sigma(6)",
      "12"}},
    {moebius,
     {EXACTLY(1)},
     {"moebius", "(n)", "0 if a prime divides n twice, and otherwise (-1)^k for its k primes.",
      "moebius(30)", "-1"}},
    {crt,
     {EXACTLY(2)},
     {"crt", "(residues, moduli)", "The least x >= 0 that leaves each residue by its modulus.",
      "crt([2, 3], [3, 5])", "8"}},
    {sqrtmod,
     {EXACTLY(2)},
     {"sqrtmod", "(a, p)", "The lesser square root of a modulo the prime p.", "sqrtmod(2, 7)",
      "3"}},
    {order,
     {EXACTLY(2)},
     {"order", "(a, m)", "The least k > 0 for which a^k is 1 modulo m.", "order(2, 7)", "3"}},
    {primroot,
     {EXACTLY(1)},
     {"primroot", "(p)", "The least primitive root modulo p.", "primroot(7)", "3"}},
    {dlog,
     {EXACTLY(3)},
     {"dlog", "(x, g, p)", "The least k >= 0 for which g^k is x modulo the prime p.",
      "dlog(4, 2, 7)", "2"}},
    {primes,
     {EXACTLY(2)},
     {"primes", "(from, to)", "The primes in a range, which includes both ends.", "primes(10, 17)",
      "[11, 13, 17]"}},
    {primepi,
     {EXACTLY(1)},
     {"primepi", "(n)", "How many primes are at most n.", "primepi(100)", "25"}},
    {prime, {EXACTLY(1)}, {"prime", "(n)", "The n-th prime; the first is 2.", "prime(10)", "29"}},
    {issquare,
     {EXACTLY(1)},
     {"issquare", "(n)", "1 if n is the square of an integer.", "issquare(49)", "1"}},
    {ispower,
     {EXACTLY(1)},
     {"ispower", "(n)", "The greatest k > 1 for which n is a k-th power, or 0.", "ispower(64)",
      "6"}},
    {contfrac,
     {BETWEEN(1, 2), .counts = SECOND},
     {"contfrac", "(x[, terms])", "The terms of the continued fraction of x.", "contfrac(22/7)",
      "[3, 7]"}},
    {bestappr,
     {EXACTLY(2), .counts = SECOND},
     {"bestappr", "(x, limit)", "The nearest fraction whose denominator is at most the limit.",
      "bestappr(0.26, 5)", "0.25"}},
};

const Builtin_group Builtins_theory = BUILTIN_GROUP("Number theory", rows);
