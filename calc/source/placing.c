#include "calc/source/placing.h"

#include "calc/core/characters.h"

/* The characters before this offset. A byte-order mark takes no room. */
static size_t place_of(const Row *row, size_t offset) {
    size_t place = 0;
    for (const char *p = row->text.bytes; p < row->text.bytes + offset;) {
        Character next = Character_at(p);
        place += next.code != BYTE_ORDER_MARK;
        p += next.length;
    }
    return place;
}

static size_t count_tabs(const Row *row, size_t end) {
    size_t tabs = 0;
    for (size_t i = 0; i < end; i++) {
        tabs += row->text.bytes[i] == '\t';
    }
    return tabs;
}

static size_t tabs_before(const Row *row, size_t index) {
    return count_tabs(row, row->cells[index].start);
}

/* A cell with a space and an empty one can hide each other. Both rows then have as many tabs. */
static bool is_moved_between_tabs(const Row *header, const Row *row, size_t index) {
    return index < header->count && memchr(header->text.bytes, '\t', header->text.length) &&
           tabs_before(header, index) != tabs_before(row, index) &&
           count_tabs(header, header->text.length) == count_tabs(row, row->text.length);
}

static bool is_left_of(const Row *row, size_t index, const Row *other) {
    return place_of(row, row->cells[index].end) <= place_of(other, other->cells[index].start);
}

bool Placing_add_label(Row *header, const Row *row) {
    if (header->count == 0 || row->count != header->count + 1 ||
        !(is_left_of(row, 0, header) || tabs_before(header, 0) > tabs_before(row, 0))) {
        return false;
    }
    Row_add(header, (Cell){0});
    memmove(header->cells + 1, header->cells, (header->count - 1) * sizeof(Cell));
    header->cells[0] = (Cell){0};
    return true;
}

static bool has_letters(const Row *row, size_t index) {
    for (size_t i = row->cells[index].start; i < row->cells[index].end; i++) {
        if (Character_starts_name(row->text.bytes[i])) {
            return true;
        }
    }
    return false;
}

/* A long row may end with free text, as those of ps do. A short one must be lined up with its
 * header, as those of df are. */
static bool is_under_name(const Row *header, const Row *row, size_t index) {
    if (row->count > header->count) {
        return index == 0 || has_letters(row, header->count - 1);
    }
    if (tabs_before(header, index) > 0) {
        return tabs_before(header, index) == tabs_before(row, index);
    }
    return index == 0 || !(is_left_of(row, index, header) || is_left_of(header, index, row));
}

const char *Placing_doubt(const Rows *rows, size_t index) {
    static const char moved[] = "by its tabs, this cell is in another column: use --tsv, or make "
                                "spaces of the tabs with expand";
    const Row *row = &rows->row;
    if (rows->progress.column == 0 && !rows->by_row) {
        return NULL;
    }
    if (row->count == rows->progress.width) {
        return is_moved_between_tabs(&rows->header, row, index) ? moved : NULL;
    }

    size_t tabs = tabs_before(row, index);
    if (tabs > 0 && tabs != index) {
        return moved;
    }
    bool is_named = rows->layout.column_name || rows->known_name;
    return is_named && index < rows->header.count && !is_under_name(&rows->header, row, index)
               ? "this row and its header differ in length, so this cell may be in another column: "
                 "put quotes around text with spaces, or use --tsv, or choose columns by number"
               : NULL;
}
