/* A real function of one variable, as the methods see it, and the methods themselves. */
#ifndef AP_CALCULUS_CURVE_H
#define AP_CALCULUS_CURVE_H

#include "ap/calculus/box.h"
#include "ap/calculus/calculus.h"
#include "ap/calculus/pieces.h"

/* What is known of the roots in a piece. */
typedef enum Finding { FINDING_NONE, FINDING_CLEAR, FINDING_ROOT } Finding;

typedef struct Curve Curve;

/* Whoever makes one puts it at the start of a larger structure. The functions work in the caller's
 * scope. */
struct Curve {
    /* Sets z to its value, under the rules of ball.h. */
    void (*at)(Curve *curve, Ball_T z, Ball_const_T x, size_t bits);
    Span (*over)(Curve *curve, Span x, size_t bits);

    /* For roots: its slopes on an x where it has no break. */
    Span (*slopes)(Curve *curve, Span x, size_t bits);

    /* For roots, and may be null: a closer look at a piece whose values may include 0. If it finds
     * the least root, it keeps that itself. */
    Finding (*examine)(Curve *curve, const Piece *piece, size_t bits);

    /* For integrals: a bound on the analytic function that it equals on the last x of `over`, where
     * it had no flaw. That scope is still open. */
    Bound (*around)(Curve *curve, Box x, size_t bits);

    /* For integrals, and may be null: a closer look at a piece with a flaw. The span may leave out
     * the values at single points. */
    Span (*tame)(Curve *curve, const Piece *piece, size_t bits);

    size_t work;    /* so far, in evaluations at a point */
    unsigned flaws; /* that Curve_isolate has met */
    bool has_value; /* somewhere that Curve_isolate has looked */
};

enum {
    CURVE_LEAST_BITS = 128,
    CURVE_BASE_WORK = 10000000,
    WORK_OF_SPAN = 8,
    WORK_OF_BOX = 20,
    WORK_OF_CLOSER_LOOK = 400
};

static inline bool Curve_is_spent(const Curve *curve, size_t bits) {
    return (double)curve->work > CURVE_BASE_WORK + (double)bits * (double)bits;
}

/* As Ball_integrate. */
Calculus_status Curve_integrate(Ball_T z, Curve *curve, Ball_const_T from, Ball_const_T to,
                                size_t bits);

/* Sets lo and hi to exact numbers, between which the curve only rises or only falls, through the
 * least root; unless `examine` has found that. After a failure they say where. */
Calculus_status Curve_isolate(Ball_T lo, Ball_T hi, Curve *curve, Ball_const_T from,
                              Ball_const_T to);

/* Sets z to the root in such a span, with about this precision if the curve is known well enough.
 * Returns false if the span turns out not to be one. */
bool Curve_refine(Ball_T z, Curve *curve, Span x, size_t bits);

#endif
