#include "calc/source/rows.h"

#include <stdio.h>
#include <strings.h>

#include "calc/core/characters.h"
#include "calc/core/fault.h"
#include "calc/core/watch.h"
#include "calc/source/header.h"
#include "calc/source/placing.h"
#include "calc/source/spaced.h"

enum { MOST_TITLE_ROWS = 1000, MOST_QUOTED = 60 };

void Rows_free(Rows *rows) {
    Row_free(&rows->row);
    Row_free(&rows->header);
}

void Rows_restart(Rows *rows) {
    rows->progress = (Progress){0};
    rows->row.count = rows->header.count = 0;
}

/* Excel can name the separator on a first line of its own, as sep=; */
static bool names_separator(Rows *rows) {
    static const char prefix[] = "sep=";
    const char *p = Character_skip_blanks(rows->row.text.bytes);
    p += *p == '"';
    if (strncasecmp(p, prefix, strlen(prefix)) != 0 || !strchr(",;|\t", p[strlen(prefix)]) ||
        !p[strlen(prefix)]) {
        return false;
    }
    rows->progress.found[0] = p[strlen(prefix)];
    rows->progress.is_named = true;
    return true;
}

static void split(Rows *rows) {
    const Layout *layout = &rows->layout;
    Progress *progress = &rows->progress;
    if (Rows_are_spaced(rows)) {
        bool has_columns = rows->by_row || layout->column > 0 || layout->column_name;
        Spacing spacing = {has_columns, layout->writing.decimal_comma,
                           progress->column <= 1 && rows->header.count <= 1};
        Spaced_split(&rows->row, rows->reader, spacing);
    } else if (!layout->finds_separator) {
        Row_split(&rows->row, rows->reader, layout->separator);
    } else if (rows->row.line > 1 || !names_separator(rows)) {
        if (!progress->found[0]) {
            progress->found[0] = Row_find_separator(&rows->row, layout->writing.decimal_comma);
        }
        Row_split(&rows->row, rows->reader, progress->found[0] ? progress->found : ";");
    }
}

/* Drops empty cells from the end of the row, down to this many. */
static void trim(Row *row, size_t least) {
    while (row->count > least && Cell_is_empty(&row->cells[row->count - 1])) {
        row->count--;
    }
}

/* Returns the cells up to the last that is not empty, or 0 at the end. */
static size_t read_row(Rows *rows) {
    Row *row = &rows->row;
    while (Row_start(row, rows->reader)) {
        Watch_tick();
        split(rows);

        size_t count = row->count;
        while (count > 0 && Cell_is_empty(&row->cells[count - 1])) {
            count--;
        }
        if (count > 0) {
            return count;
        }
    }
    return 0;
}

static void take_as_header(Rows *rows) {
    rows->progress.width_given = rows->row.count;
    trim(&rows->row, 0);
    Row spare = rows->header;
    rows->header = rows->row;
    rows->row = spare;
    rows->row.count = 0;
}

/* A title does not show the separator. If no row has the name, the widest is likeliest to be the
 * header, and is what the error quotes. */
static void find_header(Rows *rows, const char *name) {
    Progress *progress = &rows->progress;
    for (size_t tries = 0, count; tries < MOST_TITLE_ROWS && (count = read_row(rows)) > 0;
         tries++) {
        if (Header_has(&rows->row, name)) {
            take_as_header(rows);
            return;
        }
        if (count > rows->header.count) {
            take_as_header(rows);
        }
        if (!progress->is_named) {
            progress->found[0] = '\0';
        }
    }
}

static void start(Rows *rows) {
    const Layout *layout = &rows->layout;
    Progress *progress = &rows->progress;
    for (size_t i = 0; i < layout->skip && Row_start(&rows->row, rows->reader); i++) {
        Watch_tick();
    }

    const char *name = layout->column_name ? layout->column_name : rows->known_name;
    if (layout->column_name || (layout->header && name)) {
        find_header(rows, name);
    } else if (layout->header && read_row(rows) > 0) {
        take_as_header(rows);
    }

    if (layout->column_name && rows->header.count == 0) {
        Fault_raise(CALC_SYNTAX, "the input is empty, so it has no column '" NAME "'", name);
    }

    progress->width = rows->header.count;
    progress->width_line = rows->header.line;
    progress->column = layout->column;
    if (rows->header.count > 0 && name) {
        size_t column = Header_column(&rows->header, name, Rows_are_spaced(rows));
        progress->column = layout->column_name ? column : layout->column;
    }
    progress->started = true;
}

/* Whether a long row is refused even where the separator is given with -F. */
static bool has_fixed_width(const Rows *rows) {
    return rows->header.count > 0 || rows->layout.writing.thousands;
}

/* A first row that ends with separators leaves room for cells that have no name. */
static bool is_too_long(const Rows *rows, size_t count) {
    const Progress *progress = &rows->progress;
    return count > progress->width && !Rows_are_spaced(rows) &&
           (progress->given > progress->width_given || rows->header.count == 1) &&
           (has_fixed_width(rows) || (progress->column > 0 && progress->found[0] == ','));
}

/* A file of one column needs no quotes around a separator, since it has no other use for it. Any
 * other row that is too long has most likely had a cell cut in two. */
static void fit_long_row(Rows *rows, size_t count) {
    Row *row = &rows->row;
    Cell whole = {row->cells[0].start - row->cells[0].quoted,
                  row->cells[count - 1].end + row->cells[count - 1].quoted, false};
    if (rows->header.count == 1 && rows->progress.column <= 1 && !rows->by_row) {
        row->count = 0;
        Row_add(row, whole);
        return;
    }

    size_t length = whole.end - whole.start < MOST_QUOTED ? whole.end - whole.start : MOST_QUOTED;
    while (length > 0 && Character_is_continuation(row->text.bytes[whole.start + length])) {
        length--;
    }
    row->count = 0;
    Fault_raise(CALC_SYNTAX,
                "line %zu of the input, column %zu, at '%.*s': this row has %zu cells, but line "
                "%zu has %zu. Put a cell that holds a separator in quotes; %s",
                row->line, rows->progress.width + 1, (int)length, row->text.bytes + whole.start,
                count, rows->progress.width_line, rows->progress.width,
                has_fixed_width(rows) ? "pass over a title with --skip N"
                                      : "if rows may differ in length, use -F ,");
}

static bool says_total(const Row *row, const Cell *cell) {
    static const char *const words[] = {"total", "totals", "subtotal", "grand total",
                                        "sum",   "summe",  "gesamt"};
    const char *text = row->text.bytes + cell->start;
    size_t length = cell->end - cell->start;
    char first = (char)(*text | ('a' - 'A'));
    if (first != 't' && first != 's' && first != 'g') {
        return false;
    }

    for (size_t i = 0; i < sizeof words / sizeof *words; i++) {
        size_t size = strlen(words[i]);
        if (size <= length && strncasecmp(text, words[i], size) == 0 &&
            (size == length || text[size] == ':' || text[size] == ' ')) {
            return true;
        }
    }
    return false;
}

/* A report names its total in the first cell that is not empty, and wc and du in the last. */
static void check_for_total(Rows *rows, size_t count) {
    const Row *row = &rows->row;
    const Cell *first = row->cells;
    while (Cell_is_empty(first)) {
        first++;
    }
    if (rows->progress.rows > 1 && !rows->progress.has_warned &&
        (says_total(row, first) || says_total(row, &row->cells[count - 1]))) {
        char cause[CAUSE_SIZE];
        snprintf(cause, sizeof cause,
                 "line %zu of the input looks like a total, and is read like any other row: to "
                 "leave it out, use grep -v or head -n -1",
                 row->line);
        rows->progress.has_warned = true;
        Fault_warn(cause);
    }
}

static void learn_from_first_row(Rows *rows, size_t count) {
    Progress *progress = &rows->progress;
    if (progress->width == 0) {
        progress->width = count;
        progress->width_given = rows->row.count;
        progress->width_line = rows->row.line;
    } else if (Rows_are_spaced(rows) && Placing_add_label(&rows->header, &rows->row)) {
        progress->width++;
        progress->column += rows->layout.column_name != NULL;
    }
}

bool Rows_next(Rows *rows) {
    Progress *progress = &rows->progress;
    if (!rows->reader->read) {
        Fault_raise(CALC_MATH, "there is no standard input");
    }
    progress->next = progress->end = 0;
    progress->reason = NULL;
    if (!progress->started) {
        start(rows);
    }

    size_t count = read_row(rows);
    if (count == 0) {
        return false;
    }
    if (progress->rows == 0) {
        learn_from_first_row(rows, count);
    }

    progress->rows++;
    progress->given = rows->row.count;
    if (progress->column > 0 || rows->by_row) {
        check_for_total(rows, count);
    }
    trim(&rows->row, progress->width);
    if (is_too_long(rows, count)) {
        fit_long_row(rows, count);
    }
    return true;
}

bool Rows_have_cell(Rows *rows) {
    Progress *progress = &rows->progress;
    for (;; progress->next++) {
        if (progress->next == progress->end) {
            if (!Rows_next(rows)) {
                return false;
            }
            progress->next = progress->column > 0 ? progress->column - 1 : 0;
            progress->end = progress->column > 0 ? progress->column : rows->row.count;
        }
        if (!rows->layout.skip_empty || !Rows_lack(rows, progress->next)) {
            return true;
        }
    }
}
