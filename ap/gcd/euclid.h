/* Euclid's algorithm on two numbers that are not negative, for the gcd and all that comes with it.
 *
 * Every step takes a multiple of one number from the other, and leaves neither negative. The steps
 * so far make a matrix M of determinant 1 with no negative entry, and the first pair is M (a,
 * b). */
#ifndef AP_GCD_EUCLID_H
#define AP_GCD_EUCLID_H

#include "ap/integer.h"
#include "xp/digit.h"

/* The Jacobi symbol of the first pair is that of the present one, with this sign. */
typedef struct Jacobi {
    unsigned low[2];      /* a and b mod 4 */
    unsigned denominator; /* which of them; it is odd */
    unsigned negative;    /* in its lowest bit */
} Jacobi;

/* Notes that q times the other number is taken from this one. A denominator can hand over to an odd
 * numerator, by reciprocity. Otherwise to take the numerator from it changes the sign just when
 * they are 2 and 3 mod 4, and then it alternates between 3 and 1. */
static inline void Jacobi_step(Jacobi *jacobi, unsigned which, XP_digit q) {
    unsigned own = jacobi->low[which];
    unsigned other = jacobi->low[1 - which];
    unsigned count = (unsigned)q % 4;
    if (jacobi->denominator == which && other % 2 == 1) {
        jacobi->negative ^= (own & other) / 2;
        jacobi->denominator = 1 - which;
    } else if (jacobi->denominator == which && other == 2) {
        jacobi->negative ^= count / 2 ^ (count & own / 2);
    }
    jacobi->low[which] = (own - count * other) % 4;
}

typedef struct Euclid {
    AP_T pair[2];
    size_t rows; /* how many of M are kept: none, its second, or both, last first */
    AP_T matrix[2][2];
    Jacobi *jacobi; /* or null */
    AP_T spare;
} Euclid;

/* Starts with both numbers 0, in temporaries of the caller's scope. */
void Euclid_start(Euclid *euclid, size_t rows, Jacobi *jacobi);

static inline size_t Euclid_length(const Euclid *euclid) {
    return Size_max(euclid->pair[0]->length, euclid->pair[1]->length);
}

static inline size_t Euclid_shorter(const Euclid *euclid) {
    return Size_min(euclid->pair[0]->length, euclid->pair[1]->length);
}

/* Takes about a digit off both numbers, and leaves neither more than two digits shorter than the
 * longer was. Returns false if their leading bits allow no step. The longer has at least 2
 * digits. */
bool Euclid_lehmer(Euclid *euclid);

/* Runs until one number is 0. Neither has more than one digit, and no symbol is kept. */
void Euclid_finish(Euclid *euclid);

/* Takes the smaller, which is not 0, from the larger as often as leaves that at least floor.
 * Returns false if that is not once. */
bool Euclid_divide(Euclid *euclid, AP_const_T floor);

/* Does what a half-gcd of the digits from this place up allows. Returns false if that is
 * nothing. */
bool Euclid_reduce_top(Euclid *euclid, size_t place);

#endif
