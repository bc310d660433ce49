/* Digits in groups, as in 1,234,567.5. */
#ifndef CALC_PRINT_GROUP_H
#define CALC_PRINT_GROUP_H

#include "base/text.h"
#include "calc/core/buffer.h"

/* The usual separator: a comma in base 10, and an underscore in any other. */
Text_T Group_separator(int base);

/* How many separators go between this many digits. */
size_t Group_count(size_t digits, int base);

/* Groups the number that runs from start to the end of the buffer: its whole part, or both parts of
 * n/d. A group has three digits in base 10, and four in any other. */
void Group_digits(Buffer *buffer, size_t start, int base, Text_T separator);

#endif
