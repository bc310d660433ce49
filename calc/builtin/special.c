/* Special functions and their constants. */
#include "ap/special/special.h"
#include "calc/builtin/builtin.h"
#include "calc/value/complex.h"
#include "calc/value/deferred.h"
#include "calc/value/inexact.h"
#include "calc/value/number.h"

#define MOST_ORDER ((INT64_C(1) << 60) - 1)

static const char POLES[] = "this is a pole: x cannot be 0 or a negative integer";

static Real_T operand(const Call *call, size_t index, const char *what) {
    return Inexact_real(Value_known(Argument_number(call->arguments[index], what)));
}

/* domain says what is wrong if the slot is empty. */
static Value result(const Call *call, const Real_T *slot, const char *domain) {
    if (!*slot) {
        Inexact_refuse(domain);
    }
    return Value_admit(call->settings, Inexact_value(*slot));
}

static Value of_real(const Call *call, Real_T function(Real_T), const char *domain) {
    Real_T *slot = Term_slot();
    *slot = function(operand(call, 0, "x"));
    return result(call, slot, domain);
}

static Value of_any(const Call *call, Real_T function(Real_T), Special_row row, const char *pole) {
    Value x = Complex_settle(call->arguments[0]);
    if (x.kind != VALUE_COMPLEX) {
        return of_real(call, function, pole);
    }
    Complex_require(call->settings);
    return Complex_value(Point_special(row, Complex_point(x)), "the imaginary part is too large");
}

static Value of_two(const Call *call, Real_T function(Real_T, Real_T), const char *domain) {
    Real_T x = operand(call, 0, "x");
    Real_T *slot = Term_slot();
    *slot = function(x, operand(call, 1, "y"));
    return result(call, slot, domain);
}

static Value constant(const Call *call, Real_T make(void)) {
    Real_T *slot = Term_slot();
    *slot = make();
    return result(call, slot, NULL);
}

/* A factorial may be put off, or wrap. */
static Value call_gamma(const Call *call) {
    Value x = Value_known(call->arguments[0]);
    return x.kind == VALUE_WORD && x.word > 0
               ? Value_unary(call->settings, OP_FACTORIAL, Value_word(x.word - 1))
               : of_any(call, Real_gamma, SPECIAL_GAMMA, POLES);
}

static Value call_lgamma(const Call *call) {
    return of_any(call, Real_lgamma, SPECIAL_LGAMMA, POLES);
}

static Value call_digamma(const Call *call) {
    return of_any(call, Real_digamma, SPECIAL_DIGAMMA, POLES);
}

static Value call_zeta(const Call *call) {
    return of_any(call, Real_zeta, SPECIAL_ZETA, "this is a pole: x cannot be 1");
}

static Value call_erf(const Call *call) {
    return of_any(call, Real_erf, SPECIAL_ERF, NULL);
}

static Value call_erfc(const Call *call) {
    return of_real(call, Real_erfc, NULL);
}

static Value call_erfinv(const Call *call) {
    return of_real(call, Real_erfinv, "x must be between -1 and 1, and neither of them");
}

static Value call_normcdf(const Call *call) {
    return of_real(call, Real_normcdf, NULL);
}

static Value call_norminv(const Call *call) {
    return of_real(call, Real_norminv,
                   "the probability must be between 0 and 1, and neither of them");
}

static Value call_lambertw(const Call *call) {
    return of_real(call, Real_lambertw, "x must be at least -1/e");
}

static Value call_beta(const Call *call) {
    return of_two(call, Real_beta, "this is a pole: x and y cannot be 0 or negative integers");
}

static Value call_agm(const Call *call) {
    return of_two(call, Real_agm, "x and y cannot be negative");
}

static Value call_besselj(const Call *call) {
    int64_t n = Argument_word(call->arguments[0], "n", -MOST_ORDER, MOST_ORDER);
    Real_T *slot = Term_slot();
    *slot = Real_besselj(n, operand(call, 1, "x"));
    return result(call, slot, NULL);
}

static Value call_bernoulli(const Call *call) {
    int64_t n = Argument_word(call->arguments[0], "n", 0, INT64_MAX);
    return Value_admit(call->settings, Number_from_fraction(Fraction_bernoulli_to(
                                           Fraction_temp(), (unsigned long)n)));
}

static Value euler_gamma(const Call *call) {
    return constant(call, Real_euler_gamma);
}

static Value catalan(const Call *call) {
    return constant(call, Real_catalan);
}

static const Builtin rows[] = {
    {call_gamma,
     {EXACTLY(1)},
     {"gamma", "(x)", "The gamma function, (x - 1)!.", "gamma(1/2)^2/pi", "1"}},
    {call_lgamma,
     {EXACTLY(1)},
     {"lgamma", "(x)", "ln(abs(gamma(x))); for a complex x, the continuous ln(gamma(x)).",
      "lgamma(10^20)", "4.5051701859880913680e+21"}},
    {call_digamma,
     {EXACTLY(1)},
     {"digamma", "(x)", "The derivative of lgamma.", "digamma(2) + euler_gamma", "1"}},
    {call_beta,
     {EXACTLY(2)},
     {"beta", "(x, y)", "gamma(x) gamma(y) / gamma(x + y).", "beta(2, 4)", "0.05"}},
    {call_zeta,
     {EXACTLY(1)},
     {"zeta", "(x)", "Riemann's zeta function.", "zeta(3)", "1.2020569031595942854"}},
    {call_bernoulli,
     {EXACTLY(1), .counts = FIRST},
     {"bernoulli", "(n)", "The n-th Bernoulli number. The first is -1/2.", "1/bernoulli(4)",
      "-30"}},
    {call_erf,
     {EXACTLY(1)},
     {"erf", "(x)", "The error function.", "erf(1)", "0.84270079294971486934"}},
    {call_erfc,
     {EXACTLY(1)},
     {"erfc", "(x)", "1 - erf(x).", "erfc(100)", "6.4059614249217320390e-4346"}},
    {call_erfinv,
     {EXACTLY(1)},
     {"erfinv", "(x)", "The inverse of erf, for -1 < x < 1.", "erfinv(erf(3))", "3"}},
    {call_normcdf,
     {EXACTLY(1)},
     {"normcdf", "(x)", "The chance that a standard normal variable is below x.", "normcdf(0)",
      "0.5"}},
    {call_norminv,
     {EXACTLY(1)},
     {"norminv", "(p)", "The inverse of normcdf, for 0 < p < 1.", "norminv(0.975)",
      "1.9599639845400542355"}},
    {call_lambertw,
     {EXACTLY(1)},
     {"lambertw", "(x)", "The w >= -1 for which w e^w is x.", "lambertw(1)",
      "0.56714329040978387300"}},
    {call_agm,
     {EXACTLY(2)},
     {"agm", "(x, y)", "The arithmetic-geometric mean.", "agm(1, sqrt(2))",
      "1.1981402347355922074"}},
    {call_besselj,
     {EXACTLY(2), .counts = FIRST},
     {"besselj", "(n, x)", "The Bessel function of the first kind, of a whole order n.",
      "besselj(1, 2)", "0.57672480775687338720"}},
    {euler_gamma,
     {EXACTLY(0)},
     {"euler_gamma", "", "Euler's constant.", "euler_gamma", "0.57721566490153286061"}},
    {catalan,
     {EXACTLY(0)},
     {"catalan", "", "Catalan's constant.", "catalan", "0.91596559417721901505"}},
};

const Builtin_group Builtins_special = BUILTIN_GROUP("Special functions", rows);
