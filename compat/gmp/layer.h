/* What the parts of the layer share. An mpz_t has the layout of an AP_T, and an mpq_t that of a
 * Fraction_T. Temporaries come from AP's scopes, so that a raise frees them. */
#ifndef COMPAT_GMP_LAYER_H
#define COMPAT_GMP_LAYER_H

#include <stdbool.h>

#include "aprep.h"
#include "compat/gmp/include/gmp.h"
#include "mem.h"

enum { LIMB_BITS = GMP_LIMB_BITS };

#define SAME_PLACE(ours, theirs)                                                                   \
    (offsetof(struct xpcalc_mpz, ours) == offsetof(struct AP_T, theirs))
_Static_assert(sizeof(mpz_t) == sizeof(struct AP_T) && sizeof(mpq_t) == sizeof(struct Fraction_T) &&
                   SAME_PLACE(words, digits) && SAME_PLACE(length, length) &&
                   SAME_PLACE(capacity, capacity) && SAME_PLACE(negative, negative),
               "gmp.h repeats the layouts of aprep.h");

static inline AP_T ap(mpz_srcptr x) {
    return (AP_T)x;
}

/* It lasts until the scope closes. */
static inline mpz_ptr Layer_temporary(unsigned long u) {
    return (mpz_ptr)AP_scope_number(u);
}

/* Views, which last until the end of the block: of a word, and of the magnitude of x. */
#define WORD(u) (&(struct xpcalc_mpz){&(mp_limb_t){u}, (u) != 0, 0, false})
#define SIGNED_WORD(n)                                                                             \
    (&(struct xpcalc_mpz){&(mp_limb_t){Layer_magnitude(n)}, (n) != 0, 0, (n) < 0})
#define MAGNITUDE(x) (&(struct xpcalc_mpz){(x)->words, (x)->length, 0, false})

/* Raises where GMP would abort. It is a macro so that the message names the place. */
#define LAYER_REQUIRE(condition) ((condition) ? (void)0 : RAISE(Assert_Failed))

static inline unsigned long Layer_magnitude(long n) {
    return n < 0 ? -(unsigned long)n : (unsigned long)n;
}

/* malloc, but it raises. */
void *Layer_allocate(size_t size);

/* The double that is x * 2^shift, rounded toward zero. */
double Layer_truncate(mpz_srcptr x, long shift);

/* The most bytes that the text of x takes in a base as mpz_get_str has it, with its sign and null
 * character; or 0 if there is no such base. */
size_t Layer_text_size(mpz_srcptr x, int base);

/* Writes that text, and returns its length. */
size_t Layer_write(char *text, int base, mpz_srcptr x);

/* mpz_set_str, for text with no null character. */
int Layer_read(mpz_ptr z, const char *text, size_t length, int base);

#endif
