#include "calc/source/source.h"

#include "calc/core/characters.h"

void Source_start(Source *source, const char *name, Reader *reader) {
    *source = (Source){.name = name, .reader = reader, .first_line = reader->lines + 1};
}

bool Source_more(Source *source) {
    size_t start = source->text.length;
    size_t line = source->reader->lines + 1;

    if (!Reader_line(source->reader, &source->text)) {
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
