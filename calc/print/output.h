/* What a program prints, on its way to the host. */
#ifndef CALC_PRINT_OUTPUT_H
#define CALC_PRINT_OUTPUT_H

#include <stdbool.h>

#include "calc/calc.h"
#include "calc/core/buffer.h"
#include "calc/core/settings.h"
#include "calc/value/value.h"

typedef struct Output Output;

/* A language's way of printing: puts a value in the draft, and a newline if asked. */
typedef void Output_printer(Output *output, Value value, bool newline);

struct Output {
    const Settings *settings;
    Output_printer *print;
    Calc_writer *write; /* if null, everything stays in pending, for Calc_output */
    void *closure;
    Buffer pending;
    Buffer draft;  /* a result being formatted, which is printed whole or not at all */
    size_t column; /* for a printer that wraps: the bytes on the last line */
    int error;     /* errno from a failed write */
    bool used;     /* by this program */
};

void Output_free(Output *output);

/* Forgets the last program's output. */
void Output_restart(Output *output);

/* Drops an unfinished draft. */
void Output_shrink(Output *output);

const char *Output_text(const Output *output);

/* Prints the draft, and empties it. */
void Output_send_draft(Output *output);

/* The usual printer. At a prompt, a value that ends its line is shown as to a person. */
void Output_plainly(Output *output, Value value, bool newline);

/* Prints a value, and a newline if asked. */
void Output_value(Output *output, Value value, bool newline);

/* Passes what is pending to the writer. Output_try_flush leaves a failure in error, and never
 * raises or allocates. */
void Output_flush(Output *output);
void Output_try_flush(Output *output);

#endif
