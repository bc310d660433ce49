/* Seq: a sequence of pointers, indexed from 0, that grows and shrinks at both ends.
 *
 * Each operation takes constant amortised time. A null sequence, an index out of range and removing
 * from an empty sequence are checked errors. After Mem_Failed a sequence is as it was. */
#ifndef XPCALC_SEQ_H
#define XPCALC_SEQ_H

#include "api.h"

XPCALC_BEGIN_DECLS

typedef XPCALC_OPAQUE(Seq_T) *Seq_T;

/* Returns an empty sequence. hint, which must not be negative, is its expected length. */
Seq_T Seq_new(int hint);

/* Returns a sequence of the arguments before the first null pointer. */
Seq_T Seq_seq(void *x, ...);

/* Frees the sequence, but not what it points to, and clears *seq. */
void Seq_free(Seq_T *seq);

/* The number of values. */
int Seq_length(Seq_T seq);

/* Returns value i. */
void *Seq_get(Seq_T seq, int i);

/* Replaces value i, and returns the old one. */
void *Seq_put(Seq_T seq, int i, void *x);

/* Add x before the first value or after the last, and return it. */
void *Seq_addlo(Seq_T seq, void *x);
void *Seq_addhi(Seq_T seq, void *x);

/* Remove and return the first value or the last. */
void *Seq_remlo(Seq_T seq);
void *Seq_remhi(Seq_T seq);

XPCALC_END_DECLS

#endif
