/* Fraction: exact rational numbers, always in lowest terms and with a positive denominator.
 *
 * The rules are those of ap.h. A result is new, and freed with Fraction_free; a function ending in
 * _to stores it in z instead, which may be any operand. After a raise z is a valid fraction. A null
 * pointer, a zero divisor or denominator, and a base outside 2 to 36 are checked errors. */
#ifndef XPCALC_FRACTION_H
#define XPCALC_FRACTION_H

#include <stdarg.h>

#include "ap.h"

XPCALC_BEGIN_DECLS

typedef XPCALC_OPAQUE(Fraction_T) *Fraction_T;

/* A fraction that is only read. A Fraction_T converts to it. */
typedef const XPCALC_OPAQUE(Fraction_T) *Fraction_const_T;

/* numerator / denominator */
Fraction_T Fraction_new(long numerator, long denominator);
Fraction_T Fraction_ratio(AP_const_T numerator, AP_const_T denominator);
Fraction_T Fraction_ratio_to(Fraction_T z, AP_const_T numerator, AP_const_T denominator);

/* The value of x. */
Fraction_T Fraction_copy(Fraction_const_T x);
Fraction_T Fraction_copy_to(Fraction_T z, Fraction_const_T x);

/* Frees *z and clears it. */
void Fraction_free(Fraction_T *z);

/* The parts of x. They belong to x, and last until it changes or is freed. */
AP_const_T Fraction_numerator(Fraction_const_T x);
AP_const_T Fraction_denominator(Fraction_const_T x);

/* The sign of x - y: -1, 0 or 1. */
int Fraction_cmp(Fraction_const_T x, Fraction_const_T y);

/* -x */
Fraction_T Fraction_neg(Fraction_const_T x);
Fraction_T Fraction_neg_to(Fraction_T z, Fraction_const_T x);

/* x + y */
Fraction_T Fraction_add(Fraction_const_T x, Fraction_const_T y);
Fraction_T Fraction_add_to(Fraction_T z, Fraction_const_T x, Fraction_const_T y);

/* x - y */
Fraction_T Fraction_sub(Fraction_const_T x, Fraction_const_T y);
Fraction_T Fraction_sub_to(Fraction_T z, Fraction_const_T x, Fraction_const_T y);

/* x * y */
Fraction_T Fraction_mul(Fraction_const_T x, Fraction_const_T y);
Fraction_T Fraction_mul_to(Fraction_T z, Fraction_const_T x, Fraction_const_T y);

/* x / y */
Fraction_T Fraction_div(Fraction_const_T x, Fraction_const_T y);
Fraction_T Fraction_div_to(Fraction_T z, Fraction_const_T x, Fraction_const_T y);

/* x to the power y, which may be negative unless x is 0. 0^0 is 1. */
Fraction_T Fraction_pow(Fraction_const_T x, AP_const_T y);
Fraction_T Fraction_pow_to(Fraction_T z, Fraction_const_T x, AP_const_T y);

/* The greatest integer that is not above x. */
AP_T Fraction_floor(Fraction_const_T x);
AP_T Fraction_floor_to(AP_T z, Fraction_const_T x);

/* Calls visit for each term of the continued fraction of x, up to `most` of them. The first is the
 * floor, and the last of several is above 1. A term lasts for that call, which may raise. */
void Fraction_contfrac(Fraction_const_T x, size_t most, void visit(AP_const_T term, void *cl),
                       void *cl);

/* The nearest fraction to x whose denominator is at most limit. Of two as near, it is the one with
 * the lesser denominator, or else the lesser. limit < 1 is a checked error. */
Fraction_T Fraction_bestappr_to(Fraction_T z, Fraction_const_T x, AP_const_T limit);

/* Scans an integer as AP_fromstr does, and then a slash and numerals if they follow. Sets *end
 * after them unless end is null. If there is no integer, or the denominator is 0, sets *end to str
 * and returns null, leaving z as it was. */
Fraction_T Fraction_fromstr(const char *str, int base, char **end);
Fraction_T Fraction_fromstr_to(Fraction_T z, const char *str, int base, char **end);

/* Writes x as "-7/2", or as "3" if it is an integer, in the manner of AP_tostr. */
char *Fraction_tostr(char *str, int size, int base, Fraction_const_T x);

/* A conversion for Fmt_register that writes that text in decimal, with the flags and width of %d.
 * It takes a Fraction_T, and ignores a precision. */
void Fraction_fmt(int code, va_list *app, int put(int c, void *cl), void *cl,
                  unsigned char flags[256], int width, int precision);

XPCALC_END_DECLS

#endif
