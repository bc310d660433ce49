#include "calc/syntax/cells.h"

#include <stdio.h>

#include "calc/core/characters.h"
#include "calc/core/fault.h"
#include "calc/source/placing.h"
#include "calc/source/spaced.h"
#include "calc/source/spreadsheet.h"
#include "calc/syntax/amount.h"
#include "calc/syntax/literal.h"
#include "calc/value/string.h"

const Except_T Cells_Skipped = {"An empty cell is passed over"};

enum { MOST_QUOTED = 40 };

void Cells_describe(const Rows *rows, size_t index, const char *reason, char *cause) {
    const Row *row = &rows->row;
    Cell cell = Rows_lack(rows, index) ? (Cell){0, row->text.length - 1, false} : row->cells[index];
    size_t length = cell.end - cell.start < MOST_QUOTED ? cell.end - cell.start : MOST_QUOTED;
    while (length > 0 && Character_is_continuation(row->text.bytes[cell.start + length])) {
        length--;
    }
    snprintf(cause, CAUSE_SIZE, "line %zu of the input, column %zu, %s '%.*s': %s", row->line,
             index + 1, Rows_lack(rows, index) ? "in" : "at", (int)length,
             row->text.bytes + cell.start, reason);
}

static XPCALC_NORETURN void refuse(Rows *rows, size_t index, const char *reason) {
    char cause[CAUSE_SIZE];
    Cells_describe(rows, index, reason, cause);
    rows->progress.next = rows->progress.end;
    rows->progress.reason = NULL;
    Fault_raise(CALC_SYNTAX, "%s", cause);
}

static bool has_any(const char *start, const char *end, const char *bytes) {
    while (start < end && (*start == '\0' || !strchr(bytes, *start))) {
        start++;
    }
    return start < end;
}

static XPCALC_NORETURN void refuse_lack(Rows *rows, size_t index) {
    const Buffer *text = &rows->row.text;
    if (rows->layout.skip_empty) {
        RAISE(Cells_Skipped);
    }
    if (index < rows->progress.given) {
        refuse(rows, index, "this cell is empty: to pass over such cells, use --skip-empty");
    }
    if (rows->progress.numbers == 0 && Rows_are_spaced(rows) &&
        has_any(text->bytes, text->bytes + text->length, ",;|")) {
        refuse(rows, index,
               "this row is too short: to split it otherwise than at white space, use --csv or -F");
    }
    refuse(rows, index,
           rows->progress.numbers == 0
               ? "this row is too short: pass over a title with --skip N, or all such rows with "
                 "--skip-empty"
               : "this row is too short: to pass over such rows, use --skip-empty");
}

/* The option that would make a number of the text, or null. */
static const char *find_remedy(const char *start, const char *end, Writing given) {
    bool has_thousands = Amount_is_valid(start, end, (Writing){false, true, given.suffixes});
    bool has_comma = Amount_is_valid(start, end, (Writing){true, false, given.suffixes});
    if (has_thousands && has_comma) {
        return "this has two readings: use --thousands if data is written 1,200.50, or "
               "--decimal-comma if it is written 1.200,50";
    }
    if (has_thousands) {
        return given.decimal_comma ? "this does not suit --decimal-comma: for data written "
                                     "1,200.50, use --thousands in its place"
                                   : "for data written 1,200.50, use --thousands";
    }
    if (has_comma) {
        return "for data written 1.200,50, use --decimal-comma; if the comma separates cells, use "
               "--csv";
    }
    if (Amount_is_valid(start, end,
                        (Writing){given.decimal_comma, given.thousands, SUFFIXES_IEC})) {
        return "this has two readings: use --from iec if K is 1024, as for du -h, or --from si if "
               "it is 1000";
    }
    return Amount_is_valid(start, end, (Writing){!given.decimal_comma, false, SUFFIXES_IEC})
               ? "use --from iec or --from si for its size, and --decimal-comma only if that is "
                 "how it is written"
               : NULL;
}

static const char *explain_text(const Rows *rows, const char *start, const char *end) {
    const Layout *layout = &rows->layout;
    bool is_first = rows->progress.rows == 1;
    bool is_numeral =
        Literal_starts(start + (*start == '-')) &&
        !has_any(start + 1, end, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ-/:");
    if (is_numeral && (layout->writing.thousands || layout->writing.decimal_comma)) {
        return "the groups of this number are wrong: each after the first has three digits. If it "
               "is several cells, use --csv or -F";
    }
    if (Rows_are_spaced(rows) && has_any(start, end, ",;|")) {
        return "this is not a number: to split rows at commas or semicolons use --csv, and choose "
               "a column with -c";
    }
    if (has_any(start, end, "0123456789") && (rows->progress.column > 0 || rows->row.count == 1) &&
        (!is_first || rows->header.count > 0 || Literal_starts(start + (*start == '-')))) {
        return "this is not a number: take off what is around its digits, as with sed, and put any "
               "minus first; "
               "or leave its row out, as with --skip N or grep -v";
    }
    if (is_first && !(rows->header.count > 0 && rows->layout.column_name)) {
        return rows->header.count > 0 ? "this is not a number: choose a column with -c NAME, or "
                                        "pass over a title with --skip N"
                                      : "this is not a number: pass over a header with --header or "
                                        "a title with --skip N, or choose a column with -c";
    }
    return rows->progress.column > 0 || rows->by_row || rows->row.count == 1
               ? "this is not a number: mend the cell, or leave its row out, as with --skip N or "
                 "grep -v"
               : "this is not a number: choose a column with -c";
}

static Value text_of(const Row *row, const Cell *cell) {
    if (!cell->quoted) {
        return String_new(row->text.bytes + cell->start, cell->end - cell->start);
    }

    Scope scope = Scope_open();
    Buffer *text = Buffer_temp();
    Row_add_text(row, cell, text);
    Value string = String_new(text->bytes, text->length);
    Scope_close(scope);
    return string;
}

/* If the program then fails, the reason is added to its message. */
static Value take_text(Rows *rows, size_t index, Leniency leniency) {
    const Cell *cell = &rows->row.cells[index];
    const char *start = rows->row.text.bytes + cell->start;
    const char *end = rows->row.text.bytes + cell->end;
    if (leniency == LENIENCY_ALL) {
        return text_of(&rows->row, cell);
    }

    if (Spreadsheet_is_error(start)) {
        refuse(rows, index,
               "this is a spreadsheet's error, not a number: mend the cell, or empty it and use "
               "--skip-empty");
    }
    const char *remedy =
        has_any(start, end, "0123456789") ? find_remedy(start, end, rows->layout.writing) : NULL;
    const char *reason = remedy ? remedy : explain_text(rows, start, end);
    if (remedy || leniency == LENIENCY_NONE) {
        refuse(rows, index, reason);
    }
    rows->progress.reason = reason;
    rows->progress.text_index = index;
    return text_of(&rows->row, cell);
}

static void check_place(Rows *rows, size_t index) {
    bool has_groups = rows->layout.writing.decimal_comma;
    if ((index + 1 < rows->row.count && Spaced_is_broken(&rows->row, index, has_groups)) ||
        (index > 0 && Spaced_is_broken(&rows->row, index - 1, has_groups))) {
        refuse(rows, index,
               "this looks like part of one number with a space in it: if so, use --tsv with "
               "--thousands or --decimal-comma; if not, use -F ' '");
    }

    const char *doubt = Placing_doubt(rows, index);
    if (doubt) {
        refuse(rows, index, doubt);
    }
}

/* With --from, 1.5 GB is one size even between white space. */
static size_t end_with_unit(const Rows *rows, size_t index) {
    const Cell *cell = &rows->row.cells[index];
    const char *text = rows->row.text.bytes;
    Writing writing = rows->layout.writing;
    bool has_unit = writing.suffixes != SUFFIXES_NONE && index + 1 < rows->row.count &&
                    text[cell->end] == ' ' && Character_starts_name(text[cell->end + 1]) &&
                    Amount_is_valid(text + cell->start, text + cell[1].end, writing);
    return has_unit ? cell[1].end : cell->end;
}

Value Cells_value(const Settings *settings, Rows *rows, size_t index, Leniency leniency) {
    if (Rows_lack(rows, index)) {
        if (leniency != LENIENCY_ALL ||
            (index >= rows->progress.given && !rows->layout.skip_empty)) {
            refuse_lack(rows, index);
        }
        return String_new("", 0);
    }

    const Cell *cell = &rows->row.cells[index];
    const char *text = rows->row.text.bytes;
    size_t end = cell->end;
    if (Rows_are_spaced(rows) && (rows->row.count > 1 || rows->progress.width > 1) &&
        leniency != LENIENCY_ALL) {
        check_place(rows, index);
        end = end_with_unit(rows, index);
    }
    Value number = Amount_value(settings, text + cell->start, text + end, rows->layout.writing);
    rows->progress.numbers += number.kind != VALUE_UNSET;
    return number.kind != VALUE_UNSET ? number : take_text(rows, index, leniency);
}

Value Cells_next(const Settings *settings, Rows *rows) {
    return Rows_have_cell(rows) ? Cells_value(settings, rows, rows->progress.next++, LENIENCY_NONE)
                                : UNSET;
}
