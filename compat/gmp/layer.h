/* What the parts of the layer share. An mpz_t holds an AP_T. Temporaries come from AP's scopes, so
 * that a raise frees them. */
#ifndef COMPAT_GMP_LAYER_H
#define COMPAT_GMP_LAYER_H

#include <stdbool.h>

#include "ap.h"
#include "compat/gmp/include/gmp.h"
#include "mem.h"

enum { LIMB_BITS = GMP_LIMB_BITS };

/* Defines an mpz_t that lasts until the scope closes. */
#define TEMPORARY(name, value) mpz_t name = {{AP_scope_number(value)}}

static inline AP_T ap(mpz_srcptr x) {
    return x->number;
}

/* Raises where GMP would abort. */
static inline void Layer_require(bool condition) {
    if (!condition) {
        RAISE(Assert_Failed);
    }
}

static inline unsigned long Layer_magnitude(long n) {
    return n < 0 ? -(unsigned long)n : (unsigned long)n;
}

/* malloc, but it raises. */
void *Layer_allocate(size_t size);

/* The double that is x * 2^shift, rounded toward zero. */
double Layer_truncate(AP_const_T x, long shift);

/* The most bytes that the text of x takes in a base as mpz_get_str has it, with its sign and null
 * character; or 0 if there is no such base. */
size_t Layer_text_size(mpz_srcptr x, int base);

/* Writes that text, and returns its length. */
size_t Layer_write(char *text, int base, mpz_srcptr x);

/* mpz_set_str, for text with no null character. */
int Layer_read(mpz_ptr z, const char *text, size_t length, int base);

#endif
