#include "calc/source/header.h"

#include "base/scope.h"
#include "calc/core/characters.h"
#include "calc/core/fault.h"
#include "calc/core/letter_case.h"
#include "calc/core/watch.h"

enum { MOST_LISTED = 150 };

typedef enum Likeness { UNLIKE, ALIKE, SAME } Likeness;

/* In capitals, with one space for each run of blanks, line breaks and underscores inside it. */
static const Buffer *simplify(const char *bytes, size_t length) {
    Buffer *words = Buffer_temp();
    bool has_gap = false;
    for (size_t i = 0; i < length;) {
        Character next = Character_decode(bytes + i, length - i);
        if (next.code == '_' || next.code == '\n' || Character_is_blank(next.code)) {
            has_gap = words->length > 0;
        } else {
            Buffer_add(words, " ", has_gap);
            Letter_case_add(words, bytes + i, next.length, UPPER_CASE);
            has_gap = false;
        }
        i += next.length;
    }
    return words;
}

static bool holds(const Buffer *text, const char *bytes, size_t length) {
    return text->length == length && length > 0 && memcmp(text->bytes, bytes, length) == 0;
}

static Likeness compare(const Row *header, const Cell *cell, const char *name) {
    Scope scope = Scope_open();
    Buffer *text = Buffer_temp();
    Row_add_text(header, cell, text);
    const Buffer *wanted = simplify(name, strlen(name));
    Likeness likeness = holds(text, name, strlen(name)) ? SAME
                        : holds(simplify(text->bytes, text->length), wanted->bytes, wanted->length)
                            ? ALIKE
                            : UNLIKE;
    Scope_close(scope);
    Watch_tick();
    return likeness;
}

bool Header_has(const Row *header, const char *name) {
    for (size_t i = 0; i < header->count; i++) {
        if (compare(header, &header->cells[i], name) != UNLIKE) {
            return true;
        }
    }
    return false;
}

static XPCALC_NORETURN void refuse_name(const Row *header, const char *name, bool is_spaced) {
    Buffer *list = Buffer_temp();
    for (size_t i = 0; i < header->count && list->length < MOST_LISTED; i++) {
        Buffer_add_string(list, i > 0 ? ", '" : "'");
        Row_add_text(header, &header->cells[i], list);
        Buffer_add_byte(list, '\'');
    }
    Fault_raise(CALC_SYNTAX, "the input has no column '" NAME "': line %zu has %.*s%s", name,
                header->line, list->length < MOST_LISTED ? (int)list->length : MOST_LISTED,
                list->bytes,
                is_spaced ? "; to split rows otherwise than at white space, use --csv, --tsv or -F"
                : header->count == 1 ? "; choose it with -c, or give the separator with -F"
                                     : "; choose one with -c");
}

size_t Header_column(const Row *header, const char *name, bool is_spaced) {
    Likeness best = UNLIKE;
    size_t column = 0;
    size_t rival = 0;
    for (size_t i = 0; i < header->count; i++) {
        Likeness likeness = compare(header, &header->cells[i], name);
        rival = likeness > best ? 0 : likeness == best ? i + 1 : rival;
        column = likeness > best ? i + 1 : column;
        best = likeness > best ? likeness : best;
    }

    if (best == UNLIKE) {
        refuse_name(header, name, is_spaced);
    }
    if (rival > 0) {
        Fault_raise(CALC_SYNTAX,
                    "line %zu of the input: columns %zu and %zu are both named '" NAME
                    "': choose one by its number, as in -c %zu",
                    header->line, column, rival, name, column);
    }
    return column;
}
