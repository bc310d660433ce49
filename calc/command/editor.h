/* Reading a line from a person: through GNU readline if it is there, and plainly if not. */
#ifndef CALC_COMMAND_EDITOR_H
#define CALC_COMMAND_EDITOR_H

#include <stdbool.h>

#include "calc/calc.h"

/* Shows the prompt, and returns a line, or a pasted block, without its last newline, which the
 * caller frees. Returns null with errno 0 at the end of the input, and with EINTR after Ctrl-C.
 * A Ctrl-C from before the call is forgotten. A line that continues the one before it joins that
 * one in the history. */
typedef char *Editor(const char *prompt, bool continues);

/* The best editor that there is. It completes the names of calc, and keeps a history file, unless
 * that is null. */
Editor *Editor_open(Calc_T calc);

/* Null if readline cannot be loaded. */
Editor *Editor_open_readline(Calc_T calc);

#endif
