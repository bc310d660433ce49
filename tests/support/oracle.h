/* Passing numbers between GMP and AP. They go by their digits, so that no function under test
 * takes part. */
#ifndef TESTS_ORACLE_H
#define TESTS_ORACLE_H

#include <gmp.h>
#include <stdbool.h>

#include "ap/ap.h"
#include "ap/fraction/fraction.h"

/* Sets z to a number of either sign with at most max_digits 64-bit digits. Short numbers, powers of
 * two, their neighbours and long runs of equal bits are all common. */
void Oracle_random(mpz_t z, size_t max_digits);

/* Return a new number with the value of x. */
AP_T Oracle_integer(const mpz_t x);
Fraction_T Oracle_fraction(const mpq_t x);

/* Whether x is in its normal form and has the expected value. */
bool Oracle_equal(AP_const_T x, const mpz_t expected);
bool Oracle_equal_fraction(Fraction_const_T x, const mpq_t expected);

/* Whether x is in its normal form: for a fraction, that includes lowest terms. */
bool Oracle_valid(AP_const_T x);
bool Oracle_valid_fraction(Fraction_const_T x);

#endif
