/* Powers, in any form of residue that can be multiplied. */
#ifndef XP_MOD_WINDOW_H
#define XP_MOD_WINDOW_H

#include "xp/xp.h"

enum { WINDOW_ALIGNMENT = 64 }; /* of the table of powers, in bytes: it suits the widest vectors */

typedef struct Window_ring {
    size_t n; /* the digits in a residue */
    void (*mul)(const void *modulus, XP_digit *z, const XP_digit *x, const XP_digit *y);
    const void *modulus;
} Window_ring;

/* Sets z = x^e[length], where the top digit of e is not 0 and length > 0. z may be x. It polls. */
void Window_pow(const Window_ring *ring, XP_digit *z, const XP_digit *x, size_t length,
                const XP_digit *e);

#endif
