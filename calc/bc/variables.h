/* The variables of bc, whose scope is dynamic.
 *
 * Every name is a global. A call exchanges the values of its parameters and autos with its slots on
 * the stack, and its return, or an error, exchanges them back. An array's variable holds a box: an
 * array of one item, the true array, which every holder of the box sees change. */
#ifndef CALC_BC_VARIABLES_H
#define CALC_BC_VARIABLES_H

#include "calc/compile/code.h"

extern const Scoping Dynamic_scoping;

/* The box of an array's variable, borrowed. It is made if need be. */
Value Dynamic_box(Symbol *symbol);

/* An element, borrowed; and its address, for which the array grows. */
Value Dynamic_element(Symbol *symbol, Value index);
Value *Dynamic_place(Symbol *symbol, Value index);

#endif
