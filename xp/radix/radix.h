/* What the two conversions share.
 *
 * A chunk is as many numerals as always fit in a digit, so a piece of c chunks fits in c digits.
 * A number is converted in one array with a digit for each chunk. Level i of the tree joins or
 * splits pairs of pieces of leaf * 2^i chunks, in place, with the same power of the base. */
#ifndef XP_RADIX_RADIX_H
#define XP_RADIX_RADIX_H

#include <stdbool.h>

#include "xp/digit.h"

_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "numerals are moved as words");

enum {
    DECIMAL = 10,
    DECIMAL_CHUNK = 19,
    RADIX_POLL_NUMERALS = 1 << 20, /* between polls, in linear work */
    RADIX_MOST_LEVELS = 64
};

/* For work on eight decimal numerals at once, in the bytes of a word. */
enum { EIGHT = 8, HUNDRED = 100, TEN_THOUSAND = 10000, HUNDRED_MILLION = 100000000 };
#define EACH_BYTE UINT64_C(0x0101010101010101)

#define DECIMAL_CHUNK_POWER UINT64_C(10000000000000000000)

typedef struct Radix {
    unsigned base;
    unsigned bits;   /* in a numeral, if the base is a power of two; otherwise 0 */
    size_t numerals; /* in a chunk */
    XP_digit power;  /* base^numerals */
} Radix;

/* digits[length] * B^zeros. */
typedef struct Radix_power {
    const XP_digit *digits;
    size_t length;
    size_t zeros;
} Radix_power;

typedef struct Radix_tree {
    size_t leaf; /* in chunks */
    size_t levels;
    Radix_power powers[RADIX_MOST_LEVELS]; /* power^(leaf * 2^i) */
} Radix_tree;

/* A base outside 2 to 36 is a checked error. */
Radix Radix_of(int base);

/* Plans a balanced tree with leaves of at most most_leaf chunks, where chunks > most_leaf.
 * The powers live in the caller's scope. */
void Radix_plan(Radix_tree *tree, const Radix *radix, size_t chunks, size_t most_leaf);

/* Works in place on x[count], a run of whole pieces of which only the last may be short. It uses
 * scratch space, but no other memory. */
typedef void Radix_step(size_t count, XP_digit *x, const void *closure);

/* Applies step to all of x[count], whose pieces have this length. Short pieces are shared among the
 * threads. Long ones are taken in turn, and then their transforms are shared. */
void Radix_each(size_t count, XP_digit *x, size_t piece, Radix_step *step, const void *closure);

#endif
