/* By squaring. The size of an exact power cannot be told from the size of the entries: those of a
 * permutation never grow. So it is forecast from the powers on the way. */
#include "ap/matrix/power.h"

#include "ap/matrix/points.h"
#include "ap/matrix/rational.h"
#include "base/work.h"

enum { PUT_OFF_SHARE = 8 }; /* an entry may be this much longer than a lone integer, and be made */

static double length_of(Fraction_const_T x) {
    return (double)Size_max(AP_bit_length(&x->numerator), AP_bit_length(&x->denominator));
}

/* The length of the longest entry, when all are written over one denominator. */
static double common_length(Matrix_const_T a) {
    Scope scope = Scope_open();
    AP_T common = AP_copy_to(AP_temp(), &AP_one);
    double longest = 0;
    for (size_t i = 0; i < Matrix_count(a); i++) {
        AP_lcm_to(common, common, &a->fractions[i].denominator);
        longest = fmax(longest, length_of(&a->fractions[i]));
        Work_poll();
    }
    longest += (double)AP_bit_length(common);
    Scope_close(scope);
    return longest;
}

/* The bits of a^k that only exponential growth explains. Without that growth each eigenvalue is 0
 * or a root of unity. Then the trace is an integer no larger than the order m, and a^k is a sum of
 * the first m powers with coefficients below (8k)^m. */
static double excess_bits(Matrix_const_T power, double longest, double first_length, double log_k) {
    enum { LOG_8 = 3 };
    Scope scope = Scope_open();
    Fraction_T trace = Fraction_temp();
    for (size_t i = 0; i < power->rows; i++) {
        Fraction_add_to(trace, trace, Matrix_at(power, i, i));
    }
    double trace_length = length_of(trace);
    Scope_close(scope);

    double m = (double)power->rows;
    return fmax(trace_length - log2(m) - 2, longest - m * (first_length + log2(m) + log_k + LOG_8));
}

/* Whether to go on with a power that has so many squarings to go, each of which doubles the excess.
 */
static bool is_affordable(Matrix_const_T power, double first_length, size_t done, size_t left) {
    double longest = 0;
    double total = 0;
    for (size_t i = 0; i < Matrix_count(power); i++) {
        longest = fmax(longest, length_of(&power->fractions[i]));
        total += length_of(&power->fractions[i]);
    }

    double excess = fmax(excess_bits(power, longest, first_length, (double)done), 0);
    double bits = ldexp(excess, (int)Size_min(left, XP_DIGIT_BITS));
    double put_off_from = (double)Context_current.longest_integer * PUT_OFF_SHARE;
    if (put_off_from > 0 && bits > put_off_from && left > 0) {
        return false;
    }
    AP_require_bits(bits * total / longest);
    return true;
}

/* Takes in the bit of n at this place. */
static void step(Matrix_T power, Matrix_const_T a, AP_const_T n, size_t place,
                 Matrix_T multiply(Matrix_const_T, Matrix_const_T)) {
    Scope scope = Scope_open();
    if (place + 1 < AP_bit_length(n)) {
        Matrix_swap(power, multiply(power, power));
    }
    if (AP_bit(n, place)) {
        Matrix_swap(power, multiply(power, a));
    }
    Scope_close(scope);
}

Matrix_T Power_exact(Matrix_const_T a, AP_const_T n) {
    double first_length = common_length(a);
    Matrix_T power = Matrix_temp_identity(a->rows);
    for (size_t place = AP_bit_length(n); place-- > 0;) {
        step(power, a, n, place, Rational_mul);
        if (!is_affordable(power, first_length, AP_bit_length(n) - place, place)) {
            return NULL;
        }
    }
    return power;
}

Matrix_T Power_inexact(Matrix_const_T a, AP_const_T n) {
    double density = Points_density(a);
    Points_require((double)Matrix_count(a) * (double)a->rows * density * density *
                   (double)AP_bit_length(n));

    Matrix_T power = Matrix_temp_identity(a->rows);
    for (size_t place = AP_bit_length(n); place-- > 0;) {
        step(power, a, n, place, Points_mul);
    }
    return power;
}
