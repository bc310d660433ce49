/* AP: signed integers of any size.
 *
 * A function that returns an AP_T returns a new number, which the caller frees with AP_free. Its
 * twin ending in _to stores the result in the existing number z instead, reusing z's memory, and
 * returns z. z may be any of the operands.
 *
 * Whatever allocates can raise Mem_Failed, and does so before the work if the result cannot fit.
 * Long operations can raise Work_Interrupted. A raise leaks nothing, and leaves z a valid number of
 * unspecified value. A null pointer, unless stated, a zero divisor and a base outside 2 to 36 are
 * checked errors. Threads may share a number that none of them changes. */
#ifndef XPCALC_AP_H
#define XPCALC_AP_H

#include <stdarg.h>
#include <stddef.h>

#include "api.h"

XPCALC_BEGIN_DECLS

typedef XPCALC_OPAQUE(AP_T) *AP_T;

/* A number that is only read. An AP_T converts to it. */
typedef const XPCALC_OPAQUE(AP_T) *AP_const_T;

/* Making and freeing */

/* The number n. */
AP_T AP_new(long n);
AP_T AP_fromint_to(AP_T z, long n);
AP_T AP_fromuint(unsigned long n);
AP_T AP_fromuint_to(AP_T z, unsigned long n);

/* The value of x. */
AP_T AP_copy(AP_const_T x);
AP_T AP_copy_to(AP_T z, AP_const_T x);

/* Frees *z and clears it. */
void AP_free(AP_T *z);

/* Comparing. Each returns -1, 0 or 1. */

/* The sign of x. */
int AP_sign(AP_const_T x);

/* The sign of x - y. */
int AP_cmp(AP_const_T x, AP_const_T y);
int AP_cmpi(AP_const_T x, long y);

/* The sign of |x| - |y|. */
int AP_cmpabs(AP_const_T x, AP_const_T y);

/* Arithmetic */

/* -x */
AP_T AP_neg(AP_const_T x);
AP_T AP_neg_to(AP_T z, AP_const_T x);

/* |x| */
AP_T AP_abs(AP_const_T x);
AP_T AP_abs_to(AP_T z, AP_const_T x);

/* x + y */
AP_T AP_add(AP_const_T x, AP_const_T y);
AP_T AP_add_to(AP_T z, AP_const_T x, AP_const_T y);
AP_T AP_addi(AP_const_T x, long y);
AP_T AP_addi_to(AP_T z, AP_const_T x, long y);

/* x - y */
AP_T AP_sub(AP_const_T x, AP_const_T y);
AP_T AP_sub_to(AP_T z, AP_const_T x, AP_const_T y);
AP_T AP_subi(AP_const_T x, long y);
AP_T AP_subi_to(AP_T z, AP_const_T x, long y);

/* x * y */
AP_T AP_mul(AP_const_T x, AP_const_T y);
AP_T AP_mul_to(AP_T z, AP_const_T x, AP_const_T y);
AP_T AP_muli(AP_const_T x, long y);
AP_T AP_muli_to(AP_T z, AP_const_T x, long y);

/* x / y, rounded down. */
AP_T AP_div(AP_const_T x, AP_const_T y);
AP_T AP_div_to(AP_T z, AP_const_T x, AP_const_T y);
AP_T AP_divi(AP_const_T x, long y);
AP_T AP_divi_to(AP_T z, AP_const_T x, long y);

/* x - y * AP_div(x, y), which is 0 or has the sign of y. */
AP_T AP_mod(AP_const_T x, AP_const_T y);
AP_T AP_mod_to(AP_T z, AP_const_T x, AP_const_T y);
long AP_modi(AP_const_T x, long y);

/* Both of those in one division. q and r must differ. AP_divmod sets *q and *r to new numbers, or
 * raises and sets neither. AP_divmod_to skips one that is null. */
void AP_divmod(AP_T *q, AP_T *r, AP_const_T x, AP_const_T y);
void AP_divmod_to(AP_T q, AP_T r, AP_const_T x, AP_const_T y);

/* x / y, rounded toward zero as in C. */
AP_T AP_quo(AP_const_T x, AP_const_T y);
AP_T AP_quo_to(AP_T z, AP_const_T x, AP_const_T y);

/* x - y * AP_quo(x, y), which is 0 or has the sign of x. */
AP_T AP_rem(AP_const_T x, AP_const_T y);
AP_T AP_rem_to(AP_T z, AP_const_T x, AP_const_T y);

/* Both of those, in the manner of AP_divmod. */
void AP_quorem(AP_T *q, AP_T *r, AP_const_T x, AP_const_T y);
void AP_quorem_to(AP_T q, AP_T r, AP_const_T x, AP_const_T y);

/* x to the power y, and mod p unless p is null. 0^0 is 1. y < 0 and p < 2 are checked errors. */
AP_T AP_pow(AP_const_T x, AP_const_T y, AP_const_T p);
AP_T AP_pow_to(AP_T z, AP_const_T x, AP_const_T y, AP_const_T p);
AP_T AP_powu(AP_const_T x, unsigned long y);
AP_T AP_powu_to(AP_T z, AP_const_T x, unsigned long y);

/* Bits */

/* x * 2^s. A negative s is a checked error. */
AP_T AP_lshift(AP_const_T x, int s);
AP_T AP_lshift_size(AP_const_T x, size_t s);
AP_T AP_lshift_to(AP_T z, AP_const_T x, size_t s);

/* x / 2^s, rounded toward zero: it shifts the magnitude. A negative s is a checked error. */
AP_T AP_rshift(AP_const_T x, int s);
AP_T AP_rshift_size(AP_const_T x, size_t s);
AP_T AP_rshift_to(AP_T z, AP_const_T x, size_t s);

/* x / 2^s, rounded down: the arithmetic shift of two's complement. */
AP_T AP_ashift(AP_const_T x, size_t s);
AP_T AP_ashift_to(AP_T z, AP_const_T x, size_t s);

/* x & y, x | y, x ^ y and ~x in two's complement, where the sign bit repeats without end. */
AP_T AP_and(AP_const_T x, AP_const_T y);
AP_T AP_and_to(AP_T z, AP_const_T x, AP_const_T y);
AP_T AP_or(AP_const_T x, AP_const_T y);
AP_T AP_or_to(AP_T z, AP_const_T x, AP_const_T y);
AP_T AP_xor(AP_const_T x, AP_const_T y);
AP_T AP_xor_to(AP_T z, AP_const_T x, AP_const_T y);
AP_T AP_not(AP_const_T x);
AP_T AP_not_to(AP_T z, AP_const_T x);

/* The bit of weight 2^index in the two's complement of x. */
int AP_bit(AP_const_T x, size_t index);

/* The bits of |x| up to its highest 1; its 1 bits; and the 0 bits below its lowest 1.
 * Each is 0 for zero. */
size_t AP_bit_length(AP_const_T x);
size_t AP_popcount(AP_const_T x);
size_t AP_trailing_zeros(AP_const_T x);

/* Number theory */

/* The greatest common divisor, which is never negative, and is 0 only if x and y both are. */
AP_T AP_gcd(AP_const_T x, AP_const_T y);
AP_T AP_gcd_to(AP_T z, AP_const_T x, AP_const_T y);

/* n! */
AP_T AP_factorial(unsigned long n);
AP_T AP_factorial_to(AP_T z, unsigned long n);

/* Machine numbers and bytes */

/* The sign of x with |x| mod (LONG_MAX + 1). So LONG_MIN gives 0: see AP_tolong. */
long AP_toint(AP_const_T x);

/* Returns 1 if a long can hold x, and otherwise 0. */
int AP_fits_long(AP_const_T x);

/* Returns x. It is a checked error unless AP_fits_long(x). */
long AP_tolong(AP_const_T x);

/* d, rounded toward zero. An infinity or a NaN is a checked error. */
AP_T AP_fromdouble(double d);
AP_T AP_fromdouble_to(AP_T z, double d);

/* The nearest double, with ties to even; an infinity if x is too large. */
double AP_todouble(AP_const_T x);

/* Which byte comes first: the least significant or the most. */
typedef enum AP_order { AP_LITTLE_ENDIAN, AP_BIG_ENDIAN } AP_order;

/* The unsigned number in size bytes. */
AP_T AP_frombytes(const void *bytes, size_t size, AP_order order);
AP_T AP_frombytes_to(AP_T z, const void *bytes, size_t size, AP_order order);

/* The bytes that |x| needs, which is 0 for zero. */
size_t AP_byte_length(AP_const_T x);

/* Fills size bytes with |x|. A size below AP_byte_length(x) is a checked error. */
void AP_tobytes(void *bytes, size_t size, AP_order order, AP_const_T x);

/* Text. Numerals are 0 to 9 and then letters: either case is read, and upper case is written. */

/* Scans white space, an optional sign and numerals, and sets *end after them unless end is null.
 * If there is no numeral, sets *end to str and returns null, leaving z as it was. */
AP_T AP_fromstr(const char *str, int base, char **end);
AP_T AP_fromstr_to(AP_T z, const char *str, int base, char **end);

/* Converts length characters that need not end with a null one. Unless they are an optional sign
 * and then one or more numerals, returns null, leaving z as it was. */
AP_T AP_fromtext(const char *text, size_t length, int base);
AP_T AP_fromtext_to(AP_T z, const char *text, size_t length, int base);

/* Writes x and a null character to the size bytes at str, and returns str. Too small a size is a
 * checked error. If str is null, returns a new string instead; free it with FREE. */
char *AP_tostr(char *str, int size, int base, AP_const_T x);

/* A size that is enough for x, its sign and a null character, and at most 2 more than enough. */
size_t AP_text_size(AP_const_T x, int base);

/* AP_tostr for a buffer of any size, which must not be null. Returns the length of the text. */
size_t AP_totext(char *text, size_t size, int base, AP_const_T x);

/* A conversion for Fmt_register that is like %d. It takes an AP_T. */
void AP_fmt(int code, va_list *app, int put(int c, void *cl), void *cl, unsigned char flags[256],
            int width, int precision);

XPCALC_END_DECLS

#endif
