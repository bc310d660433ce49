/* Lines of data as terminals and old programs write them. */
#ifndef CALC_SOURCE_TIDY_H
#define CALC_SOURCE_TIDY_H

#include <stdbool.h>

#include "calc/core/buffer.h"

/* Whether any of the bytes could give Tidy_line something to do. */
bool Tidy_is_needed(const char *bytes, size_t length);

/* Takes colour codes out of the line that runs from start to the end of the text. If the line is
 * not UTF-8, it is converted from Windows-1252. */
void Tidy_line(Buffer *text, size_t start);

#endif
