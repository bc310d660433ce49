/* Between white space an empty cell vanishes, and one with a space in it becomes two. The cells
 * after it are then in the wrong columns. */
#ifndef CALC_SOURCE_PLACING_H
#define CALC_SOURCE_PLACING_H

#include "calc/source/rows.h"

/* Gives the header an empty first name if the row has a label to the left of all its names, as in
 * the output of free. Returns whether it did. */
bool Placing_add_label(Row *header, const Row *row);

/* Why the cell at this index may belong to another column, and what to do about it; or null. */
const char *Placing_doubt(const Rows *rows, size_t index);

#endif
