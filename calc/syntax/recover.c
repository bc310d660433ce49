/* Finding the end of a statement that failed. It may not parse, so this knows only enough of the
 * syntax to see that a line is unfinished: no part of it must run as if it stood alone. */
#include "calc/core/characters.h"
#include "calc/host/state.h"
#include "calc/source/source.h"

typedef struct Outline {
    bool rpn;
    bool bc; /* where no operator continues a line, and a string may */
    bool in_string;
    int braces;
    int parentheses;
    bool in_comment;
    bool in_heading; /* between if, while, for or define and the end of its parentheses */
    bool wants_more; /* the last token needs another after it */
} Outline;

static bool is_word(const char *start, const char *end, const char *word) {
    return (size_t)(end - start) == strlen(word) && memcmp(start, word, strlen(word)) == 0;
}

static const char *pass_name(Outline *outline, const char *start) {
    const char *end = start;
    while (Character_in_name(*end)) {
        end++;
    }

    if (is_word(start, end, "if") || is_word(start, end, "while") || is_word(start, end, "for") ||
        is_word(start, end, "define")) {
        outline->in_heading = true;
        outline->parentheses = 0;
    }
    outline->wants_more = is_word(start, end, "else");
    return end;
}

static const char *pass_string(Outline *outline, const char *p) {
    for (p++; *p != '"' && *p != '\n'; p++) {
        p += p[0] == '\\' && p[1] != '\n';
    }
    outline->wants_more = false;
    return p + (*p == '"');
}

static const char *pass_symbol(Outline *outline, const char *p) {
    outline->braces += (*p == '{') - (*p == '}');
    outline->parentheses += (*p == '(') - (*p == ')');
    if (*p == ')' && outline->in_heading && outline->parentheses == 0) {
        outline->in_heading = false;
        outline->wants_more = true;
        return p + 1;
    }

    bool steps = (*p == '+' || *p == '-') && p[1] == *p;
    outline->wants_more =
        !outline->rpn && !outline->bc && !steps && *p != '\0' && strchr("+-*/^&|<>?:,([", *p);
    return p + 1 + steps;
}

/* Passes one token or blank of a line that ends before limit. */
static const char *pass(Outline *outline, const char *p, const char *limit) {
    if (outline->in_string || (outline->bc && *p == '"' && !outline->in_comment)) {
        outline->in_string ^= *p == '"';
        outline->wants_more = false;
        return p + 1;
    }
    if (outline->in_comment) {
        outline->in_comment = p[0] != '*' || p[1] != '/';
        return p + (outline->in_comment ? 1 : 2);
    }
    if (p[0] == '/' && p[1] == '*' && !outline->rpn) {
        outline->in_comment = true;
        return p + 2;
    }

    if (*p == '#') {
        return memchr(p, '\n', (size_t)(limit - p));
    }
    Character character = Character_at(p);
    if (*p == '\n' || *p == '\\' || Character_is_blank(character.code)) {
        return p + character.length;
    }
    if (Character_starts_name(*p)) {
        return pass_name(outline, p);
    }
    return *p == '"' ? pass_string(outline, p) : pass_symbol(outline, p);
}

static void skip_statement(Calc_T calc) {
    Source *source = calc->source;
    Outline outline = {.rpn = calc->settings.rpn, .bc = calc->settings.dialect == DIALECT_BC};
    source->cursor = source->start;

    do {
        while (source->cursor < source->text.length) {
            const char *text = source->text.bytes;
            const char *next = pass(&outline, text + source->cursor, text + source->text.length);
            source->cursor = (size_t)(next - text);
        }
        Source_forget(source);
    } while (
        (outline.braces > 0 || outline.in_comment || outline.in_string || outline.wants_more) &&
        Source_more(calc));
}

void Source_recover(Calc_T calc) {
    Source *source = calc->source;
    if (source->retry_line) {
        source->cursor = source->last_start;
    } else if (calc->settings.interactive) {
        source->cursor = source->text.length;
    } else {
        skip_statement(calc);
    }
    source->retry_line = false;
    source->open_blocks = 0;
}
