/* An engine is the arithmetic of the transform. There is one body of code, in butterfly.h, split.h
 * and recombine.h, which avx512.c, avx2.c, neon.c and portable.c each compile over their own
 * vectors. No function of an engine allocates or raises. */
#ifndef XP_NTT_ENGINE_H
#define XP_NTT_ENGINE_H

#include <limits.h>
#include <stdbool.h>

#include "xp/kernel/kernel.h"
#include "xp/ntt/plan.h"

/* Each engine defines ENGINE, which starts its functions. Without optimisation every inlined vector
 * gets its own place in the frame, and the recursion of the transform would overflow the stack. */
#ifdef __OPTIMIZE__
#define ENGINE_INLINE ENGINE inline __attribute__((always_inline))
#else
#define ENGINE_INLINE ENGINE inline
#endif

/* A vector has LANES residues, in one or two squads of four. A leaf is four squads in a row.
 * load_squads and store_squads take a vector's squads from the same place in successive leaves,
 * spread_squads gives each squad one of successive residues, and transpose works on each apart. */
enum { SQUAD = 4, LEAF = SQUAD * SQUAD };

/* What to do to one row of two spectra. */
typedef enum Ntt_row_work {
    NTT_FORWARD,      /* finish the transform of x */
    NTT_MULTIPLY,     /* that, then multiply x by y, which is finished or is x, and start back */
    NTT_MULTIPLY_BOTH /* the same, finishing the transform of y too */
} Ntt_row_work;

/* The digits of a product from `from` up to `to`, which go to z[to - from]. */
typedef struct Ntt_window {
    XP_digit *z;
    size_t from;
    size_t to;
} Ntt_window;

typedef struct Ntt_engine {
    /* A product of residues comes out divided by 2^factor_shift, so constant factors are stored
     * multiplied by it. */
    unsigned factor_shift;
    Ntt_residue (*residue)(int64_t value);

    /* The functions below must be called between these two. enter sets up the processor, and
     * returns the state that leave puts back. */
    unsigned (*enter)(void);
    void (*leave)(unsigned state);

    /* Fills the prime's table from its roots. */
    void (*fill_table)(const Ntt_prime *prime);

    /* Cuts x[n] into the band that starts at this column, and transforms it, for all primes. */
    void (*forward_band)(const Ntt_plan *plan, Ntt_residue *spectrum, size_t column, size_t n,
                         const XP_digit *x);

    /* x and y point to the row itself. spare holds plan->row_length residues. */
    void (*row)(const Ntt_plan *plan, size_t prime, size_t row, Ntt_row_work work, Ntt_residue *x,
                Ntt_residue *y, Ntt_residue *spare);

    /* NTT_MULTIPLY for a vector and a matrix: x[j] becomes x[0] y[j] + x[1] y[2 + j]. */
    void (*mix_rows)(const Ntt_plan *plan, size_t prime, size_t row, Ntt_residue *const x[2],
                     Ntt_residue *const y[4], Ntt_residue *spare);

    void (*backward_band)(const Ntt_plan *plan, Ntt_residue *spectrum, size_t prime, size_t column);

    /* Sums the coefficients of the tiles from first up to end. Stores those digits of their places
     * that lie in the window, and the overhang in tail[NTT_TAIL]. */
    void (*recombine)(const Ntt_plan *plan, Ntt_residue *spectrum, size_t first, size_t end,
                      const Ntt_window *window, XP_digit *tail);
} Ntt_engine;

extern const Ntt_engine Ntt_portable;

#ifdef KERNEL_NEON
extern const Ntt_engine Ntt_neon;
#endif

#ifdef KERNEL_X86_64
extern const Ntt_engine Ntt_avx2;
extern const Ntt_engine Ntt_avx512;
#endif

#endif
