/* The names of columns. They match in any case, and an underscore matches a space. */
#ifndef CALC_SOURCE_HEADER_H
#define CALC_SOURCE_HEADER_H

#include "calc/source/row.h"

bool Header_has(const Row *header, const char *name);

/* The column of this name, from 1. It fails unless there is just one. */
size_t Header_column(const Row *header, const char *name, bool is_spaced);

#endif
