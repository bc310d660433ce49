#include "calc/source/spaced.h"

#include "calc/core/characters.h"
#include "calc/source/spreadsheet.h"

enum { GROUP = 3 };

static bool is_space(const char *p) {
    return *p == '\n' || Character_is_blank(Character_at(p).code);
}

/* bc breaks a long number with a backslash. */
static bool is_broken_line(const char *p) {
    return p[0] == '\\' && p[1] == '\n' &&
           (Character_is_digit(p[-1]) || p[-1] == '.' || (p[-1] >= 'A' && p[-1] <= 'F'));
}

static bool starts_comment(const char *p, Spacing spacing) {
    return *p == '#' &&
           (spacing.has_columns ? is_space(p + 1) || p[1] == '!' : !Spreadsheet_is_error(p));
}

/* Whether a blank at p stands between the groups of a number whose digits so far start at start. */
static bool is_between_groups(const char *start, const char *p) {
    const char *first = p;
    while (first > start && Character_is_digit(first[-1])) {
        first--;
    }
    if (first == p || p - first > GROUP || *p == '\t' || *p == '\n' ||
        (first > start && (Character_in_name(first[-1]) || strchr(".,:/", first[-1])))) {
        return false;
    }

    const char *next = p + Character_at(p).length;
    size_t count = 0;
    while (count <= GROUP && Character_is_digit(next[count])) {
        count++;
    }
    return count == GROUP;
}

bool Spaced_is_broken(const Row *row, size_t index, bool has_groups) {
    const char *start = row->text.bytes + row->cells[index].start;
    const char *end = row->text.bytes + row->cells[index].end;
    if (!is_space(end) || !is_between_groups(start, end)) {
        return false;
    }
    return has_groups || (*start != '0' && (*end != ' ' || end[1] == '0'));
}

/* A cell in quotes that end a word on this line may have blanks in it. */
static const char *pass_quotes(const char *p) {
    for (const char *q = p + 1; *p == '"' && *q != '\n'; q++) {
        if (*q == '"' && *++q != '"') {
            return is_space(q) || *q == ',' || *q == ';' ? q : p;
        }
    }
    return p;
}

static const char *pass_word(const char *start, const char *limit, Spacing spacing, bool joins) {
    const char *p = pass_quotes(start);
    for (;;) {
        while (*p > ' ' && *p != '\\' && (unsigned char)*p < FIRST_NON_ASCII) {
            p++;
        }
        if (p > start && p + 2 < limit && is_broken_line(p)) {
            p += 2;
        } else if (!is_space(p) ||
                   (spacing.has_groups && (joins || *p != ' ') && is_between_groups(start, p))) {
            p += Character_at(p).length;
        } else {
            return p;
        }
    }
}

static bool is_lone_sign(const char *start, const char *end) {
    Character sign = Character_at(start);
    return start + sign.length == end && (sign.code == '%' || Character_is_currency(sign.code));
}

static void add_word(Row *row, const char *start, const char *end) {
    const char *text = row->text.bytes;
    Cell *last = row->count > 0 ? &row->cells[row->count - 1] : NULL;
    if (last && !last->quoted && !Cell_is_empty(last) &&
        (Character_is_digit(text[last->end - 1])
             ? is_lone_sign(start, end)
             : text[last->start] != '%' && is_lone_sign(text + last->start, text + last->end) &&
                   (Character_is_digit(*start) || *start == '(' || *start == '-'))) {
        last->end = (size_t)(end - text);
        return;
    }

    bool quoted = *start == '"' && pass_quotes(start) == end;
    Row_add(row, (Cell){(size_t)(start - text) + quoted, (size_t)(end - text) - quoted, quoted});
}

/* A spreadsheet may end each row of one column with separators. */
static void drop_separators(Row *row) {
    if (row->count == 0 || row->cells[row->count - 1].quoted) {
        return;
    }

    Cell last = row->cells[--row->count];
    const char *text = row->text.bytes;
    while (last.end > last.start && (text[last.end - 1] == ',' || text[last.end - 1] == ';')) {
        last.end--;
    }
    if (!Cell_is_empty(&last)) {
        add_word(row, text + last.start, text + last.end);
    }
}

static void split(Row *row, Spacing spacing, bool joins) {
    const char *limit = row->text.bytes + row->text.length;
    row->count = 0;
    for (const char *p = row->text.bytes; p < limit;) {
        if (is_space(p)) {
            p += Character_at(p).length;
        } else if (starts_comment(p, spacing)) {
            p = memchr(p, '\n', (size_t)(limit - p));
        } else {
            const char *end = pass_word(p, limit, spacing, joins);
            add_word(row, p, end);
            p = end;
        }
    }
    drop_separators(row);
}

/* Where tabs separate the cells, spaces do not. */
void Spaced_split(Row *row, Reader *reader, Spacing spacing) {
    Buffer *text = &row->text;
    while (!spacing.has_columns && text->length > 2 &&
           is_broken_line(text->bytes + text->length - 2) && Row_extend(row, reader)) {
    }

    split(row, spacing, spacing.has_groups);
    if (spacing.has_groups && !(spacing.expects_one && row->count == 1) &&
        !memchr(text->bytes, '\t', text->length)) {
        split(row, spacing, false);
    }
}
