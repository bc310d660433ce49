/* XP: unsigned integers as arrays of bytes, least significant first. It has the names of
 * <xpcalc/xp.h>, whose digits are of 64 bits, so a source file can use only one of the two.
 *
 * z may be the same array as an operand, but for XP_mul. A negative length, digit or shift, a null
 * array and a base outside 2 to 36 are checked errors. XP_mul, XP_div and the conversions of text
 * may raise Mem_Failed, which leaves the arrays as they were. */
#ifndef XPCALC_CII_XP_H
#define XPCALC_CII_XP_H

#include <xpcalc/api.h>

#define XP_add xpcalc_cii_XP_add
#define XP_sub xpcalc_cii_XP_sub
#define XP_mul xpcalc_cii_XP_mul
#define XP_div xpcalc_cii_XP_div
#define XP_sum xpcalc_cii_XP_sum
#define XP_diff xpcalc_cii_XP_diff
#define XP_product xpcalc_cii_XP_product
#define XP_quotient xpcalc_cii_XP_quotient
#define XP_neg xpcalc_cii_XP_neg
#define XP_cmp xpcalc_cii_XP_cmp
#define XP_lshift xpcalc_cii_XP_lshift
#define XP_rshift xpcalc_cii_XP_rshift
#define XP_length xpcalc_cii_XP_length
#define XP_fromint xpcalc_cii_XP_fromint
#define XP_toint xpcalc_cii_XP_toint
#define XP_fromstr xpcalc_cii_XP_fromstr
#define XP_tostr xpcalc_cii_XP_tostr

XPCALC_BEGIN_DECLS

typedef unsigned char *XP_T;

/* Set z[n] to x + y + carry or x - y - borrow, and return the carry or the borrow. */
int XP_add(int n, XP_T z, XP_T x, XP_T y, int carry);
int XP_sub(int n, XP_T z, XP_T x, XP_T y, int borrow);

/* Adds x[n] * y[m] to z[n + m], and returns the carry. */
int XP_mul(XP_T z, int n, XP_T x, int m, XP_T y);

/* Sets q[n] and r[m] to the quotient and remainder of x[n] by y[m], and returns 1. If y is 0, only
 * returns 0. tmp is not used. */
int XP_div(int n, XP_T q, XP_T x, int m, XP_T y, XP_T r, XP_T tmp);

/* Set z[n] to x + y, x - y, x * y or x / y, and return the carry, the borrow or the remainder. To
 * divide by 0 is a checked error. */
int XP_sum(int n, XP_T z, XP_T x, int y);
int XP_diff(int n, XP_T z, XP_T x, int y);
int XP_product(int n, XP_T z, XP_T x, int y);
int XP_quotient(int n, XP_T z, XP_T x, int y);

/* Sets z[n] to ~x + carry, and returns the carry. With a carry of 1 it negates. */
int XP_neg(int n, XP_T z, XP_T x, int carry);

/* Is negative, zero or positive as x[n] is below, equal to or above y[n]. */
int XP_cmp(int n, XP_T x, XP_T y);

/* Set z[n] to x[m] shifted by s bits. The vacated bits are ones if fill is not 0. Above its m
 * bytes, x has zeros for a left shift and the fill for a right one. */
void XP_lshift(int n, XP_T z, int m, XP_T x, int s, int fill);
void XP_rshift(int n, XP_T z, int m, XP_T x, int s, int fill);

/* The length of x[n] without its leading zeros, but 1 for zero. */
int XP_length(int n, XP_T x);

/* Sets z[n] to the low bytes of u, and returns the rest: u / 256^n. */
unsigned long XP_fromint(int n, XP_T z, unsigned long u);

/* x[n] mod (ULONG_MAX + 1). */
unsigned long XP_toint(int n, XP_T x);

/* Scans white space and numerals of either case, and for each numeral sets z[n] to z * base plus
 * its value. So z should start as 0. Stops at a numeral that carries out of z and returns that
 * carry, or else returns 0. Unless end is null, sets *end to where it stopped, or to str if there
 * is no numeral. */
int XP_fromstr(int n, XP_T z, const char *str, int base, char **end);

/* Writes x[n] in upper case, and a null character, to the size bytes at str. Sets x to 0, and
 * returns str. Too small a size is a checked error. */
char *XP_tostr(char *str, int size, int base, int n, XP_T x);

XPCALC_END_DECLS

#endif
