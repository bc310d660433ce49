/* Fractions. */
#include <ctype.h>
#include <float.h>
#include <math.h>
#include <string.h>

#include "compat/gmp/layer.h"
#include "fraction.h"

#define ABOVE(q) mpq_numref(q)
#define BELOW(q) mpq_denref(q)

static Fraction_T fraction(mpq_srcptr x) {
    return (Fraction_T)x;
}

/* The denominator is a view, so that this cannot raise. */
void mpq_init(mpq_ptr z) {
    static const mp_limb_t ONE = 1;
    *z = (struct xpcalc_mpq){.below = {(mp_limb_t *)&ONE, 1, 0, false}};
}

void mpq_clear(mpq_ptr z) {
    mpz_clear(ABOVE(z));
    mpz_clear(BELOW(z));
}

void mpq_inits(mpq_ptr z, ...) {
    va_list others;
    va_start(others, z);
    for (; z; z = va_arg(others, mpq_ptr)) {
        mpq_init(z);
    }
    va_end(others);
}

void mpq_clears(mpq_ptr z, ...) {
    va_list others;
    va_start(others, z);
    for (; z; z = va_arg(others, mpq_ptr)) {
        mpq_clear(z);
    }
    va_end(others);
}

/* Setting and reading */

void mpq_canonicalize(mpq_ptr z) {
    Fraction_ratio_to(fraction(z), ap(ABOVE(z)), ap(BELOW(z)));
}

void mpq_set(mpq_ptr z, mpq_srcptr x) {
    Fraction_copy_to(fraction(z), fraction(x));
}

void mpq_set_z(mpq_ptr z, mpz_srcptr x) {
    mpz_set(ABOVE(z), x);
    mpz_set_ui(BELOW(z), 1);
}

void mpq_set_ui(mpq_ptr z, unsigned long u, unsigned long below) {
    mpz_set_ui(ABOVE(z), u);
    mpz_set_ui(BELOW(z), u == 0 ? 1 : below);
}

void mpq_set_si(mpq_ptr z, long n, unsigned long below) {
    mpz_set_si(ABOVE(z), n);
    mpz_set_ui(BELOW(z), n == 0 ? 1 : below);
}

void mpq_set_num(mpq_ptr z, mpz_srcptr x) {
    mpz_set(ABOVE(z), x);
}

void mpq_set_den(mpq_ptr z, mpz_srcptr x) {
    mpz_set(BELOW(z), x);
}

void mpq_get_num(mpz_ptr z, mpq_srcptr x) {
    mpz_set(z, ABOVE(x));
}

void mpq_get_den(mpz_ptr z, mpq_srcptr x) {
    mpz_set(z, BELOW(x));
}

void mpz_set_q(mpz_ptr z, mpq_srcptr x) {
    mpz_tdiv_q(z, ABOVE(x), BELOW(x));
}

void mpq_swap(mpq_ptr x, mpq_ptr y) {
    mpz_swap(ABOVE(x), ABOVE(y));
    mpz_swap(BELOW(x), BELOW(y));
}

void mpq_set_d(mpq_ptr z, double d) {
    int exponent;
    mpz_set_d(ABOVE(z), ldexp(frexp(d, &exponent), DBL_MANT_DIG));
    mpz_set_ui(BELOW(z), 1);
    exponent -= DBL_MANT_DIG;
    (exponent < 0 ? mpq_div_2exp : mpq_mul_2exp)(z, z, Layer_magnitude(exponent));
}

/* To cut a quotient of more bits than a double has is to cut the fraction itself. */
double mpq_get_d(mpq_srcptr x) {
    AP_scope scope = AP_scope_open();
    mpz_ptr quotient = Layer_temporary(0);
    long shift = LIMB_BITS + (long)AP_bit_length(ap(BELOW(x))) - (long)AP_bit_length(ap(ABOVE(x)));
    (shift < 0 ? mpz_tdiv_q_2exp : mpz_mul_2exp)(quotient, ABOVE(x), Layer_magnitude(shift));
    mpz_tdiv_q(quotient, quotient, BELOW(x));
    double d = Layer_truncate(quotient, -shift);
    AP_scope_close(scope);
    return d;
}

/* Arithmetic */

void mpq_neg(mpq_ptr z, mpq_srcptr x) {
    Fraction_neg_to(fraction(z), fraction(x));
}

void mpq_abs(mpq_ptr z, mpq_srcptr x) {
    mpq_set(z, x);
    mpz_abs(ABOVE(z), ABOVE(z));
}

void mpq_inv(mpq_ptr z, mpq_srcptr x) {
    LAYER_REQUIRE(mpq_sgn(x) != 0);
    mpq_set(z, x);
    mpz_swap(ABOVE(z), BELOW(z));
    ABOVE(z)->negative = BELOW(z)->negative;
    BELOW(z)->negative = false;
}

void mpq_add(mpq_ptr z, mpq_srcptr x, mpq_srcptr y) {
    Fraction_add_to(fraction(z), fraction(x), fraction(y));
}

void mpq_sub(mpq_ptr z, mpq_srcptr x, mpq_srcptr y) {
    Fraction_sub_to(fraction(z), fraction(x), fraction(y));
}

void mpq_mul(mpq_ptr z, mpq_srcptr x, mpq_srcptr y) {
    Fraction_mul_to(fraction(z), fraction(x), fraction(y));
}

void mpq_div(mpq_ptr z, mpq_srcptr x, mpq_srcptr y) {
    Fraction_div_to(fraction(z), fraction(x), fraction(y));
}

/* Takes what twos it can from one part, and gives the rest to the other. */
static void shift_parts(mpz_ptr shrinking, mpz_ptr growing, mp_bitcnt_t count) {
    mp_bitcnt_t twos = mpz_scan1(shrinking, 0);
    twos = twos < count ? twos : count;
    mpz_tdiv_q_2exp(shrinking, shrinking, twos);
    mpz_mul_2exp(growing, growing, count - twos);
}

void mpq_mul_2exp(mpq_ptr z, mpq_srcptr x, mp_bitcnt_t count) {
    mpq_set(z, x);
    shift_parts(BELOW(z), ABOVE(z), count);
}

void mpq_div_2exp(mpq_ptr z, mpq_srcptr x, mp_bitcnt_t count) {
    mpq_set(z, x);
    shift_parts(ABOVE(z), BELOW(z), count);
}

/* Comparing */

int mpq_equal(mpq_srcptr x, mpq_srcptr y) {
    return mpz_cmp(ABOVE(x), ABOVE(y)) == 0 && mpz_cmp(BELOW(x), BELOW(y)) == 0;
}

int mpq_cmp(mpq_srcptr x, mpq_srcptr y) {
    LAYER_REQUIRE(mpz_sgn(BELOW(x)) != 0 && mpz_sgn(BELOW(y)) != 0);
    return Fraction_cmp(fraction(x), fraction(y));
}

int mpq_cmp_z(mpq_srcptr x, mpz_srcptr y) {
    return mpq_cmp(x, &(struct xpcalc_mpq){*y, *WORD(1)});
}

int mpq_cmp_ui(mpq_srcptr x, unsigned long u, unsigned long below) {
    return mpq_cmp(x, &(struct xpcalc_mpq){*WORD(u), *WORD(below)});
}

int mpq_cmp_si(mpq_srcptr x, long n, unsigned long below) {
    return mpq_cmp(x, &(struct xpcalc_mpq){*SIGNED_WORD(n), *WORD(below)});
}

/* Text. A denominator of 1 is left out. What is read is not put in lowest terms. */

int mpq_set_str(mpq_ptr z, const char *text, int base) {
    const char *slash = strchr(text, '/');
    if (!slash) {
        mpz_set_ui(BELOW(z), 1);
        return mpz_set_str(ABOVE(z), text, base);
    }
    return Layer_read(ABOVE(z), text, (size_t)(slash - text), base) != 0
               ? -1
               : mpz_set_str(BELOW(z), slash + 1, base);
}

/* Into the caller's scope, if there is no room given. Null if there is no such base. */
static char *write_fraction(char *text, int base, mpq_srcptr x) {
    size_t size = Layer_text_size(ABOVE(x), base) + Layer_text_size(BELOW(x), base);
    if (size == 0) {
        return NULL;
    }

    text = text ? text : AP_scope_bytes(size);
    size_t length = Layer_write(text, base, ABOVE(x));
    if (mpz_cmp_ui(BELOW(x), 1) != 0) {
        text[length] = '/';
        Layer_write(text + length + 1, base, BELOW(x));
    }
    return text;
}

char *mpq_get_str(char *text, int base, mpq_srcptr x) {
    AP_scope scope = AP_scope_open();
    char *written = write_fraction(text, base, x);
    if (written && !text) {
        written = memcpy(Layer_allocate(strlen(written) + 1), written, strlen(written) + 1);
    }
    AP_scope_close(scope);
    return written;
}

size_t mpq_out_str(FILE *stream, int base, mpq_srcptr x) {
    AP_scope scope = AP_scope_open();
    const char *text = write_fraction(NULL, base, x);
    size_t length = text && fputs(text, stream ? stream : stdout) != EOF ? strlen(text) : 0;
    AP_scope_close(scope);
    return length;
}

size_t mpq_inp_str(mpq_ptr z, FILE *stream, int base) {
    stream = stream ? stream : stdin;
    mpz_set_ui(BELOW(z), 1);
    size_t length = mpz_inp_str(ABOVE(z), stream, base);
    int c = length > 0 ? getc(stream) : EOF;
    if (c != '/') {
        ungetc(c, stream);
        return length;
    }

    c = getc(stream);
    size_t more = isspace(c) || ungetc(c, stream) == EOF ? 0 : mpz_inp_str(BELOW(z), stream, base);
    if (more == 0) {
        mpq_set_ui(z, 0, 1);
    }
    return more == 0 ? 0 : length + 1 + more;
}
