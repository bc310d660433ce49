/* MP: integers of n bits, both signed, in two's complement, and unsigned.
 *
 * A number is ceil(n / 8) bytes at any alignment, least significant first. Results have zeros in
 * the bits above n, and operands may have anything there. n belongs to the calling thread.
 *
 * Results go to z, which is returned, and which may be any operand. A u in a name means unsigned,
 * and an i that y is an immediate. When a result does not fit, its low n bits are stored, and then
 * MP_Overflow is raised. So it is when an immediate does not fit, unless stated. Only MP_set,
 * MP_new, MP_tostr and the conversions for Fmt allocate, until Mem_trim gives back what MP_set has
 * reserved. A null pointer, unless stated, and a base outside 2 to 36 are checked errors. */
#ifndef XPCALC_MP_H
#define XPCALC_MP_H

#include <stdarg.h>
#include <stddef.h>

#include "except.h"

XPCALC_BEGIN_DECLS

typedef unsigned char *MP_T;

/* A number that is only read. An MP_T converts to it. */
typedef const unsigned char *MP_const_T;

extern const Except_T MP_Overflow;
extern const Except_T MP_Dividebyzero;

/* Sets n, which is 32 at first, and returns the old one. n < 2 is a checked error. After
 * Mem_Failed, n is as it was. */
int MP_set(int n);

/* Returns a new number with the value u. Free it with FREE. If u does not fit, it raises
 * MP_Overflow and allocates nothing. */
MP_T MP_new(unsigned long u);

/* Conversions */

MP_T MP_fromint(MP_T z, long v);
MP_T MP_fromintu(MP_T z, unsigned long u);

/* The value of x. They raise MP_Overflow if it does not fit. */
long MP_toint(MP_const_T x);
unsigned long MP_tointu(MP_const_T x);

/* Sets z, of m bits, to the value of x. m < 2 is a checked error. */
MP_T MP_cvt(int m, MP_T z, MP_const_T x);
MP_T MP_cvtu(int m, MP_T z, MP_const_T x);

/* Arithmetic. Division rounds down, so a remainder has the sign of the divisor. A divisor of 0
 * raises MP_Dividebyzero, and leaves z as it was. */

MP_T MP_neg(MP_T z, MP_const_T x);
MP_T MP_add(MP_T z, MP_const_T x, MP_const_T y);
MP_T MP_sub(MP_T z, MP_const_T x, MP_const_T y);
MP_T MP_mul(MP_T z, MP_const_T x, MP_const_T y);
MP_T MP_div(MP_T z, MP_const_T x, MP_const_T y);
MP_T MP_mod(MP_T z, MP_const_T x, MP_const_T y);

MP_T MP_addu(MP_T z, MP_const_T x, MP_const_T y);
MP_T MP_subu(MP_T z, MP_const_T x, MP_const_T y);
MP_T MP_mulu(MP_T z, MP_const_T x, MP_const_T y);
MP_T MP_divu(MP_T z, MP_const_T x, MP_const_T y);
MP_T MP_modu(MP_T z, MP_const_T x, MP_const_T y);

/* The whole product, in a z of 2n bits. */
MP_T MP_mul2(MP_T z, MP_const_T x, MP_const_T y);
MP_T MP_mul2u(MP_T z, MP_const_T x, MP_const_T y);

/* These work with the true value of y, even one that does not fit. */
MP_T MP_addi(MP_T z, MP_const_T x, long y);
MP_T MP_subi(MP_T z, MP_const_T x, long y);
MP_T MP_muli(MP_T z, MP_const_T x, long y);
MP_T MP_divi(MP_T z, MP_const_T x, long y);
long MP_modi(MP_const_T x, long y);

MP_T MP_addui(MP_T z, MP_const_T x, unsigned long y);
MP_T MP_subui(MP_T z, MP_const_T x, unsigned long y);
MP_T MP_mului(MP_T z, MP_const_T x, unsigned long y);
MP_T MP_divui(MP_T z, MP_const_T x, unsigned long y);
unsigned long MP_modui(MP_const_T x, unsigned long y);

/* The sign of x - y: -1, 0 or 1. An immediate need not fit. */
int MP_cmp(MP_const_T x, MP_const_T y);
int MP_cmpi(MP_const_T x, long y);
int MP_cmpu(MP_const_T x, MP_const_T y);
int MP_cmpui(MP_const_T x, unsigned long y);

/* Bits. None of these overflows, and an immediate is cut to n bits. */

MP_T MP_and(MP_T z, MP_const_T x, MP_const_T y);
MP_T MP_or(MP_T z, MP_const_T x, MP_const_T y);
MP_T MP_xor(MP_T z, MP_const_T x, MP_const_T y);
MP_T MP_not(MP_T z, MP_const_T x);
MP_T MP_andi(MP_T z, MP_const_T x, unsigned long y);
MP_T MP_ori(MP_T z, MP_const_T x, unsigned long y);
MP_T MP_xori(MP_T z, MP_const_T x, unsigned long y);

/* Shifts by s bits, which may be n or more; s < 0 is a checked error. MP_ashift shifts right and
 * fills with the sign, and the others fill with zeros. */
MP_T MP_lshift(MP_T z, MP_const_T x, int s);
MP_T MP_rshift(MP_T z, MP_const_T x, int s);
MP_T MP_ashift(MP_T z, MP_const_T x, int s);

/* Text. Numerals are 0 to 9 and then letters: either case is read, and upper case is written. */

/* Scans white space and an unsigned number, and sets *end after it unless end is null, also if it
 * then overflows. If there is no numeral, sets z to 0 and *end to str, and returns null. */
MP_T MP_fromstr(MP_T z, const char *str, int base, char **end);

/* Writes x, as unsigned, and a null character to the size bytes at str, and returns str. Too small
 * a size is a checked error. If str is null, returns a new string instead; free it with FREE. */
char *MP_tostr(char *str, int size, int base, MP_const_T x);

/* Conversions for Fmt_register that are like %d and %u. Each takes an MP_T and then an int, the
 * base. */
void MP_fmt(int code, va_list *app, int put(int c, void *cl), void *cl, unsigned char flags[256],
            int width, int precision);
void MP_fmtu(int code, va_list *app, int put(int c, void *cl), void *cl, unsigned char flags[256],
             int width, int precision);

XPCALC_END_DECLS

#endif
