/* Options, from their names and their text. */
#ifndef CALC_HOST_OPTIONS_H
#define CALC_HOST_OPTIONS_H

#include "calc/calc.h"
#include "calc/value/value.h"

/* Does the work of Calc_option. */
void Options_set(Calc_T calc, const char *name, const char *text);

/* Returns a whole number, or an unset value if the text is anything else. */
Value Options_count(const char *text);

/* Whether the text turns the option of this name on. It fails unless it is "", "0" or "1". */
bool Options_flag(const char *name, const char *text);

#endif
