#include "calc/syntax/recover.h"

#include "calc/core/characters.h"

typedef struct Outline {
    Continuations continued;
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
        outline->continued.operators && !steps && *p != '\0' && strchr("+-*/^&|<>?:,([@", *p);
    return p + 1 + steps;
}

/* Passes one token or blank of a line that ends before limit. */
static const char *pass(Outline *outline, const char *p, const char *limit) {
    if (outline->in_string || (outline->continued.strings && *p == '"' && !outline->in_comment)) {
        outline->in_string ^= *p == '"';
        outline->wants_more = false;
        return p + 1;
    }
    if (outline->in_comment) {
        outline->in_comment = p[0] != '*' || p[1] != '/';
        return p + (outline->in_comment ? 1 : 2);
    }
    if (p[0] == '/' && p[1] == '*' && outline->continued.comments) {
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

static void skip_statement(Source *source, Continuations continuations) {
    Outline outline = {.continued = continuations};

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
        Source_more(source));
}

void Recover_statement(Source *source, Continuations continuations, bool interactive) {
    if (source->retry_line) {
        source->cursor = source->last_start;
    } else if (interactive) {
        source->cursor = source->text.length;
    } else {
        skip_statement(source, continuations);
    }
    source->retry_line = false;
    source->open_blocks = 0;
}
