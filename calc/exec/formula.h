/* An expression and its variable, which a built-in may run as often as it likes. */
#ifndef CALC_EXEC_FORMULA_H
#define CALC_EXEC_FORMULA_H

#include "calc/exec/machine.h"

typedef struct Formula {
    bool is_nested; /* it is met while another is running */

    Machine *machine;
    const Instruction *call;
    size_t depth; /* of the machine at that call */
    size_t height;
    Symbol *symbol; /* the variable, or null for a local */
    size_t offset;  /* of a local, which moves with the stack */
    Value hidden;
} Formula;

/* Takes the formula of a CODE_CALL_FORMULA. Its variable gets its old value back when the scope
 * closes. */
Formula *Formula_open(Machine *machine, const Instruction *call);

/* The value of the expression for this value of the variable. */
Value Formula_at(Formula *formula, Value x);

/* After a raise, drops what the expression left on the machine, so that it can be run again. */
void Formula_recover(Formula *formula);

#endif
