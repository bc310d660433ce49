/* One row of data, and the ways to split it into cells. */
#ifndef CALC_SOURCE_ROW_H
#define CALC_SOURCE_ROW_H

#include "calc/source/reader.h"

/* Offsets in the row's text, inside any quotes and without blanks around it. */
typedef struct Cell {
    size_t start;
    size_t end;
    bool quoted; /* so "" in it stands for " */
} Cell;

typedef struct Row {
    Buffer text; /* it ends with a newline, after which a word can still be loaded */
    Cell *cells;
    size_t count;
    size_t capacity;
    size_t line; /* on which it starts */
} Row;

/* A quoted cell may have line breaks, within this many bytes. */
enum { MOST_QUOTED_BYTES = 1 << 20 };

void Row_free(Row *row);

/* Reads a line into the row, which then has no cells; or adds one more line to it. The text is
 * UTF-8, with no colour codes. Both return false at the end. */
bool Row_start(Row *row, Reader *reader);
bool Row_extend(Row *row, Reader *reader);

/* Adds a cell, less the blanks at its ends unless it is quoted. */
void Row_add(Row *row, Cell cell);

/* Splits as RFC 4180 does, and reads on while a quote is open. */
void Row_split(Row *row, Reader *reader, const char *separator);

/* The separator of a CSV file that has this line: a comma, a semicolon, a tab, or 0 if it shows
 * none. */
char Row_find_separator(const Row *row, bool has_decimal_commas);

/* Appends what a cell says. */
void Row_add_text(const Row *row, const Cell *cell, Buffer *buffer);

static inline bool Cell_is_empty(const Cell *cell) {
    return cell->start == cell->end;
}

#endif
