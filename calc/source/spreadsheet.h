/* What a spreadsheet leaves in a cell that has no value: #N/A, #DIV/0! and their kin. */
#ifndef CALC_SOURCE_SPREADSHEET_H
#define CALC_SOURCE_SPREADSHEET_H

#include <stdbool.h>

/* Whether one starts at p, in text that ends with a newline. Any other # starts a comment. */
bool Spreadsheet_is_error(const char *p);

#endif
