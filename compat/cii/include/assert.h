/* Assert: assert(e) raises Assert_Failed if e is 0. With NDEBUG it does not evaluate e.
 * This takes the place of the standard header, and like it may be included again. */
#undef assert

#ifndef XPCALC_CII_ASSERT_H
#define XPCALC_CII_ASSERT_H

#include "except.h"

/* For a program that goes round the macro, as in (assert)(e). */
static __inline__ void assert(int e) {
    if (!e) {
        RAISE(Assert_Failed);
    }
}

#if defined __STDC_VERSION__ && __STDC_VERSION__ >= 201112L && __STDC_VERSION__ < 202311L
#define static_assert _Static_assert
#endif

#endif

#ifdef NDEBUG
#define assert(e) ((void)0)
#else
#define assert(e) ((e) ? (void)0 : RAISE(Assert_Failed))
#endif
