#include "calc/source/row.h"

#include <limits.h>

#include "base/heap.h"
#include "calc/core/characters.h"
#include "calc/core/fault.h"
#include "calc/core/watch.h"
#include "calc/source/tidy.h"

enum { LEAST_CELLS = 16 };

void Row_free(Row *row) {
    Buffer_free(&row->text);
    Heap_free(row->cells, row->capacity * sizeof(Cell));
}

bool Row_extend(Row *row, Reader *reader) {
    size_t start = row->text.length;
    if (!Reader_one_line(reader, &row->text)) {
        return false;
    }
    if (reader->is_untidy) {
        Tidy_line(&row->text, start);
    }
    memset(Buffer_reserve(&row->text, sizeof(uint64_t)), 0, sizeof(uint64_t));
    return true;
}

bool Row_start(Row *row, Reader *reader) {
    row->count = 0;
    row->text.length = 0;
    row->line = reader->lines + 1;
    return Row_extend(row, reader);
}

static bool is_graphic(char byte) {
    return byte > ' ' && (unsigned char)byte < FIRST_NON_ASCII;
}

static Cell trim(const char *text, Cell cell) {
    size_t first = (size_t)(Character_skip_blanks(text + cell.start) - text);
    cell.start = first < cell.end ? first : cell.end;
    while (cell.end > cell.start) {
        size_t last = cell.end - 1;
        while (last > cell.start && Character_is_continuation(text[last])) {
            last--;
        }
        if (!Character_is_blank(Character_at(text + last).code)) {
            break;
        }
        cell.end = last;
    }
    return cell;
}

static void grow(Row *row) {
    size_t capacity = 2 * row->capacity + LEAST_CELLS;
    row->cells =
        Heap_resize(row->cells, row->capacity * sizeof(Cell), Heap_size(capacity, sizeof(Cell)));
    row->capacity = capacity;
    Work_poll();
}

/* Blanks in quotes are kept, unless there is nothing else. */
static void trim_last(Row *row) {
    Cell *cell = &row->cells[row->count - 1];
    Cell trimmed = trim(row->text.bytes, *cell);
    *cell = !cell->quoted || Cell_is_empty(&trimmed) ? trimmed : *cell;
}

static inline void add(Row *row, size_t start, size_t end, bool quoted) {
    if (row->count == row->capacity) {
        grow(row);
    }

    Cell *cell = &row->cells[row->count++];
    cell->start = start;
    cell->end = end;
    cell->quoted = quoted;
    if (start < end &&
        !(is_graphic(row->text.bytes[start]) && is_graphic(row->text.bytes[end - 1]))) {
        trim_last(row);
    }
}

void Row_add(Row *row, Cell cell) {
    add(row, cell.start, cell.end, cell.quoted);
}

static bool is_separator(const char *p, const char *separator) {
    return *p == *separator &&
           (separator[1] == '\0' || strncmp(p, separator, strlen(separator)) == 0);
}

/* Eight bytes, with the first in the lowest place. */
static inline uint64_t load_word(const char *p) {
    uint64_t word;
    memcpy(&word, p, sizeof word);
    return __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? __builtin_bswap64(word) : word;
}

/* Its lowest set bit is the top one of the first byte that is equal to this one. */
static inline uint64_t mark_bytes(uint64_t word, char byte) {
    const uint64_t ones = UINT64_MAX / UCHAR_MAX;
    word ^= ones * (unsigned char)byte;
    return (word - ones) & ~word & ones << (CHAR_BIT - 1);
}

/* The offset of the next separator or newline. A word at a time, a short cell takes no branch that
 * depends on its length. */
static inline size_t find_end(const Row *row, size_t offset, const char *separator) {
    for (const char *p = row->text.bytes + offset;;) {
        uint64_t word = load_word(p);
        uint64_t marks = mark_bytes(word, '\n') | mark_bytes(word, *separator);
        if (marks == 0) {
            p += sizeof word;
            continue;
        }

        p += __builtin_ctzll(marks) / CHAR_BIT;
        if (separator[1] == '\0' || *p == '\n' || is_separator(p, separator)) {
            return (size_t)(p - row->text.bytes);
        }
        p++;
    }
}

static size_t pass_blanks(const Row *row, size_t offset, const char *separator) {
    for (const char *p = row->text.bytes + offset;; p += Character_at(p).length) {
        if (!Character_is_blank(Character_at(p).code) || is_separator(p, separator)) {
            return (size_t)(p - row->text.bytes);
        }
    }
}

static XPCALC_NORETURN void refuse_quote(Row *row, size_t line, const char *problem) {
    size_t column = row->count + 1;
    row->count = 0;
    Fault_raise(CALC_SYNTAX,
                "line %zu of the input, column %zu: the quote that opens here %s; close it, and "
                "write \"\" for a quote in a cell",
                line, column, problem);
}

/* The offset of the quote that closes the one at `opening`. */
static size_t find_closing(Row *row, Reader *reader, size_t opening) {
    size_t line = reader->lines;
    for (size_t offset = opening + 1;;) {
        const char *quote = memchr(row->text.bytes + offset, '"', row->text.length - offset);
        if (quote && quote[1] != '"') {
            return (size_t)(quote - row->text.bytes);
        }

        offset = quote ? (size_t)(quote - row->text.bytes) + 2 : row->text.length;
        if (!quote && offset - opening > MOST_QUOTED_BYTES) {
            refuse_quote(row, line, "is not closed within 1 MiB");
        }
        if (!quote && !Row_extend(row, reader)) {
            refuse_quote(row, line, "is never closed");
        }
    }
}

/* Returns the offset of the separator or the newline after it. Text that goes on after the closing
 * quote is taken as it stands, unless that quote is on a later line: rows may then have been
 * swallowed. */
static size_t add_quoted(Row *row, Reader *reader, size_t opening, const char *separator) {
    size_t line = reader->lines;
    size_t closing = find_closing(row, reader, opening);
    size_t end = find_end(row, closing, separator);
    if (pass_blanks(row, closing + 1, separator) == end) {
        add(row, opening + 1, closing, true);
    } else if (reader->lines == line) {
        add(row, opening, end, false);
    } else {
        refuse_quote(row, line, "is not closed at the end of a cell");
    }
    return end;
}

void Row_split(Row *row, Reader *reader, const char *separator) {
    size_t length = separator[1] == '\0' ? 1 : strlen(separator);
    for (size_t start = 0, end;; start = end + length) {
        size_t first =
            is_graphic(row->text.bytes[start]) ? start : pass_blanks(row, start, separator);
        if (row->text.bytes[first] == '"') {
            end = add_quoted(row, reader, first, separator);
        } else {
            end = find_end(row, first, separator);
            add(row, first, end, false);
        }
        if (row->text.bytes[end] == '\n') {
            return;
        }
    }
}

/* Beside semicolons or tabs, a comma between digits or before a space is more likely in a cell. */
char Row_find_separator(const Row *row, bool has_decimal_commas) {
    size_t semicolons = 0;
    size_t tabs = 0;
    size_t commas = 0;
    size_t plain_commas = 0;
    bool quoted = false;

    const char *text = row->text.bytes;
    for (const char *p = text; *p != '\n'; p++) {
        quoted ^= *p == '"';
        semicolons += !quoted && *p == ';';
        tabs += !quoted && *p == '\t';
        if (!quoted && *p == ',') {
            bool in_number = p > text && Character_is_digit(p[-1]) && Character_is_digit(p[1]);
            commas += !in_number || !has_decimal_commas;
            plain_commas += !in_number && p[1] != ' ';
        }
    }

    if (semicolons > 0 && semicolons >= plain_commas) {
        return ';';
    }
    return (char)(tabs > plain_commas && tabs >= commas ? '\t' : commas > 0 ? ',' : '\0');
}

void Row_add_text(const Row *row, const Cell *cell, Buffer *buffer) {
    Buffer_reserve(buffer, cell->end - cell->start);
    for (size_t i = cell->start; i < cell->end; i++) {
        Buffer_add_byte(buffer, row->text.bytes[i]);
        i += cell->quoted && row->text.bytes[i] == '"';
    }
}
