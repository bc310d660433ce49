/* XP: unsigned integers as arrays of 64-bit digits, least significant first.
 *
 * Results go to the caller's arrays. A length may be 0 and an operand may have leading zeros,
 * unless its function says otherwise. "In place" means that z may be the same array as an operand;
 * no other overlap is allowed. XP_mul, XP_square, XP_sqrt, the divisions and the conversions may
 * raise Mem_Failed or Work_Interrupted, which leaves their results undefined. */
#ifndef XPCALC_XP_H
#define XPCALC_XP_H

#include <stddef.h>
#include <stdint.h>

#include "api.h"

XPCALC_BEGIN_DECLS

typedef uint64_t XP_digit;

enum { XP_DIGIT_BITS = 64, XP_BASE_MIN = 2, XP_BASE_MAX = 36 };

/* Sets z[n] = x[n] + y[n] + carry, and returns the carry. Carries are 0 or 1. In place. */
XP_digit XP_add(size_t n, XP_digit *z, const XP_digit *x, const XP_digit *y, XP_digit carry);

/* Sets z[n] = x[n] - y[n] - borrow, and returns the borrow. Borrows are 0 or 1. In place. */
XP_digit XP_sub(size_t n, XP_digit *z, const XP_digit *x, const XP_digit *y, XP_digit borrow);

/* Sets z[n] = x[n] + y[m], where n >= m, and returns the carry. In place. */
XP_digit XP_add_short(XP_digit *z, size_t n, const XP_digit *x, size_t m, const XP_digit *y);

/* Sets z[n] = x[n] - y[m], where n >= m, and returns the borrow. In place. */
XP_digit XP_sub_short(XP_digit *z, size_t n, const XP_digit *x, size_t m, const XP_digit *y);

/* Sets z[n] = x[n] + y, and returns the carry (y itself if n is 0). In place. */
XP_digit XP_sum(size_t n, XP_digit *z, const XP_digit *x, XP_digit y);

/* Sets z[n] = x[n] - y, and returns the borrow (y itself if n is 0). In place. */
XP_digit XP_diff(size_t n, XP_digit *z, const XP_digit *x, XP_digit y);

/* Sets z[n] = ~x[n] + carry, and returns the carry. With a carry of 1 it negates. In place. */
XP_digit XP_neg(size_t n, XP_digit *z, const XP_digit *x, XP_digit carry);

/* Sets z[n] = x[n] * y, and returns the digit above. In place. */
XP_digit XP_product(size_t n, XP_digit *z, const XP_digit *x, XP_digit y);

/* Adds x[n] * y to z[n], and returns the digit carried out. */
XP_digit XP_addmul(size_t n, XP_digit *z, const XP_digit *x, XP_digit y);

/* Subtracts x[n] * y from z[n], and returns the digit borrowed. */
XP_digit XP_submul(size_t n, XP_digit *z, const XP_digit *x, XP_digit y);

/* Sets z[n] = x[n] / y, and returns the remainder. A y of 0 is a checked error. In place. */
XP_digit XP_quotient(size_t n, XP_digit *z, const XP_digit *x, XP_digit y);

/* Returns x[n] mod y. A y of 0 is a checked error. */
XP_digit XP_remainder(size_t n, const XP_digit *x, XP_digit y);

/* Sets z[n + m] = x[n] * y[m]. Either operand may be the longer, and they may be the same. */
void XP_mul(XP_digit *z, size_t n, const XP_digit *x, size_t m, const XP_digit *y);

/* Sets z[2n] = x[n] * x[n]. */
void XP_square(XP_digit *z, size_t n, const XP_digit *x);

/* Sets q[n - m + 1] and r[m] so that x[n] = q * y[m] + r and r < y. Either may be null, and r may
 * be x. It is a checked error unless n >= m >= 1 and y's top digit is not 0. */
void XP_div(size_t n, XP_digit *q, const XP_digit *x, size_t m, const XP_digit *y, XP_digit *r);

/* Sets z[(n + 1) / 2] to the square root of x[n], rounded down, and returns 1 if that is exact and
 * otherwise 0. It is a checked error unless n >= 1 and x's top digit is not 0. */
int XP_sqrt(size_t n, XP_digit *z, const XP_digit *x);

/* Returns -1, 0 or 1 as x[n] is less than, equal to or greater than y[n]. */
int XP_cmp(size_t n, const XP_digit *x, const XP_digit *y);

/* Sets z[n] to the low n digits of x[m] shifted left by any number of bits. The vacated bits are
 * copies of fill, which is 0 or 1; x is extended with zeros. In place. */
void XP_lshift(size_t n, XP_digit *z, size_t m, const XP_digit *x, size_t shift, int fill);

/* Sets z[n] to the low n digits of x[m] shifted right by any number of bits. x is extended with
 * copies of fill, which is 0 or 1. In place. */
void XP_rshift(size_t n, XP_digit *z, size_t m, const XP_digit *x, size_t shift, int fill);

/* Sets z[n] = x[n] shifted left by 0 to 63 bits, and returns the bits shifted out, at the low end
 * of a digit. z may overlap x if z >= x. */
XP_digit XP_lshift_bits(size_t n, XP_digit *z, const XP_digit *x, unsigned shift);

/* Sets z[n] = x[n] shifted right by 0 to 63 bits, and returns the bits shifted out, at the high end
 * of a digit. z may overlap x if z <= x. */
XP_digit XP_rshift_bits(size_t n, XP_digit *z, const XP_digit *x, unsigned shift);

/* Returns the length of x[n] without its leading zeros, which is 0 for zero. */
size_t XP_length(size_t n, const XP_digit *x);

/* Returns the number of bits in x[n] up to its highest 1, which is 0 for zero. */
size_t XP_bit_length(size_t n, const XP_digit *x);

/* Sets z[n] = u, and returns what does not fit: u if n is 0, and otherwise 0. */
uint64_t XP_fromint(size_t n, XP_digit *z, uint64_t u);

/* Returns x[n] mod 2^64. */
uint64_t XP_toint(size_t n, const XP_digit *x);

/* In the conversions, a base outside 2 to 36 is a checked error. */

/* Returns how many of the characters of text[length], from the first on, are numerals of base:
 * 0 to 9, then letters of either case. A null character ends the scan, so that length may be
 * SIZE_MAX for a C string. */
size_t XP_span(const char *text, size_t length, int base);

/* Returns the room, in digits, that XP_fromstr needs for length numerals. It is at least 1. */
size_t XP_fromstr_size(size_t length, int base);

/* Sets z[XP_fromstr_size(length, base)] to the value of text[length], and returns its XP_length.
 * A character that is not a numeral of base is a checked error. */
size_t XP_fromstr(XP_digit *z, const char *text, size_t length, int base);

/* Returns the room, in characters, that XP_tostr needs for x[n]. That is the count of numerals or
 * at most 2 more, plus 1 for the null character. */
size_t XP_tostr_size(size_t n, const XP_digit *x, int base);

/* Writes x[n] to text[XP_tostr_size(n, x, base)] in upper case, without leading zeros ("0" for
 * zero), and then a null character. Returns the count of numerals. */
size_t XP_tostr(char *text, size_t n, const XP_digit *x, int base);

XPCALC_END_DECLS

#endif
