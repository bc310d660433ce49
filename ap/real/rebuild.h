/* The tags under which terms are stored, and making a term from parts that were stored, and so may
 * be anything. */
#ifndef AP_REAL_REBUILD_H
#define AP_REAL_REBUILD_H

#include "ap/real/term.h"

/* A term in pieces. Those that its kind does not have are zeros. */
typedef struct Term_parts {
    Term_kind kind;
    const struct Real_function *function;
    const struct Real_method *method;
    unsigned row;
    int64_t n;
    Fraction_const_T fractions[2];
    size_t word_count;
    const int64_t *words;
    Real_T operands[2];
} Term_parts;

/* The number that stands for a term's kind, and its function, in a workspace. */
unsigned Term_tag(Real_T x);

/* Sets the kind and the function from a tag. Returns false if no term has that tag. */
bool Term_untag(Term_parts *parts, uint64_t tag);

static inline bool Term_has_words(Term_kind kind) {
    return kind == TERM_SUM || kind == TERM_BALL;
}

/* The rest of what such a term holds, in the caller's scope. */
const int64_t *Term_words(Real_T x, size_t *count);

/* Returns null if no such term could have been made. */
Real_T Term_rebuild(const Term_parts *parts);

#endif
