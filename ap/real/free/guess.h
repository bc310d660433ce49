/* Guessing the exact number that a span stands for. A guess proves nothing: it must be tried. */
#ifndef AP_REAL_FREE_GUESS_H
#define AP_REAL_FREE_GUESS_H

#include "ap/calculus/span.h"
#include "ap/real/term.h"

typedef enum Guess_kind { GUESS_FRACTION, GUESS_ANGLE, GUESS_SURD, GUESS_KINDS } Guess_kind;

/* The simplest fraction in x; or the simplest whose product by pi, or whose square root, is about
 * there. Null unless it is simpler than chance would make it, by so many bits. It lasts until the
 * scope closes. */
Real_T Guess_in(Guess_kind kind, Span x, int64_t surprise, size_t bits);

#endif
