/* What a program prints, on its way to the host. */
#ifndef CALC_PRINT_OUTPUT_H
#define CALC_PRINT_OUTPUT_H

#include <stdbool.h>

#include "calc/calc.h"
#include "calc/core/buffer.h"
#include "calc/value/value.h"

typedef struct Output {
    Calc_writer *write; /* if null, everything stays in pending, for Calc_output */
    void *closure;
    Buffer pending;
    Buffer draft;  /* a result being formatted, which is printed whole or not at all */
    size_t column; /* where bc wraps: the bytes on its last line */
    int error;     /* errno from a failed write */
    bool used;     /* by this program */
} Output;

void Output_free(Output *output);

/* Forgets the last program's output. */
void Output_restart(Output *output);

/* Drops an unfinished draft. */
void Output_shrink(Output *output);

const char *Output_text(const Output *output);

/* Prints the draft, and empties it. */
void Output_send_draft(Calc_T calc);

/* Prints a value, and a newline if asked. */
void Output_value(Calc_T calc, Value value, bool newline);

/* Passes what is pending to the writer. Output_try_flush leaves a failure in error, and never
 * raises or allocates. */
void Output_flush(Calc_T calc);
void Output_try_flush(Calc_T calc);

#endif
