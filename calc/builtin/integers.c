/* Number theory. Each checks its arguments, and calls the library. */
#include "calc/builtin/integers.h"

#include "ap/real/deferred.h"
#include "calc/builtin/builtin.h"
#include "calc/builtin/world.h"
#include "calc/core/fault.h"
#include "calc/value/array.h"
#include "calc/value/deferred.h"
#include "calc/value/number.h"
#include "calc/value/operators.h"

AP_const_T Integer_argument(Value argument, const char *what) {
    return Number_integer(SCOPE_ARRAY(AP_word, 1), Argument_integer(argument, what));
}

AP_const_T Integer_at_least(Value argument, const char *what, long least) {
    AP_const_T n = Integer_argument(argument, what);
    if (AP_cmpi(n, least) < 0) {
        Fault_raise(CALC_MATH, least == 0 ? "%s cannot be negative" : "%s must be at least %ld",
                    what, least);
    }
    return n;
}

Value Integer_result(const Settings *settings, AP_T temporary) {
    return Value_admit(settings, Number_from_integer(temporary));
}

long Integer_saturate(AP_const_T count) {
    return AP_fits_long(count) ? AP_tolong(count) : INT64_MAX;
}

static bool is_put_off_integer(Value x) {
    return Value_known(x).kind == VALUE_DEFERRED && Value_is_whole(x);
}

static bool is_modulus(Value m) {
    return Value_is_integer(m) && !Value_is_zero(m);
}

Value Integer_reduced(Value x, Value m) {
    if (!is_put_off_integer(x) || !is_modulus(m)) {
        return x;
    }

    Value *remainder = Value_temp();
    *remainder = Deferred_remainder(x, m);
    return remainder->kind != VALUE_UNSET ? *remainder : x;
}

/* The items matter only modulo m, unless that is unset. */
static Value combine(const Settings *settings, size_t count, const Value *items, Value m,
                     long start, AP_T operation(AP_T, AP_const_T, AP_const_T)) {
    AP_T z = AP_fromint_to(AP_temp(), start);
    for (size_t i = 0; i < count; i++) {
        AP_word room;
        operation(
            z, z,
            Number_integer(&room, Argument_integer(Integer_reduced(items[i], m), "each argument")));
        Work_poll();
    }
    return Integer_result(settings, z);
}

static Value gcd(const Call *call) {
    size_t count = call->count;
    const Value *items = Arguments_spread(&count, call->arguments);
    Value m = UNSET;
    for (size_t i = 0; i < count && m.kind == VALUE_UNSET; i++) {
        m = is_modulus(items[i]) ? items[i] : m;
    }
    return combine(call->settings, count, items, m, 0, AP_gcd_to);
}

static Value lcm(const Call *call) {
    size_t count = call->count;
    const Value *items = Arguments_spread(&count, call->arguments);
    return combine(call->settings, count, items, UNSET, 1, AP_lcm_to);
}

static Value xgcd(const Call *call) {
    enum { PARTS = 3 };
    AP_T parts[PARTS] = {AP_temp(), AP_temp(), AP_temp()};
    AP_const_T x = Integer_argument(call->arguments[0], "x");
    AP_xgcd_to(parts[0], parts[1], parts[2], x, Integer_argument(call->arguments[1], "y"));

    Value *all = Value_temp();
    for (size_t i = 0; i < PARTS; i++) {
        Value *item = Array_push(all);
        *item = Integer_result(call->settings, parts[i]);
    }
    return Value_take(all);
}

static Value if_invertible(const Settings *settings, AP_T temporary) {
    if (!temporary) {
        Fault_raise(CALC_MATH, "x has no inverse, since it has a factor in common with m");
    }
    return Integer_result(settings, temporary);
}

static Value powmod(const Call *call) {
    AP_const_T x = Integer_argument(Integer_reduced(call->arguments[0], call->arguments[2]), "x");
    AP_const_T y = Integer_argument(call->arguments[1], "y");
    return if_invertible(
        call->settings,
        AP_powmod_to(AP_temp(), x, y, Integer_at_least(call->arguments[2], "m", 1)));
}

static Value invmod(const Call *call) {
    AP_const_T x = Integer_argument(Integer_reduced(call->arguments[0], call->arguments[1]), "x");
    return if_invertible(call->settings,
                         AP_invmod_to(AP_temp(), x, Integer_at_least(call->arguments[1], "m", 1)));
}

static Value jacobi(const Call *call) {
    AP_const_T x = Integer_argument(Integer_reduced(call->arguments[0], call->arguments[1]), "x");
    AP_const_T m = Integer_at_least(call->arguments[1], "m", 1);
    if (!AP_bit(m, 0)) {
        Fault_raise(CALC_MATH, "m must be odd");
    }
    return Value_admit(call->settings, Value_word(AP_jacobi(x, m)));
}

static Value isqrt(const Call *call) {
    return Integer_result(call->settings,
                          AP_isqrt_to(AP_temp(), Integer_at_least(call->arguments[0], "x", 0)));
}

static Value iroot(const Call *call) {
    AP_const_T x = Integer_argument(call->arguments[0], "x");
    AP_const_T n = Integer_at_least(call->arguments[1], "n", 1);
    if (x->negative && !AP_bit(n, 0)) {
        Fault_raise(CALC_MATH, "a negative number has no even root");
    }
    return Integer_result(call->settings,
                          AP_iroot_to(AP_temp(), x, (unsigned long)Integer_saturate(n)));
}

static Value ilog(const Call *call) {
    Value power = call->arguments[0];
    Value base = call->arguments[1];
    if (is_put_off_integer(power) && base.kind == VALUE_WORD && base.word >= 2 &&
        base.word <= XP_BASE_MAX && Value_compare(power, Value_word(0)) > 0) {
        return Value_word((int64_t)Deferred_digits(power.inexact->real, (int)base.word) - 1);
    }

    AP_const_T x = Integer_at_least(power, "x", 1);
    return Value_word((int64_t)AP_ilog(x, Integer_at_least(base, "base", 2)));
}

static Value ndigits(const Call *call) {
    Value x = call->arguments[0];
    AP_const_T n = is_put_off_integer(x) ? NULL : Integer_argument(x, "n");
    int base =
        call->count > 1 ? (int)Argument_word(call->arguments[1], "base", 2, XP_BASE_MAX) : 10;
    return Value_word((int64_t)(n ? AP_ndigits(n, base) : Deferred_digits(x.inexact->real, base)));
}

/* A k beyond a word may still be near n, or for n < 0 be far above -n: see AP_binomial_to. */
static Value binomial(const Call *call) {
    AP_T n = AP_copy_to(AP_temp(), Integer_argument(call->arguments[0], "n"));
    AP_const_T k = Integer_argument(call->arguments[1], "k");
    bool negative = n->negative && AP_bit(k, 0);
    if (n->negative) {
        AP_subi_to(n, AP_sub_to(n, k, n), 1);
    }

    AP_T rest = AP_sub_to(AP_temp(), n, k);
    if (k->negative || rest->negative) {
        return Value_word(0);
    }
    AP_binomial_to(n, n, (unsigned long)Integer_saturate(AP_cmp(rest, k) < 0 ? rest : k));
    return Integer_result(call->settings, negative ? AP_neg_to(n, n) : n);
}

static Value arrangements(const Call *call) {
    AP_const_T n = Integer_at_least(call->arguments[0], "n", 0);
    AP_const_T k = call->count > 1 ? Integer_at_least(call->arguments[1], "k", 0) : n;
    AP_T rest = AP_sub_to(AP_temp(), n, k);
    if (rest->negative) {
        return Value_word(0);
    }

    AP_T z = AP_factorial_to(AP_temp(), (unsigned long)Integer_saturate(k));
    AP_binomial_to(rest, n, (unsigned long)Integer_saturate(AP_cmp(rest, k) < 0 ? rest : k));
    return Integer_result(call->settings, AP_mul_to(z, z, rest));
}

/* With k = n // 2, it is k! 2^k for an even n, and binomial(n, k) (k + 1)! / 2^k for an odd one. */
static Value double_factorial(const Call *call) {
    AP_const_T n = Integer_at_least(call->arguments[0], "n", -1);
    unsigned long k = n->negative ? 0 : (unsigned long)Integer_saturate(n) / 2;
    bool odd = AP_bit(n, 0);
    AP_T z = AP_factorial_to(AP_temp(), k + odd);
    if (!odd) {
        return Integer_result(call->settings, AP_lshift_to(z, z, k));
    }

    AP_mul_to(z, z, AP_binomial_to(AP_temp(), n, k));
    return Integer_result(call->settings, AP_rshift_to(z, z, k));
}

static Value fib(const Call *call) {
    return Integer_result(
        call->settings,
        AP_fib_to(AP_temp(), Integer_saturate(Integer_argument(call->arguments[0], "n"))));
}

static Value isprime(const Call *call) {
    return Value_word(AP_isprime(Integer_argument(call->arguments[0], "n")));
}

static Value nextprime(const Call *call) {
    return Integer_result(call->settings,
                          AP_nextprime_to(AP_temp(), Integer_argument(call->arguments[0], "n")));
}

static Value prevprime(const Call *call) {
    return Integer_result(call->settings,
                          AP_prevprime_to(AP_temp(), Integer_at_least(call->arguments[0], "n", 3)));
}

static void append_prime(AP_const_T prime, size_t exponent, void *array) {
    Scope scope = Scope_open();
    Value *value = Value_temp();
    *value = Number_from_integer(AP_copy_to(AP_temp(), prime));
    for (; exponent > 0; exponent--) {
        Value *item = Array_push(array);
        *item = Value_retain(*value);
    }
    Scope_close(scope);
}

static Value factor(const Call *call) {
    AP_const_T n = Integer_argument(call->arguments[0], "n");
    if (AP_sign(n) == 0) {
        Fault_raise(CALC_MATH, "0 is not a product of primes");
    }

    Value *primes = Value_temp();
    Array_own(primes, 0);
    if (n->negative) {
        *Array_push(primes) = Value_word(-1);
    }
    AP_factor(n, append_prime, primes);

    for (size_t i = 0; i < primes->array->length; i++) {
        Value *item = &primes->array->items[i];
        Value_set(item, Value_admit(call->settings, Value_retain(*item)));
    }
    return Value_take(primes);
}

static Value seed(const Call *call) {
    AP_seed(&call->world->generator, Integer_argument(call->arguments[0], "n"));
    call->world->seeded = true;
    return UNSET;
}

static Value draw(const Call *call) {
    if (!call->world->seeded) {
        AP_seed(&call->world->generator, NULL);
        call->world->seeded = true;
    }
    return Integer_result(call->settings,
                          AP_random_to(AP_temp(), &call->world->generator,
                                       Integer_at_least(call->arguments[0], "n", 1)));
}

static const Builtin rows[] = {
    {gcd, {ONE_OR_MORE}, {"gcd", "(x, ...)", "The greatest common divisor.", "gcd(12, 18)", "6"}},
    {lcm, {ONE_OR_MORE}, {"lcm", "(x, ...)", "The least common multiple.", "lcm(4, 6)", "12"}},
    {xgcd,
     {EXACTLY(2)},
     {"xgcd", "(x, y)", "[g, s, t], where the gcd g is s*x + t*y.", "xgcd(12, 18)", "[6, -1, 1]"}},
    {powmod,
     {EXACTLY(3), .counts = SECOND},
     {"powmod", "(x, exponent, m)", "x^exponent % m, quickly; the exponent may be negative.",
      "powmod(2, 100, 1001)", "562"}},
    {invmod,
     {EXACTLY(2)},
     {"invmod", "(x, m)", "The y from 0 to m - 1 with x*y % m == 1.", "invmod(3, 7)", "5"}},
    {jacobi,
     {EXACTLY(2)},
     {"jacobi", "(x, m)", "The Jacobi symbol, for an odd m > 0.", "jacobi(2, 15)", "1"}},
    {isqrt, {EXACTLY(1)}, {"isqrt", "(x)", "The square root, rounded down.", "isqrt(99)", "9"}},
    {iroot,
     {EXACTLY(2)},
     {"iroot", "(x, n)", "The n-th root, rounded toward zero.", "iroot(1000, 3)", "10"}},
    {ilog,
     {EXACTLY(2), .counts = SECOND},
     {"ilog", "(x, base)", "The logarithm, rounded down.", "ilog(1000, 2)", "9"}},
    {ndigits,
     {BETWEEN(1, 2), .counts = SECOND},
     {"ndigits", "(n[, base])", "How many digits an integer has.", "ndigits(2^100)", "31"}},
    {binomial,
     {EXACTLY(2)},
     {"binomial", "(n, k)", "The ways to choose k things from n.", "binomial(52, 5)", "2598960"}},
    {arrangements,
     {.least = 1, .most = 2, .popped = 2},
     {"perm", "(n[, k])", "The ways to put k of n things, or else all of them, in order.",
      "perm(5, 2)", "20"}},
    {double_factorial,
     {EXACTLY(1)},
     {"factorial2", "(n)", "The double factorial: n times n - 2, and so on down to 1 or 2.",
      "factorial2(7)", "105"}},
    {fib, {EXACTLY(1)}, {"fib", "(n)", "The n-th Fibonacci number.", "fib(10)", "55"}},
    {isprime,
     {EXACTLY(1)},
     {"isprime", "(n)", "1 if n is prime: certainly below 2^64, and by Baillie-PSW above.",
      "isprime(2^61 - 1)", "1"}},
    {nextprime,
     {EXACTLY(1)},
     {"nextprime", "(n)", "The least prime above n.", "nextprime(13)", "17"}},
    {prevprime,
     {EXACTLY(1)},
     {"prevprime", "(n)", "The greatest prime below n.", "prevprime(13)", "11"}},
    {factor,
     {EXACTLY(1)},
     {"factor", "(n)", "The primes whose product is n, in order, after -1 if n < 0.", "factor(360)",
      "[2, 2, 2, 3, 3, 5]"}},
    {draw,
     {EXACTLY(1), .world = true},
     {"random", "(n)", "An integer from 0 to n - 1, each as likely; not for keys.", "random(6) < 6",
      "1"}},
    {seed,
     {EXACTLY(1), .world = true},
     {"seed", "(n)", "Makes random() repeat the sequence that belongs to n.",
      "seed(1); x = random(99); seed(1); x == random(99)", "1"}},
};

const Builtin_group Builtins_integers = BUILTIN_GROUP("Integers", rows);
