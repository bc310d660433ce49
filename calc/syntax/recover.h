/* Finding the end of a statement that failed. It may not parse, so this knows only enough of the
 * syntax to see that a line is unfinished: no part of it must run as if it stood alone. */
#ifndef CALC_SYNTAX_RECOVER_H
#define CALC_SYNTAX_RECOVER_H

#include "calc/source/source.h"

/* What can carry a statement on to the next line, besides braces and a heading. */
typedef struct Continuations {
    bool operators;
    bool comments;
    bool strings;
} Continuations;

/* Skips the rest of the line, and the lines that continue it. Of what a person types it skips only
 * what has been read. */
void Recover_statement(Source *source, Continuations continuations, bool interactive);

#endif
