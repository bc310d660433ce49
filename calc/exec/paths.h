/* Running an expression for every value of its variable at once.
 *
 * The variable is a real that varies (value/varying.h), and so is the result. Where the code
 * branches on such a value, the expression is run again for the other way, and the results are
 * joined in a choice. */
#ifndef CALC_EXEC_PATHS_H
#define CALC_EXEC_PATHS_H

#include "calc/exec/formula.h"
#include "calc/value/complex.h"

enum { MOST_PATHS = 256, MOST_BRANCHES = 64 }; /* the second is on one path */

/* The result lasts until the scope closes. */
Point Paths_follow(Formula *formula, Real_T variable);

/* Whether a condition is true. For one that varies, that is on the path that is being run. */
bool Paths_truth(Machine *machine, Value condition);

#endif
