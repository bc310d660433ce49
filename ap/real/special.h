/* The special functions as terms: their rows, and those that real.h does not offer. Results last
 * until the scope closes, as in term.h. */
#ifndef AP_REAL_SPECIAL_H
#define AP_REAL_SPECIAL_H

#include "ap/complex/parts.h"
#include "ap/real/function.h"

extern const Real_function Function_gamma, Function_lgamma, Function_digamma, Function_zeta,
    Function_erf, Function_erfc, Function_erfinv, Function_erfcinv, Function_lambertw, Function_agm;

/* The n of a TERM_CONSTANT. Workspaces store these numbers. */
typedef enum Special_constant {
    SPECIAL_EULER_GAMMA,
    SPECIAL_CATALAN,
    SPECIAL_CONSTANTS
} Special_constant;

/* The row of a TERM_APPLY, which has two operands. Workspaces store these numbers too. The first
 * five are the real parts of functions of left + right i, and the next five their imaginary parts.
 */
typedef enum Special_row {
    SPECIAL_GAMMA,
    SPECIAL_LGAMMA,
    SPECIAL_DIGAMMA,
    SPECIAL_ZETA,
    SPECIAL_ERF,
    SPECIAL_IMAGINARY,
    SPECIAL_BESSEL = 2 * SPECIAL_IMAGINARY, /* of the order left, which is exact */
    SPECIAL_DIGAMMA_SLOPE,                  /* derivatives, likewise */
    SPECIAL_ZETA_SLOPE,
    SPECIAL_ROWS
} Special_row;

/* Whether such a term can be worked out. It asks no question. */
bool Special_takes(Special_row row, Real_T left, Real_T right);

/* The function of which a row is a part or a derivative. */
CBall_function *Special_function(Special_row row);

/* Works it out from the balls of its operands. That of an order may be null. */
Ball_T Special_ball(Ball_T z, Real_T x, Ball_const_T left, Ball_const_T right, size_t bits);

#endif
