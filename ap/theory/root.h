/* Roots, for the code that must know whether they are exact. */
#ifndef AP_THEORY_ROOT_H
#define AP_THEORY_ROOT_H

#include <stdbool.h>

#include "ap/ap.h"

/* Does AP_iroot_to(z, x, n), and returns whether z^n is x. */
bool Root_take(AP_T z, AP_const_T x, unsigned long n);

#endif
