/* Numbers as spreadsheets and other programs write them: ($1,200.50), 15 %, 4.0K. */
#ifndef CALC_SYNTAX_AMOUNT_H
#define CALC_SYNTAX_AMOUNT_H

#include "calc/core/settings.h"
#include "calc/source/layout.h"
#include "calc/value/value.h"

/* The text runs from start to end, within a line that ends with a newline. */

bool Amount_is_valid(const char *start, const char *end, Writing writing);

/* Its value in the calculator's number system; or an unset one if it is not a number. */
Value Amount_value(const Settings *settings, const char *start, const char *end, Writing writing);

#endif
