/* Lines that carry on from the last result, as on a pocket calculator. */
#ifndef CALC_COMMAND_PROMPT_LEAD_H
#define CALC_COMMAND_PROMPT_LEAD_H

#include "calc/command/prompt.h"

/* What goes before the first line of a statement: "ans " if it starts with an operator that lacks
 * its left side, and otherwise "". It is part of the text that runs, so an error shows it. */
const char *Lead_of(const Prompt *prompt, const char *line);

#endif
