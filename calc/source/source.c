#include "calc/source/source.h"

#include "base/scope.h"
#include "calc/core/characters.h"
#include "calc/host/state.h"
#include "calc/syntax/lexer.h"

typedef struct Owned_source {
    Source source;
    Calc_T calc;
    Source *outer;
    bool else_allowed;
} Owned_source;

static void close_source(void *object) {
    Owned_source *owned = object;
    Buffer_free(&owned->source.text);
    owned->calc->source = owned->outer;
    if (owned->outer) {
        owned->calc->else_allowed = owned->else_allowed;
    }
}

void Source_open(Calc_T calc, const char *name, Reader *reader) {
    const char *atom = Symbols_atom(calc, name, strlen(name));

    Owned_source *owned = Scope_object(sizeof *owned, close_source);
    owned->calc = calc;
    owned->outer = calc->source;
    owned->else_allowed = calc->else_allowed;
    calc->else_allowed &= calc->settings.interactive && !calc->source;
    owned->source = (Source){.name = atom, .reader = reader, .first_line = reader->lines + 1};
    calc->source = &owned->source;
}

bool Source_more(Calc_T calc) {
    Source *source = calc->source;
    size_t start = source->text.length;
    size_t line = source->reader->lines + 1;

    if (!Reader_line(calc, source->reader, &source->text)) {
        return false;
    }
    source->last_start = start;
    source->last_line = line;
    return true;
}

void Source_forget(Source *source) {
    Buffer *text = &source->text;
    if (source->cursor == text->length) {
        Buffer_clear(text);
        source->cursor = 0;
        source->first_line = source->reader->lines + 1;
    } else if (source->last_start > 0 && source->cursor >= source->last_start) {
        text->length -= source->last_start;
        memmove(text->bytes, text->bytes + source->last_start, text->length);
        source->cursor -= source->last_start;
        source->first_line = source->last_line;
    } else {
        return;
    }
    source->last_start = 0;
    source->known_offset = 0;
    source->start = source->focus = source->cursor;
}

/* In RPN, a slash and a star that touch the token before them are two operators. */
static bool divides_then_multiplies(Calc_T calc) {
    const char *p = calc->source->text.bytes + calc->source->cursor;
    return calc->settings.rpn && calc->source->cursor > 0 && p[0] == '/' && p[1] == '*' &&
           p[-1] > ' ';
}

bool Source_next_statement(Calc_T calc) {
    Source *source = calc->source;
    for (;;) {
        Source_forget(source);
        if (source->text.length == 0 && !Source_more(calc)) {
            return false;
        }

        if (!divides_then_multiplies(calc)) {
            Lexer_skip_blanks(calc);
        }
        if (source->cursor < source->text.length) {
            char next = source->text.bytes[source->cursor];
            if (next != '\n' && next != ';') {
                source->start = source->focus = source->cursor;
                return true;
            }
            source->cursor++;
        }
    }
}

Excerpt Source_excerpt(const Source *source) {
    return (Excerpt){
        source->name, source->text.bytes, source->text.length, {source->first_line, 1}};
}

Excerpt Source_part(Source *source, size_t start, size_t end) {
    Excerpt rest = Source_excerpt(source);
    if (source->known_offset > 0) {
        rest.text += source->known_offset;
        rest.first = source->known;
    }

    source->known = Excerpt_position(&rest, start - source->known_offset);
    source->known_offset = start;
    return (Excerpt){source->name, source->text.bytes + start, end - start, source->known};
}

Position Excerpt_position(const Excerpt *excerpt, size_t offset) {
    Position position = excerpt->first;
    for (size_t i = 0; i < offset;) {
        Character character = Character_decode(excerpt->text + i, offset - i);
        if (character.code == '\n') {
            position = (Position){position.line + 1, 1};
        } else {
            position.column += character.code != BYTE_ORDER_MARK;
        }
        i += character.length;
    }
    return position;
}
