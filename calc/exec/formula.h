/* An expression and its variable, which a built-in may run as often as it likes. */
#ifndef CALC_EXEC_FORMULA_H
#define CALC_EXEC_FORMULA_H

#include "calc/exec/machine.h"

typedef struct Formula {
    bool is_nested;   /* it is met while another is running */
    size_t parts;     /* 1, unless the row takes several */
    const char *name; /* of the variable */

    Machine *machine;
    const Instruction *call;
    size_t depth; /* of the machine at that call */
    size_t height;
    Symbol *symbol; /* the variable, or null for a local */
    size_t offset;  /* of a local, which moves with the stack */
    Value hidden;
} Formula;

/* Takes the formula of a CODE_CALL_FORMULA. Its variable gets its old value back when the scope
 * closes. If the call names none, it is the only one in the expression, or else the only one there
 * that has no value; and it is an error if there is no such one. */
Formula *Formula_open(Machine *machine, const Instruction *call);

/* The value of a part of the expression, counting from 0, for this value of the variable. */
Value Formula_at(Formula *formula, size_t part, Value x);

/* A part as it was written: a borrowed string. It is unset if the part is the whole expression. */
Value Formula_text(const Formula *formula, size_t part);

/* After a raise, drops what the expression left on the machine, so that it can be run again. */
void Formula_recover(Formula *formula);

#endif
