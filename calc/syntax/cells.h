/* The values of the cells in the row at hand, and what is wrong with those that have none. */
#ifndef CALC_SYNTAX_CELLS_H
#define CALC_SYNTAX_CELLS_H

#include "base/except.h"
#include "calc/core/settings.h"
#include "calc/source/rows.h"
#include "calc/value/value.h"

/* Raised for a cell that is empty or missing, if such cells are to be passed over. */
extern const Except_T Cells_Skipped;

/* What a cell that is no number gives. */
typedef enum Leniency {
    LENIENCY_NONE, /* an error */
    LENIENCY_TEXT, /* a string, unless it is empty, or another option would make a number of it */
    LENIENCY_ALL   /* a string */
} Leniency;

/* The cell at an index from 0. */
Value Cells_value(const Settings *settings, Rows *rows, size_t index, Leniency leniency);

/* The next number of the input, or an unset value at its end. What is not a number fails, and is
 * passed over with the rest of its row. */
Value Cells_next(const Settings *settings, Rows *rows);

/* Writes into cause, which has CAUSE_SIZE bytes, where the cell is and why it is no number. It
 * does not raise. */
void Cells_describe(const Rows *rows, size_t index, const char *reason, char *cause);

#endif
