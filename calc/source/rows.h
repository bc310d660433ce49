/* The standard input as a table: what comes before the data, and then one row at a time. */
#ifndef CALC_SOURCE_ROWS_H
#define CALC_SOURCE_ROWS_H

#include "calc/source/layout.h"
#include "calc/source/row.h"

/* What is learnt from the input, and so starts afresh with another. */
typedef struct Progress {
    bool started;
    bool has_warned;
    char found[2]; /* the separator of a CSV file, once it has shown one */
    bool is_named; /* by the file itself */
    size_t column; /* the chosen one, from 1; or 0 */
    size_t width;  /* the cells that a row has, less separators at its end; 0 until one is seen */
    size_t width_line;  /* which showed that */
    size_t width_given; /* the cells of that line, with all its separators */
    size_t given;       /* the cells of this row, with all its separators */
    size_t next;        /* the index of the next cell to be read in the row */
    size_t end;
    size_t rows; /* of data, so far */
    size_t numbers;
    /* Why the last cell of this row to be taken as a string is no number; or null. */
    const char *reason;
    size_t text_index;
} Progress;

typedef struct Rows {
    Reader *reader;
    Layout layout;
    bool by_row;            /* a program takes whole rows, with --each */
    const char *known_name; /* of a column, by which the header can be told from a title */
    Row row;
    Row header;
    Progress progress;
} Rows;

void Rows_free(Rows *rows);

/* For a new stream. */
void Rows_restart(Rows *rows);

/* Moves to the next row that is not empty, and returns false at the end. */
bool Rows_next(Rows *rows);

/* Moves on, if need be, until progress.next is a cell to be read; or returns false at the end. It
 * may wait to find out. The row may be too short to have that cell. */
bool Rows_have_cell(Rows *rows);

/* Whether the cells are between white space. */
static inline bool Rows_are_spaced(const Rows *rows) {
    return !rows->layout.finds_separator && !rows->layout.separator[0];
}

/* Whether the row lacks the cell at this index, or it is empty. */
static inline bool Rows_lack(const Rows *rows, size_t index) {
    return index >= rows->row.count || Cell_is_empty(&rows->row.cells[index]);
}

#endif
