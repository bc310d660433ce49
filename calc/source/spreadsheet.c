/* Spreadsheets translate their errors and add new ones, so no list is complete. The usual ones are
 * known by name, and the rest by their shape. */
#include "calc/source/spreadsheet.h"

#include <string.h>

#include "calc/core/characters.h"

/* The English ones that every spreadsheet has, and those of any language that lack the shape. */
static const char *const names[] = {"N/A",
                                    "DIV/0!",
                                    "VALUE!",
                                    "REF!",
                                    "NAME?",
                                    "NUM!",
                                    "NULL!",
                                    "ERROR!",
                                    "SPILL!",
                                    "CALC!",
                                    "GETTING_DATA",
                                    "NA",
                                    "NV",
                                    "NB",
                                    "YOK",
                                    "HIÁNYZIK",
                                    "NENÍ_K_DISPOZICI",
                                    "NEDOSTUPNÝ"};

static bool ends_cell(uint32_t code) {
    return code == '\n' || code == ',' || code == ';' || Character_is_blank(code);
}

/* Whether words follow, as they do in a comment. */
static bool starts_sentence(const char *end) {
    end = Character_skip_blanks(end);
    return Character_starts_name(*end) || (unsigned char)*end >= FIRST_NON_ASCII;
}

/* The text may have ASCII letters in either case. A name of letters alone may start a comment. */
static bool starts_with_name(const char *text, const char *name) {
    bool has_mark = strpbrk(name, "/!?") != NULL;
    for (; *name; text++, name++) {
        if ((*text >= 'a' && *text <= 'z' ? *text - 'a' + 'A' : *text) != *name) {
            return false;
        }
    }
    return ends_cell(Character_at(text).code) && (has_mark || !starts_sentence(text));
}

/* Latin, Greek or Cyrillic. In the block of Ā to ž the two cases alternate, and both pass. */
static bool is_capital(uint32_t code) {
    return (code >= 'A' && code <= 'Z') || (code >= U'À' && code <= U'Þ') ||
           (code >= U'Ā' && code <= U'ž') || (code >= U'Ά' && code <= U'Ϋ') ||
           (code >= U'Ѐ' && code <= U'Я');
}

static bool is_mark(uint32_t code) {
    return code == '!' || code == '?' || code == '/' || code == U'¡' || code == U'¿';
}

/* One word in capitals that has a mark, as #WERT! and #N/D do, and that starts no sentence. */
static bool has_shape(const char *p) {
    bool capitals = false;
    bool marks = false;
    for (Character next = Character_at(p); !ends_cell(next.code); next = Character_at(p)) {
        if (is_capital(next.code)) {
            capitals = true;
        } else if (is_mark(next.code)) {
            marks = true;
        } else if (*p != '0' && *p != '_' && *p != '.') {
            return false;
        }
        p += next.length;
    }

    return capitals && marks && !starts_sentence(p);
}

bool Spreadsheet_is_error(const char *p) {
    if (*p != '#') {
        return false;
    }
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        if (starts_with_name(p + 1, names[i])) {
            return true;
        }
    }
    return has_shape(p + 1);
}
