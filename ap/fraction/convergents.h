/* The last two convergents of a continued fraction. */
#ifndef AP_FRACTION_CONVERGENTS_H
#define AP_FRACTION_CONVERGENTS_H

#include "ap/fraction/parts.h"

/* Their parts are coprime, but at the start they are 0 / 1 and 1 / 0. */
typedef struct Convergents {
    Fraction_T older;
    Fraction_T newer;
    AP_T spare;
} Convergents;

/* They live in the caller's scope. */
Convergents Convergents_start(void);

/* Sets z, which may be the older, to the convergent that this term would give. */
void Convergents_peek(Fraction_T z, const Convergents *convergents, AP_const_T term);

void Convergents_push(const Convergents *convergents, AP_const_T term);

/* Sets term to the floor of n / d, and replaces n / d by the inverse of the rest. That leaves d = 0
 * after the last term. */
void Convergents_divide(AP_T term, AP_T n, AP_T d);

#endif
