/* The standard input, and a way to pass from word to word in it. rows.h reads it as a table. */
#ifndef CALC_SOURCE_INPUT_H
#define CALC_SOURCE_INPUT_H

#include "calc/source/reader.h"

typedef struct Input {
    Reader reader;
    Buffer line; /* the one being used up, from cursor on */
    size_t cursor;
    size_t line_number;
} Input;

void Input_attach(Input *input, Calc_reader *read, void *closure);
void Input_free(Input *input);

/* Whether nothing but white space and comments is left. It may wait to find out. A spreadsheet's
 * #N/A is no comment. */
bool Input_at_end(Input *input);

#endif
