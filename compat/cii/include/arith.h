/* Arith: integer division that rounds the same way whatever the signs are.
 * A zero divisor, and a quotient that no int can hold, are checked errors. */
#ifndef XPCALC_CII_ARITH_H
#define XPCALC_CII_ARITH_H

#include <xpcalc/api.h>

XPCALC_BEGIN_DECLS

int Arith_max(int x, int y);
int Arith_min(int x, int y);

/* x / y, rounded down. The two are the same. */
int Arith_div(int x, int y);
int Arith_floor(int x, int y);

/* x / y, rounded up. */
int Arith_ceiling(int x, int y);

/* x - y * Arith_div(x, y), which is 0 or has the sign of y. */
int Arith_mod(int x, int y);

XPCALC_END_DECLS

#endif
