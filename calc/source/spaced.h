/* Rows whose cells lie between white space. */
#ifndef CALC_SOURCE_SPACED_H
#define CALC_SOURCE_SPACED_H

#include "calc/source/row.h"

typedef struct Spacing {
    bool has_columns; /* the place of a cell matters, so one may start with # */
    bool has_groups;  /* 1 200 may be one number */
    bool expects_one; /* a line that is all one such number is taken so */
} Spacing;

/* Splits the row, and leaves out a comment. A lone currency or percent sign joins its number. */
void Spaced_split(Row *row, Reader *reader, Spacing spacing);

/* Whether the cell at this index and the next look like one number in groups. Unless groups are
 * expected, 1 200 does not, but 1 000 does. */
bool Spaced_is_broken(const Row *row, size_t index, bool has_groups);

#endif
