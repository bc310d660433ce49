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
#include <stdint.h>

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

/* Temporaries. They last until their scope closes, or until a raise leaves it, so a function that
 * uses them needs no handler. Scopes close in reverse order, on the thread that opened them.
 *
 *     AP_scope scope = AP_scope_open();
 *     AP_add_to(z, z, AP_pow_to(AP_scope_number(0), x, y, NULL));
 *     AP_scope_close(scope);
 */
typedef struct AP_scope {
    void *marks[2];
} AP_scope;

AP_scope AP_scope_open(void);
void AP_scope_close(AP_scope scope);

/* A number, which may be changed but not freed; and a block of memory. */
AP_T AP_scope_number(unsigned long n);
void *AP_scope_bytes(size_t size);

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

/* These add x * y to z, or take it away. */
AP_T AP_addmul_to(AP_T z, AP_const_T x, AP_const_T y);
AP_T AP_addmuli_to(AP_T z, AP_const_T x, long y);
AP_T AP_submul_to(AP_T z, AP_const_T x, AP_const_T y);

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

/* The same for a quotient that is rounded up. The remainder is 0 or has the sign of -y. */
void AP_divmod_up_to(AP_T q, AP_T r, AP_const_T x, AP_const_T y);

/* Sets q, unless it is null, to x / y rounded toward zero, and returns |x| mod y. */
unsigned long AP_quoremu_to(AP_T q, AP_const_T x, unsigned long y);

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

/* x with that bit turned over. */
AP_T AP_flip_to(AP_T z, AP_const_T x, size_t index);

/* x mod 2^count, which is never negative. */
AP_T AP_lowbits_to(AP_T z, AP_const_T x, size_t count);

/* The bits of |x| up to its highest 1; its 1 bits; and the 0 bits below its lowest 1.
 * Each is 0 for zero. */
size_t AP_bit_length(AP_const_T x);
size_t AP_popcount(AP_const_T x);
size_t AP_trailing_zeros(AP_const_T x);

/* Divisors */

/* The greatest common divisor, which is never negative, and is 0 only if x and y both are. */
AP_T AP_gcd(AP_const_T x, AP_const_T y);
AP_T AP_gcd_to(AP_T z, AP_const_T x, AP_const_T y);

/* The gcd g, with s and t such that g = s*x + t*y. They are those of GMP's mpz_gcdext. If
 * |x| = |y|, s is 0 and t is the sign of y. Otherwise |s| < |y| / 2g, except that s is the sign of
 * x if |y| is 0 or 2g; and |t| < |x| / 2g, except that t is the sign of y if |x| is 0 or 2g.
 *
 * g, s and t must differ. AP_xgcd sets them to new numbers, or raises and sets none. AP_xgcd_to
 * skips s or t if it is null. */
void AP_xgcd(AP_T *g, AP_T *s, AP_T *t, AP_const_T x, AP_const_T y);
void AP_xgcd_to(AP_T g, AP_T s, AP_T t, AP_const_T x, AP_const_T y);

/* The least common multiple, which is never negative, and is 0 if x or y is. */
AP_T AP_lcm(AP_const_T x, AP_const_T y);
AP_T AP_lcm_to(AP_T z, AP_const_T x, AP_const_T y);

/* Sets z to x, divided by d as often as that is exact, and returns how often. x = 0 and |d| < 2 are
 * checked errors. */
size_t AP_remove_to(AP_T z, AP_const_T x, AP_const_T d);

/* Modular arithmetic. Results are from 0 to m - 1, and m < 1 is a checked error. The time taken
 * depends on the operands, so keep secret keys away from these. */

/* The inverse of x mod m. If there is none, returns null, leaving z as it was. */
AP_T AP_invmod(AP_const_T x, AP_const_T m);
AP_T AP_invmod_to(AP_T z, AP_const_T x, AP_const_T m);

/* x to the power y, mod m. A negative y needs the inverse of x, and returns null as AP_invmod does.
 */
AP_T AP_powmod(AP_const_T x, AP_const_T y, AP_const_T m);
AP_T AP_powmod_to(AP_T z, AP_const_T x, AP_const_T y, AP_const_T m);

/* The Jacobi symbol (x / m): -1, 0 or 1. An even m is a checked error. */
int AP_jacobi(AP_const_T x, AP_const_T m);

/* Kronecker's symbol, which extends that to every m. */
int AP_kronecker(AP_const_T x, AP_const_T m);

/* Roots and logarithms */

/* The square root, rounded down. x < 0 is a checked error. */
AP_T AP_isqrt(AP_const_T x);
AP_T AP_isqrt_to(AP_T z, AP_const_T x);

/* The n-th root, rounded toward zero. n = 0, and x < 0 with an even n, are checked errors. */
AP_T AP_iroot(AP_const_T x, unsigned long n);
AP_T AP_iroot_to(AP_T z, AP_const_T x, unsigned long n);

/* Returns 1 if x is the square of an integer, and otherwise 0. */
int AP_issquare(AP_const_T x);

/* The greatest k > 1 for which x is the k-th power of an integer. It is 0 if there is no greatest,
 * as for 0, 1 and -1. */
size_t AP_ispower(AP_const_T x);

/* The greatest e with base^e <= x. x < 1 and base < 2 are checked errors. */
size_t AP_ilog(AP_const_T x, AP_const_T base);

/* How many digits |x| has in the base, without converting it; 1 for zero. */
size_t AP_ndigits(AP_const_T x, int base);

/* Counting */

/* n! */
AP_T AP_factorial(unsigned long n);
AP_T AP_factorial_to(AP_T z, unsigned long n);

/* n (n - step) (n - 2 step) ..., as far as the factors are positive. step = 0 is a checked error.
 */
AP_T AP_multifactorial_to(AP_T z, unsigned long n, unsigned long step);

/* The product of the primes up to n. */
AP_T AP_primorial_to(AP_T z, unsigned long n);

/* n (n - 1) ... (n - k + 1) / k!, for n of either sign. */
AP_T AP_binomial(AP_const_T n, unsigned long k);
AP_T AP_binomial_to(AP_T z, AP_const_T n, unsigned long k);

/* The Fibonacci number F(n), where F(0) = 0 and F(1) = 1. n may be negative. */
AP_T AP_fib(long n);
AP_T AP_fib_to(AP_T z, long n);

/* Primes. These rest on the Baillie-PSW test. Every prime passes it. Below 2^64 no composite does,
 * and above that none is known to, but passing is then not a proof. */

/* Returns 1 if x is prime, and otherwise 0, as for any x < 2. */
int AP_isprime(AP_const_T x);

/* The least prime above x. */
AP_T AP_nextprime(AP_const_T x);
AP_T AP_nextprime_to(AP_T z, AP_const_T x);

/* The greatest prime below x. If x < 3, returns null, leaving z as it was. */
AP_T AP_prevprime(AP_const_T x);
AP_T AP_prevprime_to(AP_T z, AP_const_T x);

/* Factors |x|, and then calls visit for each prime that divides it, from the least up. The prime
 * lasts for that call, which may raise. x = 0 is a checked error. The time grows steeply with the
 * size of the second largest prime. */
void AP_factor(AP_const_T x, void visit(AP_const_T prime, size_t exponent, void *cl), void *cl);

/* Calls visit for each prime from `from` to `to`, in the manner of AP_factor. */
void AP_primes(AP_const_T from, AP_const_T to, void visit(AP_const_T prime, void *cl), void *cl);

/* How many primes are at most n; and the n-th prime, where the first is 2. Both are proved. An n
 * above its limit is a checked error, and so is AP_prime(0). */
#define AP_PRIMEPI_MAX 9000000000000000L
#define AP_PRIME_MAX 200000000000000L
uint64_t AP_primepi(uint64_t n);
uint64_t AP_prime(uint64_t n);

/* Functions of the divisors. Each factors n, and n < 1 is a checked error. */

/* Calls visit for each positive divisor, from the least up, in the manner of AP_factor. */
void AP_divisors(AP_const_T n, void visit(AP_const_T divisor, void *cl), void *cl);

/* The sum of their k-th powers. */
AP_T AP_sigma(AP_const_T n, unsigned long k);
AP_T AP_sigma_to(AP_T z, AP_const_T n, unsigned long k);

/* How many numbers from 1 to n have no factor in common with n. */
AP_T AP_totient(AP_const_T n);
AP_T AP_totient_to(AP_T z, AP_const_T n);

/* 0 if a prime divides n twice, and otherwise -1 to the power of the number of its primes. */
int AP_moebius(AP_const_T n);

/* Congruences. Each gives the least solution that is not negative. If there is none, it returns
 * null, leaving z as it was. A modulus below 1, and a p that is not prime, are checked errors. */

/* x = residues[i] mod moduli[i], for each i below count. The moduli may share factors. */
AP_T AP_crt(size_t count, const AP_const_T *residues, const AP_const_T *moduli);
AP_T AP_crt_to(AP_T z, size_t count, const AP_const_T *residues, const AP_const_T *moduli);

/* x^2 = a mod p. */
AP_T AP_sqrtmod(AP_const_T a, AP_const_T p);
AP_T AP_sqrtmod_to(AP_T z, AP_const_T a, AP_const_T p);

/* The multiplicative order: k > 0 and a^k = 1 mod m. It factors m, and p - 1 for each prime of m.
 */
AP_T AP_multorder(AP_const_T a, AP_const_T m);
AP_T AP_multorder_to(AP_T z, AP_const_T a, AP_const_T m);

/* A primitive root: a number whose order mod m is AP_totient(m). */
AP_T AP_primroot(AP_const_T m);
AP_T AP_primroot_to(AP_T z, AP_const_T m);

/* The discrete logarithm: g^k = x mod p. It factors p - 1. For p above 2^64, the time then grows as
 * the square root of the largest prime in the order of g. */
AP_T AP_dlog(AP_const_T x, AP_const_T g, AP_const_T p);
AP_T AP_dlog_to(AP_T z, AP_const_T x, AP_const_T g, AP_const_T p);

/* Random numbers, which are not for cryptography */

/* The state of a generator. Seed it before use. */
typedef struct AP_generator {
    uint64_t state[4];
} AP_generator;

/* Starts the sequence that belongs to seed, which is the same on every machine. If seed is null,
 * takes one from the system. */
void AP_seed(AP_generator *generator, AP_const_T seed);

/* A number drawn uniformly from 0 to n - 1. n < 1 is a checked error. */
AP_T AP_random(AP_generator *generator, AP_const_T n);
AP_T AP_random_to(AP_T z, AP_generator *generator, AP_const_T n);

/* A number drawn uniformly from 0 to 2^count - 1. */
AP_T AP_randombits_to(AP_T z, AP_generator *generator, size_t count);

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

/* The same for count digits in a base from 2 to 256, one to a byte and the highest first. A digit
 * that is too large, and too small a count, are checked errors. */
AP_T AP_fromdigits_to(AP_T z, const unsigned char *digits, size_t count, int base);
void AP_todigits(unsigned char *digits, size_t count, int base, AP_const_T x);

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
