/* The words that the prompt's `mode` takes. */
#ifndef CALC_COMMAND_PROMPT_MODES_H
#define CALC_COMMAND_PROMPT_MODES_H

#include <stdbool.h>
#include <stddef.h>

#include "calc/calc.h"

/* The word with this index, counting from 0, or null past the last. */
const char *Modes_word(size_t index);

/* Whether the word has a number after it, as in `bits 32`. */
bool Modes_takes_number(const char *word);

/* Switches to a mode. Returns false after a message. */
bool Modes_set(Calc_T calc, const char *word, const char *number);

/* Prints the modes in force, each with those that could replace it. */
void Modes_show(Calc_T calc);

/* The value of an option that Calc_get_option knows. */
long long Modes_option(Calc_T calc, const char *name);

#endif
